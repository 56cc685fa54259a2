//! How hard the search for a law tries, and when it stops.
//!
//! A misfit is the root mean square of the fit's weighted errors, over the tolerance. These values
//! are empirical unless a derivation is given. The tests in `tests/blocks` bound both the errors and
//! the numbers of solves that they lead to.

/// The first branches and samples of a block that conducts in one, two or three directions. Six
/// branches serve a typical block, and 48 samples give two values for each of their coefficients.
pub(super) const FIRST_BRANCHES: [usize; 3] = [1, 6, 6];
pub(super) const FIRST_SAMPLES: [usize; 3] = [16, 48, 48];
/// One more cycle of aims, for the share of the samples that weak axes take.
pub(super) const WEAK_AXIS_SAMPLES: usize = 16;
/// A widened range spans more decades, so its survey takes this many times the samples.
pub(super) const WIDENED_SURVEY: usize = 2;
/// A block that reaches these limits is reported as short of tolerance. They keep it to seconds.
pub(super) const MOST_BRANCHES: [usize; 3] = [24, 48, 32];
pub(super) const MOST_SAMPLES: usize = 1000;

/// The accuracy of a sample, over the tolerance: errors add in squares, so this adds 1% to it.
pub(super) const SOLVE_ACCURACY: f64 = 0.15;
/// Rounding keeps the block solver from doing much better.
pub(super) const FINEST_SOLVE_ACCURACY: f64 = 1e-10;
/// The share of the paths without inertia that is left to the fitted branches, over the tolerance:
/// too little to count as an error.
pub(super) const LINEAR_TRACE: f64 = 0.01;
/// It is found as a difference from 1, and must keep half its digits.
pub(super) const LEAST_LINEAR_TRACE: f64 = 1e-8;

/// The misfit that a fit aims at. It leaves room for the errors between samples.
pub(super) const GOAL: f64 = 0.3;
/// Each failed examination shows that more room is needed, and lowers the goal by this factor.
pub(super) const GOAL_DECAY: f64 = 0.95;
/// Below this the fit would chase the samples' own errors, of `SOLVE_ACCURACY`.
pub(super) const LOWEST_GOAL: f64 = 0.2;
/// A misfit within this factor of the goal is not worth a dearer query.
pub(super) const NEAR_GOAL: f64 = 1.2;
/// With the most branches and this misfit, further samples cannot make a law pass.
pub(super) const HOPELESS_MISFIT: f64 = 2.0;

/// The steps within which a fit must promise to reach its goal; otherwise growing is quicker.
pub(super) const PATIENCE: f64 = 15.0;
/// Series resistances start near zero, where their effect grows slowly.
pub(super) const SERIES_PATIENCE: f64 = 30.0;
/// The last fit only polishes a law that has been judged already.
pub(super) const LAST_PATIENCE: f64 = 5.0;

/// With fewer values for each coefficient, a fit follows its samples and strays between them.
pub(super) const VALUES_PER_COEFFICIENT: usize = 2;
/// One more branch is split for every so many, so that a large law takes few refits.
pub(super) const BRANCHES_PER_SPLIT: usize = 4;
/// Splitting has stalled if a law of so many branches, whose misfit is so many times the goal, keeps
/// more than this ratio of its misfit. Smaller laws often gain little at one split and much at the next.
pub(super) const BRANCHES_BEFORE_STALL: usize = 8;
pub(super) const FAR_FROM_GOAL: f64 = 2.0;
pub(super) const STALLED_RATIO: f64 = 0.8;
/// A larger law may be a little worse until it is fitted again; one this much worse is given up.
pub(super) const RUINED_RATIO: f64 = 2.0;

/// An examination adds one sample for every so many, so the last wastes little and rounds are few.
pub(super) const SAMPLES_PER_EXAMINED: usize = 4;
/// Of each eight examined drives, those drawn as the error is defined. The others are aimed, as
/// they both find the worst case and teach the fit more.
pub(super) const DRAWN_IN_BATCH: usize = 3;
/// The drives considered for each one examined. Rating one costs far less than solving at it.
pub(super) const CANDIDATES: usize = 6;
/// The margin of n examined drives is this over sqrt(n). The root mean square of the 3n/8 drawn ones,
/// if normal, has a relative standard error of 1.15 / sqrt(n); so this is about two of those.
pub(super) const MARGIN: f64 = 2.4;
/// The worst error that passes, over the tolerance. The promise is 5, and the true worst is not seen.
pub(super) const WORST_ALLOWED: f64 = 4.2;
/// The same for the root mean square on all examined drives, most of which were chosen to be bad.
pub(super) const AIMED_ALLOWED: f64 = 1.5;
/// A later law replaces the best one unless it is this much further from passing: it has been fitted
/// to more samples and examined on more.
pub(super) const LATER_ROUND_CREDIT: f64 = 1.5;
/// The misfit raises the estimated error to at most this share of the tolerance, as it also counts
/// drives that the tolerance does not speak of.
pub(super) const MOST_ERROR_FROM_MISFIT: f64 = 0.5;

/// The solves up to which cones and the deepest inertia count in full. They stop failing a law after
/// about its first examination; the fit heeds them for twice as long, as that costs no solves.
pub(super) const FULL_CONCERN_IN_EXAMINATION: usize = 80;
pub(super) const FULL_CONCERN_IN_FIT: usize = 160;
