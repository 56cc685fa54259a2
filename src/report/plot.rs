//! Line plots and histograms as SVG.

use super::numbers::short;
use super::svg::{Canvas, Point};

/// The size of a plot in a report.
const SIZE: Point = (350.0, 260.0);
/// The margins around the axes.
const LEFT: f64 = 56.0;
const RIGHT: f64 = 24.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = 44.0;
const RULE: &str = "#e8ecf0";
pub(crate) const GREY: &str = "#8793a1";

/// Colours that stay apart for the colour-blind (Okabe and Ito).
pub(crate) const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/// A range of values laid along a line, evenly or by their logarithms.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub low: f64,
    pub high: f64,
    logarithmic: bool,
    /// The least distance between ticks.
    least_step: f64,
}

impl Scale {
    /// The narrowest scale that holds all finite `values`, or the positive ones if it is logarithmic.
    pub(crate) fn holding(values: impl IntoIterator<Item = f64>, logarithmic: bool) -> Self {
        let shown = values.into_iter().filter(|value| value.is_finite() && (!logarithmic || *value > 0.0));
        let (low, high) =
            shown.fold((f64::MAX, f64::MIN), |(low, high), value| (value.min(low), value.max(high)));
        let (low, high) = if low > high || (low == 0.0 && high == 0.0) {
            (if logarithmic { 0.1 } else { 0.0 }, 1.0)
        } else if high - low <= 1e-6 * high.abs() {
            (low - 0.1 * low.abs(), high + 0.1 * high.abs())
        } else {
            (low, high)
        };
        Self { low, high, logarithmic, least_step: 0.0 }
    }

    /// The same with ticks at whole numbers only.
    pub(crate) fn whole(self) -> Self {
        Self { least_step: 1.0, ..self }
    }

    /// The same with a margin at each end.
    pub(crate) fn padded(self) -> Self {
        let (factor, margin) = ((self.high / self.low).powf(0.04), 0.04 * (self.high - self.low));
        match self.logarithmic {
            true => Self { low: self.low / factor, high: self.high * factor, ..self },
            false => Self { low: self.low - margin, high: self.high + margin, ..self },
        }
    }

    /// Where a value lies, from 0 at the low end to 1 at the high end.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let measure = |value: f64| if self.logarithmic { value.ln() } else { value };
        (measure(value) - measure(self.low)) / (measure(self.high) - measure(self.low))
    }

    /// Up to seven round values on the scale.
    pub(crate) fn ticks(&self) -> Vec<f64> {
        let multiples = |low: f64, high: f64, step: f64| {
            ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64)
                .map(move |n| n as f64 * step)
        };
        let (first, last) = (self.low.log10(), self.high.log10());
        if self.logarithmic && last - first > 2.0 {
            return multiples(first, last, ((last - first) / 6.0).ceil())
                .map(|power| 10f64.powf(power))
                .collect();
        }
        if self.logarithmic && last - first > 0.7 {
            let decades = multiples(first - 1.0, last, 1.0).map(|power| 10f64.powf(power));
            let all = decades.flat_map(|decade| [decade, 2.0 * decade, 5.0 * decade]);
            return all.filter(|&tick| (-1e-9..1.0 + 1e-9).contains(&self.share(tick))).collect();
        }
        let least = ((self.high - self.low) / 6.0).max(self.least_step);
        let decade = 10f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|step| step * decade >= least).unwrap_or(10.0) * decade;
        multiples(self.low, self.high, step).collect()
    }
}

pub(crate) struct Plot {
    x: Scale,
    y: Scale,
    /// The bottom right corner of the axes.
    corner: Point,
    pub canvas: Canvas,
}

impl Plot {
    /// Empty axes, each with its scale and its label.
    pub(crate) fn new(x: (Scale, &str), y: (Scale, &str)) -> Self {
        Self::sized(SIZE, x, y)
    }

