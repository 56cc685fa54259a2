//! A simulator's EGRID and INIT as a model in themselves.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::contents::Contents;
use super::edits::Edit;
use super::egrid::{self, Ends};
use super::names::{self, MULTIPLIERS, TRANSMISSIBILITIES};
use super::pairs::Action;
use crate::deck::binary::ArrayFile;
use crate::deck::options::DeckOptions;
use crate::deck::syntax::keywords::among;
use crate::deck::syntax::place::Place;
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::rock::Region;
use crate::support::error::{Error, ErrorKind, Result, number};
use crate::support::memory;

const GRID: [&str; 2] = ["EGRID", "FEGRID"];
const INIT: [&str; 2] = ["INIT", "FINIT"];

fn has_extension(path: &Path, extensions: [&str; 2]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|known| found.eq_ignore_ascii_case(known)))
}

/// Whether a binary file's first array has this name.
fn starts_with(path: &Path, name: &[u8; 8]) -> bool {
    let mut start = [0; 24];
    // A pipe can be read only once.
    path.is_file()
        && std::fs::File::open(path).is_ok_and(|mut file| file.read_exact(&mut start).is_ok())
        && start[..4].contains(&0)
        && start[4..12] == *name
}

/// Whether a file is an EGRID or an INIT, by its name or its first array.
pub(crate) fn is_simulator_output(path: &Path) -> bool {
    has_extension(path, GRID)
        || has_extension(path, INIT)
        || starts_with(path, b"FILEHEAD")
        || starts_with(path, b"INTEHEAD")
}

/// The file of the same name with one of two extensions, in either case.
fn beside(path: &Path, mut extensions: [&str; 2]) -> Option<PathBuf> {
    if has_extension(path, [GRID[1], INIT[1]]) {
        extensions.reverse();
    }
    let spellings = extensions.into_iter().flat_map(|upper| [upper.to_owned(), upper.to_ascii_lowercase()]);
    spellings.map(|extension| path.with_extension(extension)).find(|path| path.exists())
}

/// Reads the EGRID and the INIT, of which `path` is one. Gives what they say, and the files.
pub(crate) fn read_simulator_output(
    path: &Path,
    options: &DeckOptions,
    warnings: &mut Warnings,
) -> Result<(Contents, Vec<PathBuf>)> {
    let (mut contents, mut files, mut grid) =
        (Contents::new(options)?, vec![path.to_owned()], ArrayFile::open(path)?);
    let init = if has_extension(path, INIT) || starts_with(path, b"INTEHEAD") {
        let Some(other) = beside(path, GRID) else {
            // A fault of the file itself is the more useful message.
            while grid.next()?.is_some() {}
            let (path, other) = (&grid.place.file, path.with_extension(GRID[0]));
            let message = format!("{path}: an INIT file has no geometry, and {} is missing", other.display());
            return Err(Error::new(ErrorKind::Io, message));
        };
        files.push(other);
        Some(std::mem::replace(&mut grid, ArrayFile::open(&files[1])?))
    } else {
        files.extend(beside(path, INIT));
        files.get(1).map(|init| ArrayFile::open(init)).transpose()?
    };
    let ends = egrid::read(&mut grid, &mut contents, options, warnings)?;
    contents.grid_units = contents.pillar_units;
    match init {
        Some(file) => Init { file, ends, active: Vec::new() }.read(&mut contents, options, warnings)?,
        None => {
            contents.may_lack_permeability = true;
            let message = "there is no INIT file of the same name, which would give the rock";
            warnings.add("INIT", &grid.place, message);
        }
    }
    Ok((contents, files))
}

struct Init {
    file: ArrayFile,
    ends: Ends,
    /// The cells that its arrays are for.
    active: Vec<usize>,
}

impl Init {
    fn read(mut self, contents: &mut Contents, options: &DeckOptions, warnings: &mut Warnings) -> Result<()> {
        let whole = contents.arrays(&self.file.place)?.whole;
        let count = self.header(contents, options)?;
        let flags = contents.arrays(&self.file.place)?.values("ACTNUM");
        self.active = memory::gathered((0..whole.len()).filter(|&cell| flags(cell) != 0.0))?;
        drop(flags);
        let beta = options.beta_keyword.as_ref().map(|name| name.trim().to_ascii_uppercase());
        let (mut seen, mut vertical, mut further) = (Vec::new(), Vec::new(), None);
        let mut is_local = false;
        while let Some(name) = self.file.next()? {
            is_local = name == "LGR" || (is_local && name != "LGRSGONE");
            // PORV has the others in it.
            let is_rock = names::shapes_grid(&name)
                && !names::is_geometry(&name)
                && !among("MULTPV MINPVV ACTNUM", &name);
            let is_wanted = is_rock
                || (names::is_region(&name) && names::is_cell_array(&name) && name != "ACTNUM")
                || beta.as_ref().is_some_and(|beta| name.starts_with(beta));
            self.ends.read(&name, &mut self.file, whole)?;
            if name == "TRANNNC" && further.is_none() {
                further = Some((self.file.numbers()?, self.file.place.clone()));
            } else if is_wanted && !is_local && !seen.contains(&name) {
                let values = self.cell_array(&name, whole, count)?;
                if name == "TRANZ" {
                    vertical = memory::copied(&values)?;
                }
                contents.offer(Edit::values(&name, whole, Runs::of(values), &self.file.place), warnings)?;
                memory::push(&mut seen, name)?;
            }
        }
        self.file.place.keyword = "".into();
        let has = |name: &str| seen.iter().any(|seen| seen == name);
        if !has("PORV") {
            return Err(self.file.truncated("it has no PORV"));
        }
        if !has("PERMX") && !contents.may_lack_permeability {
            return Err(self
                .file
                .place
                .error("PERMX is missing: the file is truncated, or was written without it"));
        }
        if !TRANSMISSIBILITIES.into_iter().any(has) {
            let message =
                "the file has no transmissibilities, and may be truncated; those of the rock were taken";
            warnings.add("TRANX", &self.file.place, message);
            return Ok(());
        }
        if let Some(name) = TRANSMISSIBILITIES.into_iter().find(|name| !has(name)) {
            return Err(self.file.truncated(format_args!("it has no {name}")));
        }
        // The transmissibilities have the multipliers in them.
        let is_multiplier = |edit: &Edit| MULTIPLIERS.as_flattened().contains(&&edit.target[..]);
        contents.waiting.for_geometry.retain(|edit| !is_multiplier(edit));
        contents.is_network_given = true;
        self.join(contents, whole, &vertical, further)
    }

