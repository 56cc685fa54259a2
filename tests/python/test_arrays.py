"""Grids and models as arrays, against closed forms."""

import copy
import json
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import forchup


@pytest.mark.parametrize("arrange", [np.ascontiguousarray, np.asfortranarray, np.float32, np.ndarray.tolist])
def test_an_array_is_indexed_by_i_j_and_k_whatever_its_memory(arrange):
    i, j, k = np.indices((4, 6, 4))
    blocks = 1.0 + i // 2 + 10 * (j // 2) + 100 * (k // 2)
    layers = blocks * np.where(k % 2, 3, 1)
    grid = forchup.Grid(arrange(layers), (1, [1, 1, 2, 2, 3, 3], 0.5), porosity=arrange(blocks / 128))
    model, each = grid.upscale((2, 3, 2)), blocks[::2, ::2, ::2]
    assert_array_equal(grid.field("permeability"), layers)
    assert_allclose(np.diagonal(model.permeability, axis1=3, axis2=4), each[..., None] * [2, 2, 1.5], rtol=1e-8)
    assert_allclose(model.porosity, each / 128)
    assert_allclose(model.bulk_volume[0, :, 0], [4, 8, 12])
    assert_allclose(model.pore_volume, model.bulk_volume * each / 128)
    assert_allclose(model.centre[1, 2, 0], [3, 9, 0.5])
    assert_allclose(model.depth[0, 0], [0.5, 1.5])
    assert_allclose(model.widths[1], [2, 4, 6])
    assert model.block((1, 2, 0))[1] == pytest.approx(22 / 128)
    assert (model.shape, model.border, grid.ndim, model.calibration_error) == ((2, 3, 2), 1, 3, None)
    assert model.active.all() and model.spread.max() < 0.5


def test_masked_cells_are_inactive():
    k = np.ma.masked_invalid([[1.0, 1.0], [1.0, np.nan]])
    grid = forchup.Grid((k, 2 * k), (1, 1), porosity=0.2)
    assert_array_equal(grid.field("active"), [[1, 1], [1, 0]])
    assert grid.upscale((1, 1)).pore_volume[0, 0] == pytest.approx(0.6)
    with pytest.raises(ValueError, match="differs between the axes"):
        grid.field("permeability")


def test_queries_broadcast(unit):
    model = unit.upscale((4, 2))
    assert_allclose(model.velocity(7, [6, 0], 1, 1), [-2, 0], atol=1e-6)
    assert model.gstar((3, 1), [6, 0], 1, 1) == pytest.approx(1 / 3)
    gradients, densities = [[6, 0], [0, 2], [12, 0]], np.array([[1], [1e-12]])
    u, jacobian = model.velocity_and_jacobian([0, 1, 2], gradients, 1, densities)
    assert_allclose(u, [[[-2, 0], [0, -1], [-3, 0]], np.negative(gradients)], atol=1e-6)
    assert_allclose(jacobian[0, 0], [[-1 / 5, 0], [0, -1 / 3]], atol=1e-6)
    assert_allclose(model.gstar(np.indices((4, 2), sparse=True), [6, 0], 1, 1), np.full((4, 2), 1 / 3), rtol=1e-6)
    assert model.velocity([], np.empty((0, 2)), 1, 1).shape == (0, 2)
    assert_allclose(unit.solve_block((4, 2), (1, 1), [6, 0], 1, 1), [-2, 0], atol=1e-6)
    assert_allclose(model.beta().beta, np.ones((4, 2, 2)), rtol=1e-5)
    assert_allclose([model.beta((0, 5), 1, 1, block=3).beta, model.beta(block=3).beta], 1, rtol=1e-5)
    assert model.law_error.max() < 1e-3 and model.work.shape == (4, 2, 2) and not model.flagged("cut_by_fault").size


def test_the_network_is_that_of_uniform_rock(unit):
    model = unit.upscale((4, 2), border=0)
    # Square blocks of the width 1/2 have T = 1 and F = 2.
    assert_allclose([model.connections.transmissibility, model.connections.inertia / 2], 1, rtol=1e-5)
    assert_allclose(model.side_connections.transmissibility, 2, rtol=1e-5)
    assert model.connection((0, 0), "x_max") == pytest.approx((1, 2), rel=1e-5)
    assert model.connections.ends.tolist()[0] == [0, 1]
    assert model.connection_rate(0, [3, 0], 1, 1)[0] == pytest.approx(1, rel=1e-5)
    rates, slopes = model.connection_rate([0, 1], [[3, 0], [0, 10]], 1, 1)
    assert_allclose([rates, slopes[:, 0]], [[1, -2], [1 / 5, 1 / 9]], rtol=1e-5)


