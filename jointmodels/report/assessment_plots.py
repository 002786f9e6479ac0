"""An assessment's pushovers against its spectrum, and its ratios on the structure's elevation."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from jointmodels.mechanics.codes.n2 import elastic_displacement
from jointmodels.mechanics.constants import GRAVITY
from jointmodels.model.layout import Layout
from jointmodels.report.check_plots import BANDS, on_line
from jointmodels.report.style import COLOURS, add_legend, new_plot
from jointmodels.results.overview import Display
from jointmodels.studies.assess.assessment import Variant
from jointmodels.studies.assess.case import Case, Reading


def plot_case(case: Case, display: Display) -> Figure:
    """The spectrum is in the curve's own terms, so the elastic line meets it at its period."""
    figure, axes = new_plot(
        f"{case.response.blueprint.options.joints} joints, {case.name}",
        f"Roof displacement ({display.length})",
        f"Base shear ({display.force})",
    )
    curve, target, spectrum = case.response.curve, case.target, case.code.spectrum
    x, y = display.per_mm, display.per_newton
    periods = np.append(np.geomspace(0.01, min(spectrum.longest, 10), 300), target.period)
    accelerations = np.array([spectrum.at(period) for period in periods])
    roof = [*map(elastic_displacement, GRAVITY * accelerations, periods)]
    across, up = x * target.participation * np.array(roof), y * target.weight * accelerations
    axes.plot(
        across[:-1], up[:-1], color=COLOURS[2], linewidth=3, alpha=0.6, label="Elastic spectrum"
    )
    axes.plot([0, across[-1]], [0, up[-1]], ":", color="0.4", label=f"T = {target.period:.2f} s")
    axes.plot(x * curve.displacement, y * curve.shear, color=COLOURS[0], label="Pushover")
    axes.plot(*(np.array(target.ideal) * (x, y)).T, "--", color=COLOURS[1], label="Idealised")
    axes.axvline(
        x * target.displacement, color="black", linewidth=1, linestyle="-.", label="Target"
    )
    if case.response.collapsed:
        axes.plot(x * curve.end, y * max(curve.shear[-1], 0), "kx", clip_on=False, label="Collapse")
    places: dict[float, list[str]] = {}
    for name, limit in zip(case.code.levels, case.limits, strict=True):
        if limit.cause:
            near = (at for at in places if abs(at - limit.displacement) < 0.04 * curve.end)
            places.setdefault(next(near, limit.displacement), []).append(name)
            axes.plot(x * limit.displacement, y * curve.at(limit.displacement), "k.")
    for at, names in places.items():
        point = x * at, y * curve.at(at)
        beside = 4, -11 if at > 0.03 * curve.end else 3
        axes.annotate(", ".join(names), point, beside, textcoords="offset points", size="small")
    axes.set_xlim(0, 1.08 * x * max(curve.end, target.displacement))
    axes.set_ylim(0, max(1.25 * up[-1], 1.8 * y * curve.peak[1]))
    add_legend(figure)
    return figure


def plot_ratios(variant: Variant, level: int, name: str) -> dict[str, Figure]:
    """The ductile and the brittle actions: a figure for a frame, or for each line of a building."""
    figures = {}
    for axis, view in variant.blueprint.layout.views.items():
        readings = _readings(variant, level, axis)
        for line in dict.fromkeys(point.line for point in view.points.values()):
            way, where = f" along {axis}" * bool(line), f", line {line}" * bool(line)
            panels = {
                f"{kind} actions{way}{where}": [
                    each for each in readings if each.check.brittle == brittle
                ]
                for kind, brittle in (("Ductile", False), ("Brittle", True))
            }
            figures[name + where] = _elevations(on_line(view, line), panels, _key(variant, level))
    return figures


