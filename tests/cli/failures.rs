//! Wrong arguments, and what a failed run leaves behind.

use std::collections::BTreeMap;
use std::fs;

use crate::support::*;

fn contents(scratch: &Scratch) -> BTreeMap<String, Vec<u8>> {
    let entries = fs::read_dir(scratch.path("coarse")).unwrap().map(Result::unwrap);
    entries.map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())).collect()
}

#[test]
fn a_wrong_argument_exits_with_2_and_says_what_would_be_right() {
    let scratch = Scratch::new();
    let cases: [(&str, &[&str]); 11] = [
        ("", &["--blocks"]),
        ("--blocks 4,4", &["each axis", "24 x 16 x 6"]),
        ("--blocks 4,17,1", &["17 blocks along y", "16"]),
        ("--blocks 4,0,1", &["0 blocks along y"]),
        ("--blocks 2,2,2 --boundary open", &["open", "sealed", "periodic"]),
        ("--blocks 2,2,2 --tolerance -1", &["tolerance", "above 0"]),
        ("--blocks 2,2,2 --beta -5", &["negative"]),
        ("--blocks 2,2,2 --beta 1,5", &["C,M,N"]),
        ("--blocks 2,2,2 --beta firoozabadi-kats", &["firoozabadi-katz"]),
        ("--blocks 2,2,2 --beta jones --velocities 0,1 --phase gas", &["PVDG", "--viscosity", "--density"]),
        ("--blocks 2,2,2 --viscosity 3poise", &["Pa.s", "cP"]),
    ];
    for (flags, parts) in cases {
        assert_says(&scratch.error(2, "upscale", SAMPLE, flags), parts);
    }
    assert_says(&scratch.error(1, "upscale", SAMPLE, "--blocks 2,2,2 --beta jonse"), &["JONSE", "jones"]);
    assert!(!scratch.path("coarse").exists());
    scratch.json("upscale", SAMPLE, "--blocks 2,2,2");
    assert_says(
        &scratch.error(2, "query", "coarse/model.forchup", "--block 0,1,1"),
        &["2 x 2 x 2", "from 1"],
    );
    assert_says(&scratch.error(2, "query", "coarse/model.forchup", "--block 8"), &["0 to 7"]);
    assert_says(&scratch.error(2, "info", "coarse/model.forchup", "--beta jones"), &["saved model"]);
    assert_says(&scratch.error(1, "query", SAMPLE, "--block 0"), &["CHANNELS.DATA"]);
}

#[test]
fn a_failed_run_leaves_earlier_output_whole() {
    let scratch = Scratch::new();
    scratch.json("upscale", SAMPLE, "--blocks 6,4,3 --beta 1e8 --tolerance 0.1");
    scratch.write("coarse/notes.txt", "mine");
    let before = contents(&scratch);

    scratch.write("BAD.DATA", &box_deck([2, 1, 1], "METRIC", "PERMX\n 100 /\n"));
    assert_says(&scratch.error(1, "upscale", "BAD.DATA", "--blocks 1,1,1"), &["BAD.DATA:", "PERMX"]);
    assert_says(
        &scratch.error(1, "upscale", "coarse/coarse.grdecl", "--blocks 1,1,1"),
        &["input", "--output"],
    );
    if cfg!(unix) {
        // A limit on the size of files stands in for a disk that fills after the first few.
        let script = "trap '' XFSZ; ulimit -f 40; exec \"$0\" upscale \"$1\" --blocks 2,2,2";
        let mut shell = std::process::Command::new("sh");
        shell.current_dir(scratch.path("")).args(["-c", script, env!("CARGO_BIN_EXE_forchup"), SAMPLE]);
        let output = shell.output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert_says(&String::from_utf8_lossy(&output.stderr), &["cannot write", "report.html"]);
    }
    assert!(contents(&scratch) == before);

    // A run without beta must not leave the earlier beta beside its own grid.
    scratch.json("upscale", SAMPLE, "--blocks 2,2,2");
    let names: Vec<String> = contents(&scratch).into_keys().collect();
    assert_eq!(
        names,
        [
            "coarse.grdecl",
            "coarse.vtu",
            "coarse_connections.csv",
            "coarse_tran.inc",
            "model.forchup",
            "notes.txt",
            "report.html"
        ]
    );
}

#[test]
fn an_output_folder_that_cannot_be_made_is_named() {
    let scratch = Scratch::new();
    scratch.write("taken", "a file");
    assert_says(&scratch.error(1, "upscale", SAMPLE, "--blocks 2,2,2 --output taken/inside"), &["taken"]);
    assert_eq!(scratch.read("taken"), "a file");
}

