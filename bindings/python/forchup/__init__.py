"""Upscaling of permeability and non-Darcy (Forchheimer) flow, on NumPy arrays and Eclipse decks.

    grid = forchup.Grid(k * forchup.MILLIDARCY, (20, 20, 2), porosity=0.2, beta="jones")
    model = grid.upscale((12, 44, 17))
    model.permeability, model.beta().beta

All values are in SI units, and indices count from 0. A long call takes the library's options as keywords, uses all
cores, shows its progress on a terminal, and stops on Ctrl-C. Its `progress` may be False, True, or a function that is
told the work done and the total, and cancels by returning False or by raising.
"""

from . import _c
from ._deck import Deck
from ._errors import (
    CancelledError,
    Error,
    FileError,
    FormatError,
    InvalidArgumentError,
    NoSolutionError,
    NotConvergedError,
    OutOfMemoryError,
)
from ._flow import Flow
from ._grid import Grid
from ._model import Beta, Completion, Connections, Model
from ._native import library as _library
from ._paper import Layers, Table
from ._report import Report, compare_runs
from ._solution import History, Rates, Series, Solution
from ._wells import DeckCompletion, DeckWell, Fluid, Wells

__version__: str = _library.forchup_version().decode()
_major, _minor, _ = _c.version_numbers()
if _major != _c.VERSION["major"] or _minor < _c.VERSION["minor"]:
    raise ImportError(f"the library is forchup {__version__}, which is not the one that this package was made for")

# Field units, in SI.
MILLIDARCY = 9.869233e-16
CENTIPOISE = 1e-3
BAR = 1e5
PSI = 6894.757293168361
FOOT = 0.3048
DAY = 86400.0

__all__ = [
    "BAR",
    "CENTIPOISE",
    "DAY",
    "FOOT",
    "MILLIDARCY",
    "PSI",
    "Beta",
    "CancelledError",
    "Completion",
    "Connections",
    "Deck",
    "DeckCompletion",
    "DeckWell",
    "Error",
    "FileError",
    "Flow",
    "Fluid",
    "FormatError",
    "Grid",
    "History",
    "InvalidArgumentError",
    "Layers",
    "Model",
    "NoSolutionError",
    "NotConvergedError",
    "OutOfMemoryError",
    "Rates",
    "Report",
    "Series",
    "Solution",
    "Table",
    "Wells",
    "compare_runs",
]

# So that pickles and messages name what is public.
for _name in __all__:
    if callable(_public := globals()[_name]):
        _public.__module__ = __name__
Model.from_bytes.__module__ = __name__
