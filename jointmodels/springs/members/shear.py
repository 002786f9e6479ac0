"""A member's spring in shear, and the drifts over which it fails."""

from dataclasses import dataclass
from statistics import fmean

from jointmodels.mechanics import column_shear, haselton
from jointmodels.mechanics.column_shear import TiedColumn
from jointmodels.model.layout import Member
from jointmodels.springs.hysteretic import hysteretic
from jointmodels.springs.members.ends import LEAST_RESIDUAL, PlasticEnd, shear_at_yield
from jointmodels.springs.members.shear_strength import (
    ShearStrength,
    resting_shear,
    shear_strength,
    tied_regions,
)
from jointmodels.springs.spring import Backbone, Spring

OVERSTRENGTH = 1.3
"""Fitted: the most shear that a member carries, over Sezen and Moehle's strength."""
SHEAR_MODULUS = 0.13
"""Fitted: over Ec, before the diagonal cracks. It allows for the flexural ones."""
PINCHING = (0.9, 0.1)
"""Fitted: a crack takes this share of its way back to close, under this share of the shear."""
LEAST_ONSET = 0.0075
"""Assumed: no member starts to lose its shear strength at a smaller drift."""

LEAST_SPARE = 0.1
"""Of the strength, in a beam whose gravity load takes nearly all of it."""


@dataclass(frozen=True)
class MemberShear:
    strength: ShearStrength
    overstrength: float
    column: TiedColumn
    """The region that fails, under gravity."""
    resting: float
    """The shear of the loads along it, which its spring does not feel."""
    yield_rotation: float
    onset: float
    """The chord rotation at which strength starts to fall, under a push that never reverses."""
    descent: float
    """The further rotation over which all of it would be lost."""
    residual: float
    spring: Spring
    """Shear against shear strain."""


def member_shear(member: Member, plastic: list[PlasticEnd]) -> MemberShear:
    """`plastic` are its framed ends."""
    strength, resting, demand = (
        shear_strength(member),
        resting_shear(member),
        shear_at_yield(member),
    )
    ends, middle = tied_regions(member)
    load = ends.axial_load
    column = middle if strength.middle_ties + strength.of_concrete(load) < demand else ends
    backbone = _backbone(member, column, strength, resting)
    yielding = fmean(sense.yield_rotation for each in plastic for sense in each.senses)
    sheared = backbone.rotations[1] * min((demand - resting) / backbone.moments[1], 1)
    onset = yielding + sheared + column_shear.rotation_to_loss(column, demand / strength.at(load))
    return MemberShear(
        strength,
        OVERSTRENGTH,
        column,
        resting,
        yielding,
        max(onset, LEAST_ONSET),
        haselton.rotation_after_cap(column.axial_ratio, column.tie_ratio),
        max(column_shear.residual_strength(column.axial_ratio), LEAST_RESIDUAL),
        hysteretic(backbone, backbone, *PINCHING),
    )


def _backbone(
    member: Member, column: TiedColumn, strength: ShearStrength, resting: float
) -> Backbone:
    """Elastic up to the concrete's share, then a truss of ties and struts at 45 degrees.

    The truss's strain is that of its ties and four times its shear stress over Ec (Park and Paulay
    1975). The last branch is all but level.
    """
    section, whole = member.middle, OVERSTRENGTH * strength.at(column.axial_load)
    peak = max(whole - resting, LEAST_SPARE * whole)
    cracking = min(strength.of_concrete(column.axial_load) / whole, 0.9) * peak
    elastic = cracking / (SHEAR_MODULUS * section.concrete.modulus * 5 / 6 * section.area)
    stress = (peak - cracking) / (column.width * column.effective_depth)
    in_ties = min(stress / column.tie_ratio, column.tie_fy) / section.tie_steel.Es
    cracked = elastic + in_ties + 4 * stress / section.concrete.modulus
    # Cracks never stiffen it, however many its ties.
    cracked = max(cracked, 1.1 * elastic * peak / cracking)
    return Backbone((elastic, cracked, 1.0), (cracking, peak, 1.2 * peak))
