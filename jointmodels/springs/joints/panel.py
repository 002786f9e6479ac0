"""What the options with a panel spring share: strengths, the model file's overrides, and damage."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from math import isclose

import numpy as np

from jointmodels.errors import InputError
from jointmodels.mechanics.strength.models import joint_strength
from jointmodels.mechanics.strength.ranges import USE_AUTO
from jointmodels.mechanics.strength.workings import joint_working, pulled_out
from jointmodels.mechanics.working import Line, Working
from jointmodels.model.joints import GivenBackbone, GivenDecay, GivenPinching
from jointmodels.model.layout import SWAYS, Joint, Sway
from jointmodels.springs.joints.detailing import joint_properties
from jointmodels.springs.joints.equilibrium import mode_at, moment_per_shear
from jointmodels.springs.spring import (
    Backbone,
    Hysteresis,
    JointSprings,
    Spring,
    Strength,
    pinching4,
)

YIELDED = 0.9
"""The share of its strength at which a panel counts as yielded (Park 2010, Table VII.1)."""

PARK_LOOPS = Hysteresis(0.5, 0.25, 0.05)
"""Park (2010), VII-2."""

_TILT = 1e-3
_LEAST_LOSS = 0.01
"""A panel that loses less of its strength than this never comes down to a residual."""


@dataclass(frozen=True)
class Capacity:
    """A panel's strength under one sway, and the spring's moment at that strength."""

    strength: Strength
    moment: float
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()


def capacity(
    joint: Joint, sway: Sway, model: str, shear_at_pullout: float | None = None
) -> Capacity:
    """The strength that the model file gives, or else the named model's, times the factor."""
    if given := given_capacity(joint, sway):
        return given
    properties = joint_properties(joint, sway, shear_at_pullout)
    found, working = joint_strength(properties, model), joint_working(properties, model)
    own = capacity_at_shear(joint, sway, found.shear, working, pulls_out=found.pulls_out)
    return replace(own, warnings=(*found.warnings, *own.warnings))


def given_capacity(joint: Joint, sway: Sway) -> Capacity | None:
    """The `strength` of the model file, if it has one for this sway."""
    strength = joint.details.strength
    if strength is None or (shear := getattr(strength, sway)) is None:
        return None
    note = f"Joint {joint.name} has a given strength, which replaces the predicted one."
    found = capacity_at_shear(joint, sway, shear, _given("strength", Line("V_n", shear, "N", "")))
    return replace(found, assumptions=(*found.assumptions, note))


def capacity_at_moment(joint: Joint, sway: Sway, moment: float, working: Working) -> Capacity:
    """The capacity of a spring whose peak moment, before the factor, is known."""
    moment *= joint.strength_factor(sway)
    mode = mode_at(joint, sway, moment / moment_per_shear(joint, sway, "J"))
    arm = moment_per_shear(joint, sway, mode)
    working = _factored(joint, sway, working).then(
        Line("z", arm, "mm", "The spring's moment for a unit of shear (Park 2010, eq. II.30a)"),
        Line("V_j", "{} / z", "N", "Shear strength"),
    )
    strength = Strength(moment / arm, mode, working)
    return Capacity(strength, moment, assumptions=_factor_note(joint))


def capacity_at_shear(
    joint: Joint, sway: Sway, shear: float, working: Working, *, pulls_out: bool = False
) -> Capacity:
    """The capacity of a panel whose strength, before the factor, is known."""
    working = _factored(joint, sway, pulled_out(working, shear) if pulls_out else working)
    shear *= joint.strength_factor(sway)
    mode = mode_at(joint, sway, shear)
    moment = shear * moment_per_shear(joint, sway, mode)
    capped = (f"Pull-out of its bottom bars caps its strength under {sway} sway.",)
    strength = Strength(shear, mode, working)
    return Capacity(strength, moment, capped if pulls_out else (), _factor_note(joint))


def panel_springs(
    joint: Joint,
    capacities: Mapping[Sway, Capacity],
    backbones: Mapping[Sway, Backbone],
    loops: Hysteresis = PARK_LOOPS,
    material: Callable[[Backbone, Backbone], Spring] | None = None,
) -> JointSprings:
    """A joint with a panel spring on these backbones, unless the model file reshapes them.

    `material` is the option's own in place of Pinching4, for as long as the file changes nothing.
    """
    if shape := joint.details.shape:
        unit = Backbone(shape.rotations, shape.shears)
        backbones = {sway: with_peak(unit, each.peak) for sway, each in backbones.items()}
    loops, given = _loops(joint, loops), _given_notes(joint)
    if material and not given:
        backbones = {sway: _tilted(each) for sway, each in backbones.items()}
        panel = material(backbones["positive"], backbones["negative"])
    else:
        backbones = {sway: _tilted(with_four_corners(each)) for sway, each in backbones.items()}
        positive, negative = backbones["positive"], backbones["negative"]
        pinching = loops.reload_rotation, loops.reload_moment, loops.unload_moment
        panel = pinching4(positive, negative, *pinching, loops.decay)
    return JointSprings(
        panel=panel,
        hysteresis=loops,
        strengths={sway: capacities[sway].strength for sway in SWAYS},
        damage={sway: _damage(backbones[sway]) for sway in SWAYS},
        warnings=_distinct([*(each.warnings for each in capacities.values()), _cautions(joint)]),
        assumptions=_distinct([*(each.assumptions for each in capacities.values()), given]),
    )


def given_panel(joint: Joint) -> JointSprings | None:
    """The panel on the `backbone` of the model file, if it has one."""
    given = given_envelopes(joint)
    return given and panel_springs(joint, *given)


