//! Numerical aquifers: AQUNUM and AQUCON.
//!
//! An aquifer is a row of cells that are taken out of the grid. Each stores its area times its length
//! times its porosity, and has the half transmissibility 2 k area / length. Its rock is made tight, so
//! only the aquifer's own connections reach it.

use super::arrays::Arrays;
use super::faults::{Face, face};
use super::geometry::Geometry;
use super::names::{PERMEABILITIES, in_edit};
use super::pairs::{Action, Pairs};
use super::properties::Properties;
use super::rock::{Cells, box_in, cell_in, value};
use crate::deck::syntax::place::{Place, cell_text};
use crate::deck::syntax::record::Record;
use crate::deck::syntax::warnings::Warnings;
use crate::deck::units::Units;
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::map::SmallMap;
use crate::support::memory;

/// A record of AQUNUM, in the deck's units.
struct AquiferCell {
    aquifer: usize,
    cell: usize,
    area: f64,
    length: f64,
    porosity: Option<f64>,
    permeability: f64,
    /// What it gives of DEPTH, PRESSURE, PVTNUM and SATNUM.
    others: [Option<f64>; 4],
    place: Place,
}

/// A record of AQUCON.
struct Faces {
    aquifer: usize,
    cells: Region,
    face: Face,
    multiplier: f64,
    /// Whether the aquifer's half has the face's area, and not its own.
    has_face_area: bool,
    /// Whether a face that has an active cell behind it counts too.
    inner: bool,
    place: Place,
}

#[derive(Default)]
pub(super) struct Aquifers {
    cells: Vec<AquiferCell>,
    /// The place of each cell of the grid among those.
    index: SmallMap<usize, usize>,
    faces: Vec<Faces>,
}

const MAX_NUMBER: usize = i32::MAX as usize;

impl Aquifers {
    pub(super) fn add_cell(&mut self, record: &Record, whole: Region) -> Result<()> {
        let positive = |item| {
            record.number(item)?.filter(|size| *size > 0.0).ok_or_else(|| record.refuse(item, "above zero"))
        };
        let new = AquiferCell {
            aquifer: record.required_index(0, MAX_NUMBER)?,
            cell: cell_in(record, 1, whole)?,
            area: positive(4)?,
            length: positive(5)?,
            porosity: record.not_negative(6)?,
            permeability: record.not_negative(7)?.ok_or_else(|| record.refuse(7, "a number"))?,
            others: [record.number(8)?, record.number(9)?, record.number(10)?, record.number(11)?],
            place: record.place.clone(),
        };
        let index = *self.index.entry(new.cell, self.cells.len());
        match self.cells.get_mut(index) {
            Some(earlier) => *earlier = new,
            None => memory::push(&mut self.cells, new)?,
        }
        Ok(())
    }

    pub(super) fn add_faces(&mut self, record: &Record, whole: Region) -> Result<()> {
        let faces = Faces {
            aquifer: record.required_index(0, MAX_NUMBER)?,
            cells: box_in(record, 1, whole)?,
            face: face(record, 7)?,
            multiplier: record.not_negative(8)?.unwrap_or(1.0),
            has_face_area: record.choice(9, &[("0", false), ("1", true)], Some(false))?,
            inner: record.choice(
                10,
                &[("NO", false), ("YES", true), ("N", false), ("Y", true)],
                Some(false),
            )?,
            place: record.place.clone(),
        };
        memory::push(&mut self.faces, faces)
    }

    pub(super) fn holds(&self, cell: usize) -> bool {
        self.index.contains_key(&cell)
    }

    /// Where the first aquifer is defined.
    pub(super) fn place(&self) -> Option<&Place> {
        self.cells.first().map(|cell| &cell.place)
    }