    pub(crate) fn sized(size: Point, (x, x_label): (Scale, &str), (y, y_label): (Scale, &str)) -> Self {
        let corner @ (right, bottom) = (size.0 - RIGHT, size.1 - BOTTOM);
        let mut canvas = Canvas::new(size, &format!("{y_label} against {x_label}"));
        canvas.text(((LEFT + right) / 2.0, size.1 - 8.0), "middle", x_label);
        canvas.upright_text((12.0, (TOP + bottom) / 2.0), y_label);
        let mut plot = Self { x, y, corner, canvas };
        for tick in x.ticks() {
            let at = plot.place((tick, y.low)).0;
            plot.canvas.line(&[(at, TOP), (at, bottom)], RULE, 1.0, false);
            plot.canvas.text((at, bottom + 16.0), "middle", &short(tick));
        }
        for tick in y.ticks() {
            let at = plot.place((x.low, tick)).1;
            plot.canvas.line(&[(LEFT, at), (right, at)], RULE, 1.0, false);
            // Six digits would reach the axis's name.
            let label = short(tick)
                .parse()
                .ok()
                .filter(|tick: &f64| tick.abs() >= 1e5)
                .map_or(short(tick), |tick| format!("{tick:e}"));
            plot.canvas.text((LEFT - 6.0, at + 4.0), "end", &label);
        }
        plot
    }

    fn place(&self, (x, y): Point) -> Point {
        let (right, bottom) = self.corner;
        (LEFT + self.x.share(x) * (right - LEFT), bottom - self.y.share(y) * (bottom - TOP))
    }

    /// Where on the canvas those of the points lie that the scales can show.
    pub(crate) fn placed(&self, points: &[Point]) -> Vec<Point> {
        points
            .iter()
            .map(|&point| self.place(point))
            .filter(|(x, y)| x.is_finite() && y.is_finite())
            .collect()
    }

    pub(crate) fn line(&mut self, points: &[Point], colour: &str, width: f64) {
        self.canvas.line(&self.placed(points), colour, width, false);
    }

    /// Two curves that may lie on each other.
    pub(crate) fn fine_and_coarse(&mut self, fine: &[Point], coarse: &[Point]) {
        self.line(fine, COLOURS[0], 2.4);
        self.canvas.line(&self.placed(coarse), COLOURS[1], 1.8, true);
    }

    pub(crate) fn dots(&mut self, points: &[Point], colour: &str) {
        self.placed(points).into_iter().for_each(|point| self.canvas.dot(point, colour));
    }

    pub(crate) fn area(&mut self, outline: &[Point], colour: &str, opacity: f64) {
        self.canvas.shape("polygon", &self.placed(outline), &format!("fill='{colour}' opacity='{opacity}'"));
    }

    /// The plot as SVG.
    pub(crate) fn finish(mut self) -> String {
        self.canvas.line(&[(LEFT, TOP), (LEFT, self.corner.1), self.corner], GREY, 1.0, false);
        self.canvas.finish()
    }
}

/// The share of `values` in each of twenty bins from 0 to `high`.
pub(crate) fn histogram(values: &[f64], high: f64, label: &str) -> Plot {
    const BINS: usize = 20;
    let scale = Scale::holding([0.0, high], false);
    let mut shares = [0.0; BINS];
    for &value in values {
        shares[((scale.share(value) * BINS as f64) as usize).min(BINS - 1)] += 100.0 / values.len() as f64;
    }
    let mut plot =
        Plot::new((scale, label), (Scale::holding(shares.into_iter().chain([0.0]), false), "% of blocks"));
    for (bin, share) in shares.into_iter().enumerate() {
        let [left, right] = [0.05, 0.95].map(|edge| (bin as f64 + edge) / BINS as f64 * scale.high);
        plot.area(&[(left, 0.0), (left, share), (right, share), (right, 0.0)], COLOURS[0], 0.85);
    }
    plot
}
