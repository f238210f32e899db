"""LAS against speed, for the README."""

import matplotlib
from engines import PEER
from matplotlib.figure import Figure

OURS, OTHERS = "#0b6bcb", "#6b6b6b"
PEERS = (PEER, "UDPipe 1")
NAMES = {"fr": "fr (shipped)", "sequoia-adapted": "biaffine, adapted"}
# A label's offset in points. Those listed would meet a neighbour if they stood above.
ABOVE = (0, 7)
OFFSETS = {"arc-standard": (40, -9), "graph1": (0, -14), "graph4": (0, -14), "graph2": (24, -3)}


def plot_las_against_speed(rows, path):
    """rows: from a pipeline's name to its figures."""
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, row in rows.items():
        point, colour = (row["tokenized"], row["las"]), OTHERS if name in PEERS else OURS
        axes.scatter(*point, color=colour, marker="s" if name in PEERS else "o", zorder=2)
        label, offset = NAMES.get(name, name), OFFSETS.get(name, ABOVE)
        axes.annotate(label, point, offset, textcoords="offset points", ha="center", color=colour)
    axes.set(xscale="log", xlabel="Words per second, one core", ylabel="LAS, Sequoia test")
    axes.xaxis.set_major_locator(matplotlib.ticker.LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.xaxis.set_minor_formatter("")
    axes.margins(0.12)
    axes.grid(color="#e6e6e6")
    axes.spines[["top", "right"]].set_visible(False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "speed"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
