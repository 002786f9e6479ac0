"""The model that suits each joint's own detailing.

Without hoops it is Park's, or O'Reilly and Sullivan's for plain bars. With hoops it is Kim and
LaFave's. A joint with very few lies between, so that no hoop added makes the strength jump.
"""

from dataclasses import dataclass, replace

from jointmodels.mechanics import oreilly_joint, park_backbone
from jointmodels.mechanics.strength import kim_lafave
from jointmodels.mechanics.strength.models import hooped_share, with_hoops
from jointmodels.mechanics.strength.workings import BOTH_SIDES, hoops_added
from jointmodels.mechanics.working import Line
from jointmodels.model.layout import SWAYS, Joint, Sway
from jointmodels.springs.joints import oreilly, park
from jointmodels.springs.joints.anchorage import (
    bond_warnings,
    pullout_assumptions,
    shear_at_pullout,
)
from jointmodels.springs.joints.detailing import has_plain_bars, hoop_index
from jointmodels.springs.joints.hooped import RESIDUAL, hooped_backbone
from jointmodels.springs.joints.panel import (
    Capacity,
    capacity,
    capacity_at_moment,
    capacity_at_shear,
    given_capacity,
    given_envelopes,
    noted,
    panel_springs,
    with_four_corners,
    with_peak,
)
from jointmodels.springs.joints.parallelogram import parallelogram, unevenness
from jointmodels.springs.spring import Backbone, Choice, Decay, Hysteresis, JointSprings

MITRA = Hysteresis(0.25, 0.15, 0.0, Decay(unloading=0.917, reloading=0.12, strength=0.125))
"""Mitra's panel for Park and Ruitong's Unit 1, second-hand from the example in OpenSees."""

_PLAIN = replace(oreilly.LOOPS, decay=replace(MITRA.decay, unloading=oreilly.LOOPS.decay.unloading))

_CONFINED = 0.05
"""The hoop index at which plain bars are taken to stop weakening a joint. Assumed."""

_PANEL = (
    "Under `auto`, a panel's loops decay by Mitra's constants, which are second-hand and were "
    "fitted to one joint with hoops."
)
_SOURCES = {
    "park": (
        *park.ASSUMPTIONS,
        "Past Park's peak, `auto` falls at Kim and LaFave's slope, which is from memory.",
    ),
    "oreilly": (oreilly.SOURCE,),
    "kim-lafave": (
        "Kim and LaFave's constants are from memory, and their falling branch is carried on to "
        f"{RESIDUAL:.0%} of the strength. Hoops are of the column's tie steel.",
    ),
}


@dataclass(frozen=True)
class _Shape:
    """A backbone whose peak is 1, and its loops."""

    backbone: Backbone
    loops: Hysteresis


def auto(joint: Joint) -> JointSprings:
    choice, share = _choice(joint)
    shape = _shape(joint, share)
    if given := given_envelopes(joint):
        found, backbones = given
        capacities = {sway: _of_given(joint, sway, each) for sway, each in found.items()}
    else:
        capacities = {sway: _geared(joint, sway, _capacity(joint, sway, share)) for sway in SWAYS}
        backbones = {sway: with_peak(shape.backbone, c.moment) for sway, c in capacities.items()}
    springs = noted(
        panel_springs(joint, capacities, backbones, shape.loops),
        _warnings(joint, choice.model),
        (_PANEL, *_SOURCES[choice.model], *pullout_assumptions(joint)),
    )
    holds_slip = joint.beams if choice.model == "park" else ()
    return replace(
        springs,
        parallelogram=parallelogram(joint),
        panel_holds_slip=frozenset(beam.side for beam in holds_slip),
        choice=choice,
    )


def _choice(joint: Joint) -> tuple[Choice, float]:
    """The model that has the greater part, and the share that is Kim and LaFave's."""
    plain, index = has_plain_bars(joint), hoop_index(joint)
    share = min(index / _CONFINED, 1.0) if plain else hooped_share(index)
    bars = "plain beam bars" if plain else "deformed beam bars"
    hoops = "no hoops" if not index else "hoops" if share == 1 else "very few hoops"
    reason = f"{hoops} and {bars}"
    if not plain and (hinge := _slipping_hinge(joint)) and share < 0.5:
        return Choice("kim-lafave", f"{reason}, but a {hinge} hinge holds the bars' slip"), share
    bare = "oreilly" if plain else "park"
    if 0 < share < 1:
        reason += f", so it lies between {bare} and kim-lafave"
    return Choice(bare if share < 0.5 else "kim-lafave", reason), share


