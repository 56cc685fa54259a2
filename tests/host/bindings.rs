//! The bindings: that they are whole, that they work, and that one host in three languages agrees.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::{skip, tool};
use crate::packaging::{declared_functions, unpacked};
use crate::support::{deck, numbers, passes, prefix, run, scratch, source};

#[test]
fn every_binding_calls_every_function_of_the_header() {
    let [cpp, fortran, csharp] =
        ["include/forchup.hpp", "bindings/fortran/forchup.f90", "bindings/csharp/Forchup.cs"]
            .map(|path| fs::read_to_string(source(path)).unwrap());
    let functions = declared_functions();
    assert!(functions.contains("forchup_last_error") && functions.len() > 100);
    for name in functions {
        assert!(cpp.contains(&format!("{name}(")) || cpp.contains(&format!("{name}>")), "C++ lacks {name}");
        assert!(csharp.contains(&format!("Native.{name}(")), "C# lacks {name}");
        let bound = fortran.contains(&format!("name='{name}'")) && fortran.contains(&format!(":: {name}\n"));
        assert!(bound, "Fortran lacks {name}");
    }
}

#[test]
fn what_is_generated_matches_the_header() {
    if tool("python3") {
        run(Command::new("python3").arg("-B").arg(source("bindings/generate")).arg("--check"));
    }
}

/// Builds a copy of the outside project against an installation, and runs the bindings' tests.
fn build_with_cmake(prefix: &Path, name: &str) -> Option<PathBuf> {
    if !["cmake", "c++", "gfortran"].into_iter().all(tool) {
        return None;
    }
    let folder = scratch(name);
    run(Command::new("cp")
        .arg("-R")
        .args(["tests/host/programs/.", "examples_c/gas"].map(source))
        .arg(&folder));
    let strict = "-Wall -Wextra -pedantic -Werror";
    let mut configure = Command::new("cmake");
    configure.args(["-S", ".", "-B", "build"]).env("CMAKE_PREFIX_PATH", prefix);
    configure.env("CFLAGS", strict).env("CXXFLAGS", strict);
    configure.env(
        "FFLAGS",
        format!("{strict} -std=f2008 -fcheck=bounds,pointer -ffpe-trap=invalid,zero,overflow"),
    );
    run(configure.current_dir(&folder));
    run(Command::new("cmake").args(["--build", "build"]).current_dir(&folder));
    for program in ["binding_cpp", "binding_fortran"] {
        passes(Command::new(folder.join("build").join(program)).arg(deck()));
    }
    Some(folder.join("build"))
}

#[test]
fn cpp_and_fortran_work_from_the_archive() {
    build_with_cmake(unpacked(), "cmake_archive");
}

#[test]
fn cpp_and_fortran_work_from_a_prefix_and_the_three_gas_hosts_agree() {
    let Some(build) = build_with_cmake(prefix(), "cmake_prefix") else { return };
    let logs =
        ["gas_c", "gas_cpp", "gas_fortran"].map(|host| run(&mut Command::new(build.join("gas").join(host))));
    let rows = |log: &str, word: &str| -> Vec<Vec<f64>> {
        log.lines().filter(|line| line.contains(word)).map(|line| numbers(line).split_off(1)).collect()
    };
    let expected = rows(&logs[0], "pressures").concat();
    // The well took 4 kg/s for 12000 s from pores that held 276480 kg at 2e7 Pa.
    let mean = 2e7 * (1.0 - 48000.0 / 276480.0);
    assert!(expected.len() == 8 && expected[6] < mean && mean < expected[7], "{}", logs[0]);
    for log in &logs {
        let pressures = rows(log, "pressures").concat();
        assert_eq!(pressures.len(), 8, "{log}");
        assert!(
            pressures.iter().zip(&expected).all(|(one, other)| (one / other - 1.0).abs() < 1e-9),
            "{logs:#?}"
        );
        // Newton squares the error, down to rounding.
        for residuals in rows(log, "residuals") {
            assert!((3..=8).contains(&residuals.len()), "{log}");
            assert!(
                residuals.windows(2).all(|pair| pair[1] <= (10.0 * pair[0] * pair[0]).max(1e-12)),
                "{log}"
            );
        }
    }
}

#[test]
fn csharp_works_in_the_dialect_of_the_dotnet_framework_on_mono_and_on_microsofts_runtime() {
    if !(tool("mcs") && tool("mono")) {
        return;
    }
    let program = scratch("csharp").join("Binding.exe");
    let mut compile = Command::new("mcs");
    compile.args(["-langversion:5", "-warnaserror"]).arg(format!("-out:{}", program.display()));
    run(compile.arg(prefix().join("share/forchup/Forchup.cs")).arg(source("tests/host/programs/Binding.cs")));
    let on = |runtime: &str| {
        passes(Command::new(runtime).arg(&program).arg(deck()).env("LD_LIBRARY_PATH", prefix().join("lib")))
    };
    on("mono");
    let find = "import dotnetcore2; print(dotnetcore2.__path__[0] + '/bin/dotnet', end='')";
    let Some(found) =
        Command::new("python3").args(["-c", find]).output().ok().filter(|found| found.status.success())
    else {
        return skip("the Python package dotnetcore2, which holds Microsoft's runtime, is not installed");
    };
    let dotnet = String::from_utf8(found.stdout).unwrap();
    let settings = "Binding.runtimeconfig.json";
    fs::copy(source("tests/host/programs").join(settings), program.with_file_name(settings)).unwrap();
    on(&dotnet);
}
