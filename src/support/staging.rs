//! A hidden folder inside the output folder, from which new files replace the old ones together.
//!
//! | Entry | Meaning |
//! |---|---|
//! | `lock` | Locked for as long as its run lives |
//! | `new/` | The new files that are not yet in place |
//! | `incoming/` | An empty file for each new one, made before the first moves |
//! | `old/` | The earlier files. It exists only while files move, and is then renamed `replaced/` |
//!
//! So wherever a run is killed, a later one can tell that it is dead, and undo what it left half done.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::support::disk::rename;
use crate::support::error::{Error, ErrorKind, Result, fail};

const PREFIX: &str = ".forchup-";
/// A run takes its lock at once. A hidden folder without one is abandoned after this long.
const UNLOCKED_FOR: Duration = Duration::from_secs(600);

/// Dropping it undoes an unfinished replacement and removes the hidden folder.
pub(crate) struct Staging {
    folder: PathBuf,
    hidden: PathBuf,
    lock: Option<File>,
    /// The folders that this run made, innermost first.
    made: Vec<PathBuf>,
}

fn cannot(action: &str, path: &Path, error: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot {action} {}: {error}", path.display()))
}

/// Writes a new file at `path`, which an error calls `target`.
pub(crate) fn create(
    path: &Path,
    target: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let attempt = || {
        let mut file = BufWriter::new(File::create(path)?);
        write(&mut file)?;
        file.into_inner()?.sync_all()
    };
    attempt().map_err(|error| cannot("write", target, error))
}

fn names_in(folder: &Path) -> io::Result<Vec<OsString>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name())).collect()
}

fn is_folder(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|found| found.is_dir())
}