    /// Gives the aquifers' cells their values. PORV and DEPTH must have been started.
    pub(super) fn take_cells(
        &self,
        arrays: &mut Arrays,
        geometry: &mut Geometry,
        units: Units,
    ) -> Result<()> {
        let count = arrays.whole.len();
        for own in &self.cells {
            let porosity = own.porosity.unwrap_or_else(|| arrays.values("PORO")(own.cell));
            if !(porosity > 0.0 && porosity <= 1.0) {
                let cell = cell_text(arrays.whole.position(own.cell));
                return Err(own
                    .place
                    .error(format!("the aquifer's {cell} needs a porosity above 0 and up to 1")));
            }
            let bulk = own.area * own.length * units.length().powi(3);
            if let Some(shapes) =
                geometry.shapes.as_mut().filter(|shapes| shapes.cells[own.cell].volume == 0.0)
            {
                shapes.cells[own.cell].volume = bulk;
            }
            let mut set = |name: &str, new: Option<f64>, must: bool| -> Result<()> {
                if let Some(new) = new.filter(|_| must || arrays.get(name).is_some()) {
                    let place = arrays.get(name).map_or(&own.place, |column| &column.place).clone();
                    arrays.column(name, &place).spread(count)?[own.cell] = new;
                }
                Ok(())
            };
            let rock = [("ACTNUM", 1.0), ("PORO", porosity), ("NTG", 1.0), (&in_edit("MULTPV"), 1.0)];
            for (name, new) in rock.into_iter().chain(PERMEABILITIES.map(|name| (name, 0.0))) {
                set(name, Some(new), false)?;
            }
            set("PORV", Some(bulk * porosity / units.volume()), true)?;
            for (name, new) in ["DEPTH", "PRESSURE", "PVTNUM", "SATNUM"].into_iter().zip(own.others) {
                set(name, new, name != "PRESSURE")?;
            }
        }
        Ok(())
    }

    /// Adds the connections within each aquifer, and those from its first cell to the reservoir.
    pub(super) fn connect(
        &self,
        cells: Cells,
        (geometry, properties): (&Geometry, &Properties),
        units: Units,
        pairs: &mut Pairs,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let (whole, metre) = (cells.whole, units.length());
        let half = |own: &AquiferCell, area: f64| {
            2.0 * own.permeability * units.permeability() * area / (own.length * metre)
        };
        let own_half = |own: &AquiferCell| half(own, own.area * metre * metre);
        let in_series = |a: f64, b: f64| (a.recip() + b.recip()).recip() / units.transmissibility();
        let mut ends: SmallMap<usize, [&AquiferCell; 2]> = SmallMap::default();
        for own in &self.cells {
            let last = std::mem::replace(&mut ends.entry(own.aquifer, [own; 2])[1], own);
            if last.cell != own.cell {
                pairs.push(
                    [last.cell, own.cell],
                    Action::Add,
                    in_series(own_half(last), own_half(own)),
                    &own.place,
                )?;
            }
        }
        for faces in &self.faces {
            let Some(&[first, _]) = ends.get(&faces.aquifer) else {
                return Err(faces.place.error(format!("no AQUNUM defines aquifer {}", faces.aquifer)));
            };
            let ((axis, side), before) = (faces.face, pairs.0.len());
            let is_own =
                |cell| self.index.get(&cell).is_some_and(|&own| self.cells[own].aquifer == faces.aquifer);
            for at in faces.cells.positions() {
                let (cell, behind) =
                    (whole.index(at), whole.behind(at, axis, side).map(|other| whole.index(other)));
                let is_covered = behind.is_some_and(|other| cells.is_active(other) && !is_own(other));
                if !cells.is_active(cell) || is_own(cell) || (is_covered && !faces.inner) {
                    continue;
                }
                let [x, y] = [0, 1].map(|axis| geometry.extent(cell, axis)).map(|way| way[0].hypot(way[1]));
                let size = [x, y, geometry.thickness(cell)];
                let area = size[(axis + 1) % 3] * size[(axis + 2) % 3];
                // OPM Flow takes net-to-gross on every axis here.
                let factors = [
                    &properties.permeability[axis],
                    &properties.net_to_gross,
                    &properties.multipliers[axis][side],
                ];
                let rock = 2.0 * factors.map(|values| value(values, cell)).iter().product::<f64>() * area
                    / size[axis];
                let aquifer = if faces.has_face_area { half(first, area) } else { own_half(first) };
                if rock > 0.0 {
                    pairs.push(
                        [first.cell, cell],
                        Action::Add,
                        faces.multiplier * in_series(rock, aquifer),
                        &faces.place,
                    )?;
                }
            }
            if pairs.0.len() == before {
                let message = "the record joins nothing: its cells are inactive or tight, or have active cells behind \
                    that face";
                warnings.add("AQUCON", &faces.place, message);
            }
        }
        Ok(())
    }
}
