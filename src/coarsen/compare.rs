//! A simulator's run of a coarse deck against that of the fine one.

use std::path::Path;

use serde_json::{Value, json};

use crate::deck::summary::{Summary, Vector};
use crate::job::verify::{FILES, PAGE};
use crate::report::html::{figure, legend, page, table};
use crate::report::numbers::{percent, short, signed};
use crate::report::plot::{COLOURS, Plot, Scale};
use crate::report::statistics::{quantile, sorted};
use crate::report::{BETTER_BLOCKS, LARGE_ERROR, Report, Table, verdict, without_grade};
use crate::support::error::{Result, require};
use crate::support::sort::sort_by;

const TOTALS: [(&str, &str); 7] = [
    ("FOPT", "Oil produced"),
    ("FGPT", "Gas produced"),
    ("FWPT", "Water produced"),
    ("FGIT", "Gas injected"),
    ("FWIT", "Water injected"),
    ("FPR", "Pressure"),
    ("FWCT", "Water cut"),
];
const CHIEF: [&str; 3] = ["FOPT", "FGPT", "FPR"];
const FIELD_RATES: [&str; 3] = ["FOPR", "FGPR", "FGOR"];
/// A well's rate is the first of these that is not always 0.
const WELL_RATES: [&str; 5] = ["WOPR", "WGPR", "WGIR", "WWIR", "WWPR"];
const PLOTTED_WELLS: usize = 30;
/// A drawdown counts if it is at least this share of the well's greatest. Below, the field's mean pressure says nothing
/// of the well's surroundings.
const TELLING: f64 = 0.01;

/// How a run of a coarse deck differs from that of the fine deck.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunComparison {
    /// The verdict, and `verify.html`, which plots the two runs together.
    pub report: Report,
    /// The field's totals, pressure and water cut at the last time that both runs reach: the vector's name, and the
    /// fine and the coarse value in the deck's units.
    pub totals: Vec<(String, [f64; 2])>,
    /// The relative miss in rate over drawdown, over all wells and report steps: its median, and what nine in ten stay
    /// within. It needs FPR, WBHP and the wells' rates.
    pub productivity_error: Option<[f64; 2]>,
}

struct Runs {
    both: [Summary; 2],
    /// The fine run's report times that the coarse one reaches, each with the coarse steps around it and the second's share.
    times: Vec<(f64, [usize; 2], f64)>,
}

impl Runs {
    /// A vector of both runs at `times`, and its unit.
    fn get(&self, keyword: &str, well: &str) -> Option<(&str, [Vec<f64>; 2])> {
        let [fine, coarse] = [self.both[0].get(keyword, well)?, self.both[1].get(keyword, well)?];
        let between = self
            .times
            .iter()
            .map(|&(_, [a, b], share)| coarse.values[a] + share * (coarse.values[b] - coarse.values[a]));
        Some((&fine.unit, [fine.values[..self.times.len()].to_vec(), between.collect()]))
    }

    /// The same, unless it is always 0.
    fn telling(&self, keyword: &str, well: &str) -> Option<(&str, [Vec<f64>; 2])> {
        self.get(keyword, well).filter(|(_, both)| both.iter().flatten().any(|&value| value != 0.0))
    }

    fn plot(&self, keyword: &str, well: &str) -> Option<String> {
        let (unit, both) = self.telling(keyword, well)?;
        let [fine, coarse] = both.each_ref().map(|values| {
            self.times.iter().map(|time| time.0).zip(values.iter().copied()).collect::<Vec<_>>()
        });
        let times = Scale::holding(self.times.iter().map(|time| time.0), false);
        let label = self.both[0].get("TIME", "")?.unit.to_lowercase();
        let mut plot =
            Plot::new((times, &label), (Scale::holding(both.concat(), false).padded(), &unit.to_lowercase()));
        plot.fine_and_coarse(&fine, &coarse);
        Some(figure(format!("{well} {keyword}").trim(), plot))
    }

    fn rate_of(&self, well: &str) -> Option<&'static str> {
        WELL_RATES.into_iter().find(|rate| self.telling(rate, well).is_some())
    }

    /// The misses in a well's rate over drawdown, at the steps at which it flows in the fine run.
    fn misses(&self, well: &str) -> Option<Vec<f64>> {
        let [rate, own, mean] =
            [self.get(self.rate_of(well)?, well)?, self.get("WBHP", well)?, self.get("FPR", "")?]
                .map(|found| found.1);
        let drawdown = |run: usize, step: usize| mean[run][step] - own[run][step];
        let flowing = (0..self.times.len()).filter(|&step| rate[0][step] > 0.0);
        let greatest = flowing.clone().map(|step| drawdown(0, step).abs()).fold(0.0, f64::max);
        let miss = |step: usize| {
            (rate[1][step] / drawdown(1, step) / (rate[0][step] / drawdown(0, step)) - 1.0).abs()
        };
        Some(
            flowing
                .filter(|&step| drawdown(0, step).abs() > TELLING * greatest)
                .map(miss)
                .filter(|miss| !miss.is_nan())
                .collect(),
        )
    }
}

