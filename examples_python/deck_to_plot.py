"""From a deck to a plot of each well's drawdown, on the cells and on the blocks.

deck_to_plot.py FIELD.DATA [PICTURE]
"""

import sys

import numpy as np
from matplotlib.figure import Figure

import forchup

deck = forchup.Deck(sys.argv[1])
flow, fluid = deck.wells().flow(), deck.fluid()
model = deck.grid.calibrate_to_wells(deck.cuts("/3"), flow)
days = np.geomspace(0.3, 100, 16)

figure = Figure(figsize=(10, 3.6), layout="constrained")
left, right = figure.add_subplot(1, 2, 1), figure.add_subplot(1, 2, 2)
picture = left.imshow(model.permeability[:, :, 0, 0, 0].T / forchup.MILLIDARCY, origin="lower", norm="log")
figure.colorbar(picture, label="k* along x in the top layer, mD")
for name, domain, style in ("fine", deck.grid, "-"), ("coarse", model, "o"):
    history = domain.solve_transient(flow, days * forchup.DAY, fluid.compressibility, initial_pressure=fluid.pressure)
    for number, well in enumerate(flow.wells):
        drawdown = (history.pore_mean_pressure - history.well(well).pressure) / forchup.BAR
        right.semilogx(days, drawdown, style, color=f"C{number}", label=f"{well}, {name}")
right.set(xlabel="days", ylabel="drawdown, bar")
right.legend(ncols=2)
figure.savefig(sys.argv[2] if len(sys.argv) > 2 else "drawdown.png")
