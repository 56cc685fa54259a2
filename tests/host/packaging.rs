//! What `make install` and `make dist` give, used from outside the checkout.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use crate::common::tool;
use crate::support::{packaging_script, passes, prefix, run, scratch, source};

/// The archive, unpacked at a place that it cannot know.
pub fn unpacked() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let folder = scratch("archive");
        run(packaging_script("dist.sh").arg(folder.join("package")));
        run(Command::new("tar").args(["-xzf", "package.tar.gz"]).current_dir(&folder));
        fs::rename(folder.join("package"), folder.join("moved")).unwrap();
        folder.join("moved")
    })
}

pub fn declared_functions() -> BTreeSet<String> {
    let header = fs::read_to_string(source("include/forchup.h")).unwrap();
    let declarations =
        header.lines().filter(|line| line.starts_with(char::is_alphabetic) && !line.starts_with("typedef"));
    let name = |line: &str| Some(line.split_once('(')?.0.rsplit([' ', '*']).next()?.to_owned());
    declarations.filter_map(name).collect()
}

fn symbols(flags: &[&str], file: &Path) -> BTreeSet<String> {
    let listing = run(Command::new("nm").args(flags).arg(file));
    let lines = listing.lines().filter(|line| line.contains(' '));
    lines
        .filter_map(|line| {
            line.split([' ', '@']).rfind(|word| !word.is_empty() && !word.starts_with("GLIBC"))
        })
        .map(str::to_owned)
        .collect()
}

/// So neither library can replace the host's cbrt or sqrt, whatever the order of linking.
#[test]
fn both_libraries_export_the_headers_functions_and_nothing_else() {
    let lib = prefix().join("lib");
    assert_eq!(symbols(&["--dynamic", "--defined-only"], &lib.join("libforchup.so")), declared_functions());
    assert_eq!(
        symbols(&["--extern-only", "--defined-only"], &lib.join("libforchup.a")),
        declared_functions()
    );
}

#[test]
fn neither_library_imports_a_socket_or_a_database_of_users() {
    for (flag, name) in [("--dynamic", "libforchup.so"), ("--extern-only", "libforchup.a")] {
        let imported = symbols(&[flag, "--undefined-only"], &prefix().join("lib").join(name));
        assert!(imported.contains("malloc"));
        for unwanted in ["socket", "connect", "getaddrinfo", "getpwuid_r", "fork"] {
            assert!(!imported.contains(unwanted), "{name} imports {unwanted}");
        }
    }
}

#[test]
fn the_shared_library_has_its_soname_and_no_executable_stack() {
    let headers = run(Command::new("readelf").args(["-dlW"]).arg(prefix().join("lib/libforchup.so")));
    assert!(headers.contains(concat!("[libforchup.so.", env!("CARGO_PKG_VERSION_MAJOR"), "]")), "{headers}");
    assert!(headers.lines().any(|line| line.contains("GNU_STACK") && !line.contains("RWE")), "{headers}");
}

fn links_through_pkg_config(prefix: &Path, name: &str) {
    let folder = scratch(name);
    for (flags, shared) in [
        ("$(pkg-config --cflags --libs forchup) -lm", true),
        ("$(pkg-config --cflags --libs forchup-static)", false),
        ("-static -Wl,--fatal-warnings $(pkg-config --static --cflags --libs forchup)", false),
    ] {
        let mut compile = Command::new("sh");
        compile.args(["-c", &format!("cc \"$0\" -o program {flags}")]).arg(source("tests/c/good_input.c"));
        run(compile.env("PKG_CONFIG_PATH", prefix.join("lib/pkgconfig")).current_dir(&folder));
        let needs = run(Command::new("readelf").arg("-d").arg(folder.join("program")));
        assert_eq!(needs.contains("libforchup.so"), shared, "{flags}");
        passes(&mut Command::new(folder.join("program")));
    }
}

#[test]
fn c_links_through_pkg_config_from_a_prefix_and_from_the_archive() {
    if tool("pkg-config") {
        links_through_pkg_config(prefix(), "from_prefix");
        links_through_pkg_config(unpacked(), "from_archive");
    }
}

#[test]
fn destdir_and_libdir_place_the_files_and_leave_no_trace_in_them() {
    let stage = scratch("staging area");
    run(packaging_script("install.sh").arg("/opt/for chup/").arg(&stage).env("LIBDIR", "lib/arch"));
    let lib = stage.join("opt/for chup/lib/arch");
    assert!(
        lib.join("libforchup.so").is_file() && stage.join("opt/for chup/share/forchup/forchup.f90").is_file()
    );
    let settings = fs::read_to_string(lib.join("pkgconfig/forchup.pc")).unwrap();
    assert!(settings.starts_with("prefix=/opt/for\\ chup\nlibdir=${prefix}/lib/arch\n"), "{settings}");
    let package = fs::read_to_string(lib.join("cmake/forchup/forchupConfig.cmake")).unwrap();
    assert!(package.contains("${_forchup_lib}/../..\"") && !package.contains("staging"), "{package}");
}

#[test]
#[ignore = "builds the crate and its dependencies once more; .ci/run does it"]
fn a_rust_project_depends_on_a_local_git_url() {
    if !tool("git") {
        return;
    }
    // A repository of its own, because this checkout may be shallow, or changed since its last commit.
    let (repository, folder) = (scratch("repository"), scratch("dependent"));
    let parts = ["Cargo.toml", "README.md", "build.rs", "src", "benches"].map(source);
    run(Command::new("cp").arg("-R").args(parts.iter().filter(|part| part.exists())).arg(&repository));
    for step in ["init", "add .", "-c user.name=test -c user.email=test@localhost commit -m test"] {
        run(Command::new("git").args(step.split(' ')).current_dir(&repository));
    }
    let manifest = format!(
        "[package]\nname = 'dependent'\nedition = '2024'\n[[bin]]\nname = 'dependent'\npath = 'main.rs'\n\
         [dependencies]\nforchup = {{ git = 'file://{}', default-features = false }}\n\
         [profile.dev]\ndebug = false\n",
        repository.display()
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(source("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::copy(source("tests/host/programs/dependent.rs"), folder.join("main.rs")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    run(cargo.arg("run").env_remove("CARGO_TARGET_DIR").current_dir(&folder));
}
