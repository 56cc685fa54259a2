//! The wells of an upscaled model, as a file to include.

use super::completions::{Fitted, Link};
use super::in_memory;
use super::lines::{Items, Text, counted, value, word};
use super::wells::Wells;
use crate::deck::schedule::History;
use crate::deck::write::CoarseDeck;
use crate::deck::write::text::{banner, real};
use crate::deck::{DeckFlow, FlowOptions, Reservoir};
use crate::support::error::Result;
use crate::support::options::Options;

impl CoarseDeck<'_> {
    /// WELSPECS and COMPDAT for every well and completion that the deck ever has, as they are at the time of the flow
    /// that the model was fitted to, or when they first come. Without a surface density, D-factors are for rates in the
    /// reservoir.
    pub(crate) fn wells_file(
        &self,
        given: &DeckFlow,
        fluid_options: &FlowOptions,
        options: &Options,
    ) -> Result<Vec<u8>> {
        let (deck, model, fluid, expansion) =
            (self.deck, self.model, given.flow.fluid, given.expansion.unwrap_or(1.0));
        let (reservoir, step) =
            (&Reservoir::new(deck, fluid_options)?, deck.schedule.step_at(given.wells.time));
        let history = &History::new(deck, reservoir, fluid_options, &[])?;
        let stages: &Vec<usize> =
            &given.flow.wells.iter().filter_map(|well| history.stage(well.name(), step)).collect();
        let fitted = Fitted { grid: &deck.grid, model, stages, reservoir, fluid, expansion };
        let links = fitted.links(deck, history, &fitted.solve(history, options)?);
        let wells = Wells { deck, model, history, links, gas: None, beta_follows_viscosity: false };

        let (mut heads, mut completions) = (Vec::<Items>::new(), Vec::new());
        for well in &given.wells.wells {
            let now = history.stage(&well.name, step).unwrap_or(0);
            let own =
                || (now..history.stages.len()).filter(|&stage| history.stages[stage].well.name == well.name);
            let mut links: Vec<(usize, Link)> = Vec::new();
            for stage in own() {
                let is_first = links.is_empty();
                for link in &wells.links[stage] {
                    let new = (stage, Link { is_open: link.is_open && is_first, ..*link });
                    match links.iter_mut().find(|old| old.1.block == link.block) {
                        // One that is shut gets the values that it opens with.
                        Some(old)
                            if link.is_open
                                && !wells.links[old.0]
                                    .iter()
                                    .any(|own| own.block == link.block && own.is_open) =>
                        {
                            *old = new
                        }
                        Some(_) => {}
                        None => links.push(new),
                    }
                }
            }
            let block = links
                .first()
                .map_or(model.partition.block_of([well.head[0], well.head[1], 0]), |link| link.1.block);
            let [i, j, _] = counted(model.partition.lattice().position(block));
            let depth = well.datum_depth.and_then(|depth| value(depth / deck.units.length()));
            heads.push(
                [word(&well.name), word(&well.group), i, j, depth, word(&well.phase)]
                    .into_iter()
                    .chain(well.specification.clone())
                    .collect(),
            );
            completions.extend(
                links.iter().map(|(stage, link)| wells.completion(&history.stages[*stage].well, link, None)),
            );
        }
        let mut note = format!(
            "Include in the SCHEDULE section, in place of the fine WELSPECS and COMPDAT, and of any WPIMULT,\n\
             WDFAC and WDFACCOR. These are the completions as they are on {}, or when their well first has any.",
            given.wells.date
        );
        if wells.links.iter().flatten().any(|link| link.loss > 0.0) {
            note += &format!(
                "\nA negative D-factor is one for that connection alone. They are for a gas of {} cP\n\
                 and {} kg/m3 at the surface, and scale with surface density / viscosity.",
                real(fluid.viscosity * 1e3),
                real(fluid.density / expansion)
            );
        }
        let mut text = Text::default();
        text.list("\nWELSPECS", &heads);
        text.line("\n-- well, I, J, K, K, status, table, factor, diameter, Kh, skin, D-factor, direction");
        text.list("COMPDAT", &completions);
        Ok([in_memory(|out| banner(out, deck, &note))?.0, text.0.into_bytes()].concat())
    }
}
