"""A member that slips, shears and fails, as one force-based element.

Its springs are sections of that element, so they cost the structure no nodes. Hinge members have a
spring at each end and are elastic between. Fibre members have a fuse beside each end's fibres.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from statistics import fmean
from typing import Any, Self

from jointmodels.assembly.builder import Builder
from jointmodels.assembly.coupling import coupling
from jointmodels.assembly.coupling_updater import ColumnDamage
from jointmodels.assembly.elements import (
    END_LABELS,
    FACES,
    LOBATTO,
    TORSION,
    Rule,
    add_force_element,
    add_section,
    bends,
    record_bar_strains,
    section_at,
)
from jointmodels.assembly.failure_updater import (
    MEMBER_STATES,
    EndDamage,
    Loss,
    MemberDamage,
    ShearDamage,
)
from jointmodels.assembly.options import Options
from jointmodels.mechanics import haselton
from jointmodels.mechanics.column_shear import axial_failure_terms
from jointmodels.model.layout import AXES, Member
from jointmodels.model.section import Section
from jointmodels.springs.members.end_springs import fuse_spring, hinge_spring
from jointmodels.springs.members.ends import ENERGY_WEIGHT, PlasticEnd, plastic_end
from jointmodels.springs.members.fibres import Fibre
from jointmodels.springs.members.laps import lap_warnings
from jointmodels.springs.members.laws import section_laws, spalls
from jointmodels.springs.members.shear import MemberShear, member_shear
from jointmodels.springs.members.walls import END_SHARE, shear_rigidity, wall_end, wall_shear
from jointmodels.springs.members.workings import end_strength, shear_strength_of
from jointmodels.springs.spring import Material, Spring

_SHEARS, _MOMENTS = ("Vy", "Vz"), ("Mz", "My")
_FAILED = 0.8
"""The share of its peak below which a spalled section has failed."""
_SIMPSON: Rule = ((0.0, END_SHARE), (1.0, END_SHARE), (0.5, 1 - 2 * END_SHARE))
_NEVER = 9.0
"""A rotation that no member reaches."""
_OFF_ZERO = 1e-8
"""Of its first corner: where a spring starts. `Hysteretic` has no stiffness within rounding of
zero, which is where symmetry leaves a spring under gravity."""


@dataclass(frozen=True)
class _Plane:
    """A member as it bends in one plane."""

    member: Member
    plastic: dict[int, PlasticEnd]
    springs: dict[int, Spring]
    """Both are by framed end."""
    shear: MemberShear

    @classmethod
    def of(cls, member: Member, slips: Sequence[bool], is_hinge: bool) -> Self:
        is_wall = member.kind == "wall"
        plastic = {
            index: (wall_end if is_wall else plastic_end)(member, end, slip)
            for index, (end, slip) in enumerate(zip(member.ends, slips, strict=True))
            if end.framed
        }
        shear = wall_shear(member) if is_wall else member_shear(member, list(plastic.values()))
        springs = {i: (hinge_spring if is_hinge else fuse_spring)(e) for i, e in plastic.items()}
        return cls(member, plastic, springs, shear)


def add_failing_element(
    builder: Builder,
    views: Sequence[Member],
    nodes: list[int],
    transformation: int,
    options: Options,
    length: float,
    slips: Sequence[Sequence[bool]],
    records_slip: bool,
) -> tuple[int, tuple[str, ...]]:
    """Returns the element and warnings. A building's column has two views, and bends both ways.

    `slips` says, by view, at which ends it owns the slip of its bars.
    """
    member, is_hinge = views[0], options.members == "hinge"
    planes = [_Plane.of(view, own, is_hinge) for view, own in zip(views, slips, strict=True)]
    framed = {index: [plane.plastic[index] for plane in planes] for index in planes[0].plastic}
    rule = _SIMPSON if member.kind == "wall" else _rule(list(framed))
    between = rule[len(framed) :]
    inset = {i: abs(i - fmean(e.inset for e in ends) / length) for i, ends in framed.items()}

    shears = [plane.shear.spring for plane in planes]
    points = [(0.5, 1.0, _spring_section(builder, shears, _SHEARS))]
    for index in framed:
        # A weight of 1 mm makes a section's curvature a rotation.
        at, springs = inset[index] if is_hinge else float(index), [p.springs[index] for p in planes]
        points.append((at, 1 / length, _spring_section(builder, springs, _MOMENTS)))
    if is_hinge:
        elastic = _elastic_section(builder, planes, between)
        points += [(*point, elastic) for point in between]
    else:
        for (_, weight), (index, ends) in zip(rule, framed.items(), strict=False):
            slip = fmean(end.slip_length for end in ends)
            section = _end_fibres(builder, member, ends, options.core_fibres)
            points.append((inset[index], weight + slip / length, section))
        for at, weight in between:
            inner = [section_at(view, at) for view in views]
            points.append((at, weight, _inner_fibres(builder, member, inner, options.core_fibres)))
    sections, rule = [point[2] for point in points], [point[:2] for point in points]
    element = add_force_element(builder, member, nodes, transformation, sections, rule)

    first = 2 if is_hinge else 2 + len(framed)
    for watched, (index, ends) in enumerate(framed.items(), start=first):
        hinges = [plane.springs[index] for plane in planes] if is_hinge else []
        _record_end(builder, member, ends, hinges, (element, watched), records_slip)
    for plane, axis in zip(planes, AXES if len(planes) > 1 else ("",), strict=True):
        _explain(builder, plane, axis)
    damages = [_damage(plane, element, length, first) for plane in planes]
    _watch(builder, member, damages[0] if len(planes) == 1 else _coupled(builder, planes, damages))
    warnings = (
        text for p in planes for text in (*lap_warnings(p.member), *_range_warnings(p.shear))
    )
    return element, tuple(dict.fromkeys(warnings))


def _explain(builder: Builder, plane: _Plane, axis: str) -> None:
    name = plane.member.name
    for index, end in plane.plastic.items():
        found = [end_strength(sense, end.end.axial_load) for sense in end.senses]
        builder.explain(name, END_LABELS[index], found, axis)
    builder.explain(name, "", [shear_strength_of(plane.member, plane.shear)], axis)


def _damage(plane: _Plane, element: int, length: float, first_watched: int) -> MemberDamage:
    ends = tuple(
        _end_damage(end, plane.springs[index], index, 2 + count, first_watched + count)
        for count, (index, end) in enumerate(plane.plastic.items())
    )
    member, shear = plane.member, plane.shear
    axial = axial_failure_terms(shear.column) if member.kind == "column" else (0.0, 0.0)
    return MemberDamage(member.name, element, length, ends, _shear(shear), *axial)


def _coupled(builder: Builder, planes: list[_Plane], damages: list[MemberDamage]) -> ColumnDamage:
    """Each section holds a spring of each plane. The engine's sagging along y is our hogging."""
    for plane, damage, shear, moment in zip(planes, damages, _SHEARS, _MOMENTS, strict=True):
        damage.shear.material = _multiplied(builder, plane.shear.spring, shear)
        for end in damage.ends:
            end.material = _multiplied(builder, plane.springs[end.index], moment)
    for loss in (loss for end in damages[1].ends for loss in (end.sagging, end.hogging)):
        loss.bars = (*loss.bars[:-1], 0.0, -loss.bars[-1])
    hinges = tuple(
        coupling([plane.springs[end.index] for plane in planes], corner=1)
        for end in damages[0].ends
        if end.spring == end.watched
    )
    sheared = coupling([plane.shear.spring for plane in planes], corner=1)
    return ColumnDamage(damages[0], damages[1], sheared, hinges)


