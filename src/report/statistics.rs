//! Quantiles of values over cells and blocks.

use crate::support::error::Result;
use crate::support::memory;

/// The value below which `fraction` of the sorted `values` lie; 0 if there are none.
pub(crate) fn quantile(values: &[f64], fraction: f64) -> f64 {
    values.get((fraction * values.len().saturating_sub(1) as f64).round() as usize).copied().unwrap_or(0.0)
}

pub(crate) fn sorted(values: impl Iterator<Item = f64>) -> Result<Vec<f64>> {
    let mut values = memory::gathered(values)?;
    values.sort_unstable_by(f64::total_cmp);
    Ok(values)
}

/// The least, the median and the greatest of some values, as `quantile` has them. Equal values in a
/// row are counted and not kept, so uniform or layered rock takes next to no memory.
pub(crate) fn least_median_greatest(values: impl Iterator<Item = f64>) -> Result<[f64; 3]> {
    // Each value in `kept` stands once; `repeats` has the further copies of some of them.
    let (mut kept, mut repeats, mut count) = (Vec::new(), Vec::new(), 0);
    let mut values = values.peekable();
    while let Some(value) = values.next() {
        let further = std::iter::from_fn(|| values.next_if(|next| next.to_bits() == value.to_bits())).count();
        memory::push(&mut kept, value)?;
        match further {
            0 => {}
            1 => memory::push(&mut kept, value)?,
            _ => memory::push(&mut repeats, (value, further))?,
        }
        count += 1 + further;
    }
    kept.sort_unstable_by(f64::total_cmp);
    let copies_up_to = |value: &f64| -> usize {
        let further = repeats.iter().filter(|repeat| repeat.0.total_cmp(value).is_le());
        kept.partition_point(|other| other.total_cmp(value).is_le())
            + further.map(|repeat| repeat.1).sum::<usize>()
    };
    let median = kept.get(kept.partition_point(|value| copies_up_to(value) <= count / 2));
    Ok([kept.first(), median, kept.last()].map(|value| value.copied().unwrap_or(0.0)))
}

#[test]
fn counting_repeats_finds_what_sorting_all_values_does() {
    assert_eq!(least_median_greatest(std::iter::empty()).unwrap(), [0.0; 3]);
    for code in 0..625 {
        let runs = [3.0, 1.0, 3.0, 2.0].into_iter().zip([1, 5, 25, 125].map(|digit| code / digit % 5));
        let values = || runs.clone().flat_map(|(value, count)| std::iter::repeat_n(value, count));
        let all = sorted(values()).unwrap();
        assert_eq!(least_median_greatest(values()).unwrap(), [0.0, 0.5, 1.0].map(|at| quantile(&all, at)));
    }
}
