"""Plots of the joints: their damage on the elevation, and the loops of the worst."""

from dataclasses import replace

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from jointmodels.report.style import COLOURS, DAMAGE_COLOURS, add_legend, new_plot
from jointmodels.results.group import Group
from jointmodels.results.measures import axis_of, series
from jointmodels.results.overview import Display
from jointmodels.springs.spring import DAMAGE_STATES

# Darker is worse, and each has a shape of its own, so that the states read without colour.
STATES = tuple(zip("oosDX", DAMAGE_COLOURS, strict=True))


def plot_damage(variant: Group, run: Group, title: str) -> Figure:
    figure, axes = new_plot(title, "Column line", "Floor", (5.4, 5.0))
    x, y = variant["structure/points/x"], variant["structure/points/elevation"]
    place = dict(zip(variant.labels("point"), zip(x, y, strict=True), strict=True))
    members = [[place[name] for name in ends] for ends in variant["structure/members/point"]]
    axes.add_collection(LineCollection(members, colors="0.7", linewidths=2.5, zorder=1))
    held = variant["structure/points/support"] != ""
    axes.plot(x[held], y[held], "^", color="0.45")
    names = variant.labels("joint")
    joints = np.array([place[name] for name in names])
    states = series(run, "joints/damage")[-1]
    size = min(11.0, 130 / max(len(set(x)), len(set(y))))
    for state, (marker, colour) in enumerate(STATES):
        at, label = joints[states == state], DAMAGE_STATES[state].capitalize()
        axes.plot(at[:, 0], at[:, 1], marker, mfc=colour, mec="0.2", ms=size, label=label)
    lines = {place[name][0]: name.rstrip("0123456789").rstrip("-") for name in names}
    axes.set_xticks(list(lines), list(lines.values()))
    axes.set_yticks(variant["structure/floors/elevation"], variant.labels("floor"))
    axes.tick_params(length=0)
    axes.grid(visible=False)
    axes.spines[:].set_visible(False)
    axes.set_aspect("equal")
    axes.margins(0.06)
    add_legend(figure, columns=5)
    return figure


def worst_joints(variant: Group, run: Group, count: int = 3) -> list[str]:
    """The joints that went furthest, against the rotation at their peak strength."""
    rotations = series(run, "joints/rotation")
    starts = variant.select("structure/joints/damage_rotation", direction=axis_of(run))
    peaks = starts[..., min(2, starts.shape[-1] - 1)]
    demand = np.fmax(rotations.max(axis=0) / peaks[:, 0], -rotations.min(axis=0) / peaks[:, 1])
    order = [index for index in np.argsort(-demand, kind="stable") if not np.isnan(demand[index])]
    return [variant.labels("joint")[index] for index in order[:count]]


def plot_joint(variant: Group, run: Group, joint: str, label: str, display: Display) -> Figure:
    at = {"joint": joint, "direction": axis_of(run)}
    both = "direction" in variant.axes("structure/joints/type")
    kind = variant.select("structure/joints/type", **(at if both else {"joint": joint}))
    modes = "/".join(dict.fromkeys(variant.select("structure/joints/mode", **at)))
    name = "The joint" if joint == "joint" else joint
    name += f", {at['direction']}," * both
    length = "m" if display.length in ("mm", "cm") else display.length
    figure, axes = new_plot(
        f"{name} under {label}: {kind}, mode {modes or 'not given'}",
        "Rotation (rad)",
        f"Moment ({display.force} {length})",
        (4.2, 3.6),
    )
    factor = display.per_newton * replace(display, length=length).per_mm
    rotations, moments = (
        variant.select(f"structure/joints/backbone_{name}", **at) for name in ("rotation", "moment")
    )
    axes.plot(
        [*-rotations[1, ::-1], 0, *rotations[0]],
        factor * np.array([*-moments[1, ::-1], 0, *moments[0]]),
        "--",
        color="0.5",
        lw=1,
        label="Backbone",
    )
    loop = run.select("joints/rotation", **at), factor * run.select("joints/moment", **at)
    axes.plot(*loop, color=COLOURS[1], lw=0.9, label="Response")
    axes.locator_params(axis="x", nbins=5)
    add_legend(figure)
    return figure
