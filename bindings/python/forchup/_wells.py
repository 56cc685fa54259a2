"""A deck's wells and fluid."""

from typing import NamedTuple

import numpy as np

from . import _c
from ._arrays import Shape
from ._flow import Flow
from ._native import Handle, Owner


class Fluid(NamedTuple):
    """A deck's fluid in the reservoir."""

    phase: str
    pressure: float
    viscosity: float
    density: float
    compressibility: float
    rock_compressibility: float
    volume_factor: float


class DeckCompletion(NamedTuple):
    """A completion in a fine cell. `since` is in seconds from START, and the D-factor is for gas at the surface."""

    cell: tuple[int, ...]
    since: float
    is_open: bool
    connection_factor: float
    kh: float
    d_factor: float


class DeckWell(NamedTuple):
    """A well, with every completion that it ever has."""

    name: str
    since: float
    datum_depth: float
    flows: bool
    completions: list[DeckCompletion]


class Wells(Owner):
    """A deck's wells at one `time`, in seconds from START. `all` has them by name."""

    def __init__(self, handle: Handle, shape: Shape) -> None:
        self._handle, self._in_flow = handle, dict[int, str]()
        self.time, count = _c.wells_summary(handle)
        self.all: dict[str, DeckWell] = {}
        for well in range(count):
            name, (since, depth, flows, in_flow, length) = _c.wells_name(handle, well), _c.wells_well(handle, well)
            found = (_c.wells_completion(handle, well, number) for number in range(length))
            completions = [
                DeckCompletion(tuple(map(int, np.unravel_index(cell, shape, order="F"))), time, bool(is_open), *factors)
                for cell, time, is_open, *factors in found
            ]
            self.all[name] = DeckWell(name, since, depth, bool(flows), completions)
            if in_flow >= 0:
                self._in_flow[in_flow] = name

    @property
    def warnings(self) -> list[str]:
        """What is not honoured of the wells, their controls and the fluid."""
        return [_c.wells_warning(self._handle, n) for n in range(_c.wells_warning_count(self._handle))]

    def flow(self) -> Flow:
        """The flow of the deck's fluid through the wells that have an open completion."""
        return Flow._of(_c.wells_flow(self._handle), [name for _, name in sorted(self._in_flow.items())])
