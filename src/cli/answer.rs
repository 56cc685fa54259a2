//! What a command has to say, for people and for programs.

use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::{Map, Value};

use crate::deck::write::printable;
use crate::report::{Summary, Table};

#[derive(Default)]
pub(super) struct Answer {
    /// What comes first, in plain words.
    pub verdict: Vec<String>,
    /// Labelled lines, in units that engineers read.
    rows: Vec<(String, String)>,
    /// Text that follows them.
    appendix: Vec<String>,
    /// The same facts for `--json`, in SI.
    pub facts: Map<String, Value>,
    pub warnings: Vec<String>,
}

impl Answer {
    pub(super) fn row(&mut self, label: impl Into<String>, text: impl Into<String>) {
        self.rows.push((label.into(), text.into()));
    }

    pub(super) fn fact(&mut self, name: &str, value: impl Into<Value>) {
        self.facts.insert(name.to_owned(), value.into());
    }

    /// What a report repeats.
    pub(super) fn summary(&self) -> Summary<'_> {
        Summary { verdict: &self.verdict, rows: &self.rows, warnings: &self.warnings }
    }

    /// Adds a table after the rows.
    pub(super) fn table(&mut self, Table { headings, rows }: &Table) {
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
    pub(super) fn files(&mut self, paths: &[PathBuf]) {
        let paths: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
        for (index, path) in paths.iter().enumerate() {
            self.row(if index == 0 { "Written" } else { "" }, path);
        }
        self.fact("files", paths);
    }

    /// Adds those of the warnings that are new.
    pub(super) fn warn(&mut self, warnings: &[String]) {
        for warning in warnings {
            if !self.warnings.contains(warning) {
                self.warnings.push(warning.clone());
            }
        }
    }

    pub(super) fn print(mut self, json: bool) -> io::Result<()> {
        for warning in &self.warnings {
            // A closed standard error must not cost the result.
            let _ = writeln!(io::stderr(), "warning: {}", printable(warning));
        }
        let mut out = io::stdout().lock();
        if json {
            if !self.verdict.is_empty() {
                self.fact("verdict", self.verdict.join(" "));
            }
            self.fact("warnings", self.warnings.clone());
            return writeln!(out, "{:#}", Value::Object(self.facts));
        }
        for (number, line) in self.verdict.iter().enumerate() {
            writeln!(out, "{}{}", printable(line), if number + 1 == self.verdict.len() { "\n" } else { "" })?;
        }
        let width = self.rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
        for (label, text) in &self.rows {
            writeln!(out, "{:width$}  {}", printable(label), printable(text.trim_end()))?;
        }
        self.appendix.iter().try_for_each(|line| writeln!(out, "{}", printable(line)))
    }
}
