//! A sort that is compiled once. Each use of the standard library's is a copy of some 10 KB, which
//! only a hot loop repays.

use std::cmp::Ordering;

use super::error::Result;
use super::memory;

/// The numbers below `count`, in the order that `compare` gives them. Equal ones keep theirs.
pub(crate) fn ranking(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Result<Vec<usize>> {
    let mut order = memory::collected(0..count)?;
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    Ok(order)
}

/// Sorts a list that is short whatever the input, by insertion. Equal items keep their order.
pub(crate) fn sort_few<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for next in 1..items.len() {
        let mut place = next;
        while place > 0 && compare(&items[place - 1], &items[place]).is_gt() {
            items.swap(place - 1, place);
            place -= 1;
        }
    }
}

/// Sorts numbers, lowest first.
pub(crate) fn sort_reals(values: &mut [f64]) {
    values.sort_unstable_by(f64::total_cmp);
}

/// The middle one of some numbers, or the mean of the middle two.
pub(crate) fn median(values: impl Iterator<Item = f64>) -> super::error::Result<Option<f64>> {
    let mut values = super::memory::gathered(values)?;
    sort_reals(&mut values);
    Ok(values.get(values.len() / 2).map(|upper| upper.midpoint(values[(values.len() - 1) / 2])))
}
