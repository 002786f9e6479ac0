"""Plots of a frame's modes, capacity and drift, with the variants overlaid."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from jointmodels.report.measured_plots import draw_measured
from jointmodels.report.style import add_legend, line_styles, new_plot
from jointmodels.results.group import Group
from jointmodels.results.measures import axis_of, events, series
from jointmodels.results.overview import Display

Runs = dict[str, Group]
"""One analysis of each variant."""

_WIDE = (10.5, 3.0)
_MARKS = {
    "first_cracking": ("o", "First joint cracking"),
    "first_yield": ("s", "First bar yield"),
    "first_joint_peak": ("^", "First joint peak"),
    "first_joint_axial_failure": ("d", "Axial failure of a joint"),
    "first_infill_cracking": ("<", "First infill cracking"),
    "first_infill_peak": (">", "First infill peak"),
    "first_flexural_failure": ("v", "First failure in flexure"),
    "first_bar_fracture": ("X", "First bar fracture"),
    "first_splice_failure": ("P", "First splice failure"),
    "first_shear_failure": ("D", "First shear failure"),
    "first_axial_failure": ("*", "Axial failure"),
}


def plot_mode(runs: Runs, mode: int) -> Figure:
    figure, axes = new_plot(f"Mode {mode + 1}, after gravity", "Sway", "Floor", (3.8, 3.8))
    for label, style in line_styles(runs).items():
        shape = runs[label].select("after_gravity/shape", direction="x")[mode]
        period = runs[label]["after_gravity/period"][mode]
        axes.plot([0, *shape], range(len(shape) + 1), label=f"{label}, {period:.2f} s", **style)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    add_legend(figure)
    return figure


def plot_capacity(runs: Runs, given: Group, display: Display) -> Figure:
    figure, axes = new_plot(
        "Capacity curve" + _way(runs), "Roof drift (%)", f"Base shear ({display.force})"
    )
    marks = {}
    for label, style in line_styles(runs).items():
        run = runs[label]
        sign = 1 if run.attrs["direction"] == "positive" else -1
        drift = sign * 100 * series(run, "roof_drift")
        shear = sign * display.per_newton * series(run, "base_shear")
        axes.plot(drift, shear, label=label, **style)
        for name, (step, _) in events(run).items():
            marker, title = _MARKS[name]
            axes.plot(drift[step], shear[step], marker, color=style["color"], mec="white", ms=8)
            marks[name] = Line2D([], [], marker=marker, ls="", color="0.3", label=title)
    draw_measured(axes, given, display, sign)
    axes.set(xlim=(0, None), ylim=(0, None))
    curves = axes.get_legend_handles_labels()[0]
    add_legend(figure, [*curves, *(marks[name] for name in _MARKS if name in marks)], columns=2)
    return figure


def plot_drift_profile(runs: Runs, title: str) -> Figure:
    figure, axes = new_plot(title + _way(runs), "Storey drift (%)", "Storey")
    for label, style in line_styles(runs).items():
        draw_stairs(axes, np.abs(series(runs[label], "storeys/drift")).max(axis=0), label, style)
    add_legend(figure)
    return figure


def plot_residual_profile(runs: Runs) -> Figure:
    figure, axes = new_plot("Residual drift" + _way(runs), "Storey drift (%)", "Storey")
    for label, style in line_styles(runs).items():
        if "residual_drift" in runs[label]:
            draw_stairs(axes, np.abs(series(runs[label], "residual_drift")), label, style)
    add_legend(figure)
    return figure


def plot_floor_peaks(runs: Runs, name: str, title: str, unit: str, factor: float) -> Figure:
    figure, axes = new_plot(title, f"Peak ({unit})", "Floor")
    for label, style in line_styles(runs).items():
        peaks = factor * series(runs[label], name).max(axis=0)
        axes.plot(peaks, range(1, len(peaks) + 1), marker="o", ms=4, label=label, **style)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    add_legend(figure)
    return figure


def plot_drift_history(runs: Runs, *, roof: bool) -> Figure:
    """The roof's drift, or that of the storey which drifts most in any variant."""
    drifts = {label: series(run, "storeys/drift") for label, run in runs.items()}
    storey = int(np.max([np.abs(each).max(axis=0) for each in drifts.values()], axis=0).argmax())
    title = "Roof drift" if roof else f"Drift of storey {storey + 1}, the greatest"
    title += _way(runs)
    figure, axes = new_plot(title, "Time (s)", "Drift (%)", _WIDE)
    for label, style in line_styles(runs).items():
        values = series(runs[label], "roof_drift") if roof else drifts[label][:, storey]
        axes.plot(runs[label]["time"], 100 * values, label=label, lw=1.1, **style)
    axes.margins(x=0)
    add_legend(figure, columns=6)
    return figure


def plot_ground_motion(runs: Runs, record: Group) -> Figure:
    figure, axes = new_plot(
        "Ground acceleration" + _way(runs), "Time (s)", "Acceleration (g)", (_WIDE[0], 2.0)
    )
    values = record.select("acceleration", direction=axis_of(next(iter(runs.values()))))
    axes.plot(record.attrs["dt_s"] * np.arange(len(values)), values, color="0.2", lw=0.6)
    axes.set_xlim(0, max(run["time"][-1] for run in runs.values()) or None)
    return figure


def _way(runs: Runs) -> str:
    axis = next(iter(runs.values())).attrs.get("axis")
    return f", along {axis}" if axis else ""


def draw_stairs(axes: Axes, drifts: np.ndarray, label: str, style: dict[str, str]) -> None:
    edges = np.repeat(np.arange(len(drifts) + 1) + 0.5, 2)[1:-1]
    axes.plot(
        np.repeat(100 * drifts, 2), edges, label=label, color=style["color"], ls=style["linestyle"]
    )
    axes.update_datalim([(0, 0.5)])
    axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