def plot_worst(variant: Variant, level: int) -> Figure:
    """Every action at once. Of a building, the line with the component that governs."""
    worst = variant.governing(level)
    assert worst is not None
    name, joints = worst.check.name, variant.blueprint.options.joints
    axis, view = next(
        (axis, view)
        for axis, view in variant.blueprint.layout.views.items()
        if worst.check.axis in (None, axis) and (name in view.members or name in view.points)
    )
    line = view.points[view.members[name].ends[0].point if name in view.members else name].line
    where = f" along {axis}, on line {line}" * bool(line)
    title = f"Each component's worst action{where}, with {joints} joints"
    panels = {title: _readings(variant, level, axis)}
    return _elevations(on_line(view, line), panels, _key(variant, level))


def _readings(variant: Variant, level: int, axis: str) -> list[Reading]:
    return [own[level] for own in variant.components if own[0].check.axis in (None, axis)]


def _key(variant: Variant, level: int) -> str:
    return f"Demand over capacity at {list(variant.code.levels)[level]}. Grey has no check."


def _elevations(layout: Layout, panels: dict[str, list[Reading]], legend: str) -> Figure:
    """Each component at the worst of its panel's readings."""
    points = layout.points.values()
    lines, floors = (len({getattr(point, key) for point in points}) for key in "xy")
    width, height = max(1.15 * lines + 0.6, 4.4), max(0.72 * floors + 0.4, 2.8)
    across = len(panels) if width < 7 else 1
    down = len(panels) // across
    scale = min(60 / max(width * across, height * down), 1.0)
    size = max(width * across * scale, 5.6), height * down * scale + 0.6
    figure = Figure(figsize=size, layout="constrained")
    for index, (title, readings) in enumerate(panels.items(), start=1):
        ratios: dict[str, float] = {}
        for reading in readings:
            ratios[reading.check.name] = max(reading.ratio, ratios.get(reading.check.name, 0))
        axes = figure.add_subplot(down, across, index)
        axes.set_title(title, fontsize="medium")
        _draw(axes, layout, ratios, 7.5 * scale)
    figure.legend(
        handles=[Patch(facecolor=fill, edgecolor="0.4", label=text) for _, text, fill, _ in BANDS],
        title=legend,
        loc="outside lower center",
        ncols=len(BANDS),
        frameon=False,
    )
    return figure


def _draw(axes: Axes, layout: Layout, ratios: dict[str, float], font_size: float) -> None:
    def label(name: str, x: float, y: float, shape: str) -> str:
        if name not in ratios:
            return "0.75"
        _, _, fill, ink = next(band for band in BANDS if ratios[name] <= band[0])
        box = {"boxstyle": shape, "facecolor": fill, "edgecolor": "0.4", "linewidth": 0.5}
        text = f"{ratios[name]:.{2 if ratios[name] < 10 else 0}f}"
        axes.text(x, y, text, color=ink, size=font_size, ha="center", va="center", bbox=box)
        return fill

    for name, member in layout.members.items():
        ends = [layout.points[end.point] for end in member.ends]
        xs, ys = [end.x for end in ends], [end.y for end in ends]
        colour = label(name, sum(xs) / 2, sum(ys) / 2, "round,pad=0.2")
        width = 24 if member.kind == "wall" else 5
        axes.plot(xs, ys, color="0.4", linewidth=width + 1, solid_capstyle="butt", zorder=1)
        axes.plot(xs, ys, color=colour, linewidth=width, solid_capstyle="butt")
    for name in layout.joints:
        label(name, layout.points[name].x, layout.points[name].y, "square,pad=0.3")
    axes.margins(0.08, 0.05)
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0, labelcolor="0.35")
    named = {p.x: name for name, p in layout.points.items() if not (p.is_wall_centre or p.is_sill)}
    lines = {x: name.rstrip("0123456789").rstrip("-") for x, name in named.items()}
    axes.set_xticks(list(lines), list(lines.values()))
    axes.set_yticks([f.elevation for f in layout.floors], [f.name for f in layout.floors])
