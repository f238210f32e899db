"""LAS against speed, for the README."""

import matplotlib
from engines import PEER
from matplotlib.figure import Figure

OURS, OTHERS = "#0b6bcb", "#6b6b6b"
PEERS = (PEER, "UDPipe 1")
BELOW = ("arc-standard", "graph4", "stackptr")  # where a label above would meet its neighbour's


def plot_las_against_speed(rows, path):
    """rows: from a pipeline's name to its figures."""
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, row in rows.items():
        point, colour = (row["tokenized"], row["las"]), OTHERS if name in PEERS else OURS
        axes.scatter(*point, color=colour, marker="s" if name in PEERS else "o", zorder=2)
        label, offset = "fr (shipped)" if name == "fr" else name, -14 if name in BELOW else 7
        axes.annotate(
            label, point, (0, offset), textcoords="offset points", ha="center", color=colour
        )
    axes.set(xscale="log", xlabel="Words per second, one core", ylabel="LAS, Sequoia test")
    axes.xaxis.set_major_locator(matplotlib.ticker.LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.xaxis.set_minor_formatter("")
    axes.margins(0.12)
    axes.grid(color="#e6e6e6")
    axes.spines[["top", "right"]].set_visible(False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "speed"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
