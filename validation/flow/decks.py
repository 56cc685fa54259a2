"""Seeded decks with leaning pillars, scissor faults, pinch-outs, multipliers and edits."""

import itertools
from collections.abc import Iterable
from random import Random

Cells = tuple[int, int, int]


def array(name: str, values: Iterable[float]) -> str:
    return f"{name}\n" + "\n".join(f"{value:.10g}" for value in values) + " /\n"


def records(name: str, lines: Iterable[str]) -> str:
    return f"{name}\n" + "".join(f"{line} /\n" for line in lines) + "/\n"


def water_deck(cells: Cells, grid: str, wells: tuple[str, str], units: str = "METRIC") -> str:
    """Water of 1 cP that hardly compresses, between an injector and a producer on pressures."""
    nx, ny, nz = cells
    count = nx * ny * nz
    return (
        f"RUNSPEC\nDIMENS\n{nx} {ny} {nz} /\nGAS\nWATER\n{units}\nUNIFOUT\nGRIDOPTS\nYES 9 /\n"
        f"FAULTDIM\n2000 /\nAQUDIMS\n9 99 /\nWELLDIMS\n2 {nz} 1 2 /\nSTART\n1 JAN 2020 /\n"
        f"GRID\nINIT\n{grid}PROPS\nPVTW\n200 1 1e-9 1 0 /\nPVDG\n10 0.0054 0.02\n800 0.0053 0.02 /\n"
        "SGFN\n0 0 0\n1 1 0 /\nSWFN\n0 0 0\n1 1 0 /\nDENSITY\n800 1000 0.8 /\nROCK\n200 1e-9 /\n"
        f"SOLUTION\nPRESSURE\n{count}*200 /\nSWAT\n{count}*1 /\nSUMMARY\nWWPR\n/\nSCHEDULE\n"
        + records("WELSPECS", [f"I G {wells[0]} 1* WATER", f"P G {wells[1]} 1* WATER"])
        + records("COMPDAT", [f"{name} 2* {k} {k} OPEN 2* 0.2" for name in "IP" for k in (1, nz)])
        + "WCONINJE\nI WATER OPEN BHP 2* 210 /\n/\nWCONPROD\nP OPEN BHP 5* 190 /\n/\nTSTEP\n1 10 100 1000 /\n"
    )


def corner_points(random: Random, cells: Cells, thinnest: float) -> str:
    """Warped layers that thin out in places, cut by a scissor fault across each of x and y."""
    nx, ny, nz = cells
    pillars = list(itertools.product(range(ny + 1), range(nx + 1)))
    lean, coord = [random.uniform(-0.5, 0.5) for _ in "xy"], []
    for j, i in pillars:
        top = [50 * index + random.uniform(-8, 8) for index in (i, j)]
        base = [x + 100 * slope + random.uniform(-6, 6) for x, slope in zip(top, lean, strict=True)]
        coord += [*top, 970, *base, 1070]
    depths = [{(j, i): 1000 + 1.5 * i + random.uniform(-1, 1) for j, i in pillars}]
    for k in range(nz):
        edge, kind = random.uniform(1, nx), random.choice(["even", "wedge", "thin"]) if 0 < k < nz - 1 else "even"
        least = {"even": 1.0, "wedge": thinnest, "thin": 0.02}[kind]
        depths.append(
            {(j, i): z + random.uniform(2, 5) * (least if i < edge else 1) for (j, i), z in depths[-1].items()}
        )
    cuts = random.randrange(1, nx), random.randrange(1, ny)
    throws = [(random.uniform(2, 7), random.uniform(-7, -2)) for _ in "xy"]
    zcorn = []
    for k, dk, j, dj, i, di in itertools.product(range(nz), (0, 1), range(ny), (0, 1), range(nx), (0, 1)):
        shares = (j + dj) / ny, (i + di) / nx
        sides = i >= cuts[0], j >= cuts[1]
        throw = sum((a + (b - a) * t) * side for (a, b), t, side in zip(throws, shares, sides, strict=True))
        zcorn.append(round(depths[k + dk][j + dj, i + di], 3) + round(throw, 3))
    faults = [f"A {cuts[0]} {cuts[0]} 1 {ny} 1 {nz} X", f"B 1 {nx} {cuts[1] + 1} {cuts[1] + 1} 1 {nz - 1} Y-"]
    return array("COORD", coord) + array("ZCORN", zcorn) + records("FAULTS", faults)


def blocks(random: Random, cells: Cells) -> str:
    """Block-centred cells of uneven sizes, on steps."""
    nx, ny, nz = cells
    sizes = {"DX": (45, 55), "DY": (45, 55), "DZ": (2, 5)}
    text = "".join(array(name, (random.uniform(*ends) for _ in range(nx * ny * nz))) for name, ends in sizes.items())
    text += array("TOPS", (random.uniform(1000, 1005) for _ in range(nx * ny)))
    return text + records("FAULTS", [f"A 2 2 1 {ny} 1 {nz} X", f"B 1 {nx} 2 2 1 {nz} Y-"])


