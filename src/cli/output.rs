//! The output folder. Files are written aside and moved into place together, so a run that fails or
//! is interrupted leaves the earlier output whole.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use super::signals;
use crate::report::Report;
use crate::support::error::Result;
use crate::support::staging::Staging;
use crate::support::threads::locked;

/// That of the files being written. Whoever holds the lock finishes before a signal is acted on.
static STAGING: Mutex<Option<Staging>> = Mutex::new(None);

/// Takes the lock, unless a signal has come: then this tidies up and ends the process.
fn staging() -> MutexGuard<'static, Option<Staging>> {
    let mut staging = locked(&STAGING);
    if signals::caught() {
        *staging = None;
        signals::end_if_caught();
    }
    staging
}

/// Dropping it undoes whatever is unfinished.
struct Open;

impl Drop for Open {
    fn drop(&mut self) {
        *staging() = None;
    }
}

fn open() -> Open {
    signals::watch(|| drop(staging()));
    Open
}

/// As `Staging::check`.
pub(super) fn check(folder: &Path, names: &[&str], inputs: &[PathBuf]) -> Result<()> {
    let _open = open();
    let _held = staging();
    Staging::check(folder, names, inputs)
}

/// As `Report::write`, and adds the paths to the report.
pub(super) fn write(mut report: Report, folder: &Path) -> Result<Report> {
    let _open = open();
    let aside = staging().insert(Staging::new(folder)?).new_files();
    report.stage(&aside, folder)?;
    let paths = report.replace(staging().as_mut().expect("the output is open"), folder)?;
    report.list(&paths);
    Ok(report)
}
