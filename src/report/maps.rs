//! Fine and coarse maps side by side. Radio buttons and CSS choose the property and the slice.

use super::html::{append, legend, prepend};
use super::numbers::short;
use super::overlay;
use super::plot::Scale;
use super::png::{Colour, data_address};
use super::statistics::{quantile, sorted};
use super::trust::spread_along;
use crate::deck::DeckWell;
use crate::deck::write::{Betas, CoarseDeck};
use crate::rock::{AXES, Cell, MILLIDARCY, Region};
use crate::support::error::Result;
use crate::support::memory;

/// The most coarse layers shown, and the longer side of a map in pixels.
const LAYERS: usize = 10;
const PIXELS: f64 = 500.0;

/// Pixels below `SHADES` lie on the colour scale; the others are these.
const SHADES: u8 = 128;
const INACTIVE: u8 = SHADES;
const ZERO: u8 = SHADES + 1;
const PLAIN: u8 = SHADES + 2;
const FAULTED: u8 = SHADES + 3;
const SHORT: u8 = SHADES + 4;
const BOTH: u8 = SHADES + 5;
const MARKS: [(Colour, &str); 6] = [
    ([236, 238, 241], "inactive"),
    ([20, 20, 20], "zero"),
    ([190, 214, 228], "neither"),
    ([213, 94, 0], "cut by a fault"),
    ([240, 200, 60], "short of the tolerance"),
    ([130, 30, 90], "both"),
];
/// From dark to light, so that it reads in grey and for the colour-blind.
const RAMP: [Colour; 5] = [[62, 18, 92], [56, 84, 144], [32, 146, 142], [98, 200, 96], [250, 232, 44]];

fn palette() -> Vec<Colour> {
    let shade = |shade: u8| -> Colour {
        let along = f64::from(shade) / f64::from(SHADES) * (RAMP.len() - 1) as f64;
        let (low, high, share) = (RAMP[along as usize], RAMP[along as usize + 1], along.fract());
        std::array::from_fn(|c| (f64::from(low[c]) * (1.0 - share) + f64::from(high[c]) * share) as u8)
    };
    (0..SHADES).map(shade).chain(MARKS.map(|mark| mark.0)).collect()
}

