"""What a job has to say, and its files."""

import json
from typing import Any

from . import _c
from ._native import Handle, Owner, Text


class Report(Owner):
    """What one of the commands has to say, and its files, which are not yet written. `str` gives what it prints."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def __str__(self) -> str:
        return _c.report_text(self._handle)

    @property
    def verdict(self) -> str:
        """In plain words: the error to expect, the worst wells, and what to try if it is large."""
        return _c.report_verdict(self._handle)

    @property
    def facts(self) -> dict[str, Any]:
        """What the command prints with --json, in SI units."""
        return dict(json.loads(_c.report_json(self._handle)))

    @property
    def warnings(self) -> list[str]:
        """What was assumed, changed or left out."""
        return [_c.report_warning(self._handle, n) for n in range(_c.report_warning_count(self._handle))]

    def number(self, key: str) -> float:
        """One of the facts, by a key such as "wells/0/coarse/d_factor"; NaN if it is unknown."""
        return _c.report_number(self._handle, key)

    def write(self, folder: Text) -> "Report":
        """Writes the files. Those of an earlier job are replaced all together or not at all, and no input ever is."""
        _c.report_write(self._handle, folder)
        return self


def compare_runs(fine: Text, coarse: Text) -> Report:
    """Compares a simulator's runs of a fine and a coarse deck, each named by its SMSPEC file."""
    return Report(_c.compare_runs(fine, coarse))
