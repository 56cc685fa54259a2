"""Long calls: their options, their progress, and Ctrl-C.

The library works on a thread of its own. So the caller's thread stays in Python, where a signal can be raised, and no
exception ever has to pass through native code.
"""

import ctypes
import math
import numbers
import queue
import sys
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import closing
from typing import Any, TypeVar

from . import _c
from ._errors import CancelledError
from ._native import Handle

Result = TypeVar("Result")
# True or False for a bar, None for one where a person can see it, or what to tell the work done and the total.
Progress = bool | Callable[[int, int], object] | None
Option = int | float | str

_Callback = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_int64, ctypes.c_int64, ctypes.c_void_p)
# The seconds between reports, and before a bar shows by default.
_INTERVAL, _PATIENCE = 0.05, 0.5
_REAL = ("tolerance", "time_tolerance")
_WIDTH = 30


def native(options: Mapping[str, Option]) -> Handle:
    """Options with the package's defaults: all cores, and a border unless another option rules that out."""
    is_for_block_laws = options.get("subdivisions") or any(
        value in ("paper", "parallel", "perpendicular", "polynomial", "block_laws") for value in options.values()
    )
    handle = _c.options_create()
    for name, value in {"threads": 0, "border": 0 if is_for_block_laws else 1, **options}.items():
        if isinstance(value, str):
            _c.options_set_string(handle, name, value)
        elif isinstance(value, numbers.Integral) and name not in _REAL:
            _c.options_set_int(handle, name, int(value))
        else:
            _c.options_set_real(handle, name, value)
    return handle


class _Bar:
    def __init__(self, label: str, progress: Progress) -> None:
        is_seen = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        wait = 0 if progress is True else _PATIENCE if progress is None and is_seen else math.inf
        self.label, self.start, self.shown = label, time.monotonic() + wait, ""

    def __call__(self, done: int, total: int) -> None:
        if total > 0 and time.monotonic() >= self.start:
            self.shown = f"{self.label} [{'#' * (_WIDTH * done // total):.<{_WIDTH}}] {done / total:4.0%}"
            print("\r" + self.shown, end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.shown:
            print(f"\r{' ' * len(self.shown)}\r", end="", file=sys.stderr, flush=True)


def run(label: str, work: Callable[[Handle], Result], progress: Progress, options: Mapping[str, Option]) -> Result:
    """Does `work` with the options, and tells `progress` on the caller's thread."""
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise TypeError(f"progress must be True, False, None or a function, not {type(progress).__name__}")
    handle, stop, last = native(options), threading.Event(), [-math.inf, -1]
    events: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
    heard = threading.Semaphore(0)

    def report(done: int, total: int, _: object) -> bool:
        now = time.monotonic()
        if not stop.is_set() and (now - last[0] >= _INTERVAL or done == total != last[1]):
            last[:] = now, done
            events.put(("progress", (done, total)))
            if callable(progress):
                heard.acquire()
        return stop.is_set()

    def job() -> None:
        try:
            # The library has only the callback's address, so it must live until the work is done.
            callback = _Callback(report)
            _c.options_set_progress(handle, callback, None)
            events.put(("result", work(handle)))
        except BaseException as error:  # noqa: BLE001, since the caller's thread raises it
            events.put(("error", error))

    thread = threading.Thread(target=job, name="forchup")
    with closing(_Bar(label, progress)) as bar:
        tell: Callable[[int, int], object] = progress if callable(progress) else bar
        try:
            thread.start()
            while True:
                try:
                    # Windows interrupts no wait without a limit.
                    kind, value = events.get(timeout=_INTERVAL)
                except queue.Empty:
                    continue
                if kind == "error":
                    raise value
                if kind == "result":
                    result: Result = value
                    return result
                if tell(*value) is False:
                    raise CancelledError("cancelled by the progress callback")
                heard.release()
        finally:
            stop.set()
            heard.release()
            if thread.is_alive():
                thread.join()
