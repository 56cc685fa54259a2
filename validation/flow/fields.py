"""Seeded gas fields of our own making.

fields.py NAME > NAME.DATA
"""

import sys
import textwrap
from collections.abc import Callable, Iterable
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

Cells = tuple[int, int, int]
Array = NDArray[np.float64]

# A dry gas of gravity 0.65 at 370 K: pressure in bar, B, and viscosity in cP.
GAS = [
    (10, 0.1289, 0.0134),
    (30, 0.04216, 0.0138),
    (60, 0.02055, 0.0146),
    (100, 0.01201, 0.0160),
    (150, 0.00788, 0.0181),
    (200, 0.00595, 0.0205),
    (250, 0.00489, 0.0230),
    (300, 0.00425, 0.0254),
    (400, 0.00353, 0.0298),
]
PSI, MSCF = 14.503774, 178.10761


def array(keyword: str, values: Iterable[float], digits: int = 3) -> str:
    runs = [(text, len(list(run))) for text, run in groupby(f"{value:.{digits}g}" for value in values)]
    items = " ".join(text if count == 1 else f"{count}*{text}" for text, count in runs)
    return f"{keyword}\n{textwrap.fill(items + ' /', 110, break_on_hyphens=False)}\n"


def records(keyword: str, *lines: str) -> str:
    return "".join([f"{keyword}\n", *(f" {line} /\n" for line in lines), "/\n"])


def noise(seed: int, cells: Cells, lengths: tuple[float, float, float], turn: float = 0.0) -> Array:
    """A Gaussian field of unit variance, indexed by k, j and i, with correlation lengths in cells."""
    white = np.random.default_rng(seed).standard_normal([2 * count for count in reversed(cells)])
    z, y, x = np.meshgrid(*(np.fft.fftfreq(count) for count in white.shape), indexing="ij")
    along, across = x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)
    width = (lengths[0] * along) ** 2 + (lengths[1] * across) ** 2 + (lengths[2] * z) ** 2
    field = np.fft.ifftn(np.fft.fftn(white) / (1 + 10 * width)).real[: cells[2], : cells[1], : cells[0]]
    return np.asarray((field - field.mean()) / field.std())


def rock(permeability: Array, vertical: float) -> str:
    edits = records("COPY", "PERMX PERMY", "PERMX PERMZ") + records("MULTIPLY", f"PERMZ {vertical}")
    porosity = np.clip(0.11 + 0.045 * np.log10(permeability), 0.03, 0.3).round(2)
    return array("PERMX", permeability.flat, 2) + array("PORO", porosity.flat) + edits


def boxes(cells: Cells, size: tuple[float, float, float], top: float) -> str:
    count, layer = cells[0] * cells[1] * cells[2], cells[0] * cells[1]
    return "".join(f"D{axis}\n {count}*{width} /\n" for axis, width in zip("XYZ", size, strict=True)) + (
        f"TOPS\n {layer}*{top} /\n"
    )