/// The command under a limit on its memory, in MB.
#[cfg(target_os = "linux")]
fn within_memory(scratch: &Scratch, megabytes: usize, arguments: &str) -> std::process::Output {
    let script = format!("ulimit -v {}; exec \"$0\" {arguments}", megabytes << 10);
    let mut shell = std::process::Command::new("sh");
    shell.current_dir(scratch.path("")).args(["-c", &script, env!("CARGO_BIN_EXE_forchup")]).output().unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn uniform_rock_is_described_in_less_memory_than_one_array_takes() {
    let scratch = Scratch::new();
    let (n, megabytes) = (600usize, 1000);
    let (layer, count) = (n * n, n * n * n);
    let deck = format!(
        "DIMENS\n{n} {n} {n} /\nDX\n{count}*10 /\nDYV\n{n}*10 /\nTOPS\n{layer}*1000 /\n\
         EQUALS\nPERMX 100 /\nPORO 0.25 /\nMULTY 0.5 /\nDZ 2 4* 1 1 /\n/\n"
    );
    scratch.write("EVEN.DATA", &deck);
    let output = within_memory(&scratch, megabytes, "info EVEN.DATA --json");
    assert!(output.status.success(), "{output:?}");
    let facts: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!([&facts["active_cells"], &facts["faces_with_multiplier"]], [count, count - layer]);
    assert_close(number(&facts["pore_volume"]), count as f64 * 200.0 * 0.25, 1e-12);
    assert_close(number(&facts["permeability_z"]["median"]), 100.0 * crate::common::MILLIDARCY, 1e-12);
}

#[cfg(target_os = "linux")]
#[test]
fn what_does_not_fit_in_memory_gets_an_error() {
    let scratch = Scratch::new();
    let sizes = "EQUALS\nDX 10 /\nDY 10 /\nDZ 2 /\nPERMX 100 /\nPORO 0.25 /\n/\n";
    let layer = format!("DIMENS\n600 600 600 /\n{sizes}EQUALS\nPORO 0.1 4* 1 1 /\n/\n");
    // Its two arrays fit, but not the porosities for the median besides.
    let striped = format!("DIMENS\n2 1000 1250 /\n{sizes}EQUALS\nPORO 0.1 1 1 /\nNTG 0.5 1 1 /\n/\n");
    let columns: String = (1..=20).map(|i| format!("W {i} 1 1 100000 /\n")).collect();
    let wells =
        format!("DIMENS\n20 1 100000 /\n{sizes}SCHEDULE\nWELSPECS\nW G 1 1 /\n/\nCOMPDAT\n{columns}/\n");
    let calibrate = format!("upscale LARGE.DATA --blocks 1,1,1 --calibrate wells {GAS}");
    for (deck, command) in [(layer, "info LARGE.DATA"), (striped, "info LARGE.DATA"), (wells, &calibrate)] {
        scratch.write("LARGE.DATA", &deck);
        let output = within_memory(&scratch, 64, command);
        assert_eq!(output.status.code(), Some(1), "{deck}: {output:?}");
        assert_says(&String::from_utf8_lossy(&output.stderr), &["out of memory"]);
    }
}

#[cfg(target_os = "linux")]
mod signals {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Child, Command, Stdio};

    use super::*;

    fn send(child: &Child, signal: &str) {
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -{signal} {}", child.id())])
                .status()
                .unwrap()
                .success()
        );
    }

    /// Whether a run has begun this file, and not moved it into place.
    fn is_staged(scratch: &Scratch, name: &str) -> bool {
        fs::read_dir(scratch.path("coarse"))
            .unwrap()
            .flatten()
            .any(|entry| entry.path().join("new").join(name).exists())
    }

    /// A folder with earlier output, and a further run that is stopped in the middle of its files.
    /// `disposition` is an option of `env`.
    fn stopped_while_writing(disposition: &str) -> (Scratch, BTreeMap<String, Vec<u8>>, Child) {
        for _ in 0..20 {
            let scratch = Scratch::new();
            scratch.write("BOX.DATA", &box_deck([30, 30, 10], "METRIC", "PERMX\n 9000*100 /\n"));
            scratch.json("upscale", "BOX.DATA", "--blocks 1,1,1");
            let before = contents(&scratch);
            let mut command = Command::new("env");
            command.args([
                disposition,
                env!("CARGO_BIN_EXE_forchup"),
                "upscale",
                "BOX.DATA",
                "--blocks",
                "30,30,10",
            ]);
            let mut child = command
                .current_dir(scratch.path(""))
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap();
            while child.try_wait().unwrap().is_none() {
                if is_staged(&scratch, "coarse.grdecl") {
                    send(&child, "STOP");
                    if is_staged(&scratch, "coarse.grdecl") && !is_staged(&scratch, "report.html") {
                        return (scratch, before, child);
                    }
                    send(&child, "CONT");
                    break;
                }
                std::thread::sleep(std::time::Duration::from_millis(1));
            }
            assert!(child.wait().unwrap().success());
        }
        panic!("no run was caught while it wrote");
    }

    #[test]
    fn a_signal_ends_the_run_and_leaves_only_the_earlier_output() {
        for (name, number) in [("INT", libc::SIGINT), ("TERM", libc::SIGTERM), ("HUP", libc::SIGHUP)] {
            let (scratch, before, mut child) = stopped_while_writing("--default-signal");
            send(&child, name);
            send(&child, "CONT");
            assert_eq!(child.wait().unwrap().signal(), Some(number));
            assert!(contents(&scratch) == before);
        }
    }

    #[test]
    fn neither_an_ignored_signal_nor_another_run_disturbs_a_run() {
        let (scratch, before, mut child) = stopped_while_writing("--ignore-signal=HUP");
        let other = scratch.run("upscale", "BOX.DATA", "--blocks 1,1,1");
        send(&child, "HUP");
        send(&child, "CONT");
        assert!(child.wait().unwrap().success() && other.status.success());
        assert!(contents(&scratch).keys().eq(before.keys()));
        assert_says(&scratch.read("coarse/coarse.grdecl"), &["30 30 10"]);
    }

    #[test]
    fn the_next_run_clears_what_a_killed_one_left() {
        let (scratch, before, mut child) = stopped_while_writing("--default-signal");
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(is_staged(&scratch, "coarse.grdecl"));
        scratch.json("upscale", "BOX.DATA", "--blocks 1,1,1");
        assert!(contents(&scratch).keys().eq(before.keys()));
    }
}
