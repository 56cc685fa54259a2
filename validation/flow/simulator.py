"""Runs OPM Flow, and reads what it writes with OPM's own reader."""

import shutil
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from opm.io.ecl import EclFile, ESmry

Pair = tuple[int, int]

FLAGS = ["--output-dir=out", "--threads-per-process=1", "--enable-gravity=false"]
# The package runs one deck in each process.
DRIVER = """
import sys
import opm.simulators
flow = getattr(opm.simulators, sys.argv[1])(sys.argv[2], args=sys.argv[4:])
flow.step_init()
while sys.argv[3] == "True" and not flow.check_simulation_finished():
    flow.step()
if sys.argv[3] == "True":
    flow.step_cleanup()
"""
BARREL = 0.158987294928
# By INTEHEAD's unit system: a volume in m3, and a transmissibility in m3.
UNITS = {
    1: (1.0, 1e-3 / 86400 / 1e5),
    2: (BARREL, 1e-3 * BARREL / 86400 / 6894.757293168361),
    3: (1e-6, 1e-9 / 3600 / 101325),
}


@dataclass
class Network:
    """A grid in SI units. Its cells count from 0, x fastest."""

    cells: tuple[int, int, int]
    pore_volumes: list[float]
    connections: dict[Pair, float]


def output(deck: Path, extension: str) -> Path:
    return deck.parent / "out" / f"{deck.stem.upper()}.{extension}"


def run(deck: Path, *, steps: bool = False) -> str | None:
    """Has the newest Flow that loads a deck write its grid, and gives that version."""
    flags = [*FLAGS, "--parsing-strictness=low"]
    kind = "BlackOilSimulator" if "\nOIL" in deck.read_text(encoding="latin-1") else "GasWaterSimulator"
    commands = {"2026.04": [sys.executable, "-c", DRIVER, kind, deck.name, str(steps), *flags]}
    if shutil.which("flow") and not steps:
        commands["2022.10"] = ["flow", deck.name, *FLAGS, "--enable-dry-run=true"]
    for version, command in commands.items():
        shutil.rmtree(deck.parent / "out", ignore_errors=True)
        done = subprocess.run(command, cwd=deck.parent, capture_output=True, check=False, timeout=600)
        if done.returncode == 0 and output(deck, "INIT").exists():
            return version
    return None


def units(deck: Path) -> tuple[float, float]:
    """A run's entry of UNITS."""
    return UNITS[int(EclFile(str(output(deck, "INIT")))["INTEHEAD"][2])]


def network(deck: Path) -> Network:
    """The network in a run's EGRID and INIT."""
    grid, init = EclFile(str(output(deck, "EGRID"))), EclFile(str(output(deck, "INIT")))
    nx, ny, nz = (int(count) for count in grid["GRIDHEAD"][1:4])
    volume, unit = units(deck)
    pore_volumes = [float(value) * volume for value in init["PORV"]]
    active = [cell for cell, flag in enumerate(grid["ACTNUM"]) if flag]
    is_active = set(active)
    parts: dict[Pair, set[float]] = defaultdict(set)
    for name, step in [("TRANX", 1), ("TRANY", nx), ("TRANZ", nx * ny)]:
        for cell, value in zip(active, init[name], strict=True):
            if value > 0:
                # TRANZ also holds the connection across a pinch-out.
                other = next(c for c in range(cell + step, nx * ny * nz, step) if c in is_active)
                parts[cell, other].add(float(value))
    if "TRANNNC" in init:
        for first, second, value in zip(grid["NNC1"], grid["NNC2"], init["TRANNNC"], strict=True):
            pair = int(min(first, second)) - 1, int(max(first, second)) - 1
            # An NNC that has an EDITNNC is written even if MINPV has removed one of its cells.
            if value > 0 and is_active.issuperset(pair):
                parts[pair].add(float(value))
    # A pair's total may be written once for each of its sources, so only values that differ are added.
    found = {pair: sum(values) * unit for pair, values in parts.items()}
    return Network((nx, ny, nz), pore_volumes, found)


def last_rate(deck: Path) -> float:
    """The water rate of well P at the end of a run, in m3/s."""
    unit = units(deck)[0]
    return float(ESmry(str(output(deck, "SMSPEC")))["WWPR:P"][-1]) * unit / 86400