def add_elastic_wall(builder: Builder, wall: Member, nodes: list[int], transformation: int) -> int:
    """Its gross section, in flexure and in shear."""
    section, modulus = wall.middle, wall.middle.concrete.modulus
    properties = modulus, section.area, section.inertia, shear_rigidity(wall) / section.area, 1.0
    elastic = builder.once(
        "section", properties, lambda tag: builder.add("section", "Elastic", tag, *properties)
    )
    return add_force_element(builder, wall, nodes, transformation, [elastic] * 3, _SIMPSON)


def _rule(framed: list[int]) -> Rule:
    """The framed ends, and then the points between.

    A cantilever is half of a member in double curvature, so that the two behave alike.
    """
    if len(framed) == 2:
        return (LOBATTO[0], LOBATTO[-1], *LOBATTO[1:-1])
    half = [(2 * at, weight * (1 if at == 0.5 else 2)) for at, weight in LOBATTO[:3]]
    return [(1 - at if framed == [1] else at, weight) for at, weight in half]


def _multiplied(builder: Builder, spring: Spring, response: str) -> int:
    """Its tag is its own, by which it is told from the other spring of its section."""

    offset = _OFF_ZERO * spring.positive.rotations[0]

    def define(tag: int) -> None:
        inner = builder.material(Material("InitStrainMaterial", (spring.material, offset)))
        builder.add("uniaxialMaterial", "Multiplier", tag, inner, 1.0)

    return builder.once("uniaxialMaterial", (spring.material, response), define)


