"""Eclipse decks, in and out."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _c
from ._arrays import Integers, Reals, named, shaped
from ._errors import InvalidArgumentError
from ._flow import Flow
from ._grid import ByAxis, Grid
from ._model import Model
from ._native import Handle, Owner, Text, handle_of
from ._report import Report
from ._running import Option, Progress, run
from ._wells import Fluid, Wells

# As on the command line, such as "12,44,17" or "/3"; or a count for each axis.
BlockText = str | Sequence[int]


def _listed(words: str | Sequence[object]) -> str:
    return words if isinstance(words, str) else ",".join(map(str, words))


def _phase(phase: str | None) -> int:
    return named("phase", phase or "from_file", _c.PHASE)


class Deck(Owner):
    """An Eclipse deck, a bare GRDECL file, or an EGRID file with its INIT. All values come in SI units.

    `beta` is as for `Grid.set_beta`, and `beta_keyword` names an array of the deck, or VDFLOW or VDFLOWR. `shape` and
    `units` are for a file that lacks them. `date` is the time up to which the multipliers of SCHEDULE are in the grid.
    """

    def __init__(
        self,
        path: Text,
        *,
        beta: ByAxis | str | None = None,
        beta_keyword: str | None = None,
        shape: Sequence[int] | None = None,
        units: str | None = None,
        date: str | None = None,
        may_lack_permeability: bool = False,
    ) -> None:
        system = named("units", units or "from_file", _c.UNITS)

        def read(_: Handle) -> Handle:
            if date is None and not may_lack_permeability:
                return _c.deck_read(path, shape, system, beta_keyword)
            return _c.deck_read_with(path, shape, system, beta_keyword, date, may_lack_permeability)

        self._take(run("Reading", read, False, {}))
        if beta is not None:
            self.grid.set_beta(beta)

    def _take(self, handle: Handle) -> None:
        self._handle, self._grid = handle, Grid._of(_c.deck_grid(handle))

    @classmethod
    def from_grid(cls, grid: Grid, units: str = "metric") -> "Deck":
        """A deck that holds only this 3-D grid, so that a model of it can be exported in `units`, or verified."""
        handle_of("grid", grid, "grid")
        deck = cls.__new__(cls)
        deck._take(grid._deck(named("units", units, _c.UNITS)))
        return deck

    def _with_beta(self) -> Handle:
        """The deck, with the beta that its grid has now."""
        if others := sorted(name for name in self._grid._changed if not name.startswith("beta")):
            raise InvalidArgumentError(f"the deck's grid has another {others[0]} now, and only its beta may change")
        if self._grid._changed:
            _c.deck_set_beta(self._handle, self._grid._handle)
            self._grid._changed = frozenset()
        return self._handle

    @property
    def grid(self) -> Grid:
        """The grid. A beta that is set on it is the deck's too. After any other change the deck can do no job."""
        return self._grid

    @property
    def units(self) -> str:
        """The unit system of the files: "metric", "field" or "lab"."""
        return {number: name for name, number in _c.UNITS.items()}[_c.deck_units(self._handle)]

    @property
    def warnings(self) -> list[str]:
        """What the deck holds that is not honoured, and what was assumed in place of what it lacks."""
        return [_c.deck_warning(self._handle, n) for n in range(_c.deck_warning_count(self._handle))]

    @property
    def pore_volume(self) -> Reals:
        """That of each cell, which is 0 exactly in the inactive ones."""
        return shaped(_c.deck_pore_volumes(self._handle, math.prod(self.grid.shape)), self.grid.shape)

    @property
    def connections(self) -> tuple[Integers, Reals]:
        """Each pair of cells that flow passes between, by their numbers with x fastest, and its transmissibility."""
        count = _c.deck_connection_count(self._handle)
        cells, transmissibility = _c.deck_connections(self._handle, 2 * count, count)
        return cells.reshape(count, 2), transmissibility

    def fluid(self, *, phase: str | None = None, pvt_region: int = 0, pressure: float = 0) -> Fluid:
        """By default the hydrocarbon that fills more pore volume, in its main region, at its mean initial pressure."""
        found, *values = _c.deck_fluid(self._handle, _phase(phase), pvt_region, pressure)
        return Fluid({number: name for name, number in _c.PHASE.items()}[found], *values)

    def wells(
        self,
        date: str | None = None,
        *,
        phase: str | None = None,
        pvt_region: int = 0,
        pressure: float = 0,
        viscosity: float = 0,
        density: float = 0,
        surface_density: float = 0,
    ) -> Wells:
        """The wells at a date such as "2021-03-01" or "90day", or when one first flows. A 0 stands for the deck's value."""
        given = pvt_region, pressure, viscosity, density, surface_density
        return Wells(_c.deck_wells(self._handle, date, _phase(phase), *given), self.grid.shape)

    def cuts(self, blocks: BlockText, keep: str | Sequence[str] = ()) -> list[Integers]:
        """The cuts, for `Grid.upscale`, of blocks such as "/3" or "12,/2,4:9:15".

        `keep` names region arrays whose boundaries must lie on block faces, and "seals" for what seals.
        """
        lengths = _c.deck_blocks(self._handle, _listed(blocks), _listed(keep), 3) + 1
        return np.split(_c.deck_cuts(self._handle, _listed(blocks), _listed(keep), lengths.sum()), lengths.cumsum()[:2])

    def coarsen(
        self,
        blocks: BlockText,
        *,
        keep: str | Sequence[str] = (),
        local: bool = False,
        vdflowr: bool = False,
        leave_out: str | Sequence[str] = (),
        temperature: float = 0,
        progress: Progress = None,
        **options: Option,
    ) -> Report:
        """The whole deck on coarser blocks, as `forchup coarsen` makes it. `Report.write` writes it."""
        given = self._with_beta(), _listed(blocks), _listed(keep), local, vdflowr, _listed(leave_out), temperature
        return Report(run("Coarsening", lambda own: _c.deck_coarsen(*given, own), progress, options))

    def export(
        self,
        model: Model,
        wells: Wells | None = None,
        *,
        velocities: tuple[float, float] = (0, 0),
        viscosity: float = 0,
        density: float = 0,
        beta_regions: int = 0,
        progress: Progress = None,
        **options: Option,
    ) -> Report:
        """The files of `forchup upscale`: the coarse grid and its wells to include in a deck, a VTK file and a report.

        The model must have been fitted to the flow of `wells`. The other arguments are as for `Model.beta`.
        """
        deck, coarse = self._with_beta(), handle_of("model", model, "model")
        fitted, fit = None if wells is None else handle_of("wells", wells, "wells"), (*velocities, viscosity, density)
        return Report(
            run(
                "Writing",
                lambda own: _c.deck_export_model(deck, coarse, fitted, *fit, beta_regions, own),
                progress,
                options,
            )
        )

    def verify(
        self,
        model: Model,
        flow: Flow,
        factors: ArrayLike | None = None,
        *,
        progress: Progress = None,
        **options: Option,
    ) -> Report:
        """Solves multiples of a flow on the cells and on the model, as `forchup verify` does, and reports the errors."""
        given = self._with_beta(), handle_of("model", model, "model"), handle_of("flow", flow, "flow"), factors
        return Report(run("Solving", lambda own: _c.deck_verify(*given, own), progress, options))

    def corner_points(self, model: Model) -> tuple[Reals, Reals]:
        """COORD and ZCORN of a model's blocks, shaped as `Grid` takes them."""
        coarse, (nx, ny, nz) = handle_of("model", model, "model"), (*model.shape, 1)[:3]
        coord, zcorn = _c.deck_coarse_corner_points(self._handle, coarse, 6 * (nx + 1) * (ny + 1), 8 * nx * ny * nz)
        return shaped(coord, (nx + 1, ny + 1), 6), shaped(zcorn, (2 * nx, 2 * ny, 2 * nz))
