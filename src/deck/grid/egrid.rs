//! An EGRID file: corner points, active cells, and which cells are joined.

use super::contents::{Contents, LENGTHS, NOT_RADIAL};
use super::edits::Edit;
use crate::deck::binary::ArrayFile;
use crate::deck::options::DeckOptions;
use crate::deck::syntax::runs::Runs;
use crate::deck::syntax::warnings::Warnings;
use crate::rock::{Pillars, Region};
use crate::support::error::{Result, number};

/// NNC1 and NNC2: the two cells of each connection of non-neighbours, counted from 0.
#[derive(Default)]
pub(super) struct Ends(pub [Option<Vec<f64>>; 2]);

impl Ends {
    /// Reads the array at hand if it is one of the two, and the first of its name. Later ones are of local grids.
    pub(super) fn read(&mut self, name: &str, file: &mut ArrayFile, whole: Region) -> Result<()> {
        let end = ["NNC1", "NNC2"].iter().position(|&known| known == name);
        let Some(end) = end.filter(|&end| self.0[end].is_none()) else { return Ok(()) };
        let mut cells = file.numbers()?;
        let is_missing = |cell: &f64| !(1.0..=whole.len() as f64).contains(cell) || cell.fract() != 0.0;
        if let Some(bad) = cells.iter().position(is_missing) {
            return Err(file.place.error(format!(
                "connection {} leads to cell {}, which is missing; the grid has the cells 1 to {}",
                bad + 1,
                number(cells[bad]),
                whole.len()
            )));
        }
        cells.iter_mut().for_each(|cell| *cell -= 1.0);
        self.0[end] = Some(cells);
        Ok(())
    }
}

/// The dimensions in three items of a header.
pub(super) fn dimensions(items: [f64; 3], file: &ArrayFile) -> Result<[usize; 3]> {
    if items.iter().any(|&count| count < 1.0) {
        let [nx, ny, nz] = items.map(number);
        return Err(file
            .place
            .error(format!("the grid has {nx} x {ny} x {nz} cells; each count must be 1 or more")));
    }
    Ok(items.map(|count| count as usize))
}

/// Reads the array at hand if it is COORD, ZCORN, or one that places them, and tells whether it is.
pub(super) fn read_geometry(name: &str, file: &mut ArrayFile, contents: &mut Contents) -> Result<bool> {
    let length =
        |words: &[String]| LENGTHS.iter().find(|known| words.first().is_some_and(|word| word == known.0));
    match name {
        "COORD" | "ZCORN" => {
            let which = usize::from(name == "ZCORN");
            let count = Pillars::counts(contents.arrays(&file.place)?.whole.size)[which];
            let values = file.counted(count, ["6 for each pillar", "8 for each cell"][which])?;
            contents.pillars[which] = Some((Runs::of(values), file.place.clone()));
        }
        "GRIDUNIT" => {
            let words = file.words()?;
            let unknown = || {
                file.place.error(format!("the unit is '{}'; it must be METRES, FEET or CM", words.concat()))
            };
            contents.pillar_units = Some(length(&words).ok_or_else(unknown)?.1);
            contents.map.coordinates_on_map = words.get(1).is_some_and(|word| word == "MAP");
        }
        "MAPUNITS" => contents.map.units = length(&file.words()?).map(|known| known.1.length_name()),
        "MAPAXES" => {
            let axes = file.counted(6, "two for each of three points")?;
            contents.map.axes =
                axes.try_into().ok().filter(|axes: &[f64; 6]| axes.iter().all(|x| x.is_finite()));
        }
        _ => return Ok(false),
    }
    Ok(true)
}

pub(super) fn read(
    file: &mut ArrayFile,
    contents: &mut Contents,
    options: &DeckOptions,
    warnings: &mut Warnings,
) -> Result<Ends> {
    let (mut ends, mut whole, mut is_over, mut is_local) = (Ends::default(), None, false, false);
    contents.pillars = [None, None];
    while let Some(name) = file.next()? {
        let refused = |message: &str| Err(file.place.error(message));
        match (&name[..], whole) {
            ("LGR", _) => {
                let effect =
                    "opens a local grid, and those are not supported: its host cells are read as they are";
                warnings.not_honoured("LGR", &file.place, effect);
            }
            ("NNCHEAD", _) => is_local = file.items()?(1) != 0.0,
            (_, Some(whole)) if is_over && !is_local => ends.read(&name, file, whole)?,
            _ if is_over => {}
            ("DIMENS" | "CORNERS", None) => {
                return refused(
                    "the file is a GRID file, which is not supported; have an EGRID file written",
                );
            }
            ("FILEHEAD", _) if file.count > 5 => {
                if file.items()?(5) != 0.0 {
                    return Err(file.place.error("the grid has dual porosity, which is not supported"));
                }
            }
            ("GRIDHEAD", None) => {
                let item = file.items()?;
                let refusals = [
                    (item(0) == 2.0, "the grid is unstructured, which is not supported"),
                    (item(24) > 1.0, "a grid of several reservoirs is not supported"),
                    (item(26) > 0.0, NOT_RADIAL),
                ];
                if let Some((_, message)) = refusals.into_iter().find(|refusal| refusal.0) {
                    return Err(file.place.error(message));
                }
                let cells = dimensions([1, 2, 3].map(item), file)?;
                contents.set_cells(cells, options, &file.place)?;
                whole = Some(Region::whole(cells));
            }
            ("COORD" | "ZCORN" | "ACTNUM", None) => return refused("no GRIDHEAD comes before this"),
            ("ACTNUM", Some(whole)) => {
                let flags = Runs::of(file.counted(whole.len(), "one for each cell")?);
                contents.offer(Edit::values("ACTNUM", whole, flags, &file.place), warnings)?;
            }
            ("CORSNUM", _) => warnings.not_honoured("CORSNUM", &file.place, "merges cells"),
            ("ENDGRID", _) => is_over = true,
            _ => drop(read_geometry(&name, file, contents)?),
        }
    }
    file.place.keyword = "".into();
    let parts = [whole.is_some(), contents.pillars[0].is_some(), contents.pillars[1].is_some(), is_over];
    match parts.into_iter().zip(["GRIDHEAD", "COORD", "ZCORN", "ENDGRID"]).find(|part| !part.0) {
        Some((_, name)) => {
            Err(file.place.error(format!("{name} is missing: the file is truncated, or is no EGRID file")))
        }
        None => Ok(ends),
    }
}
