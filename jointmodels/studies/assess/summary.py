"""An assessment as plain numbers, which `--json` prints."""

from typing import Any

from jointmodels.results.causes import once
from jointmodels.results.status import STATUSES
from jointmodels.studies.assess import directions, infills, walls
from jointmodels.studies.assess.assessment import ASSUMPTIONS, Assessment, Variant
from jointmodels.studies.assess.case import Case, Reading
from jointmodels.studies.assess.code import Code

Summary = dict[str, Any]

_STRENGTHS = {
    "expected": "The strengths in the model file are taken as expected, or mean, values.",
    "specified": "The model file's strengths are specified ones, and were raised to expected.",
}


def summarise(found: Assessment) -> Summary:
    """The top level is that of the model's own joints."""
    code, layout = found.code, found.variants[found.own].blueprint.layout
    variants = {label: _variant(own, found.level) for label, own in found.variants.items()}
    own = variants[found.own]
    warnings = [
        f"{label}: " * (len(variants) > 1) + text
        for label, each in found.variants.items()
        for text in each.warnings
    ]
    return {
        "command": "assess",
        "model": found.model.name,
        "code": code.title,
        "level": list(code.levels)[found.level],
        "spectrum": code.spectrum.description,
        "read_as": code.spectrum.read_as,
        "intensity_measure": code.spectrum.measure,
        "intensity_g": code.spectrum.intensity,
        "strengths": found.strengths,
        **own,
        "warnings": once(warnings, variants),
        "joints_change_verdict": len({each["verdict"] for each in variants.values()}) > 1,
        "variants": variants,
        "factors": {name: code.factors.get(name) for name in code.offered},
        "unchecked_constants": _unchecked(code),
        "assumptions": [
            *(_STRENGTHS[found.strengths], *ASSUMPTIONS, *code.assumptions),
            *[walls.ASSUMPTION] * any(view.walls for view in layout.views.values()),
            *[infills.ASSUMPTION] * bool(layout.every_infill),
            *directions.ASSUMPTIONS * bool(layout.plates),
        ],
    }


def _variant(variant: Variant, level: int) -> Summary:
    names, options = list(variant.code.levels), variant.blueprint.options
    levels = {name: _level(variant, index) for index, name in enumerate(names)}
    ended = [case.response.run.attrs["status"] for case in variant.unfinished]
    undecided = levels[names[level]]["verdict"] == "inconclusive"
    components = [
        _reading(own[level]) | {"ratios": {n: r.ratio for n, r in zip(names, own, strict=True)}}
        for own in variant.components
    ]
    return {
        "joints": options.joints,
        "members": options.members,
        "flexure_only": options.flexure_only,
        "status": max(["completed", *ended * undecided], key=STATUSES.index),
        **{key: levels[names[level]][key] for key in ("verdict", "reason", "ratio", "governing")},
        "target_roof_displacement_mm": variant.target,
        "permitted": not variant.unmet,
        "fails_before_target": bool(variant.fallen),
        "levels": levels,
        "cases": [_case(case) for case in variant.cases],
        "components": sorted(components, key=lambda each: -each["ratio"]),
        "failures": [
            {"member": each.member, "mode": each.mode, "end": each.end, "case": case.name}
            | {"roof_displacement_mm": case.response.curve.displacement[each.step]}
            for case in variant.cases
            for each in case.failures
        ],
        "infills": infills.states(variant.cases),
        "warnings": once(variant.warnings),
    }


def _level(variant: Variant, level: int) -> Summary:
    (verdict, reason), (case, limit) = variant.verdict(level), variant.limit(level)
    worst, ductile, brittle = (variant.governing(level, kind) for kind in (None, False, True))
    return {
        "verdict": verdict,
        "reason": reason,
        "ratio": worst and worst.ratio,
        "governing": worst and _reading(worst),
        "ductile_ratio": ductile and ductile.ratio,
        "brittle_ratio": brittle and brittle.ratio,
        "limit": {
            "scale": limit.scale,
            "intensity_g": limit.scale * variant.code.spectrum.intensity,
            "roof_displacement_mm": limit.displacement,
            "reached": limit.cause is not None,
            "cause": limit.cause,
            "case": case.name,
        },
    }


def _case(case: Case) -> Summary:
    run, curve, plan = case.response.run.attrs, case.response.curve, case.response.plan
    thousands = {"kN": 1e3, "kN_per_mm": 1e3}
    return {
        "name": case.name,
        "pattern": plan.pattern,
        "axis": plan.axis,
        "eccentricity": plan.eccentricity,
        "direction": plan.direction,
        "status": run["status"],
        "reason": run["reason"],
        "target_roof_displacement_mm": case.target.displacement,
        "last_roof_displacement_mm": curve.end,
        "peak_base_shear_kN": curve.peak[1] / 1e3,
        "calculation": {
            f"{step.key}_{step.unit}".rstrip("_"): step.value / thousands.get(step.unit, 1)
            for step in (*case.target.steps, *case.conditions[0])
        },
    }


def _reading(reading: Reading) -> Summary:
    check = reading.check
    unit, size = ("kN", 1e3) if check.unit == "N" else (check.unit, 1.0)
    return {
        **{
            key: getattr(check, key) for key in ("name", "kind", "action", "axis", "end", "brittle")
        },
        "ratio": reading.ratio,
        "demand": reading.demand / size,
        "capacity": reading.capacity / size,
        "unit": unit,
        "case": reading.case,
        "clause": check.clause,
        "inputs": reading.inputs,
    }


def _unchecked(code: Code) -> list[Summary]:
    """The text of no standard was at hand, so this is all that the user did not give."""
    factors = [
        (f"The factor `{name}`", factor.clause, factor.source)
        for name, factor in code.offered.items()
        if name not in code.given and factor.source != "input"
    ]
    keys = ("what", "clause", "source")
    return [dict(zip(keys, each, strict=True)) for each in (*code.equations, *factors)]
