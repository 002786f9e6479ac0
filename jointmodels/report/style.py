"""The look that every plot shares."""

from collections.abc import Iterable, Sequence
from itertools import cycle
from math import ceil
from typing import Any, Literal

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import ScaledTranslation

# Okabe and Ito's palette, which stays distinct in every common kind of colour blindness.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
DAMAGE_COLOURS = ("#FFFFFF", "#A9D4F4", "#E87A1F", "#B3225A", "#000000")
"""From intact to failed. Each is darker than the last, so they stay apart in grey too."""
_DASHES = ("-", "--", "-.", ":")
_JOINT_LINES = {
    "centreline": ("#666666", ":"),
    "rigid": (COLOURS[0], "--"),
    "park": (COLOURS[1], "-"),
    "auto": (COLOURS[2], "-"),
}
# In inches. Margins are fixed, as a layout engine takes longer than all the rest of a drawing.
_LEFT, _RIGHT, _TOP, _BOTTOM, _LEGEND_ROW = 0.85, 0.2, 0.32, 0.52, 0.19


def line_styles(labels: Iterable[str]) -> dict[str, dict[str, Any]]:
    """A colour and a dash for each variant. The usual ones always look the same."""
    labels = list(labels)
    taken = {_JOINT_LINES[label][0] for label in labels if label in _JOINT_LINES}
    spare = zip(cycle(colour for colour in COLOURS if colour not in taken), cycle(_DASHES))
    pairs = {label: _JOINT_LINES.get(label) or next(spare) for label in labels}
    return {label: {"color": colour, "linestyle": dash} for label, (colour, dash) in pairs.items()}


def new_plot(
    title: str, across: str, up: str, size: tuple[float, float] = (5.4, 4.0)
) -> tuple[Figure, Axes]:
    """A figure of one plot. Its text is never read as mathematics, as it may be the user's."""
    figure, (width, height) = Figure(figsize=size), size
    figure.subplots_adjust(_LEFT / width, _BOTTOM / height, 1 - _RIGHT / width, 1 - _TOP / height)
    axes = figure.add_subplot()
    axes.set_title(title, fontsize="medium", loc="left", y=1, parse_math=False)
    axes.set_xlabel(across, parse_math=False)
    axes.set_ylabel(up, parse_math=False)
    for axis, (x, y) in ((axes.xaxis, (0, -0.3)), (axes.yaxis, (-0.65, 0))):
        beside = axes.transAxes + ScaledTranslation(x, y, figure.dpi_scale_trans)
        axis.set_label_coords(0 if x else 0.5, 0 if y else 0.5, beside)
    axes.locator_params(nbins=6)
    # Longer numbers would not fit the margin. Their power of ten stands clear of the title.
    axes.ticklabel_format(axis="y", scilimits=(-3, 5))
    axes.yaxis.get_offset_text().set(x=-0.03, horizontalalignment="right")
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def add_legend(figure: Figure, handles: Sequence[Artist] | None = None, columns: int = 3) -> None:
    """A legend below the plot, where it cannot cover data."""
    shown = figure.axes[0].get_legend_handles_labels()[0] if handles is None else handles
    if not shown:
        return
    labels = [str(handle.get_label()) for handle in shown]
    fitting = max(int(figure.get_figwidth() * 13 / (max(map(len, labels)) + 7)), 1)
    columns = min(columns, fitting)
    place: Literal["outside lower center", "lower center"] = "outside lower center"
    if not isinstance(figure.get_layout_engine(), ConstrainedLayoutEngine):
        place, room = "lower center", _BOTTOM + 0.1 + _LEGEND_ROW * ceil(len(labels) / columns)
        figure.subplots_adjust(bottom=min(room / figure.get_figheight(), 0.6))
    legend = figure.legend(shown, labels, loc=place, ncols=columns, frameon=False, fontsize="small")
    for text in legend.get_texts():
        text.set_parse_math(False)
