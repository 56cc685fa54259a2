//! Where a block's problem is solved: low-discrepancy sequences over directions and inertia.

use std::f64::consts::{PI, TAU};

use super::branches::Branches;
use crate::fine::block::Modes;
use crate::linalg::small::{Mat3, Vec3, apply, norm, scaled, transpose};

/// The inertia 1/G* - 1 up to which `tolerance` bounds the root mean square error, with a margin.
const MOST_INERTIA: f64 = 5e3;
/// Beyond this the block's problem is lost in rounding.
const UTMOST_INERTIA: f64 = 1e14;
/// The share of all directions in the narrowest cone that is sampled around the weak ones.
const NARROWEST_CONE: f64 = 3e-4;
/// An axis is weak if the strongest direction conducts this many times as well.
const WEAK: f64 = 10.0;
/// A weak axis is sampled this many times for each strong one.
const WEAK_TURNS: usize = 3;

/// Sampling starts at this inertia over the tolerance: below it, getting inertia roughly right is enough.
const ONSET: f64 = 10.0;
/// The range of the tolerance starts at G* = 0.999.
const LEAST_INERTIA: f64 = 1e-3;
/// However loose the tolerance, the bend away from Darcy's law is sampled.
const LATEST_ONSET: f64 = 0.1;
/// How far sampling goes beyond the last inertia known to matter: a decade and a half.
const OVERSHOOT: f64 = 30.0;
/// The least ratio of two inertias that makes a range worth sampling on its own.
const DECADE: f64 = 10.0;
/// Where deep drives end in a range that was not widened, so that they are not spread too thinly.
const DEEPEST_INERTIA: f64 = 1e9;
/// The ratio of inertias that deep drives span beyond a widened range.
const WIDENED_DEPTH: f64 = 1e4;
/// The share of drives that keep to the first range: one that was widened for some directions is
/// too wide for others.
const UNWIDENED_SHARE: f64 = 0.4;

/// Drives are narrowed by up to this power of the anisotropy in R. At 2, all directions carry like rates.
const MOST_NARROWING: f64 = 2.0;
/// The least share of the full narrowing in a cone; wider ones are met by drops that point anywhere.
const WIDEST_CONE: f64 = 0.3;
/// The rest of that range. Creases take the same span from zero, since they cross the wide cones too.
const CONE_SPAN: f64 = 0.7;
/// Every other deep drive lies in a cone from about the middle of that range.
const DEEP_CONE: f64 = 0.6;
/// A drive near a crease has one part shrunk by the first factor, and by up to the second again.
const CREASE: [f64; 2] = [0.1, 0.01];

/// Where the sequences start, and the shifts that keep those of different aims and axes apart. Any
/// values whose multiples do not coincide would do.
const FIRST_OFFSET: f64 = 0.5;
const AIM_OFFSET: f64 = 0.37;
const AXIS_OFFSET: f64 = 0.3;
/// The strides of a point in direction and inertia, for one, two and three conducting directions.
/// They are the inverse powers of the roots of x^(d+1) = x + 1, which spread points evenly in d dimensions.
const INERTIA_STRIDES: [f64; 3] = [0.618_033_988_749_894_9, 0.569_840_290_998_053_2, 0.671_043_606_703_789_2];
const CIRCLE_STRIDE: f64 = 0.754_877_666_246_692_8;
const SPHERE_STRIDES: [f64; 2] = [0.819_172_513_396_164_4, 0.549_700_477_901_970_2];
/// The strides of further choices, independent of those and of each other: sqrt(2) - 1, sqrt(3) - 1
/// and (sqrt(13) - 3) / 2.
const NARROWNESS_STRIDE: f64 = 0.414_213_562_373_095_1;
const CREASE_CONE_STRIDE: f64 = 0.732_050_807_568_877_3;
const RANGE_STRIDE: f64 = 0.302_775_637_731_994_6;

/// How a drive's direction is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// Drops across the block that point anywhere: these define the error.
    Drops,
    /// Beyond the range of the tolerance, until the law has become a pure power.
    Deep,
    /// Drops near the directions that conduct least. The law changes fastest in the narrow cone
    /// where those directions carry the flow.
    Cone,
    /// Drops along one axis. Along a weak one, the little that leaks into the strong directions
    /// is much of the flow, so weak axes are sampled densely.
    Axis,
}

