//! FAULTS and MULTFLT.

use crate::deck::syntax::record::{Record, fits};
use crate::deck::syntax::source::shown;
use crate::deck::syntax::warnings::Warnings;
use crate::rock::Region;
use crate::support::error::Result;
use crate::support::memory;

/// Each face's axis, and whether it lies towards the cell before.
const FACES: [(&str, (usize, bool)); 12] = [
    ("X", (0, false)),
    ("Y", (1, false)),
    ("Z", (2, false)),
    ("X-", (0, true)),
    ("Y-", (1, true)),
    ("Z-", (2, true)),
    ("I", (0, false)),
    ("J", (1, false)),
    ("K", (2, false)),
    ("I-", (0, true)),
    ("J-", (1, true)),
    ("K-", (2, true)),
];

struct Fault {
    name: String,
    /// Boxes of cells, and the axis along which each cell's face towards the next is meant.
    faces: Vec<(Region, usize)>,
    /// The last multiplier of this section, and that of the section before.
    multiplier: f64,
    earlier: f64,
}

/// In the order of their names.
#[derive(Default)]
pub(crate) struct Faults(Vec<Fault>);

impl Faults {
    /// Takes a record of FAULTS.
    pub(super) fn add(&mut self, record: &Record, whole: Region) -> Result<()> {
        let name = record.name(0)?;
        let mut region = record.region(1, whole.size, whole)?;
        let face = record.upper(7).unwrap_or_default();
        let (axis, back) = match FACES.iter().find(|known| Some(known.0) == face.strip_suffix('+')) {
            Some(known) => known.1,
            None => record.choice(7, &FACES, None)?,
        };
        if back && region.first[axis] == 0 {
            region.size[axis] -= 1;
        } else if back {
            region.first[axis] -= 1;
        }
        let at = match self.find(&name) {
            Ok(at) => at,
            Err(at) => {
                memory::reserve(&mut self.0, 1)?;
                self.0.insert(at, Fault { name, faces: Vec::new(), multiplier: 1.0, earlier: 1.0 });
                at
            }
        };
        memory::push(&mut self.0[at].faces, (region, axis))
    }

    /// Where a fault stands, or where it would.
    fn find(&self, name: &str) -> std::result::Result<usize, usize> {
        self.0.binary_search_by(|fault| fault.name.as_str().cmp(name))
    }

    /// Takes a record of MULTFLT. Within a section, the last one for a fault holds.
    pub(super) fn multiply(&mut self, record: &Record, warnings: &mut Warnings) -> Result<()> {
        let (pattern, multiplier) = (record.name(0)?, record.not_negative(1)?.unwrap_or(1.0));
        if let Ok(at) = self.find(&pattern) {
            self.0[at].multiplier = multiplier;
            return Ok(());
        }
        let is_pattern = pattern.contains(['*', '?']);
        // Simulators cut names to eight letters.
        let short = |name: &str| name.chars().take(8).collect::<String>();
        let meant =
            |name: &str| if is_pattern { fits(&pattern, name) } else { short(name) == short(&pattern) };
        let faults = self.0.iter_mut().filter(|fault| meant(&fault.name));
        if faults.map(|fault| fault.multiplier = multiplier).count() == 0 {
            let message = format!("no FAULTS before this defines '{}'", shown(&pattern));
            if !is_pattern {
                return Err(record.place.error(message));
            }
            warnings.add("MULTFLT pattern", &record.place, message);
        }
        Ok(())
    }

    pub(super) fn begin_edit(&mut self) {
        for fault in &mut self.0 {
            fault.earlier *= std::mem::replace(&mut fault.multiplier, 1.0);
        }
    }

    /// The boxes of cells whose faces towards the next along `axis` are multiplied, and by what.
    pub(super) fn multipliers(&self, axis: usize) -> impl Iterator<Item = (Region, f64)> {
        let all = self.0.iter().flat_map(move |fault| {
            let faces = fault.faces.iter().filter(move |face| face.1 == axis);
            faces.map(|face| (face.0, fault.multiplier * fault.earlier))
        });
        all.filter(|face| face.1 != 1.0)
    }
}
