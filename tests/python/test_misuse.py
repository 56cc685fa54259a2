"""Mistakes raise clear errors, and long calls leave the interpreter free."""

import pickle
import signal
import threading
import time

import numpy as np
import pytest

import forchup
from forchup import _c

MISTAKES = [
    ("grid.set_field('porosity', np.ones((4, 8)))", ValueError, r"shape \(4, 8\); it must be \(8, 4\)"),
    ("grid.set_field('porosity', np.ones(32))", ValueError, "shape"),
    ("grid.set_field('porosity', 'high')", TypeError, "real numbers"),
    ("grid.set_field('porosity', 1j)", TypeError, "complex"),
    ("grid.set_field('porosity', [[1], [1, 2]])", ValueError, "not an array"),
    ("grid.set_field('poro', 1)", ValueError, "one of permeability"),
    ("grid.set_field('porosity', 2)", forchup.InvalidArgumentError, "from 0 to 1"),
    ("grid.set_beta('jones\\0')", ValueError, "null character"),
    ("grid.upscale((2, 2, 2))", ValueError, "each axis"),
    ("grid.upscale((2.5, 2))", TypeError, "integers"),
    ("grid.upscale((2, 2), borders=1)", ValueError, "border"),
    ("grid.upscale((2, 2), threads=2**70)", ValueError, "out of range"),
    ("grid.upscale((2, 2), progress=3)", TypeError, "progress"),
    ("grid.solve(model)", TypeError, "forchup.Flow, not Model"),
    ("grid.solve_steady(forchup.Flow(1, 1))", forchup.NoSolutionError, "sealed"),
    ("grid.solve_block((2, 2), 0, [1], 1, 1)", ValueError, "2 axes"),
    ("forchup.Flow('1', 1)", TypeError, "viscosity"),
    ("forchup.Grid(1.0, (1, 1))", ValueError, "needs a shape"),
    ("forchup.Grid(np.ones(5), (1,))", ValueError, "2 or 3"),
    ("forchup.Grid(np.ones((2, 2, 2)), corner_points=([1], [1]))", ValueError, "zcorn"),
    ("model.velocity(0, [1, 2, 3], 1, 1)", ValueError, "last axis"),
    ("model.velocity([0, 1], np.ones((3, 2)), 1, 1)", ValueError, "broadcast"),
    ("model.velocity([0, 99], [1, 0], 1, 1)", ValueError, "99"),
    ("model.velocity((2, 0), [1, 0], 1, 1)", ValueError, "within"),
    ("model.gstar(0.0, [1, 0], 1, 1)", TypeError, "integers"),
    ("model.block([0, 1])", TypeError, "integer"),
    ("forchup.Model.load('nowhere')", OSError, "nowhere"),
    ("forchup.Model.from_bytes(model.to_bytes()[:-9])", forchup.FormatError, "."),
    ("forchup.Model.merge([grid])", TypeError, "Model"),
    ("pickle.dumps(grid)", TypeError, "only a model"),
]


@pytest.mark.parametrize(("code", "kind", "words"), MISTAKES)
def test_a_mistake_is_named(unit, code, kind, words):
    with pytest.raises(kind, match=words):
        eval(code, {"np": np, "pickle": pickle, "forchup": forchup, "grid": unit, "model": unit.upscale((2, 2))})


def test_a_closed_object_raises(unit):
    with unit.upscale((2, 2)) as model:
        pass
    model.close()
    for use in (lambda: model.porosity, lambda: forchup.Model.merge([model]), lambda: pickle.dumps(model)):
        with pytest.raises(ValueError, match="model is closed"):
            use()


def test_a_callback_runs_on_the_callers_thread_and_may_raise_cancel_or_close(unit):
    seen = []
    unit.upscale((4, 2), progress=lambda done, total: seen.append((done / total, threading.current_thread())))
    assert seen[-1] == (1, threading.current_thread())
    with pytest.raises(ZeroDivisionError):
        unit.upscale((4, 2), progress=lambda *_: 1 / 0)
    with pytest.raises(forchup.CancelledError):
        unit.upscale((4, 2), progress=lambda *_: False)
    with pytest.raises(ValueError, match="in use"):
        unit.upscale((4, 2), progress=lambda *_: unit.set_beta(2))
    assert unit.upscale((4, 2), progress=lambda *_: unit.close()).porosity[0, 0] == 0.5
    with pytest.raises(ValueError, match="grid is closed"):
        unit.upscale((4, 2))


def test_a_bar_shows_if_asked_and_is_wiped(unit, capsys):
    unit.upscale((4, 2))
    assert capsys.readouterr().err == ""
    unit.upscale((4, 2), progress=True)
    shown = capsys.readouterr().err
    assert "Upscaling [" in shown and "100%" in shown and shown.endswith(" \r")


def test_another_thread_runs_during_a_call_and_ctrl_c_stops_it():
    grid = forchup.Grid(np.exp(3 * np.random.default_rng(1).normal(size=(100, 100, 50))), (1, 1, 1), beta=1.0)
    shares = []

    def interrupt():
        while not shares:
            time.sleep(0.001)
        signal.raise_signal(signal.SIGINT)

    # A shell ignores it in its background jobs.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    other = threading.Thread(target=interrupt)
    other.start()
    with pytest.raises(KeyboardInterrupt):
        grid.upscale((20, 20, 10), progress=lambda done, total: shares.append(done / total))
    other.join()
    assert shares[-1] < 1 and threading.active_count() == 1
    grid.set_beta(0)


def test_every_c_function_has_been_called(uncalled):
    # The package raises its own errors, and has its version from the import.
    _c.set_last_error("a binding's own")
    assert uncalled == {"forchup_set_last_error", "forchup_version", "forchup_version_numbers"}
    assert forchup.__version__ == ".".join(map(str, _c.version_numbers()))