def anticline(cells: Cells, size: tuple[float, float, float], throws: dict[int, float]) -> str:
    """Corner points of a fold along x. Each fault lies after so many cells along x, and throws the rest down."""
    nx, ny, nz = cells
    pillars = [(i * size[0], j * size[1]) for j in range(ny + 1) for i in range(nx + 1)]
    depths = (
        2400
        + round(40 * (2 * ((j + 1) // 2) / ny - 1) ** 2, 1)
        + size[2] * ((k + 1) // 2)
        + sum(throw for after, throw in throws.items() if i // 2 >= after)
        for k in range(2 * nz)
        for j in range(2 * ny)
        for i in range(2 * nx)
    )
    coord = (value for x, y in pillars for value in (x, y, 2000, x, y, 3000))
    return array("COORD", coord, 6) + array("ZCORN", depths, 6)


def deck(title: str, cells: Cells, grid: str, schedule: str, *, regions: str = "", field: bool = False) -> str:
    pressure, volume = (PSI, MSCF) if field else (1, 1)
    table = "\n".join(f" {p * pressure:.6g} {b * volume:.5g} {viscosity}" for p, b, viscosity in GAS)
    density, equilibrium = ("50 63.7 0.0497", "7900 3626 9000") if field else ("800 1020 0.796", "2420 250 2700")
    return f"""\
-- Made by validation/flow/fields.py.
RUNSPEC
TITLE
 {title}
DIMENS
 {" ".join(map(str, cells))} /
GAS
WATER
{"FIELD" if field else "METRIC"}
START
 1 JAN 2030 /
WELLDIMS
 8 20 1 8 /
TABDIMS
/
EQLDIMS
/
REGDIMS
 2 /
FAULTDIM
 4 /
UNIFOUT

GRID
{grid}
PROPS
-- A dry gas of gravity 0.65 at 370 K.
PVDG
{table} /
PVTW
 {250 * pressure:.6g} 1.02 {4e-5 / pressure:.3g} 0.35 0 /
DENSITY
 {density} /
ROCK
 {250 * pressure:.6g} {5e-5 / pressure:.3g} /
SWFN
 0.2 0 0
 0.25 0 0
 1 1 0 /
SGFN
 0 0 0
 0.75 1 0
 0.8 1 0 /

REGIONS
{regions}
SOLUTION
EQUIL
 {equilibrium} 0 /

SUMMARY
FPR
FGPR
FGPT
WBHP
/
WGPR
/

SCHEDULE
{schedule}END
"""


def well(name: str, i: int, j: int, layers: str, d_factor: str = "1*", diameter: float = 0.2) -> str:
    head = records("WELSPECS", f"{name} GAS {i} {j} 1* GAS")
    return head + records("COMPDAT", f"{name} 2* {layers} OPEN 2* {diameter} 1* 0 {d_factor}")


def produce(rates: dict[str, float], steps: str, limit: float = 50) -> str:
    lines = (f"{name} OPEN GRAT 2* {rate:g} 2* {limit}" for name, rate in rates.items())
    return records("WCONPROD", *lines) + f"TSTEP\n {steps} /\n"


def sample() -> str:
    """Sand bodies on a faulted fold. One well comes later."""
    cells = (36, 24, 6)
    grid = anticline(cells, (50, 50, 4), {20: 10}) + rock(25 * np.exp(1.5 * noise(1, cells, (8, 3, 1), 0.5)), 0.1)
    grid += records("FAULTS", "MAIN 20 20 1 24 1 6 X") + records("MULTFLT", "MAIN 0.1")
    schedule = well("W1", 6, 9, "1 6") + well("W2", 15, 17, "1 6") + well("E1", 27, 8, "1 4")
    schedule += "-- D-factors from a well test, in day/sm3.\n" + records("WDFAC", "W1 6e-6", "W2 8e-6", "E1 1e-5")
    schedule += produce({"W1": 9e5, "W2": 7e5, "E1": 6e5}, "1 4 10 15 5*30")
    schedule += well("E2", 32, 19, "1 6") + records("WDFAC", "E2 7e-6")
    schedule += produce({"W1": 6e5, "E2": 9e5}, "1 4 10 15 11*30")
    regions = records("EQUALS", "FIPNUM 1", "FIPNUM 2 21 36")
    return deck("A faulted gas field", cells, grid, schedule, regions=regions)


def tight() -> str:
    """Tight layered rock, a barrier that ends halfway, stimulated wells, and a build-up."""
    cells = (45, 45, 9)
    layers = np.array([1.5, 0.2, -2.5, 1.0, 0.0, -1.0, 2.0, -2.0, 0.5])[:, None, None]
    grid = boxes(cells, (30, 30, 3), 2400) + rock(np.exp(layers + 1.2 * noise(2, cells, (5, 5, 0.5))), 0.01)
    grid += records("FAULTS", "HALF 1 28 22 22 1 9 Y") + records("MULTFLT", "HALF 0")
    places = {"A": (8, 9), "B": (33, 12), "C": (12, 35), "D": (37, 36), "E": (22, 27)}
    schedule = "".join(well(name, i, j, "1 9", "2e-5", 0.6) for name, (i, j) in places.items())
    schedule += produce(dict.fromkeys(places, 1.5e5), "2 8 20 4*30")
    schedule += records("WELOPEN", "B SHUT", "C SHUT") + "TSTEP\n 10 20 /\n"
    schedule += produce({"A": 5e4, "B": 3e5, "C": 2.5e5}, "2 8 20 6*30")
    return deck("Tight layers", cells, grid, schedule)


def faulted() -> str:
    """Three fault blocks, D-factors by correlation, and completions that open and shut."""
    cells = (48, 30, 9)
    grid = anticline(cells, (40, 40, 3), {14: 8, 31: -13})
    grid += rock(40 * np.exp(1.6 * noise(3, cells, (4, 9, 1.5), -0.4)), 0.05)
    places = {"A": (6, 14), "B": (20, 7), "C": (25, 23), "D": (41, 16)}
    schedule = "".join(well(name, i, j, "1 5") for name, (i, j) in places.items())
    schedule += records("WDFACCOR", "'*' 1.2e-7 -1.1045 0")
    schedule += produce({"A": 8e5, "B": 1.2e6, "C": 6e5, "D": 1e6}, "1 4 10 15 3*30")
    schedule += records("COMPDAT", "A 2* 6 9 OPEN 2* 0.2", "D 2* 7 8 OPEN 2* 0.2")
    schedule += produce({"A": 1.4e6, "B": 5e5}, "5 10 15 2*30")
    schedule += records("WELOPEN", "C SHUT 0 0 1", "C SHUT 0 0 2") + records("WPIMULT", "B 0.5")
    return deck("Three fault blocks", cells, grid, schedule + produce({"C": 9e5}, "5 10 15 4*30"))


def horizontal() -> str:
    """Horizontal wells held at pressures, among shales, in field units."""
    cells = (42, 36, 12)
    grid = boxes(cells, (120, 120, 8), 7850) + rock(8 * np.exp(1.3 * noise(4, cells, (6, 6, 1))), 0.1)
    is_sand = noise(5, cells, (10, 10, 0.5)) < 0.9
    paths = {"H1": [(i, 8, 3) for i in range(5, 17)], "H2": [(32, j, 8) for j in range(14, 29)]}
    paths["H3"] = [(8 + step, 27, 4 + step // 3) for step in range(12)]
    schedule = ""
    for name, path in paths.items():
        for i, j, k in path:
            is_sand[k - 1, j - 1, i - 1] = True
        axis = "Y" if name == "H2" else "X"
        schedule += records("WELSPECS", f"{name} GAS {path[0][0]} {path[0][1]} 1* GAS")
        schedule += records("COMPDAT", *(f"{name} {i} {j} {k} {k} OPEN 2* 0.5 1* 1 -8e-4 {axis}" for i, j, k in path))
    for pressures, steps in [((3200, 3000, 3300), "1 4 10 15 30"), ((2200, 2600, 1800), "1 4 10 15 3*30")]:
        lines = (f"{name} OPEN BHP 5* {pressure}" for name, pressure in zip(paths, pressures, strict=True))
        schedule += records("WCONPROD", *lines) + f"TSTEP\n {steps} /\n"
    grid += array("ACTNUM", is_sand.astype(float).flat)
    return deck("Horizontal wells among shales", cells, grid, schedule, field=True)


def storage() -> str:
    """Winding channels, filled and emptied twice at high rates."""
    cells = (54, 36, 6)
    is_channel = np.abs(noise(6, cells, (22, 9, 1), 0.2)) < 0.4
    permeability = np.where(is_channel, 400, 6) * np.exp(0.6 * noise(7, cells, (3, 3, 1)))
    grid = anticline(cells, (35, 35, 5), {37: 7}) + rock(permeability, 0.2)
    places = {"S1": (9, 10), "S2": (17, 26), "S3": (27, 15), "S4": (33, 29), "S5": (44, 9), "S6": (48, 24)}
    schedule = "".join(well(name, i, j, "1 6") for name, (i, j) in places.items())
    schedule += records("WDFAC", "'*' 3e-6")
    for scale in (1.0, 1.5):
        schedule += produce({name: scale * (1 + 0.2 * n) * 1e6 for n, name in enumerate(places)}, "1 4 10 15 30")
        lines = (f"{name} GAS OPEN RATE {(2 - 0.2 * n) * 1e6:g} 1* 330" for n, name in enumerate(places))
        schedule += records("WCONINJE", *lines) + "TSTEP\n 1 4 10 15 30 /\n"
    return deck("Storage in channels", cells, grid, schedule)


def uniform(correlation: str = "") -> str:
    """One well in uniform rock, with the items of a WDFACCOR or without inertia."""
    cells = (27, 27, 3)
    grid = boxes(cells, (80, 80, 2), 2400) + rock(np.full(27 * 27 * 3, 300.0), 0.1)
    schedule = well("P", 13, 15, "1 3") + (records("WDFACCOR", f"P {correlation}") if correlation else "")
    return deck("Uniform rock", cells, grid, schedule + produce({"P": 2e6}, "5 10 15 5*30"))


FIELDS: dict[str, Callable[[], str]] = {
    "GAS_FIELD": sample,
    "TIGHT": tight,
    "FAULTED": faulted,
    "HORIZONTAL": horizontal,
    "STORAGE": storage,
}

if __name__ == "__main__":
    print(FIELDS[sys.argv[1]](), end="")
