"""Flow problems."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _c
from ._arrays import Shape, converted, field, named
from ._errors import InvalidArgumentError
from ._native import Handle, Owner

# A well's name, or its number in the flow.
WellKey = str | int
Schedule = tuple[ArrayLike, ArrayLike]


def side_number(side: str) -> int:
    return named("side", side, _c.SIDE)


def well_number(well: WellKey, names: Sequence[str]) -> int:
    return named("well", well, names) if isinstance(well, str) else well


class Flow(Owner):
    """A fluid, and what drives it. Sides are sealed unless set; they are "x_min" to "z_max".

    Rates are volumes in the reservoir, and count out of the rock. `wells` has the wells' names.
    """

    def __init__(self, viscosity: float, density: float) -> None:
        self._handle = _c.flow_create(viscosity, density)
        self.wells: tuple[str, ...] = ()

    @classmethod
    def _of(cls, handle: Handle, wells: Sequence[str]) -> "Flow":
        flow = cls.__new__(cls)
        flow._handle, flow.wells = handle, tuple(wells)
        return flow

    def set_pressure(self, side: str, pressure: float) -> "Flow":
        """Holds a side at a pressure."""
        _c.flow_set_pressure(self._handle, side_number(side), pressure)
        return self

    def set_outlet(self, side: str, rate: float) -> "Flow":
        """Gives a side one pressure along it, and this total rate out through it."""
        _c.flow_set_outlet(self._handle, side_number(side), rate)
        return self

    def set_mean_pressure(self, pressure: float) -> "Flow":
        """Makes the flow a depletion, at the moment when the mean pressure by pore volume is this."""
        _c.flow_set_mean_pressure(self._handle, pressure)
        return self

    @property
    def depletes(self) -> bool:
        """Whether the flow drains or fills the rock, and so is one for a pseudo-steady solve."""
        return bool(_c.flow_depletes(self._handle))

    def add_well(
        self,
        name: str,
        cells: ArrayLike,
        *,
        radius: ArrayLike = 0.1,
        skin: ArrayLike = 0.0,
        axis: str = "z",
        connection_factor: ArrayLike | None = None,
        d_factor: ArrayLike | None = None,
        rate: float | None = None,
        pressure: float | None = None,
    ) -> "Flow":
        """Adds a well, with a row of indices in `cells` for each fine cell that it is completed in.

        The radius, the skin and the factors are one value, or one for each completion. Without factors a completion
        has Peaceman's index and the inertial loss of its cell's rock. `rate` and `pressure` are as for `control`.
        """
        rows, along = np.atleast_2d(converted("cells", cells, np.int64)), named("axis", axis, ["x", "y", "z"])
        if rows.ndim != 2 or not rows.size:
            raise InvalidArgumentError(f"cells has the shape {rows.shape}; it must have a row for each completion")
        given = {"radius": radius, "skin": skin, "connection_factor": connection_factor, "d_factor": d_factor}
        each = {
            key: np.broadcast_to(field(key, value, (len(rows),)), len(rows))
            for key, value in given.items()
            if value is not None
        }
        setters = {"connection_factor": _c.flow_set_connection_factor, "d_factor": _c.flow_set_d_factor}
        # A trial comes first, so that a mistake leaves no half of a well behind.
        for flow in (Flow(1, 1), self):
            well = _c.flow_add_well(flow._handle, name)
            flow.wells += (name,)
            for number, cell in enumerate(rows):
                _c.flow_add_completion(flow._handle, well, cell, along, each["radius"][number], each["skin"][number])
                for key in setters.keys() & each.keys():
                    setters[key](flow._handle, well, number, each[key][number])
            flow.control(well, rate=rate, pressure=pressure)
        return self

    def control(self, well: WellKey, *, rate: float | None = None, pressure: float | None = None) -> "Flow":
        """Gives a well a rate or a pressure. With both, the pressure is the rate's limit. With neither, it is shut."""
        number = well_number(well, self.wells)
        if rate is not None:
            _c.flow_set_well_rate(self._handle, number, rate)
            _c.flow_set_well_pressure_limit(self._handle, number, np.inf if pressure is None else pressure)
        elif pressure is not None:
            _c.flow_set_well_pressure(self._handle, number, pressure)
        else:
            _c.flow_shut_well(self._handle, number)
        return self


def transient(
    flow: Flow,
    shape: Shape,
    times: ArrayLike,
    compressibility: float,
    initial: ArrayLike,
    rates: Mapping[WellKey, Schedule],
) -> Handle:
    handle = _c.transient_create(compressibility, times)
    _c.transient_set_initial_pressure(handle, field("initial_pressure", initial, shape))
    for opening, schedule in rates.items():
        if isinstance(opening, str) and opening in _c.SIDE and opening not in flow.wells:
            _c.transient_set_side_schedule(handle, side_number(opening), *schedule)
        else:
            _c.transient_set_well_schedule(handle, well_number(opening, flow.wells), *schedule)
    return handle
