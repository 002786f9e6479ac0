"""Stores what was analysed: the model, and each variant's geometry and springs."""

from collections.abc import Sequence

import numpy as np

from jointmodels.assembly.blueprint import Blueprint
from jointmodels.assembly.failure_updater import MEMBER_STATES
from jointmodels.mechanics.constants import GRAVITY
from jointmodels.model.layout import SWAYS
from jointmodels.model.model import Model, spec_of
from jointmodels.results.infills import write_infills
from jointmodels.results.sheets import write_sheets
from jointmodels.results.store import Store
from jointmodels.springs.spring import DAMAGE_STATES, JointSprings


def write_model(root: Store, model: Model) -> None:
    units = spec_of(model).units
    root.note(model=model.name, model_kind=model.kind)
    given = root.group("input")
    given.write_text("model", model.to_toml())
    given.note(length_unit=units.length, force_unit=units.force, stress_unit=units.stress)


def write_warnings(store: Store, blueprint: Blueprint, found: Sequence[str]) -> None:
    """`found` are those that only an analysis can give."""
    store.write_text("warnings", [*blueprint.warnings, *found], ["warning"])


def write_variant(store: Store, blueprint: Blueprint) -> None:
    layout, options = blueprint.layout, blueprint.options
    views = layout.views
    points = {name: (p, axis) for axis, v in views.items() for name, p in v.points.items()}
    members = (member for view in views.values() for member in view.members.values())
    framed = [end for member in members for end in member.ends if end.framed]
    hinges = {end.hinge for end in framed if end.side in ("left", "right")} or {"conventional"}
    store.note(joints=options.joints, members=options.members, hinges=",".join(sorted(hinges)))
    store.note(flexure_only=options.flexure_only, calibrated=blueprint.calibrated or None)
    store.write_text("assumptions", blueprint.assumptions, ["assumption"])
    more = {"sway": SWAYS, "point": list(points), "damage": DAMAGE_STATES}
    more |= {"member_state": MEMBER_STATES} if options.members_fail else {}
    for axis, labels in {**blueprint.axes, **more}.items():
        store.write_text(f"axes/{axis}", labels, [axis])

    structure = store.group("structure")
    plan = np.array([(p.x, p.z) if axis == "x" else (p.z, p.x) for p, axis in points.values()])
    structure.write("points/x", plan[:, 0], "mm", ["point"])
    structure.write("points/elevation", [p.y for p, _ in points.values()], "mm", ["point"])
    structure.write_text("points/support", [p.support or "" for p, _ in points.values()], ["point"])
    if layout.turned:
        structure.write("points/y", plan[:, 1], "mm", ["point"])
        lines = [
            [v.points[n].line if n in v.points else "" for v in views.values()] for n in points
        ]
        structure.write_text("points/line", lines, ["point", "direction"])
    if plates := layout.plates:
        centres = [plate.centre for plate in plates]
        structure.write("floors/centre", centres, "mm", ["floor", "direction"])
        structure.write("floors/radius", [plate.radius for plate in plates], "mm", ["floor"])
    if floors := layout.floors:
        masses = [sum(layout.points[name].mass for name in floor.points) for floor in floors]
        structure.write("floors/elevation", [floor.elevation for floor in floors], "mm", ["floor"])
        structure.write("floors/weight", GRAVITY * np.array(masses), "N", ["floor"])
    _write_members(structure, blueprint)
    write_infills(store, layout)
    write_sheets(store, blueprint)
    if blueprint.axes["joint"]:
        _write_joints(structure.group("joints"), blueprint)