impl RunComparison {
    /// Reads the summary files of two runs. Each is named by its SMSPEC file, by any other of its files, or by the name
    /// that those share.
    pub fn read(fine: impl AsRef<Path>, coarse: impl AsRef<Path>) -> Result<Self> {
        let (both, mut warnings) =
            ([Summary::read(fine.as_ref())?, Summary::read(coarse.as_ref())?], Vec::new());
        for ((keyword, _), [a, b]) in
            both[0].0.iter().filter_map(|(key, own)| Some((key, [own, both[1].0.get(key)?])))
        {
            require!(
                a.unit == b.unit,
                "the fine run has {keyword} in {}, and the coarse run in {}; they must have the same units",
                a.unit,
                b.unit
            );
        }
        let [own, other] =
            both.each_ref().map(|run| run.get("TIME", "").map_or(&[][..], |time: &Vector| &time.values));
        let place = |&time: &f64| {
            let after = other.iter().position(|&other| other >= time * (1.0 - 1e-6))?;
            let before = if other[after] <= time * (1.0 + 1e-6) { after } else { after.saturating_sub(1) };
            Some((
                time,
                [before, after],
                if before == after { 0.0 } else { (time - other[before]) / (other[after] - other[before]) },
            ))
        };
        let times: Vec<_> = own.iter().map_while(place).collect();
        require!(!times.is_empty(), "the coarse run ends before the first report step of the fine one");
        let ends = [own, other].map(|times| times[times.len() - 1]);
        if (ends[1] / ends[0] - 1.0).abs() > 1e-6 {
            let [fine, coarse] = ends.map(short);
            warnings.push(format!("The fine run ends at the time {fine} and the coarse one at {coarse}; only what both reach is compared."));
        }
        let (last, runs) = (times.len() - 1, Runs { both, times });

        let (mut totals, mut rows, mut greatest) = (Vec::new(), Vec::new(), None::<(&str, f64)>);
        for (keyword, name) in TOTALS {
            let Some((unit, both)) = runs.telling(keyword, "") else { continue };
            let [fine, coarse] = both.map(|values| values[last]);
            totals.push((keyword.to_owned(), [fine, coarse]));
            rows.push(vec![
                format!("{name} ({keyword})"),
                unit.to_lowercase(),
                short(fine),
                short(coarse),
                signed(coarse / fine - 1.0),
            ]);
            if fine > 0.0 && greatest.is_none_or(|other| (coarse / fine - 1.0).abs() > other.1.abs()) {
                greatest = Some((name, coarse / fine - 1.0));
            }
        }
        let mut wells: Vec<&str> =
            runs.both[0].0.keys().map(|key| &key.1[..]).filter(|well| !well.is_empty()).collect();
        sort_by(&mut wells, Ord::cmp)?;
        wells.dedup();
        let misses: Vec<(&str, Vec<f64>)> = wells
            .iter()
            .filter_map(|&well| Some((well, runs.misses(well).filter(|own| !own.is_empty())?)))
            .collect();
        require!(
            !totals.is_empty() || !misses.is_empty(),
            "the runs have no vector in common to compare; ask for FPR, FOPT, FGPT and WBHP in SUMMARY"
        );
        let all = sorted(misses.iter().flat_map(|well| well.1.iter().copied()))?;
        let productivity_error =
            (!all.is_empty()).then(|| [0.5, 0.9].map(|fraction| quantile(&all, fraction)));
        let of_wells = misses
            .iter()
            .map(|(well, own)| Ok((*well, quantile(&sorted(own.iter().copied())?, 0.5))))
            .collect::<Result<Vec<_>>>()?;
        let mut said = match productivity_error {
            Some([median, most]) => {
                let measure = format!(
                    "in the simulator's rate over drawdown, and within {} for nine steps in ten",
                    percent(most)
                );
                verdict(Some(median), &measure, &of_wells, BETTER_BLOCKS)
            }
            None => {
                warnings.push(
                    "The wells were not compared: that needs FPR, WBHP and their rates in SUMMARY."
                        .to_owned(),
                );
                Vec::new()
            }
        };
        // Wells that answer as they should do not make up for a field that produces something else.
        let mut chief = totals.iter().filter(|(name, [fine, _])| CHIEF.contains(&&name[..]) && *fine > 0.0);
        if let Some((name, [fine, coarse])) =
            chief.find(|(_, [fine, coarse])| (coarse / fine - 1.0).abs() > LARGE_ERROR)
        {
            said.iter_mut().take(1).for_each(|line| *line = without_grade(line));
            said.insert(0, format!("Poor: {name} is off by {} at the end.", signed(coarse / fine - 1.0)));
        }
        said.extend(greatest.map(|(name, miss)| {
            format!(
                "Of the field's figures at the end, {} differs most, by {}.",
                name.to_lowercase(),
                signed(miss)
            )
        }));

        let listed = Table::new(&["At the end", "Unit", "Fine", "Coarse", "Difference"], rows);
        let field: String = TOTALS
            .iter()
            .map(|total| total.0)
            .chain(FIELD_RATES)
            .filter_map(|keyword| runs.plot(keyword, ""))
            .collect();
        let each = wells.iter().take(PLOTTED_WELLS).flat_map(|well| {
            runs.rate_of(well)
                .into_iter()
                .chain(["WBHP", "WWCT"])
                .filter_map(|keyword| runs.plot(keyword, well))
        });
        let key = legend([(COLOURS[0], "fine"), (COLOURS[1], "coarse")]);
        let body = format!(
            "<h2>The field</h2>\n{}{key}<div class=row>{field}</div>\n<h2>The wells</h2>\n{key}<div class=row>{}</div>\n",
            table(&listed),
            each.collect::<String>()
        );
        let mut report = Report::default();
        (report.verdict, report.warnings, report.names) = (said, warnings, FILES);
        report
            .files
            .push((PAGE, page("Simulator runs", fine.as_ref(), report.summary(), body.into_bytes())?));
        let both = |(name, [fine, coarse]): &(String, [f64; 2])| {
            (name.clone(), json!({ "fine": fine, "coarse": coarse }))
        };
        report.fact("totals", totals.iter().map(both).collect::<Value>());
        report.fact(
            "productivity_error",
            productivity_error.map(|[median, most]| json!({ "median": median, "nine_in_ten": most })),
        );
        report.table(&listed);
        Ok(Self { report, totals, productivity_error })
    }
}
