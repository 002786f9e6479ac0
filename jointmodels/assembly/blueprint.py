"""A model under one set of options, as everything that an analysis needs."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from jointmodels.assembly import coupling
from jointmodels.assembly.builder import Builder, Command, Interface, Strengths, Updater
from jointmodels.assembly.columns import add_column, alike, column_assumptions
from jointmodels.assembly.connections import Connection, connection, with_faces
from jointmodels.assembly.coupling import couple_joint
from jointmodels.assembly.coupling_updater import JointCoupling
from jointmodels.assembly.elements import END_LABELS
from jointmodels.assembly.floors import add_floors
from jointmodels.assembly.infills import add_infills
from jointmodels.assembly.joints import Nodes, add_panel_p_delta
from jointmodels.assembly.least_load import never_unloaded
from jointmodels.assembly.members import add_member, member_assumptions
from jointmodels.assembly.options import Options
from jointmodels.assembly.plates import add_plates
from jointmodels.assembly.points import add_points, without_settlement
from jointmodels.assembly.signals import Channel, Signal
from jointmodels.assembly.specimens import add_holder, add_rig
from jointmodels.assembly.walls import add_footings, add_wall_arms, own_options
from jointmodels.errors import InputError
from jointmodels.model.common import Structure
from jointmodels.model.layout import Axis, Layout
from jointmodels.springs.infills.registry import infill_assumptions, strut_of
from jointmodels.springs.joints import axial
from jointmodels.springs.joints.registry import joint_springs
from jointmodels.springs.members.gravity import overload_warnings
from jointmodels.springs.spring import JointSprings

_BARE = JointSprings()


@dataclass(frozen=True)
class Blueprint:
    """`commands` build the structure, and `gravity` fills a load pattern.

    In a building, the layout, springs, connections and nodes are those of one view.
    """

    spec: Structure
    options: Options
    layout: Layout
    springs: dict[str, JointSprings]
    connections: dict[str, list[Connection]]
    member_warnings: dict[str, tuple[str, ...]]
    nodes: dict[str, Nodes]
    commands: list[Command]
    gravity: list[Command]
    updaters: list[Updater]
    interfaces: list[Interface]
    channels: dict[str, Channel]
    collapses: list[tuple[str, Signal]]
    bounds: list[tuple[str, Signal]]
    masses: list[dict[int, float]]
    """On each floor's nodes."""
    strengths: Strengths
    turned: "Blueprint | None" = None
    holders: Sequence[Command] = ()
    """For each of a specimen's two beams, what holds it while it is idle."""

    @property
    def views(self) -> dict[Axis, "Blueprint"]:
        return {"x": self, "y": self.turned} if self.turned else {"x": self}

    @property
    def axes(self) -> dict[str, list[str]]:
        """The labels along every axis of the channels."""
        floors = [floor.name for floor in self.layout.floors]
        views = self.layout.views.values()
        axes: dict[str, list[str]] = {
            "direction": list(self.layout.views),
            "floor": floors,
            "storey": floors,
            "joint": list({name: None for view in views for name in view.joints}),
            "member": list({name: None for view in views for name in view.members}),
            "end": list(END_LABELS),
        }
        found: dict[str, dict[str, None]] = defaultdict(dict)
        for channel in self.channels.values():
            for labels in channel.signals:
                for axis, label in zip(channel.axes, labels, strict=True):
                    found[axis][label] = None
        return {axis: list(labels) for axis, labels in found.items()} | axes

    @property
    def axial_limits(self) -> dict[str, axial.AxialLimit]:
        """Of the joints that can lose their axial capacity."""
        joints = self.layout.joints.items()
        limits = {name: axial.axial_limit(joint, self.springs[name]) for name, joint in joints}
        return {name: limit for name, limit in limits.items() if limit}

    @property
    def joint_assumptions(self) -> list[str]:
        """Which model each joint was given and why, then what those models assume."""
        every = [pair for view in self.views.values() for pair in view.springs.items()]
        chosen: dict[str, tuple[str, ...]] = defaultdict(tuple)
        for name, springs in every:
            if springs.choice:
                chosen[name] += (f"{springs.choice.model}, for {springs.choice.reason}",)
        names = _some if self.turned else ", ".join
        coupled = any(isinstance(each, JointCoupling) for each in self.updaters)
        return [
            *(f"`auto` gives {names(at)} the model {why}." for why, at in _grouped(chosen).items()),
            *(text for _, springs in every for text in springs.assumptions),
            *[axial.ASSUMPTION] * any(view.axial_limits for view in self.views.values()),
            *[coupling.ASSUMPTION] * coupled,
        ]

    @property
    def calibrated(self) -> str:
        """The tests that any of its springs were fitted to."""
        sprung = (self.layout.joints[name] for name, own in self.springs.items() if own.panel)
        return "; ".join(filter(None, dict.fromkeys(each.details.calibrated for each in sprung)))

    @property
    def warnings(self) -> list[str]:
        joints = _grouped(
            {
                f"{name} along {axis}" if self.turned else name: springs.warnings
                for axis, view in self.views.items()
                for name, springs in view.springs.items()
            }
        )
        hinges = _grouped(
            self.member_warnings
            | {
                f"{each.end.member} at {each.end.point}": each.hinge.warnings
                for ends in self.connections.values()
                for each in ends
                if each.hinge
            }
        )
        unused = ", ".join(self.options.unused_joints)
        return [
            *self.layout.warnings,
            *(
                [f"A cantilever has no joints, so `joints` ({unused}) is not used."]
                if unused
                else []
            ),
            *(f"Joint{'s' * (len(at) > 1)} {', '.join(at)}: {text}" for text, at in joints.items()),
            *(f"{', '.join(at)}: {text}" for text, at in hinges.items()),
        ]

    @property
    def assumptions(self) -> list[str]:
        hinges = [each.hinge for ends in self.connections.values() for each in ends if each.hinge]
        views = self.views.values()
        texts = [
            *(f"Assumed input: {text}" for text in self.spec.assumed),
            *(text for view in views for text in view.layout.assumptions),
            *(text for view in views for text in member_assumptions(view.layout, self.options)),
            *(column_assumptions(self.options) if self.turned else ()),
            *([] if self.spec.analysis.p_delta else ["P-Delta is switched off."]),
            *self.joint_assumptions,
            *infill_assumptions(self.layout.every_infill),
            *(text for hinge in hinges for text in hinge.assumptions),
        ]
        return list(dict.fromkeys(texts))