def _slipping_hinge(joint: Joint) -> str | None:
    return next((beam.hinge for beam in joint.beams if beam.hinge != "conventional"), None)


def _capacity(joint: Joint, sway: Sway, share: float) -> Capacity:
    pullout = shear_at_pullout(joint, sway)
    if "strength_model" in joint.details.model_fields_set:
        return capacity(joint, sway, joint.details.strength_model, pullout)
    if not has_plain_bars(joint) or given_capacity(joint, sway):
        return capacity(joint, sway, "auto", pullout)
    factor, (backbone, of_peak) = joint.strength_factor(sway), oreilly.published(joint, sway)
    own = capacity_at_moment(joint, sway, backbone.peak, of_peak).strength
    hooped = capacity(joint, sway, "kim-lafave").strength
    assert own.working
    assert hooped.working
    bare, working = own.shear, own.working
    if joint.details.transverse_beams == 2:
        bare, working = bare * kim_lafave.TRANSVERSE_BEAMS, working.then(*BOTH_SIDES)
    shear = with_hoops(bare, hooped.shear, share) / factor
    working = hoops_added(working, hooped.working, share) if share else working
    if factor != 1:
        working = working.then(Line("V_0", "{} / k_f", "N", "Without the factor"))
    if pullout is not None and pullout < shear:
        return capacity_at_shear(joint, sway, pullout, working, pulls_out=True)
    return capacity_at_shear(joint, sway, shear, working)


def _geared(joint: Joint, sway: Sway, found: Capacity) -> Capacity:
    return replace(found, moment=found.moment * unevenness(joint, sway, found.strength.mode))


def _of_given(joint: Joint, sway: Sway, found: Capacity) -> Capacity:
    """A given moment stands, so it is the shear that allows for unequal beams."""
    own = found.strength
    uneven = unevenness(joint, sway, own.mode)
    working = own.working and own.working.then(
        Line("k_u", uneven, "", "For unequal beams, in a panel that shears as a parallelogram"),
        Line("V_u", "{} / k_u", "N", "With that allowance"),
    )
    return replace(found, strength=replace(own, shear=own.shear / uneven, working=working))


def _shape(joint: Joint, share: float) -> _Shape:
    hooped = _Shape(hooped_backbone(joint), MITRA)
    if has_plain_bars(joint):
        return _between(_plain_shape(joint), hooped, share)
    return hooped if _slipping_hinge(joint) else _between(_park_shape(joint, hooped), hooped, share)


def _park_shape(joint: Joint, hooped: _Shape) -> _Shape:
    """Park's backbone up to its peak, and Kim and LaFave's falling branch after it."""
    rising = park_backbone.rotations(joint.aspect_ratio)[:3]
    *_, peak, end = hooped.backbone.rotations
    shears = (*park_backbone.SHEAR_RATIOS[:3], RESIDUAL)
    backbone = Backbone((*rising, rising[-1] + end - peak), shears)
    # His first slope is already a cracked one, so it has less to lose to unload as steeply.
    uncracked, cracked = (b.moments[0] / b.rotations[0] for b in (hooped.backbone, backbone))
    kept = (1 - MITRA.decay.unloading) * uncracked / cracked
    decay = replace(MITRA.decay, unloading=max(1 - kept, 0.0))
    return _Shape(backbone, replace(MITRA, decay=decay))


def _plain_shape(joint: Joint) -> _Shape:
    moments = oreilly.published(joint, "positive")[0].moments
    backbone = Backbone(oreilly_joint.revised_rotations(joint.strength_type), moments)
    return _Shape(with_peak(with_four_corners(backbone), 1.0), _PLAIN)


def _between(bare: _Shape, hooped: _Shape, share: float) -> _Shape:
    def mixed(first: tuple[float, ...], second: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(a * (1 - share) + b * share for a, b in zip(first, second, strict=True))

    backbone = Backbone(
        mixed(bare.backbone.rotations, hooped.backbone.rotations),
        mixed(bare.backbone.moments, hooped.backbone.moments),
    )
    return _Shape(backbone, Hysteresis.of(mixed(bare.loops.values, hooped.loops.values)))


def _warnings(joint: Joint, model: str) -> tuple[str, ...]:
    warnings = bond_warnings(joint, "auto")
    if model == "park":
        warnings += park.depth_warnings(joint)
    elif model == "oreilly":
        warnings += oreilly.hook_warnings(joint)
    elif has_plain_bars(joint):
        warnings += ("Its beam bars are plain, and Kim and LaFave's tests had deformed bars.",)
    return warnings
