! Each kind of argument and result of the Fortran binding, in a host that traps floating-point
! exceptions. The argument is a deck.
module watcher
  use, intrinsic :: iso_c_binding
  use, intrinsic :: ieee_exceptions
  implicit none
  logical :: go_on = .true., trapping = .false.
  integer(c_int64_t) :: left = -1
contains
  logical function watch(done, total)
    integer(c_int64_t), intent(in) :: done, total
    call ieee_get_halting_mode(ieee_invalid, trapping)
    left = total - done
    watch = go_on
  end function
end module

program binding
  use, intrinsic :: iso_c_binding, only: dp => c_double, c_int8_t
  use, intrinsic :: ieee_exceptions
  use forchup
  use watcher, only: watch, go_on, trapping, left
  implicit none

  call under_traps()
  call the_main_job()
  call layouts()
  call pieces()
  call a_deck()

contains

  subroutine expect(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (holds) return
    print '(4a)', 'failed: ', what, '; last error: ', forchup_last_error()
    error stop 2
  end subroutine

  logical function near(value, exact)
    real(dp), intent(in) :: value, exact
    near = abs(value - exact) <= 1e-7_dp*abs(exact)
  end function

  !> Rough rock with dead cells, which makes the library divide by zero.
  subroutine make_rough(grid)
    type(forchup_grid), intent(out) :: grid
    real(dp) :: k(8, 8)
    integer :: i, j
    do concurrent(i=1:8, j=1:8)
      k(i, j) = mod(i*i + 3*i*j + 7*j, 11)**2
    end do
    call forchup_grid_create([8, 8], [1.0_dp, 1.0_dp], grid)
    call forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, k)
    call forchup_grid_set_field(grid, FORCHUP_FIELD_BETA, 1.0_dp)
  end subroutine

  subroutine under_traps()
    type(forchup_grid) :: grid
    type(forchup_options) :: options
    type(forchup_model) :: model, cancelled
    type(forchup_flow) :: flow
    type(forchup_solution) :: fine, coarse
    logical :: raised(5), halting(3), halting_after(3)
    real(dp) :: gstar
    integer :: status
    call make_rough(grid)
    call ieee_get_halting_mode(ieee_usual, halting)
    call expect(all(halting) .or. .not. ieee_support_halting(ieee_invalid), 'built with -ffpe-trap')
    call ieee_set_flag(ieee_all, .false.)

    call forchup_options_create(options)
    call forchup_options_set_int(options, 'threads   ', 2)
    call forchup_options_set_progress(options, watch)
    call forchup_upscale(grid, [4, 4], model, options)
    call expect(left == 0 .and. (trapping .eqv. halting(3)), 'the callback runs under the traps')
    call forchup_model_gstar(model, 0, [0.0_dp, 0.0_dp], 1.0_dp, 1.0_dp, gstar)
    call forchup_flow_create(1.0_dp, 1.0_dp, flow)
    call forchup_flow_set_outlet(flow, FORCHUP_SIDE_X_MAX, 3.0_dp)
    call forchup_grid_solve_pss(grid, flow, fine, options)
    call forchup_model_solve_pss(model, flow, coarse, options)
    call forchup_model_gstar(model, 0, [1e300_dp, 0.0_dp], 1e-300_dp, 1.0_dp, gstar, status)
    call expect(status == FORCHUP_ERROR_INVALID_ARGUMENT, 'an overflow is refused')
    go_on = .false.
    call forchup_upscale(grid, [4, 4], cancelled, options, status)
    call expect(status == FORCHUP_ERROR_CANCELLED, 'cancelled')

    call ieee_get_flag(ieee_all, raised)
    call ieee_get_halting_mode(ieee_usual, halting_after)
    call expect(.not. any(raised) .and. all(halting .eqv. halting_after), 'flags and traps are unchanged')
    call forchup_options_free(options)
    call forchup_options_free(options)
  end subroutine

  !> With k = beta = 1 and a unit fluid, a gradient of 6 gives u + u^2 = 6.
  subroutine the_main_job()
    type(forchup_grid) :: grid
    type(forchup_model) :: model
    type(forchup_flow) :: flow
    type(forchup_solution) :: solution
    real(dp) :: k(8, 4, 2), u(3), jacobian(3, 3), productivity, pressures(4, 2, 1)
    integer, allocatable :: flagged(:)
    integer :: blocks(3), status
    k = 1
    call forchup_grid_create(shape(k), [2.0_dp, 1.0_dp, 1.0_dp], grid)
    call forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, reshape(k, [4, 8, 2]), status)
    call expect(status /= FORCHUP_OK .and. index(forchup_last_error(), 'must be (8, 4, 2)') > 0, 'swapped axes')
    call forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, k)
    call forchup_grid_set_field(grid, FORCHUP_FIELD_BETA, 1.0_dp)
    call forchup_upscale(grid, [4, 2, 1], model)
    call forchup_model_velocity(model, 7, [6.0_dp, 0.0_dp, 0.0_dp], 1.0_dp, 1.0_dp, u, jacobian)
    call expect(near(u(1), -2.0_dp) .and. near(jacobian(1, 1), -0.2_dp), 'velocity')
    call forchup_model_velocity(model, 7, [6.0_dp, 0.0_dp], 1.0_dp, 1.0_dp, u, status=status)
    call expect(status == FORCHUP_ERROR_INVALID_ARGUMENT, 'a short gradient')
    call forchup_model_blocks(model, blocks)
    call forchup_model_flagged_blocks(model, FORCHUP_FLAG_SHORT_OF_TOLERANCE, flagged)
    call expect(all(blocks == [4, 2, 1]) .and. size(flagged) == 0, 'blocks')

    call forchup_flow_create(1.0_dp, 1.0_dp, flow)
    call forchup_flow_set_outlet(flow, FORCHUP_SIDE_X_MAX, 3.0_dp)
    call forchup_model_solve_pss(model, flow, solution)
    call forchup_solution_productivity_index(solution, productivity)
    call forchup_solution_pressures(solution, pressures)
    call expect(abs(productivity*(2.0_dp/3 + 1.5_dp) - 1) < 1e-3_dp, 'productivity index')
    call expect(near(pressures(1, 2, 1), pressures(1, 1, 1)) .and. pressures(2, 1, 1) < pressures(1, 1, 1), 'pressures')
  end subroutine

  !> The paper's law has a Jacobian that is not symmetric, so a transposed one shows.
  subroutine layouts()
    type(forchup_grid) :: grid
    type(forchup_options) :: options
    type(forchup_model) :: model
    character(len=20) :: word = 'paper'
    real(dp) :: gradients(2, 2), u(2, 2), jacobians(2, 2, 2), jacobian(2, 2), single(2), difference
    call make_rough(grid)
    call forchup_options_create(options)
    call forchup_options_set_string(options, 'boundary', word)
    call forchup_upscale(grid, [2, 2], model, options)
    gradients = reshape([3.0_dp, 1.0_dp, 3.0_dp, 1.000001_dp], [2, 2])
    call forchup_model_velocity_batch(model, [1, 1], gradients, 1.0_dp, [1.0_dp, 1.0_dp], u, jacobians)
    call forchup_model_velocity(model, 1, gradients(:, 1), 1.0_dp, 1.0_dp, single, jacobian)
    difference = (u(1, 2) - u(1, 1))/1e-6_dp
    call expect(abs(jacobian(1, 2)/difference - 1) < 1e-4_dp, 'jacobian(a, b)')
    call expect(abs(jacobian(2, 1)/difference - 1) > 1e-2_dp, 'not symmetric')
    call expect(maxval(abs(jacobians(:, :, 1) - jacobian)) <= 0, 'a batch has the same layout')
  end subroutine

  subroutine pieces()
    type(forchup_grid) :: grid
    type(forchup_model) :: parts(2), model
    integer(c_int8_t), allocatable :: bytes(:)
    real(dp) :: tensor(2, 2), strided(2, 4)
    integer :: block, cuts(3)
    strided(1, :) = [1, 3, 2, 5]
    strided(2, :) = -1
    call forchup_grid_create([4, 1], [4.0_dp, 1.0_dp], grid)
    call forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, strided(1, :))
    do block = 0, 1
      call forchup_upscale_range(grid, [2, 1], block, 1, model, cuts=[0, 3, 4, 0, 1])
      call forchup_model_save_memory(model, bytes)
      call forchup_model_free(model)
      call forchup_model_load_memory(bytes, parts(block + 1))
    end do
    call forchup_model_merge(parts, model)
    call forchup_model_permeability(model, 1, tensor)
    call forchup_model_cuts(model, 0, cuts)
    call expect(near(tensor(1, 1), 5.0_dp) .and. all(cuts == [0, 3, 4]), 'merged')
  end subroutine

  subroutine a_deck()
    type(forchup_deck) :: deck
    character(len=4096) :: path
    character(len=:), allocatable :: warning
    integer :: units, status
    call get_command_argument(1, path)
    call forchup_deck_read(path, FORCHUP_UNITS_FROM_FILE, deck, beta_keyword='NOSUCH ', status=status)
    call expect(status /= FORCHUP_OK .and. index(forchup_last_error(), 'NOSUCH') > 0, 'an optional string')
    call forchup_deck_read(path, FORCHUP_UNITS_FROM_FILE, deck)
    call forchup_deck_units(deck, units)
    call forchup_deck_warning(deck, 0, warning)
    call expect(units == FORCHUP_UNITS_FIELD .and. index(warning, 'THPRESFT') > 0, 'deck')
  end subroutine
end program
