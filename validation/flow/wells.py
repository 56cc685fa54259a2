"""Compares forchup's wells with OPM Flow's, completion for completion, at each report step that changes any.

    wells.py FORCHUP [--data FOLDER] [--seeds N]

It needs the packages opm and opm-simulators. Seeded schedules are also run, for their last rates, and every deck
is calibrated to its wells. The exit status is 1 if a limit is missed.
"""

import argparse
import sys
import tempfile
from pathlib import Path
from random import Random
from typing import Any

import simulator
from compare import LIMIT, MODELS, RATE_LIMIT, ask
from decks import array, corner_points, records
from opm.io.ecl import ESmry
from opm.io.ecl_state import EclipseState
from opm.io.parser import ParseContext, Parser, action
from opm.io.schedule import Schedule

# For each well and cell: whether it is open, its number, its factor and Kh, and the well's datum depth.
Completions = dict[tuple[str, tuple[int, ...]], tuple[bool, int, float, float, float]]
HEADINGS = [
    "Deck",
    "Wells",
    "Completions",
    "Steps compared",
    "Unmatched",
    "Factor",
    "Kh",
    "Datum",
    "Rate",
    "Calibrated",
]
# The volume factor of the seeded decks' gas, in the deck's units.
GAS = 0.005


def flows_steps(deck: Path) -> list[tuple[float, Completions, set[str]]]:
    """The time, the completions and the open wells of each step that differs from the one before."""
    lenient = ParseContext([("*", action.ignore)])
    parsed = Parser().parse(str(deck), lenient)
    schedule = Schedule(parsed, EclipseState(parsed))
    steps: list[tuple[float, Completions, set[str]]] = []
    for step, date in enumerate(schedule.reportsteps):
        wells = schedule.get_wells(step)
        found = {
            (well.name, tuple(own.pos)): (own.state == "OPEN", own.complnum, own.cf, own.kh, well.pos()[2])
            for well in wells
            for own in well.connections()
        }
        opened = {well.name for well in wells if well.status() == "OPEN"}
        if not steps or (found, opened) != steps[-1][1:]:
            steps.append(((date - schedule.reportsteps[0]).total_seconds(), found, opened))
    return steps


def our_step(forchup: Path, deck: Path, time: float) -> tuple[Completions, set[str]]:
    # Flow cuts its times to whole seconds.
    facts = ask(forchup, "info", deck, "--date", f"{time + 0.999}s")
    names = ["open", "number", "connection_factor", "permeability_thickness"]
    found: dict[Any, Any] = {
        (well["name"], tuple(own["cell"])): (*(own[name] for name in names), well["datum_depth"])
        for well in facts["wells"]
        for own in well["completions"]
        if own["since"] <= facts["time"]
    }
    return found, {well["name"] for well in facts["wells"] if well["flows"]}


def rate_error(forchup: Path, deck: Path, time: float, faults: list[str]) -> str:
    """The difference in the total rate at the end of a run, unless a producer has come to inject in Flow."""
    if simulator.run(deck, steps=True) is None:
        faults.append("Flow does not run it")
        return ""
    summary = ESmry(str(simulator.output(deck, "SMSPEC")))
    if not all(summary[f"WGPR:{well}"][-1] > 0 for well in ["P1", "P2"]):
        return "reversed"
    volume = simulator.BARREL if "FIELD" in deck.read_text() else 1.0
    flows = float(summary["FGPR"][-1]) * GAS * volume / 86400
    flags = ["-b", "1,1,1", "--flow", "wells", "--factors", "1", "--date", f"{time + 1}s"]
    ours = ask(forchup, "verify", deck, *flags, "-o", deck.parent / "verify")["runs"][0]["rate"]
    if not abs(ours / flows - 1) <= RATE_LIMIT:
        faults.append(f"the rate is {ours:.7g}, and {flows:.7g} in Flow")
    return f"{abs(ours / flows - 1):.0e}"


