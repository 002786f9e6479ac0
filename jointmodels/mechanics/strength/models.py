"""Every joint strength model by name, behind one call."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from math import sqrt

from jointmodels.errors import InputError, suggest
from jointmodels.mechanics.strength import (
    analytical,
    empirical,
    kim_lafave,
    principal_tension,
    ranges,
    width,
)
from jointmodels.mechanics.strength.asce41 import asce41_stress
from jointmodels.mechanics.strength.joint import JointProperties, JointStrength, MissingInputError
from jointmodels.mechanics.strength.semi_empirical import (
    TYPE_FACTOR,
    Mode,
    normalised,
    semi_empirical_stress,
    shear_from_bars,
)

_BARS = ("bar_area", "fy", "height")
_SCALED = "its strength is scaled by Park's factor for that type (eq. VII.3)"


@dataclass(frozen=True)
class StrengthModel:
    """A published model, and what it takes to apply it to any joint."""

    source: str
    stress: Callable[[JointProperties, float], float]
    """V / (bj hc sqrt(f'c)) in sqrt(MPa), from the joint and bj."""
    needs: tuple[str, ...] = ()
    width: Callable[[float, float, float, float], float] = width.aci_352_width
    tested: ranges.Range | None = ranges.PARK_DATABASE
    """None for a code's model, which covers every joint."""
    extension: str | None = _SCALED
    """How a joint that is not exterior is treated, unless the source itself says."""
    hooks: tuple[int | str, ...] = (90,)
    """The hooks that it tells apart."""
    counts_hoops: bool = False
    """Whether it takes the amount of hoops, and transverse beams."""


def joint_strength(joint: JointProperties, model: str = "semi-empirical") -> JointStrength:
    """The shear strength of `joint` by the named model.

    Raises MissingInputError, which names the inputs, if the model needs one that is unknown.
    """
    chosen = strength_model(model)
    if missing := missing_inputs(joint, model):
        raise MissingInputError(f"The {model} model needs {', '.join(missing)}.", missing)
    bj = width_of(joint, chosen)
    shear = chosen.stress(joint, bj) * bj * joint.column_depth * sqrt(joint.fc)
    if shear <= 0:
        raise InputError(
            f"The {model} model gives no strength at hb/hc = {joint.aspect_ratio:.2f}. "
            "Check the two depths, or use another model."
        )
    anchored = _shear_at_pullout(joint)
    pulls_out = anchored is not None and anchored < shear
    if anchored is not None:
        shear = min(shear, anchored)
    return JointStrength(
        shear=shear,
        mode=_mode(joint, shear),
        width=bj,
        stress=normalised(shear, joint.fc, bj, joint.column_depth),
        pulls_out=pulls_out,
        warnings=_warnings(joint, model),
    )


def strength_model(name: str) -> StrengthModel:
    """The model of this name."""
    if name not in MODELS:
        raise InputError(f"'{name}' is not a strength model. {suggest(name, MODELS)}")
    return MODELS[name]


def missing_inputs(joint: JointProperties, model: str) -> tuple[str, ...]:
    """The fields of `joint` that the named model needs and that are unknown."""
    needs = list(strength_model(model).needs)
    if MODELS[model].counts_hoops and joint.has_hoops:
        needs += ["hoop_ratio", "hoop_fy"]
    if model == "kim-lafave" and joint.beam_steel_ratio is None:
        needs.append("bar_area")
    if model == "auto" and bent_outward(joint):
        needs.append("axial_ratio")
    if joint.beam_width is None or joint.column_width is None:
        needs.insert(0, "width")
    if joint.pullout_force is not None:
        needs.append("height")
    return tuple(name for name in dict.fromkeys(needs) if getattr(joint, name) is None)


def hooped_share(hoop_index: float) -> float:
    """From 0 without hoops to 1 at the least amount that Kim and LaFave's model tells from none."""
    return min(hoop_index / kim_lafave.LEAST_HOOP_INDEX, 1.0)


def with_hoops(bare: float, hooped: float, share: float) -> float:
    """A strength that lies `share` of the way from one without hoops. Hoops never lower it."""
    return bare + share * max(hooped - bare, 0.0)


def width_of(joint: JointProperties, model: StrengthModel) -> float:
    if joint.width is not None:
        return joint.width
    beam_width, column_width = joint.require("beam_width", "column_width")
    return model.width(beam_width, column_width, joint.column_depth, joint.eccentricity)


def _shear_at_yield(joint: JointProperties) -> float:
    area, fy, height = joint.require(*_BARS)
    return shear_from_bars(area * fy, joint.beam_depth, height)


def _shear_at_pullout(joint: JointProperties) -> float | None:
    """No overstrength and no lower limit apply: bars that pull out never harden."""
    if joint.pullout_force is None:
        return None
    return shear_from_bars(joint.pullout_force, joint.beam_depth, *joint.require("height"))


def _mode(joint: JointProperties, shear: float) -> Mode | None:
    if any(getattr(joint, name) is None for name in _BARS):
        return None
    return "BJ" if shear > _shear_at_yield(joint) else "J"


def _warnings(joint: JointProperties, name: str) -> tuple[str, ...]:
    if name == "auto":
        if hooped_share(joint.hoop_index) >= 0.5:
            return _warnings(joint, "kim-lafave")
        hook = 90 if joint.hook == "outward" else joint.hook
        bare = replace(joint, hoops="none", hoop_ratio=None, transverse_beams=False, hook=hook)
        return _warnings(bare, "semi-empirical")
    model = MODELS[name]
    found = list(ranges.hook_warnings(joint, name, model.hooks))
    if model.tested is None:
        return tuple(found)
    found += model.tested.warnings(joint)
    if not model.counts_hoops:
        found += ranges.detailing_warnings(joint, name)
    if joint.joint_type != "exterior" and model.extension:
        found.append(
            f"The {name} model is for exterior joints. For this {joint.joint_type} joint, "
            f"{model.extension}."
        )
    return tuple(found)


def _semi_empirical(joint: JointProperties, bj: float) -> float:
    index = normalised(_shear_at_yield(joint), joint.fc, bj, joint.column_depth)
    return semi_empirical_stress(index, joint.aspect_ratio, joint.joint_type)[0]


def _analytical(caps: tuple[float, float], joint: JointProperties, bj: float) -> float:
    fy, diameter, height = joint.require("fy", "bar_diameter", "height")
    fc, depth = joint.fc, joint.column_depth
    curve = analytical.fraction_curve(fc, fy, diameter, depth, joint.beam_depth, height, caps)
    capacity = analytical.strut_capacity(fc, bj, depth, joint.aspect_ratio, joint.joint_type)
    shear_per_stress = _shear_at_yield(joint) / fy
    bar_stress = analytical.bar_stress_at_failure(curve, capacity, shear_per_stress)
    return normalised(bar_stress * shear_per_stress, fc, bj, depth)


def _asce41(joint: JointProperties, _: float) -> float:
    return asce41_stress(joint.joint_type, joint.hoops == "conforming", joint.transverse_beams)


def _priestley(joint: JointProperties, _: float) -> float:
    (axial_ratio,) = joint.require("axial_ratio")
    limit = principal_tension.CRACKING if bent_outward(joint) else principal_tension.FAILURE
    return principal_tension.priestley_stress(limit, joint.fc, axial_ratio)


def bent_outward(joint: JointProperties) -> bool:
    """No strut can bear on such a hook, so the joint fails as it cracks."""
    return joint.hook == "outward" and joint.joint_type in ("exterior", "knee")


def _kim_lafave(joint: JointProperties, _: float) -> float:
    offset = abs(joint.eccentricity) / joint.require("column_width")[0] if joint.eccentricity else 0
    stress = kim_lafave.peak_stress(
        joint.fc,
        joint.hoop_index,
        joint.beam_index,
        joint.joint_type,
        joint.transverse_beams,
        offset,
    )
    return stress / sqrt(joint.fc)


def _auto(joint: JointProperties, bj: float) -> float:
    bare = _semi_empirical(joint, bj)
    if bent_outward(joint):
        bare = min(bare, _priestley(joint, bj))
    if joint.transverse_beams:
        bare *= kim_lafave.TRANSVERSE_BEAMS
    hooped = _kim_lafave(joint, bj) * width_of(joint, MODELS["kim-lafave"]) / bj
    return with_hoops(bare, hooped, hooped_share(joint.hoop_index))


def _vollum(joint: JointProperties, _: float) -> float:
    return TYPE_FACTOR[joint.joint_type] * empirical.vollum_stress(joint.aspect_ratio)


def _hegger(joint: JointProperties, _: float) -> float:
    (steel_ratio,) = joint.require("column_steel_ratio")
    stress = empirical.hegger_stress(joint.fc, joint.aspect_ratio, steel_ratio, joint.hook)
    return TYPE_FACTOR[joint.joint_type] * stress


def _bakir(joint: JointProperties, _: float) -> float:
    area, beam_width, depth = joint.require("bar_area", "beam_width", "effective_depth")
    # The equation takes one beam's steel, and the type factor already allows for the second.
    beams = 2 if joint.joint_type in ("interior", "roof-tee") else 1
    steel_ratio = area / beams / (beam_width * depth)
    stress = empirical.bakir_stress(joint.aspect_ratio, steel_ratio, joint.hook)
    return TYPE_FACTOR[joint.joint_type] * stress


def _tsonos(joint: JointProperties, _: float) -> float:
    return empirical.tsonos_stress(joint.fc, joint.aspect_ratio)


_UNCHANGED = "the same limit on the panel's stresses is used unchanged"

MODELS: dict[str, StrengthModel] = {
    "semi-empirical": StrengthModel(
        "Park (2010), eq. III.13", _semi_empirical, _BARS, extension=None
    ),
    "analytical": StrengthModel(
        "Park (2010), III-2",
        partial(_analytical, analytical.ORIGINAL_CAPS),
        (*_BARS, "bar_diameter"),
    ),
    "modified-analytical": StrengthModel(
        "Park (2010), eqs VI.1 and VI.2",
        partial(_analytical, analytical.MODIFIED_CAPS),
        (*_BARS, "bar_diameter"),
    ),
    "asce41": StrengthModel("ASCE 41-17", _asce41, width=width.aci_318_width, tested=None),
    "priestley": StrengthModel(
        "Priestley (1997)",
        _priestley,
        ("axial_ratio",),
        extension=_UNCHANGED,
        hooks=(90, "outward"),
    ),
    "vollum": StrengthModel(
        "Vollum (1998)", _vollum, width=lambda bb, bc, hc, _: width.vollum_width(bb, bc, hc)
    ),
    "hegger": StrengthModel(
        "Hegger, Sherif and Roeser (2003)",
        _hegger,
        ("column_steel_ratio",),
        tested=ranges.HEGGER,
        hooks=(90, 180),
    ),
    "bakir": StrengthModel(
        "Bakir and Boduroglu (2002)",
        _bakir,
        ("bar_area", "beam_width", "effective_depth"),
        width=lambda bb, bc, *_: width.mean_width(bb, bc),
        hooks=(90, 180),
    ),
    "tsonos": StrengthModel("Tsonos (2007)", _tsonos, extension=_UNCHANGED),
    "kim-lafave": StrengthModel(
        "Kim and LaFave (2009)",
        _kim_lafave,
        ("fy",),
        width=lambda bb, bc, *_: width.mean_width(bb, bc),
        tested=ranges.KIM_LAFAVE,
        extension=None,
        counts_hoops=True,
    ),
    "auto": StrengthModel(
        "Park (2010) without hoops, Kim and LaFave (2009) with", _auto, _BARS, counts_hoops=True
    ),
}
