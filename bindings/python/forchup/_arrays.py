"""Between NumPy's shapes and the library's lists, in which x is fastest."""

from collections.abc import Mapping, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._errors import InvalidArgumentError

Reals = NDArray[np.float64]
Integers = NDArray[np.int64]
Shape = tuple[int, ...]
# Numbers of cells or blocks with x fastest, or a tuple of their indices along the axes.
Index = Union[ArrayLike, tuple[ArrayLike, ...]]  # noqa: UP007


def converted(name: str, values: ArrayLike, dtype: DTypeLike) -> NDArray[Any]:
    """An array of this type, with NaN for what is masked. No real is taken for an integer, and no text for a number."""
    try:
        array = np.asanyarray(values)
    except ValueError as error:
        raise InvalidArgumentError(f"{name} is not an array: {error}") from None
    is_real = np.dtype(dtype).kind == "f"
    if array.size and array.dtype.kind not in ("biuf" if is_real else "iu"):
        found = array.dtype if array.dtype != object else type(values).__name__
        raise TypeError(f"{name} must hold {'real numbers' if is_real else 'integers'}, not {found}")
    if np.ma.is_masked(array):
        if not is_real:
            raise InvalidArgumentError(f"{name} has masked entries")
        array = np.ma.filled(array.astype(dtype), np.nan)
    return np.asarray(array, dtype=dtype)


def reals(name: str, values: ArrayLike) -> Reals:
    return converted(name, values, np.float64)


def field(name: str, values: ArrayLike, shape: Shape) -> Reals:
    """One value for all, or an array of this shape in either order of memory."""
    array = reals(name, values)
    if array.shape not in ((), shape):
        raise InvalidArgumentError(f"{name} has the shape {array.shape}; it must be {shape}, or one number")
    return array.ravel(order="F")


def shaped(values: NDArray[Any], shape: Shape, *each: int) -> NDArray[Any]:
    """A list as an array indexed by i, j and k, and then by what each entry has."""
    axes = len(shape)
    return values.reshape(*shape[::-1], *each).transpose(*range(axes)[::-1], *range(axes, axes + len(each)))


def numbers(name: str, index: Index, shape: Shape) -> Integers:
    if not isinstance(index, tuple):
        return converted(name, index, np.int64)
    try:
        return np.asarray(np.ravel_multi_index([converted(name, along, np.int64) for along in index], shape, order="F"))
    except ValueError:
        raise InvalidArgumentError(f"{name} must be {len(shape)} indices that lie within {shape}") from None


def batch(**arrays: tuple[NDArray[Any], Shape]) -> tuple[Shape, list[NDArray[Any]]]:
    """Broadcasts arrays, each of which ends with the axes of one query, and gives them as lists.

    Viscosity and density stay single values if they are.
    """
    for name, (array, each) in arrays.items():
        if array.shape[array.ndim - len(each) :] != each:
            raise InvalidArgumentError(
                f"{name} has the shape {array.shape}; its last axis must have the length {each[0]}"
            )
    try:
        shape = np.broadcast_shapes(*(array.shape[: array.ndim - len(each)] for array, each in arrays.values()))
    except ValueError:
        found = ", ".join(f"{name} {array.shape}" for name, (array, _) in arrays.items())
        raise InvalidArgumentError(f"these shapes do not broadcast: {found}") from None
    return shape, [
        (
            array if array.size == 1 and name in ("viscosity", "density") else np.broadcast_to(array, shape + each)
        ).ravel()
        for name, (array, each) in arrays.items()
    ]


def named(name: str, word: str, choices: Mapping[str, int] | Sequence[str]) -> int:
    """The constant that a word stands for."""
    constants = choices if isinstance(choices, Mapping) else {choice: number for number, choice in enumerate(choices)}
    if word not in constants:
        raise InvalidArgumentError(f"{name} is {word!r}; it must be one of {', '.join(constants)}")
    return constants[word]
