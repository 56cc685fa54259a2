//! The flows that a calibration to the wells solves on the cells.

/// The fewest and the most groups of wells. Between them, the groups times the cells make `CELL_SOLVES`.
pub(super) const GROUPS: [usize; 2] = [8, 32];
pub(super) const CELL_SOLVES: usize = 2_000_000;
/// Tight rock far from any well drains more slowly than the field, so these multiples of the longest time scale count too.
const SLOW: [f64; 2] = [64.0, 8.0];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pattern {
    /// All wells share the depletion of their compartments.
    All,
    /// The wells of a group produce or inject, and all others make up for it.
    Against(usize),
    /// The wells of a group deplete the rock.
    Alone(usize),
}

pub(super) struct Plan {
    /// The time scales fall, so that storage only grows and one multigrid serves several.
    pub in_darcy: Vec<(f64, Vec<Pattern>)>,
    pub with_inertia: Vec<(Pattern, f64)>,
}

impl Plan {
    pub(super) fn balanced(groups: &[usize]) -> Vec<Pattern> {
        [Pattern::All].into_iter().chain(groups.iter().map(|&group| Pattern::Against(group))).collect()
    }

    /// For these groups of wells and three time scales, the longest first. Unless the grid `is_small`, the slow scales
    /// get depletion alone, which tells most about them.
    pub(super) fn in_full(
        groups: &[usize],
        times: [f64; 3],
        is_small: bool,
        wells_carry_inertia: bool,
    ) -> Self {
        let mut in_darcy = vec![(f64::INFINITY, Self::balanced(groups))];
        in_darcy.extend(
            SLOW.map(|factor| (factor * times[0], Self::balanced(if is_small { groups } else { &[] }))),
        );
        in_darcy.extend(times.map(|time| (time, Self::balanced(groups))));
        // D-factors alone cannot follow what one well's inertia does to another, so they take each well's own.
        let steady = Self::balanced(groups)
            .into_iter()
            .filter(|_| !wells_carry_inertia)
            .map(|pattern| (pattern, f64::INFINITY));
        let alone =
            groups.iter().map(|&group| (Pattern::Alone(group), times[usize::from(!wells_carry_inertia)]));
        Self { in_darcy, with_inertia: steady.chain(alone).collect() }
    }
}

#[test]
fn a_large_grid_takes_no_more_solves_than_the_docs_say() {
    let groups: Vec<usize> = (0..GROUPS[0]).collect();
    for (wells_carry_inertia, inertial) in [(false, 17), (true, 8)] {
        let plan = Plan::in_full(&groups, [4.0, 2.0, 1.0], false, wells_carry_inertia);
        assert_eq!(plan.in_darcy.iter().map(|scale| scale.1.len()).sum::<usize>(), 38);
        assert_eq!(plan.with_inertia.len(), inertial);
        assert!(plan.in_darcy.is_sorted_by(|a, b| a.0 > b.0));
    }
}
