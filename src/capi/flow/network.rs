//! A model's network: its blocks and their connections.

use super::side_of;
use crate::capi::{Outputs, forchup_model, guard_query, handle, index, output, output_array};
use crate::model::Connection;
use crate::support::error::Result;

/// The volume of each block, inactive cells included.
///
/// @param model The model.
/// @param volumes Receives the volumes, x fastest.
/// @param count The number of blocks that the model holds, from forchup_model_range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_bulk_volumes(
    model: *const forchup_model,
    volumes: *mut f64,
    count: i64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let nodes = model.network_blocks()?;
        output_array("volumes", volumes, count, nodes.len(), "the number of blocks")?
            .fill(nodes.iter().map(|node| node.bulk_volume));
        Ok(())
    })
}

/// The pore volume of each block: the sum of its cells'. On a corner-point grid the widths do not give it.
///
/// @param model The model.
/// @param volumes Receives the volumes, x fastest.
/// @param count The number of blocks that the model holds, from forchup_model_range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_pore_volumes(
    model: *const forchup_model,
    volumes: *mut f64,
    count: i64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let nodes = model.network_blocks()?;
        output_array("volumes", volumes, count, nodes.len(), "the number of blocks")?
            .fill(nodes.iter().map(|node| node.pore_volume));
        Ok(())
    })
}

/// The centre of each block's bulk volume. A grid without corner points has its first corner at 0, and
/// so has a model from a file of version 1.
///
/// @param model The model.
/// @param centres Receives the coordinates of one centre after another.
/// @param count dim times the number of blocks that the model holds, from forchup_model_range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_centres(
    model: *const forchup_model,
    centres: *mut f64,
    count: i64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let (nodes, dim) = (model.network_blocks()?, model.dim());
        output_array("centres", centres, count, dim * nodes.len(), "dim times the number of blocks")?
            .fill(nodes.iter().flat_map(|node| node.centre.into_iter().take(dim)));
        Ok(())
    })
}

/// The mean z of each block's pore volume, where its mean pressure holds under gravity.
///
/// @param model The model.
/// @param depths Receives the depths; NaN from a file of version 1, which holds none.
/// @param count The number of blocks that the model holds, from forchup_model_range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_depths(
    model: *const forchup_model,
    depths: *mut f64,
    count: i64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let nodes = model.network_blocks()?;
        output_array("depths", depths, count, nodes.len(), "the number of blocks")?
            .fill(nodes.iter().map(|node| node.depth));
        Ok(())
    })
}

/// Which blocks hold fluid or have a connection that conducts. A simulator leaves the others out.
///
/// @param model The model.
/// @param active Receives for each block 1 if it is active, and otherwise 0.
/// @param count The number of blocks that the model holds, from forchup_model_range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_active_blocks(
    model: *const forchup_model,
    active: *mut i64,
    count: i64,
) -> i32 {
    guard_query(|| {
        let model = &handle("model", model)?.0;
        let nodes = model.network_blocks()?;
        output_array("active", active, count, nodes.len(), "the number of blocks")?
            .fill(nodes.iter().map(|node| i64::from(node.active)));
        Ok(())
    })
}

/// The number of a model's connections. Those between blocks are numbered from 0, and those to the
/// sides of the domain follow them.
///
/// @param model The model.
/// @param between_blocks Receives the number between blocks. A piece has those within it.
/// @param to_sides Receives the number to the sides.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_connection_count(
    model: *const forchup_model,
    between_blocks: *mut i64,
    to_sides: *mut i64,
) -> i32 {
    guard_query(|| {
        let network = &handle("model", model)?.0.network;
        let outputs = (output("between_blocks", between_blocks)?, output("to_sides", to_sides)?);
        outputs.0.set(network.link_count() as i64);
        outputs.1.set((network.connection_count() - network.link_count()) as i64);
        Ok(())
    })
}

/// The places for the T and F of so many connections.
struct Laws([Outputs<f64>; 2]);