def _write_members(store: Store, blueprint: Blueprint) -> None:
    """A building's columns are as the view along x has them."""
    views, names, by_end = blueprint.views.values(), blueprint.axes["member"], ["member", "end"]
    homes = [next(view for view in views if name in view.connections) for name in names]
    members = [view.layout.members[name] for view, name in zip(homes, names, strict=True)]
    ends = [view.connections[name] for view, name in zip(homes, names, strict=True)]
    store.write_text("members/kind", [member.kind for member in members], ["member"])
    store.write("members/depth", [member.middle.depth for member in members], "mm", ["member"])
    store.write("members/width", [member.middle.width for member in members], "mm", ["member"])
    rigid = [[each.rigid_length for each in pair] for pair in ends]
    store.write("members/rigid_length", rigid, "mm", by_end)
    store.write_text("members/point", [[each.end.point for each in pair] for pair in ends], by_end)
    store.write_text("members/hinge", [[each.end.hinge for each in pair] for pair in ends], by_end)
    store.write_text("members/slip_owner", [[e.slip_owner for e in pair] for pair in ends], by_end)
    derived = [[each.hinge.properties if each.hinge else {} for each in pair] for pair in ends]
    units = {key: unit for pair in derived for own in pair for key, (_, unit) in own.items()}
    for key, unit in units.items():
        values = [[own[key][0] if key in own else np.nan for own in pair] for pair in derived]
        store.write(f"hinges/{key}", values, unit, by_end)


def _write_joints(store: Store, blueprint: Blueprint) -> None:
    """Where a building's joint has no beam in one direction, its entries there are empty."""
    views, names = blueprint.views.values(), blueprint.axes["joint"]
    joints = [view.layout.joints.get(name) for name in names for view in views]
    springs = [view.springs.get(name, JointSprings()) for name in names for view in views]
    shape = len(names), len(views)

    def write_words(name: str, words: list[str]) -> None:
        if blueprint.turned:
            store.write_text(name, np.reshape(words, shape), ["joint", "direction"])
        else:
            store.write_text(name, words, ["joint"])

    write_words("type", [joint.type if joint else "" for joint in joints])
    if any(choices := [each.choice for each in springs]):
        write_words("model", [c.model if c else "" for c in choices])
        write_words("model_reason", [c.reason if c else "" for c in choices])
    if not any(each.panel for each in springs):
        return
    if any(panels := [each.parallelogram for each in springs]):
        gearings = [each.gearing if each else np.nan for each in panels]
        arms = [max(each.lever_arms.values()) if each else np.nan for each in panels]
        store.write("gearing", np.reshape(gearings, shape), "1", ["joint", "direction"])
        store.write("lever_arm", np.reshape(arms, shape), "mm", ["joint", "direction"])
    by_sway = ["joint", "direction", "sway"]
    strengths = [each.strengths.get(sway) for each in springs for sway in SWAYS]
    shears = [each.shear if each else np.nan for each in strengths]
    store.write("strength", np.reshape(shears, (*shape, 2)), "N", by_sway)
    modes = [each.mode if each else "" for each in strengths]
    store.write_text("mode", np.reshape(modes, (*shape, 2)), by_sway)

    def write_corners(name: str, units: str, corners: list[Sequence[float]]) -> None:
        padded = np.full((len(corners), max(map(len, corners))), np.nan)
        for row, values in zip(padded, corners, strict=True):
            row[: len(values)] = values
        store.write(name, padded.reshape(*shape, 2, -1), units, [*by_sway, "corner"])

    backbones = [each.panel and each.panel.backbone(sway) for each in springs for sway in SWAYS]
    write_corners("backbone_rotation", "rad", [b.rotations if b else () for b in backbones])
    write_corners("backbone_moment", "N mm", [b.moments if b else () for b in backbones])
    starts: list[Sequence[float]] = [e.damage_rotations(sway) for e in springs for sway in SWAYS]
    write_corners("damage_rotation", "rad", starts)
    for limit in dict.fromkeys(name for each in springs for name in each.limits):
        values = [e.limits.get(limit, {}).get(sway, np.nan) for e in springs for sway in SWAYS]
        store.write(f"limits/{limit}", np.reshape(values, (*shape, 2)), "rad", by_sway)