def calibration_error(forchup: Path, deck: Path) -> float:
    """The worst well's error at the deck's own rates, on blocks of three cells along each axis."""
    blocks = ",".join(str(-(-count // 3)) for count in ask(forchup, "info", deck)["cells"])
    with tempfile.TemporaryDirectory() as folder:
        flags = ["-b", blocks, "--calibrate", "wells", "--factors", "1", "-o", folder]
        return float(ask(forchup, "verify", deck, *flags)["worst_calibrated_error"])


def compare(forchup: Path, name: str, deck: Path, *, with_rate: bool) -> bool:
    """Prints a row of the table, and tells whether the deck keeps all limits."""
    steps, worst, faults = flows_steps(deck), [0.0, 0.0, 0.0], []
    for time, flows, opened in steps:
        ours, flowing = our_step(forchup, deck, time)
        faults += [f"at {time:g} s {well} flows, and is not open in Flow" for well in flowing - opened]
        for key in sorted(ours.keys() | flows.keys()):
            our, flow = ours.get(key), flows.get(key)
            if our is None or flow is None or our[:2] != flow[:2]:
                faults.append(f"at {time:g} s {key} is {our}, and {flow} in Flow")
                continue
            pairs = zip(our[2:], flow[2:], strict=True)
            differences = [0.0 if a == b else abs(a - b) / max(abs(a), abs(b)) for a, b in pairs]
            worst = [max(pair) for pair in zip(worst, differences, strict=True)]
    last = steps[-1][1]
    counts = [len({well for well, _ in last}), len(last), len(steps), len(faults)]
    rate = rate_error(forchup, deck, steps[-1][0] + 86400 * 40, faults) if with_rate else ""
    calibrated = f"{calibration_error(forchup, deck):.0e}" if last else ""
    print("|", " | ".join([name, *map(str, counts), *(f"{x:.0e}" for x in worst), rate, calibrated]), "|")
    for fault in faults[:8]:
        print(f"    {fault}")
    return not faults and max(worst) <= LIMIT


def changes(random: Random, cells: tuple[int, int, int]) -> str:
    """Keywords that change the producers. Their first completions stay open."""

    def name() -> str:
        return random.choice(["P1", "P2", "'P*'", "'P?'", "'*LIST'"])

    def index(count: int) -> str:
        return random.choice(["1*", "0", str(random.randint(1, count))])

    def perforation() -> str:
        factor, kh = random.choice(["1*", "-1", "2.5"]), random.choice(["1*", "0", "-1", "150"])
        d_factor, axis = random.choice(["1*", "1*", "2e-5", "-3e-5"]), random.choice("XYZZ")
        layer, status = random.randint(2, cells[2]), random.choice(["OPEN", "OPEN", "SHUT"])
        items = f"{factor} 0.2 {kh} {random.uniform(0, 3):.2f} {d_factor} {axis} {random.choice(['1*', '6'])}"
        return f"{name()} {index(cells[0])} {index(cells[1])} {layer} {cells[2]} {status} 1* {items}"

    choices = [
        ("COMPDAT", perforation()),
        ("COMPDAT", perforation()),
        ("WPIMULT", f"{name()} {random.uniform(0.3, 3):.2f}"),
        ("WPIMULT", f"{name()} {random.uniform(0.3, 3):.2f} 2* {index(cells[2])} {index(3)} {index(5)}"),
        ("WELOPEN", f"{name()} {random.choice(['OPEN', 'SHUT'])} 2* {random.randint(2, cells[2])} {index(3)}"),
        ("COMPLUMP", f"{name()} 2* {index(cells[2])} {index(cells[2])} {random.randint(1, 4)}"),
        ("CSKIN", f"{name()} 2* {index(cells[2])} 1* {random.uniform(2, 6):.2f}"),
        ("WLIST", f"'*LIST' {random.choice(['NEW', 'ADD', 'MOV'])} {random.choice(['P1', 'P2'])}"),
        ("WDFAC", f"{name()} {random.uniform(1, 9):.1f}e-5"),
        ("WDFACCOR", f"{name()} {random.uniform(1, 9):.1f}e-6 -1.1 {random.choice([0, -0.5])}"),
        ("WELTARG", f"{name()} {random.choice(['BHP 185', 'GRAT 2e4', 'GRAT 1e7', 'RESV 300'])}"),
        ("WTMULT", f"{name()} BHP 0.98"),
    ]
    return "".join(records(keyword, [record]) for keyword, record in random.choices(choices, k=5))


def seeded(seed: int) -> str:
    """Gas that hardly compresses, in skewed cells. Every fifth deck is in field units."""
    random = Random(seed)
    nx, ny, nz = cells = random.randint(4, 6), random.randint(3, 5), random.randint(3, 5)
    count, is_field = nx * ny * nz, seed % 5 == 4
    rock = "".join(array(f"PERM{axis}", (10 ** random.uniform(1, 3) for _ in range(count))) for axis in "XYZ")
    rock += "".join(array(name, (random.uniform(0.2, 0.4) for _ in range(count))) for name in ["PORO", "NTG"])
    heads = ["I G 1 1 1* GAS", f"P1 G {nx} {ny} 1* GAS", f"P2 G {nx} 1 {random.choice(['1*', '1003'])} GAS"]
    return (
        f"RUNSPEC\nDIMENS\n{nx} {ny} {nz} /\nGAS\nWATER\n{'FIELD' if is_field else 'METRIC'}\nUNIFOUT\nTABDIMS\n/\n"
        f"FAULTDIM\n99 /\nWELLDIMS\n3 99 1 3 6* 3 3 /\nSTART\n1 JAN 2020 /\nGRID\nINIT\n{corner_points(random, cells, 0.2)}{rock}"
        f"PROPS\nPVTW\n200 1 1e-9 1 0 /\nPVDG\n1 {GAS * 1.00001} 0.02\n800 {GAS * 0.99997} 0.02 /\n"
        "SGFN\n0 0 0\n1 1 0 /\nSWFN\n0 0 0\n1 1 0 /\nDENSITY\n800 1000 0.8 /\nROCK\n200 1e-9 /\n"
        f"SOLUTION\nPRESSURE\n{count}*200 /\nSWAT\n{count}*0 /\nSUMMARY\nFGPR\nWGPR\n/\nSCHEDULE\n"
        + records("WELSPECS", heads)
        + records("COMPORD", [f"P1 {random.choice(['TRACK', 'INPUT', 'DEPTH'])}"])
        + records("COMPDAT", [f"'*' 2* {layer} {layer} OPEN 2* 0.2" for layer in random.sample([1, nz], 2)])
        + records("WLIST", ["'*LIST' NEW P2"])
        # Flow takes WELTARG's rate as metric unless WCONPROD has given that rate.
        + "WCONINJE\nI GAS OPEN BHP 2* 210 /\n/\nWCONPROD\n'P*' OPEN BHP 2* 1e8 1* 1e8 190 /\n/\n"
        + "".join(f"{changes(random, cells)}TSTEP\n10 /\n" for _ in range(4))
        + "TSTEP\n100 /\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("forchup", type=Path)
    parser.add_argument("--data", type=Path, help="the folder of the public models")
    parser.add_argument("--seeds", type=int, default=40, help="how many seeded schedules")
    arguments = parser.parse_args()
    # With these checks Flow stops for good a well that could not flow at some earlier time.
    simulator.FLAGS += ["--enable-well-operability-check=false", "--local-well-solve-control-switching=false"]
    print("|", " | ".join(HEADINGS), "|\n" + "|---" * len(HEADINGS) + "|")
    decks = [deck for pattern in MODELS for deck in sorted(arguments.data.glob(pattern))] if arguments.data else []
    outcomes = [compare(arguments.forchup, deck.stem, deck, with_rate=False) for deck in decks]
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(arguments.seeds):
            deck = Path(folder) / "SEEDED.DATA"
            deck.write_text(seeded(seed))
            outcomes.append(compare(arguments.forchup, f"Seed {seed}", deck, with_rate=True))
    print(f"\n{sum(outcomes)} of {len(outcomes)} decks keep the limits")
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
