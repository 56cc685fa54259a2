//! The output folder. Files are written aside and moved into place together, so a run that fails or
//! is interrupted leaves the earlier output whole.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use super::signals;
use crate::support::error::Result;
use crate::support::staging::{Staging, create};
use crate::support::threads::locked;

/// That of the one open `Output`. Whoever holds the lock finishes before a signal is acted on.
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

/// Does short work that tidies up after itself, and only then acts on a signal.
pub(super) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    signals::watch(|| drop(staging()));
    let held = staging();
    let outcome = work();
    drop(held);
    drop(staging());
    outcome
}

pub(super) struct Output {
    folder: PathBuf,
    aside: PathBuf,
    written: Vec<&'static str>,
}

impl Output {
    /// Makes the folder if need be. Dropping the result without `commit` undoes everything.
    pub(super) fn open(folder: &Path) -> Result<Self> {
        signals::watch(|| drop(staging()));
        let aside = staging().insert(Staging::new(folder)?).new_files();
        Ok(Self { folder: folder.to_owned(), aside, written: Vec::new() })
    }

    /// As `Staging::check`.
    pub(super) fn check(folder: &Path, names: &[&str], inputs: &[PathBuf]) -> Result<()> {
        uninterrupted(|| Staging::check(folder, names, inputs))
    }

    /// Adds a file that `write` makes at the path it is given.
    pub(super) fn add_with(
        &mut self,
        name: &'static str,
        write: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<()> {
        write(&self.aside.join(name))?;
        self.written.push(name);
        Ok(())
    }

    pub(super) fn add(
        &mut self,
        name: &'static str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        let target = self.folder.join(name);
        self.add_with(name, |path| create(path, &target, write))
    }

    /// Moves the new files into place, and removes those of `names` that this run did not write,
    /// since they describe an earlier model. Returns the paths written.
    pub(super) fn commit(self, names: &[&str]) -> Result<Vec<PathBuf>> {
        staging().as_mut().expect("the output is open").replace(names, &self.written)?;
        Ok(self.written.iter().map(|name| self.folder.join(name)).collect())
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        *staging() = None;
    }
}
