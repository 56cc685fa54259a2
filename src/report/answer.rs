//! What a job has to say, for people and for programs, and the files that it has made.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use super::html::{Summary, Table};
use crate::deck::coarse::{File, in_memory};
use crate::deck::write::printable;
use crate::support::error::Result;
use crate::support::staging::{Staging, create};

/// What one of the commands has to say, and its files, which are not yet written.
#[derive(Clone, Default)]
pub struct Report {
    pub(crate) verdict: Vec<String>,
    /// Labelled lines, in units that engineers read.
    pub(crate) rows: Vec<(String, String)>,
    /// Text that follows them.
    appendix: Vec<String>,
    /// The same facts for `--json`, in SI.
    pub(crate) facts: Map<String, Value>,
    pub(crate) warnings: Vec<String>,
    pub(crate) files: Vec<File>,
    /// Every file that a job of its kind may make, and those that it read.
    pub(crate) names: &'static [&'static str],
    pub(crate) inputs: Vec<PathBuf>,
}

impl std::fmt::Debug for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Report").field("verdict", &self.verdict).finish_non_exhaustive()
    }
}

impl Report {
    /// In plain words: the error to expect, the worst wells, and what to try if it is large.
    pub fn verdict(&self) -> &[String] {
        &self.verdict
    }

    /// What was assumed, changed or left out.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What the command prints, in the deck's units.
    pub fn text(&self) -> String {
        let width = self.rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
        let rows = self.rows.iter().map(|(label, text)| format!("{label:width$}  {}", text.trim_end()));
        let gap = (!self.verdict.is_empty()).then(String::new);
        let lines = self.verdict.iter().cloned().chain(gap).chain(rows).chain(self.appendix.iter().cloned());
        lines.map(|line| printable(&line) + "\n").collect()
    }

    /// What the command prints with `--json`, in SI units.
    pub fn json(&self) -> String {
        format!("{:#}", self.clone_facts())
    }

    pub(crate) fn clone_facts(&self) -> Value {
        let mut facts = self.facts.clone();
        facts.extend(
            (!self.verdict.is_empty()).then(|| ("verdict".to_owned(), self.verdict.join(" ").into())),
        );
        facts.insert("warnings".to_owned(), self.warnings.clone().into());
        Value::Object(facts)
    }

    /// Writes the files and returns their paths. The folder is made if need be. The files of an earlier job of the same
    /// kind there are replaced all together, or, if the call fails, not at all. A file that the deck was read from is
    /// never replaced.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
        let folder = folder.as_ref();
        Staging::check(folder, self.names, &self.inputs)?;
        let mut staging = Staging::new(folder)?;
        self.stage(&staging.new_files(), folder)?;
        self.replace(&mut staging, folder)
    }

    /// Writes the files aside.
    pub(crate) fn stage(&self, aside: &Path, folder: &Path) -> Result<()> {
        self.files.iter().try_for_each(|(name, bytes)| {
            create(&aside.join(name), &folder.join(name), |out| out.write_all(bytes))
        })
    }

    /// Moves them into place.
    pub(crate) fn replace(&self, staging: &mut Staging, folder: &Path) -> Result<Vec<PathBuf>> {
        let written: Vec<&str> = self.files.iter().map(|file| file.0).collect();
        staging.replace(self.names, &written)?;
        Ok(written.iter().map(|name| folder.join(name)).collect())
    }

    pub(crate) fn add(
        &mut self,
        name: &'static str,
        write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>,
    ) -> Result<()> {
        self.files.push((name, in_memory(|out| write(out))?.0));
        Ok(())
    }

    pub(crate) fn row(&mut self, label: impl Into<String>, text: impl Into<String>) {
        self.rows.push((label.into(), text.into()));
    }

    pub(crate) fn fact(&mut self, name: &str, value: impl Into<Value>) {
        self.facts.insert(name.to_owned(), value.into());
    }

    /// What a report repeats.
    pub(crate) fn summary(&self) -> Summary<'_> {
        Summary { verdict: &self.verdict, rows: &self.rows, warnings: &self.warnings }
    }

    /// Adds a table after the rows.
    pub(crate) fn table(&mut self, Table { headings, rows }: &Table) {
        let lines = || [headings].into_iter().chain(rows);
        let width = |column: usize| lines().map(|line| line[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..headings.len()).map(width).collect();
        self.appendix.push(String::new());
        for line in lines() {
            let cells = line.iter().enumerate().map(|(column, cell)| format!("{cell:>0$}", widths[column]));
            self.appendix.push(cells.collect::<Vec<_>>().join("   "));
        }
    }

    /// Adds the files that were written.
    pub(crate) fn list(&mut self, paths: &[PathBuf]) {
        let paths: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
        for (index, path) in paths.iter().enumerate() {
            self.row(if index == 0 { "Written" } else { "" }, path);
        }
        self.fact("files", paths);
    }

    /// Adds those of the warnings that are new.
    pub(crate) fn warn(&mut self, warnings: &[String]) {
        for warning in warnings {
            if !self.warnings.contains(warning) {
                self.warnings.push(warning.clone());
            }
        }
    }
}
