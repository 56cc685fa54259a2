"""The fine grid."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _c
from ._arrays import Index, Integers, Reals, Shape, converted, field, named, numbers, reals, shaped
from ._errors import InvalidArgumentError
from ._flow import Flow
from ._model import Model
from ._native import Handle, handle_of
from ._running import Option, Progress, native, run
from ._solution import Domain

# For each axis a number of blocks, or their cuts: the first cell of every block, and then the number of cells.
Blocks = Sequence[int | Sequence[int] | Integers] | Integers
# An array for all axes, or a tuple with one for each.
ByAxis = ArrayLike | tuple[ArrayLike, ...]


def _points(shape: Shape, coord: ArrayLike, zcorn: ArrayLike) -> tuple[Reals, Reals]:
    """COORD and ZCORN as lists."""
    if len(shape) != 3:
        raise InvalidArgumentError("corner points need a 3-D grid")
    pillars, depths, (nx, ny, nz) = reals("coord", coord), reals("zcorn", zcorn), shape
    for name, array, whole in ("coord", pillars, (nx + 1, ny + 1, 6)), ("zcorn", depths, (2 * nx, 2 * ny, 2 * nz)):
        if array.ndim != 1 and array.shape != whole:
            raise InvalidArgumentError(
                f"{name} has the shape {array.shape}; it must be {whole}, or a list as in a deck"
            )
    return (pillars.transpose(1, 0, 2) if pillars.ndim > 1 else pillars).flatten(), depths.flatten(order="F")


class Grid(Domain):
    """A fine 2-D or 3-D grid with its rock, in SI units.

    Each property is one number, or an array shaped (nx, ny, nz) in either order of memory. Permeability and beta may
    also be a tuple with one for each axis, and beta the name of a correlation. Cells that are masked in the
    permeability or the porosity are inactive. Further keywords are those of `set_field`.

    `spacing` has for each axis the cells' width, or all their widths. `corner_points` has COORD, shaped
    (nx + 1, ny + 1, 6), and ZCORN, shaped (2 nx, 2 ny, 2 nz); or both as a deck lists them. `shape` is needed only if no
    property is an array. With a `window`, which is a range of cells for each axis, the arrays cover that alone.
    """

    # What has been set, for the deck that the grid came from.
    _changed: frozenset[str] = frozenset()

    def __init__(
        self,
        permeability: ByAxis | None = None,
        spacing: Sequence[ArrayLike] | None = None,
        *,
        porosity: ArrayLike | None = None,
        beta: ByAxis | str | None = None,
        active: ArrayLike | None = None,
        corner_points: tuple[ArrayLike, ArrayLike] | None = None,
        shape: Sequence[int] | None = None,
        window: Sequence[range] | None = None,
        **fields: ByAxis,
    ) -> None:
        rock = [*(permeability if isinstance(permeability, tuple) else [permeability]), porosity]
        arrays = [given for given in [*rock, active] if given is not None and reals("a property", given).ndim]
        if shape is None and not arrays:
            raise InvalidArgumentError("no property is an array, so the grid needs a shape")
        self.shape = tuple(
            converted("shape", np.shape(arrays[0]) if shape is None else shape, np.int64).ravel().tolist()
        )
        if (spacing is None) == (corner_points is None):
            raise InvalidArgumentError("the grid needs either spacing or corner_points")
        if spacing is not None and (np.isscalar(spacing) or len(spacing) != len(self.shape)):
            raise InvalidArgumentError(f"spacing must have an entry for each axis of the shape {self.shape}")
        self._handle = _c.grid_create(self.shape, np.ones(len(self.shape)))
        for axis, widths in enumerate([] if spacing is None else spacing):
            count = self.shape[axis]
            _c.grid_set_widths(self._handle, axis, np.broadcast_to(field(f"spacing[{axis}]", widths, (count,)), count))
        if window is not None:
            _c.grid_set_window(self._handle, [cells.start for cells in window], [len(cells) for cells in window])
        if active is not None:
            active = np.ma.filled(np.ma.asarray(active), 0)
        for mask in (np.ma.getmask(own) for own in rock if isinstance(own, np.ma.MaskedArray)):
            is_masked, others = (
                field("a mask", mask, self._held),
                field("active", 1 if active is None else active, self._held),
            )
            active = shaped(np.broadcast_to(np.where(is_masked, 0, others), math.prod(self._held)), self._held)
        for name, values in {"active": active, "permeability": permeability, "porosity": porosity, **fields}.items():
            if values is not None:
                self.set_field(name, values)
        # The library does not keep them, and the coarse ones are made from them.
        self._corner_points = None if corner_points is None else _points(self.shape, *corner_points)
        if self._corner_points is not None:
            _c.grid_set_corner_points(self._handle, *self._corner_points)
        if beta is not None:
            self.set_beta(beta)

    @classmethod
    def _of(cls, handle: Handle) -> "Grid":
        grid = cls.__new__(cls)
        grid._handle, grid.shape, grid._corner_points = handle, tuple(_c.grid_cells(handle).tolist()), None
        return grid

    def __repr__(self) -> str:
        return f"<forchup.Grid of {' x '.join(map(str, self.shape))} cells>"

    @property
    def _held(self) -> Shape:
        return tuple(_c.grid_window(self._handle)[1].tolist())

    @property
    def ndim(self) -> int:
        """The number of axes."""
        return _c.grid_dim(self._handle)

    def set_field(self, name: str, values: ByAxis) -> "Grid":
        """Sets "permeability", "porosity", "beta", "active", "net_to_gross" or "pore_volume_multiplier".

        "permeability", "beta", "multiplier" and "transmissibility" take a tuple, or "_x", "_y" or "_z" for one axis.
        """
        if not isinstance(values, tuple):
            _c.grid_set_field(self._handle, named("field", name, _c.FIELD), field(name, values, self._held))
            self._changed |= {name}
        elif len(values) != self.ndim:
            raise InvalidArgumentError(
                f"{name} is a tuple of {len(values)}; it must have one for each of {self.ndim} axes"
            )
        else:
            for axis, own in zip("xyz", values, strict=False):
                self.set_field(f"{name}_{axis}", own)
        return self

    def field(self, name: str) -> Reals:
        """A property as it was set, or its default."""
        return shaped(_c.grid_field(self._handle, named("field", name, _c.FIELD), math.prod(self._held)), self._held)

    def set_beta(self, beta: ByAxis | str) -> "Grid":
        """Sets beta in 1/m, or by "firoozabadi-katz", "dake", "jones", "geertsma" or "ergun" from the present rock."""
        if not isinstance(beta, str):
            return self.set_field("beta", beta)
        _c.grid_set_beta_correlation(self._handle, beta)
        self._changed |= {"beta"}
        return self

    def set_beta_power_law(self, c: float, m: float, n: float) -> "Grid":
        """Sets beta = c permeability^m porosity^n."""
        _c.grid_set_beta_power_law(self._handle, c, m, n)
        self._changed |= {"beta"}
        return self

    def add_term(self, exponent: float, a: ArrayLike) -> "Grid":
        """Adds a (density |u| / viscosity)^exponent to g. With an exponent other than 1, upscale with `border=0`."""
        _c.grid_add_term(self._handle, exponent, field("a", a, self._held))
        self._changed |= {"law"}
        return self

    def add_connections(
        self, first: Index, second: Index, transmissibility: ArrayLike, inertia: ArrayLike = 0.0
    ) -> "Grid":
        """Joins pairs of cells, beside any connection that they have."""
        ends = np.broadcast_arrays(numbers("first", first, self.shape), numbers("second", second, self.shape))
        _c.grid_add_connections(self._handle, np.stack(ends, axis=-1), transmissibility, inertia)
        self._changed |= {"connection"}
        return self

    def _blocks(self, blocks: Blocks) -> tuple[list[int], Integers | None]:
        """The counts, and the cuts unless they are even."""
        if isinstance(blocks, str) or np.isscalar(blocks) or len(blocks) != len(self.shape):
            raise InvalidArgumentError(f"blocks must have a count or the cuts for each axis of the shape {self.shape}")
        given = [converted("blocks", along, np.int64) for along in blocks]
        counts = [along.size - 1 if along.ndim else int(along) for along in given]
        if not any(along.ndim for along in given) or not all(
            0 < n <= cells for n, cells in zip(counts, self.shape, strict=True)
        ):
            return counts, None
        each = zip(given, self.shape, strict=True)
        return counts, np.concatenate([own if own.ndim else np.arange(own + 1) * cells // own for own, cells in each])

    def upscale(
        self, blocks: Blocks, *, piece: range | None = None, progress: Progress = None, **options: Option
    ) -> Model:
        """Gives each block a tensor, a porosity and a law, and joins the blocks. `border` defaults to 1.

        `blocks` has for each axis a count, or the cuts. `piece` is a range of the blocks' numbers, for `Model.merge`.
        """
        counts, cuts = self._blocks(blocks)
        first, count = _extent(piece) if piece is not None else (0, 0)

        def work(own: Handle) -> Handle:
            if piece is not None:
                return _c.upscale_range(self._handle, counts, first, count, cuts, own)
            return (
                _c.upscale(self._handle, counts, own)
                if cuts is None
                else _c.upscale_cuts(self._handle, counts, cuts, own)
            )

        return Model(run("Upscaling", work, progress, options))

    def window_for(self, blocks: Blocks, piece: range, **options: Option) -> tuple[range, ...]:
        """The cells along each axis that `upscale` reads for a piece."""
        counts, cuts = self._blocks(blocks)
        if options == {"border": 0}:
            window = _c.grid_range_window(self._handle, counts, *_extent(piece), cuts)
        else:
            window = _c.grid_range_window_for(self._handle, counts, *_extent(piece), cuts, native(options))
        return tuple(range(first, first + count) for first, count in zip(*window, strict=True))

    def calibrate(self, blocks: Blocks, *flows: Flow, progress: Progress = None, **options: Option) -> Model:
        """Upscales, and fits the connections to fine solves of these flows over a range of rates."""
        (counts, cuts), given = self._blocks(blocks), [handle_of("a flow", flow, "flow") for flow in flows]

        def work(own: Handle) -> Handle:
            if cuts is None and len(given) == 1:
                return _c.calibrate(self._handle, counts, given[0], own)
            return _c.calibrate_flows(self._handle, counts, given, cuts, own)

        return Model(run("Calibrating", work, progress, options))

    def calibrate_to_wells(self, blocks: Blocks, flow: Flow, *, progress: Progress = None, **options: Option) -> Model:
        """Upscales, and fits the network to how the flow's wells answer each other. It holds for any controls."""
        (counts, cuts), wells = self._blocks(blocks), handle_of("flow", flow, "flow")
        return Model(
            run(
                "Calibrating",
                lambda own: _c.calibrate_to_wells(self._handle, counts, wells, cuts, own),
                progress,
                options,
            )
        )

    def solve_block(
        self, blocks: Blocks, block: Index, gradient: ArrayLike, viscosity: float, density: float, **options: Option
    ) -> Reals:
        """A block's mean velocity from a solve on its cells, which `Model.velocity` approximates."""
        counts, cuts = self._blocks(blocks)
        number: Any = numbers("block", block, tuple(counts))[()]
        return run(
            "Solving",
            lambda own: _c.grid_solve_block(self._handle, counts, number, gradient, viscosity, density, cuts, own),
            None,
            options,
        )

    def _deck(self, units: int) -> Handle:
        coord, zcorn = self._corner_points or (None, None)
        return _c.grid_deck(self._handle, coord, zcorn, units)


def _extent(piece: range) -> tuple[int, int]:
    if not isinstance(piece, range) or piece.step != 1:
        raise TypeError("piece must be a range with the step 1")
    return piece.start, len(piece)
