"""Calls into the shared library. Whatever Python passes is checked here, so that nothing can crash the interpreter."""

import ctypes
import numbers
import operator
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ._arrays import converted
from ._errors import BY_STATUS, Error, InvalidArgumentError

Text = str | os.PathLike[str]
Own = TypeVar("Own", bound="Owner")

_FILE = {"win32": "forchup.dll", "darwin": "libforchup.dylib"}.get(sys.platform, "libforchup.so")
library = ctypes.CDLL(os.environ.get("FORCHUP_LIBRARY") or str(Path(__file__).with_name(_FILE)))
library.forchup_last_error.restype = library.forchup_version.restype = ctypes.c_char_p

_SCALARS: dict[str, Any] = {"double": ctypes.c_double, "int32_t": ctypes.c_int32, "int64_t": ctypes.c_int64}
_DTYPES = {"double": np.float64, "int32_t": np.int32, "int64_t": np.int64, "void": np.uint8}
_PATHS = ("path", "folder", "fine", "coarse")


class Handle:
    """A native object. It is freed only when no call uses it, and changed only by a call that has it alone."""

    def __init__(self, kind: str, pointer: int | None) -> None:
        self.kind, self._pointer, self._free = kind, ctypes.c_void_p(pointer), getattr(library, f"forchup_{kind}_free")
        self._lock, self._users, self._is_changing, self._is_closed = threading.RLock(), 0, False, False
        # The number of axes of a grid or a model, against which vectors are checked.
        self.dim = 0
        if kind in ("grid", "model"):
            dim = ctypes.c_int32()
            getattr(library, f"forchup_{kind}_dim")(self._pointer, ctypes.byref(dim))
            self.dim = dim.value

    @contextmanager
    def lent(self, *, changes: bool) -> Iterator[ctypes.c_void_p]:
        with self._lock:
            if self._is_closed:
                raise InvalidArgumentError(f"the {self.kind} is closed")
            if self._is_changing or (changes and self._users):
                raise InvalidArgumentError(f"the {self.kind} is in use by another call, and cannot change meanwhile")
            self._users, self._is_changing = self._users + 1, changes
        try:
            yield self._pointer
        finally:
            with self._lock:
                self._users, self._is_changing = self._users - 1, False
                if self._is_closed:
                    self.close()

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            if not self._users:
                pointer, self._pointer = self._pointer, ctypes.c_void_p()
                self._free(pointer)

    def __del__(self) -> None:
        self.close()

    def __reduce__(self) -> str:
        raise TypeError(f"a {self.kind} cannot be pickled or copied; only a model can")


class Owner:
    """What holds a native object. It is freed with the owner, by `close`, or at the end of a `with` block."""

    _handle: Handle

    def close(self) -> None:
        """Frees the memory now, or as soon as the calls that use it have returned."""
        self._handle.close()

    def __enter__(self: Own) -> Own:  # noqa: PYI019, since Self needs Python 3.11
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def handle_of(name: str, owner: object, kind: str) -> Handle:
    handle = getattr(owner, "_handle", None)
    if not isinstance(handle, Handle) or handle.kind != kind:
        raise TypeError(f"{name} must be a forchup.{kind.capitalize()}, not {type(owner).__name__}")
    return handle


class Parameter(NamedTuple):
    name: str
    way: str
    shape: str
    base: str
    flags: str


def _scalar(name: str, base: str, value: Any) -> Any:
    if base == "double":
        if not isinstance(value, numbers.Real) and not (isinstance(value, np.ndarray) and value.shape == ()):
            raise TypeError(f"{name} must be a real number, not {type(value).__name__}")
        return ctypes.c_double(float(value))
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    scalar = _SCALARS[base](whole)
    if scalar.value != whole:
        raise InvalidArgumentError(f"{name} is {whole}, which is out of range")
    return scalar


def _text(name: str, value: Any) -> bytes:
    if name in _PATHS:
        text = os.fsencode(value)
    elif isinstance(value, str):
        text = value.encode()
    else:
        raise TypeError(f"{name} must be a string, not {type(value).__name__}")
    if b"\0" in text:
        raise InvalidArgumentError(f"{name} contains a null character")
    return text


def _address(array: Any) -> Any:
    """It keeps the array alive."""
    return array.ctypes.data_as(ctypes.c_void_p)


def _passed(parameter: Parameter, value: Any, dim: int, leases: ExitStack) -> list[Any]:
    """The C arguments for an input."""
    name, _, shape, base, flags = parameter
    if value is None and "optional" in flags:
        return [None, ctypes.c_int64(0)] if shape == "array" else [None]
    if shape in ("handle", "handles"):
        handles = [value] if shape == "handle" else list(value)
        if not all(isinstance(handle, Handle) and handle.kind == base for handle in handles):
            raise TypeError(f"{name} must be a {base}")
        lent = [leases.enter_context(handle.lent(changes="changed" in flags)) for handle in handles]
        return lent if shape == "handle" else [(ctypes.c_void_p * len(lent))(*lent), ctypes.c_int64(len(lent))]
    if shape in ("array", "vector"):
        array = np.require(converted(name, value, _DTYPES[base]), requirements=["C", "A"])
        if shape == "vector" and array.shape != (dim,):
            raise InvalidArgumentError(
                f"{name} has the shape {array.shape}; it must have one entry for each of {dim} axes"
            )
        return [_address(array), ctypes.c_int64(array.size)][: 1 + (shape == "array")]
    return [value if shape == "opaque" else _text(name, value) if shape == "string" else _scalar(name, base, value)]


def _received(parameter: Parameter, length: int, dim: int) -> tuple[list[Any], Callable[[], Any]]:
    """The C arguments for an output, and what gives its value afterwards."""
    _, _, shape, base, flags = parameter
    if shape == "array":
        array = np.empty(length, _DTYPES[base])
        return [None if "optional" in flags and not length else _address(array), ctypes.c_int64(length)], lambda: array
    if shape in ("vector", "matrix"):
        array = np.empty((dim,) * (1 + (shape == "matrix")), _DTYPES[base])
        return [_address(array)], lambda: array
    place: Any = {"handle": ctypes.c_void_p, "string": ctypes.c_char_p}.get(shape, _SCALARS.get(base, ctypes.c_int64))()
    values: dict[str, Callable[[], Any]] = {
        "handle": lambda: Handle(base, place.value),
        "string": lambda: place.value.decode(),
    }
    return [ctypes.byref(place)], values.get(shape, lambda: place.value)


def bind(name: str, *described: str) -> Callable[..., Any]:
    """A function that takes the inputs and the lengths of the arrays that it returns. It releases the interpreter."""
    parameters = [Parameter(*text.split(":")) for text in described]

    def call(*given: Any) -> Any:
        values, results = iter(given), []
        dim = len(given[0]) if name == "grid_create" else getattr(given[0], "dim", 0) if given else 0
        arguments = [ctypes.c_int32(dim)] if name == "grid_create" else []
        with ExitStack() as leases:
            for parameter in parameters:
                if parameter.way == "in":
                    arguments += _passed(parameter, next(values), dim, leases)
                else:
                    places, result = _received(parameter, next(values) if parameter.shape == "array" else 0, dim)
                    arguments += places
                    results.append(result)
            if status := getattr(library, f"forchup_{name}")(*arguments):
                raise BY_STATUS.get(status, Error)(library.forchup_last_error().decode(errors="replace"))
            found = tuple(result() for result in results)
        return found if len(found) > 1 else found[0] if found else None

    return call
