//! How far a coarse model can be trusted, in plain words.

use super::numbers::percent;
use crate::support::sort::sort_few;

/// The errors up to which a model counts as good, and from which it counts as poor.
const SMALL_ERROR: f64 = 0.05;
pub(crate) const LARGE_ERROR: f64 = 0.15;
const NAMED_WELLS: usize = 3;

/// What helps any model.
pub(crate) const BETTER_BLOCKS: &str = "use more blocks, or --keep seals to put barriers on block faces";

/// A few sentences. `measure` says what the typical `error` is measured on, and `remedy` what would lessen it.
pub(crate) fn verdict(error: Option<f64>, measure: &str, wells: &[(&str, f64)], remedy: &str) -> Vec<String> {
    let Some(error) = error else {
        return vec![format!(
            "Not checked: no flow was there to measure the error on. To be safer, {remedy}."
        )];
    };
    let mut named = Vec::new();
    for &well in wells {
        named.push(well);
        sort_few(&mut named, |a, b| b.1.total_cmp(&a.1));
        named.truncate(NAMED_WELLS);
    }
    let worst = named.first().map_or(0.0, |well| well.1);
    let grade = match error {
        ..=SMALL_ERROR if worst <= LARGE_ERROR => "Good",
        ..=LARGE_ERROR => "Fair",
        _ => "Poor",
    };
    let mut lines = vec![format!("{grade}: the coarse model is off by {} {measure}.", percent(error))];
    if wells.len() > 1 {
        let named: Vec<String> =
            named.iter().map(|(name, error)| format!("{name} ({})", percent(*error))).collect();
        lines.push(format!("The worst wells are {}.", named.join(", ")));
    }
    lines.extend((grade != "Good").then(|| format!("To lessen that, {remedy}.")));
    lines
}

/// The first of those sentences, for a verdict that has a grade from elsewhere.
pub(crate) fn without_grade(line: &str) -> String {
    line.split_once(": the ").map_or(line.to_owned(), |(_, rest)| format!("The {rest}"))
}

#[test]
fn a_large_error_or_one_bad_well_gets_advice() {
    let said = |error, worst| verdict(Some(error), "here", &[("A", 0.01), ("B", worst)], "refine").join(" ");
    assert_eq!(
        said(0.02, 0.03),
        "Good: the coarse model is off by 2.0% here. The worst wells are B (3.0%), A (1.0%)."
    );
    assert!(said(0.02, 0.4).starts_with("Fair") && said(0.02, 0.4).ends_with("To lessen that, refine."));
    assert!(said(0.77, 0.9).starts_with("Poor: the coarse model is off by 77%"));
}
