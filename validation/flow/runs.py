"""Whole runs of OPM Flow, and their summary vectors."""

import hashlib
import json
import re
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from opm.io.ecl import ESmry
from simulator import DRIVER, output

Vector = NDArray[np.float64]

FLAGS = ["--output-dir=out", "--threads-per-process=1"]
# By default that version takes 8.6 m3/day for no miss in a well, and stops at a step in which nothing changes.
OLD_FLAGS = ["--tolerance-wells=1e-7", "--time-step-control=newtoniterationcount"]
# What the comparison reads. Some public decks ask for none of it.
VECTORS = "FOIP FGIP FWIP FPR FOPT FGPT FWPT FGIT FWIT FOPR FGPR FWCT WBHP / WGPR / WGIR /"


@dataclass
class Run:
    """A run that reached its end."""

    deck: Path
    version: str
    seconds: float

    def __getitem__(self, name: str) -> Vector:
        """A vector at the report steps."""
        return np.array(ESmry(str(output(self.deck, "SMSPEC")))[name, True], dtype=float)

    def in_place(self) -> list[float]:
        """Oil, water and gas at the surface, from the print file's balance at the start."""
        text = output(self.deck, "PRT").read_text(encoding="latin-1")
        found = re.search(r"(?im)^\s*:Originally\s+in place\s*:(.*)$", text)
        if not found:
            raise RuntimeError(f"{self.deck} has no balance")
        oil, water, gas = (float(part.split()[-1]) for part in found[1].split(":")[:3])
        return [oil, water, gas]

    def wells(self) -> list[str]:
        keys = ESmry(str(output(self.deck, "SMSPEC"))).keys("WBHP:*")
        return [key.split(":", 1)[1] for key in keys]


def with_vectors(text: str) -> str:
    """A deck that also reports VECTORS, and writes its grid."""
    text = re.sub(r"(?m)^GRID\b.*$", lambda line: f"{line[0]}\nINIT", text, count=1)
    text = re.sub(r"(?m)^SCHEDULE\b.*$", lambda line: f"{line[0]}\nRPTSCHED\n FIP=1 /", text, count=1)
    text = text if re.search(r"(?m)^SUMMARY\b", text) else re.sub(r"(?m)^SCHEDULE\b", "SUMMARY\nSCHEDULE", text)
    lines = ["RPTSOL\n FIP=1 /", "SUMMARY", *VECTORS.split()]
    return re.sub(r"(?m)^SUMMARY\b.*$", "\n".join(lines), text, count=1)


def simulate(deck: Path, version: str | None = None, flags: tuple[str, ...] = ()) -> Run:
    """Runs a deck in the newest Flow that can, unless its last run was of the same files and flags."""
    inputs = [deck, *sorted(deck.parent.glob("coarse_*.inc"))]
    mark = hashlib.sha256(b"".join(path.read_bytes() for path in inputs) + "".join(flags).encode()).hexdigest()
    record = output(deck, "json")
    if record.exists() and (known := json.loads(record.read_text()))["mark"] == mark:
        return Run(deck, known["version"], known["seconds"])
    phases = set(re.findall(r"(?m)^(OIL|GAS|WATER)\b", deck.read_text(encoding="latin-1")))
    commands = {"2022.10": ["flow", deck.name, *FLAGS, *OLD_FLAGS]}
    if kind := {"GAS OIL WATER": "BlackOilSimulator", "GAS WATER": "GasWaterSimulator"}.get(" ".join(sorted(phases))):
        newest = [sys.executable, "-c", DRIVER, kind, deck.name, "True", *FLAGS, "--parsing-strictness=low"]
        commands = {"2026.04": newest, **commands}
    logs = []
    for tried, command in commands.items():
        if version in (None, tried) and shutil.which(command[0]):
            start = time.monotonic()
            done = subprocess.run([*command, *flags], cwd=deck.parent, capture_output=True, check=False)
            seconds = time.monotonic() - start
            if done.returncode == 0:
                record.write_text(json.dumps({"mark": mark, "version": tried, "seconds": seconds}))
                return Run(deck, tried, seconds)
            logs.append(f"Flow {tried}: {(done.stdout + done.stderr).decode(errors='replace')[-400:]}")
    raise RuntimeError(f"{deck} does not run. " + "\n".join(logs))