impl Laws {
    unsafe fn new(
        transmissibilities: (*mut f64, i64),
        inertias: (*mut f64, i64),
        needed: usize,
    ) -> Result<Self> {
        let take =
            |name, (values, count)| output_array(name, values, count, needed, "the number of connections");
        Ok(Self([take("transmissibilities", transmissibilities)?, take("inertias", inertias)?]))
    }

    fn fill(self, law: impl Fn(usize) -> Connection) {
        let [transmissibilities, inertias] = self.0;
        transmissibilities.fill((0..).map(|number| law(number).transmissibility));
        inertias.fill((0..).map(|number| law(number).inertia));
    }
}

/// All connections between blocks, with fault and other multipliers in them. At the rate q each loses
/// viscosity q / T + density F q |q|. All neighbours have one, with T = 0 where nothing passes.
///
/// @param model The model.
/// @param blocks Receives the two blocks of one connection after another, the lower first.
/// @param blocks_count 2 n, with n the number between blocks from forchup_model_connection_count.
/// @param transmissibilities Receives each T, in m^3.
/// @param transmissibilities_count n.
/// @param inertias Receives each F, in 1/m^4.
/// @param inertias_count n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_connections(
    model: *const forchup_model,
    blocks: *mut i64,
    blocks_count: i64,
    transmissibilities: *mut f64,
    transmissibilities_count: i64,
    inertias: *mut f64,
    inertias_count: i64,
) -> i32 {
    guard_query(|| {
        let network = &handle("model", model)?.0.network;
        let count = network.link_count();
        let blocks =
            output_array("blocks", blocks, blocks_count, 2 * count, "twice the number of connections")?;
        Laws::new((transmissibilities, transmissibilities_count), (inertias, inertias_count), count)?
            .fill(|slot| network.connection(slot));
        blocks.fill(network.links().flat_map(|(pair, _)| pair.map(|block| block as i64)));
        Ok(())
    })
}

/// All connections from blocks to the sides of the domain, by block and then by side.
///
/// @param model The model.
/// @param ends Receives the block and then the side of one connection after another. The sides count from
///   0 for x min to 5 for z max, as their constants do.
/// @param ends_count 2 n, with n the number to the sides from forchup_model_connection_count.
/// @param transmissibilities Receives each T, in m^3.
/// @param transmissibilities_count n.
/// @param inertias Receives each F, in 1/m^4.
/// @param inertias_count n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_side_connections(
    model: *const forchup_model,
    ends: *mut i64,
    ends_count: i64,
    transmissibilities: *mut f64,
    transmissibilities_count: i64,
    inertias: *mut f64,
    inertias_count: i64,
) -> i32 {
    guard_query(|| {
        let network = &handle("model", model)?.0.network;
        let (first, count) = (network.link_count(), network.connection_count() - network.link_count());
        let ends = output_array("ends", ends, ends_count, 2 * count, "twice the number of connections")?;
        Laws::new((transmissibilities, transmissibilities_count), (inertias, inertias_count), count)?
            .fill(|number| network.connection(first + number));
        ends.fill(network.side_connections().flat_map(|(pair, _)| pair.map(|end| end as i64)));
        Ok(())
    })
}

/// The connection from a block to its neighbour, or to the side of the domain. At the rate q its
/// pressure drop is viscosity q / T + density F q |q|.
///
/// @param model The model. A piece must hold the neighbour too.
/// @param block The block's index.
/// @param side The block's side, one of the FORCHUP_SIDE_ constants.
/// @param transmissibility Receives T in m^3. It is above 0, unless the rock seals and there is no
///   connection.
/// @param inertia Receives F in 1/m^4, which is not negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_connection(
    model: *const forchup_model,
    block: i64,
    side: i32,
    transmissibility: *mut f64,
    inertia: *mut f64,
) -> i32 {
    guard_query(|| {
        let found = handle("model", model)?.0.connection(index("block", block)?, side_of(side)?)?;
        let outputs = (output("transmissibility", transmissibility)?, output("inertia", inertia)?);
        outputs.0.set(found.transmissibility);
        outputs.1.set(found.inertia);
        Ok(())
    })
}