def _spring_section(builder: Builder, springs: list[Spring], responses: Sequence[str]) -> int:
    pairs = zip(springs, responses, strict=False)
    parts = tuple(
        word for s, response in pairs for word in (_multiplied(builder, s, response), response)
    )
    return builder.once(
        "section", parts, lambda tag: builder.add("section", "Aggregator", tag, *parts)
    )


def _elastic_section(builder: Builder, planes: list[_Plane], rule: Rule) -> int:
    """Its area makes up for the ends, which do not shorten."""
    modulus, area = planes[0].member.middle.concrete.modulus, planes[0].member.middle.area
    inertias = []
    for plane in planes:
        curves = [sense.curve for end in plane.plastic.values() for sense in end.senses]
        # Of a cantilever's flexibility, three tenths are in the hinge.
        rigidity = 0.7 / fmean(1 / each.member_rigidity - 0.3 / each.rigidity for each in curves)
        inertias.append(rigidity / modulus)
    twist = (1.0, TORSION) if len(planes) == 2 else ()
    properties = modulus, area * sum(weight for _, weight in rule), *inertias, *twist
    return builder.once(
        "section", properties, lambda tag: builder.add("section", "Elastic", tag, *properties)
    )


def _fibres(section: Section, **settings: Any) -> tuple[Fibre, ...]:
    laws = section_laws(section, **settings)
    return tuple(Fibre(at, area, law.material) for at, area, law in laws)


def _end_fibres(builder: Builder, member: Member, ends: list[PlasticEnd], count: int) -> int:
    softens, slides = spalls(ends[0].section, ends[0].end.axial_load), any(e.slides for e in ends)
    fibres = partial(_fibres, spalls=softens, slips=slides, core_fibres=count)
    return add_section(builder, member, [end.section for end in ends], fibres, count)


def _inner_fibres(builder: Builder, member: Member, views: list[Section], count: int) -> int:
    """Concrete crushes at the ends. Between them half the fibres give the same stiffness."""
    half = (count + 1) // 2
    fibres = partial(_fibres, spalls=False, hardens=member.kind == "beam", core_fibres=half)
    return add_section(builder, member, views, fibres, half)