use Aim::{Axis, Cone, Deep, Drops};

const AIMS: usize = Axis as usize + 1;
/// The cycles of aims. Drops take the largest share, as they define the error; weak axes shift some of
/// it to the axes and cones.
const EVEN_ROCK: [Aim; 16] =
    [Drops, Axis, Drops, Drops, Drops, Cone, Deep, Drops, Drops, Axis, Drops, Drops, Cone, Axis, Deep, Drops];
const WITH_WEAK_AXES: [Aim; 16] =
    [Drops, Axis, Cone, Drops, Axis, Deep, Drops, Axis, Cone, Drops, Axis, Drops, Cone, Axis, Drops, Deep];

#[derive(Clone, Copy)]
pub(super) struct Drive {
    pub aim: Aim,
    /// In whitened coordinates.
    pub x: Vec3,
    /// About the size of the drops across the block.
    pub drop: f64,
    /// The G* that the flow would have if it kept its Darcy shape.
    pub slowdown: f64,
}

/// An endless sequence of drives, the same for the same rock.
pub(super) struct Drives {
    rank: usize,
    root: Mat3,
    /// The first branches, which know how inertia sets in along each direction.
    seed: Branches,
    /// The axes along which a drop moves anything.
    axes: Vec<usize>,
    /// The order in which they are sampled, the weak ones several times.
    turns: Vec<usize>,
    /// The inertia that drives range over, as the Darcy flow would have it: `Deep` ones from `most` on.
    least: f64,
    most: f64,
    deepest: f64,
    total: usize,
    /// How many have been drawn of each aim, and then along each axis.
    drawn: [usize; AIMS + 3],
}

impl Drives {
    /// `span` is that of `Seeds::span`.
    pub(super) fn new(modes: &Modes, seed: &Branches, tolerance: f64, span: f64) -> Self {
        let strength = transpose(&modes.root).map(|column| norm(&column));
        let axes: Vec<usize> = (0..3).filter(|&axis| strength[axis] > 0.0).collect();
        let is_weak = |axis: usize| modes.rank > 1 && WEAK.sqrt() * strength[axis] < norm(&modes.root[0]);
        let weak: Vec<usize> = axes.iter().copied().filter(|&axis| is_weak(axis)).collect();
        let turns = axes
            .iter()
            .flat_map(|&axis| {
                weak.repeat(if is_weak(axis) { 0 } else { WEAK_TURNS }).into_iter().chain([axis])
            })
            .collect();
        Self {
            rank: modes.rank,
            root: modes.root,
            seed: seed.clone(),
            axes,
            turns,

            least: (ONSET * tolerance).clamp(LEAST_INERTIA, LATEST_ONSET),
            most: MOST_INERTIA,
            deepest: (OVERSHOOT * (span / 2.0).exp()).clamp(DECADE * MOST_INERTIA, DEEPEST_INERTIA),
            total: 0,
            drawn: [0; AIMS + 3],
        }
    }

    /// Where the flow finds a way round the first inertia that it meets, the true G* falls far later
    /// than the Darcy flow suggests. This widens the range if a drive at or near its end, whose flow
    /// would have had this `slowdown`, is still inside that of the tolerance. Returns whether it did.
    pub(super) fn reach_beyond(&mut self, slowdown: f64) -> bool {
        let most = (OVERSHOOT / slowdown).min(UTMOST_INERTIA / DECADE);
        let widens = most > DECADE * self.most;
        if widens {
            (self.most, self.deepest) = (most, self.deepest.max(WIDENED_DEPTH * most).min(UTMOST_INERTIA));
        }
        widens
    }

    pub(super) fn has_weak_axes(&self) -> bool {
        self.turns.len() > self.axes.len()
    }

    fn count(&mut self, sequence: usize) -> usize {
        self.drawn[sequence] += 1;
        self.drawn[sequence] - 1
    }