    /// Reads INTEHEAD, and gives its number of active cells.
    fn header(&mut self, contents: &mut Contents, options: &DeckOptions) -> Result<usize> {
        if self.file.next()?.as_deref() != Some("INTEHEAD") {
            return Err(self
                .file
                .place
                .error("the file does not start with INTEHEAD, so it is no INIT file"));
        }
        let (item, place) = (self.file.items()?, &self.file.place);
        let units = match item(2) {
            1.0 | 4.0 => Units::Metric,
            2.0 => Units::Field,
            3.0 => Units::Lab,
            other => {
                return Err(
                    place.error(format!("the unit system is {}; it must be from 1 to 4", number(other)))
                );
            }
        };
        contents.set_units(units, options, place)?;
        let cells = egrid::dimensions([8, 9, 10].map(&item), &self.file)?;
        let other = |error: Error| {
            Error::new(error.kind(), format!("{error}; the INIT and the EGRID are of different grids"))
        };
        contents.set_cells(cells, options, place).map_err(other)?;
        Ok(item(11) as usize)
    }

    /// The array at hand, with a value for every cell. `count` cells are active.
    fn cell_array(&mut self, name: &str, whole: Region, count: usize) -> Result<Vec<f64>> {
        if self.file.count == whole.len() {
            let values = self.file.numbers()?;
            // An EGRID from before the run lacks the cells that the simulator removed.
            if name == "PORV" && self.active.len() != count {
                self.active.retain(|&cell| values[cell] > 0.0);
            }
            return Ok(values);
        }
        let given = self.file.counted(self.active.len(), "one for each active cell of the EGRID")?;
        let mut values =
            memory::filled(f64::NAN, whole.len()).map_err(|error| error.within(&self.file.place))?;
        self.active.iter().zip(given).for_each(|(&cell, value)| values[cell] = value);
        Ok(values)
    }

    /// Adds the connections of TRANNNC, and those that TRANZ has across inactive cells.
    fn join(
        self,
        contents: &mut Contents,
        whole: Region,
        vertical: &[f64],
        further: Option<(Vec<f64>, Place)>,
    ) -> Result<()> {
        let (pairs, layer) = (&mut contents.pairs, whole.strides()[2]);
        let [first, second] = self.ends.0.map(Option::unwrap_or_default);
        let (values, place) = further.unwrap_or((Vec::new(), self.file.place));
        if first.len() != values.len() || second.len() != values.len() {
            let counts = format!(
                "NNC1 has {} values, NNC2 {} and TRANNNC {}",
                first.len(),
                second.len(),
                values.len()
            );
            return Err(
                place.error(format!("{counts}; a file is truncated, or the two are of different runs"))
            );
        }
        for (index, &value) in values.iter().enumerate() {
            let cells = [first[index] as usize, second[index] as usize];
            if !(value >= 0.0 && value.is_finite()) || cells[0] == cells[1] {
                let fault =
                    if cells[0] == cells[1] { "joins a cell to itself" } else { "is negative or not finite" };
                return Err(place.error(format!("connection {} {fault}", index + 1)));
            }
            pairs.push(cells, Action::Add, value, &place)?;
        }
        let is_active = |cell: &usize| self.active.binary_search(cell).is_ok();
        for &above in self.active.iter().filter(|&&cell| vertical[cell] > 0.0 && vertical[cell].is_finite()) {
            if let Some(below) = (above + layer..whole.len())
                .step_by(layer)
                .find(is_active)
                .filter(|&below| below > above + layer)
            {
                pairs.push([above, below], Action::Add, vertical[above], &place)?;
            }
        }
        // OPM Flow writes a pair's whole transmissibility once for each of its sources.
        pairs.sort()?;
        pairs.0.dedup_by(|a, b| a.cells == b.cells && a.value == b.value);
        Ok(())
    }
}
