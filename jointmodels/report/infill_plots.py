"""The infills' damage, on the elevation of each line that has any."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from jointmodels.report.style import DAMAGE_COLOURS, add_legend, new_plot
from jointmodels.results.group import Group
from jointmodels.springs.infills.strut import INFILL_STATES

# Each has a hatch of its own, so that the states read without colour.
_LOOKS = tuple(zip(("#F4F0E8", *DAMAGE_COLOURS[1:]), ("", "/", "x", "xxx", ""), strict=True))
_MOST_LINES = 4


def plot_infills(variant: Group, run: Group, label: str) -> dict[str, Figure]:
    """Of a building, the lines that are worst."""
    if "infills/damage" not in run:
        return {}
    lines, states = variant["structure/infills/line"], run["infills/damage"][-1].astype(int)
    worst = sorted(dict.fromkeys(lines), key=lambda line: -states[lines == line].sum())
    titles = {line: f", line {line}" * bool(line) + f", {label}" for line in worst[:_MOST_LINES]}
    edges, floors = variant["structure/infills/edges"], variant["structure/floors/elevation"]
    return {
        f"infills{title}": _elevation(title, edges[lines == line], states[lines == line], floors)
        for line, title in titles.items()
    }


def _elevation(title: str, edges: np.ndarray, states: np.ndarray, floors: np.ndarray) -> Figure:
    figure, axes = new_plot(f"Infill damage at the end{title}", "", "Floor", (5.4, 5.0))
    for (left, foot, right, head), state in zip(edges, states, strict=True):
        colour, hatch = _LOOKS[state]
        axes.add_patch(
            Rectangle((left, foot), right - left, head - foot, fc=colour, ec="0.3", hatch=hatch)
        )
    columns = np.unique(edges[:, ::2])
    axes.vlines(columns, 0, edges[:, 3].max(), color="0.5", lw=2.5)
    axes.hlines([0, *floors], columns[0], columns[-1], color="0.5", lw=2.5)
    axes.set_yticks(floors, [str(number + 1) for number in range(len(floors))])
    axes.set_xticks([])
    axes.grid(visible=False)
    axes.spines[:].set_visible(False)
    axes.set_aspect("equal")
    handles = [
        Patch(fc=colour, ec="0.3", hatch=hatch, label=name.capitalize())
        for name, (colour, hatch) in zip(INFILL_STATES, _LOOKS, strict=True)
    ]
    add_legend(figure, handles, columns=5)
    return figure
