"""A member's strengths in bending and in shear, written out."""

from functools import lru_cache

from jointmodels.mechanics import column_shear
from jointmodels.mechanics.haselton import CAPPING_RATIO
from jointmodels.mechanics.slotted import response
from jointmodels.mechanics.slotted.hinge import SlottedHinge
from jointmodels.mechanics.strength.workings import PSI_ROOT
from jointmodels.mechanics.working import Derived, Line, Working, with_inputs
from jointmodels.model.layout import End, Member
from jointmodels.model.section import Section
from jointmodels.model.walls import WallDetail
from jointmodels.springs.members.ends import Sense
from jointmodels.springs.members.lumped import LumpedHinge
from jointmodels.springs.members.shear import LEAST_SPARE, MemberShear
from jointmodels.springs.members.shear_strength import tied_regions
from jointmodels.springs.moment import Couple, couple_at, first_yield, nominal

Pair = tuple[float, float]


def moment_working(source: str, couple: Couple, meaning: str, *context: Line) -> Working:
    """A section's moment from its resultants, which no closed form gives."""
    pushed = couple.tension + couple.axial_load
    arm = (couple.moment - couple.of_tension) / pushed if pushed else 0.0
    lines = (
        Line("P", couple.axial_load, "N", "Compression under gravity"),
        Line("T", couple.tension, "N", "Tension in the bars, by equilibrium"),
        Line("y_T", couple.of_tension / (couple.tension or 1.0), "mm", "Its arm from mid-depth"),
        Line("y_C", arm, "mm", "The arm of the compression"),
        Line("M", "T * y_T + (T + P) * y_C", "N mm", meaning),
    )
    return Working(source, (*context, *lines))


def _nominal(
    model: str, section: Section, sagging: bool, axial_load: float, *context: Line
) -> Derived:
    """Of a hinge that yields at the nominal moment, whatever its axial load becomes."""
    state = nominal(section, sagging=sagging, axial_load=axial_load)
    couple = couple_at(section, state, sagging, axial_load)
    source = f"{model}. Its strength is by plane sections, at a concrete strain of 0.003"
    working = moment_working(source, couple, "Yield moment", *context)
    return Derived(state.moment, working, ((axial_load, state.moment),))


def crack_strength(section: Section, sagging: bool) -> Derived:
    """A single crack's bars are fibres, which yield before the nominal moment."""
    found = _nominal("A single-crack hinge by Opabola and Elwood", section, sagging, 0.0)
    return found._replace(yields=((0.0, first_yield(section, sagging=sagging).moment),))


def lumped_strengths(end: End, hinge: LumpedHinge) -> list[Derived]:
    """In sagging and in hogging."""
    rotations = hinge.rotations_to_cap, hinge.rotation_after_cap
    return _lumped(end.section, end.axial_load, hinge.yield_moments, *rotations)


@lru_cache(maxsize=4096)
def _lumped(
    section: Section, load: float, yields: Pair, to_caps: Pair, after_cap: float
) -> list[Derived]:
    found = []
    for sagging, moment, to_cap in zip((True, False), yields, to_caps, strict=True):
        own = _nominal(
            "A spring by Haselton, Liel, Taylor-Lange and Deierlein (2016)",
            section,
            sagging,
            load,
            Line("theta_p", to_cap, "rad", "Plastic rotation to the peak"),
            Line("theta_pc", after_cap, "rad", "From there to zero moment"),
        )
        peak = Line("M_c", f"{CAPPING_RATIO} * M", "N mm", "Peak moment")
        found.append(Derived(CAPPING_RATIO * moment, own.working.then(peak), own.yields))
    return found


def slotted_strength(hinge: SlottedHinge, sign: int) -> Derived:
    """As its slot opens (+1) or closes (-1)."""
    state = response.first_yield(hinge, sign)
    moment, (tension, of_tension) = abs(state.moment), response.tensions(hinge, state)
    working = moment_working(
        "A slotted hinge by Byrne (2012), as fibres of its bars, its hangers and its top concrete",
        Couple(moment, 0.0, tension, sign * of_tension),
        "Moment as the bars first yield",
        Line("h_t", hinge.hinge_depth, "mm", "Depth of the concrete above the slot"),
        Line("l_u", hinge.unbonded_length, "mm", "Unbonded length of the bottom bars"),
        Line("A_h", hinge.hangers.area, "mm2", "Hangers"),
    )
    return Derived(moment, working, ((0.0, moment),))