def given_envelopes(joint: Joint) -> tuple[dict[Sway, Capacity], dict[Sway, Backbone]] | None:
    """The capacities and backbones that the model file's `backbone` gives, if it has one."""
    if (given := joint.details.backbone) is None:
        return None
    note = f"Joint {joint.name} has a given backbone, which replaces all that is predicted for its"
    capacities, backbones = {}, {}
    for sway in SWAYS:
        typed = _typed(given, sway)
        working = _given("backbone", Line("M", typed.peak, "N mm", ""))
        found = capacity_at_moment(joint, sway, typed.peak, working)
        capacities[sway] = replace(found, assumptions=(*found.assumptions, f"{note} panel."))
        backbones[sway] = with_peak(typed, found.moment)
    return capacities, backbones


def with_peak(backbone: Backbone, moment: float) -> Backbone:
    """The same shape, scaled to a peak moment."""
    moments = tuple(moment * (each / backbone.peak) for each in backbone.moments)
    return Backbone(backbone.rotations, moments)


def with_four_corners(backbone: Backbone) -> Backbone:
    """The same envelope. One of three corners gains another midway from its first to its second."""
    if len(backbone.rotations) != 3:
        return backbone
    return Backbone(*((a, (a + b) / 2, b, c) for a, b, c in (backbone.rotations, backbone.moments)))


def noted(
    springs: JointSprings, warnings: tuple[str, ...] = (), assumptions: tuple[str, ...] = ()
) -> JointSprings:
    """The same springs with more to say."""
    return replace(
        springs,
        warnings=_distinct([springs.warnings, warnings]),
        assumptions=_distinct([springs.assumptions, assumptions]),
    )


def ignored(joint: Joint, option: str, *keys: str) -> tuple[str, ...]:
    """A warning for each of these keys that the model file sets."""
    return tuple(
        f"The {option} option ignores `{key}`.{USE_AUTO * (option != 'auto')}"
        for key in keys
        if key in joint.details.model_fields_set
    )


def _loops(joint: Joint, own: Hysteresis) -> Hysteresis:
    """The option's loops, with what the model file gives in their place."""
    pinching, decay = joint.details.pinching or GivenPinching(), joint.details.decay or GivenDecay()
    given = (*pinching.model_dump().values(), *decay.model_dump().values())
    loops = Hysteresis.of(
        tuple(old if new is None else new for old, new in zip(own.values, given, strict=True))
    )
    # Otherwise Pinching4 drops the pinched point for one at the residual strength.
    if loops.unload_moment >= loops.reload_moment - 1e-6:
        raise InputError(
            f"`pinching.moment` is {loops.reload_moment:g}, and must exceed `pinching.unloading`, "
            f"which is {loops.unload_moment:g}. Raise the first or lower the second."
        )
    return loops


def _cautions(joint: Joint) -> tuple[str, ...]:
    texts = []
    if test := joint.details.calibrated:
        texts.append(f"Its spring is calibrated to {test}, so it is no prediction of that test.")
    if joint.details.sagging_factor != 1 and len(joint.beams) > 1:
        texts.append("It has two beams, so `sagging_factor` has no effect.")
    return tuple(texts)


def _given_notes(joint: Joint) -> tuple[str, ...]:
    return tuple(
        f"A given `{key}` replaces the option's own, at the joints that have one."
        for key in ("shape", "pinching", "decay")
        if getattr(joint.details, key)
    )


def _given(key: str, peak: Line) -> Working:
    return Working(f"The model file's `{key}`", (peak._replace(meaning="As given"),))


def _factored(joint: Joint, sway: Sway, working: Working) -> Working:
    if (factor := joint.strength_factor(sway)) == 1:
        return working
    return working.then(
        Line("k_f", factor, "", "The model file's factor on strength"),
        Line(f"{working.result[0]}_f", "k_f * {}", working.lines[-1].unit, "With that factor"),
    )


def _factor_note(joint: Joint) -> tuple[str, ...]:
    return tuple(
        f"Joint strength is multiplied by {factor:.3g} where `{key}` says so."
        for key in ("strength_factor", "sagging_factor")
        if (factor := getattr(joint.details, key)) != 1
    )


def _typed(given: GivenBackbone, sway: Sway) -> Backbone:
    if sway == "positive":
        return Backbone(given.rotations, given.moments)
    return Backbone(
        given.negative_rotations or given.rotations, given.negative_moments or given.moments
    )


def _tilted(backbone: Backbone) -> Backbone:
    """The backbone with no level segment, and the same peak.

    Pinching4 skips a level segment and extends the next one back over it, which overshoots the
    strength. A level Hysteretic leaves a specimen's stiffness singular.
    """
    moments = list(backbone.moments)
    for index in reversed(range(len(moments) - 2)):
        if isclose(backbone.moments[index], backbone.moments[index + 1], rel_tol=_TILT):
            moments[index] = moments[index + 1] * (1 - _TILT)
    if isclose(moments[-1], moments[-2], rel_tol=_TILT):
        moments[-1] = moments[-2] * (1 - _TILT)
    return Backbone(backbone.rotations, tuple(moments))


def _damage(backbone: Backbone) -> tuple[float, ...]:
    """Where the panel cracks, nears its strength, starts to lose it, and has lost all it will.

    In every option the first corner is cracking, and the last but one ends the peak.
    """
    rotations, moments = backbone.rotations, backbone.moments
    rising = moments.index(backbone.peak) + 1
    yielded = float(np.interp(YIELDED * backbone.peak, moments[:rising], rotations[:rising]))
    starts = rotations[0], yielded, rotations[-2], rotations[-1]
    return starts if moments[-1] < (1 - _LEAST_LOSS) * backbone.peak else starts[:-1]


def _distinct(groups: list[tuple[str, ...]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for group in groups for text in group))