impl Staging {
    /// Makes `folder` if need be, and a hidden one inside it.
    pub(crate) fn new(folder: &Path) -> Result<Self> {
        let missing = folder.ancestors().take_while(|path| !path.as_os_str().is_empty() && !path.exists());
        let made = missing.map(Path::to_owned).collect();
        let time = std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_nanos());
        let hidden = folder.join(format!("{PREFIX}{}-{time:x}", std::process::id()));
        let mut staging = Self { folder: folder.to_owned(), hidden, lock: None, made };
        fs::create_dir_all(folder).map_err(|error| cannot("make the folder", folder, error))?;
        staging.prepare().map_err(|error| cannot("write in", folder, error))?;
        staging.clear_abandoned();
        Ok(staging)
    }

    fn prepare(&mut self) -> io::Result<()> {
        fs::create_dir(&self.hidden)?;
        // The lock gets its name once it is held, so that no other run finds it free.
        let lock = self.lock.insert(File::create(self.hidden.join("locking"))?);
        // On a file system without locks, other runs cannot take it either.
        let _ = lock.try_lock();
        rename(self.hidden.join("locking"), self.hidden.join("lock"))?;
        fs::create_dir(self.new_files())
    }

    /// Where to write the new files.
    pub(crate) fn new_files(&self) -> PathBuf {
        self.hidden.join("new")
    }

    /// Checks, before a long computation, that the folder takes files and that none of `names` in it
    /// is among the inputs.
    pub(crate) fn check(folder: &Path, names: &[&str], inputs: &[PathBuf]) -> Result<()> {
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
        Self::new(folder).map(drop)
    }

    /// Takes over, and so drops, what dead runs have left.
    fn clear_abandoned(&self) {
        let is_ours = |name: &OsString| {
            let marks = name.to_str().and_then(|name| name.strip_prefix(PREFIX)?.split_once('-'));
            marks
                .is_some_and(|(id, time)| id.parse::<u32>().is_ok() && u128::from_str_radix(time, 16).is_ok())
        };
        let found = names_in(&self.folder).unwrap_or_default().into_iter().filter(is_ours);
        for hidden in
            found.map(|name| self.folder.join(name)).filter(|path| is_folder(path) && *path != self.hidden)
        {
            let lock = match File::options().write(true).open(hidden.join("lock")) {
                Ok(lock) if lock.try_lock().is_ok() => Some(lock),
                Err(error) if error.kind() == io::ErrorKind::NotFound && is_stale(&hidden) => None,
                _ => continue,
            };
            drop(Self { folder: self.folder.clone(), hidden, lock, made: Vec::new() });
        }
    }

    /// Puts the files `written` in the place of `names`, or leaves all as it was.
    pub(crate) fn replace(&mut self, names: &[&str], written: &[&str]) -> Result<()> {
        // A run may have died among its moves since this one began.
        self.clear_abandoned();
        let [old, replaced] = ["old", "replaced"].map(|name| self.hidden.join(name));
        let moved = self.move_files(names, written);
        let done = moved
            .and_then(|()| rename(&old, replaced).map_err(|error| cannot("write in", &self.folder, error)));
        match &done {
            Ok(()) => self.made.clear(),
            Err(error) if self.restore().is_err() => {
                fail!(Io, "{error}; the earlier files are in {}", old.display())
            }
            Err(_) => {}
        }
        done
    }

    fn move_files(&self, names: &[&str], written: &[&str]) -> Result<()> {
        let [incoming, old] = ["incoming", "old"].map(|name| self.hidden.join(name));
        let begin = || {
            fs::create_dir(&incoming)?;
            written.iter().try_for_each(|name| File::create(incoming.join(name)).map(drop))?;
            fs::create_dir(&old)
        };
        begin().map_err(|error| cannot("write in", &self.folder, error))?;
        for (name, path) in names.iter().map(|name| (name, self.folder.join(name))) {
            if path.symlink_metadata().is_ok_and(|found| !found.is_dir()) {
                rename(&path, old.join(name)).map_err(|error| cannot("replace", &path, error))?;
            }
        }
        for (name, path) in written.iter().map(|name| (name, self.folder.join(name))) {
            rename(self.new_files().join(name), &path).map_err(|error| cannot("replace", &path, error))?;
        }
        Ok(())
    }

    /// Undoes the moves, if they are unfinished. It may itself be cut short and run again.
    fn restore(&self) -> io::Result<()> {
        let (new, old) = (self.new_files(), self.hidden.join("old"));
        if !is_folder(&old) {
            return Ok(());
        }
        for name in names_in(&self.hidden.join("incoming"))? {
            if !new.join(&name).try_exists()? {
                match rename(self.folder.join(&name), new.join(&name)) {
                    // Someone has removed it; a stand-in marks it as taken back.
                    Err(error) if error.kind() == io::ErrorKind::NotFound => {
                        drop(File::create(new.join(&name))?)
                    }
                    outcome => outcome?,
                }
            }
        }
        names_in(&old)?.iter().try_for_each(|name| rename(old.join(name), self.folder.join(name)))?;
        fs::remove_dir(old)
    }
}

/// Whether a hidden folder without a lock may go. Version 0.1.0 took no lock, and kept the earlier
/// files as `NAME.old`; those may be the only copies.
fn is_stale(hidden: &Path) -> bool {
    let age = hidden.metadata().and_then(|found| found.modified()).ok().and_then(|time| time.elapsed().ok());
    age.is_some_and(|age| age > UNLOCKED_FOR)
        && names_in(hidden)
            .is_ok_and(|names| !names.iter().any(|name| name.as_encoded_bytes().ends_with(b".old")))
}

