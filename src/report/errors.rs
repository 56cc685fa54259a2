//! The plots of `forchup verify`.

use super::html::{figure, legend};
use super::plot::{COLOURS, GREY, Plot, Scale};
use super::units::Shown;
use crate::flow::sweep::Sweep;

/// The effect of inertia and each model's errors, against the fine rate.
pub(super) fn section(sweep: &Sweep, Shown { rate, .. }: Shown) -> String {
    let rate_label = format!("fine rate, {}", rate.1);
    let rates = Scale::holding(sweep.runs.iter().map(|run| run.rate / rate.0), true).padded();
    let shares: Vec<(f64, f64)> = sweep.runs.iter().map(|run| (run.rate / rate.0, run.share)).collect();
    let mut plot = Plot::new(
        (rates, &rate_label),
        (Scale::holding([0.0, 1.0], false).padded(), "share of the Darcy rate"),
    );
    plot.line(&shares, "#3a4654", 1.6);
    plot.dots(&shares, "#3a4654");
    let mut figures = figure("Inertia on the fine grid", plot);

    let colour = |gauge: usize| COLOURS[gauge % COLOURS.len()];
    for (model, name) in sweep.models.iter().enumerate() {
        let curve = |gauge: usize| -> Vec<(f64, f64)> {
            sweep
                .runs
                .iter()
                .filter_map(|run| Some((run.rate / rate.0, 100.0 * run.error(model, gauge)?)))
                .collect()
        };
        let curves: Vec<_> = (0..sweep.gauges.len()).map(curve).collect();
        let errors = Scale::holding(curves.iter().flatten().map(|point| point.1).chain([-0.1, 0.1]), false);
        let mut plot = Plot::new((rates, &rate_label), (errors.padded(), "error, %"));
        plot.line(&[(rates.low, 0.0), (rates.high, 0.0)], GREY, 1.0);
        for (gauge, curve) in curves.iter().enumerate() {
            plot.line(curve, colour(gauge), 1.6);
            plot.dots(curve, colour(gauge));
        }
        figures += &figure(&format!("Error of the {name} model"), plot);
    }
    let names: Vec<String> =
        sweep.gauges.iter().map(|gauge| format!("{}: {}", gauge.name, gauge.quantity())).collect();
    format!(
        "<h2>Coarse against fine</h2>\n<p>An error is coarse / fine &minus; 1: of the rate where the pressure is \
         held, and of the drawdown from the mean pressure where the rate is.</p>\n<div class=row>{figures}</div>\n{}",
        legend(names.iter().enumerate().map(|(gauge, name)| (colour(gauge), name.as_str())))
    )
}
