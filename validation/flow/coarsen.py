"""Runs fine decks and their coarse decks in OPM Flow, and compares them.

    coarsen.py FORCHUP WORK [--shared FOLDER] [--figures FOLDER] [--only GROUP ...] [--match TEXT]

The groups are cases, beta, gas, public, same and oil. Runs are kept in WORK, and repeated only if their deck changes.
It needs the packages opm and opm-simulators, and the program `flow` for decks of oil and water. The exit status is 1
if a limit is missed.
"""

import argparse
import csv
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import fields
import figures
import numpy as np
import simulator
from compare import ask
from opm.io.ecl_state import EclipseState
from opm.io.parser import ParseContext, Parser, action
from opm.io.schedule import Schedule
from runs import Run, Vector, simulate, with_vectors

PUBLIC = [
    "reek/model/*.DATA",
    "egg/*.DATA",
    "spe1/*.DATA",
    "spe9/SPE9*.DATA",
    "spe10_model1/*.DATA",
    "opm_tests/*/*.DATA",
]
# The blocks of each case, and the vector that must be the fine run's.
CASES = {
    "REFERENCE_DEPTH": ("3,3,1", "WGPR:P"),
    "SHUT_COMPLETION_DROPPED": ("4,1,2", "WWPR:P"),
    "SHUT_WELL_DROPPED": ("3,3,1", "FGPT"),
    "WELSPECS_ITEMS_DROPPED": ("3,3,2", "WGPR:P"),
    "WDFAC_OVERRIDES_EXPORT": ("3,3,1", "WGPR:P"),
    "COARSE_PINCH_FLOW_2022": ("1,1,3", "FPR"),
    "EDGE_BLOCK_ZERO_PERMEABILITY": ("4,1,2", "WWPR:P"),
    "SINGLE_BHP_WELL": ("1,1,1", "FPR"),
    "WELLS_START_LATER": ("2,1,1", "WWPR:P"),
}
TOTALS = {"Oil": "FOPT", "Gas": "FGPT", "Water produced": "FWPT", "Water injected": "FWIT", "Pressure": "FPR"}
OIL = [
    ("spe9/SPE9.DATA", "8,9,5", {"Oil": 0.02, "Gas": 0.02, "Pressure": 0.02, "Water injected": 0.05}),
    ("egg/Egg_Model_ECL.DATA", "20,20,7", {"Oil": 0.03}),
    ("reek/model/2_R001_REEK-0.DATA", "/3", {"Oil": 0.03}),
    ("opm_tests/model2/0_BASE_MODEL2.DATA", "7,11,6", {"Oil": 0.05}),
]
# WDFACCOR's A in metric units is this times the c of beta = c k^m in 1/ft, from D = 2.223e-15 beta k gravity / (h rw mu)
# in field units.
METRIC_A = 2.2239e-15 * 0.3048**2 / 28.316847
CORRELATIONS = {"dake": (2.73e10, -1.1045), "jones": (6.15e10, -1.55)}

Row = tuple[list[str], bool]


@dataclass
class Pair:
    fine: Run
    coarse: Run
    facts: dict[str, Any]
    seconds: float

    def miss(self, vector: str) -> float:
        """At the end."""
        return relative(self.coarse[vector][-1], self.fine[vector][-1])

    def blocks(self) -> str:
        return "x".join(map(str, self.facts["blocks"]))


def relative(value: float, right: float) -> float:
    return 0.0 if value == right else float("inf") if right == 0 else value / right - 1


def signed(miss: float) -> str:
    return f"{miss:+.2%}" if abs(miss) < 0.01 else f"{miss:+.1%}"


