"""The element that spans between a member's faces."""

from collections.abc import Callable, Sequence
from functools import partial
from math import sqrt

from jointmodels.assembly.builder import ROTATION, Builder, X, Y
from jointmodels.assembly.signals import Signal, end_forces, query, relative_displacements
from jointmodels.model.layout import AXES, Member
from jointmodels.model.section import Section
from jointmodels.springs.members.biaxial import in_plan
from jointmodels.springs.members.fibres import Fibre, beam_softens, section_fibres
from jointmodels.springs.members.lumped import LumpedMember
from jointmodels.springs.members.workings import lumped_strengths
from jointmodels.springs.members.yielding import first_yields

END_LABELS = ("start", "end")
FACES = (("top", "bottom"), ("south", "north"))
"""Of any member in its own plane, and then of a building's column along y."""

Rule = Sequence[tuple[float, float]]
"""The positions of an element's sections and their weights, as shares of its length."""

# Five-point Gauss-Lobatto, spelt out so that each point can have a section of its own.
LOBATTO: Rule = (
    (0.0, 1 / 20),
    ((1 - sqrt(3 / 7)) / 2, 49 / 180),
    (0.5, 16 / 45),
    ((1 + sqrt(3 / 7)) / 2, 49 / 180),
    (1.0, 1 / 20),
)

TORSION = 1e12
_STRAY_MOMENT = 0.02
"""Over a lumped hinge's yield moment."""
_ITERATIONS = 10
_WORK_TOLERANCE = 1e-16
"""On the element's own residual work, as a share of f'c b h^2.

It must be this tight. When its Newton iteration fails, the element tries its initial flexibility,
and under a looser tolerance that passes with sections far out of equilibrium.
"""


def add_fibre_element(
    builder: Builder,
    views: Sequence[Member],
    nodes: list[int],
    transformation: int,
    core_fibres: int,
    length: float,
) -> int:
    """A force-based element. Each end's bars run to the point at 17% of the clear span."""
    member = views[0]
    softens = member.kind == "column" or any(beam_softens(end.section) for end in member.ends)
    sections = []
    for at, weight in LOBATTO:
        # Concrete crushes at the ends. Between them half the fibres give the same stiffness.
        count = core_fibres if at in (0, 1) else (core_fibres + 1) // 2
        fibres = partial(
            section_fibres, core_fibres=count, length=round(weight * length, 3), softens=softens
        )
        own = [section_at(view, at) for view in views]
        sections.append(add_section(builder, member, own, fibres, count))
        for view, axis in zip(views if at in (0, 1) else (), AXES, strict=False):
            end = view.ends[round(at)]
            found = first_yields(end.section, end.axial_load, **fibres.keywords)
            builder.explain(member.name, END_LABELS[round(at)], found, axis * (len(views) > 1))
    element = add_force_element(builder, member, nodes, transformation, sections, LOBATTO)
    for index, point in enumerate((1, 5)):
        ends = [view.ends[index].section for view in views]
        record_bar_strains(builder, member, END_LABELS[index], ends, (element, point))
    return element


def section_at(member: Member, share: float) -> Section:
    return member.middle if 0.3 < share < 0.7 else member.ends[round(share)].section


def add_section(
    builder: Builder,
    member: Member,
    views: Sequence[Section],
    fibres: Callable[[Section], tuple[Fibre, ...]],
    count: int,
) -> int:
    """A fibre section. Given both views of a column, it bends both ways."""
    if len(views) == 1:
        return builder.section(fibres(views[0]))
    centre = getattr(member.ends[0].detail, "bar_centre", None)

    def define(tag: int) -> None:
        placed = in_plan(views, centre, fibres, count)
        materials = [builder.material(fibre.material) for fibre, _ in placed]
        # Its ends cannot twist, so any torsional stiffness will do.
        builder.add("section", "Fiber", tag, "-noCentroid", "-GJ", TORSION)
        for (fibre, across), material in zip(placed, materials, strict=True):
            builder.add("fiber", fibre.offset, across, fibre.area, material)

    return builder.once("section", (*map(fibres, views), *views, centre), define)


def add_force_element(
    builder: Builder,
    member: Member,
    nodes: list[int],
    transformation: int,
    sections: Sequence[int],
    rule: Rule,
) -> int:
    points = (len(sections), *sections, *(at for at, _ in rule), *(weight for _, weight in rule))
    integration = builder.once(
        "beamIntegration",
        points,
        lambda tag: builder.add("beamIntegration", "UserDefined", tag, *points),
    )
    start = member.ends[0].section
    accuracy = _ITERATIONS, _WORK_TOLERANCE * start.concrete.fc * start.area * start.depth
    return builder.element(
        "forceBeamColumn", *nodes, transformation, integration, "-iter", *accuracy
    )


