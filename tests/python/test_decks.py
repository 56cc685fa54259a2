"""Decks and jobs, against the deck's own numbers and the command."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import forchup

COMMAND = Path(sys.executable).with_name("forchup")


@pytest.fixture
def sample(root):
    return root / "samples/GAS_FIELD.DATA"


def test_a_deck_gives_its_grid_its_fluid_and_its_wells(root, sample):
    deck = forchup.Deck(root / "tests/host/programs/TWO_CELLS.DATA", may_lack_permeability=True)
    assert deck.units == "field" and "THPRESFT" in deck.warnings[0]
    assert deck.grid.field("permeability_z").ravel() == pytest.approx([10 * forchup.MILLIDARCY] * 2, rel=1e-12, abs=0)
    assert deck.connections[0].tolist() == [[0, 1]]
    assert deck.connections[1][0] == pytest.approx(100 * forchup.MILLIDARCY * 10 * forchup.FOOT, rel=1e-12, abs=0)
    deck = forchup.Deck(sample)
    fluid, wells = deck.fluid(pressure=250 * forchup.BAR), deck.wells()
    assert (fluid.phase, fluid.viscosity) == ("gas", pytest.approx(0.023 * forchup.CENTIPOISE))
    assert (
        wells.flow().wells == ("W1", "W2", "E1") and wells.all["E2"].since == 180 * forchup.DAY and not wells.warnings
    )
    assert [own.cell for own in wells.all["E1"].completions] == [(26, 7, k) for k in range(4)]
    assert [cuts.tolist() for cuts in deck.cuts("2,/12,1:6", keep="FIPNUM")] == [[0, 20, 36], [0, 12, 24], [0, 1, 6]]


def test_coarsen_gives_what_the_command_does(sample, tmp_path):
    report = forchup.Deck(sample, beta="jones").coarsen((6, 4, 1)).write(tmp_path / "ours")
    flags = ["--blocks", "6,4,1", "--beta", "jones", "--output", tmp_path / "its", "--json"]
    facts = json.loads(subprocess.run([COMMAND, "coarsen", sample, *flags], capture_output=True, check=True).stdout)
    for path in map(Path, facts.pop("files")):
        assert path.read_bytes() == (tmp_path / "ours" / path.name).read_bytes()
    assert report.facts == facts and report.warnings == facts["warnings"] and str(report).startswith(report.verdict)
    assert report.number("wells/0/coarse/d_factor") == facts["wells"][0]["coarse"]["d_factor"]


def test_a_fitted_model_is_verified_and_written_with_its_wells(sample, tmp_path):
    deck = forchup.Deck(sample)
    wells, model = deck.wells(), deck.grid.upscale(deck.cuts("/6"))
    with pytest.raises(ValueError, match="not fitted"):
        deck.export(model, wells)
    flow = wells.flow()
    deck.export(model.fit_wells(deck.grid, flow), wells).write(tmp_path)
    assert "E2" in (tmp_path / "coarse_wells.inc").read_text()
    fine, coarse = (domain.solve(flow).well_productivity_index("W1") for domain in (deck.grid, model))
    report = deck.verify(model, flow, [1]).write(tmp_path)
    assert report.number("runs/0/results/0/local_error") == pytest.approx(fine / coarse - 1, abs=1e-4)
    assert (tmp_path / "verify.html").exists() and (tmp_path / "report.html").exists()
    deck.grid.set_field("porosity", 0.1)
    with pytest.raises(ValueError, match="porosity"):
        deck.coarsen("/3")
    with pytest.raises(OSError, match="SMSPEC"):
        forchup.compare_runs(tmp_path / "FINE", tmp_path / "COARSE")


def test_what_is_not_honoured_of_the_wells_is_said(sample, tmp_path):
    (tmp_path / "A.DATA").write_text(sample.read_text().replace("WCONPROD", "WEFAC\n W1 0.5 /\n/\nWCONPROD", 1))
    deck = forchup.Deck(tmp_path / "A.DATA")
    assert "WEFAC" in deck.wells().warnings[0]
    assert "NOSUCH" in deck.coarsen("/9", local=True, leave_out=["NOSUCH"]).warnings[0]


def example(root, folder, name, *arguments):
    command = [sys.executable, root / "examples_python" / name, *arguments]
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout


def test_the_example_from_xtgeo_keeps_the_pore_volume_that_xtgeo_finds(root, tmp_path):
    pytest.importorskip("xtgeo")
    fine, coarse = (float(line.split()[-2]) for line in example(root, tmp_path, "from_xtgeo.py").splitlines()[-2:])
    assert coarse == pytest.approx(fine, rel=1e-4)


def test_the_example_from_a_deck_draws(root, sample, tmp_path):
    image = pytest.importorskip("matplotlib.image")
    example(root, tmp_path, "deck_to_plot.py", sample)
    assert np.ptp(image.imread(tmp_path / "drawdown.png")[..., :3]) == 1