def _end_damage(end: PlasticEnd, spring: Spring, index: int, place: int, watched: int) -> EndDamage:
    losses, is_hinge = [], place == watched
    faces = (1, spring.positive, end.section.bottom), (-1, spring.negative, end.section.top)
    for sense, (sign, backbone, bars) in zip(end.senses, faces, strict=True):
        spalling, strain = sense.spalling, bars.steel.yield_strain
        losses.append(
            Loss(
                state=MEMBER_STATES.index(sense.weakening.mode),
                onset=sense.onset,
                descent=sense.weakening.descent,
                residual=sense.weakening.residual,
                spalls_at=max(sense.rotation(sense.curve.spalling), sense.yield_rotation),
                crushes_at=next((at for at, share in spalling if share < _FAILED), _NEVER),
                spalling=spalling if is_hinge else (),
                bars=(sign / backbone.rotations[0],)
                if is_hinge
                else (1 / strain, -bars.offset / strain),
                fuse=0.0 if is_hinge else backbone.moments[0],
            )
        )
    moments = [sense.curve.yield_moment for sense in end.senses]
    per_work, quiet = ENERGY_WEIGHT / fmean(moments), 0.3 * min(moments)
    return EndDamage(index, place, watched, per_work, quiet, losses[0], losses[1])


def _shear(shear: MemberShear) -> ShearDamage:
    return ShearDamage(
        spring=1,
        **vars(shear.strength),
        resting=shear.resting,
        overstrength=shear.overstrength,
        peak=shear.spring.positive.moments[1],
        energy_weight=ENERGY_WEIGHT,
        yield_rotation=shear.yield_rotation,
        onset=shear.onset,
        descent=shear.descent,
        residual=shear.residual,
    )


def _record_end(
    builder: Builder,
    member: Member,
    ends: list[PlasticEnd],
    hinges: list[Spring],
    point: tuple[int, int],
    records_slip: bool,
) -> None:
    """`ends` and `hinges` are by plane. A fibre member has no hinges."""
    label, count = END_LABELS[not ends[0].end.is_start], len(ends)
    where = {"member": member.name, "end": label}
    turns = bends("sectionDeformation", point, count, fibres=not hinges)[-count:]
    if not hinges:
        record_bar_strains(builder, member, label, [end.section for end in ends], point)
    moments = bends("sectionForce", point, count, fibres=False)
    for hinge, turn, moment, axis, faces in zip(hinges, turns, moments, AXES, FACES, strict=False):
        flexibility = fmean(b.rotations[0] / b.moments[0] for b in (hinge.positive, hinge.negative))
        plastic = turn - moment * flexibility
        builder.record("members/plastic_rotation", "rad", plastic, **where, direction=axis)
        for face, sign, backbone in zip(
            faces, (-1, 1), (hinge.negative, hinge.positive), strict=True
        ):
            ductility = turn * (sign / backbone.rotations[0])
            builder.record("members/ductility", "1", ductility, **where, face=face)
    for end, turn, axis in zip(ends, turns, AXES, strict=False):
        if records_slip and end.slip_length:
            slip = turn * (end.slip_length / (end.senses[0].hinge_length if hinges else 1))
            builder.record("members/slip", "rad", slip, **where, direction=axis)


def _watch(builder: Builder, member: Member, damage: MemberDamage | ColumnDamage) -> None:
    *states, flexure, shear, axial = builder.add_updater(damage, size=5)
    for label, state in zip(END_LABELS, states, strict=True):
        builder.record("members/state", "1", state, member=member.name, end=label)
    for mode, used in (("flexure", flexure), ("shear", shear), ("axial", axial)):
        builder.record("members/capacity_used", "1", used, member=member.name, failure=mode)
    if member.kind == "column":
        builder.collapse_when(axial, f"{member.name} lost its axial strength.")


def _range_warnings(shear: MemberShear) -> tuple[str, ...]:
    if (ratio := shear.column.axial_ratio) <= haselton.GREATEST_AXIAL_RATIO + 0.005:
        return ()
    return (
        f"Its axial load, {ratio:.2f} Ag f'c, is past the {haselton.GREATEST_AXIAL_RATIO} of the "
        "tests behind Haselton's equations.",
    )
