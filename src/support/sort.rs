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

/// Sorts by that ranking.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) -> Result<()> {
    let order = ranking(items.len(), &|a, b| compare(&items[a], &items[b]))?;
    permute(order, &mut |a, b| items.swap(a, b));
    Ok(())
}

/// Brings to each place the item that `order` names for it.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place = first;
        while order[place] != first {
            let from = std::mem::replace(&mut order[place], place);
            swap(place, from);
            place = from;
        }
        order[place] = place;
    }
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

#[test]
fn a_sort_follows_every_cycle_and_keeps_equal_items_in_order() {
    let mut items: Vec<(usize, usize)> = (0..200).map(|place| (place * place * 31 % 47, place)).collect();
    let mut expected = items.clone();
    expected.sort_unstable();
    sort_by(&mut items, |a, b| a.0.cmp(&b.0)).unwrap();
    assert_eq!(items, expected);
}