fn css([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn marks(pixels: &[u8]) -> String {
    let marks: Vec<_> = pixels
        .iter()
        .map(|pixel| MARKS[usize::from(pixel - SHADES)])
        .map(|(c, name)| (css(c), name))
        .collect();
    legend(marks.iter().map(|(colour, name)| (colour.as_str(), *name)))
}

fn colour_bar(scale: Scale) -> String {
    let tick =
        |tick: f64| format!("<span style='left:{:.1}%'>{}</span>", 100.0 * scale.share(tick), short(tick));
    let ticks: String = scale.ticks().into_iter().map(tick).collect();
    format!(
        "<div class=bar style='background:linear-gradient(to right,{})'>{ticks}</div>",
        RAMP.map(css).join(",")
    )
}

/// The pixel for a value; those beyond the scale take the colour of its end.
fn shade(scale: Scale, value: f64) -> u8 {
    match scale.share(value) {
        f64::NEG_INFINITY => ZERO,
        share => ((share * f64::from(SHADES)) as u8).min(SHADES - 1),
    }
}

#[derive(Clone, Copy)]
enum Property {
    Permeability(usize),
    Porosity,
    Beta(usize),
}

impl Property {
    fn name_and_unit(self) -> (String, &'static str) {
        match self {
            Self::Permeability(axis) => (format!("Permeability {}", AXES[axis]), ", mD"),
            Self::Porosity => ("Net porosity".to_owned(), ""),
            Self::Beta(axis) => (format!("Beta {}", AXES[axis]), ", 1/m"),
        }
    }

    fn fine(self, coarse: &CoarseDeck, at: [usize; 3], cell: &Cell) -> f64 {
        match self {
            Self::Permeability(axis) => cell.permeability[axis] / MILLIDARCY,
            Self::Porosity => cell.pore_volume / cell.shape.volume,
            Self::Beta(axis) => coarse.deck.grid().inertia(0, at, cell)[axis],
        }
    }

    fn coarse(self, coarse: &CoarseDeck, betas: Option<&Betas>, block: usize) -> f64 {
        match self {
            Self::Permeability(axis) => coarse.permeability(block, axis),
            Self::Porosity => coarse.model.blocks[block].porosity,
            Self::Beta(axis) => betas.map_or(0.0, |betas| betas[block][axis].beta),
        }
    }
}

/// The cells in the middle of one coarse layer, row or column, laid out by their mean widths.
struct Slice {
    number: usize,
    /// The axes across and down, and the cells' index along the third.
    plane: ([usize; 2], usize),
    label: String,
    fine_place: String,
    /// Each cell that shows, with its block.
    cells: Vec<([usize; 3], Cell, usize)>,
    /// Which of them each pixel shows, row by row.
    pixels: Vec<usize>,
    width: usize,
    height: usize,
}

impl Slice {
    fn new(coarse: &CoarseDeck, number: usize, (normal, index): (usize, usize)) -> Result<Self> {
        let (grid, partition) = (coarse.deck.grid(), &coarse.model.partition);
        let middle = (partition.cuts(normal)[index] + partition.cuts(normal)[index + 1] - 1) / 2;
        let mut axes = [[1, 2], [0, 2], [0, 1]][normal];
        let extent = |axis: usize| grid.widths[axis].iter().sum::<f64>();
        // A long map lies on its side, and a section is stretched to be seen.
        if normal == 2 && extent(1) > 1.25 * extent(0) {
            axes.reverse();
        }
        let shape = (extent(axes[1]) / extent(axes[0])).clamp(if normal == 2 { 0.1 } else { 0.4 }, 1.25);
        let (width, height) = (PIXELS as usize, ((PIXELS * shape) as usize).max(1));
        let [(columns, across), (rows, down)] =
            [(0, width), (1, height)].map(|(side, count)| cells_at_pixels(&grid.widths[axes[side]], count));
        let cell = |[column, row, _]: [usize; 3]| {
            let mut at = [middle; 3];
            (at[axes[0]], at[axes[1]]) = (columns[column], rows[row]);
            (at, grid.cell(at), partition.block_of(at))
        };
        let letter = |axis: usize| ["I", "J", "K"][axis];
        let stride = columns.len();
        Ok(Self {
            number,
            plane: (axes, middle),
            label: format!("{} = {}", letter(normal), index + 1),
            fine_place: format!(
                "{} = {}; {} across, {} down",
                letter(normal),
                middle + 1,
                letter(axes[0]),
                letter(axes[1])
            ),
            cells: memory::collected(Region::whole([stride, rows.len(), 1]).positions().map(cell))?,
            pixels: memory::gathered(
                down.iter().flat_map(|row| across.iter().map(move |column| column + stride * row)),
            )?,
            width,
            height,
        })
    }

    /// A figure from the pixel for each of `cells`.
    fn figure(&self, caption: &str, place: &str, colours: impl Iterator<Item = u8>) -> String {
        let colours: Vec<u8> = colours.collect();
        let pixels: Vec<u8> = self.pixels.iter().map(|&cell| colours[cell]).collect();
        format!(
            "<figure><figcaption>{caption} <span>{place}</span></figcaption>\
             <div class=map><img alt='{caption}, {place}' style='aspect-ratio:{0}/{1}' src='{3}'>\
             <svg viewBox='0 0 {0} {1}'><use href='#o{2}'/></svg></div></figure>\n",
            self.width,
            self.height,
            self.number,
            data_address(self.width, &pixels, &palette())
        )
    }

    fn coarse_figure(&self, coarse: &CoarseDeck, caption: &str, pixel: impl Fn(usize) -> u8) -> String {
        let colours = self
            .cells
            .iter()
            .map(|&(.., block)| if coarse.is_active(block) { pixel(block) } else { INACTIVE });
        self.figure(caption, &self.label, colours)
    }
}

/// The cells of the given widths that show in a line of pixels, and which of those each pixel shows.
fn cells_at_pixels(widths: &[f64], count: usize) -> (Vec<usize>, Vec<usize>) {
    let (total, mut cell, mut edge) = (widths.iter().sum::<f64>(), 0, widths[0]);
    let (mut shown, mut pixels) = (Vec::new(), Vec::new());
    for pixel in 0..count {
        while cell + 1 < widths.len() && edge < (pixel as f64 + 0.5) / count as f64 * total {
            cell += 1;
            edge += widths[cell];
        }
        if shown.last() != Some(&cell) {
            shown.push(cell);
        }
        pixels.push(shown.len() - 1);
    }
    (shown, pixels)
}

/// Layers taken evenly from top to bottom and a section each way, but none that is a single line.
fn slices(coarse: &CoarseDeck) -> Result<Vec<Slice>> {
    let ([nx, ny, nz], cells) = (coarse.model.partition.blocks(), coarse.deck.grid().cells);
    let count = nz.min(LAYERS);
    let layers = (0..count).map(|layer| (2, layer * (nz - 1) / (count - 1).max(1)));
    let mut planes: Vec<(usize, usize)> = layers.chain([(1, ny / 2), (0, nx / 2)]).collect();
    let is_flat = |&(normal, _): &(usize, usize)| (0..3).all(|axis| axis == normal || cells[axis] > 1);
    if planes.iter().any(is_flat) {
        planes.retain(is_flat);
    }
    planes.into_iter().enumerate().map(|(number, plane)| Slice::new(coarse, number, plane)).collect()
}

fn buttons(title: &str, group: char, labels: impl Iterator<Item = String>) -> String {
    let button = |(index, label): (usize, String)| {
        let checked = if index == 0 { " checked" } else { "" };
        format!(
            "<input type=radio name={group} id={group}{index}{checked}><label for={group}{index}>{label}</label>"
        )
    };
    format!("<b>{title}</b>{}<br>\n", labels.enumerate().map(button).collect::<String>())
}

/// Maps of rough rock hardly compress, and add up to many megabytes.
pub(crate) fn section(coarse: &CoarseDeck, betas: Option<&Betas>, wells: &[DeckWell]) -> Result<Vec<u8>> {
    let mut properties = vec![0, 1, 2].into_iter().map(Property::Permeability).collect::<Vec<_>>();
    properties.push(Property::Porosity);
    properties.extend((0..3).filter(|_| betas.is_some()).map(Property::Beta));
    let slices = slices(coarse)?;
    let (mut views, mut selectors) = (Vec::new(), Vec::new());
    for (p, property) in properties.iter().enumerate() {
        let (name, unit) = property.name_and_unit();
        let cells = slices.iter().flat_map(|slice| &slice.cells).filter(|cell| cell.1.pore_volume > 0.0);
        let values =
            sorted(cells.map(|(at, cell, _)| property.fine(coarse, *at, cell)).filter(|&value| value > 0.0))?;
        let ends = [0.002, 0.998].map(|fraction| quantile(&values, fraction));
        let logarithmic = !matches!(property, Property::Porosity);
        let scale = Scale::holding(ends, logarithmic);
        let key = colour_bar(scale) + &marks(if logarithmic { &[INACTIVE, ZERO] } else { &[INACTIVE] });
        for (s, slice) in slices.iter().enumerate() {
            let fine = slice.cells.iter().map(|(at, cell, _)| match cell.pore_volume > 0.0 {
                true => shade(scale, property.fine(coarse, *at, cell)),
                false => INACTIVE,
            });
            append(
                &mut views,
                &format!(
                    "<div class=view id=p{p}s{s}><div class=pair>{}{}</div>{key}</div>\n",
                    slice.figure(&format!("Fine: {name}{unit}"), &slice.fine_place, fine),
                    slice.coarse_figure(coarse, "Coarse", |block| shade(
                        scale,
                        property.coarse(coarse, betas, block)
                    )),
                ),
            )?;
            selectors.push(format!("#p{p}:checked~#s{s}:checked~#p{p}s{s}"));
        }
    }
    let (model, scale) = (coarse.model, Scale::holding([0.0, 1.0], false));
    let doubt = |block: usize| match (model.blocks[block].faulted, model.blocks[block].fell_short) {
        (false, false) => PLAIN,
        (true, false) => FAULTED,
        (false, true) => SHORT,
        (true, true) => BOTH,
    };
    for (s, slice) in slices.iter().enumerate() {
        let spread = |caption: &str, axes: &[usize]| {
            let worst = |block: usize| {
                axes.iter().map(|&a| spread_along(&model.blocks[block], a)).fold(0.0, f64::max)
            };
            slice.coarse_figure(coarse, caption, |block| shade(scale, worst(block))) + &colour_bar(scale)
        };
        append(
            &mut views,
            &format!(
                "<div class=view id=t{s}><div class=row><div>{}</div><div>{}</div><div>{}{}</div></div></div>\n",
                spread("Spread along x and y", &[0, 1]),
                spread("Spread along z", &[2]),
                slice.coarse_figure(coarse, "Faults and tolerance", doubt),
                marks(&[FAULTED, SHORT, BOTH, PLAIN]),
            ),
        )?;
        selectors.push(format!("#s{s}:checked~#t{s}"));
    }
    let drawn = |slice: &Slice| {
        overlay::definition(coarse, wells, slice.number, slice.plane, [slice.width, slice.height])
    };
    let head = format!(
        "<h2>Fine and coarse</h2>\n<svg width=0 height=0 style='position:absolute'><defs>{}</defs></svg>\n<style>{}{{display:block}}</style>\n<div class=maps>\n{}{}",
        slices.iter().map(drawn).collect::<String>(),
        selectors.join(","),
        buttons("Property", 'p', properties.iter().map(|property| property.name_and_unit().0)),
        buttons("Slice", 's', slices.iter().map(|slice| slice.label.clone()))
    );
    prepend(&mut views, &head)?;
    append(&mut views, &format!("</div>\n{}", overlay::key()))?;
    Ok(views)
}
