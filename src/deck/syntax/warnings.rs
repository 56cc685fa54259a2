//! The reader's warnings: one for each subject, however often it comes up.

use std::fmt::Display;

use super::shape::nearest;

/// The most unknown keywords that are named. A file that is not a deck has no end of them.
const MAX_UNKNOWN: usize = 50;

#[derive(Clone, Default)]
pub(crate) struct Warnings {
    /// Each subject, its first message, and how many more there were.
    entries: Vec<(String, String, usize)>,
    unknown: usize,
    /// The keywords that were passed over with a warning.
    pub skipped: Vec<String>,
}

impl Warnings {
    fn repeated(&mut self, subject: &str) -> bool {
        self.entries.iter_mut().find(|entry| entry.0 == subject).map(|entry| entry.2 += 1).is_some()
    }

    pub(crate) fn add(&mut self, subject: &str, place: impl Display, message: impl Display) {
        if !self.repeated(subject) {
            self.entries.push((subject.to_owned(), format!("{place}: {message}"), 0));
        }
    }

    /// Notes a keyword that would change the flow.
    pub(crate) fn not_honoured(&mut self, name: &str, place: impl Display, effect: &str) {
        if !self.repeated(name) {
            self.skipped.push(name.to_owned());
            self.add(name, place, format_args!("not honoured: {name} {effect}"));
        }
    }

    pub(crate) fn unknown(&mut self, name: &str, place: impl Display) {
        if self.repeated(name) {
            return;
        }
        self.unknown += 1;
        if self.unknown > MAX_UNKNOWN {
            return self.add("unknown keywords", place, "further unknown keywords were skipped");
        }
        self.skipped.push(name.to_owned());
        let hint = nearest(name).map_or(String::new(), |near| format!("; is {near} meant?"));
        self.add(name, place, format_args!("not honoured: the reader does not know {name}{hint}"));
    }

    pub(crate) fn into_messages(self) -> Vec<String> {
        let message = |(_, text, more): (String, String, usize)| match more {
            0 => text,
            _ => format!("{text} (and {more} more like it)"),
        };
        self.entries.into_iter().map(message).collect()
    }
}
