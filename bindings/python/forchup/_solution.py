"""Solves, on a grid or a model, and what they give."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from numpy.typing import ArrayLike

from . import _c
from ._arrays import Integers, Reals, Shape, shaped
from ._flow import Flow, Schedule, WellKey, side_number, transient, well_number
from ._native import Handle, Owner, handle_of
from ._running import Option, Progress, run


class Rates(NamedTuple):
    """Cells or blocks, numbered with x fastest, and the rate of each row."""

    cells: Integers
    rate: Reals


class Series(NamedTuple):
    """The rate out of the rock and the pressure, at each time."""

    rate: Reals
    pressure: Reals


class Solution(Owner):
    """A solved steady or pseudo-steady flow."""

    def __init__(self, handle: Handle, shape: Shape, wells: tuple[str, ...]) -> None:
        self._handle, self._shape, self._wells = handle, shape, wells

    @property
    def pressure(self) -> Reals:
        """The mean pressure of each cell or block; NaN where none is determined."""
        return shaped(_c.solution_pressures(self._handle, _c.solution_cell_count(self._handle)), self._shape)

    @property
    def velocity(self) -> Reals:
        """The mean Darcy velocity of each cell or block, with its components on the last axis."""
        dim = len(self._shape)
        return shaped(
            _c.solution_velocities(self._handle, dim * _c.solution_cell_count(self._handle)), self._shape, dim
        )

    @property
    def mean_velocity(self) -> Reals:
        """The mean over the whole bulk volume."""
        return _c.solution_mean_velocity(self._handle, len(self._shape))

    @property
    def mean_pressure(self) -> float:
        """By bulk volume, over the rock that reaches an open side or well."""
        return _c.solution_mean_pressure(self._handle)

    @property
    def pore_mean_pressure(self) -> float:
        """The same by pore volume."""
        return _c.solution_pore_mean_pressure(self._handle)

    @property
    def pore_volume(self) -> float:
        """The pore volume that reaches an open side or well."""
        return _c.solution_pore_volume(self._handle)

    @property
    def excluded_pore_volume(self) -> float:
        """The pore volume that does not."""
        return _c.solution_excluded_pore_volume(self._handle)

    @property
    def productivity_index(self) -> float:
        """The rate out through all that produces, over the drop from the mean pressure."""
        return _c.solution_productivity_index(self._handle)

    @property
    def iterations(self) -> tuple[int, int]:
        """The nonlinear iterations, and the linear ones in all."""
        return _c.solution_iterations(self._handle)

    @property
    def warnings(self) -> list[str]:
        """What to know before trusting this solution."""
        return [_c.solution_warning(self._handle, n) for n in range(_c.solution_warning_count(self._handle))]

    def side_rate(self, side: str) -> float:
        """The rate out through a side."""
        return _c.solution_side_rate(self._handle, side_number(side))

    def side_pressure(self, side: str) -> float:
        """The pressure on a side; NaN on a sealed one."""
        return _c.solution_side_pressure(self._handle, side_number(side))

    def well_rate(self, well: WellKey) -> float:
        """A well's rate out of the rock."""
        return _c.solution_well_rate(self._handle, well_number(well, self._wells))

    def well_pressure(self, well: WellKey) -> float:
        """The pressure in a well; NaN in a shut one."""
        return _c.solution_well_pressure(self._handle, well_number(well, self._wells))

    def well_productivity_index(self, well: WellKey) -> float:
        """A well's rate over the drop from the mean pressure to its own."""
        return _c.solution_well_productivity_index(self._handle, well_number(well, self._wells))

    def connection_rates(self) -> Rates:
        """Each pair that flow can pass between, and the rate from the first to the second. Block laws have none."""
        count = _c.solution_connection_count(self._handle)
        cells, rates = _c.solution_connection_rates(self._handle, 2 * count, count)
        return Rates(cells.reshape(count, 2), rates)

    def completion_rates(self, well: WellKey) -> Rates:
        """The rate into a well from each cell or block that it is completed in."""
        number = well_number(well, self._wells)
        count = _c.solution_completion_count(self._handle, number)
        return Rates(*_c.solution_completion_rates(self._handle, number, count, count))


