//! The command line and its report.

mod coarsen;
mod drive;
mod fluid;
mod info;
mod input;
mod output;
mod progress;
mod pss;
mod quantity;
mod query;
mod signals;
mod upscale;
mod verify;
mod wells;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::deck::write::printable;
use crate::report::Report;
use crate::support::error::ErrorKind;

/// The exit codes besides success.
const FAILED: u8 = 1;
const WRONG_USAGE: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  forchup coarsen FIELD.DATA --blocks 12,44,17 --beta jones --output coarse/
  forchup verify --simulator FIELD.SMSPEC coarse/COARSE.SMSPEC
  forchup info MODEL.DATA
  forchup upscale MODEL.DATA --blocks 12,44,17 --beta firoozabadi-katz --output coarse/
  forchup verify MODEL.DATA --blocks 12,44,17 --beta firoozabadi-katz --calibrate y
  forchup query coarse/model.forchup --block 3,5,1
  forchup help upscale

A number is in SI unless a unit follows it, as in 0.02cP or 10bar.
The exit code is 0 on success, 1 on failure and 2 for a wrong argument.";

/// Upscales permeability and non-Darcy (Forchheimer) flow in reservoir models
#[derive(Parser)]
#[command(name = "forchup", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print the result as JSON, in SI units
    #[arg(long, global = true, help_heading = "Printing")]
    json: bool,
    /// Show no progress bar
    #[arg(long, short, global = true, help_heading = "Printing")]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    Coarsen(coarsen::Coarsen),
    Upscale(upscale::Upscale),
    Verify(verify::Verify),
    Info(info::Info),
    Query(query::Query),
    Pss(pss::Pss),
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let Arguments { command, json, quiet } = Arguments::parse();
    let answer = match command {
        Command::Coarsen(command) => command.run(quiet),
        Command::Upscale(command) => command.run(quiet),
        Command::Verify(command) => command.run(quiet),
        Command::Info(command) => command.run(quiet),
        Command::Query(command) => command.run(),
        Command::Pss(command) => command.run(quiet),
    };
    let (code, message) = match answer.map(|answer| print(&answer, json)) {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        // The reader, such as `head`, has all that it wants.
        Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Ok(Err(error)) => (FAILED, format!("cannot print the result: {error}")),
        Err(error) if error.kind() == ErrorKind::InvalidArgument => (WRONG_USAGE, error.to_string()),
        Err(error) => (FAILED, error.to_string()),
    };
    // If even this cannot be printed, the exit code still tells.
    let _ = writeln!(io::stderr(), "error: {}", printable(&message));
    ExitCode::from(code)
}

fn print(report: &Report, json: bool) -> io::Result<()> {
    for warning in report.warnings() {
        // A closed standard error must not cost the result.
        let _ = writeln!(io::stderr(), "warning: {}", printable(warning));
    }
    io::stdout().write_all(if json { report.json() + "\n" } else { report.text() }.as_bytes())
}
