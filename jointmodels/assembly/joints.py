"""Joints: the column and the beams cross at two nodes, with a spring between them.

In scissors, each member's face moves with its own node. In a parallelogram it turns with its own
node, and is carried sideways by the other's.
"""

from dataclasses import dataclass, field, replace
from math import inf

from jointmodels.assembly.builder import ROTATION, Builder, X, Y
from jointmodels.assembly.signals import entry, relative_displacements
from jointmodels.model.layout import End, Point, Side, Support
from jointmodels.springs.spring import JointSprings, Material, Spring

ARM_STIFFNESS = 1000.0
"""How many times stiffer than its member's gross section a joint's arm is."""

_FIXITY: dict[Support, tuple[int, int, int]] = {
    "fixed": (1, 1, 1),
    "pinned": (1, 1, 0),
    "held-x": (1, 0, 0),
    "held-y": (0, 1, 0),
    "guided": (0, 0, 1),
}


@dataclass(frozen=True)
class Nodes:
    """What a point's columns and beams frame into. Without a panel spring they are one node."""

    column: int
    beam: int
    sheared: dict[Side, tuple[int, float]] = field(default_factory=dict)
    """In a parallelogram, each beam's node and jd. The beam of greatest jd has `beam`."""
    panel: int = 0
    """The spring's element."""

    def centre(self, end: End) -> int:
        """The node with which a member's face turns."""
        if end.side in self.sheared:
            return self.sheared[end.side][0]
        return self.beam if end.side in ("left", "right") else self.column

    def levers(self, end: End) -> dict[int, float]:
        """The nodes whose turning carries a face sideways, each with its share of the offset."""
        if not self.sheared:
            return {self.centre(end): end.offset}
        if end.side in self.sheared:
            return {self.column: end.offset}
        reach = max(arm for _, arm in self.sheared.values()) / 2
        return {self.beam: reach, self.column: end.offset - reach}


def add_point(
    builder: Builder, point: Point, springs: JointSprings | None, leaders: dict[int, int]
) -> Nodes:
    """`leaders` are the nodes that it follows, by direction."""
    builder.comment(f"{'Joint' if springs else 'Point'} {point.name}")
    node = builder.node(point.x, point.y)
    for direction, leader in leaders.items():
        builder.tie(leader, node, direction)
    if point.springs:
        if any(rigid := [int(stiffness == inf) for stiffness in point.springs]):
            builder.add("fix", node, *rigid)
    elif point.support:
        builder.add("fix", node, *_FIXITY[point.support])
    builder.load(node, point.load)
    if springs is None or springs.panel is None:
        return Nodes(node, node)
    # Positive sway turns the column clockwise against the beams, which stretches the spring.
    beams = builder.twin(node)
    builder.tie(node, beams, X, Y)
    shape = springs.parallelogram
    gearing = shape.gearing if shape else 1.0
    material = springs.panel.material.scaled(gearing, 1 / gearing)
    element = builder.rotational_spring(node, beams, replace(springs.panel, material=material))
    labels = {"joint": point.name, "direction": "x"}
    builder.record("joints/moment", "N mm", entry("eleForce", element, 6) / gearing, **labels)
    rotation = relative_displacements(node, beams)[2] * gearing
    builder.record("joints/rotation", "rad", rotation, **labels)
    sheared = {}
    for side, arm in shape.lever_arms.items() if shape else ():
        # The same shift of a shallower beam's bars turns its face further.
        own = (
            beams if shape and arm > 0.999 * max(shape.lever_arms.values()) else builder.twin(node)
        )
        if own != beams:
            builder.tie(node, own, X, Y)
        sheared[side] = own, arm
    return Nodes(node, beams, sheared, element)


def add_sheared_face(builder: Builder, nodes: Nodes, centre: int, end: End) -> int:
    """A parallelogram's face, which turns with `centre`. Returns its node."""
    face = _face(builder, centre, end)
    if end.side in nodes.sheared:
        builder.tie(centre, face, X, ROTATION)
        _add_pinned_arm(builder, nodes.column, face, end, (0.0, 0.0))
        return face
    builder.tie(centre, face, Y, ROTATION)
    for node, arm in dict(nodes.sheared.values()).items():
        # An arm to the face below is all that it takes to turn a shallower beam's node.
        if node == nodes.beam or end.side == "below":
            reach = nodes.levers(end)[nodes.beam] if node == nodes.beam else arm / 2
            beyond = end.offset - reach
            _add_pinned_arm(builder, node, face, end, (0.0, -beyond if end.is_start else beyond))
    return face


def _add_pinned_arm(
    builder: Builder, node: int, face: int, end: End, pin: tuple[float, float]
) -> None:
    """A stiff arm that passes shear alone, at a pin that lies `pin` from the face."""
    rigidity = ARM_STIFFNESS * end.section.concrete.modulus, end.section.inertia
    geometry = builder.transformation("Linear", (0.0, 0.0, *pin))
    builder.element("elasticBeamColumn", node, face, 0.0, *rigidity, geometry, "-release", 2)


def _face(builder: Builder, centre: int, end: End) -> int:
    x, y = builder.positions[centre]
    reach = end.offset if end.is_start else -end.offset
    along_x = end.side in ("left", "right")
    return builder.node(x + reach, y) if along_x else builder.node(x, y + reach)


def add_arm(builder: Builder, centre: int, end: End, geometry: str) -> int:
    """A stiff member from a joint's centre to its face, whose node is returned."""
    face, section = _face(builder, centre, end), end.section
    builder.element(
        "elasticBeamColumn",
        centre,
        face,
        section.area * builder.length**2,
        ARM_STIFFNESS * section.concrete.modulus * builder.stress,
        section.inertia * builder.length**4,
        builder.transformation(geometry),
    )
    return face


def add_panel_p_delta(builder: Builder, node: int, stiffness: float) -> None:
    """OpenSees counts no P-Delta over a rigid offset. This negative spring restores it.

    An axial load P on a rigid length a that turns by theta adds the moment P a theta. `stiffness`
    is the sum of P a at the joint, under gravity.
    """
    with builder.with_gravity():
        ground = builder.twin(node)
        builder.add("fix", ground, 1, 1, 1)
        material = builder.material(Material("Elastic", (-stiffness,)))
        builder.element("zeroLength", ground, node, "-mat", material, "-dir", ROTATION)


def add_end_spring(builder: Builder, face: int, end: End, spring: Spring) -> tuple[int, int]:
    """A rotational spring at a member's end. Returns the member's new end node and the element."""
    node = builder.twin(face)
    builder.tie(face, node, X, Y)
    # Nodes in the member's own order make sagging positive at both ends.
    pair = (face, node) if end.is_start else (node, face)
    return node, builder.rotational_spring(*pair, spring)
