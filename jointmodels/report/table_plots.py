"""Plots of a table of joints or of bars."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from jointmodels.report.style import COLOURS, add_legend, line_styles, new_plot

Rows = list[dict[str, Any]]

_MODES = {
    "J": ("D", COLOURS[1], "Fails before the beams yield"),
    "BJ": ("o", COLOURS[0], "Fails after they yield"),
    None: ("s", "0.5", "Mode not known"),
}


def plot_strengths(rows: Rows) -> Figure:
    """Against the measured strengths if there are any, and otherwise by row."""
    rows = [row for row in rows if row["strength_kN"] is not None]
    if tested := [row for row in rows if row["measured_kN"]]:
        figure, axes = new_plot("Joint shear strength", "Computed (kN)", "Measured (kN)")
        rows, keys = tested, ("strength_kN", "measured_kN")
        end = 1.05 * max(row[key] for row in rows for key in keys)
        axes.plot([0, end], [0, end], "--", color="0.4", lw=1, label="Equal")
        axes.set_xlim(0, end)
    else:
        figure, axes = new_plot("Joint shear strength", "Row of the table", "Computed (kN)")
        keys = "row", "strength_kN"
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    for mode, (marker, colour, label) in _MODES.items():
        if own := [[row[key] for key in keys] for row in rows if row["mode"] == mode]:
            axes.plot(*zip(*own, strict=True), marker, color=colour, ms=4, label=label)
    axes.update_datalim([(rows[0][keys[0]], 0)])
    axes.set_ylim(bottom=0)
    add_legend(figure)
    return figure


def plot_anchorage(rows: Rows) -> Figure:
    figure, axes = new_plot(
        "Anchorage by each criterion. Above 1 fails",
        "Bars, from each criterion's worst to its best",
        "Column depth required over provided",
    )
    styles = line_styles(rows[0]["demand_over_capacity"])
    for (name, style), marker in zip(styles.items(), "os^Dv", strict=False):
        ratios = sorted((row["demand_over_capacity"][name] for row in rows), reverse=True)
        marks: dict[str, Any] = {"marker": marker, "ms": 4, "markevery": len(rows) // 10 + 1}
        axes.plot(range(1, len(rows) + 1), ratios, label=name, **style | marks)
    axes.axhline(1, color="black", lw=1)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.set_ylim(bottom=0)
    add_legend(figure, columns=5)
    return figure
