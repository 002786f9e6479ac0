"""The slotted hinge as OpenSees elements."""

from functools import partial
from statistics import harmonic_mean

from jointmodels.assembly.builder import Builder, Y
from jointmodels.assembly.elements import END_LABELS
from jointmodels.assembly.hinge import Hinge
from jointmodels.assembly.signals import relative_displacements
from jointmodels.assembly.slotted_updater import FatigueGauge
from jointmodels.mechanics.slotted.hinge import (
    SlottedHinge,
    bonded_length,
    hanger_strength,
    steel_ratio,
    yielding_length,
)
from jointmodels.mechanics.slotted.response import first_yield, overstrength_moment
from jointmodels.model.layout import End, Member
from jointmodels.springs.members.crack_section import cracked_rigidity
from jointmodels.springs.members.slotted import (
    fatigue_constants,
    fatigue_rotation,
    hinge_fibres,
    shear_material,
)
from jointmodels.springs.members.slotted_detailing import slotted_end
from jointmodels.springs.members.workings import slotted_strength


def slotted_hinge(member: Member, end: End) -> Hinge:
    detailed = slotted_end(member, end)
    hinge = detailed.hinge
    properties = {
        "steel_ratio": (steel_ratio(hinge), "1"),
        "hanger_shear_demand": (detailed.shear_demand, "N"),
        "hanger_shear_strength": (hanger_strength(hinge), "N"),
        "rotation_for_three_cycles": (fatigue_rotation(hinge, 3), "rad"),
    }
    for sense, sign in (("sagging", 1), ("hogging", -1)):
        yielded = first_yield(hinge, sign)
        properties |= {
            f"yield_rotation_{sense}": (abs(yielded.rotation), "rad"),
            f"yield_moment_{sense}": (abs(yielded.moment), "N mm"),
            f"overstrength_moment_{sense}": (overstrength_moment(hinge, sign), "N mm"),
        }
    rigidities = [cracked_rigidity(end.section, sagging=sagging) for sagging in (True, False)]
    return Hinge(
        partial(_place, hinge, end),
        # A fibre beam would yield beside the hinge, lacking the hangers that run on along its
        # soffit, and would grow.
        beam_rigidity=harmonic_mean(rigidities),
        properties=properties,
        warnings=detailed.warnings,
        assumptions=detailed.assumptions,
    )


def _place(hinge: SlottedHinge, end: End, builder: Builder, left: int, right: int) -> None:
    element = builder.fibre_spring(left, right, hinge_fibres(hinge))
    builder.spring(left, right, {Y: shear_material(hinge)})

    where = {"member": end.member, "end": END_LABELS[not end.is_start]}
    builder.explain(end.member, where["end"], [slotted_strength(hinge, sign) for sign in (1, -1)])
    constants = (fatigue_constants(hinge, bars) for bars in hinge.bottom)
    laws = tuple((one_cycle * builder.length, exponent) for one_cycle, exponent in constants)
    [damage] = builder.add_updater(FatigueGauge(element, laws), size=1)
    builder.record("hinges/fatigue", "1", damage, **where)

    opening, _, rotation = relative_displacements(left, right)
    top, bottom = (
        min(group, key=lambda bars: bars.diameter) for group in (hinge.top, hinge.bottom)
    )
    for face, bars, length in (
        ("top", top, bonded_length(top)),
        ("bottom", bottom, yielding_length(hinge.unbonded_length, bottom)),
    ):
        stretch = opening / builder.length + rotation * (bars.depth - hinge.beam_depth / 2)
        ductility = stretch / (length * bars.yield_strain)
        builder.record("members/ductility", "1", ductility, **where, face=face)
