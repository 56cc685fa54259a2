"""The coarse model."""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _c
from ._arrays import Index, Integers, Reals, batch, converted, named, numbers, reals, shaped
from ._flow import Flow, side_number
from ._native import Handle, Text, handle_of
from ._paper import Table
from ._running import Option, Progress, run
from ._solution import Domain


class Connections(NamedTuple):
    """At the rate q each loses viscosity q / transmissibility + density inertia q |q|."""

    ends: Integers
    transmissibility: Reals
    inertia: Reals


class Beta(NamedTuple):
    """The constant beta* along each axis, and its largest relative error against the block's law."""

    beta: Reals
    error: Reals


class Completion(NamedTuple):
    """A well in a block. At the rate q it loses viscosity (q / connection_factor + d_factor q |q| / (2 pi kh))."""

    well: int
    block: int
    axis: int
    radius: float
    connection_factor: float
    d_factor: float
    kh: float


class Model(Domain):
    """Coarse blocks, each with a tensor, a porosity and a law, and the network that joins them. It can be pickled.

    Arrays are indexed by i, j and k, within `shape`; those of a piece are lists of its blocks. A query takes blocks by
    their numbers, with x fastest, or as a tuple (i, j, k), and broadcasts all its arguments.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle, self._dim, self.shape = handle, _c.model_dim(handle), tuple(_c.model_blocks(handle).tolist())
        first, self._count = _c.model_range(handle)
        self._held = range(first, first + self._count)

    def __repr__(self) -> str:
        return f"<forchup.Model of {' x '.join(map(str, self.shape))} blocks>"

    def __reduce__(self) -> tuple[Callable[[bytes], "Model"], tuple[bytes]]:
        return Model.from_bytes, (self.to_bytes(),)

    @staticmethod
    def load(path: Text) -> "Model":
        """Reads a saved model."""
        return Model(_c.model_load(path))

    @staticmethod
    def from_bytes(data: bytes) -> "Model":
        """The same from memory."""
        return Model(_c.model_load_memory(np.frombuffer(data, np.uint8)))

    @staticmethod
    def merge(pieces: Iterable["Model"]) -> "Model":
        """Joins the pieces that `Grid.upscale` made with `piece`."""
        return Model(_c.model_merge([handle_of("a piece", piece, "model") for piece in pieces]))

    def save(self, path: Text) -> None:
        """Replaces the file once it is complete."""
        _c.model_save(self._handle, path)

    def to_bytes(self) -> bytes:
        """What `save` writes."""
        return _c.model_save_memory(self._handle, _c.model_saved_size(self._handle)).tobytes()

    def export_json(self, path: Text) -> None:
        """Writes the model as JSON."""
        _c.model_export_json(self._handle, path)

    def _shaped(self, values: NDArray[Any], *each: int) -> NDArray[Any]:
        return shaped(values, self.shape if self._count == math.prod(self.shape) else (self._count,), *each)

    def _each(self, read: Callable[[Handle, int], NDArray[Any]], *each: int) -> NDArray[Any]:
        return self._shaped(read(self._handle, self._count * math.prod(each)), *each)

    def _one_by_one(self, read: Callable[[Handle, int], Any], *each: int) -> NDArray[Any]:
        return self._shaped(np.array([read(self._handle, block) for block in self._held]), *each)

    def _block(self, block: Index) -> Any:
        return numbers("block", block, self.shape)[()]

    @property
    def held(self) -> range:
        """The numbers of the blocks that it holds: all, unless it is a piece."""
        return self._held

    @property
    def cuts(self) -> tuple[Integers, ...]:
        """For each axis: the first cell of every block, and then the number of cells."""
        return tuple(_c.model_cuts(self._handle, axis, count + 1) for axis, count in enumerate(self.shape))

    @property
    def widths(self) -> tuple[Reals, ...]:
        """The blocks' widths along each axis."""
        return tuple(_c.model_widths(self._handle, axis, count) for axis, count in enumerate(self.shape))

    @property
    def permeability(self) -> Reals:
        """The tensor k* of each block, on the last two axes."""
        return self._each(_c.model_permeabilities, self._dim, self._dim)

    @property
    def porosity(self) -> Reals:
        """Pore volume over bulk volume."""
        return self._each(_c.model_porosities)

    @property
    def pore_volume(self) -> Reals:
        """The sum of each block's cells'."""
        return self._each(_c.model_pore_volumes)

    @property
    def bulk_volume(self) -> Reals:
        """Inactive cells included."""
        return self._each(_c.model_bulk_volumes)

    @property
    def centre(self) -> Reals:
        """The centre of each block's bulk volume, with its coordinates on the last axis."""
        return self._each(_c.model_centres, self._dim)

    @property
    def depth(self) -> Reals:
        """The mean z of each block's pore volume."""
        return self._each(_c.model_depths)

    @property
    def active(self) -> NDArray[np.bool_]:
        """Whether each block holds fluid or has a connection that conducts."""
        return self._each(_c.model_active_blocks).astype(bool)

    @property
    def spread(self) -> Reals:
        """How far each k* depends on the boundary conditions, from 0 to 1."""
        return self._one_by_one(_c.model_spread)

    @property
    def law_error(self) -> Reals:
        """The estimated error of each block's law, to compare with the option `tolerance`."""
        return self._one_by_one(_c.model_estimated_error)

    @property
    def work(self) -> Integers:
        """The nonlinear solves that each law took, and their iterations."""
        return self._one_by_one(_c.model_work, 2)

    @property
    def border(self) -> int:
        """The border that the connections were made with."""
        return _c.model_border(self._handle)

    @property
    def expected_error(self) -> float:
        """The network's median miss on fine solves that took no part in any fit; NaN without a border."""
        return _c.model_expected_error(self._handle)

    @property
    def calibration_error(self) -> float | None:
        """The worst miss on the flows that it was calibrated to, if any. This is not its accuracy."""
        return _c.model_calibration_error(self._handle) if _c.model_is_calibrated(self._handle) else None

    @property
    def connections(self) -> Connections:
        """Those between blocks. `ends` has the two blocks of each."""
        count = _c.model_connection_count(self._handle)[0]
        ends, *law = _c.model_connections(self._handle, 2 * count, count, count)
        return Connections(ends.reshape(count, 2), *law)

    @property
    def side_connections(self) -> Connections:
        """Those to the sides, which are numbered after the others. `ends` has the block, and the side from 0 to 5."""
        count = _c.model_connection_count(self._handle)[1]
        ends, *law = _c.model_side_connections(self._handle, 2 * count, count, count)
        return Connections(ends.reshape(count, 2), *law)

    def connection(self, block: Index, side: str) -> tuple[float, float]:
        """The transmissibility and the inertia from a block through one of its sides."""
        return _c.model_connection(self._handle, self._block(block), side_number(side))

    def completions(self, viscosity: float, density: float) -> list[Completion]:
        """Those of the fitted wells, with the D-factors for this fluid."""
        return [
            Completion(
                *_c.model_completion(self._handle, number),
                *_c.model_completion_factors(self._handle, number, viscosity, density),
            )
            for number in range(_c.model_completion_count(self._handle))
        ]

    def flagged(self, flag: str) -> Integers:
        """The blocks that deserve a second look: "short_of_tolerance", "cut_by_fault" and the like."""
        number = named("flag", flag, _c.FLAG)
        return _c.model_flagged_blocks(self._handle, number, _c.model_flagged_count(self._handle, number))

    def beta(
        self,
        velocities: tuple[float, float] = (0, 0),
        viscosity: float = 0,
        density: float = 0,
        *,
        block: Index | None = None,
    ) -> Beta:
        """The constant beta* that best matches each block's law, or one block's, over a range of velocities of a fluid.

        Without those, each block has its own range, in which G* falls from 0.99 to 0.1.
        """
        if block is not None and any(velocities):
            return Beta(*_c.model_constant_beta(self._handle, self._block(block), *velocities, viscosity, density))
        count = self._count * self._dim
        both = _c.model_constant_betas(self._handle, *velocities, viscosity, density, None, count, count)
        if block is None:
            return Beta(*(self._shaped(values, self._dim) for values in both))
        self.block(block)
        return Beta(*(values.reshape(-1, self._dim)[self._block(block) - self._held.start] for values in both))

    def block(self, block: Index) -> tuple[Reals, float]:
        """One block's tensor and porosity."""
        number = self._block(block)
        return _c.model_permeability(self._handle, number, self._dim**2).reshape(self._dim, -1), _c.model_porosity(
            self._handle, number
        )

    def _queries(self, block: Index, gradient: ArrayLike, viscosity: ArrayLike, density: ArrayLike) -> Any:
        return batch(
            block=(numbers("block", block, self.shape), ()),
            gradient=(reals("gradient", gradient), (self._dim,)),
            viscosity=(reals("viscosity", viscosity), ()),
            density=(reals("density", density), ()),
        )

    def gstar(self, block: Index, gradient: ArrayLike, viscosity: ArrayLike, density: ArrayLike) -> Reals:
        """G* = viscosity |u| / |k* gradient|. The gradient has its components on the last axis."""
        shape, (blocks, gradients, viscosities, densities) = self._queries(block, gradient, viscosity, density)
        if not shape:
            return np.asarray(_c.model_gstar(self._handle, blocks[0], gradients, viscosities[0], densities[0]))
        return _c.model_gstar_batch(self._handle, blocks, gradients, viscosities, densities, len(blocks)).reshape(shape)

    def _velocity(self, queries: Any, *, with_jacobian: bool) -> tuple[Reals, Reals]:
        shape, (blocks, gradients, viscosities, densities) = queries
        if not shape:
            return _c.model_velocity(self._handle, blocks[0], gradients, viscosities[0], densities[0])
        lengths = len(gradients), len(gradients) * self._dim * with_jacobian
        u, jacobian = _c.model_velocity_batch(self._handle, blocks, gradients, viscosities, densities, *lengths)
        return u.reshape(*shape, self._dim), jacobian.reshape(*shape, self._dim, self._dim * with_jacobian)

    def velocity(self, block: Index, gradient: ArrayLike, viscosity: ArrayLike, density: ArrayLike) -> Reals:
        """The mean Darcy velocity at a mean pressure gradient."""
        return self._velocity(self._queries(block, gradient, viscosity, density), with_jacobian=False)[0]

    def velocity_and_jacobian(
        self, block: Index, gradient: ArrayLike, viscosity: ArrayLike, density: ArrayLike
    ) -> tuple[Reals, Reals]:
        """The same, and its derivatives: `jacobian[..., a, b]` is that of component a by the gradient's b."""
        return self._velocity(self._queries(block, gradient, viscosity, density), with_jacobian=True)

    def connection_rate(
        self, connection: ArrayLike, pressures: ArrayLike, viscosity: ArrayLike, density: ArrayLike
    ) -> tuple[Reals, Reals]:
        """The rate from a connection's first end to its second, whose two pressures are on the last axis.

        With it come its derivatives by those two, by the viscosity and by the density.
        """
        shape, (links, ends, viscosities, densities) = batch(
            connection=(converted("connection", connection, np.int64), ()),
            pressures=(reals("pressures", pressures), (2,)),
            viscosity=(reals("viscosity", viscosity), ()),
            density=(reals("density", density), ()),
        )
        if not shape:
            rate, slopes = _c.model_connection_rate(
                self._handle, links[0], ends[0], ends[1], viscosities[0], densities[0], 4
            )
            return np.asarray(rate), slopes
        rates, slopes = _c.model_connection_rate_batch(
            self._handle, links, ends, viscosities, densities, len(links), 4 * len(links)
        )
        return rates.reshape(shape), slopes.reshape(*shape, 4)

    def fit_wells(self, grid: Domain, flow: Flow, *, progress: Progress = None, **options: Option) -> "Model":
        """Gives the flow's wells their completions, from solves on the `Grid` around them. This changes the model."""
        rock, wells = handle_of("grid", grid, "grid"), handle_of("flow", flow, "flow")
        run("Fitting the wells", lambda own: _c.model_fit_wells(self._handle, rock, wells, own), progress, options)
        return self

    def permeability_shape(self, block: Index) -> tuple[Reals, Reals, Reals]:
        """The factors, the means and the slopes of a polynomial k*."""
        return _c.model_permeability_shape(self._handle, self._block(block))

    def porosity_shape(self, block: Index) -> tuple[float, Reals, Reals]:
        """The value at the centre, the slopes and the curvatures of a polynomial porosity."""
        return _c.model_porosity_shape(self._handle, self._block(block))

    def table(
        self,
        block: Index,
        viscosity: float,
        density: float,
        *,
        step: float = 0.05,
        least_gstar: float = 0.01,
        least_slope: float = math.inf,
    ) -> Table:
        """Tabulates a block's G*, which falls by at most `step` from point to point, until it is at most `least_gstar`."""
        handle = _c.model_table(self._handle, self._block(block), viscosity, density, step, least_gstar, least_slope)
        return Table(handle, self._dim)