    pub(super) fn next(&mut self) -> Drive {
        self.total += 1;
        let cycle = if self.has_weak_axes() { WITH_WEAK_AXES } else { EVEN_ROCK };
        self.aimed(cycle[(self.total - 1) % cycle.len()])
    }

    pub(super) fn aimed(&mut self, aim: Aim) -> Drive {
        let (rank, root) = (self.rank, self.root);
        // In one direction only the inertia varies.
        let aim = if rank == 1 && aim != Deep { Drops } else { aim };
        let mut step = self.count(aim as usize);
        let axis = self.turns[step % self.turns.len()];
        let mut offset = FIRST_OFFSET + AIM_OFFSET * aim as usize as f64;
        if aim == Axis {
            (step, offset) = (self.count(AIMS + axis), offset + AXIS_OFFSET * axis as f64);
        }
        let point = |stride: f64| (offset + step as f64 * stride).fract();
        let strength = root.map(|row| norm(&row));
        let near_the_weakest = |share: f64| {
            let anisotropy = |mode: usize| strength[mode] / strength[rank - 1];
            let narrowing =
                -NARROWEST_CONE.ln() / (0..rank).map(|mode| anisotropy(mode).ln().abs()).sum::<f64>();
            let (power, anywhere) = (narrowing.min(MOST_NARROWING) * share, direction(rank, point));
            std::array::from_fn(|mode| {
                if mode < rank { anywhere[mode] * strength[mode] / anisotropy(mode).powf(power) } else { 0.0 }
            })
        };
        let x = match aim {
            Axis => root.map(|row| row[axis]),
            Cone if step % 2 == 1 => {
                // A fast flow is the square root of its drop, so the law has a crease where that is zero.
                let mut x = near_the_weakest(CONE_SPAN * point(CREASE_CONE_STRIDE));
                // The strongest direction has the sharpest crease, and two turns in three.
                let mode = [0, 0, 1][step / 2 % 3] % (rank - 1);
                x[mode] *= CREASE[0] * CREASE[1].powf(point(NARROWNESS_STRIDE));
                x
            }
            Cone => near_the_weakest(WIDEST_CONE + CONE_SPAN * point(NARROWNESS_STRIDE)),
            Deep if step % 2 == 1 => near_the_weakest(DEEP_CONE),
            Drops | Deep => {
                let mut drops = [0.0; 3];
                self.axes
                    .iter()
                    .zip(direction(self.axes.len(), point))
                    .for_each(|(&axis, part)| drops[axis] = part);
                apply(&root, &drops)
            }
        };
        let unit = scaled(&x, norm(&x).recip());
        let drop = (0..rank).map(|mode| unit[mode].abs() / strength[mode]).fold(0.0, f64::hypot);
        // What leaks into the strong directions shows inertia the sooner, the weaker the drive's own.
        let least = (self.least / (drop * strength[0]).max(1.0)).max(LEAST_INERTIA);
        let (low, high) = if aim == Deep {
            (self.most, self.deepest)
        } else {
            (least, if point(RANGE_STRIDE) < UNWIDENED_SHARE { MOST_INERTIA } else { self.most })
        };

        let place = point(INERTIA_STRIDES[if aim == Axis { 0 } else { rank - 1 }]);
        // Cones and creases sharpen as inertia grows.
        let place = if aim == Cone { place.sqrt() } else { place };
        let (size, slowdown) = self.seed.drive_for(&unit, low * (high / low).powf(place));
        Drive { aim, x: scaled(&unit, size), drop: drop * size, slowdown }
    }
}

/// A direction among the first `count` axes, up to its sign.
fn direction(count: usize, point: impl Fn(f64) -> f64) -> Vec3 {
    match count {
        1 => [1.0, 0.0, 0.0],
        2 => {
            let (sin, cos) = (PI * point(CIRCLE_STRIDE)).sin_cos();
            [cos, sin, 0.0]
        }
        _ => {
            let (height, angle) = (point(SPHERE_STRIDES[0]), TAU * point(SPHERE_STRIDES[1]));
            let radius = (1.0 - height * height).sqrt();
            [radius * angle.cos(), radius * angle.sin(), height]
        }
    }
}
