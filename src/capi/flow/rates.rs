//! The rates through a model's connections. None of these allocates or locks, unless it fails.

use crate::capi::batch::{Fluids, PLAIN, within};
use crate::capi::{array, forchup_model, guard_query, handle, index, output, output_array};
use crate::model::{ConnectionRate, Model};
use crate::problem::Fluid;
use crate::support::error::{Result, require};

#[inline]
fn rate_of(
    model: &Model,
    connection: i64,
    pressures: [f64; 2],
    viscosity: f64,
    density: f64,
) -> Result<ConnectionRate> {
    let (slot, count) = (index("connection", connection)?, model.network.connection_count());
    require!(slot < count, "connection is {slot}; the model has {count}, counted from 0");
    model.network.connection(slot).rate(pressures[0], pressures[1], Fluid::new(viscosity, density)?)
}

fn derivatives_of(found: ConnectionRate) -> [f64; 4] {
    [found.by_pressure, -found.by_pressure, found.by_viscosity, found.by_density]
}

/// The rate through a connection, and its derivatives. With gravity, the pressures are the potentials.
///
/// @param model The model.
/// @param connection The connection's number; see forchup_model_connection_count.
/// @param first_pressure The pressure in its first block.
/// @param second_pressure The pressure in its second block, or on its side.
/// @param viscosity The fluid's viscosity, above 0.
/// @param density The fluid's density, above 0.
/// @param rate Receives the volume that leaves the first block in unit time.
/// @param derivatives Receives its derivatives by the first pressure, the second pressure, the viscosity and
///   the density. May be null.
/// @param derivatives_count 4; 0 without derivatives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_connection_rate(
    model: *const forchup_model,
    connection: i64,
    first_pressure: f64,
    second_pressure: f64,
    viscosity: f64,
    density: f64,
    rate: *mut f64,
    derivatives: *mut f64,
    derivatives_count: i64,
) -> i32 {
    guard_query(|| {
        let found = rate_of(
            &handle("model", model)?.0,
            connection,
            [first_pressure, second_pressure],
            viscosity,
            density,
        )?;
        let rate = output("rate", rate)?;
        let needed = if derivatives.is_null() { 0 } else { 4 };
        output_array("derivatives", derivatives, derivatives_count, needed, "the number of derivatives")?
            .fill(derivatives_of(found));
        rate.set(found.rate);
        Ok(())
    })
}

/// forchup_model_connection_rate for many connections. No output may overlap an input.
///
/// @param model The model.
/// @param connections The connection of each query, in any order and with repeats.
/// @param count The number of queries, n.
/// @param pressures The first and the second pressure of each query in turn.
/// @param pressures_count 2 n.
/// @param viscosities The viscosity of each query, or one for all.
/// @param viscosities_count n or 1.
/// @param densities The density of each query, or one for all.
/// @param densities_count n or 1.
/// @param rates Receives the rate of each query.
/// @param rates_count n.
/// @param derivatives Receives the four derivatives of each query in turn. May be null.
/// @param derivatives_count 4 n; 0 without derivatives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn forchup_model_connection_rate_batch(
    model: *const forchup_model,
    connections: *const i64,
    count: i64,
    pressures: *const f64,
    pressures_count: i64,
    viscosities: *const f64,
    viscosities_count: i64,
    densities: *const f64,
    densities_count: i64,
    rates: *mut f64,
    rates_count: i64,
    derivatives: *mut f64,
    derivatives_count: i64,
) -> i32 {
    guard_query(|| {
        let (model, connections) = (&handle("model", model)?.0, array("connections", connections, count)?);
        let (pressures, count) = (array("pressures", pressures, pressures_count)?, connections.len());
        require!(
            pressures.len() == 2 * count,
            "pressures: count is {pressures_count}; it must be twice the number of queries, {}",
            2 * count
        );
        let fluids = Fluids::new((viscosities, viscosities_count), (densities, densities_count), count)?;
        let _ = output_array("rates", rates, rates_count, count, "the number of queries")?;
        let needed = if derivatives.is_null() { 0 } else { 4 * count };
        let _ =
            output_array("derivatives", derivatives, derivatives_count, needed, "the number of derivatives")?;
        let answer = |query: usize| {
            let Fluid { viscosity, density } = fluids.of(query);
            let found = rate_of(
                model,
                connections[query],
                [pressures[2 * query], pressures[2 * query + 1]],
                viscosity,
                density,
            );
            found.map_err(|error| error.within(format_args!("query {query}")))
        };
        // All are checked before the first is answered, so that a failed call writes nothing.
        let held = model.network.connection_count() as u64;
        let is_plain = fluids.are_plain()
            && within(pressures, -PLAIN)
            && connections.iter().all(|&slot| (slot as u64) < held);
        if !is_plain {
            (0..count).try_for_each(|query| answer(query).map(drop))?;
        }
        for query in 0..count {
            let found = answer(query)?;
            rates.add(query).write(found.rate);
            if !derivatives.is_null() {
                derivatives.add(4 * query).copy_from_nonoverlapping(derivatives_of(found).as_ptr(), 4);
            }
        }
        Ok(())
    })
}