def test_a_model_survives_pickles_files_and_pieces(tmp_path):
    k, blocks = np.array([[1.0], [3], [2], [5]]), ([0, 3, 4], 1)
    grid = forchup.Grid(k, (1, 1), beta=1.0)
    model = grid.upscale(blocks, border=0)
    assert_allclose(model.permeability[:, 0, 0, 0], [3 / (1 + 1 / 3 + 1 / 2), 5])
    assert model.cuts[0].tolist() == [0, 3, 4]
    model.save(tmp_path / "Øst.forchup")
    pieces = []
    for piece in range(1, 2), range(1):
        window = grid.window_for(blocks, piece, border=0)
        own = forchup.Grid(k[window[0].start : window[0].stop], (1, 1), beta=1.0, shape=k.shape, window=window)
        pieces.append(own.upscale(blocks, piece=piece, border=0))
    assert pieces[0].held == range(1, 2) and pieces[0].porosity.shape == (1,)
    assert grid.window_for(blocks, range(1)) == (range(4), range(1))
    copies = [pickle.loads(pickle.dumps(model)), copy.deepcopy(model), forchup.Model.load(tmp_path / "Øst.forchup")]
    assert {other.to_bytes() for other in [*copies, forchup.Model.merge(pieces)]} == {model.to_bytes()}
    model.export_json(tmp_path / "model.json")
    assert json.loads((tmp_path / "model.json").read_text())


def test_corner_points_go_in_and_come_out(tmp_path):
    i, j = np.indices((5, 3))
    coord = np.stack([10.0 * i, 20 * j, 0 * i, 10 * i, 20 * j, 0 * i + 99], axis=-1)
    x, _, z = (np.indices((8, 4, 4)) + 1) // 2
    zcorn = 50.0 + 2 * z + x
    grid = forchup.Grid(1e-13, porosity=0.25, corner_points=(coord, zcorn), shape=(4, 2, 2))
    model, deck = grid.upscale((2, 1, 1)), forchup.Deck.from_grid(grid, "field")
    coarse = deck.corner_points(model)
    assert_allclose(coarse[0], coord[::2, ::2], atol=1e-9)
    assert_allclose(coarse[1][:, 0], [[50, 54], [52, 56], [52, 56], [54, 58]])
    deck.export(model).write(tmp_path)
    written = forchup.Deck(tmp_path / "coarse.grdecl")
    assert written.units == "field" and (tmp_path / "coarse.vtu").exists() and (tmp_path / "report.html").exists()
    assert_allclose(written.pore_volume, np.full((2, 1, 1), 20 * 40 * 4 * 0.25))


def test_laws_other_than_a_given_beta(unit):
    unit.set_beta_power_law(4, -1, 1)
    assert_allclose(unit.field("beta"), 2)
    assert unit.set_beta(0).add_term(2, 1).upscale((1, 1), border=0, tolerance=1e-4).velocity(0, [10, 0], 1, 1)[
        0
    ] == pytest.approx(-2, rel=1e-3)


def test_the_papers_layers_shapes_and_tables(unit, tmp_path):
    layers = forchup.Layers([1, 1], [1, 3]).add_term(1, [1, 3])
    assert [layers.permeability(way) for way in ("parallel", "perpendicular")] == pytest.approx([2, 1.5])
    # Across the layers beta is 1 in both, so u / 1.5 + u^2 is the gradient.
    assert layers.gstar("perpendicular", 11, 1, 1) == pytest.approx(3 / (1.5 * 11))
    assert [
        layers.coefficient("perpendicular", 11, 1, 1),
        *layers.coefficient_limits("perpendicular"),
    ] == pytest.approx([1.5] * 3)
    x = (np.arange(8)[:, None] + 0.5) / 8 + np.zeros(8)
    options = {"permeability_shape": "polynomial", "porosity_shape": "polynomial"}
    shaped = forchup.Grid(1 + x, (1 / 8, 1 / 8), porosity=0.2 + 0.1 * x).upscale((1, 1), **options)
    assert shaped.permeability_shape(0)[2][0, 0] == pytest.approx(1, rel=0.02)
    assert shaped.porosity_shape(0)[1][0] == pytest.approx(0.1, rel=0.02)
    with unit.upscale((1, 1)).table(0, 1, 1, least_gstar=0.3) as table:
        assert_allclose(table.values[len(table.axis) - 1], 2 / (1 + np.sqrt(1 + 4 * table.axis)), rtol=1e-5)
        table.export_csv(tmp_path / "table.csv")
        table.export_json(tmp_path / "table.json")
        assert json.loads((tmp_path / "table.json").read_text())["levels_off"] is table.levels_off is False
