"""What a frame has besides its members: leaning columns, and the measures of its floors."""

from jointmodels.assembly.builder import Builder, X
from jointmodels.assembly.joints import Nodes
from jointmodels.assembly.signals import Signal, displacements, end_forces, entry
from jointmodels.model.layout import Floor, Layout

_LEANING_SHORTENING = 1e-4
"""The strain of a leaning column under its whole load."""


def add_floors(builder: Builder, layout: Layout, nodes: dict[str, Nodes]) -> None:
    shears = builder.channels["members/shear"].signals
    axial = builder.channels["members/axial"].signals
    base_shear = Signal.total(shears[name, "start", "x"] for name in layout.floors[0].columns)
    if layout.p_delta and any(floor.leaning_load for floor in layout.floors):
        # Half on each side, so that a mirrored frame is an exact mirror.
        base_shear += _add_leaning_column(builder, layout, nodes, side=0)
        base_shear += _add_leaning_column(builder, layout, nodes, side=-1)
    builder.record("base_shear", "N", base_shear, direction="x")

    beams = {
        e.point: name for name, m in layout.members.items() if m.kind == "beam" for e in m.ends
    }
    for floor in layout.floors:
        shares = mass_shares(layout, floor, nodes)
        sway = Signal.total(displacements(node)[0] * share for node, share in shares.items())
        relative = Signal.total(
            entry("nodeAccel", node, X) * share for node, share in shares.items()
        )
        first, last = (displacements(nodes[floor.points[side]].column)[0] for side in (0, -1))
        builder.record("floors/displacement", "mm", sway, floor=floor.name, direction="x")
        builder.record("floors/acceleration", "mm/s2", relative, floor=floor.name, direction="x")
        builder.record("floors/growth", "mm", last - first, floor=floor.name, direction="x")
        # Sway pulls on one outer beam as it pushes on the other, so their mean is what spreads the
        # outer columns.
        left, right = beams[floor.points[0]], beams[floor.points[-1]]
        thrust = (axial[left, "start"] + axial[right, "end"]) * -0.5
        builder.record("floors/thrust", "N", thrust, floor=floor.name, direction="x")
        drift = Signal.total(_sway(layout, name, nodes) for name in floor.columns)
        drift /= floor.height * len(floor.columns)
        builder.record("storeys/drift", "1", drift, storey=floor.name, direction="x")
    roof = layout.floors[-1]
    roof_sway = builder.channels["floors/displacement"].signals[roof.name, "x"]
    builder.record("roof_drift", "1", roof_sway / roof.elevation, direction="x")


def mass_shares(layout: Layout, floor: Floor, nodes: dict[str, Nodes]) -> dict[int, float]:
    """Each node's share of its floor's mass, from left to right."""
    masses = {nodes[name].column: layout.points[name].mass for name in floor.points}
    return {node: mass / sum(masses.values()) for node, mass in masses.items()}


def _sway(layout: Layout, column: str, nodes: dict[str, Nodes]) -> Signal:
    foot, head = (end.point for end in layout.members[column].ends)
    while layout.points[foot].is_sill:
        foot = layout.members[f"column-{foot}"].ends[0].point
    return displacements(nodes[head].column)[0] - displacements(nodes[foot].column)[0]


def _add_leaning_column(
    builder: Builder, layout: Layout, nodes: dict[str, Nodes], side: int
) -> Signal:
    """Pin-ended struts that follow one end of each floor. Returns the shear at their base."""
    builder.comment("Leaning column")
    x = layout.points[layout.floors[0].points[side]].x
    below = builder.node(x, 0.0)
    builder.add("fix", below, 1, 1, 1)
    rigidity = sum(floor.leaning_load for floor in layout.floors) / _LEANING_SHORTENING
    geometry = builder.transformation("PDelta")
    struts = []
    for floor in layout.floors:
        node = builder.node(x, floor.elevation)
        builder.add("fix", node, 0, 0, 1)
        builder.tie(nodes[floor.points[side]].column, node, X)
        builder.load(node, floor.leaning_load / 2)
        struts.append(
            builder.element("elasticBeamColumn", below, node, 1.0, rigidity, 0.0, geometry)
        )
        below = node
    return -end_forces(struts[0])[0]