def table(deck: Path, name: str) -> list[dict[str, str]]:
    with deck.with_name(f"coarse_{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def written_misses(deck: Path) -> list[float]:
    """The worst differences between our tables and Flow, in pore volume, transmissibility and connection factor."""
    found = simulator.network(deck)
    nx, ny, _ = found.cells
    volume, unit = simulator.units(deck)

    def number(row: dict[str, str], end: str = "") -> int:
        return int(row[f"i{end}"]) - 1 + nx * (int(row[f"j{end}"]) - 1 + ny * (int(row[f"k{end}"]) - 1))

    def worst(ours: dict[Any, float], flows: dict[Any, float], least: float = 0.0) -> float:
        pairs = ((ours.get(key, 0.0), flows.get(key, 0.0)) for key in ours.keys() | flows.keys())
        return max((abs(a - b) / max(a, b) for a, b in pairs if max(a, b) > least), default=0.0)

    volumes: dict[int, float] = {}
    for row in table(deck, "blocks"):
        volumes[number(row)] = volumes.get(number(row), 0.0) + float(row["pore_volume"]) * volume
    links = {
        (number(row, "1"), number(row, "2")): float(row["transmissibility"]) * unit for row in table(deck, "network")
    }
    # Flow drops a connection of non-neighbours below 1e-6 in the deck's unit.
    misses = [worst(volumes, dict(enumerate(found.pore_volumes))), worst(links, found.connections, 1e-6 * unit)]
    parsed = Parser().parse(str(deck), ParseContext([("*", action.ignore)]))
    schedule, ours, flows = Schedule(parsed, EclipseState(parsed)), {}, {}
    for row in table(deck, "completions"):
        step = int(row["report_step"])
        ours[row["well"], step, number(row)] = float(row["connection_factor"]) * unit
        for own in schedule.get_well(row["well"], step).connections():
            flows[row["well"], step, own.i + nx * (own.j + ny * own.k)] = own.cf
    return [*misses, worst(ours, flows)]


def productivity(run: Run, well: str) -> Vector:
    """Rate over drawdown at each report step, or NaN where the well does not flow."""
    rate = run[f"WGPR:{well}"] - run[f"WGIR:{well}"]
    return np.where(rate != 0, rate, np.nan) / (run["FPR"] - run[f"WBHP:{well}"])


def productivity_misses(pair: Pair) -> Vector:
    each = [productivity(pair.coarse, well) / productivity(pair.fine, well) for well in pair.fine.wells()]
    misses = np.abs(np.concatenate(each) - 1)
    return misses[~np.isnan(misses)]


class Study:
    def __init__(self, forchup: Path, work: Path, shared: Path) -> None:
        self.forchup, self.work, self.shared = forchup, work, shared
        self.pairs: dict[str, Pair] = {}

    def own(self, name: str, text: str) -> Path:
        deck = self.work / "own" / name / f"{name}.DATA"
        deck.parent.mkdir(parents=True, exist_ok=True)
        deck.write_text(with_vectors(text), encoding="latin-1")
        return deck

    def case(self, name: str) -> Path:
        folder = Path(__file__).with_name("cases") if name in CASES else self.shared / "cases/writing"
        return self.own(name, (folder / f"{name}.DATA").read_text(encoding="latin-1"))

    def public(self, pattern: str) -> list[Path]:
        """The decks in a copy of their folder."""
        folder, data = pattern.split("/")[0], self.shared / "data"
        if not (self.work / folder).exists():
            shutil.copytree(data / folder, self.work / folder, copy_function=shutil.copyfile)
            for path in [self.work / folder, *(self.work / folder).rglob("*")]:
                path.chmod(0o700)
        texts = {path: path.read_text(encoding="latin-1") for path in sorted(data.glob(pattern))}
        decks = {self.work / path.relative_to(data): text for path, text in texts.items() if "RUNSPEC" in text}
        for deck, text in decks.items():
            deck.write_text(with_vectors(text), encoding="latin-1")
        return list(decks)

    def pair(self, deck: Path, blocks: str, *flags: str, reference: Path | None = None) -> Pair:
        label = re.sub(r"\W+", "_", " ".join([deck.stem, blocks, *flags]))
        folder, start = self.work / "coarse" / label, time.monotonic()
        facts = ask(self.forchup, "coarsen", deck, "--blocks", blocks, *flags, "--output", folder)
        seconds, fine = time.monotonic() - start, simulate(reference or deck)
        return Pair(fine, simulate(folder / "COARSE.DATA", fine.version), facts, seconds)

    def case_row(self, name: str) -> Row:
        blocks, vector = CASES[name]
        pair = self.pair(self.case(name), blocks)
        miss, written = pair.miss(vector), max(written_misses(pair.coarse.deck))
        cells = [pair.blocks(), vector, f"{pair.fine[vector][-1]:.6g}", signed(miss), f"{written:.0e}"]
        return cells, abs(miss) <= 0.01 and written <= 1e-5

    def beta_row(self, name: str) -> Row:
        factor, exponent = CORRELATIONS[name]
        reference = self.own(f"UNDER_{name.upper()}", fields.uniform(f"{METRIC_A * factor:.6g} {exponent} 0"))
        darcy = self.own(f"FOR_{name.upper()}", fields.uniform())
        pair = self.pair(darcy, "/3", "--beta", name, reference=reference)
        fine, coarse, without = (run["FPR"] - run["WBHP:P"] for run in (pair.fine, pair.coarse, simulate(darcy)))
        worst = max(coarse / fine - 1, key=abs)
        return [f"{fine[-1]:.1f} bar", f"{1 - without[-1] / fine[-1]:.0%}", signed(worst)], abs(worst) <= 0.03

    def gas_row(self, name: str) -> Row:
        is_own = name in fields.FIELDS
        deck, blocks = (self.own(name, fields.FIELDS[name]()), "/3") if is_own else (self.case(name), "6,12,2")
        pair = self.pairs[name] = self.pair(deck, blocks)
        median, most = np.quantile(productivity_misses(pair), [0.5, 0.9])
        local = np.quantile(productivity_misses(self.pair(deck, blocks, "--local")), [0.5, 0.9])
        cells = [pair.blocks(), f"{pair.facts['expected_error']:.1%}", f"{median:.1%}", f"{most:.1%}"]
        cells += [signed(pair.miss("FGPT")), f"{local[0]:.1%}, {local[1]:.1%}"]
        is_written = max(written_misses(pair.coarse.deck)) <= 1e-5
        runs = [simulator.output(run.deck, "SMSPEC") for run in (pair.fine, pair.coarse)]
        ours = ask(self.forchup, "verify", "--simulator", *runs, "--output", pair.coarse.deck.parent)["totals"]["FGPT"]
        is_read = [ours["fine"], ours["coarse"]] == [pair.fine["FGPT"][-1], pair.coarse["FGPT"][-1]]
        return cells, median <= 0.03 and most <= 0.1 and abs(pair.miss("FGPT")) <= 0.005 and is_written and is_read

    def public_row(self, deck: Path) -> Row:
        pair = self.pair(deck, "/3")
        written, fine, coarse = written_misses(pair.coarse.deck), pair.fine.in_place(), pair.coarse.in_place()
        in_place = max(map(relative, coarse, fine), key=abs)
        cells = [pair.blocks(), pair.fine.version, *(f"{miss:.0e}" for miss in written), signed(in_place)]
        is_whole = pair.coarse["TIME"][-1] == pair.fine["TIME"][-1]
        return [*cells, signed(pair.miss("FOPT")), signed(pair.miss("FPR"))], max(written) <= 1e-5 and abs(
            in_place
        ) <= 0.02 and is_whole

    def same_row(self, deck: Path) -> Row:
        pair = self.pair(deck, "/1")
        misses = [abs(pair.miss(vector)) for vector in TOTALS.values()]
        cells, is_kept = [f"{miss:.0e}" for miss in misses], max(misses) <= 1e-3
        if is_kept:
            return [*cells, ""], True
        # Rounding can make Flow cut a step in one run alone. With short steps that hardly matters.
        for run in (pair.fine, pair.coarse):
            simulate(run.deck, run.version, ("--solver-max-time-step-in-days=2",))
        return [*cells, f"{max(abs(pair.miss(vector)) for vector in TOTALS.values()):.0e}"], False

    def oil_row(self, deck: Path, blocks: str, limits: dict[str, float]) -> Row:
        pair = self.pairs[deck.stem] = self.pair(deck, blocks)
        misses = {name: pair.miss(vector) for name, vector in TOTALS.items()}
        cells = [
            pair.blocks(),
            *map(signed, misses.values()),
            f"{pair.fine['FWCT'][-1]:.3f}, {pair.coarse['FWCT'][-1]:.3f}",
        ]
        cells.append(f"{pair.fine.seconds:.0f}, {pair.seconds:.1f} + {pair.coarse.seconds:.1f}")
        return cells, all(abs(misses[name]) <= limit for name, limit in limits.items())

    def group(self, name: str) -> tuple[list[str], Iterator[tuple[str, Callable[[], Row]]]]:
        """The headings, and what makes each row."""
        decks = (deck for pattern in PUBLIC for deck in self.public(pattern))
        groups: dict[str, tuple[list[str], Iterator[tuple[str, Callable[[], Row]]]]] = {
            "cases": (
                ["Case", "Blocks", "Vector", "Fine", "Coarse", "Network"],
                ((case, partial(self.case_row, case)) for case in CASES),
            ),
            "beta": (
                ["Correlation", "Drawdown at the end", "Of it inertia", "Worst step"],
                ((beta, partial(self.beta_row, beta)) for beta in CORRELATIONS),
            ),
            "gas": (
                ["Field", "Blocks", "Verdict", "Median", "Nine in ten", "Gas produced", "With --local"],
                ((field, partial(self.gas_row, field)) for field in ["GAS_CHANNELS", *fields.FIELDS]),
            ),
            "public": (
                ["Deck", "Blocks", "Flow", "Pore volume", "Transmissibility", "Factor", "In place", "Oil", "Pressure"],
                ((deck.stem, partial(self.public_row, deck)) for deck in decks),
            ),
            "same": (
                ["Deck", *TOTALS, "The worst in steps of two days"],
                ((deck.stem, partial(self.same_row, deck)) for deck in decks),
            ),
            "oil": (
                ["Deck", "Blocks", *TOTALS, "Water cut, fine and coarse", "Seconds: fine, coarsen + coarse"],
                (
                    (Path(path).stem, partial(self.oil_row, self.public(path)[0], blocks, limits))
                    for path, blocks, limits in OIL
                ),
            ),
        }
        return groups[name]


def attempt(make: Callable[[], Row]) -> Row:
    try:
        return make()
    except (OSError, RuntimeError, SystemExit, ValueError, IndexError) as error:
        return [str(error)], False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("forchup", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the folder of cases/ and data/")
    parser.add_argument("--figures", type=Path, help="where to draw the pictures")
    parser.add_argument("--only", nargs="+", default=["gas", "beta", "oil", "cases", "public", "same"])
    parser.add_argument("--match", default="", help="a pattern that the names of the rows must hold")
    arguments = parser.parse_args()
    study, missed = Study(arguments.forchup.resolve(), arguments.work.resolve(), arguments.shared), []
    for group in arguments.only:
        headings, rows = study.group(group)
        chosen = {name: make for name, make in rows if re.search(arguments.match, name)}
        print(f"\n| {' | '.join(headings)} |\n" + "|---" * len(headings) + "|")
        # The rows that give times run alone.
        with ThreadPoolExecutor(1 if group == "oil" else 2) as pool:
            for name, (cells, is_kept) in zip(chosen, pool.map(attempt, chosen.values()), strict=True):
                print(f"| {name} | {' | '.join(cells)} |{'' if is_kept else ' MISSED'}", flush=True)
                missed += [] if is_kept else [f"{group}: {name}"]
    if arguments.figures:
        figures.draw({name: (pair.fine, pair.coarse) for name, pair in study.pairs.items()}, arguments.figures)
    print("\nMissed:", ", ".join(missed) or "nothing")
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
