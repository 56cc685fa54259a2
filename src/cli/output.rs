//! The output folder. Files are written aside and moved into place together, so a run that fails
//! leaves the earlier output whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::support::error::{Error, ErrorKind, Result, fail};

pub(super) struct Output {
    folder: PathBuf,
    /// A hidden folder inside it, for the new files and, while they move, the old ones.
    aside: PathBuf,
    /// The folders that this run made, innermost first.
    made: Vec<PathBuf>,
    written: Vec<&'static str>,
}

fn cannot(action: &str, path: &Path, error: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot {action} {}: {error}", path.display()))
}

impl Output {
    /// Makes the folder if need be. Dropping the result without `commit` undoes everything.
    pub(super) fn open(folder: &Path) -> Result<Self> {
        let missing = folder.ancestors().take_while(|path| !path.as_os_str().is_empty() && !path.exists());
        let made = missing.map(Path::to_owned).collect();
        let time = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_nanos());
        let aside = folder.join(format!(".forchup-{}-{time:x}", std::process::id()));
        let output = Self { folder: folder.to_owned(), aside, made, written: Vec::new() };
        fs::create_dir_all(folder).map_err(|error| cannot("make the folder", folder, error))?;
        fs::create_dir(&output.aside).map_err(|error| cannot("write in", folder, error))?;
        Ok(output)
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
    pub(super) fn commit(mut self, names: &[&str]) -> Result<Vec<PathBuf>> {
        let old = names.iter().map(|name| (self.folder.join(name), self.aside.join(format!("{name}.old"))));
        let old = old.filter(|(path, _)| path.symlink_metadata().is_ok_and(|found| !found.is_dir()));
        let new = self.written.iter().map(|name| (self.aside.join(name), self.folder.join(name)));
        let moves: Vec<(PathBuf, PathBuf)> = old.chain(new).collect();
        for (done, (from, to)) in moves.iter().enumerate() {
            if let Err(error) = fs::rename(from, to) {
                let error = cannot("replace", if to.starts_with(&self.aside) { from } else { to }, error);
                if moves[..done].iter().rev().try_for_each(|(from, to)| fs::rename(to, from)).is_err() {
                    let aside = std::mem::take(&mut self.aside);
                    fail!(Io, "{error}; the earlier files are in {}", aside.display());
                }
                return Err(error);
            }
        }
        self.made.clear();
        Ok(self.written.iter().map(|name| self.folder.join(name)).collect())
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // Nothing more can be done about a folder that will not go.
        let _ = fs::remove_dir_all(&self.aside);
        for folder in &self.made {
            let _ = fs::remove_dir(folder);
        }
    }
}

#[test]
fn a_failure_half_way_through_the_moves_puts_the_old_files_back() {
    let folder = std::env::temp_dir().join(format!("forchup-output-{}", std::process::id()));
    fs::create_dir_all(folder.join("second/full")).unwrap();
    fs::write(folder.join("first"), "old").unwrap();
    let mut output = Output::open(&folder).unwrap();
    for name in ["first", "second"] {
        output.add(name, |file| file.write_all(b"new")).unwrap();
    }
    assert!(output.commit(&["first", "second"]).unwrap_err().to_string().contains("second"));
    assert_eq!(fs::read_to_string(folder.join("first")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    fs::remove_dir_all(folder).unwrap();
}
