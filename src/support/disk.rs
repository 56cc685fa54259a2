//! Writing a file so that a reader, or a crash, finds the old content or the new and never a part.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::support::error::{Error, ErrorKind, Result};

/// Replaces the file with what `write` writes, or leaves it as it was.
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    replace(path, write).map_err(|error| {
        Error::new(ErrorKind::Io, format!("{}: cannot write the file: {error}", path.display()))
    })
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if let Some(existing) = &existing {
        // Renaming would also replace a file that is protected against writing.
        let file = File::options().write(true).open(path)?;
        // A device or a pipe must stay what it is.
        if !existing.is_file() {
            return fill(&file, write);
        }
    }
    let target = behind_links(path)?;
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let (file, mut draft) = Draft::create(folder)?;
    if let Some(existing) = existing {
        // Some file systems have no permissions to keep.
        let _ = file.set_permissions(existing.permissions());
    }
    fill(&file, write)?;
    file.sync_all()?;
    drop(file);
    rename(&draft.path, &target)?;
    draft.renamed = true;
    // The file is in place. Not every system can also flush its folder.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Renames a file, in place of any that has the name. On Windows a virus scanner or an indexer holds a new file for a
/// moment, so a refusal there is tried again for a while.
pub(crate) fn rename(from: impl AsRef<Path>, to: impl AsRef<Path>) -> io::Result<()> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    for milliseconds in [10, 30, 100, 300].into_iter().filter(|_| cfg!(windows)) {
        match fs::rename(&from, &to) {
            Err(error) if matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION)) => {
                std::thread::sleep(std::time::Duration::from_millis(milliseconds));
            }
            outcome => return outcome,
        }
    }
    fs::rename(from, to)
}

fn fill(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffered = BufWriter::new(file);
    write(&mut buffered)?;
    buffered.flush()
}

/// Where symbolic links lead, even if no file is there yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..40 {
        let Ok(link) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(link);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// A file beside the target, which is removed unless it became the target.
struct Draft {
    path: PathBuf,
    renamed: bool,
}

impl Draft {
    fn create(folder: &Path) -> io::Result<(File, Self)> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        loop {
            let path =
                folder.join(format!(".forchup-{}-{}.tmp", std::process::id(), NEXT.fetch_add(1, Relaxed)));
            match File::create_new(&path) {
                // Another machine on the same file system may have our process number.
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                created => return created.map(|file| (file, Self { path, renamed: false })),
            }
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if !self.renamed {
            let _ = fs::remove_file(&self.path);
        }
    }
}