impl Drop for Staging {
    fn drop(&mut self) {
        // The earlier files stay where they are until a later run can put them back.
        if self.restore().is_err() {
            return;
        }
        // After a signal the main thread may add a file while the folder is being emptied.
        let is_busy = |error: io::Error| error.kind() == io::ErrorKind::DirectoryNotEmpty;
        let _ = (0..10).all(|_| fs::remove_dir_all(self.new_files()).is_err_and(is_busy));
        // NFS keeps a folder that holds an open file.
        self.lock = None;
        // Nothing more can be done about a folder that will not go.
        let _ = fs::remove_dir_all(&self.hidden);
        for folder in &self.made {
            let _ = fs::remove_dir(folder);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A folder with the old files `a` and `b`, and a run that has written the new `b` and `c`.
    fn staged(test: &str) -> (PathBuf, Staging) {
        let folder = std::env::temp_dir().join(format!("forchup-{test}-{}", std::process::id()));
        let staging = Staging::new(&folder).unwrap();
        for (old, new) in [("a", "b"), ("b", "c")] {
            fs::write(folder.join(old), "old").unwrap();
            fs::write(staging.new_files().join(new), "new").unwrap();
        }
        (folder, staging)
    }

    fn kill(mut staging: Staging) {
        staging.lock.take().unwrap().unlock().unwrap();
        std::mem::forget(staging);
    }

    /// Each entry with its text. The folder is removed.
    fn remains(folder: &Path) -> Vec<String> {
        let entry = |name: &OsString| {
            format!("{} {}", name.display(), fs::read_to_string(folder.join(name)).unwrap_or_default())
        };
        let mut entries: Vec<String> = names_in(folder).unwrap().iter().map(entry).collect();
        entries.sort();
        fs::remove_dir_all(folder).unwrap();
        entries
    }

    #[test]
    fn a_failure_half_way_through_the_moves_puts_the_old_files_back() {
        let (folder, mut staging) = staged("failure");
        fs::create_dir_all(folder.join("c/full")).unwrap();
        let message = staging.replace(&["a", "b", "c"], &["b", "c"]).unwrap_err().to_string();
        assert!(message.contains(&format!("cannot replace {}", folder.join("c").display())));
        drop(staging);
        assert_eq!(remains(&folder), ["a old", "b old", "c "]);
    }

    #[test]
    fn the_next_run_undoes_the_moves_of_one_that_was_killed_after_any_of_them() {
        for done in 0..=4 {
            let (folder, staging) = staged("killed");
            staging.move_files(&[], &[]).unwrap();
            let (new, old) = (staging.new_files(), staging.hidden.join("old"));
            for name in ["b", "c"] {
                File::create(staging.hidden.join("incoming").join(name)).unwrap();
            }
            let moves =
                [(&folder, &old, "a"), (&folder, &old, "b"), (&new, &folder, "b"), (&new, &folder, "c")];
            for (from, to, name) in &moves[..done] {
                rename(from.join(name), to.join(name)).unwrap();
            }
            kill(staging);
            drop(Staging::new(&folder).unwrap());
            assert_eq!(remains(&folder), ["a old", "b old"], "after {done} moves");
        }
    }

    #[test]
    fn a_living_run_is_left_alone_and_its_finished_moves_stay() {
        let (folder, mut staging) = staged("living");
        drop(Staging::new(&folder).unwrap());
        staging.replace(&["a", "b", "c"], &["b", "c"]).unwrap();
        kill(staging);
        drop(Staging::new(&folder).unwrap());
        assert_eq!(remains(&folder), ["b new", "c new"]);
    }

    #[cfg(unix)]
    #[test]
    fn a_folder_without_a_lock_goes_only_if_it_is_ours_and_old_and_holds_no_earlier_file() {
        let (folder, staging) = staged("unlocked");
        for (name, file, age) in [("1-a", "b", 2), ("2-a", "b", 0), ("3-a", "b.old", 2), ("my-notes", "b", 2)]
        {
            let hidden = folder.join(format!("{PREFIX}{name}"));
            fs::create_dir(&hidden).unwrap();
            fs::write(hidden.join(file), "").unwrap();
            File::open(hidden)
                .unwrap()
                .set_modified(std::time::SystemTime::now() - age * UNLOCKED_FOR)
                .unwrap();
        }
        staging.clear_abandoned();
        drop(staging);
        assert_eq!(
            remains(&folder),
            [".forchup-2-a ", ".forchup-3-a ", ".forchup-my-notes ", "a old", "b old"]
        );
    }
}