def assemble(spec: Structure, options: Options) -> Blueprint:
    layout = spec.layout(options.hinges)
    _check_floors(layout)
    views, builder = layout.views, Builder()
    builder.add("model", "basic", "-ndm", 2, "-ndf", 3)
    springs = {
        a: joint_springs(view, options.joints) if view.joints else {} for a, view in views.items()
    }
    crossing = springs.get("y", {})
    coupled = [n for n, own in crossing.items() if own.panel and springs["x"].get(n, _BARE).panel]
    shared = [name for name in layout.members if layout.turned and name in layout.turned.members]
    nodes: dict[Axis, dict[str, Nodes]] = {}
    connections: dict[Axis, dict[str, list[Connection]]] = {}
    warnings: dict[str, tuple[str, ...]] = {}
    for axis, whole in views.items():
        earlier = nodes.get("x", {})
        view = without_settlement(whole, earlier)
        with builder.along(axis):
            nodes[axis] = add_points(builder, view, springs[axis], coupled, earlier)
            met = _as_met(springs, axis)
            connections[axis] = _add_plane(
                builder, view, nodes[axis], met, options, shared, warnings
            )
    for name in shared:
        members = [view.members[name] for view in views.values()]
        own = own_options(views["y"], members[1], own_options(layout, members[0], options))
        joined = alike([connections[axis][name] for axis in views], own)
        connections["x"][name], connections["y"][name] = joined
        warnings[name] = add_column(builder, members, joined, own, layout)
    holders = []
    for name in coupled:
        couple_joint(builder, [springs[a][name] for a in views], [nodes[a][name] for a in views])
    for axis, view in views.items():
        with builder.along(axis):
            if view.p_delta:
                _add_panel_p_delta(builder, connections[axis], shared)
            if view.rig:
                add_rig(builder, view, view.rig, nodes[axis], axis)
            if view.rig and layout.turned:
                holders.append(add_holder(builder, view, nodes[axis], axis))
    masses = _add_masses(builder, layout, nodes)
    add_infills(builder, layout, nodes)
    warnings |= {each.name: strut_of(each).warnings for each in layout.every_infill}
    blueprint = None
    for axis, view in reversed(views.items()):
        blueprint = Blueprint(
            spec, options, view, springs[axis], connections[axis], warnings, nodes[axis],
            builder.commands, builder.gravity, builder.updaters, builder.interfaces,
            builder.channels, builder.collapses, builder.bounds, masses, builder.strengths,
            blueprint, holders,
        )  # fmt: skip
    assert blueprint is not None
    return blueprint


