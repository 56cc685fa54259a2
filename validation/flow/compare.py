"""Compares forchup's fine network with OPM Flow's, connection for connection.

    compare.py FORCHUP [--data FOLDER] [--seeds N]

It needs the packages opm and opm-simulators, and takes the program `flow` for the decks that those do not
load. The exit status is 1 if a limit is missed.
"""

import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import decks
import simulator
from simulator import Network, Pair

LIMIT, FAULT_LIMIT, RATE_LIMIT = 1e-5, 1e-3, 2e-3
MODELS = ["reek/model/*.DATA", "egg/*.DATA", "spe9/SPE9*.DATA", "opm_tests/*/*.DATA"]
# What the public decks hold that is not honoured, and is no part of a grid.
NOT_OF_THE_GRID = re.compile("not honoured: (THPRES|AQUFETP|AQUANCON|AQUCT|ROCKTAB) ")
HEADINGS = [
    "Deck",
    "Flow",
    "Active cells",
    "Connections",
    "Of non-neighbours",
    "Unmatched",
    "Pore volume",
    "Neighbours",
    "Non-neighbours",
    "As EGRID and INIT",
    "Rate",
]


def ask(forchup: Path, *arguments: str | Path) -> Any:
    done = subprocess.run([forchup, *arguments, "--json"], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"forchup failed: {done.stderr}")
    return json.loads(done.stdout)


def our_network(forchup: Path, file: Path) -> tuple[Network, list[str]]:
    facts = ask(forchup, "info", file, "--connections")
    connections = {(first, second): value for first, second, value in facts["connections"]}
    return Network(tuple(facts["cells"]), facts["pore_volumes"], connections), facts["warnings"]


def place(cell: int, cells: tuple[int, int, int]) -> tuple[int, int, int]:
    return cell % cells[0] + 1, cell // cells[0] % cells[1] + 1, cell // (cells[0] * cells[1]) + 1


def are_neighbours(pair: Pair, cells: tuple[int, int, int]) -> bool:
    return sum(abs(a - b) for a, b in zip(place(pair[0], cells), place(pair[1], cells), strict=True)) == 1


def differences(ours: Network, flows: Network, faults: list[str]) -> tuple[int, list[float]]:
    """How many cells and connections only one has, and the worst differences in pore volume, between
    neighbours, and between non-neighbours. What is beyond its limit is added to `faults`."""
    unmatched, worst = 0, [0.0, 0.0, 0.0]
    volumes = enumerate(zip(ours.pore_volumes, flows.pore_volumes, strict=True))
    items: list[tuple[int, tuple[int, ...], float, float]] = [(0, (cell,), a, b) for cell, (a, b) in volumes]
    for pair in sorted(ours.connections.keys() | flows.connections.keys()):
        kind = 1 if are_neighbours(pair, flows.cells) else 2
        items.append((kind, pair, ours.connections.get(pair, 0.0), flows.connections.get(pair, 0.0)))
    for kind, cells, our, flow in items:
        difference = 0.0 if our == flow else abs(our - flow) / max(our, flow)
        if (our == 0) != (flow == 0):
            unmatched += 1
        else:
            worst[kind] = max(worst[kind], difference)
        if difference > (FAULT_LIMIT if kind == 2 else LIMIT):
            faults.append(f"{[place(cell, flows.cells) for cell in cells]}: {our:.7g}, and {flow:.7g} in Flow")
    return unmatched, worst


def compare(forchup: Path, name: str, deck: Path, *, with_rate: bool) -> bool:
    """Prints a row of the table, and tells whether the deck keeps all limits."""
    version = simulator.run(deck, steps=with_rate)
    if version is None:
        print(f"| {name} | does not run it |")
        return False
    flows, (ours, warnings) = simulator.network(deck), our_network(forchup, deck)
    faults = [text for text in warnings if "not honoured" in text and not NOT_OF_THE_GRID.search(text)]
    unmatched, worst = differences(ours, flows, faults)
    _, binary = differences(our_network(forchup, simulator.output(deck, "EGRID"))[0], flows, faults)
    rate = ""
    if with_rate:
        flags = ["-b", "1,1,1", "--flow", "wells", "--viscosity", "1cP", "--factors", "1"]
        our = ask(forchup, "verify", deck, *flags, "-o", deck.parent / "verify")["runs"][0]["rate"]
        error = abs(our / simulator.last_rate(deck) - 1)
        rate = f"{error:.0e}"
        if not error <= RATE_LIMIT:
            faults.append(f"the rate is {our:.7g}, and {simulator.last_rate(deck):.7g} in Flow")
    active = sum(volume > 0 for volume in flows.pore_volumes)
    apart = sum(not are_neighbours(pair, flows.cells) for pair in flows.connections)
    counts = [f"{count:,}" for count in (active, len(flows.connections), apart, unmatched)]
    print("|", " | ".join([name, version, *counts, *(f"{x:.0e}" for x in [*worst, max(binary)]), rate]), "|")
    for fault in faults[:8]:
        print(f"    {fault}")
    return not faults


def public_models(forchup: Path, data: Path, scratch: Path) -> list[bool]:
    """Each deck runs in a copy of its folder, where it asks for an INIT file."""
    outcomes = []
    for pattern in MODELS:
        folder = pattern.split("/")[0]
        shutil.copytree(data / folder, scratch / folder, copy_function=shutil.copyfile)
        for path in [scratch / folder, *(scratch / folder).rglob("*")]:
            path.chmod(0o700)
        for deck in sorted(scratch.glob(pattern)):
            text = deck.read_text(encoding="latin-1")
            deck.write_text(re.sub(r"(?m)^GRID\b.*$", "GRID\nINIT", text, count=1), encoding="latin-1")
            outcomes.append(compare(forchup, deck.stem, deck, with_rate=False))
    [reek] = scratch.glob(MODELS[0])
    grid = re.split(r"(?m)^(?:GRID|PROPS)\b.*$", reek.read_text(encoding="latin-1"))[1]
    deck = reek.with_name("TWO_WELLS.DATA")
    deck.write_text(decks.water_deck((40, 64, 14), grid, ("10 14", "30 50")), encoding="latin-1")
    return [*outcomes, compare(forchup, "Reek with two wells", deck, with_rate=True)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("forchup", type=Path)
    parser.add_argument("--data", type=Path, help="the folder of the public models")
    parser.add_argument("--seeds", type=int, default=100, help="how many seeded decks")
    arguments = parser.parse_args()
    print("|", " | ".join(HEADINGS), "|\n" + "|---" * len(HEADINGS) + "|")
    with tempfile.TemporaryDirectory() as folder:
        outcomes = public_models(arguments.forchup, arguments.data, Path(folder)) if arguments.data else []
        for seed in range(arguments.seeds):
            deck = Path(folder) / "SEEDED.DATA"
            deck.write_text(decks.seeded(seed))
            outcomes.append(compare(arguments.forchup, f"Seed {seed}", deck, with_rate=True))
    print(f"\n{sum(outcomes)} of {len(outcomes)} decks keep the limits")
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
