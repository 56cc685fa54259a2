//! GDFILE and IMPORT: the binary files that a deck names.

use super::egrid;
use super::reader::GridReader;
use crate::deck::binary::ArrayFile;
use crate::deck::syntax::keywords;
use crate::deck::syntax::runs::Runs;
use crate::support::error::Result;

impl GridReader<'_> {
    /// Takes the geometry from an EGRID file, and the active cells unless an ACTNUM follows.
    pub(super) fn grid_file(&mut self) -> Result<()> {
        let mut file = ArrayFile::open(&self.input.named_file(&[".EGRID", ".FEGRID"])?)?;
        egrid::read(&mut file, self.contents, self.options, self.warnings).map(drop)
    }

    /// Takes each array of a file as if it stood here.
    pub(super) fn import(&mut self) -> Result<()> {
        let mut file = ArrayFile::open(&self.input.named_file(&[])?)?;
        while let Some(name) = file.next()? {
            if self.keeps(&name) {
                self.contents.arrays(&file.place)?;
                let (region, what) = self.current_box()?;
                let values = if file.count > region.len() {
                    file.counted(region.len(), what)?
                } else {
                    file.numbers()?
                };
                self.set_array(&name, Runs::of(values), &file.place)?;
            } else if name == "SPECGRID" || name == "DIMENS" {
                let cells = egrid::dimensions([0, 1, 2].map(file.items()?), &file)?;
                self.contents.set_cells(cells, self.options, &file.place)?;
            } else if !(keywords::among("FILEHEAD GRIDHEAD GDORIENT ENDGRID ECHO NOECHO", &name)
                || (self.section.is_strict() && egrid::read_geometry(&name, &mut file, self.contents)?))
            {
                let effect = keywords::effect(&name).unwrap_or("is not an array that can be imported here");
                self.warnings.not_honoured(&name, &file.place, effect);
            }
        }
        Ok(())
    }
}