def end_strength(sense: Sense, axial_load: float) -> Derived:
    """Of a member that can fail."""
    curve, loss = sense.curve, sense.weakening
    working = moment_working(
        "Plane sections through its fibres, at a strain of 0.004 in the concrete or 0.015 in the "
        "bars (Priestley, Calvi and Kowalsky 2007)",
        Couple(curve.yield_moment, axial_load, *curve.tension_at_yield),
        "Nominal moment",
        Line("theta_y", sense.yield_rotation, "rad", "Chord rotation at yield"),
        Line("theta_p", loss.plastic_rotation, "rad", f"Plastic rotation to failure: {loss.mode}"),
    )
    return Derived(curve.yield_moment, working)


def shear_strength_of(member: Member, shear: MemberShear) -> Derived:
    """The peak of its spring in shear."""
    peak, detail = shear.spring.positive.moments[1], member.ends[0].detail
    if isinstance(detail, WallDetail):
        return Derived(peak, _wall_shear(member.middle, detail.height))
    working = _tied_shear(member).then(
        Line("Omega", shear.overstrength, "", "Overstrength, fitted to tests of columns"),
        Line("V_u", "Omega * {}", "N", "The most shear that it carries"),
    )
    if shear.resting:
        working = working.then(
            Line("V_g", shear.resting, "N", "Shear from the loads along it"),
            Line("V", f"max(V_u - V_g, {LEAST_SPARE} * V_u)", "N", "What is left for its spring"),
        )
    return Derived(peak, working)


def _tied_shear(member: Member) -> Working:
    """By the region whose ties carry less."""
    span = max(end.shear_span for end in member.ends if end.framed)
    ends, middle = tied_regions(member)
    tied = min(ends, middle, key=lambda each: column_shear.strength_terms(each, span)[0])
    inputs = (
        Line("b", ends.width, "mm", "Width"),
        Line("h", ends.depth, "mm", "Depth"),
        Line("d", ends.effective_depth, "mm", "Effective depth"),
        Line("a", span, "mm", "Shear span"),
        Line("f_c", ends.fc, "MPa", "Concrete strength"),
        Line("P", ends.compression, "N", "Compression under gravity"),
        Line("A_v", tied.tie_area, "mm2", "Legs of one set of ties"),
        Line("s", tied.tie_spacing, "mm", "Their spacing, where they carry least"),
        Line("f_yt", tied.tie_fy, "MPa", "Their yield strength"),
        Line("d_v", tied.effective_depth, "mm", "Effective depth there"),
        PSI_ROOT,
    )
    d = "d" if tied.effective_depth == ends.effective_depth else "d_v"
    concrete = "0.8 * b * h * f_t / min(max(a / d, 2), 4)"
    if member.kind == "beam":
        concrete = f"max({concrete}, 2 * u * sqrt(f_c) * b * d)"
    steps = (
        Line("alpha", f"min(max(4 * (1 - s / {d}), 0), 1)", "", "Share of the ties that counts"),
        Line("V_s", f"alpha * A_v * f_yt * {d} / s", "N", "Of the ties"),
        Line("f_t", "6 * u * sqrt(f_c)", "MPa", "Tensile strength"),
        Line("V_c", f"{concrete} * sqrt(1 + P / (f_t * b * h))", "N", "Of the concrete"),
        Line("V_n", "V_s + V_c", "N", "Shear strength, before ductility lowers it"),
    )
    return with_inputs("Sezen and Moehle, in the form of ASCE 41-17", inputs, steps)


def _wall_shear(section: Section, height: float) -> Working:
    ties = section.ties
    lines = (
        Line("l_w", section.depth, "mm", "Length"),
        Line("t", section.width, "mm", "Thickness"),
        Line("h_w", height, "mm", "Height of the whole wall"),
        Line("f_c", section.concrete.fc, "MPa", "Concrete strength"),
        Line("rho", ties.area / (section.width * ties.spacing), "", "Ratio of horizontal bars"),
        Line("f_y", section.tie_steel.fy, "MPa", "Their yield strength"),
        PSI_ROOT,
        Line("alpha_c", "min(max(6 - 2 * h_w / l_w, 2), 3)", "", "For its slenderness"),
        Line("v_c", "alpha_c * u * sqrt(f_c)", "MPa", "Of the concrete"),
        Line("V_n", "min(v_c + rho * f_y, 10 * u * sqrt(f_c)) * l_w * t", "N", "Shear strength"),
    )
    return Working("ACI 318-19, 18.10.4", lines)
