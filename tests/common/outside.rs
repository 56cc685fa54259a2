//! What tests need from outside the repository, and the skip when it is missing. See
//! docs/public-models.md.

use std::io::Write;
use std::path::{Path, PathBuf};

/// Says that a test was skipped and why. With FORCHUP_NO_SKIP set, that is a failure.
pub fn skip(reason: &str) {
    assert!(std::env::var_os("FORCHUP_NO_SKIP").is_none(), "a skip is not allowed here: {reason}");
    let test = std::thread::current().name().unwrap_or("test").to_owned();
    // Written directly, because the harness hides what a passing test prints.
    std::io::stderr().write_all(format!("SKIPPED {test}: {reason}\n").as_bytes()).unwrap();
}

/// A path in the folder that a variable names, from the repository's root if it is relative.
fn find(variable: &str, default: &str, path: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable).filter(|folder| !folder.is_empty()).unwrap_or(default.into());
    let full = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).join(path);
    if !full.exists() {
        skip(&format!("{} is missing; set {variable}, as docs/public-models.md says", full.display()));
        return None;
    }
    Some(full)
}

/// A path among the public models; a skip if it is missing.
pub fn data(path: &str) -> Option<PathBuf> {
    find("FORCHUP_DATA", "../shared/data", path)
}

/// A file of reference values that is not in the repository; a skip if it is missing.
pub fn outside_reference(name: &str) -> Option<PathBuf> {
    find("FORCHUP_REFERENCE", "../shared/reference", name)
}

/// Whether a program is on the PATH; a skip if it is not.
pub fn tool(name: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let found = std::env::split_paths(&path).any(|folder| folder.join(name).is_file());
    if !found {
        skip(&format!("{name} is not installed"));
    }
    found
}
