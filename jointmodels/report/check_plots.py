"""The ratios of a check, drawn on the structure's elevation."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from jointmodels.checks.structure.assess import Check
from jointmodels.checks.structure.findings import Finding
from jointmodels.model.layout import Layout

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TITLES = {
    "joint shear": "Joint shear, with the expected mode",
    "anchorage": "Anchorage of bars through the joint",
    "pull-out": "Pull-out of short bottom bars",
    "weak column": "Beam strength over column strength",
    "column shear": "Column shear",
    "joint hoops": "Hoops between slotted beams",
    "hangers": "Shear in the hangers",
}
# Each band's upper bound, label, fill and ink. Darker is worse, so that it reads without colour.
BANDS = (
    (0.8, "up to 0.8", "#DCEBF5", "black"),
    (1.0, "0.8 to 1", "#FBE7A8", "black"),
    (1.25, "1 to 1.25", "#F0A05A", "black"),
    (float("inf"), "over 1.25", "#A32A00", "white"),
)
_CELL = (0.95, 0.46)
"""Inches for each bay and each storey, which a label needs."""

Label = tuple[float, float, float, str]


def plot_check(check: Check) -> "Figure":
    """An elevation for each kind of ratio, or for each line of a building, in the worse sway."""
    from matplotlib.figure import Figure
    from matplotlib.patches import Patch

    panels = _panels(check)
    width, height = map(max, zip(*(_size(layout) for layout, _ in panels.values()), strict=True))
    across = 2 if width < 7 else 1
    down = -(-len(panels) // across)
    # Past this size an image cannot be saved, so the labels shrink instead.
    scale = min(60 / max(width * across, height * down), 1.0)
    size = (width * across * scale, height * down * scale + 0.6)
    figure = Figure(figsize=size, layout="constrained")
    for index, (title, (layout, labels)) in enumerate(panels.items(), start=1):
        axes = figure.add_subplot(down, across, index)
        axes.set_title(title, fontsize="medium")
        _draw(axes, layout, labels, 8.5 * scale)
    figure.legend(
        handles=[Patch(facecolor=fill, edgecolor="0.4", label=text) for _, text, fill, _ in BANDS],
        title="Demand over capacity, in the worse direction of sway",
        loc="outside lower center",
        ncols=len(BANDS),
        frameon=False,
    )
    return figure


def plot_worst(check: Check) -> "Figure":
    """Each joint's greatest ratio, and the brittle members. Of a building, the worst line."""
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    worst = check.findings[0]
    view = check.layout.views["y" if worst.axis == "y" else "x"]
    line = view.points[worst.joint.name].line
    layout = on_line(view, line)
    labels = {
        found.joint.name: (point.x, point.y, found.governing[1], "")
        for found in reversed(check.findings)
        if found.axis == worst.axis and (point := layout.points.get(found.joint.name))
    }
    width, height = _size(layout)
    scale = min(30 / max(width, height), 1.0)
    figure = Figure(figsize=(max(width * scale, 6.4), height * scale + 1.1), layout="constrained")
    axes = figure.add_subplot()
    where = f" along {worst.axis}" * bool(worst.axis) + f", on line {line}" * bool(line)
    axes.set_title(f"Each joint's worst check{where}", fontsize="medium")
    _draw(axes, layout, labels.values(), 8.5 * scale)
    handles: list[Patch | Line2D] = [
        Patch(facecolor=fill, edgecolor="0.4", label=text) for _, text, fill, _ in BANDS
    ]
    brittle = [
        [layout.points[end.point] for end in each.member.ends]
        for each in check.members
        if each.mode == "shear" and each.axis == worst.axis and each.member.name in layout.members
    ]
    for ends in brittle:
        axes.plot([end.x for end in ends], [end.y for end in ends], color="black", lw=5, zorder=2)
    handles += [Line2D([], [], color="black", lw=5, label="shear before yield")] * bool(brittle)
    figure.legend(
        handles=handles,
        title="Demand over capacity, in the worse direction of sway",
        loc="outside lower center",
        ncols=len(handles),
        frameon=False,
        fontsize="small",
        columnspacing=1,
    )
    return figure


def on_line(view: Layout, line: str) -> Layout:
    """One grid line of a building, or the whole of a plane frame."""
    points = {name: point for name, point in view.points.items() if point.line == line}
    members = {name: each for name, each in view.members.items() if each.ends[0].point in points}
    joints = {name: joint for name, joint in view.joints.items() if name in points}
    return replace(view, points=points, members=members, joints=joints)


def _size(layout: Layout) -> tuple[float, float]:
    lines, floors = (len({getattr(p, key) for p in layout.points.values()}) for key in "xy")
    return max(_CELL[0] * lines + 0.8, 4.0), max(_CELL[1] * floors + 0.5, 2.6)


def _panels(check: Check) -> dict[str, tuple[Layout, list[Label]]]:
    if not check.layout.plates:
        every = {title: _labels(check.layout, check.findings, n) for n, title in _TITLES.items()}
        return {title: (check.layout, labels) for title, labels in every.items() if labels}
    panels = {}
    for axis, view in check.layout.views.items():
        for line in dict.fromkeys(view.points[name].line for name in view.joints):
            layout = on_line(view, line)
            own = [f for f in check.findings if f.axis == axis and f.joint.name in layout.points]
            labels = _labels(view, own, "joint shear") + _labels(view, own, "column shear")
            title = f"Line {line}: joint shear with its mode, and column shear"
            panels[title] = layout, labels
    return panels


def _labels(layout: Layout, findings: Iterable[Finding], name: str) -> list[Label]:
    found = []
    for finding in findings:
        if name == "column shear":
            for column in finding.columns:
                foot, head = (
                    layout.points[end.point] for end in layout.members[column.member].ends
                )
                found.append((foot.x, (foot.y + head.y) / 2, column.ratio, ""))
        elif name in finding.ratios:
            point = layout.points[finding.joint.name]
            mode = f" {finding.mode}" if name == "joint shear" else ""
            found.append((point.x, point.y, finding.ratios[name], mode))
    worst = {label[:2]: label for label in sorted(found, key=lambda label: label[2])}
    return list(worst.values())


def _draw(axes: "Axes", layout: Layout, labels: Iterable[Label], font_size: float) -> None:
    from matplotlib.collections import LineCollection

    points = layout.points
    lines = [
        [(points[end.point].x, points[end.point].y) for end in member.ends]
        for member in layout.members.values()
    ]
    axes.add_collection(LineCollection(lines, colors="0.65", linewidths=2))
    held = [point for point in points.values() if point.support]
    axes.plot([point.x for point in held], [point.y for point in held], "^", color="0.45")
    for x, y, ratio, mode in labels:
        _, _, fill, ink = next(band for band in BANDS if ratio <= band[0])
        box = {
            "boxstyle": "round,pad=0.25",
            "facecolor": fill,
            "edgecolor": "0.4",
            "linewidth": 0.5,
        }
        text = f"{ratio:.2f}{mode}"
        axes.text(x, y, text, color=ink, size=font_size, ha="center", va="center", bbox=box)
    axes.margins(0.12, 0.06)
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0, labelcolor="0.35")
    framed = (name for floor in layout.floors for name in floor.points if name in points)
    lines_at = {points[n].x: n.rstrip("0123456789").rstrip("-") for n in framed if ":" not in n}
    axes.set_xticks(list(lines_at), list(lines_at.values()))
    axes.set_yticks([f.elevation for f in layout.floors], [f.name for f in layout.floors])