class History(Owner):
    """A transient flow at its report times."""

    def __init__(self, handle: Handle, shape: Shape, wells: tuple[str, ...]) -> None:
        self._handle, self._shape, self._wells, self._count = handle, shape, wells, _c.history_count(handle)

    @property
    def times(self) -> Reals:
        """The report times."""
        return _c.history_times(self._handle, self._count)

    @property
    def productivity_index(self) -> Reals:
        """As that of a solution; NaN while nothing flows."""
        return _c.history_productivity_indices(self._handle, self._count)

    @property
    def mean_pressure(self) -> Reals:
        """By bulk volume."""
        return _c.history_mean_pressures(self._handle, self._count)

    @property
    def pore_mean_pressure(self) -> Reals:
        """By pore volume."""
        return _c.history_pore_mean_pressures(self._handle, self._count)

    @property
    def produced_volume(self) -> Reals:
        """The net volume that has left since time 0."""
        return _c.history_produced_volumes(self._handle, self._count)

    @property
    def mean_velocity(self) -> Reals:
        """A row for each time."""
        return _c.history_mean_velocities(self._handle, self._count * len(self._shape)).reshape(self._count, -1)

    @property
    def steps(self) -> tuple[int, int]:
        """The time steps that were taken, and those that were tried and refused."""
        return _c.history_steps(self._handle)

    @property
    def last(self) -> Solution:
        """The whole flow at the last time, with the warnings."""
        return Solution(_c.history_last(self._handle), self._shape, self._wells)

    def side(self, side: str) -> Series:
        """The history of a side."""
        return Series(*_c.history_side(self._handle, side_number(side), self._count, self._count))

    def well(self, well: WellKey) -> Series:
        """The history of a well."""
        return Series(*_c.history_well(self._handle, well_number(well, self._wells), self._count, self._count))


class Domain(Owner):
    """What a flow is solved on: a grid's cells or a model's blocks."""

    shape: Shape

    def _solve(self, kind: str, flow: Flow, progress: Progress, options: Mapping[str, Option], *more: Handle) -> Handle:
        solve: Callable[..., Handle] = getattr(_c, f"{self._handle.kind}_solve_{kind}")
        problem = handle_of("flow", flow, "flow")
        return run("Solving", lambda own: solve(self._handle, problem, *more, own), progress, options)

    def solve(self, flow: Flow, *, progress: Progress = None, **options: Option) -> Solution:
        """Solves pseudo-steady flow if the flow depletes the rock, and otherwise steady flow."""
        kind = "pss" if _c.flow_depletes(handle_of("flow", flow, "flow")) else "steady"
        return Solution(self._solve(kind, flow, progress, options), self.shape, flow.wells)

    def solve_steady(self, flow: Flow, *, progress: Progress = None, **options: Option) -> Solution:
        """Solves steady flow. If no pressure is held, the rates must add up to 0, and the first outlet is at 0."""
        return Solution(self._solve("steady", flow, progress, options), self.shape, flow.wells)

    def solve_pss(self, flow: Flow, *, progress: Progress = None, **options: Option) -> Solution:
        """Solves pseudo-steady flow: the total rate is drawn evenly from the pore volume that reaches the outlets."""
        return Solution(self._solve("pss", flow, progress, options), self.shape, flow.wells)

    def solve_transient(
        self,
        flow: Flow,
        times: ArrayLike,
        compressibility: float,
        *,
        initial_pressure: ArrayLike = 0.0,
        rates: Mapping[WellKey, Schedule] | None = None,
        progress: Progress = None,
        **options: Option,
    ) -> History:
        """Solves slightly compressible flow from time 0.

        `rates` gives a well or a side times and rates, between which its rate is linear. A time given twice is a jump.
        """
        handle_of("flow", flow, "flow")
        problem = transient(flow, self.shape, times, compressibility, initial_pressure, rates or {})
        return History(self._solve("transient", flow, progress, options, problem), self.shape, flow.wells)