def _check_floors(layout: Layout) -> None:
    members = (member for view in layout.views.values() for member in view.members.values())
    for end in (end for member in members for end in member.ends if layout.rigid_floors):
        if end.hinge != "conventional":
            raise InputError(
                f"{end.member}: A {end.hinge} hinge needs floors that can grow, and these are "
                'rigid. Describe its line with `kind = "frame"`, and without `rigid_floors`.'
            )


def _as_met(springs: dict[Axis, dict[str, JointSprings]], axis: Axis) -> dict[str, JointSprings]:
    """The joints that one view's members meet. That of a crossing line is a block to them."""
    met = dict(springs[axis])
    for name, other in springs.get("y" if axis == "x" else "x", {}).items():
        own = met.get(name, _BARE)
        met[name] = replace(own, rigid_arms=own.rigid_arms and other.rigid_arms)
    return met


def _add_plane(
    builder: Builder,
    view: Layout,
    nodes: dict[str, Nodes],
    springs: dict[str, JointSprings],
    options: Options,
    shared: Collection[str],
    warnings: dict[str, tuple[str, ...]],
) -> dict[str, list[Connection]]:
    """All that acts in this view alone. The `shared` columns get only their connections."""
    connections, later = {}, set(shared)
    cracks = view.floors and options.members != "elastic"
    for name, member in (never_unloaded(builder, view, nodes) if cracks else view.members).items():
        connections[name] = [
            connection(
                member,
                end,
                view.points[end.point],
                nodes[end.point],
                springs.get(end.point),
                options,
            )
            for end in member.ends
        ]
        if name not in later:
            own = own_options(view, member, options)
            connections[name] = with_faces(member, connections[name], own)
            warnings[name] = add_member(builder, member, connections[name], own, view)
            warnings[name] += overload_warnings(view, member)
    add_wall_arms(builder, view, nodes)
    add_footings(builder, view, nodes)
    return connections


def _add_masses(
    builder: Builder, layout: Layout, nodes: dict[Axis, dict[str, Nodes]]
) -> list[dict[int, float]]:
    if layout.plates:
        centres = add_plates(builder, layout, nodes)
        return [{node: plate.mass} for node, plate in zip(centres, layout.plates, strict=True)]
    if layout.floors:
        add_floors(builder, layout, nodes["x"])
    return [
        {nodes["x"][name].column: layout.points[name].mass for name in floor.points}
        for floor in layout.floors
    ]


def _add_panel_p_delta(
    builder: Builder, connections: dict[str, list[Connection]], shared: Collection[str]
) -> None:
    stiffnesses: dict[int, float] = defaultdict(float)
    for name, ends in connections.items():
        for each in ends:
            # In one plane, a scissors' arm to a spring is an element with P-Delta of its own.
            if each.is_bare or each.nodes.sheared or name in shared:
                stiffnesses[each.centre] += each.end.axial_load * each.rigid_length
    for node, stiffness in stiffnesses.items():
        if stiffness:
            add_panel_p_delta(builder, node, stiffness)


def _some(names: list[str]) -> str:
    return ", ".join(names if len(names) < 6 else [*names[:4], f"and {len(names) - 4} more"])


def _grouped(texts: dict[str, tuple[str, ...]]) -> dict[str, list[str]]:
    """Each distinct text, with the names that have it."""
    names = defaultdict(list)
    for name, own in texts.items():
        for text in dict.fromkeys(own):
            names[text].append(name)
    return names
