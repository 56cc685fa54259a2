"""Solves, against closed forms."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import forchup


def test_steady_flow_along_a_rod_and_through_a_bypass(unit):
    flow = forchup.Flow(1, 1).set_pressure("x_min", 12).set_pressure("x_max", 0)
    for domain in unit, unit.upscale((4, 2)), unit.calibrate((4, 2), flow), unit.calibrate(([0, 2, 8], 1), flow, flow):
        solution, centres = domain.solve(flow), np.arange(0.125, 2, 0.25)
        assert solution.side_rate("x_max") == pytest.approx(2, rel=1e-3) and solution.side_pressure("x_min") == 12
        assert_allclose(solution.velocity[..., 0], 2, rtol=1e-3)
        assert_allclose(solution.mean_velocity, [2, 0], atol=2e-3)
        assert [solution.mean_pressure, solution.pore_mean_pressure] == pytest.approx([6, 6], rel=1e-3)
        assert (solution.pore_volume, solution.excluded_pore_volume) == (1, 0) and solution.iterations[0] > 0
        pairs, rates = solution.connection_rates()
        assert rates[pairs[:, 0] % domain.shape[0] < pairs[:, 1] % domain.shape[0]].sum() == pytest.approx(
            2 * (domain.shape[0] - 1), rel=1e-3
        )
    assert domain.calibration_error < 1e-3 < domain.expected_error
    assert_allclose(unit.solve_steady(flow).pressure[:, 0], 12 - 6 * centres, rtol=1e-6)
    rod = forchup.Grid(1.0, (1, 1), shape=(2, 1)).add_connections((0, 0), (1, 0), 3.0)
    assert sorted(rod.solve(flow).connection_rates().rate) == pytest.approx([12 / 1.25 / 4, 12 / 1.25 * 3 / 4])


def test_depletion_and_its_transient(unit):
    flow = forchup.Flow(1, 1).set_outlet("x_max", 3)
    assert flow.depletes
    for domain in unit, unit.upscale((4, 2)):
        assert domain.solve_pss(flow).productivity_index == pytest.approx(1 / (2 / 3 + 1.5), rel=0.03)
        history = domain.solve_transient(
            flow, [1, 2], 0.01, initial_pressure=1000, rates={"x_max": ([0, 1, 1], [6, 6, 3])}
        )
        assert_allclose([history.times, history.produced_volume, history.side("x_max").rate], [[1, 2], [6, 9], [6, 3]])
        assert_allclose([history.pore_mean_pressure, history.mean_pressure], [[400, 100]] * 2, rtol=1e-3)
        assert history.productivity_index[1] == pytest.approx(history.last.productivity_index)
        assert_allclose(history.mean_velocity[1], [1.5, 0], atol=0.01)
        assert history.steps[0] > 2


def test_wells_by_name():
    grid = forchup.Grid((1e6, 1e6, 1e6), (1, 1, 1), porosity=0.5, shape=(3, 3, 2))
    flow = forchup.Flow(1, 1).set_mean_pressure(10)
    flow.add_well("P", [(1, 1, 0), (1, 1, 1)], connection_factor=[1, 3], d_factor=0, rate=8).add_well("Shut", (0, 0, 0))
    solution = grid.solve(flow)
    assert [solution.well_pressure("P"), solution.well_productivity_index(0)] == pytest.approx([8, 4], rel=1e-4)
    cells, rates = solution.completion_rates("P")
    assert cells.tolist() == [4, 13] and rates == pytest.approx([2, 6], rel=1e-4)
    assert grid.solve(flow.control("P", rate=8, pressure=9)).well_rate("P") == pytest.approx(4, rel=1e-4)
    assert grid.solve(flow.control("P", pressure=7)).well_rate("P") == pytest.approx(12, rel=1e-4)
    model = grid.upscale((1, 1, 1))
    assert "not fitted" in model.solve(flow).warnings[0]
    for fitted in model.fit_wells(grid, flow), grid.calibrate_to_wells((1, 1, 1), flow):
        assert fitted.completions(1, 1)[0].connection_factor == pytest.approx(4, rel=1e-3)
    history = model.solve_transient(flow.control("P", rate=1), [1], 1, rates={"P": ([0], [9])})
    assert_allclose(history.well("P"), [[9], [-1 - 9 / 4]], rtol=1e-3)
    with pytest.raises(ValueError, match="radius"):
        flow.add_well("Half", [(0, 0, 0), (0, 0, 1)], radius=[0.1, -1])
    assert flow.wells == ("P", "Shut")
