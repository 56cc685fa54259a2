//! The output folder. Files are written aside and moved into place together, so a run that fails or
//! is interrupted leaves the earlier output whole.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use super::signals;
use super::staging::{Staging, cannot};
use crate::support::error::{Result, fail};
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

    /// Checks, before a long computation, that the folder takes files and that none of `names` in it
    /// is among the inputs.
    pub(super) fn check(folder: &Path, names: &[&str], inputs: &[PathBuf]) -> Result<()> {
        let inputs: Vec<PathBuf> = inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
        for path in names.iter().map(|name| folder.join(name)) {
            if path.is_dir() {
                fail!(Io, "cannot write {}: it is a folder", path.display());
            }
            if path.canonicalize().is_ok_and(|path| inputs.contains(&path)) {
                fail!(
                    Io,
                    "{} is part of the input and would be replaced; choose another --output",
                    path.display()
                );
            }
        }
        Self::open(folder).map(drop)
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
        self.add_with(name, |path| {
            let attempt = || {
                let mut file = BufWriter::new(File::create(path)?);
                write(&mut file)?;
                file.into_inner()?.sync_all()
            };
            attempt().map_err(|error| cannot("write", &target, error))
        })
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
