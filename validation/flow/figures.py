"""The pictures of fine and coarse runs."""

from pathlib import Path

from runs import Run

# Each picture has plots of a deck's vector.
PICTURES = {
    "gas-field": [("GAS_FIELD", "WBHP:W1"), ("GAS_FIELD", "WBHP:E1"), ("GAS_FIELD", "FGPR")],
    "gas-wells": [("GAS_CHANNELS", "WBHP:G1"), ("FAULTED", "WBHP:A"), ("STORAGE", "WBHP:S3")],
    "oil-fields": [("SPE9", "FOPR"), ("Egg_Model_ECL", "FOPR"), ("2_R001_REEK-0", "FWCT")],
}
LABELS = {
    "WBHP": "bottom-hole pressure, bar",
    "FGPR": "gas rate, sm3/day",
    "FOPR": "oil rate",
    "FWCT": "water cut",
}


def draw(runs: dict[str, tuple[Run, Run]], folder: Path) -> None:
    """Draws the pictures whose runs are all there."""
    import matplotlib as mpl
    from matplotlib.figure import Figure

    mpl.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "forchup", "font.size": 9})
    for name, plots in PICTURES.items():
        if any(deck not in runs for deck, _ in plots):
            continue
        figure = Figure(figsize=(9.6, 2.9), layout="constrained")
        for number, (deck, vector) in enumerate(plots):
            axes, (fine, coarse) = figure.add_subplot(1, len(plots), number + 1), runs[deck]
            axes.plot(fine["TIME"], fine[vector], color="#0072b2", linewidth=2.2, label="fine")
            axes.plot(coarse["TIME"], coarse[vector], "--", color="#d55e00", label="coarse")
            keyword, _, well = vector.partition(":")
            axes.set(title=f"{deck}, well {well}" if well else deck, xlabel="days", ylabel=LABELS[keyword])
            axes.spines[["top", "right"]].set_visible(False)
        figure.axes[0].legend(frameon=False)
        figure.savefig(folder / f"{name}.svg", metadata={"Date": None, "Creator": None})