def rock(random: Random, cells: Cells, volume: float, option: str) -> str:
    """Properties, multipliers and the rules for pinch-outs. `volume` is a cubed length as a pore volume."""
    nx, ny, nz = cells
    every = range(nx * ny * nz)
    text = "".join(array(f"PERM{axis}", (10 ** random.uniform(0.5, 3) for _ in every)) for axis in "XYZ")
    text += array("PORO", (random.uniform(0.1, 0.3) for _ in every))
    text += array("NTG", (random.uniform(0.3, 1) for _ in every))
    text += array("ACTNUM", (random.random() > 0.06 or c % (nx * ny) in (0, nx * ny - 1) for c in every))
    for name in random.sample(["MULTX", "MULTY", "MULTZ", "MULTX-", "MULTY-", "MULTZ-"], 4):
        text += array(name, (random.choice([1, 1, 0.1, 2, random.random()]) for _ in every))
    text += records("MULTFLT", [f"{name} {random.uniform(0.05, 1):.3f}" for name in "AB"])
    text += array("MULTNUM", (random.randint(1, 3) for _ in every))
    text += array("FLUXNUM", (random.randint(4, 6) for _ in every))
    rules = [
        f"{pair} {random.uniform(0.1, 2):.3f} {random.choice(['X', 'Z', 'XY', 'XYZ'])} "
        f"{random.choice(['ALL', 'NNC', 'NONNC'])} {region}"
        for pair, region in random.sample([("1 2", "M"), ("3 3", "M"), ("-1 2", "M"), ("4 1*", "F"), ("6 5", "F")], 3)
    ]
    text += records("MULTREGT", rules)
    # Without any MINPV, rounding decides in Flow whether a cell of no thickness has a pore volume, and blocks.
    text += f"MINPV\n{random.choice([0.001, 40, 300]) * volume:g} /\n"
    if random.random() < 0.85:
        choices = ["0.01 0.5", "GAP NOGAP", "1* 1* 0.06", option, "TOP ALL"]
        text += "PINCH\n" + " ".join(random.choice(item.split()) for item in choices) + " /\n"
    return text


def edits(random: Random, cells: Cells, option: str) -> str:
    """The end of GRID, and EDIT."""
    nx, ny, nz = cells

    def box() -> str:
        return " ".join("{} {}".format(*sorted(random.randint(1, n) for _ in "ab")) for n in cells)

    def pair(layers: tuple[int, int], step: int) -> str:
        i, j = random.randint(1, nx - step), random.randint(1, ny)
        return f"{i} {j} {layers[0]} {i + step} {j} {layers[1]}"

    joined = sorted({pair((1, nz), 2) for _ in range(3)})
    text = array("OPERNUM", (random.randint(1, 2) for _ in range(nx * ny * nz)))
    text += records("OPERATE", [f"PERMY {box()} MULTA PERMX 0.5 20", f"PORO {box()} MULTP PORO 0.9 1.1"])
    text += records("OPERATER", ["PERMX 2 POLY PORO 100 2"])
    text += records("MULTIREG", ["PERMY 1.5 2 M", "NTG 0.9 5 F"]) + records("ADDREG", ["PORO 0.01 1"])
    text += records("MAXVALUE", [f"PERMZ 300 {box()}"]) + records("MINVALUE", [f"PERMX 20 {box()}"])
    text += records("MULTREGP", ["1 1.5 M", "4 0.7 F"]) + records("EQUALS", [f"MULTPV 1.3 {box()}"])
    # Flow writes an NNC that has an EDITNNC without its MULTREGT, though it runs with both. So this one has none.
    edited = "1 1 1 3 1 1"
    text += records("EQUALS", [f"{name} 9 1 3 1 1 1 1" for name in ["MULTNUM", "FLUXNUM"]])
    text += records("NNC", [f"{ends} {random.uniform(1, 20):.3f}" for ends in [edited, *joined]])
    # With ALL, Flow joins an aquifer's cell across a pinch-out by the rock that it replaced.
    if option != "ALL" and random.random() < 0.7:
        aquifer = [f"1 {i} {ny} {nz} 1e4 500 0.2 {100 * i} 1050" for i in (1, 3)]
        faces = f"1 {nx} {nx} 1 {ny} 1 {nz - 1} I+ 0.7 {random.randint(0, 1)}"
        text += records("AQUNUM", aquifer) + records("AQUCON", [faces])
    text += "EDIT\n" + records("MULTIPLY", [f"{name} 0.6 {box()}" for name in ["TRANX", "TRANZ", "PORV", "MULTY"]])
    text += records("EQUALS", [f"TRANY 3 {box()}"]) + records("MAXVALUE", [f"TRANZ 200 {box()}"])
    text += records("ADD", [f"TRANX 2 {box()}"]) + records("MULTFLT", ["A 0.5"])
    across = sorted({pair((k, k + 1), 1) for k in range(1, nz) for _ in range(9)})
    random.shuffle(across)
    text += records("EDITNNC", [f"{ends} 0.3" for ends in [edited, *across[::2]]])
    return text + records("EDITNNCR", [f"{ends} 4" for ends in across[1::2]])


def seeded(seed: int) -> str:
    """Every other deck has edits, every fifth is in field units, and every seventh is block-centred."""
    random = Random(seed)
    cells = random.randint(4, 7), random.randint(3, 5), random.randint(4, 7)
    units, volume = ("METRIC", 1.0) if seed % 5 else ("FIELD", 0.178)
    # With ALL, Flow divides 0 by 0 in a cell of no thickness, and seals or not as rounding has it.
    option, thinnest = random.choice([("TOPBOT", 0.0), ("TOPBOT", 0.0), ("ALL", 0.001)])
    grid = blocks(random, cells) if seed % 7 == 6 else corner_points(random, cells, thinnest)
    grid += rock(random, cells, volume, option)
    grid += edits(random, cells, option) if seed % 2 else ""
    return water_deck(cells, grid, ("1 1", f"{cells[0]} {cells[1]}"), units)
