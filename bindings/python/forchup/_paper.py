"""The paper's formulas for layers, and its tables of G*."""

from numpy.typing import ArrayLike

from . import _c
from ._arrays import Reals, named, shaped
from ._native import Handle, Owner, Text


def _direction(direction: str) -> int:
    return named("direction", direction, _c.DIRECTION)


class Layers(Owner):
    """A stack of layers, upscaled in closed form. A direction is "parallel" or "perpendicular"."""

    def __init__(self, thickness: ArrayLike, permeability: ArrayLike) -> None:
        self._handle = _c.layers_create(thickness, permeability)

    def add_term(self, exponent: float, a: ArrayLike) -> "Layers":
        """Adds a (density |u| / viscosity)^exponent to g. Forchheimer's beta is the exponent 1 with a = k beta."""
        _c.layers_add_term(self._handle, exponent, a)
        return self

    def permeability(self, direction: str) -> float:
        """The stack's k*."""
        return _c.layers_permeability(self._handle, _direction(direction))

    def gstar(self, direction: str, gradient: float, viscosity: float, density: float) -> float:
        """The stack's G* at a mean pressure gradient."""
        return _c.layers_gstar(self._handle, _direction(direction), gradient, viscosity, density)

    def coefficient(self, direction: str, gradient: float, viscosity: float, density: float, term: int = 0) -> float:
        """A term's upscaled coefficient a*."""
        return _c.layers_coefficient(self._handle, _direction(direction), term, gradient, viscosity, density)

    def coefficient_limits(self, direction: str, term: int = 0) -> tuple[float, float]:
        """Its limits for small and for large gradients."""
        return _c.layers_coefficient_limits(self._handle, _direction(direction), term)


class Table(Owner):
    """A block's G* for one fluid, from `Model.table`."""

    def __init__(self, handle: Handle, dim: int) -> None:
        self._handle, self._dim = handle, dim

    @property
    def axis(self) -> Reals:
        """The n points of the axis, rising from 0."""
        return _c.table_axis(self._handle, _c.table_size(self._handle)[0])

    @property
    def values(self) -> Reals:
        """G* by the gradient's components. The last runs over the axis, and each other over its 2n - 1 signed points."""
        points, count = _c.table_size(self._handle)
        return shaped(_c.table_values(self._handle, count), (2 * points - 1,) * (self._dim - 1) + (points,))

    @property
    def levels_off(self) -> bool:
        """Whether the table ends because G* levels off."""
        return bool(_c.table_levels_off(self._handle))

    def export_json(self, path: Text) -> None:
        """Writes the table as one JSON object."""
        _c.table_export_json(self._handle, path)

    def export_csv(self, path: Text) -> None:
        """Writes a line for each value."""
        _c.table_export_csv(self._handle, path)
