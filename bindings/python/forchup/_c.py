"""The constants and functions of forchup.h.

Generated from forchup.h and bindings/generate by `make header`. Do not edit.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Integers, Reals
from ._native import Handle, Text, bind

PHASE = {"from_file": 0, "oil": 1, "water": 2, "gas": 3}
UNITS = {"from_file": 0, "metric": 1, "field": 2, "lab": 3}
SIDE = {"x_min": 0, "x_max": 1, "y_min": 2, "y_max": 3, "z_min": 4, "z_max": 5}
FIELD = {"permeability": 0, "permeability_x": 1, "permeability_y": 2, "permeability_z": 3, "porosity": 4,
    "beta": 5, "beta_x": 6, "beta_y": 7, "beta_z": 8, "active": 9, "net_to_gross": 10, "multiplier_x": 11,
    "multiplier_y": 12, "multiplier_z": 13, "pore_volume_multiplier": 14, "transmissibility_x": 15,
    "transmissibility_y": 16, "transmissibility_z": 17}
FLAG = {"short_of_tolerance": 0, "cut_by_wrapping": 1, "cut_by_fault": 2, "permeability_fallback": 3,
    "porosity_fallback": 4}
DIRECTION = {"parallel": 0, "perpendicular": 1}
STATUS = {"ok": 0, "invalid_argument": 1, "no_solution": 2, "not_converged": 3, "out_of_memory": 4,
    "cancelled": 5, "io": 6, "format": 7, "internal": 8}
VERSION = {"major": 0, "minor": 1, "patch": 0}

model_gstar_batch: Callable[[Handle, ArrayLike, ArrayLike, ArrayLike, ArrayLike, int],
    Reals] = bind(
    "model_gstar_batch", "model:in:handle:model:", "blocks:in:array:int64_t:", "gradients:in:array:double:",
        "viscosities:in:array:double:", "densities:in:array:double:", "gstars:out:array:double:")
model_velocity_batch: Callable[[Handle, ArrayLike, ArrayLike, ArrayLike, ArrayLike, int, int],
    tuple[Reals, Reals]] = bind(
    "model_velocity_batch", "model:in:handle:model:", "blocks:in:array:int64_t:",
        "gradients:in:array:double:", "viscosities:in:array:double:", "densities:in:array:double:",
        "velocities:out:array:double:", "jacobians:out:array:double:optional")
model_constant_beta: Callable[[Handle, int, float, float, float, float],
    tuple[Reals, Reals]] = bind(
    "model_constant_beta", "model:in:handle:model:", "block:in:scalar:int64_t:", "lowest:in:scalar:double:",
        "highest:in:scalar:double:", "viscosity:in:scalar:double:", "density:in:scalar:double:",
        "beta:out:vector:double:", "fit_error:out:vector:double:optional")
model_constant_betas: Callable[[Handle, float, float, float, float, Handle | None, int, int],
    tuple[Reals, Reals]] = bind(
    "model_constant_betas", "model:in:handle:model:", "lowest:in:scalar:double:",
        "highest:in:scalar:double:", "viscosity:in:scalar:double:", "density:in:scalar:double:",
        "options:in:handle:options:optional", "betas:out:array:double:",
        "fit_errors:out:array:double:optional")
deck_fluid: Callable[[Handle, int, int, float],
    tuple[int, float, float, float, float, float, float]] = bind(
    "deck_fluid", "deck:in:handle:deck:", "phase:in:scalar:int32_t:", "pvt_region:in:scalar:int64_t:",
        "pressure:in:scalar:double:", "found_phase:out:scalar:int32_t:", "found_pressure:out:scalar:double:",
        "viscosity:out:scalar:double:", "density:out:scalar:double:", "compressibility:out:scalar:double:",
        "rock_compressibility:out:scalar:double:", "volume_factor:out:scalar:double:")
grid_deck: Callable[[Handle, ArrayLike | None, ArrayLike | None, int],
    Handle] = bind(
    "grid_deck", "grid:in:handle:grid:", "coord:in:array:double:optional", "zcorn:in:array:double:optional",
        "units:in:scalar:int32_t:", "out:out:handle:deck:")
deck_set_beta: Callable[[Handle, Handle],
    None] = bind(
    "deck_set_beta", "deck:in:handle:deck:changed", "grid:in:handle:grid:")
deck_blocks: Callable[[Handle, Text, Text | None, int],
    Integers] = bind(
    "deck_blocks", "deck:in:handle:deck:", "blocks:in:string:char:", "keep:in:string:char:optional",
        "counts:out:array:int64_t:")
deck_cuts: Callable[[Handle, Text, Text | None, int],
    Integers] = bind(
    "deck_cuts", "deck:in:handle:deck:", "blocks:in:string:char:", "keep:in:string:char:optional",
        "cuts:out:array:int64_t:")
deck_coarse_corner_points: Callable[[Handle, Handle, int, int],
    tuple[Reals, Reals]] = bind(
    "deck_coarse_corner_points", "deck:in:handle:deck:", "model:in:handle:model:", "coord:out:array:double:",
        "zcorn:out:array:double:")
deck_coarsen: Callable[[Handle, Text, Text | None, int, int, Text | None, float, Handle | None],
    Handle] = bind(
    "deck_coarsen", "deck:in:handle:deck:", "blocks:in:string:char:", "keep:in:string:char:optional",
        "local:in:scalar:int32_t:", "vdflowr:in:scalar:int32_t:", "leave_out:in:string:char:optional",
        "temperature:in:scalar:double:", "options:in:handle:options:optional", "out:out:handle:report:")
compare_runs: Callable[[Text, Text],
    Handle] = bind(
    "compare_runs", "fine:in:string:char:", "coarse:in:string:char:", "out:out:handle:report:")
deck_export_model: Callable[[Handle, Handle, Handle | None, float, float, float, float, int, Handle | None],
    Handle] = bind(
    "deck_export_model", "deck:in:handle:deck:", "model:in:handle:model:", "wells:in:handle:wells:optional",
        "lowest:in:scalar:double:", "highest:in:scalar:double:", "viscosity:in:scalar:double:",
        "density:in:scalar:double:", "beta_regions:in:scalar:int64_t:", "options:in:handle:options:optional",
        "out:out:handle:report:")
deck_verify: Callable[[Handle, Handle, Handle, ArrayLike | None, Handle | None],
    Handle] = bind(
    "deck_verify", "deck:in:handle:deck:", "model:in:handle:model:", "flow:in:handle:flow:",
        "factors:in:array:double:optional", "options:in:handle:options:optional", "out:out:handle:report:")
deck_read: Callable[[Text, ArrayLike | None, int, Text | None],
    Handle] = bind(
    "deck_read", "path:in:string:char:", "cells:in:array:int64_t:optional", "units:in:scalar:int32_t:",
        "beta_keyword:in:string:char:optional", "out:out:handle:deck:")
deck_read_with: Callable[[Text, ArrayLike | None, int, Text | None, Text | None, int],
    Handle] = bind(
    "deck_read_with", "path:in:string:char:", "cells:in:array:int64_t:optional", "units:in:scalar:int32_t:",
        "beta_keyword:in:string:char:optional", "date:in:string:char:optional",
        "may_lack_permeability:in:scalar:int32_t:", "out:out:handle:deck:")
deck_grid: Callable[[Handle],
    Handle] = bind(
    "deck_grid", "deck:in:handle:deck:", "out:out:handle:grid:")
deck_units: Callable[[Handle],
    int] = bind(
    "deck_units", "deck:in:handle:deck:", "units:out:scalar:int32_t:")
deck_pore_volumes: Callable[[Handle, int],
    Reals] = bind(
    "deck_pore_volumes", "deck:in:handle:deck:", "volumes:out:array:double:")
deck_connection_count: Callable[[Handle],
    int] = bind(
    "deck_connection_count", "deck:in:handle:deck:", "count:out:scalar:int64_t:")
deck_connections: Callable[[Handle, int, int],
    tuple[Integers, Reals]] = bind(
    "deck_connections", "deck:in:handle:deck:", "cells:out:array:int64_t:",
        "transmissibilities:out:array:double:")
deck_warning_count: Callable[[Handle],
    int] = bind(
    "deck_warning_count", "deck:in:handle:deck:", "count:out:scalar:int64_t:")
deck_warning: Callable[[Handle, int],
    str] = bind(
    "deck_warning", "deck:in:handle:deck:", "warning:in:scalar:int64_t:", "message:out:string:char:")
grid_set_corner_points: Callable[[Handle, ArrayLike, ArrayLike],
    None] = bind(
    "grid_set_corner_points", "grid:in:handle:grid:changed", "coord:in:array:double:",
        "zcorn:in:array:double:")
grid_set_beta_correlation: Callable[[Handle, Text],
    None] = bind(
    "grid_set_beta_correlation", "grid:in:handle:grid:changed", "name:in:string:char:")
grid_set_beta_power_law: Callable[[Handle, float, float, float],
    None] = bind(
    "grid_set_beta_power_law", "grid:in:handle:grid:changed", "c:in:scalar:double:", "m:in:scalar:double:",
        "n:in:scalar:double:")
deck_wells: Callable[[Handle, Text | None, int, int, float, float, float, float],
    Handle] = bind(
    "deck_wells", "deck:in:handle:deck:", "date:in:string:char:optional", "phase:in:scalar:int32_t:",
        "pvt_region:in:scalar:int64_t:", "pressure:in:scalar:double:", "viscosity:in:scalar:double:",
        "density:in:scalar:double:", "surface_density:in:scalar:double:", "out:out:handle:wells:")
wells_flow: Callable[[Handle],
    Handle] = bind(
    "wells_flow", "wells:in:handle:wells:", "out:out:handle:flow:")
wells_summary: Callable[[Handle],
    tuple[float, int]] = bind(
    "wells_summary", "wells:in:handle:wells:", "time:out:scalar:double:", "count:out:scalar:int64_t:")
wells_name: Callable[[Handle, int],
    str] = bind(
    "wells_name", "wells:in:handle:wells:", "well:in:scalar:int64_t:", "name:out:string:char:")
wells_well: Callable[[Handle, int],
    tuple[float, float, int, int, int]] = bind(
    "wells_well", "wells:in:handle:wells:", "well:in:scalar:int64_t:", "since:out:scalar:double:",
        "datum_depth:out:scalar:double:", "flows:out:scalar:int32_t:", "in_flow:out:scalar:int64_t:",
        "completions:out:scalar:int64_t:")
wells_completion: Callable[[Handle, int, int],
    tuple[int, float, int, float, float, float]] = bind(
    "wells_completion", "wells:in:handle:wells:", "well:in:scalar:int64_t:", "completion:in:scalar:int64_t:",
        "cell:out:scalar:int64_t:", "since:out:scalar:double:", "is_open:out:scalar:int32_t:",
        "factor:out:scalar:double:", "kh:out:scalar:double:", "d_factor:out:scalar:double:")
wells_warning_count: Callable[[Handle],
    int] = bind(
    "wells_warning_count", "wells:in:handle:wells:", "count:out:scalar:int64_t:")
wells_warning: Callable[[Handle, int],
    str] = bind(
    "wells_warning", "wells:in:handle:wells:", "warning:in:scalar:int64_t:", "message:out:string:char:")
model_save: Callable[[Handle, Text],
    None] = bind(
    "model_save", "model:in:handle:model:", "path:in:string:char:")
model_load: Callable[[Text],
    Handle] = bind(
    "model_load", "path:in:string:char:", "out:out:handle:model:")
model_saved_size: Callable[[Handle],
    int] = bind(
    "model_saved_size", "model:in:handle:model:", "size:out:scalar:int64_t:")
model_save_memory: Callable[[Handle, int],
    NDArray[np.uint8]] = bind(
    "model_save_memory", "model:in:handle:model:", "bytes:out:array:void:")
model_load_memory: Callable[[ArrayLike],
    Handle] = bind(
    "model_load_memory", "bytes:in:array:void:", "out:out:handle:model:")
model_export_json: Callable[[Handle, Text],
    None] = bind(
    "model_export_json", "model:in:handle:model:", "path:in:string:char:")
calibrate: Callable[[Handle, ArrayLike, Handle, Handle | None],
    Handle] = bind(
    "calibrate", "grid:in:handle:grid:", "blocks:in:vector:int64_t:", "flow:in:handle:flow:",
        "options:in:handle:options:optional", "out:out:handle:model:")
calibrate_flows: Callable[[Handle, ArrayLike, Sequence[Handle], ArrayLike | None, Handle | None],
    Handle] = bind(
    "calibrate_flows", "grid:in:handle:grid:", "blocks:in:vector:int64_t:", "flows:in:handles:flow:",
        "cuts:in:array:int64_t:optional", "options:in:handle:options:optional", "out:out:handle:model:")
calibrate_to_wells: Callable[[Handle, ArrayLike, Handle, ArrayLike | None, Handle | None],
    Handle] = bind(
    "calibrate_to_wells", "grid:in:handle:grid:", "blocks:in:vector:int64_t:", "flow:in:handle:flow:",
        "cuts:in:array:int64_t:optional", "options:in:handle:options:optional", "out:out:handle:model:")
model_fit_wells: Callable[[Handle, Handle, Handle, Handle | None],
    None] = bind(
    "model_fit_wells", "model:in:handle:model:changed", "grid:in:handle:grid:", "flow:in:handle:flow:",
        "options:in:handle:options:optional")
model_expected_error: Callable[[Handle],
    float] = bind(
    "model_expected_error", "model:in:handle:model:", "error:out:scalar:double:")
model_border: Callable[[Handle],
    int] = bind(
    "model_border", "model:in:handle:model:", "border:out:scalar:int64_t:")
model_is_calibrated: Callable[[Handle],
    int] = bind(
    "model_is_calibrated", "model:in:handle:model:", "calibrated:out:scalar:int32_t:")
model_calibration_error: Callable[[Handle],
    float] = bind(
    "model_calibration_error", "model:in:handle:model:", "error:out:scalar:double:")
model_completion_count: Callable[[Handle],
    int] = bind(
    "model_completion_count", "model:in:handle:model:", "completions:out:scalar:int64_t:")
model_completion: Callable[[Handle, int],
    tuple[int, int, int, float]] = bind(
    "model_completion", "model:in:handle:model:", "completion:in:scalar:int64_t:",
        "well:out:scalar:int64_t:", "block:out:scalar:int64_t:", "axis:out:scalar:int32_t:",
        "radius:out:scalar:double:")
model_completion_factors: Callable[[Handle, int, float, float],
    tuple[float, float, float]] = bind(
    "model_completion_factors", "model:in:handle:model:", "completion:in:scalar:int64_t:",
        "viscosity:in:scalar:double:", "density:in:scalar:double:", "connection_factor:out:scalar:double:",
        "d_factor:out:scalar:double:", "permeability_thickness:out:scalar:double:")
model_bulk_volumes: Callable[[Handle, int],
    Reals] = bind(
    "model_bulk_volumes", "model:in:handle:model:", "volumes:out:array:double:")
model_pore_volumes: Callable[[Handle, int],
    Reals] = bind(
    "model_pore_volumes", "model:in:handle:model:", "volumes:out:array:double:")
model_centres: Callable[[Handle, int],
    Reals] = bind(
    "model_centres", "model:in:handle:model:", "centres:out:array:double:")
model_depths: Callable[[Handle, int],
    Reals] = bind(
    "model_depths", "model:in:handle:model:", "depths:out:array:double:")
model_active_blocks: Callable[[Handle, int],
    Integers] = bind(
    "model_active_blocks", "model:in:handle:model:", "active:out:array:int64_t:")
model_connection_count: Callable[[Handle],
    tuple[int, int]] = bind(
    "model_connection_count", "model:in:handle:model:", "between_blocks:out:scalar:int64_t:",
        "to_sides:out:scalar:int64_t:")
model_connections: Callable[[Handle, int, int, int],
    tuple[Integers, Reals, Reals]] = bind(
    "model_connections", "model:in:handle:model:", "blocks:out:array:int64_t:",
        "transmissibilities:out:array:double:", "inertias:out:array:double:")
model_side_connections: Callable[[Handle, int, int, int],
    tuple[Integers, Reals, Reals]] = bind(
    "model_side_connections", "model:in:handle:model:", "ends:out:array:int64_t:",
        "transmissibilities:out:array:double:", "inertias:out:array:double:")
model_connection: Callable[[Handle, int, int],
    tuple[float, float]] = bind(
    "model_connection", "model:in:handle:model:", "block:in:scalar:int64_t:", "side:in:scalar:int32_t:",
        "transmissibility:out:scalar:double:", "inertia:out:scalar:double:")
solution_connection_count: Callable[[Handle],
    int] = bind(
    "solution_connection_count", "solution:in:handle:solution:", "count:out:scalar:int64_t:")
solution_connection_rates: Callable[[Handle, int, int],
    tuple[Integers, Reals]] = bind(
    "solution_connection_rates", "solution:in:handle:solution:", "cells:out:array:int64_t:",
        "rates:out:array:double:")
solution_completion_count: Callable[[Handle, int],
    int] = bind(
    "solution_completion_count", "solution:in:handle:solution:", "well:in:scalar:int64_t:",
        "count:out:scalar:int64_t:")
solution_completion_rates: Callable[[Handle, int, int, int],
    tuple[Integers, Reals]] = bind(
    "solution_completion_rates", "solution:in:handle:solution:", "well:in:scalar:int64_t:",
        "cells:out:array:int64_t:", "rates:out:array:double:")
flow_create: Callable[[float, float],
    Handle] = bind(
    "flow_create", "viscosity:in:scalar:double:", "density:in:scalar:double:", "out:out:handle:flow:")
flow_set_pressure: Callable[[Handle, int, float],
    None] = bind(
    "flow_set_pressure", "flow:in:handle:flow:changed", "side:in:scalar:int32_t:",
        "pressure:in:scalar:double:")
flow_set_outlet: Callable[[Handle, int, float],
    None] = bind(
    "flow_set_outlet", "flow:in:handle:flow:changed", "side:in:scalar:int32_t:", "rate:in:scalar:double:")
flow_set_mean_pressure: Callable[[Handle, float],
    None] = bind(
    "flow_set_mean_pressure", "flow:in:handle:flow:changed", "pressure:in:scalar:double:")
flow_depletes: Callable[[Handle],
    int] = bind(
    "flow_depletes", "flow:in:handle:flow:", "depletes:out:scalar:int32_t:")
flow_add_well: Callable[[Handle, Text],
    int] = bind(
    "flow_add_well", "flow:in:handle:flow:changed", "name:in:string:char:", "well:out:scalar:int64_t:")
flow_add_completion: Callable[[Handle, int, ArrayLike, int, float, float],
    None] = bind(
    "flow_add_completion", "flow:in:handle:flow:changed", "well:in:scalar:int64_t:",
        "cell:in:array:int64_t:", "axis:in:scalar:int32_t:", "radius:in:scalar:double:",
        "skin:in:scalar:double:")
flow_set_connection_factor: Callable[[Handle, int, int, float],
    None] = bind(
    "flow_set_connection_factor", "flow:in:handle:flow:changed", "well:in:scalar:int64_t:",
        "completion:in:scalar:int64_t:", "factor:in:scalar:double:")
flow_set_d_factor: Callable[[Handle, int, int, float],
    None] = bind(
    "flow_set_d_factor", "flow:in:handle:flow:changed", "well:in:scalar:int64_t:",
        "completion:in:scalar:int64_t:", "factor:in:scalar:double:")
flow_set_well_rate: Callable[[Handle, int, float],
    None] = bind(
    "flow_set_well_rate", "flow:in:handle:flow:changed", "well:in:scalar:int64_t:", "rate:in:scalar:double:")
flow_set_well_pressure: Callable[[Handle, int, float],
    None] = bind(
    "flow_set_well_pressure", "flow:in:handle:flow:changed", "well:in:scalar:int64_t:",
        "pressure:in:scalar:double:")
flow_set_well_pressure_limit: Callable[[Handle, int, float],
    None] = bind(
    "flow_set_well_pressure_limit", "flow:in:handle:flow:changed", "well:in:scalar:int64_t:",
        "limit:in:scalar:double:")
flow_shut_well: Callable[[Handle, int],
    None] = bind(
    "flow_shut_well", "flow:in:handle:flow:changed", "well:in:scalar:int64_t:")
model_connection_rate: Callable[[Handle, int, float, float, float, float, int],
    tuple[float, Reals]] = bind(
    "model_connection_rate", "model:in:handle:model:", "connection:in:scalar:int64_t:",
        "first_pressure:in:scalar:double:", "second_pressure:in:scalar:double:",
        "viscosity:in:scalar:double:", "density:in:scalar:double:", "rate:out:scalar:double:",
        "derivatives:out:array:double:optional")
model_connection_rate_batch: Callable[[Handle, ArrayLike, ArrayLike, ArrayLike, ArrayLike, int, int],
    tuple[Reals, Reals]] = bind(
    "model_connection_rate_batch", "model:in:handle:model:", "connections:in:array:int64_t:",
        "pressures:in:array:double:", "viscosities:in:array:double:", "densities:in:array:double:",
        "rates:out:array:double:", "derivatives:out:array:double:optional")
grid_solve_steady: Callable[[Handle, Handle, Handle | None],
    Handle] = bind(
    "grid_solve_steady", "grid:in:handle:grid:", "flow:in:handle:flow:",
        "options:in:handle:options:optional", "out:out:handle:solution:")
grid_solve_pss: Callable[[Handle, Handle, Handle | None],
    Handle] = bind(
    "grid_solve_pss", "grid:in:handle:grid:", "flow:in:handle:flow:", "options:in:handle:options:optional",
        "out:out:handle:solution:")
model_solve_steady: Callable[[Handle, Handle, Handle | None],
    Handle] = bind(
    "model_solve_steady", "model:in:handle:model:", "flow:in:handle:flow:",
        "options:in:handle:options:optional", "out:out:handle:solution:")
model_solve_pss: Callable[[Handle, Handle, Handle | None],
    Handle] = bind(
    "model_solve_pss", "model:in:handle:model:", "flow:in:handle:flow:",
        "options:in:handle:options:optional", "out:out:handle:solution:")
solution_cell_count: Callable[[Handle],
    int] = bind(
    "solution_cell_count", "solution:in:handle:solution:", "cells:out:scalar:int64_t:")
solution_pressures: Callable[[Handle, int],
    Reals] = bind(
    "solution_pressures", "solution:in:handle:solution:", "pressures:out:array:double:")
solution_velocities: Callable[[Handle, int],
    Reals] = bind(
    "solution_velocities", "solution:in:handle:solution:", "velocities:out:array:double:")
solution_mean_velocity: Callable[[Handle, int],
    Reals] = bind(
    "solution_mean_velocity", "solution:in:handle:solution:", "velocity:out:array:double:")
solution_mean_pressure: Callable[[Handle],
    float] = bind(
    "solution_mean_pressure", "solution:in:handle:solution:", "pressure:out:scalar:double:")
solution_pore_mean_pressure: Callable[[Handle],
    float] = bind(
    "solution_pore_mean_pressure", "solution:in:handle:solution:", "pressure:out:scalar:double:")
solution_pore_volume: Callable[[Handle],
    float] = bind(
    "solution_pore_volume", "solution:in:handle:solution:", "volume:out:scalar:double:")
solution_excluded_pore_volume: Callable[[Handle],
    float] = bind(
    "solution_excluded_pore_volume", "solution:in:handle:solution:", "volume:out:scalar:double:")
solution_side_rate: Callable[[Handle, int],
    float] = bind(
    "solution_side_rate", "solution:in:handle:solution:", "side:in:scalar:int32_t:",
        "rate_out_of_domain:out:scalar:double:")
solution_side_pressure: Callable[[Handle, int],
    float] = bind(
    "solution_side_pressure", "solution:in:handle:solution:", "side:in:scalar:int32_t:",
        "pressure:out:scalar:double:")
solution_productivity_index: Callable[[Handle],
    float] = bind(
    "solution_productivity_index", "solution:in:handle:solution:", "index:out:scalar:double:")
solution_well_rate: Callable[[Handle, int],
    float] = bind(
    "solution_well_rate", "solution:in:handle:solution:", "well:in:scalar:int64_t:",
        "rate:out:scalar:double:")
solution_well_pressure: Callable[[Handle, int],
    float] = bind(
    "solution_well_pressure", "solution:in:handle:solution:", "well:in:scalar:int64_t:",
        "pressure:out:scalar:double:")
solution_well_productivity_index: Callable[[Handle, int],
    float] = bind(
    "solution_well_productivity_index", "solution:in:handle:solution:", "well:in:scalar:int64_t:",
        "index:out:scalar:double:")
solution_iterations: Callable[[Handle],
    tuple[int, int]] = bind(
    "solution_iterations", "solution:in:handle:solution:", "nonlinear:out:scalar:int64_t:",
        "linear:out:scalar:int64_t:")
solution_warning_count: Callable[[Handle],
    int] = bind(
    "solution_warning_count", "solution:in:handle:solution:", "warnings:out:scalar:int64_t:")
solution_warning: Callable[[Handle, int],
    str] = bind(
    "solution_warning", "solution:in:handle:solution:", "number:in:scalar:int64_t:",
        "message:out:string:char:")
grid_create: Callable[[ArrayLike, ArrayLike],
    Handle] = bind(
    "grid_create", "cells:in:vector:int64_t:", "length:in:vector:double:", "out:out:handle:grid:")
grid_set_widths: Callable[[Handle, int, ArrayLike],
    None] = bind(
    "grid_set_widths", "grid:in:handle:grid:changed", "axis:in:scalar:int32_t:", "widths:in:array:double:")
grid_set_field: Callable[[Handle, int, ArrayLike],
    None] = bind(
    "grid_set_field", "grid:in:handle:grid:changed", "field:in:scalar:int32_t:", "values:in:array:double:")
grid_field: Callable[[Handle, int, int],
    Reals] = bind(
    "grid_field", "grid:in:handle:grid:", "field:in:scalar:int32_t:", "values:out:array:double:")
grid_add_term: Callable[[Handle, float, ArrayLike],
    None] = bind(
    "grid_add_term", "grid:in:handle:grid:changed", "exponent:in:scalar:double:", "a:in:array:double:")
grid_add_connections: Callable[[Handle, ArrayLike, ArrayLike, ArrayLike],
    None] = bind(
    "grid_add_connections", "grid:in:handle:grid:changed", "cells:in:array:int64_t:",
        "transmissibilities:in:array:double:", "inertias:in:array:double:")
grid_set_window: Callable[[Handle, ArrayLike, ArrayLike],
    None] = bind(
    "grid_set_window", "grid:in:handle:grid:changed", "first_cell:in:vector:int64_t:",
        "cells:in:vector:int64_t:")
grid_dim: Callable[[Handle],
    int] = bind(
    "grid_dim", "grid:in:handle:grid:", "dim:out:scalar:int32_t:")
grid_cells: Callable[[Handle],
    Integers] = bind(
    "grid_cells", "grid:in:handle:grid:", "cells:out:vector:int64_t:")
grid_window: Callable[[Handle],
    tuple[Integers, Integers]] = bind(
    "grid_window", "grid:in:handle:grid:", "first_cell:out:vector:int64_t:", "cells:out:vector:int64_t:")
set_last_error: Callable[[Text],
    None] = bind(
    "set_last_error", "message:in:string:char:")
model_dim: Callable[[Handle],
    int] = bind(
    "model_dim", "model:in:handle:model:", "dim:out:scalar:int32_t:")
model_blocks: Callable[[Handle],
    Integers] = bind(
    "model_blocks", "model:in:handle:model:", "blocks:out:vector:int64_t:")
model_range: Callable[[Handle],
    tuple[int, int]] = bind(
    "model_range", "model:in:handle:model:", "first_block:out:scalar:int64_t:",
        "block_count:out:scalar:int64_t:")
model_cuts: Callable[[Handle, int, int],
    Integers] = bind(
    "model_cuts", "model:in:handle:model:", "axis:in:scalar:int32_t:", "cuts:out:array:int64_t:")
model_widths: Callable[[Handle, int, int],
    Reals] = bind(
    "model_widths", "model:in:handle:model:", "axis:in:scalar:int32_t:", "widths:out:array:double:")
model_flagged_count: Callable[[Handle, int],
    int] = bind(
    "model_flagged_count", "model:in:handle:model:", "flag:in:scalar:int32_t:",
        "flagged_count:out:scalar:int64_t:")
model_flagged_blocks: Callable[[Handle, int, int],
    Integers] = bind(
    "model_flagged_blocks", "model:in:handle:model:", "flag:in:scalar:int32_t:", "blocks:out:array:int64_t:")
model_permeabilities: Callable[[Handle, int],
    Reals] = bind(
    "model_permeabilities", "model:in:handle:model:", "tensors:out:array:double:")
model_porosities: Callable[[Handle, int],
    Reals] = bind(
    "model_porosities", "model:in:handle:model:", "porosities:out:array:double:")
options_create: Callable[[],
    Handle] = bind(
    "options_create", "out:out:handle:options:")
options_set_int: Callable[[Handle, Text, int],
    None] = bind(
    "options_set_int", "options:in:handle:options:changed", "name:in:string:char:",
        "value:in:scalar:int64_t:")
options_set_real: Callable[[Handle, Text, float],
    None] = bind(
    "options_set_real", "options:in:handle:options:changed", "name:in:string:char:",
        "value:in:scalar:double:")
options_set_string: Callable[[Handle, Text, Text],
    None] = bind(
    "options_set_string", "options:in:handle:options:changed", "name:in:string:char:",
        "value:in:string:char:")
options_set_progress: Callable[[Handle, object | None, object | None],
    None] = bind(
    "options_set_progress", "options:in:handle:options:changed", "callback:in:opaque:progress:optional",
        "user_data:in:opaque:void:optional")
history_count: Callable[[Handle],
    int] = bind(
    "history_count", "history:in:handle:history:", "time_count:out:scalar:int64_t:")
history_times: Callable[[Handle, int],
    Reals] = bind(
    "history_times", "history:in:handle:history:", "times:out:array:double:")
history_productivity_indices: Callable[[Handle, int],
    Reals] = bind(
    "history_productivity_indices", "history:in:handle:history:", "indices:out:array:double:")
history_mean_pressures: Callable[[Handle, int],
    Reals] = bind(
    "history_mean_pressures", "history:in:handle:history:", "pressures:out:array:double:")
history_pore_mean_pressures: Callable[[Handle, int],
    Reals] = bind(
    "history_pore_mean_pressures", "history:in:handle:history:", "pressures:out:array:double:")
history_produced_volumes: Callable[[Handle, int],
    Reals] = bind(
    "history_produced_volumes", "history:in:handle:history:", "volumes:out:array:double:")
history_mean_velocities: Callable[[Handle, int],
    Reals] = bind(
    "history_mean_velocities", "history:in:handle:history:", "velocities:out:array:double:")
history_side: Callable[[Handle, int, int, int],
    tuple[Reals, Reals]] = bind(
    "history_side", "history:in:handle:history:", "side:in:scalar:int32_t:", "rates:out:array:double:",
        "pressures:out:array:double:")
history_well: Callable[[Handle, int, int, int],
    tuple[Reals, Reals]] = bind(
    "history_well", "history:in:handle:history:", "well:in:scalar:int64_t:", "rates:out:array:double:",
        "pressures:out:array:double:")
history_steps: Callable[[Handle],
    tuple[int, int]] = bind(
    "history_steps", "history:in:handle:history:", "taken:out:scalar:int64_t:", "refused:out:scalar:int64_t:")
history_last: Callable[[Handle],
    Handle] = bind(
    "history_last", "history:in:handle:history:", "out:out:handle:solution:")
layers_create: Callable[[ArrayLike, ArrayLike],
    Handle] = bind(
    "layers_create", "thickness:in:array:double:", "permeability:in:array:double:", "out:out:handle:layers:")
layers_add_term: Callable[[Handle, float, ArrayLike],
    None] = bind(
    "layers_add_term", "layers:in:handle:layers:changed", "exponent:in:scalar:double:", "a:in:array:double:")
layers_permeability: Callable[[Handle, int],
    float] = bind(
    "layers_permeability", "layers:in:handle:layers:", "direction:in:scalar:int32_t:",
        "permeability:out:scalar:double:")
layers_gstar: Callable[[Handle, int, float, float, float],
    float] = bind(
    "layers_gstar", "layers:in:handle:layers:", "direction:in:scalar:int32_t:", "gradient:in:scalar:double:",
        "viscosity:in:scalar:double:", "density:in:scalar:double:", "gstar:out:scalar:double:")
layers_coefficient: Callable[[Handle, int, int, float, float, float],
    float] = bind(
    "layers_coefficient", "layers:in:handle:layers:", "direction:in:scalar:int32_t:",
        "term:in:scalar:int64_t:", "gradient:in:scalar:double:", "viscosity:in:scalar:double:",
        "density:in:scalar:double:", "coefficient:out:scalar:double:")
layers_coefficient_limits: Callable[[Handle, int, int],
    tuple[float, float]] = bind(
    "layers_coefficient_limits", "layers:in:handle:layers:", "direction:in:scalar:int32_t:",
        "term:in:scalar:int64_t:", "slow:out:scalar:double:", "fast:out:scalar:double:")
model_permeability_shape: Callable[[Handle, int],
    tuple[Reals, Reals, Reals]] = bind(
    "model_permeability_shape", "model:in:handle:model:", "block:in:scalar:int64_t:",
        "factors:out:matrix:double:", "mean:out:vector:double:", "slope:out:matrix:double:")
model_porosity_shape: Callable[[Handle, int],
    tuple[float, Reals, Reals]] = bind(
    "model_porosity_shape", "model:in:handle:model:", "block:in:scalar:int64_t:",
        "centre:out:scalar:double:", "slope:out:vector:double:", "curvature:out:vector:double:")
model_table: Callable[[Handle, int, float, float, float, float, float],
    Handle] = bind(
    "model_table", "model:in:handle:model:", "block:in:scalar:int64_t:", "viscosity:in:scalar:double:",
        "density:in:scalar:double:", "step:in:scalar:double:", "least_gstar:in:scalar:double:",
        "least_slope:in:scalar:double:", "out:out:handle:table:")
table_size: Callable[[Handle],
    tuple[int, int]] = bind(
    "table_size", "table:in:handle:table:", "axis_count:out:scalar:int64_t:",
        "value_count:out:scalar:int64_t:")
table_axis: Callable[[Handle, int],
    Reals] = bind(
    "table_axis", "table:in:handle:table:", "axis:out:array:double:")
table_values: Callable[[Handle, int],
    Reals] = bind(
    "table_values", "table:in:handle:table:", "values:out:array:double:")
table_levels_off: Callable[[Handle],
    int] = bind(
    "table_levels_off", "table:in:handle:table:", "levels_off:out:scalar:int32_t:")
table_export_json: Callable[[Handle, Text],
    None] = bind(
    "table_export_json", "table:in:handle:table:", "path:in:string:char:")
table_export_csv: Callable[[Handle, Text],
    None] = bind(
    "table_export_csv", "table:in:handle:table:", "path:in:string:char:")
transient_create: Callable[[float, ArrayLike],
    Handle] = bind(
    "transient_create", "compressibility:in:scalar:double:", "times:in:array:double:",
        "out:out:handle:transient:")
transient_set_initial_pressure: Callable[[Handle, ArrayLike],
    None] = bind(
    "transient_set_initial_pressure", "transient:in:handle:transient:changed", "pressure:in:array:double:")
transient_set_side_schedule: Callable[[Handle, int, ArrayLike, ArrayLike],
    None] = bind(
    "transient_set_side_schedule", "transient:in:handle:transient:changed", "side:in:scalar:int32_t:",
        "times:in:array:double:", "rates:in:array:double:")
transient_set_well_schedule: Callable[[Handle, int, ArrayLike, ArrayLike],
    None] = bind(
    "transient_set_well_schedule", "transient:in:handle:transient:changed", "well:in:scalar:int64_t:",
        "times:in:array:double:", "rates:in:array:double:")
grid_solve_transient: Callable[[Handle, Handle, Handle, Handle | None],
    Handle] = bind(
    "grid_solve_transient", "grid:in:handle:grid:", "flow:in:handle:flow:", "transient:in:handle:transient:",
        "options:in:handle:options:optional", "out:out:handle:history:")
model_solve_transient: Callable[[Handle, Handle, Handle, Handle | None],
    Handle] = bind(
    "model_solve_transient", "model:in:handle:model:", "flow:in:handle:flow:",
        "transient:in:handle:transient:", "options:in:handle:options:optional", "out:out:handle:history:")
model_permeability: Callable[[Handle, int, int],
    Reals] = bind(
    "model_permeability", "model:in:handle:model:", "block:in:scalar:int64_t:", "tensor:out:array:double:")
model_porosity: Callable[[Handle, int],
    float] = bind(
    "model_porosity", "model:in:handle:model:", "block:in:scalar:int64_t:", "porosity:out:scalar:double:")
model_gstar: Callable[[Handle, int, ArrayLike, float, float],
    float] = bind(
    "model_gstar", "model:in:handle:model:", "block:in:scalar:int64_t:", "gradient:in:vector:double:",
        "viscosity:in:scalar:double:", "density:in:scalar:double:", "gstar:out:scalar:double:")
model_velocity: Callable[[Handle, int, ArrayLike, float, float],
    tuple[Reals, Reals]] = bind(
    "model_velocity", "model:in:handle:model:", "block:in:scalar:int64_t:", "gradient:in:vector:double:",
        "viscosity:in:scalar:double:", "density:in:scalar:double:", "velocity:out:vector:double:",
        "jacobian:out:matrix:double:optional")
model_estimated_error: Callable[[Handle, int],
    float] = bind(
    "model_estimated_error", "model:in:handle:model:", "block:in:scalar:int64_t:",
        "estimate:out:scalar:double:")
model_spread: Callable[[Handle, int],
    float] = bind(
    "model_spread", "model:in:handle:model:", "block:in:scalar:int64_t:", "spread:out:scalar:double:")
model_work: Callable[[Handle, int],
    tuple[int, int]] = bind(
    "model_work", "model:in:handle:model:", "block:in:scalar:int64_t:", "solves:out:scalar:int64_t:",
        "iterations:out:scalar:int64_t:")
report_verdict: Callable[[Handle],
    str] = bind(
    "report_verdict", "report:in:handle:report:", "text:out:string:char:")
report_text: Callable[[Handle],
    str] = bind(
    "report_text", "report:in:handle:report:", "text:out:string:char:")
report_json: Callable[[Handle],
    str] = bind(
    "report_json", "report:in:handle:report:", "text:out:string:char:")
report_number: Callable[[Handle, Text],
    float] = bind(
    "report_number", "report:in:handle:report:", "key:in:string:char:", "value:out:scalar:double:")
report_warning_count: Callable[[Handle],
    int] = bind(
    "report_warning_count", "report:in:handle:report:", "count:out:scalar:int64_t:")
report_warning: Callable[[Handle, int],
    str] = bind(
    "report_warning", "report:in:handle:report:", "warning:in:scalar:int64_t:", "message:out:string:char:")
report_write: Callable[[Handle, Text],
    None] = bind(
    "report_write", "report:in:handle:report:", "folder:in:string:char:")
upscale: Callable[[Handle, ArrayLike, Handle | None],
    Handle] = bind(
    "upscale", "grid:in:handle:grid:", "blocks:in:vector:int64_t:", "options:in:handle:options:optional",
        "out:out:handle:model:")
upscale_cuts: Callable[[Handle, ArrayLike, ArrayLike, Handle | None],
    Handle] = bind(
    "upscale_cuts", "grid:in:handle:grid:", "blocks:in:vector:int64_t:", "cuts:in:array:int64_t:",
        "options:in:handle:options:optional", "out:out:handle:model:")
grid_range_window: Callable[[Handle, ArrayLike, int, int, ArrayLike | None],
    tuple[Integers, Integers]] = bind(
    "grid_range_window", "grid:in:handle:grid:", "blocks:in:vector:int64_t:",
        "first_block:in:scalar:int64_t:", "block_count:in:scalar:int64_t:", "cuts:in:array:int64_t:optional",
        "first_cell:out:vector:int64_t:", "cells:out:vector:int64_t:")
grid_range_window_for: Callable[[Handle, ArrayLike, int, int, ArrayLike | None, Handle | None],
    tuple[Integers, Integers]] = bind(
    "grid_range_window_for", "grid:in:handle:grid:", "blocks:in:vector:int64_t:",
        "first_block:in:scalar:int64_t:", "block_count:in:scalar:int64_t:", "cuts:in:array:int64_t:optional",
        "options:in:handle:options:optional", "first_cell:out:vector:int64_t:", "cells:out:vector:int64_t:")
upscale_range: Callable[[Handle, ArrayLike, int, int, ArrayLike | None, Handle | None],
    Handle] = bind(
    "upscale_range", "grid:in:handle:grid:", "blocks:in:vector:int64_t:", "first_block:in:scalar:int64_t:",
        "block_count:in:scalar:int64_t:", "cuts:in:array:int64_t:optional",
        "options:in:handle:options:optional", "out:out:handle:model:")
model_merge: Callable[[Sequence[Handle]],
    Handle] = bind(
    "model_merge", "pieces:in:handles:model:", "out:out:handle:model:")
grid_solve_block: Callable[[Handle, ArrayLike, int, ArrayLike, float, float, ArrayLike | None, Handle | None],
    Reals] = bind(
    "grid_solve_block", "grid:in:handle:grid:", "blocks:in:vector:int64_t:", "block:in:scalar:int64_t:",
        "gradient:in:vector:double:", "viscosity:in:scalar:double:", "density:in:scalar:double:",
        "cuts:in:array:int64_t:optional", "options:in:handle:options:optional", "velocity:out:vector:double:")
version_numbers: Callable[[],
    tuple[int, int, int]] = bind(
    "version_numbers", "major:out:scalar:int32_t:", "minor:out:scalar:int32_t:", "patch:out:scalar:int32_t:")