def bends(function: str, point: tuple[int, int], planes: int, fibres: bool) -> list[Signal]:
    """A section's bending in each plane, with sagging positive, after any axial part."""
    size = (2 * planes) if fibres else planes
    found = list(query(function, *point, size=size)[: planes + fibres])
    return found if planes == 1 else [*found[:-1], -found[-1]]


def record_bar_strains(
    builder: Builder, member: Member, label: str, views: Sequence[Section], point: tuple[int, int]
) -> None:
    """`point` is an element and one of its fibre sections."""
    strain, *curvatures = bends("sectionDeformation", point, len(views), fibres=True)
    for section, curvature, faces in zip(views, curvatures, FACES, strict=False):
        for face, layer in zip(faces, (section.top, section.bottom), strict=True):
            ductility = (strain - curvature * layer.offset) / layer.steel.yield_strain
            builder.record(
                "members/ductility", "1", ductility, member=member.name, end=label, face=face
            )


def add_elastic_element(
    builder: Builder, member: Member, nodes: list[int], transformation: int, *rigidities: float
) -> int:
    """An elastic element with the gross area, and a flexural rigidity EI in each plane."""
    modulus = member.middle.concrete.modulus
    inertias = [rigidity / modulus for rigidity in reversed(rigidities)]
    twist = (1.0, TORSION) if len(rigidities) == 2 else ()
    properties = member.middle.area, modulus, *twist, *inertias
    return builder.element("elasticBeamColumn", *nodes, *properties, transformation)


def _add_component(
    builder: Builder, member: Member, nodes: list[int], transformation: int, lumped: LumpedMember
) -> tuple[int, list[Signal]]:
    """One element that holds its two springs, which so cost the structure no further nodes."""
    modulus = member.middle.concrete.modulus
    springs = [builder.material(hinge.material) for hinge in lumped.hinges]
    properties = member.middle.area, modulus, lumped.rigidity / modulus
    element = builder.element("componentElement2d", *nodes, *properties, transformation, *springs)
    state = query("eleResponse", element, "hingeDefoAndForce", size=4)
    _, start, end = query("eleResponse", element, "basicForce", size=3)
    for hinge, stray in zip(lumped.hinges, (state[1] + start, state[3] - end), strict=True):
        if hinge.descent > 1:
            # On so steep a descent the element's own iteration may fail. It never says so, but its
            # moments are then not its springs'.
            builder.bound(stray / (_STRAY_MOMENT * min(hinge.yield_moments)), member.name)
    return element, list(state)


def add_own_springs(
    builder: Builder, nodes: list[int], lumped: LumpedMember
) -> tuple[list[int], list[Signal]]:
    """Springs on nodes of their own, where the stepper can follow them through a snap-back."""
    inner, state = [builder.twin(face) for face in nodes], []
    for face, node in zip(nodes, inner, strict=True):
        builder.tie(face, node, X, Y)
    for hinge, pair in zip(
        lumped.hinges, ((nodes[0], inner[0]), (inner[1], nodes[1])), strict=True
    ):
        spring = builder.spring(*pair, {ROTATION: hinge.material})
        state += [relative_displacements(*pair)[2], end_forces(spring)[5]]
    return inner, state


def add_lumped_element(
    builder: Builder, member: Member, nodes: list[int], transformation: int, lumped: LumpedMember
) -> int:
    """An elastic member between two springs."""
    if lumped.is_brittle:
        inner, state = add_own_springs(builder, nodes, lumped)
        element = add_elastic_element(builder, member, inner, transformation, lumped.rigidity)
    else:
        element, state = _add_component(builder, member, nodes, transformation, lumped)
    record_lumped(builder, member, lumped, state, FACES[0])
    return element


def record_lumped(
    builder: Builder,
    member: Member,
    lumped: LumpedMember,
    state: list[Signal],
    faces: Sequence[str],
) -> None:
    """`state` has each spring's rotation and moment."""
    for index, (label, hinge) in enumerate(zip(END_LABELS, lumped.hinges, strict=True)):
        rotation, moment = state[2 * index : 2 * index + 2]
        where = {"member": member.name, "end": label}
        builder.explain(member.name, label, lumped_strengths(member.ends[index], hinge))
        plastic = rotation - moment / hinge.stiffness
        builder.record("members/plastic_rotation", "rad", plastic, **where, direction="x")
        # The ductility of the chord rotation, since a lumped hinge has no bars to strain.
        flexibility = lumped.length / (6 * lumped.rigidity) + 1 / hinge.stiffness
        sagging, hogging = hinge.yield_moments
        for face, yield_moment in zip(faces, (-hogging, sagging), strict=True):
            ductility = (moment + plastic / flexibility) / yield_moment
            builder.record("members/ductility", "1", ductility, **where, face=face)
