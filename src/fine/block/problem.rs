//! A block under one boundary condition, as a network of resistances with drives.

use std::sync::Arc;

use super::layout::{Layout, Layouts, OuterFace};
use super::rock::BlockRock;
use crate::linalg::small::{Vec3, dot, norm, scaled};
use crate::linalg::union_find::UnionFind;
use crate::support::error::Result;
use crate::support::memory;

/// The condition on a block's sides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sides {
    Periodic,
    Linear,
    /// Pressures on the two sides of this axis, the rest sealed.
    Sealed(usize),
    /// Pressures on the two sides of this axis, the rest periodic.
    Mixed(usize),
}

impl Sides {
    pub(crate) fn wraps(self) -> [bool; 3] {
        std::array::from_fn(|axis| match self {
            Self::Periodic => true,
            Self::Mixed(driven) => axis != driven,
            Self::Linear | Self::Sealed(_) => false,
        })
    }

    pub(crate) fn driven_axes(self, dim: usize) -> std::ops::Range<usize> {
        match self {
            Self::Sealed(axis) | Self::Mixed(axis) => axis..axis + 1,
            Self::Periodic | Self::Linear => 0..dim,
        }
    }
}

/// Where the rows of cells lie along each axis, from 0 to 1, if the condition depends on that.
pub(super) fn centres(rock: &BlockRock, sides: Sides) -> [Vec<f64>; 3] {
    std::array::from_fn(|axis| {
        let centre = |end: &mut f64, share: &f64| Some(std::mem::replace(end, *end + share) + share / 2.0);
        if sides == Sides::Linear && axis < rock.dim {
            rock.shares[axis].iter().scan(0.0, centre).collect()
        } else {
            Vec::new()
        }
    })
}

/// An outer face's drop for a unit drop across the block along each axis; none if it is sealed.
#[inline]
pub(super) fn drive_of(outer: &OuterFace, sides: Sides, centres: &[Vec<f64>; 3]) -> Option<Vec3> {
    let sign = if outer.side == Some(0) { -1.0 } else { 1.0 };
    let own = match sides {
        Sides::Sealed(driven) if driven != outer.axis => return None,
        Sides::Mixed(driven) if driven != outer.axis => 0.0,
        _ => outer.side.unwrap_or(1) as f64,
    };
    let across = |axis: usize| centres[axis].get(outer.at[axis]).map_or(0.0, |centre| sign * centre);
    Some(std::array::from_fn(|axis| if axis == outer.axis { own } else { across(axis) }))
}

/// Stands in for the zero resistance between cells of no thickness, as a share of the least other.
const SHORT_CIRCUIT: f64 = 1e-12;

pub(crate) struct DarcyProblem {
    pub layout: Arc<Layout>,
    /// The Darcy transmissibility of each face; zero where it is blocked.
    pub transmissibility: Vec<f64>,
    /// The driven faces, each with its drop for a unit drop across the block along each axis.
    pub drives: Vec<(usize, Vec3)>,
    /// The number of independent directions in which the block conducts.
    pub rank: usize,
    /// Whether every face conducts, so that the drives are still on the outer faces.
    pub whole: bool,
}

impl DarcyProblem {
    pub(crate) fn new(rock: &BlockRock, sides: Sides, layouts: &Layouts) -> Result<Self> {
        let layout = layouts.of(rock, sides.wraps())?;
        let mut transmissibility = memory::filled(0.0, layout.ends().len())?;
        for (faces, halves) in layout.faces_of.iter().zip(&rock.resistance) {
            for axis in 0..rock.dim {
                transmissibility[faces[axis][0] as usize] += halves[axis][0];
                transmissibility[faces[axis][1] as usize] += halves[axis][1];
            }
        }
        for (sum, link) in transmissibility[layout.axis_start[3]..].iter_mut().zip(&rock.links) {
            *sum += link.resistance;
        }
        transmissibility.iter_mut().for_each(|value| *value = value.recip());
        let whole = transmissibility
            .iter()
            .fold(true, |whole, &value| whole & (value > 0.0) & (value < f64::INFINITY));
        if !whole {
            let most = transmissibility.iter().copied().filter(|value| value.is_finite()).fold(0.0, f64::max);
            transmissibility
                .iter_mut()
                .filter(|value| value.is_infinite())
                .for_each(|value| *value = most / SHORT_CIRCUIT);
        }
        let centres = centres(rock, sides);
        let mut drives = memory::reserved(layout.outer.len())?;
        for outer in &layout.outer {
            match drive_of(outer, sides, &centres) {
                None => transmissibility[outer.face] = 0.0,
                Some(drive) if transmissibility[outer.face] > 0.0 && drive != [0.0; 3] => {
                    drives.push((outer.face, drive))
                }
                Some(_) => {}
            }
        }
        let rank = sides.driven_axes(rock.dim).len();
        let mut network = Self { layout, transmissibility, drives, rank, whole };
        if !whole {
            network.keep_loop_drives()?;
        }
        Ok(network)
    }

    /// Only the net drive around a closed loop moves any fluid. This moves all drives on to the
    /// faces that close loops, so that a direction in which nothing can flow has none, exactly,
    /// and the rank is that of the loops' drives.
    fn keep_loop_drives(&mut self) -> Result<()> {
        let ends = self.layout.ends();
        let mut forest = UnionFind::new(self.layout.faces_of.len() + 1)?;
        let mut driven = self.drives.iter().peekable();
        let (mut drives, mut basis) = (Vec::new(), Vec::new());
        for (face, &[from, to]) in
            ends.iter().enumerate().filter(|(face, _)| self.transmissibility[*face] > 0.0)
        {
            let drive = driven.next_if(|(driven, _)| *driven == face).map_or([0.0; 3], |(_, drive)| *drive);
            // Drives are whole numbers or shares of a length, so what is left of one is either
            // rounding or of a cell's size.
            let around = forest
                .join_with([from, to], drive)
                .unwrap_or_default()
                .map(|part| if part.abs() < 1e-13 { 0.0 } else { part });
            if around == [0.0; 3] {
                continue;
            }
            memory::push(&mut drives, (face, around))?;
            let new = basis.iter().fold(around, |rest: Vec3, unit: &Vec3| {
                std::array::from_fn(|axis| rest[axis] - dot(&rest, unit) * unit[axis])
            });
            if basis.len() < 3 && norm(&new) > 1e-10 * norm(&around) {
                basis.push(scaled(&new, norm(&new).recip()));
            }
        }
        (self.drives, self.rank) = (drives, basis.len());
        Ok(())
    }
}
