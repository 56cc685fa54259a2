! forchup for Fortran 2008. SPDX-License-Identifier: MIT OR Apache-2.0
! Generated from forchup.h and bindings/generate by `make header`. Do not edit.
!
! Each C function is a subroutine of the same name; forchup.h documents every argument.
! - Blocks, cells, axes, wells and every other index count from 0, as in C and in the messages.
! - Arrays bring their own lengths. A field is a scalar, a list, or an array (nx, ny) or (nx, ny, nz).
!   jacobian(a, b) is the derivative of velocity(a) by gradient(b), and tensors are alike.
! - Trailing blanks in a string are dropped.
! - Arguments that may be null in C follow the others and are optional.
! - The last argument, status, is optional. Without it a failure prints its message and stops.
module forchup
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  private

  integer, parameter, public :: FORCHUP_PHASE_FROM_FILE = 0
  integer, parameter, public :: FORCHUP_PHASE_OIL = 1
  integer, parameter, public :: FORCHUP_PHASE_WATER = 2
  integer, parameter, public :: FORCHUP_PHASE_GAS = 3
  integer, parameter, public :: FORCHUP_UNITS_FROM_FILE = 0
  integer, parameter, public :: FORCHUP_UNITS_METRIC = 1
  integer, parameter, public :: FORCHUP_UNITS_FIELD = 2
  integer, parameter, public :: FORCHUP_UNITS_LAB = 3
  integer, parameter, public :: FORCHUP_SIDE_X_MIN = 0
  integer, parameter, public :: FORCHUP_SIDE_X_MAX = 1
  integer, parameter, public :: FORCHUP_SIDE_Y_MIN = 2
  integer, parameter, public :: FORCHUP_SIDE_Y_MAX = 3
  integer, parameter, public :: FORCHUP_SIDE_Z_MIN = 4
  integer, parameter, public :: FORCHUP_SIDE_Z_MAX = 5
  integer, parameter, public :: FORCHUP_FIELD_PERMEABILITY = 0
  integer, parameter, public :: FORCHUP_FIELD_PERMEABILITY_X = 1
  integer, parameter, public :: FORCHUP_FIELD_PERMEABILITY_Y = 2
  integer, parameter, public :: FORCHUP_FIELD_PERMEABILITY_Z = 3
  integer, parameter, public :: FORCHUP_FIELD_POROSITY = 4
  integer, parameter, public :: FORCHUP_FIELD_BETA = 5
  integer, parameter, public :: FORCHUP_FIELD_BETA_X = 6
  integer, parameter, public :: FORCHUP_FIELD_BETA_Y = 7
  integer, parameter, public :: FORCHUP_FIELD_BETA_Z = 8
  integer, parameter, public :: FORCHUP_FIELD_ACTIVE = 9
  integer, parameter, public :: FORCHUP_FIELD_NET_TO_GROSS = 10
  integer, parameter, public :: FORCHUP_FIELD_MULTIPLIER_X = 11
  integer, parameter, public :: FORCHUP_FIELD_MULTIPLIER_Y = 12
  integer, parameter, public :: FORCHUP_FIELD_MULTIPLIER_Z = 13
  integer, parameter, public :: FORCHUP_FIELD_PORE_VOLUME_MULTIPLIER = 14
  integer, parameter, public :: FORCHUP_FIELD_TRANSMISSIBILITY_X = 15
  integer, parameter, public :: FORCHUP_FIELD_TRANSMISSIBILITY_Y = 16
  integer, parameter, public :: FORCHUP_FIELD_TRANSMISSIBILITY_Z = 17
  integer, parameter, public :: FORCHUP_FLAG_SHORT_OF_TOLERANCE = 0
  integer, parameter, public :: FORCHUP_FLAG_CUT_BY_WRAPPING = 1
  integer, parameter, public :: FORCHUP_FLAG_CUT_BY_FAULT = 2
  integer, parameter, public :: FORCHUP_FLAG_PERMEABILITY_FALLBACK = 3
  integer, parameter, public :: FORCHUP_FLAG_POROSITY_FALLBACK = 4
  integer, parameter, public :: FORCHUP_DIRECTION_PARALLEL = 0
  integer, parameter, public :: FORCHUP_DIRECTION_PERPENDICULAR = 1
  integer, parameter, public :: FORCHUP_OK = 0
  integer, parameter, public :: FORCHUP_ERROR_INVALID_ARGUMENT = 1
  integer, parameter, public :: FORCHUP_ERROR_NO_SOLUTION = 2
  integer, parameter, public :: FORCHUP_ERROR_NOT_CONVERGED = 3
  integer, parameter, public :: FORCHUP_ERROR_OUT_OF_MEMORY = 4
  integer, parameter, public :: FORCHUP_ERROR_CANCELLED = 5
  integer, parameter, public :: FORCHUP_ERROR_IO = 6
  integer, parameter, public :: FORCHUP_ERROR_FORMAT = 7
  integer, parameter, public :: FORCHUP_ERROR_INTERNAL = 8
  integer, parameter, public :: FORCHUP_VERSION_MAJOR = 0
  integer, parameter, public :: FORCHUP_VERSION_MINOR = 1
  integer, parameter, public :: FORCHUP_VERSION_PATCH = 0

  public :: forchup_progress
  abstract interface
    !> Is told the work done and the total, and returns false to cancel. It runs on the calling thread.
    logical function forchup_progress(done, total)
      import :: c_int64_t
      integer(c_int64_t), intent(in) :: done, total
    end function
  end interface

  type :: progress_hook
    procedure(forchup_progress), pointer, nopass :: callback => null()
  end type

  !> The grid of an Eclipse deck or a bare GRDECL file, and what its reader had to say.
  type, public :: forchup_deck
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> A flow problem: a fluid, and what holds on each side and in each well.
  type, public :: forchup_flow
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> A fine 2-D or 3-D grid with its rock properties.
  type, public :: forchup_grid
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> A transient flow at its report times.
  type, public :: forchup_history
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> A stack of layers, each homogeneous and isotropic.
  type, public :: forchup_layers
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> A coarse model. It is immutable and outlives its grid, and any number of threads may query it.
  type, public :: forchup_model
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> Settings for upscaling and solving.
  type, public :: forchup_options
    type(c_ptr) :: handle = c_null_ptr
    type(progress_hook), pointer, private :: hook => null()
  end type

  !> What one of the commands has to say, and its files, which are not yet written.
  type, public :: forchup_report
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> A solved steady or pseudo-steady flow.
  type, public :: forchup_solution
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> G* of one block and fluid, on a lattice of pressure gradients.
  type, public :: forchup_table
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> What a transient solve adds to a flow problem.
  type, public :: forchup_transient
    type(c_ptr) :: handle = c_null_ptr
  end type

  !> Every well and completion that a deck ever has, as they stand at one time, and the flow that they drive.
  type, public :: forchup_wells
    type(c_ptr) :: handle = c_null_ptr
  end type

  public :: forchup_model_gstar_batch
  public :: forchup_model_velocity_batch
  public :: forchup_model_constant_beta
  public :: forchup_model_constant_betas
  public :: forchup_deck_fluid
  public :: forchup_grid_deck
  public :: forchup_deck_set_beta
  public :: forchup_deck_blocks
  public :: forchup_deck_cuts
  public :: forchup_deck_coarse_corner_points
  public :: forchup_deck_coarsen
  public :: forchup_compare_runs
  public :: forchup_deck_export_model
  public :: forchup_deck_verify
  public :: forchup_deck_read
  public :: forchup_deck_read_with
  public :: forchup_deck_grid
  public :: forchup_deck_units
  public :: forchup_deck_pore_volumes
  public :: forchup_deck_connection_count
  public :: forchup_deck_connections
  public :: forchup_deck_warning_count
  public :: forchup_deck_warning
  public :: forchup_deck_free
  public :: forchup_grid_set_corner_points
  public :: forchup_grid_set_beta_correlation
  public :: forchup_grid_set_beta_power_law
  public :: forchup_deck_wells
  public :: forchup_wells_flow
  public :: forchup_wells_summary
  public :: forchup_wells_name
  public :: forchup_wells_well
  public :: forchup_wells_completion
  public :: forchup_wells_warning_count
  public :: forchup_wells_warning
  public :: forchup_wells_free
  public :: forchup_model_save
  public :: forchup_model_load
  public :: forchup_model_saved_size
  public :: forchup_model_save_memory
  public :: forchup_model_load_memory
  public :: forchup_model_export_json
  public :: forchup_calibrate
  public :: forchup_calibrate_flows
  public :: forchup_calibrate_to_wells
  public :: forchup_model_fit_wells
  public :: forchup_model_expected_error
  public :: forchup_model_border
  public :: forchup_model_is_calibrated
  public :: forchup_model_calibration_error
  public :: forchup_model_completion_count
  public :: forchup_model_completion
  public :: forchup_model_completion_factors
  public :: forchup_model_bulk_volumes
  public :: forchup_model_pore_volumes
  public :: forchup_model_centres
  public :: forchup_model_depths
  public :: forchup_model_active_blocks
  public :: forchup_model_connection_count
  public :: forchup_model_connections
  public :: forchup_model_side_connections
  public :: forchup_model_connection
  public :: forchup_solution_connection_count
  public :: forchup_solution_connection_rates
  public :: forchup_solution_completion_count
  public :: forchup_solution_completion_rates
  public :: forchup_flow_create
  public :: forchup_flow_set_pressure
  public :: forchup_flow_set_outlet
  public :: forchup_flow_set_mean_pressure
  public :: forchup_flow_depletes
  public :: forchup_flow_add_well
  public :: forchup_flow_add_completion
  public :: forchup_flow_set_connection_factor
  public :: forchup_flow_set_d_factor
  public :: forchup_flow_set_well_rate
  public :: forchup_flow_set_well_pressure
  public :: forchup_flow_set_well_pressure_limit
  public :: forchup_flow_shut_well
  public :: forchup_flow_free
  public :: forchup_model_connection_rate
  public :: forchup_model_connection_rate_batch
  public :: forchup_grid_solve_steady
  public :: forchup_grid_solve_pss
  public :: forchup_model_solve_steady
  public :: forchup_model_solve_pss
  public :: forchup_solution_cell_count
  public :: forchup_solution_pressures
  public :: forchup_solution_velocities
  public :: forchup_solution_mean_velocity
  public :: forchup_solution_mean_pressure
  public :: forchup_solution_pore_mean_pressure
  public :: forchup_solution_pore_volume
  public :: forchup_solution_excluded_pore_volume
  public :: forchup_solution_side_rate
  public :: forchup_solution_side_pressure
  public :: forchup_solution_productivity_index
  public :: forchup_solution_well_rate
  public :: forchup_solution_well_pressure
  public :: forchup_solution_well_productivity_index
  public :: forchup_solution_iterations
  public :: forchup_solution_warning_count
  public :: forchup_solution_warning
  public :: forchup_solution_free
  public :: forchup_grid_create
  public :: forchup_grid_set_widths
  public :: forchup_grid_set_field
  public :: forchup_grid_field
  public :: forchup_grid_add_term
  public :: forchup_grid_add_connections
  public :: forchup_grid_set_window
  public :: forchup_grid_dim
  public :: forchup_grid_cells
  public :: forchup_grid_window
  public :: forchup_grid_free
  public :: forchup_set_last_error
  public :: forchup_model_dim
  public :: forchup_model_blocks
  public :: forchup_model_range
  public :: forchup_model_cuts
  public :: forchup_model_widths
  public :: forchup_model_flagged_count
  public :: forchup_model_flagged_blocks
  public :: forchup_model_permeabilities
  public :: forchup_model_porosities
  public :: forchup_model_free
  public :: forchup_options_create
  public :: forchup_options_set_int
  public :: forchup_options_set_real
  public :: forchup_options_set_string
  public :: forchup_options_set_progress
  public :: forchup_options_free
  public :: forchup_history_count
  public :: forchup_history_times
  public :: forchup_history_productivity_indices
  public :: forchup_history_mean_pressures
  public :: forchup_history_pore_mean_pressures
  public :: forchup_history_produced_volumes
  public :: forchup_history_mean_velocities
  public :: forchup_history_side
  public :: forchup_history_well
  public :: forchup_history_steps
  public :: forchup_history_last
  public :: forchup_history_free
  public :: forchup_layers_create
  public :: forchup_layers_add_term
  public :: forchup_layers_permeability
  public :: forchup_layers_gstar
  public :: forchup_layers_coefficient
  public :: forchup_layers_coefficient_limits
  public :: forchup_layers_free
  public :: forchup_model_permeability_shape
  public :: forchup_model_porosity_shape
  public :: forchup_model_table
  public :: forchup_table_size
  public :: forchup_table_axis
  public :: forchup_table_values
  public :: forchup_table_levels_off
  public :: forchup_table_export_json
  public :: forchup_table_export_csv
  public :: forchup_table_free
  public :: forchup_transient_create
  public :: forchup_transient_set_initial_pressure
  public :: forchup_transient_set_side_schedule
  public :: forchup_transient_set_well_schedule
  public :: forchup_transient_free
  public :: forchup_grid_solve_transient
  public :: forchup_model_solve_transient
  public :: forchup_model_permeability
  public :: forchup_model_porosity
  public :: forchup_model_gstar
  public :: forchup_model_velocity
  public :: forchup_model_estimated_error
  public :: forchup_model_spread
  public :: forchup_model_work
  public :: forchup_report_verdict
  public :: forchup_report_text
  public :: forchup_report_json
  public :: forchup_report_number
  public :: forchup_report_warning_count
  public :: forchup_report_warning
  public :: forchup_report_write
  public :: forchup_report_free
  public :: forchup_last_error
  public :: forchup_upscale
  public :: forchup_upscale_cuts
  public :: forchup_grid_range_window
  public :: forchup_grid_range_window_for
  public :: forchup_upscale_range
  public :: forchup_model_merge
  public :: forchup_grid_solve_block
  public :: forchup_version
  public :: forchup_version_numbers

  interface forchup_deck_coarse_corner_points
    module procedure deck_coarse_corner_points_0, deck_coarse_corner_points_1
  end interface
  interface forchup_deck_pore_volumes
    module procedure deck_pore_volumes_0, deck_pore_volumes_1, deck_pore_volumes_2
  end interface
  interface forchup_grid_set_corner_points
    module procedure grid_set_corner_points_0, grid_set_corner_points_1
  end interface
  interface forchup_grid_set_field
    module procedure grid_set_field_0, grid_set_field_1, grid_set_field_2, grid_set_field_3
  end interface
  interface forchup_grid_field
    module procedure grid_field_0, grid_field_1, grid_field_2
  end interface
  interface forchup_grid_add_term
    module procedure grid_add_term_0, grid_add_term_1, grid_add_term_2, grid_add_term_3
  end interface
  interface forchup_grid_add_connections
    module procedure grid_add_connections_0, grid_add_connections_1, grid_add_connections_2, &
        grid_add_connections_3
  end interface
  interface forchup_history_mean_velocities
    module procedure history_mean_velocities_0, history_mean_velocities_1
  end interface
  interface forchup_layers_create
    module procedure layers_create_0, layers_create_1
  end interface
  interface forchup_layers_add_term
    module procedure layers_add_term_0, layers_add_term_1
  end interface
  interface forchup_model_gstar_batch
    module procedure model_gstar_batch_0, model_gstar_batch_1, model_gstar_batch_2, model_gstar_batch_3
  end interface
  interface forchup_model_velocity_batch
    module procedure model_velocity_batch_0, model_velocity_batch_1, model_velocity_batch_2, &
        model_velocity_batch_3
  end interface
  interface forchup_model_constant_betas
    module procedure model_constant_betas_0, model_constant_betas_1
  end interface
  interface forchup_model_bulk_volumes
    module procedure model_bulk_volumes_0, model_bulk_volumes_1, model_bulk_volumes_2
  end interface
  interface forchup_model_pore_volumes
    module procedure model_pore_volumes_0, model_pore_volumes_1, model_pore_volumes_2
  end interface
  interface forchup_model_connection_rate_batch
    module procedure model_connection_rate_batch_0, model_connection_rate_batch_1, &
        model_connection_rate_batch_2, model_connection_rate_batch_3
  end interface
  interface forchup_model_permeabilities
    module procedure model_permeabilities_0, model_permeabilities_1
  end interface
  interface forchup_model_porosities
    module procedure model_porosities_0, model_porosities_1, model_porosities_2
  end interface
  interface forchup_solution_pressures
    module procedure solution_pressures_0, solution_pressures_1, solution_pressures_2
  end interface
  interface forchup_solution_velocities
    module procedure solution_velocities_0, solution_velocities_1, solution_velocities_2, &
        solution_velocities_3
  end interface
  interface forchup_table_values
    module procedure table_values_0, table_values_1, table_values_2
  end interface
  interface forchup_transient_set_initial_pressure
    module procedure transient_set_initial_pressure_0, transient_set_initial_pressure_1, &
        transient_set_initial_pressure_2, transient_set_initial_pressure_3
  end interface

  interface
    integer(c_int32_t) function c_model_gstar_batch(model, blocks, count, gradients, gradients_count, &
        viscosities, viscosities_count, densities, densities_count, gstars, gstars_count) &
        bind(c, name='forchup_model_gstar_batch')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(in) :: blocks(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: gradients(*)
      integer(c_int64_t), value :: gradients_count
      real(c_double), intent(in) :: viscosities(*)
      integer(c_int64_t), value :: viscosities_count
      real(c_double), intent(in) :: densities(*)
      integer(c_int64_t), value :: densities_count
      real(c_double), intent(inout) :: gstars(*)
      integer(c_int64_t), value :: gstars_count
    end function
    integer(c_int32_t) function c_model_velocity_batch(model, blocks, count, gradients, gradients_count, &
        viscosities, viscosities_count, densities, densities_count, velocities, velocities_count, jacobians, &
        jacobians_count) &
        bind(c, name='forchup_model_velocity_batch')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(in) :: blocks(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: gradients(*)
      integer(c_int64_t), value :: gradients_count
      real(c_double), intent(in) :: viscosities(*)
      integer(c_int64_t), value :: viscosities_count
      real(c_double), intent(in) :: densities(*)
      integer(c_int64_t), value :: densities_count
      real(c_double), intent(inout) :: velocities(*)
      integer(c_int64_t), value :: velocities_count
      type(c_ptr), value :: jacobians
      integer(c_int64_t), value :: jacobians_count
    end function
    integer(c_int32_t) function c_model_constant_beta(model, block, lowest, highest, viscosity, density, beta, &
        fit_error) &
        bind(c, name='forchup_model_constant_beta')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), value :: lowest
      real(c_double), value :: highest
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), intent(inout) :: beta(*)
      real(c_double), intent(inout) :: fit_error(*)
    end function
    integer(c_int32_t) function c_model_constant_betas(model, lowest, highest, viscosity, density, options, &
        betas, count, fit_errors, fit_errors_count) &
        bind(c, name='forchup_model_constant_betas')
      import
      type(c_ptr), value :: model
      real(c_double), value :: lowest
      real(c_double), value :: highest
      real(c_double), value :: viscosity
      real(c_double), value :: density
      type(c_ptr), value :: options
      real(c_double), intent(inout) :: betas(*)
      integer(c_int64_t), value :: count
      type(c_ptr), value :: fit_errors
      integer(c_int64_t), value :: fit_errors_count
    end function
    integer(c_int32_t) function c_deck_fluid(deck, phase, pvt_region, pressure, found_phase, found_pressure, &
        viscosity, density, compressibility, rock_compressibility, volume_factor) &
        bind(c, name='forchup_deck_fluid')
      import
      type(c_ptr), value :: deck
      integer(c_int32_t), value :: phase
      integer(c_int64_t), value :: pvt_region
      real(c_double), value :: pressure
      integer(c_int32_t), intent(inout) :: found_phase
      real(c_double), intent(inout) :: found_pressure
      real(c_double), intent(inout) :: viscosity
      real(c_double), intent(inout) :: density
      real(c_double), intent(inout) :: compressibility
      real(c_double), intent(inout) :: rock_compressibility
      real(c_double), intent(inout) :: volume_factor
    end function
    integer(c_int32_t) function c_grid_deck(grid, coord, coord_count, zcorn, zcorn_count, units, out) &
        bind(c, name='forchup_grid_deck')
      import
      type(c_ptr), value :: grid
      real(c_double), intent(in) :: coord(*)
      integer(c_int64_t), value :: coord_count
      real(c_double), intent(in) :: zcorn(*)
      integer(c_int64_t), value :: zcorn_count
      integer(c_int32_t), value :: units
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_deck_set_beta(deck, grid) &
        bind(c, name='forchup_deck_set_beta')
      import
      type(c_ptr), value :: deck
      type(c_ptr), value :: grid
    end function
    integer(c_int32_t) function c_deck_blocks(deck, blocks, keep, counts, count) &
        bind(c, name='forchup_deck_blocks')
      import
      type(c_ptr), value :: deck
      character(kind=c_char), intent(in) :: blocks(*)
      type(c_ptr), value :: keep
      integer(c_int64_t), intent(inout) :: counts(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_deck_cuts(deck, blocks, keep, cuts, count) &
        bind(c, name='forchup_deck_cuts')
      import
      type(c_ptr), value :: deck
      character(kind=c_char), intent(in) :: blocks(*)
      type(c_ptr), value :: keep
      integer(c_int64_t), intent(inout) :: cuts(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_deck_coarse_corner_points(deck, model, coord, coord_count, zcorn, zcorn_count) &
        bind(c, name='forchup_deck_coarse_corner_points')
      import
      type(c_ptr), value :: deck
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: coord(*)
      integer(c_int64_t), value :: coord_count
      real(c_double), intent(inout) :: zcorn(*)
      integer(c_int64_t), value :: zcorn_count
    end function
    integer(c_int32_t) function c_deck_coarsen(deck, blocks, keep, local, vdflowr, leave_out, temperature, &
        options, out) &
        bind(c, name='forchup_deck_coarsen')
      import
      type(c_ptr), value :: deck
      character(kind=c_char), intent(in) :: blocks(*)
      type(c_ptr), value :: keep
      integer(c_int32_t), value :: local
      integer(c_int32_t), value :: vdflowr
      type(c_ptr), value :: leave_out
      real(c_double), value :: temperature
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_compare_runs(fine, coarse, out) &
        bind(c, name='forchup_compare_runs')
      import
      character(kind=c_char), intent(in) :: fine(*)
      character(kind=c_char), intent(in) :: coarse(*)
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_deck_export_model(deck, model, wells, lowest, highest, viscosity, density, &
        beta_regions, options, out) &
        bind(c, name='forchup_deck_export_model')
      import
      type(c_ptr), value :: deck
      type(c_ptr), value :: model
      type(c_ptr), value :: wells
      real(c_double), value :: lowest
      real(c_double), value :: highest
      real(c_double), value :: viscosity
      real(c_double), value :: density
      integer(c_int64_t), value :: beta_regions
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_deck_verify(deck, model, flow, factors, factors_count, options, out) &
        bind(c, name='forchup_deck_verify')
      import
      type(c_ptr), value :: deck
      type(c_ptr), value :: model
      type(c_ptr), value :: flow
      real(c_double), intent(in) :: factors(*)
      integer(c_int64_t), value :: factors_count
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_deck_read(path, cells, cells_count, units, beta_keyword, out) &
        bind(c, name='forchup_deck_read')
      import
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int64_t), intent(in) :: cells(*)
      integer(c_int64_t), value :: cells_count
      integer(c_int32_t), value :: units
      type(c_ptr), value :: beta_keyword
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_deck_read_with(path, cells, cells_count, units, beta_keyword, date, &
        may_lack_permeability, out) &
        bind(c, name='forchup_deck_read_with')
      import
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int64_t), intent(in) :: cells(*)
      integer(c_int64_t), value :: cells_count
      integer(c_int32_t), value :: units
      type(c_ptr), value :: beta_keyword
      type(c_ptr), value :: date
      integer(c_int32_t), value :: may_lack_permeability
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_deck_grid(deck, out) &
        bind(c, name='forchup_deck_grid')
      import
      type(c_ptr), value :: deck
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_deck_units(deck, units) &
        bind(c, name='forchup_deck_units')
      import
      type(c_ptr), value :: deck
      integer(c_int32_t), intent(inout) :: units
    end function
    integer(c_int32_t) function c_deck_pore_volumes(deck, volumes, count) &
        bind(c, name='forchup_deck_pore_volumes')
      import
      type(c_ptr), value :: deck
      real(c_double), intent(inout) :: volumes(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_deck_connection_count(deck, count) &
        bind(c, name='forchup_deck_connection_count')
      import
      type(c_ptr), value :: deck
      integer(c_int64_t), intent(inout) :: count
    end function
    integer(c_int32_t) function c_deck_connections(deck, cells, cells_count, transmissibilities, count) &
        bind(c, name='forchup_deck_connections')
      import
      type(c_ptr), value :: deck
      integer(c_int64_t), intent(inout) :: cells(*)
      integer(c_int64_t), value :: cells_count
      real(c_double), intent(inout) :: transmissibilities(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_deck_warning_count(deck, count) &
        bind(c, name='forchup_deck_warning_count')
      import
      type(c_ptr), value :: deck
      integer(c_int64_t), intent(inout) :: count
    end function
    integer(c_int32_t) function c_deck_warning(deck, warning, message) &
        bind(c, name='forchup_deck_warning')
      import
      type(c_ptr), value :: deck
      integer(c_int64_t), value :: warning
      type(c_ptr), intent(inout) :: message
    end function
    subroutine c_deck_free(deck) &
        bind(c, name='forchup_deck_free')
      import
      type(c_ptr), value :: deck
    end subroutine
    integer(c_int32_t) function c_grid_set_corner_points(grid, coord, coord_count, zcorn, zcorn_count) &
        bind(c, name='forchup_grid_set_corner_points')
      import
      type(c_ptr), value :: grid
      real(c_double), intent(in) :: coord(*)
      integer(c_int64_t), value :: coord_count
      real(c_double), intent(in) :: zcorn(*)
      integer(c_int64_t), value :: zcorn_count
    end function
    integer(c_int32_t) function c_grid_set_beta_correlation(grid, name) &
        bind(c, name='forchup_grid_set_beta_correlation')
      import
      type(c_ptr), value :: grid
      character(kind=c_char), intent(in) :: name(*)
    end function
    integer(c_int32_t) function c_grid_set_beta_power_law(grid, c, m, n) &
        bind(c, name='forchup_grid_set_beta_power_law')
      import
      type(c_ptr), value :: grid
      real(c_double), value :: c
      real(c_double), value :: m
      real(c_double), value :: n
    end function
    integer(c_int32_t) function c_deck_wells(deck, date, phase, pvt_region, pressure, viscosity, density, &
        surface_density, out) &
        bind(c, name='forchup_deck_wells')
      import
      type(c_ptr), value :: deck
      type(c_ptr), value :: date
      integer(c_int32_t), value :: phase
      integer(c_int64_t), value :: pvt_region
      real(c_double), value :: pressure
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), value :: surface_density
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_wells_flow(wells, out) &
        bind(c, name='forchup_wells_flow')
      import
      type(c_ptr), value :: wells
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_wells_summary(wells, time, count) &
        bind(c, name='forchup_wells_summary')
      import
      type(c_ptr), value :: wells
      real(c_double), intent(inout) :: time
      integer(c_int64_t), intent(inout) :: count
    end function
    integer(c_int32_t) function c_wells_name(wells, well, name) &
        bind(c, name='forchup_wells_name')
      import
      type(c_ptr), value :: wells
      integer(c_int64_t), value :: well
      type(c_ptr), intent(inout) :: name
    end function
    integer(c_int32_t) function c_wells_well(wells, well, since, datum_depth, flows, in_flow, completions) &
        bind(c, name='forchup_wells_well')
      import
      type(c_ptr), value :: wells
      integer(c_int64_t), value :: well
      real(c_double), intent(inout) :: since
      real(c_double), intent(inout) :: datum_depth
      integer(c_int32_t), intent(inout) :: flows
      integer(c_int64_t), intent(inout) :: in_flow
      integer(c_int64_t), intent(inout) :: completions
    end function
    integer(c_int32_t) function c_wells_completion(wells, well, completion, cell, since, is_open, factor, kh, &
        d_factor) &
        bind(c, name='forchup_wells_completion')
      import
      type(c_ptr), value :: wells
      integer(c_int64_t), value :: well
      integer(c_int64_t), value :: completion
      integer(c_int64_t), intent(inout) :: cell
      real(c_double), intent(inout) :: since
      integer(c_int32_t), intent(inout) :: is_open
      real(c_double), intent(inout) :: factor
      real(c_double), intent(inout) :: kh
      real(c_double), intent(inout) :: d_factor
    end function
    integer(c_int32_t) function c_wells_warning_count(wells, count) &
        bind(c, name='forchup_wells_warning_count')
      import
      type(c_ptr), value :: wells
      integer(c_int64_t), intent(inout) :: count
    end function
    integer(c_int32_t) function c_wells_warning(wells, warning, message) &
        bind(c, name='forchup_wells_warning')
      import
      type(c_ptr), value :: wells
      integer(c_int64_t), value :: warning
      type(c_ptr), intent(inout) :: message
    end function
    subroutine c_wells_free(wells) &
        bind(c, name='forchup_wells_free')
      import
      type(c_ptr), value :: wells
    end subroutine
    integer(c_int32_t) function c_model_save(model, path) &
        bind(c, name='forchup_model_save')
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: path(*)
    end function
    integer(c_int32_t) function c_model_load(path, out) &
        bind(c, name='forchup_model_load')
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_model_saved_size(model, size) &
        bind(c, name='forchup_model_saved_size')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: size
    end function
    integer(c_int32_t) function c_model_save_memory(model, bytes, count) &
        bind(c, name='forchup_model_save_memory')
      import
      type(c_ptr), value :: model
      integer(c_int8_t), intent(inout) :: bytes(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_load_memory(bytes, count, out) &
        bind(c, name='forchup_model_load_memory')
      import
      integer(c_int8_t), intent(in) :: bytes(*)
      integer(c_int64_t), value :: count
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_model_export_json(model, path) &
        bind(c, name='forchup_model_export_json')
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: path(*)
    end function
    integer(c_int32_t) function c_calibrate(grid, blocks, flow, options, out) &
        bind(c, name='forchup_calibrate')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      type(c_ptr), value :: flow
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_calibrate_flows(grid, blocks, flows, flows_count, cuts, cuts_count, options, &
        out) &
        bind(c, name='forchup_calibrate_flows')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      type(c_ptr), intent(in) :: flows(*)
      integer(c_int64_t), value :: flows_count
      integer(c_int64_t), intent(in) :: cuts(*)
      integer(c_int64_t), value :: cuts_count
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_calibrate_to_wells(grid, blocks, flow, cuts, cuts_count, options, out) &
        bind(c, name='forchup_calibrate_to_wells')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      type(c_ptr), value :: flow
      integer(c_int64_t), intent(in) :: cuts(*)
      integer(c_int64_t), value :: cuts_count
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_model_fit_wells(model, grid, flow, options) &
        bind(c, name='forchup_model_fit_wells')
      import
      type(c_ptr), value :: model
      type(c_ptr), value :: grid
      type(c_ptr), value :: flow
      type(c_ptr), value :: options
    end function
    integer(c_int32_t) function c_model_expected_error(model, error) &
        bind(c, name='forchup_model_expected_error')
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: error
    end function
    integer(c_int32_t) function c_model_border(model, border) &
        bind(c, name='forchup_model_border')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: border
    end function
    integer(c_int32_t) function c_model_is_calibrated(model, calibrated) &
        bind(c, name='forchup_model_is_calibrated')
      import
      type(c_ptr), value :: model
      integer(c_int32_t), intent(inout) :: calibrated
    end function
    integer(c_int32_t) function c_model_calibration_error(model, error) &
        bind(c, name='forchup_model_calibration_error')
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: error
    end function
    integer(c_int32_t) function c_model_completion_count(model, completions) &
        bind(c, name='forchup_model_completion_count')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: completions
    end function
    integer(c_int32_t) function c_model_completion(model, completion, well, block, axis, radius) &
        bind(c, name='forchup_model_completion')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: completion
      integer(c_int64_t), intent(inout) :: well
      integer(c_int64_t), intent(inout) :: block
      integer(c_int32_t), intent(inout) :: axis
      real(c_double), intent(inout) :: radius
    end function
    integer(c_int32_t) function c_model_completion_factors(model, completion, viscosity, density, &
        connection_factor, d_factor, permeability_thickness) &
        bind(c, name='forchup_model_completion_factors')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: completion
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), intent(inout) :: connection_factor
      real(c_double), intent(inout) :: d_factor
      real(c_double), intent(inout) :: permeability_thickness
    end function
    integer(c_int32_t) function c_model_bulk_volumes(model, volumes, count) &
        bind(c, name='forchup_model_bulk_volumes')
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: volumes(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_pore_volumes(model, volumes, count) &
        bind(c, name='forchup_model_pore_volumes')
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: volumes(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_centres(model, centres, count) &
        bind(c, name='forchup_model_centres')
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: centres(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_depths(model, depths, count) &
        bind(c, name='forchup_model_depths')
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: depths(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_active_blocks(model, active, count) &
        bind(c, name='forchup_model_active_blocks')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: active(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_connection_count(model, between_blocks, to_sides) &
        bind(c, name='forchup_model_connection_count')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: between_blocks
      integer(c_int64_t), intent(inout) :: to_sides
    end function
    integer(c_int32_t) function c_model_connections(model, blocks, blocks_count, transmissibilities, &
        transmissibilities_count, inertias, inertias_count) &
        bind(c, name='forchup_model_connections')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: blocks(*)
      integer(c_int64_t), value :: blocks_count
      real(c_double), intent(inout) :: transmissibilities(*)
      integer(c_int64_t), value :: transmissibilities_count
      real(c_double), intent(inout) :: inertias(*)
      integer(c_int64_t), value :: inertias_count
    end function
    integer(c_int32_t) function c_model_side_connections(model, ends, ends_count, transmissibilities, &
        transmissibilities_count, inertias, inertias_count) &
        bind(c, name='forchup_model_side_connections')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: ends(*)
      integer(c_int64_t), value :: ends_count
      real(c_double), intent(inout) :: transmissibilities(*)
      integer(c_int64_t), value :: transmissibilities_count
      real(c_double), intent(inout) :: inertias(*)
      integer(c_int64_t), value :: inertias_count
    end function
    integer(c_int32_t) function c_model_connection(model, block, side, transmissibility, inertia) &
        bind(c, name='forchup_model_connection')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      integer(c_int32_t), value :: side
      real(c_double), intent(inout) :: transmissibility
      real(c_double), intent(inout) :: inertia
    end function
    integer(c_int32_t) function c_solution_connection_count(solution, count) &
        bind(c, name='forchup_solution_connection_count')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), intent(inout) :: count
    end function
    integer(c_int32_t) function c_solution_connection_rates(solution, cells, cells_count, rates, count) &
        bind(c, name='forchup_solution_connection_rates')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), intent(inout) :: cells(*)
      integer(c_int64_t), value :: cells_count
      real(c_double), intent(inout) :: rates(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_solution_completion_count(solution, well, count) &
        bind(c, name='forchup_solution_completion_count')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), value :: well
      integer(c_int64_t), intent(inout) :: count
    end function
    integer(c_int32_t) function c_solution_completion_rates(solution, well, cells, cells_count, rates, count) &
        bind(c, name='forchup_solution_completion_rates')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), value :: well
      integer(c_int64_t), intent(inout) :: cells(*)
      integer(c_int64_t), value :: cells_count
      real(c_double), intent(inout) :: rates(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_flow_create(viscosity, density, out) &
        bind(c, name='forchup_flow_create')
      import
      real(c_double), value :: viscosity
      real(c_double), value :: density
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_flow_set_pressure(flow, side, pressure) &
        bind(c, name='forchup_flow_set_pressure')
      import
      type(c_ptr), value :: flow
      integer(c_int32_t), value :: side
      real(c_double), value :: pressure
    end function
    integer(c_int32_t) function c_flow_set_outlet(flow, side, rate) &
        bind(c, name='forchup_flow_set_outlet')
      import
      type(c_ptr), value :: flow
      integer(c_int32_t), value :: side
      real(c_double), value :: rate
    end function
    integer(c_int32_t) function c_flow_set_mean_pressure(flow, pressure) &
        bind(c, name='forchup_flow_set_mean_pressure')
      import
      type(c_ptr), value :: flow
      real(c_double), value :: pressure
    end function
    integer(c_int32_t) function c_flow_depletes(flow, depletes) &
        bind(c, name='forchup_flow_depletes')
      import
      type(c_ptr), value :: flow
      integer(c_int32_t), intent(inout) :: depletes
    end function
    integer(c_int32_t) function c_flow_add_well(flow, name, well) &
        bind(c, name='forchup_flow_add_well')
      import
      type(c_ptr), value :: flow
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), intent(inout) :: well
    end function
    integer(c_int32_t) function c_flow_add_completion(flow, well, cell, count, axis, radius, skin) &
        bind(c, name='forchup_flow_add_completion')
      import
      type(c_ptr), value :: flow
      integer(c_int64_t), value :: well
      integer(c_int64_t), intent(in) :: cell(*)
      integer(c_int64_t), value :: count
      integer(c_int32_t), value :: axis
      real(c_double), value :: radius
      real(c_double), value :: skin
    end function
    integer(c_int32_t) function c_flow_set_connection_factor(flow, well, completion, factor) &
        bind(c, name='forchup_flow_set_connection_factor')
      import
      type(c_ptr), value :: flow
      integer(c_int64_t), value :: well
      integer(c_int64_t), value :: completion
      real(c_double), value :: factor
    end function
    integer(c_int32_t) function c_flow_set_d_factor(flow, well, completion, factor) &
        bind(c, name='forchup_flow_set_d_factor')
      import
      type(c_ptr), value :: flow
      integer(c_int64_t), value :: well
      integer(c_int64_t), value :: completion
      real(c_double), value :: factor
    end function
    integer(c_int32_t) function c_flow_set_well_rate(flow, well, rate) &
        bind(c, name='forchup_flow_set_well_rate')
      import
      type(c_ptr), value :: flow
      integer(c_int64_t), value :: well
      real(c_double), value :: rate
    end function
    integer(c_int32_t) function c_flow_set_well_pressure(flow, well, pressure) &
        bind(c, name='forchup_flow_set_well_pressure')
      import
      type(c_ptr), value :: flow
      integer(c_int64_t), value :: well
      real(c_double), value :: pressure
    end function
    integer(c_int32_t) function c_flow_set_well_pressure_limit(flow, well, limit) &
        bind(c, name='forchup_flow_set_well_pressure_limit')
      import
      type(c_ptr), value :: flow
      integer(c_int64_t), value :: well
      real(c_double), value :: limit
    end function
    integer(c_int32_t) function c_flow_shut_well(flow, well) &
        bind(c, name='forchup_flow_shut_well')
      import
      type(c_ptr), value :: flow
      integer(c_int64_t), value :: well
    end function
    subroutine c_flow_free(flow) &
        bind(c, name='forchup_flow_free')
      import
      type(c_ptr), value :: flow
    end subroutine
    integer(c_int32_t) function c_model_connection_rate(model, connection, first_pressure, second_pressure, &
        viscosity, density, rate, derivatives, derivatives_count) &
        bind(c, name='forchup_model_connection_rate')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: connection
      real(c_double), value :: first_pressure
      real(c_double), value :: second_pressure
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), intent(inout) :: rate
      type(c_ptr), value :: derivatives
      integer(c_int64_t), value :: derivatives_count
    end function
    integer(c_int32_t) function c_model_connection_rate_batch(model, connections, count, pressures, &
        pressures_count, viscosities, viscosities_count, densities, densities_count, rates, rates_count, &
        derivatives, derivatives_count) &
        bind(c, name='forchup_model_connection_rate_batch')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(in) :: connections(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: pressures(*)
      integer(c_int64_t), value :: pressures_count
      real(c_double), intent(in) :: viscosities(*)
      integer(c_int64_t), value :: viscosities_count
      real(c_double), intent(in) :: densities(*)
      integer(c_int64_t), value :: densities_count
      real(c_double), intent(inout) :: rates(*)
      integer(c_int64_t), value :: rates_count
      type(c_ptr), value :: derivatives
      integer(c_int64_t), value :: derivatives_count
    end function
    integer(c_int32_t) function c_grid_solve_steady(grid, flow, options, out) &
        bind(c, name='forchup_grid_solve_steady')
      import
      type(c_ptr), value :: grid
      type(c_ptr), value :: flow
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_grid_solve_pss(grid, flow, options, out) &
        bind(c, name='forchup_grid_solve_pss')
      import
      type(c_ptr), value :: grid
      type(c_ptr), value :: flow
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_model_solve_steady(model, flow, options, out) &
        bind(c, name='forchup_model_solve_steady')
      import
      type(c_ptr), value :: model
      type(c_ptr), value :: flow
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_model_solve_pss(model, flow, options, out) &
        bind(c, name='forchup_model_solve_pss')
      import
      type(c_ptr), value :: model
      type(c_ptr), value :: flow
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_solution_cell_count(solution, cells) &
        bind(c, name='forchup_solution_cell_count')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), intent(inout) :: cells
    end function
    integer(c_int32_t) function c_solution_pressures(solution, pressures, count) &
        bind(c, name='forchup_solution_pressures')
      import
      type(c_ptr), value :: solution
      real(c_double), intent(inout) :: pressures(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_solution_velocities(solution, velocities, count) &
        bind(c, name='forchup_solution_velocities')
      import
      type(c_ptr), value :: solution
      real(c_double), intent(inout) :: velocities(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_solution_mean_velocity(solution, velocity, count) &
        bind(c, name='forchup_solution_mean_velocity')
      import
      type(c_ptr), value :: solution
      real(c_double), intent(inout) :: velocity(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_solution_mean_pressure(solution, pressure) &
        bind(c, name='forchup_solution_mean_pressure')
      import
      type(c_ptr), value :: solution
      real(c_double), intent(inout) :: pressure
    end function
    integer(c_int32_t) function c_solution_pore_mean_pressure(solution, pressure) &
        bind(c, name='forchup_solution_pore_mean_pressure')
      import
      type(c_ptr), value :: solution
      real(c_double), intent(inout) :: pressure
    end function
    integer(c_int32_t) function c_solution_pore_volume(solution, volume) &
        bind(c, name='forchup_solution_pore_volume')
      import
      type(c_ptr), value :: solution
      real(c_double), intent(inout) :: volume
    end function
    integer(c_int32_t) function c_solution_excluded_pore_volume(solution, volume) &
        bind(c, name='forchup_solution_excluded_pore_volume')
      import
      type(c_ptr), value :: solution
      real(c_double), intent(inout) :: volume
    end function
    integer(c_int32_t) function c_solution_side_rate(solution, side, rate_out_of_domain) &
        bind(c, name='forchup_solution_side_rate')
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: side
      real(c_double), intent(inout) :: rate_out_of_domain
    end function
    integer(c_int32_t) function c_solution_side_pressure(solution, side, pressure) &
        bind(c, name='forchup_solution_side_pressure')
      import
      type(c_ptr), value :: solution
      integer(c_int32_t), value :: side
      real(c_double), intent(inout) :: pressure
    end function
    integer(c_int32_t) function c_solution_productivity_index(solution, index) &
        bind(c, name='forchup_solution_productivity_index')
      import
      type(c_ptr), value :: solution
      real(c_double), intent(inout) :: index
    end function
    integer(c_int32_t) function c_solution_well_rate(solution, well, rate) &
        bind(c, name='forchup_solution_well_rate')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), value :: well
      real(c_double), intent(inout) :: rate
    end function
    integer(c_int32_t) function c_solution_well_pressure(solution, well, pressure) &
        bind(c, name='forchup_solution_well_pressure')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), value :: well
      real(c_double), intent(inout) :: pressure
    end function
    integer(c_int32_t) function c_solution_well_productivity_index(solution, well, index) &
        bind(c, name='forchup_solution_well_productivity_index')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), value :: well
      real(c_double), intent(inout) :: index
    end function
    integer(c_int32_t) function c_solution_iterations(solution, nonlinear, linear) &
        bind(c, name='forchup_solution_iterations')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), intent(inout) :: nonlinear
      integer(c_int64_t), intent(inout) :: linear
    end function
    integer(c_int32_t) function c_solution_warning_count(solution, warnings) &
        bind(c, name='forchup_solution_warning_count')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), intent(inout) :: warnings
    end function
    integer(c_int32_t) function c_solution_warning(solution, number, message) &
        bind(c, name='forchup_solution_warning')
      import
      type(c_ptr), value :: solution
      integer(c_int64_t), value :: number
      type(c_ptr), intent(inout) :: message
    end function
    subroutine c_solution_free(solution) &
        bind(c, name='forchup_solution_free')
      import
      type(c_ptr), value :: solution
    end subroutine
    integer(c_int32_t) function c_grid_create(dim, cells, length, out) &
        bind(c, name='forchup_grid_create')
      import
      integer(c_int32_t), value :: dim
      integer(c_int64_t), intent(in) :: cells(*)
      real(c_double), intent(in) :: length(*)
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_grid_set_widths(grid, axis, widths, count) &
        bind(c, name='forchup_grid_set_widths')
      import
      type(c_ptr), value :: grid
      integer(c_int32_t), value :: axis
      real(c_double), intent(in) :: widths(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_grid_set_field(grid, field, values, count) &
        bind(c, name='forchup_grid_set_field')
      import
      type(c_ptr), value :: grid
      integer(c_int32_t), value :: field
      real(c_double), intent(in) :: values(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_grid_field(grid, field, values, count) &
        bind(c, name='forchup_grid_field')
      import
      type(c_ptr), value :: grid
      integer(c_int32_t), value :: field
      real(c_double), intent(inout) :: values(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_grid_add_term(grid, exponent, a, count) &
        bind(c, name='forchup_grid_add_term')
      import
      type(c_ptr), value :: grid
      real(c_double), value :: exponent
      real(c_double), intent(in) :: a(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_grid_add_connections(grid, cells, cells_count, transmissibilities, &
        transmissibilities_count, inertias, inertias_count) &
        bind(c, name='forchup_grid_add_connections')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: cells(*)
      integer(c_int64_t), value :: cells_count
      real(c_double), intent(in) :: transmissibilities(*)
      integer(c_int64_t), value :: transmissibilities_count
      real(c_double), intent(in) :: inertias(*)
      integer(c_int64_t), value :: inertias_count
    end function
    integer(c_int32_t) function c_grid_set_window(grid, first_cell, cells) &
        bind(c, name='forchup_grid_set_window')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: first_cell(*)
      integer(c_int64_t), intent(in) :: cells(*)
    end function
    integer(c_int32_t) function c_grid_dim(grid, dim) &
        bind(c, name='forchup_grid_dim')
      import
      type(c_ptr), value :: grid
      integer(c_int32_t), intent(inout) :: dim
    end function
    integer(c_int32_t) function c_grid_cells(grid, cells) &
        bind(c, name='forchup_grid_cells')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(inout) :: cells(*)
    end function
    integer(c_int32_t) function c_grid_window(grid, first_cell, cells) &
        bind(c, name='forchup_grid_window')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(inout) :: first_cell(*)
      integer(c_int64_t), intent(inout) :: cells(*)
    end function
    subroutine c_grid_free(grid) &
        bind(c, name='forchup_grid_free')
      import
      type(c_ptr), value :: grid
    end subroutine
    integer(c_int32_t) function c_set_last_error(message) &
        bind(c, name='forchup_set_last_error')
      import
      character(kind=c_char), intent(in) :: message(*)
    end function
    integer(c_int32_t) function c_model_dim(model, dim) &
        bind(c, name='forchup_model_dim')
      import
      type(c_ptr), value :: model
      integer(c_int32_t), intent(inout) :: dim
    end function
    integer(c_int32_t) function c_model_blocks(model, blocks) &
        bind(c, name='forchup_model_blocks')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: blocks(*)
    end function
    integer(c_int32_t) function c_model_range(model, first_block, block_count) &
        bind(c, name='forchup_model_range')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), intent(inout) :: first_block
      integer(c_int64_t), intent(inout) :: block_count
    end function
    integer(c_int32_t) function c_model_cuts(model, axis, cuts, count) &
        bind(c, name='forchup_model_cuts')
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: axis
      integer(c_int64_t), intent(inout) :: cuts(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_widths(model, axis, widths, count) &
        bind(c, name='forchup_model_widths')
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: axis
      real(c_double), intent(inout) :: widths(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_flagged_count(model, flag, flagged_count) &
        bind(c, name='forchup_model_flagged_count')
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: flag
      integer(c_int64_t), intent(inout) :: flagged_count
    end function
    integer(c_int32_t) function c_model_flagged_blocks(model, flag, blocks, count) &
        bind(c, name='forchup_model_flagged_blocks')
      import
      type(c_ptr), value :: model
      integer(c_int32_t), value :: flag
      integer(c_int64_t), intent(inout) :: blocks(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_permeabilities(model, tensors, count) &
        bind(c, name='forchup_model_permeabilities')
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: tensors(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_porosities(model, porosities, count) &
        bind(c, name='forchup_model_porosities')
      import
      type(c_ptr), value :: model
      real(c_double), intent(inout) :: porosities(*)
      integer(c_int64_t), value :: count
    end function
    subroutine c_model_free(model) &
        bind(c, name='forchup_model_free')
      import
      type(c_ptr), value :: model
    end subroutine
    integer(c_int32_t) function c_options_create(out) &
        bind(c, name='forchup_options_create')
      import
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_options_set_int(options, name, value) &
        bind(c, name='forchup_options_set_int')
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int64_t), value :: value
    end function
    integer(c_int32_t) function c_options_set_real(options, name, value) &
        bind(c, name='forchup_options_set_real')
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
    end function
    integer(c_int32_t) function c_options_set_string(options, name, value) &
        bind(c, name='forchup_options_set_string')
      import
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: name(*)
      character(kind=c_char), intent(in) :: value(*)
    end function
    integer(c_int32_t) function c_options_set_progress(options, callback, user_data) &
        bind(c, name='forchup_options_set_progress')
      import
      type(c_ptr), value :: options
      type(c_funptr), value :: callback
      type(c_ptr), value :: user_data
    end function
    subroutine c_options_free(options) &
        bind(c, name='forchup_options_free')
      import
      type(c_ptr), value :: options
    end subroutine
    integer(c_int32_t) function c_history_count(history, time_count) &
        bind(c, name='forchup_history_count')
      import
      type(c_ptr), value :: history
      integer(c_int64_t), intent(inout) :: time_count
    end function
    integer(c_int32_t) function c_history_times(history, times, count) &
        bind(c, name='forchup_history_times')
      import
      type(c_ptr), value :: history
      real(c_double), intent(inout) :: times(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_history_productivity_indices(history, indices, count) &
        bind(c, name='forchup_history_productivity_indices')
      import
      type(c_ptr), value :: history
      real(c_double), intent(inout) :: indices(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_history_mean_pressures(history, pressures, count) &
        bind(c, name='forchup_history_mean_pressures')
      import
      type(c_ptr), value :: history
      real(c_double), intent(inout) :: pressures(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_history_pore_mean_pressures(history, pressures, count) &
        bind(c, name='forchup_history_pore_mean_pressures')
      import
      type(c_ptr), value :: history
      real(c_double), intent(inout) :: pressures(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_history_produced_volumes(history, volumes, count) &
        bind(c, name='forchup_history_produced_volumes')
      import
      type(c_ptr), value :: history
      real(c_double), intent(inout) :: volumes(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_history_mean_velocities(history, velocities, count) &
        bind(c, name='forchup_history_mean_velocities')
      import
      type(c_ptr), value :: history
      real(c_double), intent(inout) :: velocities(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_history_side(history, side, rates, count, pressures, pressure_count) &
        bind(c, name='forchup_history_side')
      import
      type(c_ptr), value :: history
      integer(c_int32_t), value :: side
      real(c_double), intent(inout) :: rates(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: pressures(*)
      integer(c_int64_t), value :: pressure_count
    end function
    integer(c_int32_t) function c_history_well(history, well, rates, count, pressures, pressure_count) &
        bind(c, name='forchup_history_well')
      import
      type(c_ptr), value :: history
      integer(c_int64_t), value :: well
      real(c_double), intent(inout) :: rates(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(inout) :: pressures(*)
      integer(c_int64_t), value :: pressure_count
    end function
    integer(c_int32_t) function c_history_steps(history, taken, refused) &
        bind(c, name='forchup_history_steps')
      import
      type(c_ptr), value :: history
      integer(c_int64_t), intent(inout) :: taken
      integer(c_int64_t), intent(inout) :: refused
    end function
    integer(c_int32_t) function c_history_last(history, out) &
        bind(c, name='forchup_history_last')
      import
      type(c_ptr), value :: history
      type(c_ptr), intent(inout) :: out
    end function
    subroutine c_history_free(history) &
        bind(c, name='forchup_history_free')
      import
      type(c_ptr), value :: history
    end subroutine
    integer(c_int32_t) function c_layers_create(thickness, count, permeability, permeability_count, out) &
        bind(c, name='forchup_layers_create')
      import
      real(c_double), intent(in) :: thickness(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: permeability(*)
      integer(c_int64_t), value :: permeability_count
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_layers_add_term(layers, exponent, a, count) &
        bind(c, name='forchup_layers_add_term')
      import
      type(c_ptr), value :: layers
      real(c_double), value :: exponent
      real(c_double), intent(in) :: a(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_layers_permeability(layers, direction, permeability) &
        bind(c, name='forchup_layers_permeability')
      import
      type(c_ptr), value :: layers
      integer(c_int32_t), value :: direction
      real(c_double), intent(inout) :: permeability
    end function
    integer(c_int32_t) function c_layers_gstar(layers, direction, gradient, viscosity, density, gstar) &
        bind(c, name='forchup_layers_gstar')
      import
      type(c_ptr), value :: layers
      integer(c_int32_t), value :: direction
      real(c_double), value :: gradient
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), intent(inout) :: gstar
    end function
    integer(c_int32_t) function c_layers_coefficient(layers, direction, term, gradient, viscosity, density, &
        coefficient) &
        bind(c, name='forchup_layers_coefficient')
      import
      type(c_ptr), value :: layers
      integer(c_int32_t), value :: direction
      integer(c_int64_t), value :: term
      real(c_double), value :: gradient
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), intent(inout) :: coefficient
    end function
    integer(c_int32_t) function c_layers_coefficient_limits(layers, direction, term, slow, fast) &
        bind(c, name='forchup_layers_coefficient_limits')
      import
      type(c_ptr), value :: layers
      integer(c_int32_t), value :: direction
      integer(c_int64_t), value :: term
      real(c_double), intent(inout) :: slow
      real(c_double), intent(inout) :: fast
    end function
    subroutine c_layers_free(layers) &
        bind(c, name='forchup_layers_free')
      import
      type(c_ptr), value :: layers
    end subroutine
    integer(c_int32_t) function c_model_permeability_shape(model, block, factors, mean, slope) &
        bind(c, name='forchup_model_permeability_shape')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), intent(inout) :: factors(*)
      real(c_double), intent(inout) :: mean(*)
      real(c_double), intent(inout) :: slope(*)
    end function
    integer(c_int32_t) function c_model_porosity_shape(model, block, centre, slope, curvature) &
        bind(c, name='forchup_model_porosity_shape')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), intent(inout) :: centre
      real(c_double), intent(inout) :: slope(*)
      real(c_double), intent(inout) :: curvature(*)
    end function
    integer(c_int32_t) function c_model_table(model, block, viscosity, density, step, least_gstar, least_slope, &
        out) &
        bind(c, name='forchup_model_table')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), value :: step
      real(c_double), value :: least_gstar
      real(c_double), value :: least_slope
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_table_size(table, axis_count, value_count) &
        bind(c, name='forchup_table_size')
      import
      type(c_ptr), value :: table
      integer(c_int64_t), intent(inout) :: axis_count
      integer(c_int64_t), intent(inout) :: value_count
    end function
    integer(c_int32_t) function c_table_axis(table, axis, count) &
        bind(c, name='forchup_table_axis')
      import
      type(c_ptr), value :: table
      real(c_double), intent(inout) :: axis(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_table_values(table, values, count) &
        bind(c, name='forchup_table_values')
      import
      type(c_ptr), value :: table
      real(c_double), intent(inout) :: values(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_table_levels_off(table, levels_off) &
        bind(c, name='forchup_table_levels_off')
      import
      type(c_ptr), value :: table
      integer(c_int32_t), intent(inout) :: levels_off
    end function
    integer(c_int32_t) function c_table_export_json(table, path) &
        bind(c, name='forchup_table_export_json')
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in) :: path(*)
    end function
    integer(c_int32_t) function c_table_export_csv(table, path) &
        bind(c, name='forchup_table_export_csv')
      import
      type(c_ptr), value :: table
      character(kind=c_char), intent(in) :: path(*)
    end function
    subroutine c_table_free(table) &
        bind(c, name='forchup_table_free')
      import
      type(c_ptr), value :: table
    end subroutine
    integer(c_int32_t) function c_transient_create(compressibility, times, count, out) &
        bind(c, name='forchup_transient_create')
      import
      real(c_double), value :: compressibility
      real(c_double), intent(in) :: times(*)
      integer(c_int64_t), value :: count
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_transient_set_initial_pressure(transient, pressure, count) &
        bind(c, name='forchup_transient_set_initial_pressure')
      import
      type(c_ptr), value :: transient
      real(c_double), intent(in) :: pressure(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_transient_set_side_schedule(transient, side, times, count, rates, rate_count) &
        bind(c, name='forchup_transient_set_side_schedule')
      import
      type(c_ptr), value :: transient
      integer(c_int32_t), value :: side
      real(c_double), intent(in) :: times(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: rates(*)
      integer(c_int64_t), value :: rate_count
    end function
    integer(c_int32_t) function c_transient_set_well_schedule(transient, well, times, count, rates, rate_count) &
        bind(c, name='forchup_transient_set_well_schedule')
      import
      type(c_ptr), value :: transient
      integer(c_int64_t), value :: well
      real(c_double), intent(in) :: times(*)
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: rates(*)
      integer(c_int64_t), value :: rate_count
    end function
    subroutine c_transient_free(transient) &
        bind(c, name='forchup_transient_free')
      import
      type(c_ptr), value :: transient
    end subroutine
    integer(c_int32_t) function c_grid_solve_transient(grid, flow, transient, options, out) &
        bind(c, name='forchup_grid_solve_transient')
      import
      type(c_ptr), value :: grid
      type(c_ptr), value :: flow
      type(c_ptr), value :: transient
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_model_solve_transient(model, flow, transient, options, out) &
        bind(c, name='forchup_model_solve_transient')
      import
      type(c_ptr), value :: model
      type(c_ptr), value :: flow
      type(c_ptr), value :: transient
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_model_permeability(model, block, tensor, count) &
        bind(c, name='forchup_model_permeability')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), intent(inout) :: tensor(*)
      integer(c_int64_t), value :: count
    end function
    integer(c_int32_t) function c_model_porosity(model, block, porosity) &
        bind(c, name='forchup_model_porosity')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), intent(inout) :: porosity
    end function
    integer(c_int32_t) function c_model_gstar(model, block, gradient, viscosity, density, gstar) &
        bind(c, name='forchup_model_gstar')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), intent(in) :: gradient(*)
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), intent(inout) :: gstar
    end function
    integer(c_int32_t) function c_model_velocity(model, block, gradient, viscosity, density, velocity, jacobian) &
        bind(c, name='forchup_model_velocity')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), intent(in) :: gradient(*)
      real(c_double), value :: viscosity
      real(c_double), value :: density
      real(c_double), intent(inout) :: velocity(*)
      real(c_double), intent(inout) :: jacobian(*)
    end function
    integer(c_int32_t) function c_model_estimated_error(model, block, estimate) &
        bind(c, name='forchup_model_estimated_error')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), intent(inout) :: estimate
    end function
    integer(c_int32_t) function c_model_spread(model, block, spread) &
        bind(c, name='forchup_model_spread')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      real(c_double), intent(inout) :: spread
    end function
    integer(c_int32_t) function c_model_work(model, block, solves, iterations) &
        bind(c, name='forchup_model_work')
      import
      type(c_ptr), value :: model
      integer(c_int64_t), value :: block
      integer(c_int64_t), intent(inout) :: solves
      integer(c_int64_t), intent(inout) :: iterations
    end function
    integer(c_int32_t) function c_report_verdict(report, text) &
        bind(c, name='forchup_report_verdict')
      import
      type(c_ptr), value :: report
      type(c_ptr), intent(inout) :: text
    end function
    integer(c_int32_t) function c_report_text(report, text) &
        bind(c, name='forchup_report_text')
      import
      type(c_ptr), value :: report
      type(c_ptr), intent(inout) :: text
    end function
    integer(c_int32_t) function c_report_json(report, text) &
        bind(c, name='forchup_report_json')
      import
      type(c_ptr), value :: report
      type(c_ptr), intent(inout) :: text
    end function
    integer(c_int32_t) function c_report_number(report, key, value) &
        bind(c, name='forchup_report_number')
      import
      type(c_ptr), value :: report
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: value
    end function
    integer(c_int32_t) function c_report_warning_count(report, count) &
        bind(c, name='forchup_report_warning_count')
      import
      type(c_ptr), value :: report
      integer(c_int64_t), intent(inout) :: count
    end function
    integer(c_int32_t) function c_report_warning(report, warning, message) &
        bind(c, name='forchup_report_warning')
      import
      type(c_ptr), value :: report
      integer(c_int64_t), value :: warning
      type(c_ptr), intent(inout) :: message
    end function
    integer(c_int32_t) function c_report_write(report, folder) &
        bind(c, name='forchup_report_write')
      import
      type(c_ptr), value :: report
      character(kind=c_char), intent(in) :: folder(*)
    end function
    subroutine c_report_free(report) &
        bind(c, name='forchup_report_free')
      import
      type(c_ptr), value :: report
    end subroutine
    type(c_ptr) function c_last_error() &
        bind(c, name='forchup_last_error')
      import
    end function
    integer(c_int32_t) function c_upscale(grid, blocks, options, out) &
        bind(c, name='forchup_upscale')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_upscale_cuts(grid, blocks, cuts, cuts_count, options, out) &
        bind(c, name='forchup_upscale_cuts')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      integer(c_int64_t), intent(in) :: cuts(*)
      integer(c_int64_t), value :: cuts_count
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_grid_range_window(grid, blocks, first_block, block_count, cuts, cuts_count, &
        first_cell, cells) &
        bind(c, name='forchup_grid_range_window')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      integer(c_int64_t), value :: first_block
      integer(c_int64_t), value :: block_count
      integer(c_int64_t), intent(in) :: cuts(*)
      integer(c_int64_t), value :: cuts_count
      integer(c_int64_t), intent(inout) :: first_cell(*)
      integer(c_int64_t), intent(inout) :: cells(*)
    end function
    integer(c_int32_t) function c_grid_range_window_for(grid, blocks, first_block, block_count, cuts, cuts_count, &
        options, first_cell, cells) &
        bind(c, name='forchup_grid_range_window_for')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      integer(c_int64_t), value :: first_block
      integer(c_int64_t), value :: block_count
      integer(c_int64_t), intent(in) :: cuts(*)
      integer(c_int64_t), value :: cuts_count
      type(c_ptr), value :: options
      integer(c_int64_t), intent(inout) :: first_cell(*)
      integer(c_int64_t), intent(inout) :: cells(*)
    end function
    integer(c_int32_t) function c_upscale_range(grid, blocks, first_block, block_count, cuts, cuts_count, &
        options, out) &
        bind(c, name='forchup_upscale_range')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      integer(c_int64_t), value :: first_block
      integer(c_int64_t), value :: block_count
      integer(c_int64_t), intent(in) :: cuts(*)
      integer(c_int64_t), value :: cuts_count
      type(c_ptr), value :: options
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_model_merge(pieces, count, out) &
        bind(c, name='forchup_model_merge')
      import
      type(c_ptr), intent(in) :: pieces(*)
      integer(c_int64_t), value :: count
      type(c_ptr), intent(inout) :: out
    end function
    integer(c_int32_t) function c_grid_solve_block(grid, blocks, block, gradient, viscosity, density, cuts, &
        cuts_count, options, velocity) &
        bind(c, name='forchup_grid_solve_block')
      import
      type(c_ptr), value :: grid
      integer(c_int64_t), intent(in) :: blocks(*)
      integer(c_int64_t), value :: block
      real(c_double), intent(in) :: gradient(*)
      real(c_double), value :: viscosity
      real(c_double), value :: density
      integer(c_int64_t), intent(in) :: cuts(*)
      integer(c_int64_t), value :: cuts_count
      type(c_ptr), value :: options
      real(c_double), intent(inout) :: velocity(*)
    end function
    type(c_ptr) function c_version() &
        bind(c, name='forchup_version')
      import
    end function
    integer(c_int32_t) function c_version_numbers(major, minor, patch) &
        bind(c, name='forchup_version_numbers')
      import
      integer(c_int32_t), intent(inout) :: major
      integer(c_int32_t), intent(inout) :: minor
      integer(c_int32_t), intent(inout) :: patch
    end function
  end interface

contains

  !> The message of this thread's last failed call.
  recursive function forchup_last_error() result(message)
    character(len=:), allocatable :: message
    call from_c(c_last_error(), message)
  end function

  !> Replaces this thread's last message.
  recursive subroutine forchup_set_last_error(message, status)
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: status
    call finish(int(c_set_last_error(trim(message)//c_null_char)), status)
  end subroutine

  !> The version of the library that is loaded, as "major.minor.patch".
  recursive function forchup_version() result(version)
    character(len=:), allocatable :: version
    call from_c(c_version(), version)
  end function

  !> Sets the callback that follows long calls, or without one removes it.
  recursive subroutine forchup_options_set_progress(options, callback, status)
    type(forchup_options), intent(inout) :: options
    procedure(forchup_progress), optional :: callback
    integer, intent(out), optional :: status
    integer :: code
    code = c_options_set_progress(options%handle, c_null_funptr, c_null_ptr)
    if (code == FORCHUP_OK .and. present(callback)) then
      if (.not. associated(options%hook)) allocate (options%hook)
      options%hook%callback => callback
      code = c_options_set_progress(options%handle, c_funloc(report_progress), c_loc(options%hook))
    end if
    call finish(code, status)
  end subroutine

  !> Compares a simulator's runs of a fine and a coarse deck. The one file is verify.html, which plots them
  !> together.
  recursive subroutine forchup_compare_runs(fine, coarse, out, status)
    character(len=*), intent(in) :: fine
    character(len=*), intent(in) :: coarse
    type(forchup_report), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_compare_runs(trim(fine)//c_null_char, trim(coarse)//c_null_char, out%handle)
    call finish(code, status)
  end subroutine

  !> The version of the library that is loaded, to compare with the FORCHUP_VERSION_ constants.
  recursive subroutine forchup_version_numbers(major, minor, patch, status)
    integer, intent(out) :: major
    integer, intent(out) :: minor
    integer, intent(out) :: patch
    integer, intent(out), optional :: status
    integer(c_int32_t) :: major_c
    integer(c_int32_t) :: minor_c
    integer(c_int32_t) :: patch_c
    integer :: code
    code = c_version_numbers(major_c, minor_c, patch_c)
    if (code == FORCHUP_OK) major = major_c
    if (code == FORCHUP_OK) minor = minor_c
    if (code == FORCHUP_OK) patch = patch_c
    call finish(code, status)
  end subroutine

  !> A deck's fluid in SI units, from its PVT tables and DENSITY or GRAVITY.
  recursive subroutine forchup_deck_fluid(deck, phase, pvt_region, pressure, found_phase, found_pressure, &
      viscosity, density, compressibility, rock_compressibility, volume_factor, status)
    type(forchup_deck), intent(in) :: deck
    integer, intent(in) :: phase
    integer, intent(in) :: pvt_region
    real(c_double), intent(in) :: pressure
    integer, intent(out) :: found_phase
    real(c_double), intent(out) :: found_pressure
    real(c_double), intent(out) :: viscosity
    real(c_double), intent(out) :: density
    real(c_double), intent(out) :: compressibility
    real(c_double), intent(out) :: rock_compressibility
    real(c_double), intent(out) :: volume_factor
    integer, intent(out), optional :: status
    integer(c_int32_t) :: found_phase_c
    real(c_double) :: found_pressure_c
    real(c_double) :: viscosity_c
    real(c_double) :: density_c
    real(c_double) :: compressibility_c
    real(c_double) :: rock_compressibility_c
    real(c_double) :: volume_factor_c
    integer :: code
    code = c_deck_fluid(deck%handle, int(phase, c_int32_t), int(pvt_region, c_int64_t), pressure, &
        found_phase_c, found_pressure_c, viscosity_c, density_c, compressibility_c, rock_compressibility_c, &
        volume_factor_c)
    if (code == FORCHUP_OK) found_phase = found_phase_c
    if (code == FORCHUP_OK) found_pressure = found_pressure_c
    if (code == FORCHUP_OK) viscosity = viscosity_c
    if (code == FORCHUP_OK) density = density_c
    if (code == FORCHUP_OK) compressibility = compressibility_c
    if (code == FORCHUP_OK) rock_compressibility = rock_compressibility_c
    if (code == FORCHUP_OK) volume_factor = volume_factor_c
    call finish(code, status)
  end subroutine

  !> Gives the deck the beta of a grid of the same cells, such as one from forchup_deck_grid after
  !> forchup_grid_set_beta_correlation.
  recursive subroutine forchup_deck_set_beta(deck, grid, status)
    type(forchup_deck), intent(in) :: deck
    type(forchup_grid), intent(in) :: grid
    integer, intent(out), optional :: status
    integer :: code
    code = c_deck_set_beta(deck%handle, grid%handle)
    call finish(code, status)
  end subroutine

  !> The numbers of blocks that a text asks for.
  recursive subroutine forchup_deck_blocks(deck, blocks, counts, keep, status)
    type(forchup_deck), intent(in) :: deck
    character(len=*), intent(in) :: blocks
    character(len=*), intent(in), optional :: keep
    integer, intent(out) :: counts(:)
    integer, intent(out), optional :: status
    character(kind=c_char), allocatable, target :: keep_z(:)
    type(c_ptr) :: keep_c
    integer(c_int64_t), allocatable :: counts_c(:)
    integer :: code
    keep_c = c_null_ptr
    if (present(keep)) allocate (keep_z(len_trim(keep) + 1))
    if (present(keep)) keep_z(:) = transfer(trim(keep)//c_null_char, c_null_char, size(keep_z))
    if (present(keep)) keep_c = c_loc(keep_z)
    allocate (counts_c(size(counts)))
    code = c_deck_blocks(deck%handle, trim(blocks)//c_null_char, keep_c, counts_c, size(counts_c, &
        kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('counts', counts_c, counts, code)
    call finish(code, status)
  end subroutine

  !> The cuts of those blocks, for forchup_upscale_cuts.
  recursive subroutine forchup_deck_cuts(deck, blocks, cuts, keep, status)
    type(forchup_deck), intent(in) :: deck
    character(len=*), intent(in) :: blocks
    character(len=*), intent(in), optional :: keep
    integer, intent(out) :: cuts(:)
    integer, intent(out), optional :: status
    character(kind=c_char), allocatable, target :: keep_z(:)
    type(c_ptr) :: keep_c
    integer(c_int64_t), allocatable :: cuts_c(:)
    integer :: code
    keep_c = c_null_ptr
    if (present(keep)) allocate (keep_z(len_trim(keep) + 1))
    if (present(keep)) keep_z(:) = transfer(trim(keep)//c_null_char, c_null_char, size(keep_z))
    if (present(keep)) keep_c = c_loc(keep_z)
    allocate (cuts_c(size(cuts)))
    code = c_deck_cuts(deck%handle, trim(blocks)//c_null_char, keep_c, cuts_c, size(cuts_c, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('cuts', cuts_c, cuts, code)
    call finish(code, status)
  end subroutine

  !> COORD and ZCORN of a model's blocks, in metres. The pillars are the fine ones at the cuts, and each block
  !> has the depths of the cells in its corners.
  recursive subroutine deck_coarse_corner_points_0(deck, model, coord, zcorn, status)
    type(forchup_deck), intent(in) :: deck
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: coord(:)
    real(c_double), intent(out) :: zcorn(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_deck_coarse_corner_points(deck%handle, model%handle, coord, size(coord, kind=c_int64_t), zcorn, &
        size(zcorn, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine deck_coarse_corner_points_1(deck, model, coord, zcorn, status)
    type(forchup_deck), intent(in) :: deck
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: coord(:, :, :)
    real(c_double), intent(out) :: zcorn(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_deck_coarse_corner_points(deck%handle, model%handle, coord, size(coord, kind=c_int64_t), zcorn, &
        size(zcorn, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The whole deck on coarser blocks, as the command coarsen makes it: COARSE.DATA, its includes, tables and
  !> report.html. The fluid and the wells are the deck's, and beta is that of its grid or else its VDFLOW. The
  !> deck's files are read again, so they must not have changed.
  recursive subroutine forchup_deck_coarsen(deck, blocks, local, vdflowr, temperature, out, keep, leave_out, &
      options, status)
    type(forchup_deck), intent(in) :: deck
    character(len=*), intent(in) :: blocks
    character(len=*), intent(in), optional :: keep
    logical, intent(in) :: local
    logical, intent(in) :: vdflowr
    character(len=*), intent(in), optional :: leave_out
    real(c_double), intent(in) :: temperature
    type(forchup_options), intent(in), optional :: options
    type(forchup_report), intent(out) :: out
    integer, intent(out), optional :: status
    character(kind=c_char), allocatable, target :: keep_z(:)
    type(c_ptr) :: keep_c
    character(kind=c_char), allocatable, target :: leave_out_z(:)
    type(c_ptr) :: leave_out_c
    type(c_ptr) :: options_c
    integer :: code
    keep_c = c_null_ptr
    if (present(keep)) allocate (keep_z(len_trim(keep) + 1))
    if (present(keep)) keep_z(:) = transfer(trim(keep)//c_null_char, c_null_char, size(keep_z))
    if (present(keep)) keep_c = c_loc(keep_z)
    leave_out_c = c_null_ptr
    if (present(leave_out)) allocate (leave_out_z(len_trim(leave_out) + 1))
    if (present(leave_out)) leave_out_z(:) = transfer(trim(leave_out)//c_null_char, c_null_char, size(leave_out_z))
    if (present(leave_out)) leave_out_c = c_loc(leave_out_z)
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_deck_coarsen(deck%handle, trim(blocks)//c_null_char, keep_c, int(merge(1, 0, local), c_int32_t), &
        int(merge(1, 0, vdflowr), c_int32_t), leave_out_c, temperature, options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> The files of the command upscale for a model of the deck's grid: the coarse grid, its beta, connections
  !> and wells as files to include, coarse.vtu, model.forchup and report.html.
  recursive subroutine forchup_deck_export_model(deck, model, lowest, highest, viscosity, density, &
      beta_regions, out, wells, options, status)
    type(forchup_deck), intent(in) :: deck
    type(forchup_model), intent(in) :: model
    type(forchup_wells), intent(in), optional :: wells
    real(c_double), intent(in) :: lowest
    real(c_double), intent(in) :: highest
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    integer, intent(in) :: beta_regions
    type(forchup_options), intent(in), optional :: options
    type(forchup_report), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: wells_c
    type(c_ptr) :: options_c
    integer :: code
    wells_c = c_null_ptr
    if (present(wells)) wells_c = wells%handle
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_deck_export_model(deck%handle, model%handle, wells_c, lowest, highest, viscosity, density, &
        int(beta_regions, c_int64_t), options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> Solves a flow on the deck's cells and on a model of them, over a range of rates, and reports the errors,
  !> as the command verify does. The one file is verify.html.
  recursive subroutine forchup_deck_verify(deck, model, flow, out, factors, options, status)
    type(forchup_deck), intent(in) :: deck
    type(forchup_model), intent(in) :: model
    type(forchup_flow), intent(in) :: flow
    real(c_double), intent(in), optional :: factors(:)
    type(forchup_options), intent(in), optional :: options
    type(forchup_report), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_deck_verify(deck%handle, model%handle, flow%handle, factors, size(factors, kind=c_int64_t), &
        options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> Reads a whole deck or a bare GRDECL file with its includes, or an EGRID file with the INIT beside it. An
  !> error names the file, the line and the keyword. The limit is 250,000,000 cells.
  recursive subroutine forchup_deck_read(path, units, out, cells, beta_keyword, status)
    character(len=*), intent(in) :: path
    integer, intent(in), optional :: cells(:)
    integer, intent(in) :: units
    character(len=*), intent(in), optional :: beta_keyword
    type(forchup_deck), intent(out) :: out
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cells_c(:)
    character(kind=c_char), allocatable, target :: beta_keyword_z(:)
    type(c_ptr) :: beta_keyword_c
    integer :: code
    call widen(cells, cells_c)
    beta_keyword_c = c_null_ptr
    if (present(beta_keyword)) allocate (beta_keyword_z(len_trim(beta_keyword) + 1))
    if (present(beta_keyword)) beta_keyword_z(:) = transfer(trim(beta_keyword)//c_null_char, c_null_char, size(beta_keyword_z))
    if (present(beta_keyword)) beta_keyword_c = c_loc(beta_keyword_z)
    code = c_deck_read(trim(path)//c_null_char, cells_c, size(cells_c, kind=c_int64_t), int(units, &
        c_int32_t), beta_keyword_c, out%handle)
    call finish(code, status)
  end subroutine

  !> As forchup_deck_read, for a grid at a date or one without permeability.
  recursive subroutine forchup_deck_read_with(path, units, may_lack_permeability, out, cells, beta_keyword, &
      date, status)
    character(len=*), intent(in) :: path
    integer, intent(in), optional :: cells(:)
    integer, intent(in) :: units
    character(len=*), intent(in), optional :: beta_keyword
    character(len=*), intent(in), optional :: date
    integer, intent(in) :: may_lack_permeability
    type(forchup_deck), intent(out) :: out
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cells_c(:)
    character(kind=c_char), allocatable, target :: beta_keyword_z(:)
    type(c_ptr) :: beta_keyword_c
    character(kind=c_char), allocatable, target :: date_z(:)
    type(c_ptr) :: date_c
    integer :: code
    call widen(cells, cells_c)
    beta_keyword_c = c_null_ptr
    if (present(beta_keyword)) allocate (beta_keyword_z(len_trim(beta_keyword) + 1))
    if (present(beta_keyword)) beta_keyword_z(:) = transfer(trim(beta_keyword)//c_null_char, c_null_char, size(beta_keyword_z))
    if (present(beta_keyword)) beta_keyword_c = c_loc(beta_keyword_z)
    date_c = c_null_ptr
    if (present(date)) allocate (date_z(len_trim(date) + 1))
    if (present(date)) date_z(:) = transfer(trim(date)//c_null_char, c_null_char, size(date_z))
    if (present(date)) date_c = c_loc(date_z)
    code = c_deck_read_with(trim(path)//c_null_char, cells_c, size(cells_c, kind=c_int64_t), int(units, &
        c_int32_t), beta_keyword_c, date_c, int(may_lack_permeability, c_int32_t), out%handle)
    call finish(code, status)
  end subroutine

  !> The deck's grid in SI units. It shares the deck's arrays, so it costs little, and outlives the deck.
  recursive subroutine forchup_deck_grid(deck, out, status)
    type(forchup_deck), intent(in) :: deck
    type(forchup_grid), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_deck_grid(deck%handle, out%handle)
    call finish(code, status)
  end subroutine

  !> The unit system that the deck is written in.
  recursive subroutine forchup_deck_units(deck, units, status)
    type(forchup_deck), intent(in) :: deck
    integer, intent(out) :: units
    integer, intent(out), optional :: status
    integer(c_int32_t) :: units_c
    integer :: code
    code = c_deck_units(deck%handle, units_c)
    if (code == FORCHUP_OK) units = units_c
    call finish(code, status)
  end subroutine

  !> The pore volume of each cell in m^3, which is zero exactly in the inactive ones.
  recursive subroutine deck_pore_volumes_0(deck, volumes, status)
    type(forchup_deck), intent(in) :: deck
    real(c_double), intent(out) :: volumes(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_deck_pore_volumes(deck%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine deck_pore_volumes_1(deck, volumes, status)
    type(forchup_deck), intent(in) :: deck
    real(c_double), intent(out) :: volumes(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_deck_pore_volumes(deck%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine deck_pore_volumes_2(deck, volumes, status)
    type(forchup_deck), intent(in) :: deck
    real(c_double), intent(out) :: volumes(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_deck_pore_volumes(deck%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The number of pairs of active cells that flow passes between.
  recursive subroutine forchup_deck_connection_count(deck, count, status)
    type(forchup_deck), intent(in) :: deck
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: count_c
    integer :: code
    code = c_deck_connection_count(deck%handle, count_c)
    if (code == FORCHUP_OK) call narrow('count', count_c, count, code)
    call finish(code, status)
  end subroutine

  !> Those pairs, each once and in rising order. A pinch-out is one connection, of the cells above and below
  !> it.
  recursive subroutine forchup_deck_connections(deck, cells, transmissibilities, status)
    type(forchup_deck), intent(in) :: deck
    integer, intent(out) :: cells(:)
    real(c_double), intent(out) :: transmissibilities(:)
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cells_c(:)
    integer :: code
    allocate (cells_c(size(cells)))
    code = c_deck_connections(deck%handle, cells_c, size(cells_c, kind=c_int64_t), transmissibilities, &
        size(transmissibilities, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('cells', cells_c, cells, code)
    call finish(code, status)
  end subroutine

  !> The number of the reader's warnings: keywords that would change the flow and are not honoured, and what
  !> was assumed in place of what the deck lacks.
  recursive subroutine forchup_deck_warning_count(deck, count, status)
    type(forchup_deck), intent(in) :: deck
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: count_c
    integer :: code
    code = c_deck_warning_count(deck%handle, count_c)
    if (code == FORCHUP_OK) call narrow('count', count_c, count, code)
    call finish(code, status)
  end subroutine

  !> One of the reader's warnings.
  recursive subroutine forchup_deck_warning(deck, warning, message, status)
    type(forchup_deck), intent(in) :: deck
    integer, intent(in) :: warning
    character(len=:), allocatable, intent(out) :: message
    integer, intent(out), optional :: status
    type(c_ptr) :: message_c
    integer :: code
    code = c_deck_warning(deck%handle, int(warning, c_int64_t), message_c)
    if (code == FORCHUP_OK) call from_c(message_c, message)
    call finish(code, status)
  end subroutine

  !> A deck's wells at one time, in SI units.
  recursive subroutine forchup_deck_wells(deck, phase, pvt_region, pressure, viscosity, density, &
      surface_density, out, date, status)
    type(forchup_deck), intent(in) :: deck
    character(len=*), intent(in), optional :: date
    integer, intent(in) :: phase
    integer, intent(in) :: pvt_region
    real(c_double), intent(in) :: pressure
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(in) :: surface_density
    type(forchup_wells), intent(out) :: out
    integer, intent(out), optional :: status
    character(kind=c_char), allocatable, target :: date_z(:)
    type(c_ptr) :: date_c
    integer :: code
    date_c = c_null_ptr
    if (present(date)) allocate (date_z(len_trim(date) + 1))
    if (present(date)) date_z(:) = transfer(trim(date)//c_null_char, c_null_char, size(date_z))
    if (present(date)) date_c = c_loc(date_z)
    code = c_deck_wells(deck%handle, date_c, int(phase, c_int32_t), int(pvt_region, c_int64_t), pressure, &
        viscosity, density, surface_density, out%handle)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_deck_free(deck)
    type(forchup_deck), intent(inout) :: deck
    call c_deck_free(deck%handle)
    deck%handle = c_null_ptr
  end subroutine

  !> Creates a flow problem. Sides are sealed unless set.
  recursive subroutine forchup_flow_create(viscosity, density, out, status)
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    type(forchup_flow), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_create(viscosity, density, out%handle)
    call finish(code, status)
  end subroutine

  !> Holds a side at a pressure.
  recursive subroutine forchup_flow_set_pressure(flow, side, pressure, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: side
    real(c_double), intent(in) :: pressure
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_set_pressure(flow%handle, int(side, c_int32_t), pressure)
    call finish(code, status)
  end subroutine

  !> Gives a side one pressure along it, and this total rate out through it.
  recursive subroutine forchup_flow_set_outlet(flow, side, rate, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: side
    real(c_double), intent(in) :: rate
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_set_outlet(flow%handle, int(side, c_int32_t), rate)
    call finish(code, status)
  end subroutine

  !> Makes the flow a depletion, at the moment when the mean pressure by pore volume is this. Pseudo-steady
  !> flow then has a level, so that sides and wells can be held at pressures, and wells keep to their limits.
  !> Steady and transient solves do not use it.
  recursive subroutine forchup_flow_set_mean_pressure(flow, pressure, status)
    type(forchup_flow), intent(in) :: flow
    real(c_double), intent(in) :: pressure
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_set_mean_pressure(flow%handle, pressure)
    call finish(code, status)
  end subroutine

  !> Whether the flow drains or fills the rock: it has a mean pressure, or only rates that neither balance nor
  !> can be brought to by the wells' limits.
  recursive subroutine forchup_flow_depletes(flow, depletes, status)
    type(forchup_flow), intent(in) :: flow
    logical, intent(out) :: depletes
    integer, intent(out), optional :: status
    integer(c_int32_t) :: depletes_c
    integer :: code
    code = c_flow_depletes(flow%handle, depletes_c)
    if (code == FORCHUP_OK) depletes = depletes_c /= 0
    call finish(code, status)
  end subroutine

  !> Adds a well, which is shut until it gets a rate or a pressure, and needs at least one completion. There
  !> is no gravity or friction in the wellbore.
  recursive subroutine forchup_flow_add_well(flow, name, well, status)
    type(forchup_flow), intent(in) :: flow
    character(len=*), intent(in) :: name
    integer, intent(out) :: well
    integer, intent(out), optional :: status
    integer(c_int64_t) :: well_c
    integer :: code
    code = c_flow_add_well(flow%handle, trim(name)//c_null_char, well_c)
    if (code == FORCHUP_OK) call narrow('well', well_c, well, code)
    call finish(code, status)
  end subroutine

  !> Completes a well in a fine cell, with Peaceman's index and the inertial loss of the cell's rock. The same
  !> completion serves solves on the grid and on a model.
  recursive subroutine forchup_flow_add_completion(flow, well, cell, axis, radius, skin, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: well
    integer, intent(in) :: cell(:)
    integer, intent(in) :: axis
    real(c_double), intent(in) :: radius
    real(c_double), intent(in) :: skin
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cell_c(:)
    integer :: code
    call widen(cell, cell_c)
    code = c_flow_add_completion(flow%handle, int(well, c_int64_t), cell_c, size(cell_c, kind=c_int64_t), &
        int(axis, c_int32_t), radius, skin)
    call finish(code, status)
  end subroutine

  !> Replaces a completion's Peaceman index.
  recursive subroutine forchup_flow_set_connection_factor(flow, well, completion, factor, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: well
    integer, intent(in) :: completion
    real(c_double), intent(in) :: factor
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_set_connection_factor(flow%handle, int(well, c_int64_t), int(completion, c_int64_t), factor)
    call finish(code, status)
  end subroutine

  !> Replaces the inertial loss that a completion gets from its cell's rock.
  recursive subroutine forchup_flow_set_d_factor(flow, well, completion, factor, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: well
    integer, intent(in) :: completion
    real(c_double), intent(in) :: factor
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_set_d_factor(flow%handle, int(well, c_int64_t), int(completion, c_int64_t), factor)
    call finish(code, status)
  end subroutine

  !> Gives a well a total rate.
  recursive subroutine forchup_flow_set_well_rate(flow, well, rate, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: well
    real(c_double), intent(in) :: rate
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_set_well_rate(flow%handle, int(well, c_int64_t), rate)
    call finish(code, status)
  end subroutine

  !> Holds a well at a pressure.
  recursive subroutine forchup_flow_set_well_pressure(flow, well, pressure, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: well
    real(c_double), intent(in) :: pressure
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_set_well_pressure(flow%handle, int(well, c_int64_t), pressure)
    call finish(code, status)
  end subroutine

  !> Sets the lowest pressure of a producer on a rate, or the highest of such an injector. Where the rate
  !> would take the well beyond it, the well holds the limit instead, or stops if even that would reverse it.
  recursive subroutine forchup_flow_set_well_pressure_limit(flow, well, limit, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: well
    real(c_double), intent(in) :: limit
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_set_well_pressure_limit(flow%handle, int(well, c_int64_t), limit)
    call finish(code, status)
  end subroutine

  !> Shuts a well, so that nothing passes through any of its completions.
  recursive subroutine forchup_flow_shut_well(flow, well, status)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in) :: well
    integer, intent(out), optional :: status
    integer :: code
    code = c_flow_shut_well(flow%handle, int(well, c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_flow_free(flow)
    type(forchup_flow), intent(inout) :: flow
    call c_flow_free(flow%handle)
    flow%handle = c_null_ptr
  end subroutine

  !> A deck that holds only this 3-D grid, which must be in SI units, so that a model of it can be exported or
  !> verified. A grid does not keep its corner points, so one that has any needs them again.
  recursive subroutine forchup_grid_deck(grid, units, out, coord, zcorn, status)
    type(forchup_grid), intent(in) :: grid
    real(c_double), intent(in), optional :: coord(:)
    real(c_double), intent(in), optional :: zcorn(:)
    integer, intent(in) :: units
    type(forchup_deck), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_deck(grid%handle, coord, size(coord, kind=c_int64_t), zcorn, size(zcorn, kind=c_int64_t), &
        int(units, c_int32_t), out%handle)
    call finish(code, status)
  end subroutine

  !> Gives a 3-D grid corner-point geometry, in the layout of Eclipse's COORD and ZCORN. A cell of no
  !> thickness stores nothing and, if active, lets flow pass from top to bottom. A cell that is turned inside
  !> out is an error unless it is inactive already; such a cell may also have null depths, like NaN. Cells are
  !> joined to those that they touch: across a fault by their overlap, and not across a gap. With a window,
  !> both arrays are either the whole grid's or the window's alone. In the second case the grid keeps the
  !> widths that it has as its mean widths, which coarse solves use, and knows of no fault on the window's own
  !> faces, so a faulted grid needs the whole arrays.
  recursive subroutine grid_set_corner_points_0(grid, coord, zcorn, status)
    type(forchup_grid), intent(in) :: grid
    real(c_double), intent(in) :: coord(:)
    real(c_double), intent(in) :: zcorn(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_set_corner_points(grid%handle, coord, size(coord, kind=c_int64_t), zcorn, size(zcorn, &
        kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine grid_set_corner_points_1(grid, coord, zcorn, status)
    type(forchup_grid), intent(in) :: grid
    real(c_double), intent(in) :: coord(:, :, :)
    real(c_double), intent(in) :: zcorn(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_set_corner_points(grid%handle, coord, size(coord, kind=c_int64_t), zcorn, size(zcorn, &
        kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Sets beta on each axis from that axis's permeability and the porosity, as they are now, by a named
  !> correlation. The grid must be in SI units. A correlation that needs a porosity waits for one if none is
  !> set yet.
  recursive subroutine forchup_grid_set_beta_correlation(grid, name, status)
    type(forchup_grid), intent(in) :: grid
    character(len=*), intent(in) :: name
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_set_beta_correlation(grid%handle, trim(name)//c_null_char)
    call finish(code, status)
  end subroutine

  !> Sets beta = c k^m phi^n on each axis from that axis's permeability k and the porosity phi, as they are
  !> now, in the grid's own units: 1/m and m^2 in SI. Unless n is 0, it waits for a porosity if none is set
  !> yet.
  recursive subroutine forchup_grid_set_beta_power_law(grid, c, m, n, status)
    type(forchup_grid), intent(in) :: grid
    real(c_double), intent(in) :: c
    real(c_double), intent(in) :: m
    real(c_double), intent(in) :: n
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_set_beta_power_law(grid%handle, c, m, n)
    call finish(code, status)
  end subroutine

  !> As forchup_upscale, and fits the coarse connections to fine solves of this flow at several rates, from
  !> the Darcy limit to under a twentieth of the Darcy rate. Solves on the model then use its connections. The
  !> law's terms must have the exponent 1.
  recursive subroutine forchup_calibrate(grid, blocks, flow, out, options, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    type(forchup_flow), intent(in) :: flow
    type(forchup_options), intent(in), optional :: options
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: axes
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) code = c_calibrate(grid%handle, int(blocks, c_int64_t), flow%handle, options_c, &
        out%handle)
    call finish(code, status)
  end subroutine

  !> As forchup_calibrate, to several flows at once, and to even blocks or explicit cuts.
  recursive subroutine forchup_calibrate_flows(grid, blocks, flows, out, cuts, options, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    type(forchup_flow), intent(in) :: flows(:)
    integer, intent(in), optional :: cuts(:)
    type(forchup_options), intent(in), optional :: options
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: axes
    type(c_ptr) :: flows_c(size(flows))
    integer(c_int64_t), allocatable :: cuts_c(:)
    type(c_ptr) :: options_c
    integer :: code
    flows_c = flows%handle
    call widen(cuts, cuts_c)
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) code = c_calibrate_flows(grid%handle, int(blocks, c_int64_t), flows_c, &
        int(size(flows), c_int64_t), cuts_c, size(cuts_c, kind=c_int64_t), options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> As forchup_upscale_cuts with a border of at least 1 and forchup_model_fit_wells, and then fits the whole
  !> network to how the pressure in each well answers the rate of every other, over a range of time scales and
  !> with inertia. It needs no schedule, and the result holds for any controls. The law's terms must have the
  !> exponent 1.
  recursive subroutine forchup_calibrate_to_wells(grid, blocks, flow, out, cuts, options, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    type(forchup_flow), intent(in) :: flow
    integer, intent(in), optional :: cuts(:)
    type(forchup_options), intent(in), optional :: options
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: cuts_c(:)
    type(c_ptr) :: options_c
    integer :: code
    call widen(cuts, cuts_c)
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) code = c_calibrate_to_wells(grid%handle, int(blocks, c_int64_t), flow%handle, &
        cuts_c, size(cuts_c, kind=c_int64_t), options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> Solves steady flow on a grid's fine cells. If no pressure is held, the rates must add up to zero, and the
  !> first outlet is at pressure 0.
  recursive subroutine forchup_grid_solve_steady(grid, flow, out, options, status)
    type(forchup_grid), intent(in) :: grid
    type(forchup_flow), intent(in) :: flow
    type(forchup_options), intent(in), optional :: options
    type(forchup_solution), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_grid_solve_steady(grid%handle, flow%handle, options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> Solves pseudo-steady flow on a grid's fine cells: the outlets' total rate is drawn evenly from the pore
  !> volume that reaches them. No pressure may be held. The first outlet is at pressure 0.
  recursive subroutine forchup_grid_solve_pss(grid, flow, out, options, status)
    type(forchup_grid), intent(in) :: grid
    type(forchup_flow), intent(in) :: flow
    type(forchup_options), intent(in), optional :: options
    type(forchup_solution), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_grid_solve_pss(grid%handle, flow%handle, options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> Creates a grid of equal cells. The limits are 2^24 cells along an axis and 2^32 - 1 in all.
  recursive subroutine forchup_grid_create(cells, length, out, status)
    integer, intent(in) :: cells(:)
    real(c_double), intent(in) :: length(:)
    type(forchup_grid), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: axes
    integer :: code
    axes = size(cells)
    code = FORCHUP_OK
    call require_shape('cells', shape(cells), [axes], code)
    if (code == FORCHUP_OK) call require_shape('length', shape(length), [axes], code)
    if (code == FORCHUP_OK) code = c_grid_create(int(axes, c_int32_t), int(cells, c_int64_t), length, &
        out%handle)
    call finish(code, status)
  end subroutine

  !> Sets the widths of all cells along an axis. Their sum replaces that axis's length.
  recursive subroutine forchup_grid_set_widths(grid, axis, widths, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: axis
    real(c_double), intent(in) :: widths(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_set_widths(grid%handle, int(axis, c_int32_t), widths, size(widths, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Sets a property of the cells. A cell that is inactive already may have any value, such as NaN, and must
  !> then stay inactive.
  recursive subroutine grid_set_field_0(grid, field, values, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: field
    real(c_double), intent(in) :: values
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_set_field(grid%handle, int(field, c_int32_t), [values], 1_c_int64_t)
    call finish(code, status)
  end subroutine

  recursive subroutine grid_set_field_1(grid, field, values, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: field
    real(c_double), intent(in) :: values(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_set_field(grid%handle, int(field, c_int32_t), values, size(values, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine grid_set_field_2(grid, field, values, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: field
    real(c_double), intent(in) :: values(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = FORCHUP_OK
    call require_cells('values', shape(values), grid, code)
    if (code == FORCHUP_OK) code = c_grid_set_field(grid%handle, int(field, c_int32_t), values, size(values, &
        kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine grid_set_field_3(grid, field, values, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: field
    real(c_double), intent(in) :: values(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = FORCHUP_OK
    call require_cells('values', shape(values), grid, code)
    if (code == FORCHUP_OK) code = c_grid_set_field(grid%handle, int(field, c_int32_t), values, size(values, &
        kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> A property as it was set, or its default. An inactive cell may have NaN. One for all axes must be the
  !> same on them.
  recursive subroutine grid_field_0(grid, field, values, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: field
    real(c_double), intent(out) :: values(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_field(grid%handle, int(field, c_int32_t), values, size(values, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine grid_field_1(grid, field, values, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: field
    real(c_double), intent(out) :: values(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = FORCHUP_OK
    call require_cells('values', shape(values), grid, code)
    if (code == FORCHUP_OK) code = c_grid_field(grid%handle, int(field, c_int32_t), values, size(values, &
        kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine grid_field_2(grid, field, values, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: field
    real(c_double), intent(out) :: values(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = FORCHUP_OK
    call require_cells('values', shape(values), grid, code)
    if (code == FORCHUP_OK) code = c_grid_field(grid%handle, int(field, c_int32_t), values, size(values, &
        kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Adds a (density |u| / viscosity)^exponent to g in the law g u = -(k / viscosity) grad p. Setting beta is
  !> the term a = k beta with exponent 1.
  recursive subroutine grid_add_term_0(grid, exponent, a, status)
    type(forchup_grid), intent(in) :: grid
    real(c_double), intent(in) :: exponent
    real(c_double), intent(in) :: a
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_add_term(grid%handle, exponent, [a], 1_c_int64_t)
    call finish(code, status)
  end subroutine

  recursive subroutine grid_add_term_1(grid, exponent, a, status)
    type(forchup_grid), intent(in) :: grid
    real(c_double), intent(in) :: exponent
    real(c_double), intent(in) :: a(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_grid_add_term(grid%handle, exponent, a, size(a, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine grid_add_term_2(grid, exponent, a, status)
    type(forchup_grid), intent(in) :: grid
    real(c_double), intent(in) :: exponent
    real(c_double), intent(in) :: a(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = FORCHUP_OK
    call require_cells('a', shape(a), grid, code)
    if (code == FORCHUP_OK) code = c_grid_add_term(grid%handle, exponent, a, size(a, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine grid_add_term_3(grid, exponent, a, status)
    type(forchup_grid), intent(in) :: grid
    real(c_double), intent(in) :: exponent
    real(c_double), intent(in) :: a(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = FORCHUP_OK
    call require_cells('a', shape(a), grid, code)
    if (code == FORCHUP_OK) code = c_grid_add_term(grid%handle, exponent, a, size(a, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Joins pairs of cells, beside any connection that they have. At the rate q each connection loses viscosity
  !> q / T + density F q |q|. An inactive cell passes nothing. Give all pairs in one call, and the same ones,
  !> in the same order, to every piece of a model.
  recursive subroutine grid_add_connections_0(grid, cells, transmissibilities, inertias, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: cells(:)
    real(c_double), intent(in) :: transmissibilities
    real(c_double), intent(in) :: inertias
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cells_c(:)
    integer :: code
    call widen(cells, cells_c)
    code = c_grid_add_connections(grid%handle, cells_c, size(cells_c, kind=c_int64_t), [transmissibilities], &
        1_c_int64_t, [inertias], 1_c_int64_t)
    call finish(code, status)
  end subroutine

  recursive subroutine grid_add_connections_1(grid, cells, transmissibilities, inertias, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: cells(:)
    real(c_double), intent(in) :: transmissibilities
    real(c_double), intent(in) :: inertias(:)
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cells_c(:)
    integer :: code
    call widen(cells, cells_c)
    code = c_grid_add_connections(grid%handle, cells_c, size(cells_c, kind=c_int64_t), [transmissibilities], &
        1_c_int64_t, inertias, size(inertias, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine grid_add_connections_2(grid, cells, transmissibilities, inertias, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: cells(:)
    real(c_double), intent(in) :: transmissibilities(:)
    real(c_double), intent(in) :: inertias
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cells_c(:)
    integer :: code
    call widen(cells, cells_c)
    code = c_grid_add_connections(grid%handle, cells_c, size(cells_c, kind=c_int64_t), transmissibilities, &
        size(transmissibilities, kind=c_int64_t), [inertias], 1_c_int64_t)
    call finish(code, status)
  end subroutine

  recursive subroutine grid_add_connections_3(grid, cells, transmissibilities, inertias, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: cells(:)
    real(c_double), intent(in) :: transmissibilities(:)
    real(c_double), intent(in) :: inertias(:)
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cells_c(:)
    integer :: code
    call widen(cells, cells_c)
    code = c_grid_add_connections(grid%handle, cells_c, size(cells_c, kind=c_int64_t), transmissibilities, &
        size(transmissibilities, kind=c_int64_t), inertias, size(inertias, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Makes the grid hold only a box of its cells, for forchup_upscale_range. Fields are then given for those
  !> cells alone, so this comes before any field is set cell by cell.
  recursive subroutine forchup_grid_set_window(grid, first_cell, cells, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: first_cell(:)
    integer, intent(in) :: cells(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer :: code
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('first_cell', shape(first_cell), [axes], code)
    if (code == FORCHUP_OK) call require_shape('cells', shape(cells), [axes], code)
    if (code == FORCHUP_OK) code = c_grid_set_window(grid%handle, int(first_cell, c_int64_t), int(cells, &
        c_int64_t))
    call finish(code, status)
  end subroutine

  !> The grid's number of axes.
  recursive subroutine forchup_grid_dim(grid, dim, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(out) :: dim
    integer, intent(out), optional :: status
    integer(c_int32_t) :: dim_c
    integer :: code
    code = c_grid_dim(grid%handle, dim_c)
    if (code == FORCHUP_OK) dim = dim_c
    call finish(code, status)
  end subroutine

  !> The size of the whole grid, whatever window is set.
  recursive subroutine forchup_grid_cells(grid, cells, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(out) :: cells(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t) :: cells_c(3)
    integer :: code
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('cells', shape(cells), [axes], code)
    if (code == FORCHUP_OK) code = c_grid_cells(grid%handle, cells_c)
    if (code == FORCHUP_OK) call narrow_all('cells', cells_c, cells, code)
    call finish(code, status)
  end subroutine

  !> The box of cells that the fields cover: the whole grid, unless a window is set.
  recursive subroutine forchup_grid_window(grid, first_cell, cells, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(out) :: first_cell(:)
    integer, intent(out) :: cells(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t) :: first_cell_c(3)
    integer(c_int64_t) :: cells_c(3)
    integer :: code
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('first_cell', shape(first_cell), [axes], code)
    if (code == FORCHUP_OK) call require_shape('cells', shape(cells), [axes], code)
    if (code == FORCHUP_OK) code = c_grid_window(grid%handle, first_cell_c, cells_c)
    if (code == FORCHUP_OK) call narrow_all('first_cell', first_cell_c, first_cell, code)
    if (code == FORCHUP_OK) call narrow_all('cells', cells_c, cells, code)
    call finish(code, status)
  end subroutine

  !> Solves transient flow on a grid's fine cells, in implicit steps that the option "time_tolerance"
  !> controls. Rock that reaches no open side or well is left out. Progress counts the report times.
  recursive subroutine forchup_grid_solve_transient(grid, flow, transient, out, options, status)
    type(forchup_grid), intent(in) :: grid
    type(forchup_flow), intent(in) :: flow
    type(forchup_transient), intent(in) :: transient
    type(forchup_options), intent(in), optional :: options
    type(forchup_history), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_grid_solve_transient(grid%handle, flow%handle, transient%handle, options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> Upscales a grid: each block gets a tensor k*, a porosity, and a nonlinear law for every fluid.
  recursive subroutine forchup_upscale(grid, blocks, out, options, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    type(forchup_options), intent(in), optional :: options
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: axes
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) code = c_upscale(grid%handle, int(blocks, c_int64_t), options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> Upscales a grid to blocks that start where the caller says.
  recursive subroutine forchup_upscale_cuts(grid, blocks, cuts, out, options, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    integer, intent(in) :: cuts(:)
    type(forchup_options), intent(in), optional :: options
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: cuts_c(:)
    type(c_ptr) :: options_c
    integer :: code
    call widen(cuts, cuts_c)
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) code = c_upscale_cuts(grid%handle, int(blocks, c_int64_t), cuts_c, size(cuts_c, &
        kind=c_int64_t), options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> The smallest box of cells that holds a range of blocks, for forchup_grid_set_window. Part of one row of
  !> blocks, whole rows of one layer and whole layers fill their box exactly.
  recursive subroutine forchup_grid_range_window(grid, blocks, first_block, block_count, first_cell, cells, &
      cuts, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    integer, intent(in) :: first_block
    integer, intent(in) :: block_count
    integer, intent(in), optional :: cuts(:)
    integer, intent(out) :: first_cell(:)
    integer, intent(out) :: cells(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: cuts_c(:)
    integer(c_int64_t) :: first_cell_c(3)
    integer(c_int64_t) :: cells_c(3)
    integer :: code
    call widen(cuts, cuts_c)
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) call require_shape('first_cell', shape(first_cell), [axes], code)
    if (code == FORCHUP_OK) call require_shape('cells', shape(cells), [axes], code)
    if (code == FORCHUP_OK) code = c_grid_range_window(grid%handle, int(blocks, c_int64_t), int(first_block, &
        c_int64_t), int(block_count, c_int64_t), cuts_c, size(cuts_c, kind=c_int64_t), first_cell_c, cells_c)
    if (code == FORCHUP_OK) call narrow_all('first_cell', first_cell_c, first_cell, code)
    if (code == FORCHUP_OK) call narrow_all('cells', cells_c, cells, code)
    call finish(code, status)
  end subroutine

  !> The box of cells that forchup_upscale_range reads with these options, for forchup_grid_set_window. With
  !> the option "border" it holds the blocks' tiles, and so many blocks around those.
  recursive subroutine forchup_grid_range_window_for(grid, blocks, first_block, block_count, first_cell, &
      cells, cuts, options, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    integer, intent(in) :: first_block
    integer, intent(in) :: block_count
    integer, intent(in), optional :: cuts(:)
    type(forchup_options), intent(in), optional :: options
    integer, intent(out) :: first_cell(:)
    integer, intent(out) :: cells(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: cuts_c(:)
    type(c_ptr) :: options_c
    integer(c_int64_t) :: first_cell_c(3)
    integer(c_int64_t) :: cells_c(3)
    integer :: code
    call widen(cuts, cuts_c)
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) call require_shape('first_cell', shape(first_cell), [axes], code)
    if (code == FORCHUP_OK) call require_shape('cells', shape(cells), [axes], code)
    if (code == FORCHUP_OK) code = c_grid_range_window_for(grid%handle, int(blocks, c_int64_t), &
        int(first_block, c_int64_t), int(block_count, c_int64_t), cuts_c, size(cuts_c, kind=c_int64_t), &
        options_c, first_cell_c, cells_c)
    if (code == FORCHUP_OK) call narrow_all('first_cell', first_cell_c, first_cell, code)
    if (code == FORCHUP_OK) call narrow_all('cells', cells_c, cells, code)
    call finish(code, status)
  end subroutine

  !> Upscales a range of blocks into a piece of a model. A piece can be saved, and answers queries on its own
  !> blocks, which keep their indices in the whole.
  recursive subroutine forchup_upscale_range(grid, blocks, first_block, block_count, out, cuts, options, &
      status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    integer, intent(in) :: first_block
    integer, intent(in) :: block_count
    integer, intent(in), optional :: cuts(:)
    type(forchup_options), intent(in), optional :: options
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: cuts_c(:)
    type(c_ptr) :: options_c
    integer :: code
    call widen(cuts, cuts_c)
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) code = c_upscale_range(grid%handle, int(blocks, c_int64_t), int(first_block, &
        c_int64_t), int(block_count, c_int64_t), cuts_c, size(cuts_c, kind=c_int64_t), options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> A block's mean velocity, by solving its problem on the fine cells. This is what forchup_model_velocity
  !> approximates, so it serves to check a model.
  recursive subroutine forchup_grid_solve_block(grid, blocks, block, gradient, viscosity, density, velocity, &
      cuts, options, status)
    type(forchup_grid), intent(in) :: grid
    integer, intent(in) :: blocks(:)
    integer, intent(in) :: block
    real(c_double), intent(in) :: gradient(:)
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    integer, intent(in), optional :: cuts(:)
    type(forchup_options), intent(in), optional :: options
    real(c_double), intent(out) :: velocity(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: cuts_c(:)
    type(c_ptr) :: options_c
    real(c_double) :: velocity_c(3)
    integer :: code
    call widen(cuts, cuts_c)
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = FORCHUP_OK
    call forchup_grid_dim(grid, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) call require_shape('gradient', shape(gradient), [axes], code)
    if (code == FORCHUP_OK) call require_shape('velocity', shape(velocity), [axes], code)
    if (code == FORCHUP_OK) code = c_grid_solve_block(grid%handle, int(blocks, c_int64_t), int(block, &
        c_int64_t), gradient, viscosity, density, cuts_c, size(cuts_c, kind=c_int64_t), options_c, velocity_c)
    if (code == FORCHUP_OK) velocity = velocity_c(:axes)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_grid_free(grid)
    type(forchup_grid), intent(inout) :: grid
    call c_grid_free(grid%handle)
    grid%handle = c_null_ptr
  end subroutine

  !> The number of report times.
  recursive subroutine forchup_history_count(history, time_count, status)
    type(forchup_history), intent(in) :: history
    integer, intent(out) :: time_count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: time_count_c
    integer :: code
    code = c_history_count(history%handle, time_count_c)
    if (code == FORCHUP_OK) call narrow('time_count', time_count_c, time_count, code)
    call finish(code, status)
  end subroutine

  !> The report times.
  recursive subroutine forchup_history_times(history, times, status)
    type(forchup_history), intent(in) :: history
    real(c_double), intent(out) :: times(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_times(history%handle, times, size(times, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The history of forchup_solution_productivity_index.
  recursive subroutine forchup_history_productivity_indices(history, indices, status)
    type(forchup_history), intent(in) :: history
    real(c_double), intent(out) :: indices(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_productivity_indices(history%handle, indices, size(indices, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The history of the mean pressure by bulk volume.
  recursive subroutine forchup_history_mean_pressures(history, pressures, status)
    type(forchup_history), intent(in) :: history
    real(c_double), intent(out) :: pressures(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_mean_pressures(history%handle, pressures, size(pressures, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The history of the mean pressure by pore volume.
  recursive subroutine forchup_history_pore_mean_pressures(history, pressures, status)
    type(forchup_history), intent(in) :: history
    real(c_double), intent(out) :: pressures(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_pore_mean_pressures(history%handle, pressures, size(pressures, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The net volume that has left through all sides and wells since time 0.
  recursive subroutine forchup_history_produced_volumes(history, volumes, status)
    type(forchup_history), intent(in) :: history
    real(c_double), intent(out) :: volumes(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_produced_volumes(history%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The history of the mean velocity.
  recursive subroutine history_mean_velocities_0(history, velocities, status)
    type(forchup_history), intent(in) :: history
    real(c_double), intent(out) :: velocities(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_mean_velocities(history%handle, velocities, size(velocities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine history_mean_velocities_1(history, velocities, status)
    type(forchup_history), intent(in) :: history
    real(c_double), intent(out) :: velocities(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_mean_velocities(history%handle, velocities, size(velocities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The history of a side.
  recursive subroutine forchup_history_side(history, side, rates, pressures, status)
    type(forchup_history), intent(in) :: history
    integer, intent(in) :: side
    real(c_double), intent(out) :: rates(:)
    real(c_double), intent(out) :: pressures(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_side(history%handle, int(side, c_int32_t), rates, size(rates, kind=c_int64_t), &
        pressures, size(pressures, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The history of a well.
  recursive subroutine forchup_history_well(history, well, rates, pressures, status)
    type(forchup_history), intent(in) :: history
    integer, intent(in) :: well
    real(c_double), intent(out) :: rates(:)
    real(c_double), intent(out) :: pressures(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_well(history%handle, int(well, c_int64_t), rates, size(rates, kind=c_int64_t), &
        pressures, size(pressures, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The time steps of a solve.
  recursive subroutine forchup_history_steps(history, taken, refused, status)
    type(forchup_history), intent(in) :: history
    integer, intent(out) :: taken
    integer, intent(out) :: refused
    integer, intent(out), optional :: status
    integer(c_int64_t) :: taken_c
    integer(c_int64_t) :: refused_c
    integer :: code
    code = c_history_steps(history%handle, taken_c, refused_c)
    if (code == FORCHUP_OK) call narrow('taken', taken_c, taken, code)
    if (code == FORCHUP_OK) call narrow('refused', refused_c, refused, code)
    call finish(code, status)
  end subroutine

  !> The whole flow at the last time, with the solve's warnings and the iterations of all its steps.
  recursive subroutine forchup_history_last(history, out, status)
    type(forchup_history), intent(in) :: history
    type(forchup_solution), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_history_last(history%handle, out%handle)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_history_free(history)
    type(forchup_history), intent(inout) :: history
    call c_history_free(history%handle)
    history%handle = c_null_ptr
  end subroutine

  !> Creates a stack of layers with Darcy's law.
  recursive subroutine layers_create_0(thickness, permeability, out, status)
    real(c_double), intent(in) :: thickness(:)
    real(c_double), intent(in) :: permeability
    type(forchup_layers), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_layers_create(thickness, size(thickness, kind=c_int64_t), [permeability], 1_c_int64_t, &
        out%handle)
    call finish(code, status)
  end subroutine

  recursive subroutine layers_create_1(thickness, permeability, out, status)
    real(c_double), intent(in) :: thickness(:)
    real(c_double), intent(in) :: permeability(:)
    type(forchup_layers), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_layers_create(thickness, size(thickness, kind=c_int64_t), permeability, size(permeability, &
        kind=c_int64_t), out%handle)
    call finish(code, status)
  end subroutine

  !> Adds a (density |u| / viscosity)^exponent to g. Forchheimer's beta is the exponent 1 with a = k beta.
  recursive subroutine layers_add_term_0(layers, exponent, a, status)
    type(forchup_layers), intent(in) :: layers
    real(c_double), intent(in) :: exponent
    real(c_double), intent(in) :: a
    integer, intent(out), optional :: status
    integer :: code
    code = c_layers_add_term(layers%handle, exponent, [a], 1_c_int64_t)
    call finish(code, status)
  end subroutine

  recursive subroutine layers_add_term_1(layers, exponent, a, status)
    type(forchup_layers), intent(in) :: layers
    real(c_double), intent(in) :: exponent
    real(c_double), intent(in) :: a(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_layers_add_term(layers%handle, exponent, a, size(a, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The stack's k*: the arithmetic mean along the layers, and the harmonic mean across them.
  recursive subroutine forchup_layers_permeability(layers, direction, permeability, status)
    type(forchup_layers), intent(in) :: layers
    integer, intent(in) :: direction
    real(c_double), intent(out) :: permeability
    integer, intent(out), optional :: status
    real(c_double) :: permeability_c
    integer :: code
    code = c_layers_permeability(layers%handle, int(direction, c_int32_t), permeability_c)
    if (code == FORCHUP_OK) permeability = permeability_c
    call finish(code, status)
  end subroutine

  !> The stack's G* = viscosity |u| / |k* gradient|; 1 where nothing flows.
  recursive subroutine forchup_layers_gstar(layers, direction, gradient, viscosity, density, gstar, status)
    type(forchup_layers), intent(in) :: layers
    integer, intent(in) :: direction
    real(c_double), intent(in) :: gradient
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(out) :: gstar
    integer, intent(out), optional :: status
    real(c_double) :: gstar_c
    integer :: code
    code = c_layers_gstar(layers%handle, int(direction, c_int32_t), gradient, viscosity, density, gstar_c)
    if (code == FORCHUP_OK) gstar = gstar_c
    call finish(code, status)
  end subroutine

  !> A term's upscaled coefficient a*; 0 if nothing can flow. Only along the layers does it depend on the
  !> gradient. For the two-term law it is the paper's beta*, and k* times Forchheimer's.
  recursive subroutine forchup_layers_coefficient(layers, direction, term, gradient, viscosity, density, &
      coefficient, status)
    type(forchup_layers), intent(in) :: layers
    integer, intent(in) :: direction
    integer, intent(in) :: term
    real(c_double), intent(in) :: gradient
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(out) :: coefficient
    integer, intent(out), optional :: status
    real(c_double) :: coefficient_c
    integer :: code
    code = c_layers_coefficient(layers%handle, int(direction, c_int32_t), int(term, c_int64_t), gradient, &
        viscosity, density, coefficient_c)
    if (code == FORCHUP_OK) coefficient = coefficient_c
    call finish(code, status)
  end subroutine

  !> The limits of forchup_layers_coefficient, which are the same for every fluid.
  recursive subroutine forchup_layers_coefficient_limits(layers, direction, term, slow, fast, status)
    type(forchup_layers), intent(in) :: layers
    integer, intent(in) :: direction
    integer, intent(in) :: term
    real(c_double), intent(out) :: slow
    real(c_double), intent(out) :: fast
    integer, intent(out), optional :: status
    real(c_double) :: slow_c
    real(c_double) :: fast_c
    integer :: code
    code = c_layers_coefficient_limits(layers%handle, int(direction, c_int32_t), int(term, c_int64_t), &
        slow_c, fast_c)
    if (code == FORCHUP_OK) slow = slow_c
    if (code == FORCHUP_OK) fast = fast_c
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_layers_free(layers)
    type(forchup_layers), intent(inout) :: layers
    call c_layers_free(layers%handle)
    layers%handle = c_null_ptr
  end subroutine

  !> forchup_model_gstar for many queries. The output must not overlap an input.
  recursive subroutine model_gstar_batch_0(model, blocks, gradients, viscosities, densities, gstars, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: blocks(:)
    real(c_double), intent(in) :: gradients(:, :)
    real(c_double), intent(in) :: viscosities
    real(c_double), intent(in) :: densities
    real(c_double), intent(out) :: gstars(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: blocks_c(:)
    integer :: code
    call widen(blocks, blocks_c)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradients', shape(gradients), [axes, size(blocks)], code)
    if (code == FORCHUP_OK) code = c_model_gstar_batch(model%handle, blocks_c, size(blocks_c, &
        kind=c_int64_t), gradients, size(gradients, kind=c_int64_t), [viscosities], 1_c_int64_t, [densities], &
        1_c_int64_t, gstars, size(gstars, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_gstar_batch_1(model, blocks, gradients, viscosities, densities, gstars, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: blocks(:)
    real(c_double), intent(in) :: gradients(:, :)
    real(c_double), intent(in) :: viscosities
    real(c_double), intent(in) :: densities(:)
    real(c_double), intent(out) :: gstars(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: blocks_c(:)
    integer :: code
    call widen(blocks, blocks_c)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradients', shape(gradients), [axes, size(blocks)], code)
    if (code == FORCHUP_OK) code = c_model_gstar_batch(model%handle, blocks_c, size(blocks_c, &
        kind=c_int64_t), gradients, size(gradients, kind=c_int64_t), [viscosities], 1_c_int64_t, densities, &
        size(densities, kind=c_int64_t), gstars, size(gstars, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_gstar_batch_2(model, blocks, gradients, viscosities, densities, gstars, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: blocks(:)
    real(c_double), intent(in) :: gradients(:, :)
    real(c_double), intent(in) :: viscosities(:)
    real(c_double), intent(in) :: densities
    real(c_double), intent(out) :: gstars(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: blocks_c(:)
    integer :: code
    call widen(blocks, blocks_c)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradients', shape(gradients), [axes, size(blocks)], code)
    if (code == FORCHUP_OK) code = c_model_gstar_batch(model%handle, blocks_c, size(blocks_c, &
        kind=c_int64_t), gradients, size(gradients, kind=c_int64_t), viscosities, size(viscosities, &
        kind=c_int64_t), [densities], 1_c_int64_t, gstars, size(gstars, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_gstar_batch_3(model, blocks, gradients, viscosities, densities, gstars, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: blocks(:)
    real(c_double), intent(in) :: gradients(:, :)
    real(c_double), intent(in) :: viscosities(:)
    real(c_double), intent(in) :: densities(:)
    real(c_double), intent(out) :: gstars(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: blocks_c(:)
    integer :: code
    call widen(blocks, blocks_c)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradients', shape(gradients), [axes, size(blocks)], code)
    if (code == FORCHUP_OK) code = c_model_gstar_batch(model%handle, blocks_c, size(blocks_c, &
        kind=c_int64_t), gradients, size(gradients, kind=c_int64_t), viscosities, size(viscosities, &
        kind=c_int64_t), densities, size(densities, kind=c_int64_t), gstars, size(gstars, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> forchup_model_velocity for many queries. No output may overlap an input.
  recursive subroutine model_velocity_batch_0(model, blocks, gradients, viscosities, densities, velocities, &
      jacobians, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: blocks(:)
    real(c_double), intent(in) :: gradients(:, :)
    real(c_double), intent(in) :: viscosities
    real(c_double), intent(in) :: densities
    real(c_double), intent(out) :: velocities(:, :)
    real(c_double), intent(out), optional, contiguous, target :: jacobians(:, :, :)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: blocks_c(:)
    type(c_ptr) :: jacobians_c
    integer(c_int64_t) :: jacobians_n
    integer :: code
    call widen(blocks, blocks_c)
    jacobians_c = c_null_ptr
    jacobians_n = 0
    if (present(jacobians)) jacobians_n = size(jacobians, kind=c_int64_t)
    if (jacobians_n > 0) jacobians_c = c_loc(jacobians)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradients', shape(gradients), [axes, size(blocks)], code)
    if (code == FORCHUP_OK) call require_shape('velocities', shape(velocities), [axes, size(blocks)], code)
    if (code == FORCHUP_OK .and. present(jacobians)) call require_shape('jacobians', shape(jacobians), [axes, &
        axes, size(blocks)], code)
    if (code == FORCHUP_OK) code = c_model_velocity_batch(model%handle, blocks_c, size(blocks_c, &
        kind=c_int64_t), gradients, size(gradients, kind=c_int64_t), [viscosities], 1_c_int64_t, [densities], &
        1_c_int64_t, velocities, size(velocities, kind=c_int64_t), jacobians_c, jacobians_n)
    if (code == FORCHUP_OK .and. present(jacobians)) call transpose_each(jacobians)
    call finish(code, status)
  end subroutine

  recursive subroutine model_velocity_batch_1(model, blocks, gradients, viscosities, densities, velocities, &
      jacobians, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: blocks(:)
    real(c_double), intent(in) :: gradients(:, :)
    real(c_double), intent(in) :: viscosities
    real(c_double), intent(in) :: densities(:)
    real(c_double), intent(out) :: velocities(:, :)
    real(c_double), intent(out), optional, contiguous, target :: jacobians(:, :, :)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: blocks_c(:)
    type(c_ptr) :: jacobians_c
    integer(c_int64_t) :: jacobians_n
    integer :: code
    call widen(blocks, blocks_c)
    jacobians_c = c_null_ptr
    jacobians_n = 0
    if (present(jacobians)) jacobians_n = size(jacobians, kind=c_int64_t)
    if (jacobians_n > 0) jacobians_c = c_loc(jacobians)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradients', shape(gradients), [axes, size(blocks)], code)
    if (code == FORCHUP_OK) call require_shape('velocities', shape(velocities), [axes, size(blocks)], code)
    if (code == FORCHUP_OK .and. present(jacobians)) call require_shape('jacobians', shape(jacobians), [axes, &
        axes, size(blocks)], code)
    if (code == FORCHUP_OK) code = c_model_velocity_batch(model%handle, blocks_c, size(blocks_c, &
        kind=c_int64_t), gradients, size(gradients, kind=c_int64_t), [viscosities], 1_c_int64_t, densities, &
        size(densities, kind=c_int64_t), velocities, size(velocities, kind=c_int64_t), jacobians_c, &
        jacobians_n)
    if (code == FORCHUP_OK .and. present(jacobians)) call transpose_each(jacobians)
    call finish(code, status)
  end subroutine

  recursive subroutine model_velocity_batch_2(model, blocks, gradients, viscosities, densities, velocities, &
      jacobians, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: blocks(:)
    real(c_double), intent(in) :: gradients(:, :)
    real(c_double), intent(in) :: viscosities(:)
    real(c_double), intent(in) :: densities
    real(c_double), intent(out) :: velocities(:, :)
    real(c_double), intent(out), optional, contiguous, target :: jacobians(:, :, :)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: blocks_c(:)
    type(c_ptr) :: jacobians_c
    integer(c_int64_t) :: jacobians_n
    integer :: code
    call widen(blocks, blocks_c)
    jacobians_c = c_null_ptr
    jacobians_n = 0
    if (present(jacobians)) jacobians_n = size(jacobians, kind=c_int64_t)
    if (jacobians_n > 0) jacobians_c = c_loc(jacobians)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradients', shape(gradients), [axes, size(blocks)], code)
    if (code == FORCHUP_OK) call require_shape('velocities', shape(velocities), [axes, size(blocks)], code)
    if (code == FORCHUP_OK .and. present(jacobians)) call require_shape('jacobians', shape(jacobians), [axes, &
        axes, size(blocks)], code)
    if (code == FORCHUP_OK) code = c_model_velocity_batch(model%handle, blocks_c, size(blocks_c, &
        kind=c_int64_t), gradients, size(gradients, kind=c_int64_t), viscosities, size(viscosities, &
        kind=c_int64_t), [densities], 1_c_int64_t, velocities, size(velocities, kind=c_int64_t), jacobians_c, &
        jacobians_n)
    if (code == FORCHUP_OK .and. present(jacobians)) call transpose_each(jacobians)
    call finish(code, status)
  end subroutine

  recursive subroutine model_velocity_batch_3(model, blocks, gradients, viscosities, densities, velocities, &
      jacobians, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: blocks(:)
    real(c_double), intent(in) :: gradients(:, :)
    real(c_double), intent(in) :: viscosities(:)
    real(c_double), intent(in) :: densities(:)
    real(c_double), intent(out) :: velocities(:, :)
    real(c_double), intent(out), optional, contiguous, target :: jacobians(:, :, :)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: blocks_c(:)
    type(c_ptr) :: jacobians_c
    integer(c_int64_t) :: jacobians_n
    integer :: code
    call widen(blocks, blocks_c)
    jacobians_c = c_null_ptr
    jacobians_n = 0
    if (present(jacobians)) jacobians_n = size(jacobians, kind=c_int64_t)
    if (jacobians_n > 0) jacobians_c = c_loc(jacobians)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradients', shape(gradients), [axes, size(blocks)], code)
    if (code == FORCHUP_OK) call require_shape('velocities', shape(velocities), [axes, size(blocks)], code)
    if (code == FORCHUP_OK .and. present(jacobians)) call require_shape('jacobians', shape(jacobians), [axes, &
        axes, size(blocks)], code)
    if (code == FORCHUP_OK) code = c_model_velocity_batch(model%handle, blocks_c, size(blocks_c, &
        kind=c_int64_t), gradients, size(gradients, kind=c_int64_t), viscosities, size(viscosities, &
        kind=c_int64_t), densities, size(densities, kind=c_int64_t), velocities, size(velocities, &
        kind=c_int64_t), jacobians_c, jacobians_n)
    if (code == FORCHUP_OK .and. present(jacobians)) call transpose_each(jacobians)
    call finish(code, status)
  end subroutine

  !> The constant beta* along each axis that, with the diagonal of k*, best matches a block's law over a range
  !> of mean velocities: it makes the largest relative error of the pressure gradient least.
  recursive subroutine forchup_model_constant_beta(model, block, lowest, highest, viscosity, density, beta, &
      fit_error, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(in) :: lowest
    real(c_double), intent(in) :: highest
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(out) :: beta(:)
    real(c_double), intent(out), optional :: fit_error(:)
    integer, intent(out), optional :: status
    integer :: axes
    real(c_double) :: beta_c(3)
    real(c_double) :: fit_error_c(3)
    integer :: code
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('beta', shape(beta), [axes], code)
    if (code == FORCHUP_OK .and. present(fit_error)) call require_shape('fit_error', shape(fit_error), &
        [axes], code)
    if (code == FORCHUP_OK) code = c_model_constant_beta(model%handle, int(block, c_int64_t), lowest, &
        highest, viscosity, density, beta_c, fit_error_c)
    if (code == FORCHUP_OK) beta = beta_c(:axes)
    if (code == FORCHUP_OK .and. present(fit_error)) fit_error = fit_error_c(:axes)
    call finish(code, status)
  end subroutine

  !> As forchup_model_constant_beta, for all blocks at once.
  recursive subroutine model_constant_betas_0(model, lowest, highest, viscosity, density, betas, options, &
      fit_errors, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(in) :: lowest
    real(c_double), intent(in) :: highest
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    type(forchup_options), intent(in), optional :: options
    real(c_double), intent(out) :: betas(:)
    real(c_double), intent(out), optional, contiguous, target :: fit_errors(:)
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    type(c_ptr) :: fit_errors_c
    integer(c_int64_t) :: fit_errors_n
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    fit_errors_c = c_null_ptr
    fit_errors_n = 0
    if (present(fit_errors)) fit_errors_n = size(fit_errors, kind=c_int64_t)
    if (fit_errors_n > 0) fit_errors_c = c_loc(fit_errors)
    code = c_model_constant_betas(model%handle, lowest, highest, viscosity, density, options_c, betas, &
        size(betas, kind=c_int64_t), fit_errors_c, fit_errors_n)
    call finish(code, status)
  end subroutine

  recursive subroutine model_constant_betas_1(model, lowest, highest, viscosity, density, betas, options, &
      fit_errors, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(in) :: lowest
    real(c_double), intent(in) :: highest
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    type(forchup_options), intent(in), optional :: options
    real(c_double), intent(out) :: betas(:, :)
    real(c_double), intent(out), optional, contiguous, target :: fit_errors(:, :)
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    type(c_ptr) :: fit_errors_c
    integer(c_int64_t) :: fit_errors_n
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    fit_errors_c = c_null_ptr
    fit_errors_n = 0
    if (present(fit_errors)) fit_errors_n = size(fit_errors, kind=c_int64_t)
    if (fit_errors_n > 0) fit_errors_c = c_loc(fit_errors)
    code = c_model_constant_betas(model%handle, lowest, highest, viscosity, density, options_c, betas, &
        size(betas, kind=c_int64_t), fit_errors_c, fit_errors_n)
    call finish(code, status)
  end subroutine

  !> Writes a model, or a piece of one, to a file. An existing file is replaced in one step, so it survives a
  !> failure.
  recursive subroutine forchup_model_save(model, path, status)
    type(forchup_model), intent(in) :: model
    character(len=*), intent(in) :: path
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_save(model%handle, trim(path)//c_null_char)
    call finish(code, status)
  end subroutine

  !> Reads a saved model, which answers bit for bit as the one that was saved.
  recursive subroutine forchup_model_load(path, out, status)
    character(len=*), intent(in) :: path
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_load(trim(path)//c_null_char, out%handle)
    call finish(code, status)
  end subroutine

  !> The size of a model's saved form.
  recursive subroutine forchup_model_saved_size(model, size, status)
    type(forchup_model), intent(in) :: model
    integer(c_int64_t), intent(out) :: size
    integer, intent(out), optional :: status
    integer(c_int64_t) :: size_c
    integer :: code
    code = c_model_saved_size(model%handle, size_c)
    if (code == FORCHUP_OK) size = size_c
    call finish(code, status)
  end subroutine

  !> Writes to memory what forchup_model_save writes to a file.
  recursive subroutine forchup_model_save_memory(model, bytes, status)
    type(forchup_model), intent(in) :: model
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer, intent(out), optional :: status
    integer(c_int64_t) :: needed
    integer :: code
    code = FORCHUP_OK
    call forchup_model_saved_size(model, needed, code)
    if (code == FORCHUP_OK) allocate (bytes(needed))
    if (code == FORCHUP_OK) code = c_model_save_memory(model%handle, bytes, size(bytes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Reads a saved model from memory.
  recursive subroutine forchup_model_load_memory(bytes, out, status)
    integer(c_int8_t), intent(in) :: bytes(:)
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_load_memory(bytes, size(bytes, kind=c_int64_t), out%handle)
    call finish(code, status)
  end subroutine

  !> Writes the tensors, porosities and samples of each block's law as JSON, for other tools. An existing file
  !> survives a failure.
  recursive subroutine forchup_model_export_json(model, path, status)
    type(forchup_model), intent(in) :: model
    character(len=*), intent(in) :: path
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_export_json(model%handle, trim(path)//c_null_char)
    call finish(code, status)
  end subroutine

  !> Gives each of the flow's wells its connection factors and D-factors from fine solves around it, whatever
  !> its control, and adapts the connections there. Solves with those wells then use the network. Wells that
  !> the model knows keep their completions, so it can be called again for new ones. If it fails, the model is
  !> as it was.
  recursive subroutine forchup_model_fit_wells(model, grid, flow, options, status)
    type(forchup_model), intent(in) :: model
    type(forchup_grid), intent(in) :: grid
    type(forchup_flow), intent(in) :: flow
    type(forchup_options), intent(in), optional :: options
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_model_fit_wells(model%handle, grid%handle, flow%handle, options_c)
    call finish(code, status)
  end subroutine

  !> The relative error to expect of the network, in a rate or a drawdown.
  recursive subroutine forchup_model_expected_error(model, error, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: error
    integer, intent(out), optional :: status
    real(c_double) :: error_c
    integer :: code
    code = c_model_expected_error(model%handle, error_c)
    if (code == FORCHUP_OK) error = error_c
    call finish(code, status)
  end subroutine

  !> The option "border" that a model's connections were found with.
  recursive subroutine forchup_model_border(model, border, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: border
    integer, intent(out), optional :: status
    integer(c_int64_t) :: border_c
    integer :: code
    code = c_model_border(model%handle, border_c)
    if (code == FORCHUP_OK) call narrow('border', border_c, border, code)
    call finish(code, status)
  end subroutine

  !> Whether a model has calibrated connections.
  recursive subroutine forchup_model_is_calibrated(model, calibrated, status)
    type(forchup_model), intent(in) :: model
    logical, intent(out) :: calibrated
    integer, intent(out), optional :: status
    integer(c_int32_t) :: calibrated_c
    integer :: code
    code = c_model_is_calibrated(model%handle, calibrated_c)
    if (code == FORCHUP_OK) calibrated = calibrated_c /= 0
    call finish(code, status)
  end subroutine

  !> How well the model repeats the fine solves that it was calibrated to. This is not its accuracy;
  !> forchup_model_expected_error is.
  recursive subroutine forchup_model_calibration_error(model, error, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: error
    integer, intent(out), optional :: status
    real(c_double) :: error_c
    integer :: code
    code = c_model_calibration_error(model%handle, error_c)
    if (code == FORCHUP_OK) error = error_c
    call finish(code, status)
  end subroutine

  !> The number of completions: one for each well and each block that it, or its fracture, lies in.
  recursive subroutine forchup_model_completion_count(model, completions, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: completions
    integer, intent(out), optional :: status
    integer(c_int64_t) :: completions_c
    integer :: code
    code = c_model_completion_count(model%handle, completions_c)
    if (code == FORCHUP_OK) call narrow('completions', completions_c, completions, code)
    call finish(code, status)
  end subroutine

  !> Where a completion lies.
  recursive subroutine forchup_model_completion(model, completion, well, block, axis, radius, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: completion
    integer, intent(out) :: well
    integer, intent(out) :: block
    integer, intent(out) :: axis
    real(c_double), intent(out) :: radius
    integer, intent(out), optional :: status
    integer(c_int64_t) :: well_c
    integer(c_int64_t) :: block_c
    integer(c_int32_t) :: axis_c
    real(c_double) :: radius_c
    integer :: code
    code = c_model_completion(model%handle, int(completion, c_int64_t), well_c, block_c, axis_c, radius_c)
    if (code == FORCHUP_OK) call narrow('well', well_c, well, code)
    if (code == FORCHUP_OK) call narrow('block', block_c, block, code)
    if (code == FORCHUP_OK) axis = axis_c
    if (code == FORCHUP_OK) radius = radius_c
    call finish(code, status)
  end subroutine

  !> A completion's coefficients. At the rate q its pressure drop is viscosity (q / connection_factor +
  !> d_factor q |q| / (2 pi permeability_thickness)).
  recursive subroutine forchup_model_completion_factors(model, completion, viscosity, density, &
      connection_factor, d_factor, permeability_thickness, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: completion
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(out) :: connection_factor
    real(c_double), intent(out) :: d_factor
    real(c_double), intent(out) :: permeability_thickness
    integer, intent(out), optional :: status
    real(c_double) :: connection_factor_c
    real(c_double) :: d_factor_c
    real(c_double) :: permeability_thickness_c
    integer :: code
    code = c_model_completion_factors(model%handle, int(completion, c_int64_t), viscosity, density, &
        connection_factor_c, d_factor_c, permeability_thickness_c)
    if (code == FORCHUP_OK) connection_factor = connection_factor_c
    if (code == FORCHUP_OK) d_factor = d_factor_c
    if (code == FORCHUP_OK) permeability_thickness = permeability_thickness_c
    call finish(code, status)
  end subroutine

  !> The volume of each block, inactive cells included.
  recursive subroutine model_bulk_volumes_0(model, volumes, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: volumes(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_bulk_volumes(model%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_bulk_volumes_1(model, volumes, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: volumes(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_bulk_volumes(model%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_bulk_volumes_2(model, volumes, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: volumes(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_bulk_volumes(model%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The pore volume of each block: the sum of its cells'. On a corner-point grid the widths do not give it.
  recursive subroutine model_pore_volumes_0(model, volumes, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: volumes(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_pore_volumes(model%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_pore_volumes_1(model, volumes, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: volumes(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_pore_volumes(model%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_pore_volumes_2(model, volumes, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: volumes(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_pore_volumes(model%handle, volumes, size(volumes, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The centre of each block's bulk volume. A grid without corner points has its first corner at 0, and so
  !> has a model from a file of version 1.
  recursive subroutine forchup_model_centres(model, centres, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: centres(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_centres(model%handle, centres, size(centres, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The mean z of each block's pore volume, where its mean pressure holds under gravity.
  recursive subroutine forchup_model_depths(model, depths, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: depths(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_depths(model%handle, depths, size(depths, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Which blocks hold fluid or have a connection that conducts. A simulator leaves the others out.
  recursive subroutine forchup_model_active_blocks(model, active, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: active(:)
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: active_c(:)
    integer :: code
    allocate (active_c(size(active)))
    code = c_model_active_blocks(model%handle, active_c, size(active_c, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('active', active_c, active, code)
    call finish(code, status)
  end subroutine

  !> The number of a model's connections. Those between blocks are numbered from 0, and those to the sides of
  !> the domain follow them.
  recursive subroutine forchup_model_connection_count(model, between_blocks, to_sides, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: between_blocks
    integer, intent(out) :: to_sides
    integer, intent(out), optional :: status
    integer(c_int64_t) :: between_blocks_c
    integer(c_int64_t) :: to_sides_c
    integer :: code
    code = c_model_connection_count(model%handle, between_blocks_c, to_sides_c)
    if (code == FORCHUP_OK) call narrow('between_blocks', between_blocks_c, between_blocks, code)
    if (code == FORCHUP_OK) call narrow('to_sides', to_sides_c, to_sides, code)
    call finish(code, status)
  end subroutine

  !> All connections between blocks, with fault and other multipliers in them. At the rate q each loses
  !> viscosity q / T + density F q |q|. All neighbours have one, with T = 0 where nothing passes.
  recursive subroutine forchup_model_connections(model, blocks, transmissibilities, inertias, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: blocks(:)
    real(c_double), intent(out) :: transmissibilities(:)
    real(c_double), intent(out) :: inertias(:)
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: blocks_c(:)
    integer :: code
    allocate (blocks_c(size(blocks)))
    code = c_model_connections(model%handle, blocks_c, size(blocks_c, kind=c_int64_t), transmissibilities, &
        size(transmissibilities, kind=c_int64_t), inertias, size(inertias, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('blocks', blocks_c, blocks, code)
    call finish(code, status)
  end subroutine

  !> All connections from blocks to the sides of the domain, by block and then by side.
  recursive subroutine forchup_model_side_connections(model, ends, transmissibilities, inertias, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: ends(:)
    real(c_double), intent(out) :: transmissibilities(:)
    real(c_double), intent(out) :: inertias(:)
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: ends_c(:)
    integer :: code
    allocate (ends_c(size(ends)))
    code = c_model_side_connections(model%handle, ends_c, size(ends_c, kind=c_int64_t), transmissibilities, &
        size(transmissibilities, kind=c_int64_t), inertias, size(inertias, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('ends', ends_c, ends, code)
    call finish(code, status)
  end subroutine

  !> The connection from a block to its neighbour, or to the side of the domain. At the rate q its pressure
  !> drop is viscosity q / T + density F q |q|.
  recursive subroutine forchup_model_connection(model, block, side, transmissibility, inertia, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    integer, intent(in) :: side
    real(c_double), intent(out) :: transmissibility
    real(c_double), intent(out) :: inertia
    integer, intent(out), optional :: status
    real(c_double) :: transmissibility_c
    real(c_double) :: inertia_c
    integer :: code
    code = c_model_connection(model%handle, int(block, c_int64_t), int(side, c_int32_t), transmissibility_c, &
        inertia_c)
    if (code == FORCHUP_OK) transmissibility = transmissibility_c
    if (code == FORCHUP_OK) inertia = inertia_c
    call finish(code, status)
  end subroutine

  !> The rate through a connection, and its derivatives. With gravity, the pressures are the potentials.
  recursive subroutine forchup_model_connection_rate(model, connection, first_pressure, second_pressure, &
      viscosity, density, rate, derivatives, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: connection
    real(c_double), intent(in) :: first_pressure
    real(c_double), intent(in) :: second_pressure
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(out) :: rate
    real(c_double), intent(out), optional, contiguous, target :: derivatives(:)
    integer, intent(out), optional :: status
    real(c_double) :: rate_c
    type(c_ptr) :: derivatives_c
    integer(c_int64_t) :: derivatives_n
    integer :: code
    derivatives_c = c_null_ptr
    derivatives_n = 0
    if (present(derivatives)) derivatives_n = size(derivatives, kind=c_int64_t)
    if (derivatives_n > 0) derivatives_c = c_loc(derivatives)
    code = c_model_connection_rate(model%handle, int(connection, c_int64_t), first_pressure, second_pressure, &
        viscosity, density, rate_c, derivatives_c, derivatives_n)
    if (code == FORCHUP_OK) rate = rate_c
    call finish(code, status)
  end subroutine

  !> forchup_model_connection_rate for many connections. No output may overlap an input.
  recursive subroutine model_connection_rate_batch_0(model, connections, pressures, viscosities, densities, &
      rates, derivatives, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: connections(:)
    real(c_double), intent(in) :: pressures(:)
    real(c_double), intent(in) :: viscosities
    real(c_double), intent(in) :: densities
    real(c_double), intent(out) :: rates(:)
    real(c_double), intent(out), optional, contiguous, target :: derivatives(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: connections_c(:)
    type(c_ptr) :: derivatives_c
    integer(c_int64_t) :: derivatives_n
    integer :: code
    call widen(connections, connections_c)
    derivatives_c = c_null_ptr
    derivatives_n = 0
    if (present(derivatives)) derivatives_n = size(derivatives, kind=c_int64_t)
    if (derivatives_n > 0) derivatives_c = c_loc(derivatives)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) code = c_model_connection_rate_batch(model%handle, connections_c, &
        size(connections_c, kind=c_int64_t), pressures, size(pressures, kind=c_int64_t), [viscosities], &
        1_c_int64_t, [densities], 1_c_int64_t, rates, size(rates, kind=c_int64_t), derivatives_c, &
        derivatives_n)
    call finish(code, status)
  end subroutine

  recursive subroutine model_connection_rate_batch_1(model, connections, pressures, viscosities, densities, &
      rates, derivatives, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: connections(:)
    real(c_double), intent(in) :: pressures(:)
    real(c_double), intent(in) :: viscosities
    real(c_double), intent(in) :: densities(:)
    real(c_double), intent(out) :: rates(:)
    real(c_double), intent(out), optional, contiguous, target :: derivatives(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: connections_c(:)
    type(c_ptr) :: derivatives_c
    integer(c_int64_t) :: derivatives_n
    integer :: code
    call widen(connections, connections_c)
    derivatives_c = c_null_ptr
    derivatives_n = 0
    if (present(derivatives)) derivatives_n = size(derivatives, kind=c_int64_t)
    if (derivatives_n > 0) derivatives_c = c_loc(derivatives)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) code = c_model_connection_rate_batch(model%handle, connections_c, &
        size(connections_c, kind=c_int64_t), pressures, size(pressures, kind=c_int64_t), [viscosities], &
        1_c_int64_t, densities, size(densities, kind=c_int64_t), rates, size(rates, kind=c_int64_t), &
        derivatives_c, derivatives_n)
    call finish(code, status)
  end subroutine

  recursive subroutine model_connection_rate_batch_2(model, connections, pressures, viscosities, densities, &
      rates, derivatives, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: connections(:)
    real(c_double), intent(in) :: pressures(:)
    real(c_double), intent(in) :: viscosities(:)
    real(c_double), intent(in) :: densities
    real(c_double), intent(out) :: rates(:)
    real(c_double), intent(out), optional, contiguous, target :: derivatives(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: connections_c(:)
    type(c_ptr) :: derivatives_c
    integer(c_int64_t) :: derivatives_n
    integer :: code
    call widen(connections, connections_c)
    derivatives_c = c_null_ptr
    derivatives_n = 0
    if (present(derivatives)) derivatives_n = size(derivatives, kind=c_int64_t)
    if (derivatives_n > 0) derivatives_c = c_loc(derivatives)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) code = c_model_connection_rate_batch(model%handle, connections_c, &
        size(connections_c, kind=c_int64_t), pressures, size(pressures, kind=c_int64_t), viscosities, &
        size(viscosities, kind=c_int64_t), [densities], 1_c_int64_t, rates, size(rates, kind=c_int64_t), &
        derivatives_c, derivatives_n)
    call finish(code, status)
  end subroutine

  recursive subroutine model_connection_rate_batch_3(model, connections, pressures, viscosities, densities, &
      rates, derivatives, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: connections(:)
    real(c_double), intent(in) :: pressures(:)
    real(c_double), intent(in) :: viscosities(:)
    real(c_double), intent(in) :: densities(:)
    real(c_double), intent(out) :: rates(:)
    real(c_double), intent(out), optional, contiguous, target :: derivatives(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t), allocatable :: connections_c(:)
    type(c_ptr) :: derivatives_c
    integer(c_int64_t) :: derivatives_n
    integer :: code
    call widen(connections, connections_c)
    derivatives_c = c_null_ptr
    derivatives_n = 0
    if (present(derivatives)) derivatives_n = size(derivatives, kind=c_int64_t)
    if (derivatives_n > 0) derivatives_c = c_loc(derivatives)
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) code = c_model_connection_rate_batch(model%handle, connections_c, &
        size(connections_c, kind=c_int64_t), pressures, size(pressures, kind=c_int64_t), viscosities, &
        size(viscosities, kind=c_int64_t), densities, size(densities, kind=c_int64_t), rates, size(rates, &
        kind=c_int64_t), derivatives_c, derivatives_n)
    call finish(code, status)
  end subroutine

  !> Solves steady flow on a model's blocks. If no pressure is held, the rates must add up to zero, and the
  !> first outlet is at pressure 0.
  recursive subroutine forchup_model_solve_steady(model, flow, out, options, status)
    type(forchup_model), intent(in) :: model
    type(forchup_flow), intent(in) :: flow
    type(forchup_options), intent(in), optional :: options
    type(forchup_solution), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_model_solve_steady(model%handle, flow%handle, options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> Solves pseudo-steady flow on a model's blocks: the outlets' total rate is drawn evenly from the pore
  !> volume that reaches them. No pressure may be held. The first outlet is at pressure 0.
  recursive subroutine forchup_model_solve_pss(model, flow, out, options, status)
    type(forchup_model), intent(in) :: model
    type(forchup_flow), intent(in) :: flow
    type(forchup_options), intent(in), optional :: options
    type(forchup_solution), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_model_solve_pss(model%handle, flow%handle, options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> The model's number of axes.
  recursive subroutine forchup_model_dim(model, dim, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: dim
    integer, intent(out), optional :: status
    integer(c_int32_t) :: dim_c
    integer :: code
    code = c_model_dim(model%handle, dim_c)
    if (code == FORCHUP_OK) dim = dim_c
    call finish(code, status)
  end subroutine

  !> The size of the coarse grid; for a piece, that of the whole.
  recursive subroutine forchup_model_blocks(model, blocks, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: blocks(:)
    integer, intent(out), optional :: status
    integer :: axes
    integer(c_int64_t) :: blocks_c(3)
    integer :: code
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('blocks', shape(blocks), [axes], code)
    if (code == FORCHUP_OK) code = c_model_blocks(model%handle, blocks_c)
    if (code == FORCHUP_OK) call narrow_all('blocks', blocks_c, blocks, code)
    call finish(code, status)
  end subroutine

  !> The blocks that the model holds: all of them, unless it is a piece.
  recursive subroutine forchup_model_range(model, first_block, block_count, status)
    type(forchup_model), intent(in) :: model
    integer, intent(out) :: first_block
    integer, intent(out) :: block_count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: first_block_c
    integer(c_int64_t) :: block_count_c
    integer :: code
    code = c_model_range(model%handle, first_block_c, block_count_c)
    if (code == FORCHUP_OK) call narrow('first_block', first_block_c, first_block, code)
    if (code == FORCHUP_OK) call narrow('block_count', block_count_c, block_count, code)
    call finish(code, status)
  end subroutine

  !> Where the blocks start along an axis.
  recursive subroutine forchup_model_cuts(model, axis, cuts, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: axis
    integer, intent(out) :: cuts(:)
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cuts_c(:)
    integer :: code
    allocate (cuts_c(size(cuts)))
    code = c_model_cuts(model%handle, int(axis, c_int32_t), cuts_c, size(cuts_c, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('cuts', cuts_c, cuts, code)
    call finish(code, status)
  end subroutine

  !> The blocks' widths along an axis; mean widths for a corner-point grid, whose volumes they do not give.
  !> forchup_model_pore_volumes does.
  recursive subroutine forchup_model_widths(model, axis, widths, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: axis
    real(c_double), intent(out) :: widths(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_widths(model%handle, int(axis, c_int32_t), widths, size(widths, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> How many blocks deserve a second look. Upscaling succeeds despite them, so ask after it.
  recursive subroutine forchup_model_flagged_count(model, flag, flagged_count, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: flag
    integer, intent(out) :: flagged_count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: flagged_count_c
    integer :: code
    code = c_model_flagged_count(model%handle, int(flag, c_int32_t), flagged_count_c)
    if (code == FORCHUP_OK) call narrow('flagged_count', flagged_count_c, flagged_count, code)
    call finish(code, status)
  end subroutine

  !> Which blocks deserve a second look.
  recursive subroutine forchup_model_flagged_blocks(model, flag, blocks, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: flag
    integer, allocatable, intent(out) :: blocks(:)
    integer, intent(out), optional :: status
    integer :: needed
    integer(c_int64_t), allocatable :: blocks_c(:)
    integer :: code
    code = FORCHUP_OK
    call forchup_model_flagged_count(model, flag, needed, code)
    if (code == FORCHUP_OK) allocate (blocks(needed), blocks_c(needed))
    if (code == FORCHUP_OK) code = c_model_flagged_blocks(model%handle, int(flag, c_int32_t), blocks_c, &
        size(blocks_c, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('blocks', blocks_c, blocks, code)
    call finish(code, status)
  end subroutine

  !> The tensor k* of every block.
  recursive subroutine model_permeabilities_0(model, tensors, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: tensors(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_permeabilities(model%handle, tensors, size(tensors, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_permeabilities_1(model, tensors, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: tensors(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_permeabilities(model%handle, tensors, size(tensors, kind=c_int64_t))
    if (code == FORCHUP_OK) call transpose_each(tensors)
    call finish(code, status)
  end subroutine

  !> Every block's pore volume over its bulk volume.
  recursive subroutine model_porosities_0(model, porosities, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: porosities(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_porosities(model%handle, porosities, size(porosities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_porosities_1(model, porosities, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: porosities(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_porosities(model%handle, porosities, size(porosities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine model_porosities_2(model, porosities, status)
    type(forchup_model), intent(in) :: model
    real(c_double), intent(out) :: porosities(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_porosities(model%handle, porosities, size(porosities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> How k* varies inside a block. With x from the block's centre, k*[a][a] = factors[a * dim + a] (mean[a] +
  !> sum over b of slope[a * dim + b] x[b]), and k*[a][b] = factors[a * dim + b] off the diagonal. Unless the
  !> option "permeability_shape" is "polynomial", the slopes are 0.
  recursive subroutine forchup_model_permeability_shape(model, block, factors, mean, slope, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(out) :: factors(:, :)
    real(c_double), intent(out) :: mean(:)
    real(c_double), intent(out) :: slope(:, :)
    integer, intent(out), optional :: status
    integer :: axes
    real(c_double) :: factors_c(9)
    real(c_double) :: mean_c(3)
    real(c_double) :: slope_c(9)
    integer :: code
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('factors', shape(factors), [axes, axes], code)
    if (code == FORCHUP_OK) call require_shape('mean', shape(mean), [axes], code)
    if (code == FORCHUP_OK) call require_shape('slope', shape(slope), [axes, axes], code)
    if (code == FORCHUP_OK) code = c_model_permeability_shape(model%handle, int(block, c_int64_t), factors_c, &
        mean_c, slope_c)
    if (code == FORCHUP_OK) call from_rows(factors_c, factors)
    if (code == FORCHUP_OK) mean = mean_c(:axes)
    if (code == FORCHUP_OK) call from_rows(slope_c, slope)
    call finish(code, status)
  end subroutine

  !> How porosity varies inside a block. With x from the block's centre, it is centre + sum over a of
  !> (slope[a] x[a] + curvature[a] x[a]^2). Unless the option "porosity_shape" is "polynomial", the slopes and
  !> curvatures are 0.
  recursive subroutine forchup_model_porosity_shape(model, block, centre, slope, curvature, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(out) :: centre
    real(c_double), intent(out) :: slope(:)
    real(c_double), intent(out) :: curvature(:)
    integer, intent(out), optional :: status
    integer :: axes
    real(c_double) :: centre_c
    real(c_double) :: slope_c(3)
    real(c_double) :: curvature_c(3)
    integer :: code
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('slope', shape(slope), [axes], code)
    if (code == FORCHUP_OK) call require_shape('curvature', shape(curvature), [axes], code)
    if (code == FORCHUP_OK) code = c_model_porosity_shape(model%handle, int(block, c_int64_t), centre_c, &
        slope_c, curvature_c)
    if (code == FORCHUP_OK) centre = centre_c
    if (code == FORCHUP_OK) slope = slope_c(:axes)
    if (code == FORCHUP_OK) curvature = curvature_c(:axes)
    call finish(code, status)
  end subroutine

  !> Tabulates a block's G* for one fluid, on an axis eta_0 = 0, eta_1, ... that the paper's rules space and
  !> end. G*_n is G* at the gradient whose components are all eta_n.
  recursive subroutine forchup_model_table(model, block, viscosity, density, step, least_gstar, least_slope, &
      out, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(in) :: step
    real(c_double), intent(in) :: least_gstar
    real(c_double), intent(in) :: least_slope
    type(forchup_table), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_model_table(model%handle, int(block, c_int64_t), viscosity, density, step, least_gstar, &
        least_slope, out%handle)
    call finish(code, status)
  end subroutine

  !> As forchup_grid_solve_transient, on a model's blocks.
  recursive subroutine forchup_model_solve_transient(model, flow, transient, out, options, status)
    type(forchup_model), intent(in) :: model
    type(forchup_flow), intent(in) :: flow
    type(forchup_transient), intent(in) :: transient
    type(forchup_options), intent(in), optional :: options
    type(forchup_history), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: options_c
    integer :: code
    options_c = c_null_ptr
    if (present(options)) options_c = options%handle
    code = c_model_solve_transient(model%handle, flow%handle, transient%handle, options_c, out%handle)
    call finish(code, status)
  end subroutine

  !> A block's tensor k*, with mean velocity = -(k* / viscosity) gradient in slow flow.
  recursive subroutine forchup_model_permeability(model, block, tensor, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(out) :: tensor(:, :)
    integer, intent(out), optional :: status
    integer :: axes
    real(c_double) :: tensor_c(9)
    integer :: code
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('tensor', shape(tensor), [axes, axes], code)
    if (code == FORCHUP_OK) code = c_model_permeability(model%handle, int(block, c_int64_t), tensor_c, &
        int(axes**2, c_int64_t))
    if (code == FORCHUP_OK) call from_rows(tensor_c, tensor)
    call finish(code, status)
  end subroutine

  !> A block's pore volume over its bulk volume.
  recursive subroutine forchup_model_porosity(model, block, porosity, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(out) :: porosity
    integer, intent(out), optional :: status
    real(c_double) :: porosity_c
    integer :: code
    code = c_model_porosity(model%handle, int(block, c_int64_t), porosity_c)
    if (code == FORCHUP_OK) porosity = porosity_c
    call finish(code, status)
  end subroutine

  !> G* = viscosity |velocity| / |k* gradient|: the share of the Darcy speed that inertia leaves. It is 1
  !> where k* gradient is zero.
  recursive subroutine forchup_model_gstar(model, block, gradient, viscosity, density, gstar, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(in) :: gradient(:)
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(out) :: gstar
    integer, intent(out), optional :: status
    integer :: axes
    real(c_double) :: gstar_c
    integer :: code
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradient', shape(gradient), [axes], code)
    if (code == FORCHUP_OK) code = c_model_gstar(model%handle, int(block, c_int64_t), gradient, viscosity, &
        density, gstar_c)
    if (code == FORCHUP_OK) gstar = gstar_c
    call finish(code, status)
  end subroutine

  !> A block's mean velocity, and its exact Jacobian.
  recursive subroutine forchup_model_velocity(model, block, gradient, viscosity, density, velocity, jacobian, &
      status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(in) :: gradient(:)
    real(c_double), intent(in) :: viscosity
    real(c_double), intent(in) :: density
    real(c_double), intent(out) :: velocity(:)
    real(c_double), intent(out), optional :: jacobian(:, :)
    integer, intent(out), optional :: status
    integer :: axes
    real(c_double) :: velocity_c(3)
    real(c_double) :: jacobian_c(9)
    integer :: code
    code = FORCHUP_OK
    call forchup_model_dim(model, axes, code)
    if (code == FORCHUP_OK) call require_shape('gradient', shape(gradient), [axes], code)
    if (code == FORCHUP_OK) call require_shape('velocity', shape(velocity), [axes], code)
    if (code == FORCHUP_OK .and. present(jacobian)) call require_shape('jacobian', shape(jacobian), [axes, &
        axes], code)
    if (code == FORCHUP_OK) code = c_model_velocity(model%handle, int(block, c_int64_t), gradient, viscosity, &
        density, velocity_c, jacobian_c)
    if (code == FORCHUP_OK) velocity = velocity_c(:axes)
    if (code == FORCHUP_OK .and. present(jacobian)) call from_rows(jacobian_c, jacobian)
    call finish(code, status)
  end subroutine

  !> The estimated root mean square error of a block's law, to compare with the option "tolerance".
  recursive subroutine forchup_model_estimated_error(model, block, estimate, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(out) :: estimate
    integer, intent(out), optional :: status
    real(c_double) :: estimate_c
    integer :: code
    code = c_model_estimated_error(model%handle, int(block, c_int64_t), estimate_c)
    if (code == FORCHUP_OK) estimate = estimate_c
    call finish(code, status)
  end subroutine

  !> How far a block's k* depends on the boundary conditions: the largest, over the axes, of (linear - sealed)
  !> / linear. Near 0 local upscaling is safe; near 1 it is not.
  recursive subroutine forchup_model_spread(model, block, spread, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    real(c_double), intent(out) :: spread
    integer, intent(out), optional :: status
    real(c_double) :: spread_c
    integer :: code
    code = c_model_spread(model%handle, int(block, c_int64_t), spread_c)
    if (code == FORCHUP_OK) spread = spread_c
    call finish(code, status)
  end subroutine

  !> The work that a block's law took.
  recursive subroutine forchup_model_work(model, block, solves, iterations, status)
    type(forchup_model), intent(in) :: model
    integer, intent(in) :: block
    integer, intent(out) :: solves
    integer, intent(out) :: iterations
    integer, intent(out), optional :: status
    integer(c_int64_t) :: solves_c
    integer(c_int64_t) :: iterations_c
    integer :: code
    code = c_model_work(model%handle, int(block, c_int64_t), solves_c, iterations_c)
    if (code == FORCHUP_OK) call narrow('solves', solves_c, solves, code)
    if (code == FORCHUP_OK) call narrow('iterations', iterations_c, iterations, code)
    call finish(code, status)
  end subroutine

  !> Joins pieces that hold every block once. The result is bit for bit the model that one call would have
  !> made. The pieces stay valid.
  recursive subroutine forchup_model_merge(pieces, out, status)
    type(forchup_model), intent(in) :: pieces(:)
    type(forchup_model), intent(out) :: out
    integer, intent(out), optional :: status
    type(c_ptr) :: pieces_c(size(pieces))
    integer :: code
    pieces_c = pieces%handle
    code = c_model_merge(pieces_c, int(size(pieces), c_int64_t), out%handle)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_model_free(model)
    type(forchup_model), intent(inout) :: model
    call c_model_free(model%handle)
    model%handle = c_null_ptr
  end subroutine

  !> Creates options with their default values.
  recursive subroutine forchup_options_create(out, status)
    type(forchup_options), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_options_create(out%handle)
    call finish(code, status)
  end subroutine

  !> Sets an integer option. The message for an unknown name lists the valid ones.
  recursive subroutine forchup_options_set_int(options, name, value, status)
    type(forchup_options), intent(in) :: options
    character(len=*), intent(in) :: name
    integer, intent(in) :: value
    integer, intent(out), optional :: status
    integer :: code
    code = c_options_set_int(options%handle, trim(name)//c_null_char, int(value, c_int64_t))
    call finish(code, status)
  end subroutine

  !> Sets a real option.
  recursive subroutine forchup_options_set_real(options, name, value, status)
    type(forchup_options), intent(in) :: options
    character(len=*), intent(in) :: name
    real(c_double), intent(in) :: value
    integer, intent(out), optional :: status
    integer :: code
    code = c_options_set_real(options%handle, trim(name)//c_null_char, value)
    call finish(code, status)
  end subroutine

  !> Sets an option that is one of several words. The message for an unknown word lists them.
  recursive subroutine forchup_options_set_string(options, name, value, status)
    type(forchup_options), intent(in) :: options
    character(len=*), intent(in) :: name
    character(len=*), intent(in) :: value
    integer, intent(out), optional :: status
    integer :: code
    code = c_options_set_string(options%handle, trim(name)//c_null_char, trim(value)//c_null_char)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_options_free(options)
    type(forchup_options), intent(inout) :: options
    call c_options_free(options%handle)
    if (associated(options%hook)) deallocate (options%hook)
    options%handle = c_null_ptr
  end subroutine

  !> In plain words: the error to expect, the worst wells, and what to try if it is large.
  recursive subroutine forchup_report_verdict(report, text, status)
    type(forchup_report), intent(in) :: report
    character(len=:), allocatable, intent(out) :: text
    integer, intent(out), optional :: status
    type(c_ptr) :: text_c
    integer :: code
    code = c_report_verdict(report%handle, text_c)
    if (code == FORCHUP_OK) call from_c(text_c, text)
    call finish(code, status)
  end subroutine

  !> What the command prints, in the deck's units.
  recursive subroutine forchup_report_text(report, text, status)
    type(forchup_report), intent(in) :: report
    character(len=:), allocatable, intent(out) :: text
    integer, intent(out), optional :: status
    type(c_ptr) :: text_c
    integer :: code
    code = c_report_text(report%handle, text_c)
    if (code == FORCHUP_OK) call from_c(text_c, text)
    call finish(code, status)
  end subroutine

  !> What the command prints with --json, in SI units.
  recursive subroutine forchup_report_json(report, text, status)
    type(forchup_report), intent(in) :: report
    character(len=:), allocatable, intent(out) :: text
    integer, intent(out), optional :: status
    type(c_ptr) :: text_c
    integer :: code
    code = c_report_json(report%handle, text_c)
    if (code == FORCHUP_OK) call from_c(text_c, text)
    call finish(code, status)
  end subroutine

  !> One number of that JSON. A list gives its length, and null gives NaN.
  recursive subroutine forchup_report_number(report, key, value, status)
    type(forchup_report), intent(in) :: report
    character(len=*), intent(in) :: key
    real(c_double), intent(out) :: value
    integer, intent(out), optional :: status
    real(c_double) :: value_c
    integer :: code
    code = c_report_number(report%handle, trim(key)//c_null_char, value_c)
    if (code == FORCHUP_OK) value = value_c
    call finish(code, status)
  end subroutine

  !> The number of warnings: what was assumed, changed or left out.
  recursive subroutine forchup_report_warning_count(report, count, status)
    type(forchup_report), intent(in) :: report
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: count_c
    integer :: code
    code = c_report_warning_count(report%handle, count_c)
    if (code == FORCHUP_OK) call narrow('count', count_c, count, code)
    call finish(code, status)
  end subroutine

  !> One of the warnings.
  recursive subroutine forchup_report_warning(report, warning, message, status)
    type(forchup_report), intent(in) :: report
    integer, intent(in) :: warning
    character(len=:), allocatable, intent(out) :: message
    integer, intent(out), optional :: status
    type(c_ptr) :: message_c
    integer :: code
    code = c_report_warning(report%handle, int(warning, c_int64_t), message_c)
    if (code == FORCHUP_OK) call from_c(message_c, message)
    call finish(code, status)
  end subroutine

  !> Writes the files. Those of an earlier job of the same kind in the folder are replaced all together, or,
  !> if the call fails, not at all. A file that the deck was read from is never replaced.
  recursive subroutine forchup_report_write(report, folder, status)
    type(forchup_report), intent(in) :: report
    character(len=*), intent(in) :: folder
    integer, intent(out), optional :: status
    integer :: code
    code = c_report_write(report%handle, trim(folder)//c_null_char)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_report_free(report)
    type(forchup_report), intent(inout) :: report
    call c_report_free(report%handle)
    report%handle = c_null_ptr
  end subroutine

  !> The number of pairs of cells or blocks that flow can pass between. A solve on the block laws has none,
  !> and fails here.
  recursive subroutine forchup_solution_connection_count(solution, count, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: count_c
    integer :: code
    code = c_solution_connection_count(solution%handle, count_c)
    if (code == FORCHUP_OK) call narrow('count', count_c, count, code)
    call finish(code, status)
  end subroutine

  !> Those pairs, and their rates.
  recursive subroutine forchup_solution_connection_rates(solution, cells, rates, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(out) :: cells(:)
    real(c_double), intent(out) :: rates(:)
    integer, intent(out), optional :: status
    integer(c_int64_t), allocatable :: cells_c(:)
    integer :: code
    allocate (cells_c(size(cells)))
    code = c_solution_connection_rates(solution%handle, cells_c, size(cells_c, kind=c_int64_t), rates, &
        size(rates, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('cells', cells_c, cells, code)
    call finish(code, status)
  end subroutine

  !> The number of a well's completions that conduct. A shut well has none, and a solve on the block laws
  !> fails here.
  recursive subroutine forchup_solution_completion_count(solution, well, count, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(in) :: well
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: count_c
    integer :: code
    code = c_solution_completion_count(solution%handle, int(well, c_int64_t), count_c)
    if (code == FORCHUP_OK) call narrow('count', count_c, count, code)
    call finish(code, status)
  end subroutine

  !> Those completions, and their rates.
  recursive subroutine forchup_solution_completion_rates(solution, well, cells, rates, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(in) :: well
    integer, allocatable, intent(out) :: cells(:)
    real(c_double), intent(out) :: rates(:)
    integer, intent(out), optional :: status
    integer :: needed
    integer(c_int64_t), allocatable :: cells_c(:)
    integer :: code
    code = FORCHUP_OK
    call forchup_solution_completion_count(solution, well, needed, code)
    if (code == FORCHUP_OK) allocate (cells(needed), cells_c(needed))
    if (code == FORCHUP_OK) code = c_solution_completion_rates(solution%handle, int(well, c_int64_t), &
        cells_c, size(cells_c, kind=c_int64_t), rates, size(rates, kind=c_int64_t))
    if (code == FORCHUP_OK) call narrow_all('cells', cells_c, cells, code)
    call finish(code, status)
  end subroutine

  !> The number of cells or blocks that the flow was solved on.
  recursive subroutine forchup_solution_cell_count(solution, cells, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(out) :: cells
    integer, intent(out), optional :: status
    integer(c_int64_t) :: cells_c
    integer :: code
    code = c_solution_cell_count(solution%handle, cells_c)
    if (code == FORCHUP_OK) call narrow('cells', cells_c, cells, code)
    call finish(code, status)
  end subroutine

  !> The mean pressure of every cell or block.
  recursive subroutine solution_pressures_0(solution, pressures, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: pressures(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_solution_pressures(solution%handle, pressures, size(pressures, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine solution_pressures_1(solution, pressures, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: pressures(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_solution_pressures(solution%handle, pressures, size(pressures, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine solution_pressures_2(solution, pressures, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: pressures(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_solution_pressures(solution%handle, pressures, size(pressures, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The mean Darcy velocity of every cell or block.
  recursive subroutine solution_velocities_0(solution, velocities, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: velocities(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_solution_velocities(solution%handle, velocities, size(velocities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine solution_velocities_1(solution, velocities, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: velocities(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_solution_velocities(solution%handle, velocities, size(velocities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine solution_velocities_2(solution, velocities, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: velocities(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_solution_velocities(solution%handle, velocities, size(velocities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine solution_velocities_3(solution, velocities, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: velocities(:, :, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_solution_velocities(solution%handle, velocities, size(velocities, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The mean Darcy velocity over the whole bulk volume.
  recursive subroutine forchup_solution_mean_velocity(solution, velocity, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: velocity(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_solution_mean_velocity(solution%handle, velocity, size(velocity, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> The mean pressure by bulk volume, over the rock that reaches an open side or well.
  recursive subroutine forchup_solution_mean_pressure(solution, pressure, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: pressure
    integer, intent(out), optional :: status
    real(c_double) :: pressure_c
    integer :: code
    code = c_solution_mean_pressure(solution%handle, pressure_c)
    if (code == FORCHUP_OK) pressure = pressure_c
    call finish(code, status)
  end subroutine

  !> The mean pressure by pore volume, over the rock that reaches an open side or well.
  recursive subroutine forchup_solution_pore_mean_pressure(solution, pressure, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: pressure
    integer, intent(out), optional :: status
    real(c_double) :: pressure_c
    integer :: code
    code = c_solution_pore_mean_pressure(solution%handle, pressure_c)
    if (code == FORCHUP_OK) pressure = pressure_c
    call finish(code, status)
  end subroutine

  !> The pore volume that reaches an open side or well.
  recursive subroutine forchup_solution_pore_volume(solution, volume, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: volume
    integer, intent(out), optional :: status
    real(c_double) :: volume_c
    integer :: code
    code = c_solution_pore_volume(solution%handle, volume_c)
    if (code == FORCHUP_OK) volume = volume_c
    call finish(code, status)
  end subroutine

  !> The pore volume that reaches no open side or well, and was left out of the solve.
  recursive subroutine forchup_solution_excluded_pore_volume(solution, volume, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: volume
    integer, intent(out), optional :: status
    real(c_double) :: volume_c
    integer :: code
    code = c_solution_excluded_pore_volume(solution%handle, volume_c)
    if (code == FORCHUP_OK) volume = volume_c
    call finish(code, status)
  end subroutine

  !> The rate through a side.
  recursive subroutine forchup_solution_side_rate(solution, side, rate_out_of_domain, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(in) :: side
    real(c_double), intent(out) :: rate_out_of_domain
    integer, intent(out), optional :: status
    real(c_double) :: rate_out_of_domain_c
    integer :: code
    code = c_solution_side_rate(solution%handle, int(side, c_int32_t), rate_out_of_domain_c)
    if (code == FORCHUP_OK) rate_out_of_domain = rate_out_of_domain_c
    call finish(code, status)
  end subroutine

  !> The pressure on a side.
  recursive subroutine forchup_solution_side_pressure(solution, side, pressure, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(in) :: side
    real(c_double), intent(out) :: pressure
    integer, intent(out), optional :: status
    real(c_double) :: pressure_c
    integer :: code
    code = c_solution_side_pressure(solution%handle, int(side, c_int32_t), pressure_c)
    if (code == FORCHUP_OK) pressure = pressure_c
    call finish(code, status)
  end subroutine

  !> The rate out through the outlet over the drop from the mean pressure by bulk volume to the outlet's. Of
  !> several sides and wells that produce, rates are summed and pressures weighted by rate. It is an error if
  !> nothing flows.
  recursive subroutine forchup_solution_productivity_index(solution, index, status)
    type(forchup_solution), intent(in) :: solution
    real(c_double), intent(out) :: index
    integer, intent(out), optional :: status
    real(c_double) :: index_c
    integer :: code
    code = c_solution_productivity_index(solution%handle, index_c)
    if (code == FORCHUP_OK) index = index_c
    call finish(code, status)
  end subroutine

  !> A well's rate.
  recursive subroutine forchup_solution_well_rate(solution, well, rate, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(in) :: well
    real(c_double), intent(out) :: rate
    integer, intent(out), optional :: status
    real(c_double) :: rate_c
    integer :: code
    code = c_solution_well_rate(solution%handle, int(well, c_int64_t), rate_c)
    if (code == FORCHUP_OK) rate = rate_c
    call finish(code, status)
  end subroutine

  !> The pressure in a well.
  recursive subroutine forchup_solution_well_pressure(solution, well, pressure, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(in) :: well
    real(c_double), intent(out) :: pressure
    integer, intent(out), optional :: status
    real(c_double) :: pressure_c
    integer :: code
    code = c_solution_well_pressure(solution%handle, int(well, c_int64_t), pressure_c)
    if (code == FORCHUP_OK) pressure = pressure_c
    call finish(code, status)
  end subroutine

  !> A well's rate over the drop from the mean pressure by bulk volume to its own. It is an error for a shut
  !> well.
  recursive subroutine forchup_solution_well_productivity_index(solution, well, index, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(in) :: well
    real(c_double), intent(out) :: index
    integer, intent(out), optional :: status
    real(c_double) :: index_c
    integer :: code
    code = c_solution_well_productivity_index(solution%handle, int(well, c_int64_t), index_c)
    if (code == FORCHUP_OK) index = index_c
    call finish(code, status)
  end subroutine

  !> The work that the solve took.
  recursive subroutine forchup_solution_iterations(solution, nonlinear, linear, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(out) :: nonlinear
    integer, intent(out) :: linear
    integer, intent(out), optional :: status
    integer(c_int64_t) :: nonlinear_c
    integer(c_int64_t) :: linear_c
    integer :: code
    code = c_solution_iterations(solution%handle, nonlinear_c, linear_c)
    if (code == FORCHUP_OK) call narrow('nonlinear', nonlinear_c, nonlinear, code)
    if (code == FORCHUP_OK) call narrow('linear', linear_c, linear, code)
    call finish(code, status)
  end subroutine

  !> The number of things that the caller should know before trusting the solution.
  recursive subroutine forchup_solution_warning_count(solution, warnings, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(out) :: warnings
    integer, intent(out), optional :: status
    integer(c_int64_t) :: warnings_c
    integer :: code
    code = c_solution_warning_count(solution%handle, warnings_c)
    if (code == FORCHUP_OK) call narrow('warnings', warnings_c, warnings, code)
    call finish(code, status)
  end subroutine

  !> One warning, in whole sentences.
  recursive subroutine forchup_solution_warning(solution, number, message, status)
    type(forchup_solution), intent(in) :: solution
    integer, intent(in) :: number
    character(len=:), allocatable, intent(out) :: message
    integer, intent(out), optional :: status
    type(c_ptr) :: message_c
    integer :: code
    code = c_solution_warning(solution%handle, int(number, c_int64_t), message_c)
    if (code == FORCHUP_OK) call from_c(message_c, message)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_solution_free(solution)
    type(forchup_solution), intent(inout) :: solution
    call c_solution_free(solution%handle)
    solution%handle = c_null_ptr
  end subroutine

  !> The size of a table.
  recursive subroutine forchup_table_size(table, axis_count, value_count, status)
    type(forchup_table), intent(in) :: table
    integer, intent(out) :: axis_count
    integer, intent(out) :: value_count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: axis_count_c
    integer(c_int64_t) :: value_count_c
    integer :: code
    code = c_table_size(table%handle, axis_count_c, value_count_c)
    if (code == FORCHUP_OK) call narrow('axis_count', axis_count_c, axis_count, code)
    if (code == FORCHUP_OK) call narrow('value_count', value_count_c, value_count, code)
    call finish(code, status)
  end subroutine

  !> The points of a table's axis.
  recursive subroutine forchup_table_axis(table, axis, status)
    type(forchup_table), intent(in) :: table
    real(c_double), intent(out) :: axis(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_table_axis(table%handle, axis, size(axis, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> A table's values. Since G*(-xi) = G*(xi), the gradient's last component runs over the axis only. Each
  !> other one runs from -eta_(n-1) through 0 to eta_(n-1).
  recursive subroutine table_values_0(table, values, status)
    type(forchup_table), intent(in) :: table
    real(c_double), intent(out) :: values(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_table_values(table%handle, values, size(values, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine table_values_1(table, values, status)
    type(forchup_table), intent(in) :: table
    real(c_double), intent(out) :: values(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_table_values(table%handle, values, size(values, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine table_values_2(table, values, status)
    type(forchup_table), intent(in) :: table
    real(c_double), intent(out) :: values(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_table_values(table%handle, values, size(values, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Whether a table ends because G* levels off above least_gstar, as it does where a path through the block
  !> has no inertia. Beyond the table G* is then all but constant.
  recursive subroutine forchup_table_levels_off(table, levels_off, status)
    type(forchup_table), intent(in) :: table
    logical, intent(out) :: levels_off
    integer, intent(out), optional :: status
    integer(c_int32_t) :: levels_off_c
    integer :: code
    code = c_table_levels_off(table%handle, levels_off_c)
    if (code == FORCHUP_OK) levels_off = levels_off_c /= 0
    call finish(code, status)
  end subroutine

  !> Writes a table as one JSON object with the keys block, viscosity, density, permeability, axis, gradients
  !> (the values of each component), gstar and levels_off.
  recursive subroutine forchup_table_export_json(table, path, status)
    type(forchup_table), intent(in) :: table
    character(len=*), intent(in) :: path
    integer, intent(out), optional :: status
    integer :: code
    code = c_table_export_json(table%handle, trim(path)//c_null_char)
    call finish(code, status)
  end subroutine

  !> Writes a table as CSV: a heading, then a line for each value with the gradient's components and G*.
  recursive subroutine forchup_table_export_csv(table, path, status)
    type(forchup_table), intent(in) :: table
    character(len=*), intent(in) :: path
    integer, intent(out), optional :: status
    integer :: code
    code = c_table_export_csv(table%handle, trim(path)//c_null_char)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_table_free(table)
    type(forchup_table), intent(inout) :: table
    call c_table_free(table%handle)
    table%handle = c_null_ptr
  end subroutine

  !> Creates a problem of slightly compressible flow, compressibility porosity dp/dt + div u = 0. It starts at
  !> time 0, from pressure 0 unless that is set.
  recursive subroutine forchup_transient_create(compressibility, times, out, status)
    real(c_double), intent(in) :: compressibility
    real(c_double), intent(in) :: times(:)
    type(forchup_transient), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_transient_create(compressibility, times, size(times, kind=c_int64_t), out%handle)
    call finish(code, status)
  end subroutine

  !> Sets the pressure at time 0.
  recursive subroutine transient_set_initial_pressure_0(transient, pressure, status)
    type(forchup_transient), intent(in) :: transient
    real(c_double), intent(in) :: pressure
    integer, intent(out), optional :: status
    integer :: code
    code = c_transient_set_initial_pressure(transient%handle, [pressure], 1_c_int64_t)
    call finish(code, status)
  end subroutine

  recursive subroutine transient_set_initial_pressure_1(transient, pressure, status)
    type(forchup_transient), intent(in) :: transient
    real(c_double), intent(in) :: pressure(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_transient_set_initial_pressure(transient%handle, pressure, size(pressure, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine transient_set_initial_pressure_2(transient, pressure, status)
    type(forchup_transient), intent(in) :: transient
    real(c_double), intent(in) :: pressure(:, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_transient_set_initial_pressure(transient%handle, pressure, size(pressure, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine transient_set_initial_pressure_3(transient, pressure, status)
    type(forchup_transient), intent(in) :: transient
    real(c_double), intent(in) :: pressure(:, :, :)
    integer, intent(out), optional :: status
    integer :: code
    code = c_transient_set_initial_pressure(transient%handle, pressure, size(pressure, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> Makes a side an outlet whose rate is linear between the given times and constant outside them. A time
  !> given twice is a jump, and a report at that time shows the state before it.
  recursive subroutine forchup_transient_set_side_schedule(transient, side, times, rates, status)
    type(forchup_transient), intent(in) :: transient
    integer, intent(in) :: side
    real(c_double), intent(in) :: times(:)
    real(c_double), intent(in) :: rates(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_transient_set_side_schedule(transient%handle, int(side, c_int32_t), times, size(times, &
        kind=c_int64_t), rates, size(rates, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  !> As forchup_transient_set_side_schedule, for the rate of a well.
  recursive subroutine forchup_transient_set_well_schedule(transient, well, times, rates, status)
    type(forchup_transient), intent(in) :: transient
    integer, intent(in) :: well
    real(c_double), intent(in) :: times(:)
    real(c_double), intent(in) :: rates(:)
    integer, intent(out), optional :: status
    integer :: code
    code = c_transient_set_well_schedule(transient%handle, int(well, c_int64_t), times, size(times, &
        kind=c_int64_t), rates, size(rates, kind=c_int64_t))
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_transient_free(transient)
    type(forchup_transient), intent(inout) :: transient
    call c_transient_free(transient%handle)
    transient%handle = c_null_ptr
  end subroutine

  !> The flow of the deck's fluid through those of the wells that have an open completion.
  !> forchup_flow_depletes tells whether it is steady or pseudo-steady.
  recursive subroutine forchup_wells_flow(wells, out, status)
    type(forchup_wells), intent(in) :: wells
    type(forchup_flow), intent(out) :: out
    integer, intent(out), optional :: status
    integer :: code
    code = c_wells_flow(wells%handle, out%handle)
    call finish(code, status)
  end subroutine

  !> The time of the wells, and how many the deck ever has.
  recursive subroutine forchup_wells_summary(wells, time, count, status)
    type(forchup_wells), intent(in) :: wells
    real(c_double), intent(out) :: time
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    real(c_double) :: time_c
    integer(c_int64_t) :: count_c
    integer :: code
    code = c_wells_summary(wells%handle, time_c, count_c)
    if (code == FORCHUP_OK) time = time_c
    if (code == FORCHUP_OK) call narrow('count', count_c, count, code)
    call finish(code, status)
  end subroutine

  !> A well's name.
  recursive subroutine forchup_wells_name(wells, well, name, status)
    type(forchup_wells), intent(in) :: wells
    integer, intent(in) :: well
    character(len=:), allocatable, intent(out) :: name
    integer, intent(out), optional :: status
    type(c_ptr) :: name_c
    integer :: code
    code = c_wells_name(wells%handle, int(well, c_int64_t), name_c)
    if (code == FORCHUP_OK) call from_c(name_c, name)
    call finish(code, status)
  end subroutine

  !> One of the wells.
  recursive subroutine forchup_wells_well(wells, well, since, datum_depth, flows, in_flow, completions, &
      status)
    type(forchup_wells), intent(in) :: wells
    integer, intent(in) :: well
    real(c_double), intent(out) :: since
    real(c_double), intent(out) :: datum_depth
    logical, intent(out) :: flows
    integer, intent(out) :: in_flow
    integer, intent(out) :: completions
    integer, intent(out), optional :: status
    real(c_double) :: since_c
    real(c_double) :: datum_depth_c
    integer(c_int32_t) :: flows_c
    integer(c_int64_t) :: in_flow_c
    integer(c_int64_t) :: completions_c
    integer :: code
    code = c_wells_well(wells%handle, int(well, c_int64_t), since_c, datum_depth_c, flows_c, in_flow_c, &
        completions_c)
    if (code == FORCHUP_OK) since = since_c
    if (code == FORCHUP_OK) datum_depth = datum_depth_c
    if (code == FORCHUP_OK) flows = flows_c /= 0
    if (code == FORCHUP_OK) call narrow('in_flow', in_flow_c, in_flow, code)
    if (code == FORCHUP_OK) call narrow('completions', completions_c, completions, code)
    call finish(code, status)
  end subroutine

  !> One of a well's completions. One that comes later is shut, and has the values that it ends with.
  recursive subroutine forchup_wells_completion(wells, well, completion, cell, since, is_open, factor, kh, &
      d_factor, status)
    type(forchup_wells), intent(in) :: wells
    integer, intent(in) :: well
    integer, intent(in) :: completion
    integer, intent(out) :: cell
    real(c_double), intent(out) :: since
    logical, intent(out) :: is_open
    real(c_double), intent(out) :: factor
    real(c_double), intent(out) :: kh
    real(c_double), intent(out) :: d_factor
    integer, intent(out), optional :: status
    integer(c_int64_t) :: cell_c
    real(c_double) :: since_c
    integer(c_int32_t) :: is_open_c
    real(c_double) :: factor_c
    real(c_double) :: kh_c
    real(c_double) :: d_factor_c
    integer :: code
    code = c_wells_completion(wells%handle, int(well, c_int64_t), int(completion, c_int64_t), cell_c, &
        since_c, is_open_c, factor_c, kh_c, d_factor_c)
    if (code == FORCHUP_OK) call narrow('cell', cell_c, cell, code)
    if (code == FORCHUP_OK) since = since_c
    if (code == FORCHUP_OK) is_open = is_open_c /= 0
    if (code == FORCHUP_OK) factor = factor_c
    if (code == FORCHUP_OK) kh = kh_c
    if (code == FORCHUP_OK) d_factor = d_factor_c
    call finish(code, status)
  end subroutine

  !> The number of warnings about the schedule up to the wells' time, their controls and the fluid.
  recursive subroutine forchup_wells_warning_count(wells, count, status)
    type(forchup_wells), intent(in) :: wells
    integer, intent(out) :: count
    integer, intent(out), optional :: status
    integer(c_int64_t) :: count_c
    integer :: code
    code = c_wells_warning_count(wells%handle, count_c)
    if (code == FORCHUP_OK) call narrow('count', count_c, count, code)
    call finish(code, status)
  end subroutine

  !> One of those warnings.
  recursive subroutine forchup_wells_warning(wells, warning, message, status)
    type(forchup_wells), intent(in) :: wells
    integer, intent(in) :: warning
    character(len=:), allocatable, intent(out) :: message
    integer, intent(out), optional :: status
    type(c_ptr) :: message_c
    integer :: code
    code = c_wells_warning(wells%handle, int(warning, c_int64_t), message_c)
    if (code == FORCHUP_OK) call from_c(message_c, message)
    call finish(code, status)
  end subroutine

  recursive subroutine forchup_wells_free(wells)
    type(forchup_wells), intent(inout) :: wells
    call c_wells_free(wells%handle)
    wells%handle = c_null_ptr
  end subroutine

  recursive function report_progress(done, total, address) result(cancel) bind(c, name='')
    integer(c_int64_t), value :: done, total
    type(c_ptr), value :: address
    integer(c_int32_t) :: cancel
    type(progress_hook), pointer :: hook
    call c_f_pointer(address, hook)
    cancel = merge(0_c_int32_t, 1_c_int32_t, hook%callback(done, total))
  end function

  recursive subroutine finish(code, status)
    integer, intent(in) :: code
    integer, intent(out), optional :: status
    if (present(status)) then
      status = code
    else if (code /= FORCHUP_OK) then
      write (error_unit, '(2a)') 'forchup: ', forchup_last_error()
      error stop 1
    end if
  end subroutine

  recursive subroutine require_shape(name, given, wanted, code)
    character(len=*), intent(in) :: name
    integer, intent(in) :: given(:), wanted(:)
    integer, intent(inout) :: code
    character(len=80) :: given_text, wanted_text
    if (all(given == wanted)) return
    write (given_text, '(*(i0, :, ", "))') given
    write (wanted_text, '(*(i0, :, ", "))') wanted
    call forchup_set_last_error(name//' has the shape ('//trim(given_text)//'); it must be ('//trim(wanted_text)//')')
    code = FORCHUP_ERROR_INVALID_ARGUMENT
  end subroutine

  !> A field with its axes swapped has the right length, so its shape is checked here.
  recursive subroutine require_cells(name, given, grid, code)
    character(len=*), intent(in) :: name
    integer, intent(in) :: given(:)
    type(forchup_grid), intent(in) :: grid
    integer, intent(inout) :: code
    integer(c_int64_t) :: first(3), cells(3)
    cells = 1
    code = c_grid_window(grid%handle, first, cells)
    if (size(given) == 2) cells(2) = cells(2)*cells(3)
    if (code == FORCHUP_OK) call require_shape(name, given, int(cells(:size(given))), code)
  end subroutine

  recursive subroutine narrow(name, wide, value, code)
    character(len=*), intent(in) :: name
    integer(c_int64_t), intent(in) :: wide
    integer, intent(out) :: value
    integer, intent(inout) :: code
    value = int(min(wide, int(huge(value), c_int64_t)))
    if (value == wide) return
    call forchup_set_last_error(name//' is too large for a default integer')
    code = FORCHUP_ERROR_INVALID_ARGUMENT
  end subroutine

  recursive subroutine narrow_all(name, wide, values, code)
    character(len=*), intent(in) :: name
    integer(c_int64_t), intent(in) :: wide(:)
    integer, intent(out) :: values(:)
    integer, intent(inout) :: code
    integer :: n
    do n = 1, size(values)
      call narrow(name, wide(n), values(n), code)
    end do
  end subroutine

  recursive subroutine widen(values, wide)
    integer, intent(in), optional :: values(:)
    integer(c_int64_t), allocatable, intent(out) :: wide(:)
    if (present(values)) then
      allocate (wide(size(values)))
      wide(:) = values
    else
      allocate (wide(0))
    end if
  end subroutine

  recursive subroutine from_rows(rows, matrix)
    real(c_double), intent(in) :: rows(:)
    real(c_double), intent(out) :: matrix(:, :)
    integer :: a, axes
    axes = size(matrix, 1)
    do a = 1, axes
      matrix(a, :) = rows((a - 1)*axes + 1:a*axes)
    end do
  end subroutine

  recursive subroutine transpose_each(matrices)
    real(c_double), intent(inout) :: matrices(:, :, :)
    real(c_double) :: kept
    integer :: n, a, b
    do n = 1, size(matrices, 3)
      do b = 2, size(matrices, 2)
        do a = 1, b - 1
          kept = matrices(a, b, n)
          matrices(a, b, n) = matrices(b, a, n)
          matrices(b, a, n) = kept
        end do
      end do
    end do
  end subroutine

  recursive subroutine from_c(address, text)
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: length, n
    call c_f_pointer(address, letters, [huge(0_c_int32_t)])
    length = 0
    do while (letters(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate (character(len=length) :: text)
    do n = 1, length
      text(n:n) = letters(n)
    end do
  end subroutine
end module
