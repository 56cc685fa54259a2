//! The summary files of a simulator's run: SMSPEC, with UNSMRY or a file for each step, binary or formatted.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::binary::ArrayFile;
use crate::support::error::{Result, fail};
use crate::support::map::SmallMap;
use crate::support::memory;

pub(crate) struct Vector {
    pub unit: String,
    /// At the end of each report step.
    pub values: Vec<f64>,
}

/// The vectors of the field and of its wells, by keyword and well. The field's have no well.
pub(crate) struct Summary(pub BTreeMap<(String, String), Vector>);

fn sibling(path: &Path, extension: &str) -> Option<PathBuf> {
    [extension.to_owned(), extension.to_lowercase()]
        .into_iter()
        .map(|own| path.with_extension(own))
        .find(|path| path.is_file())
}

impl Summary {
    /// From any file of the run, or the name that they share.
    pub(crate) fn read(path: &Path) -> Result<Self> {
        let mut bare = path.as_os_str().to_owned();
        bare.push(".SMSPEC");
        let found = [Path::new(&bare), path]
            .into_iter()
            .find_map(|path| sibling(path, "SMSPEC").or_else(|| sibling(path, "FSMSPEC")));
        let Some(path) = found else { fail!(Io, "cannot read {}: it has no SMSPEC file", path.display()) };
        let (mut file, mut lists) = (ArrayFile::open(&path)?, SmallMap::default());
        while let Some(name) = file.next()? {
            if ["KEYWORDS", "WGNAMES", "NAMES", "UNITS"].contains(&&name[..]) {
                lists.insert(name.replace("WG", ""), file.names()?);
            }
        }
        let [Some(keywords), Some(names), Some(units)] =
            ["KEYWORDS", "NAMES", "UNITS"].map(|name| lists.get(name))
        else {
            fail!(
                Format,
                "{}: KEYWORDS, WGNAMES or UNITS is missing, so it is no SMSPEC file",
                path.display()
            )
        };
        if names.len() != keywords.len() || units.len() != keywords.len() {
            fail!(
                Format,
                "{}: the file is damaged: KEYWORDS, WGNAMES and UNITS differ in length",
                path.display()
            );
        }
        let is_kept = |&at: &usize| keywords[at].starts_with(['F', 'W']) || keywords[at] == "TIME";
        let mut kept = memory::gathered((0..keywords.len()).filter(is_kept).map(|at| (at, Vec::new())))?;

        let mut files: Vec<PathBuf> =
            sibling(&path, "UNSMRY").or_else(|| sibling(&path, "FUNSMRY")).into_iter().collect();
        if files.is_empty() {
            let step = |step: usize| {
                sibling(&path, &format!("S{step:04}")).or_else(|| sibling(&path, &format!("A{step:04}")))
            };
            files.extend(step(0).into_iter().chain((1..10_000).map_while(step)));
        }
        for path in &files {
            let (mut file, mut is_new_step) = (ArrayFile::open(path)?, true);
            while let Some(name) = file.next()? {
                is_new_step |= name == "SEQHDR";
                if name == "PARAMS" {
                    let row = file.counted(keywords.len(), "one for each vector of the SMSPEC file")?;
                    for (at, values) in &mut kept {
                        values.truncate(values.len() - usize::from(!is_new_step));
                        memory::push(values, row[*at])?;
                    }
                    is_new_step = false;
                }
            }
        }
        let vectors = kept.into_iter().map(|(at, values)| {
            let well = if keywords[at].starts_with('W') { names[at].clone() } else { String::new() };
            ((keywords[at].clone(), well), Vector { unit: units[at].clone(), values })
        });
        let summary = Self(vectors.collect());
        if summary.get("TIME", "").is_none_or(|time| time.values.is_empty()) {
            fail!(Format, "{}: the run has no results; its UNSMRY file is missing or empty", path.display());
        }
        Ok(summary)
    }

    pub(crate) fn get(&self, keyword: &str, well: &str) -> Option<&Vector> {
        self.0.get(&(keyword.to_owned(), well.to_owned()))
    }
}
