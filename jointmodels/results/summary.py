"""The headline numbers of a result. Drifts are ratios, and other keys end in their unit."""

from collections.abc import Callable
from math import isfinite
from typing import Any

import numpy as np

from jointmodels.mechanics.constants import GRAVITY
from jointmodels.results.buildings import corner_measures, mode_measures, twist_measures
from jointmodels.results.causes import once
from jointmodels.results.failures import member_failures
from jointmodels.results.fragility import STUDIES, study_summary
from jointmodels.results.group import Group
from jointmodels.results.infills import infill_damage
from jointmodels.results.measured import beside_measured, measured_warnings
from jointmodels.results.measures import (
    along,
    axial_failures,
    damage_counts,
    events,
    hinge_measures,
    joint_models,
    series,
    twin_failure,
)

Summary = dict[str, Any]


def summarise(root: Group, variants: dict[str, Group]) -> Summary:
    """A comparison lists its variants. A single analysis has its numbers at the top level."""
    attrs = root.attrs
    head = {"command": attrs["kind"], "model": attrs["model"], "status": attrs["status"]}
    head["read_as"] = list(root["input/read_as"]) if "input/read_as" in root else []
    each = {label: _variant(root, variant) for label, variant in variants.items()}
    given = list(root["input/warnings"])
    if attrs["kind"] in ANALYSES:
        [only] = each.values()
        run = only.pop(attrs["kind"])
        return json_ready(head | only | run | {"warnings": once(given + only["warnings"])})
    labelled = [f"{label}: {text}" for label, own in each.items() for text in own["warnings"]]
    warnings = {"warnings": once(given + labelled, each)}
    if attrs["kind"] in STUDIES:
        return json_ready(head | study_summary(root, variants) | warnings)
    each = {label: own | {"warnings": once(own["warnings"])} for label, own in each.items()}
    return json_ready(head | {"variants": each} | warnings)


def json_ready(summary: Summary) -> Summary:
    """Built-in types only, with None for what is not a number."""

    def plain(value: Any) -> Any:
        if isinstance(value, np.generic | np.ndarray):
            value = value.tolist()
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        return None if isinstance(value, float) and not isfinite(value) else value

    return {key: plain(value) for key, value in summary.items()}


def _variant(root: Group, variant: Group) -> Summary:
    summary: Summary = variant.attrs | {"warnings": list(variant["warnings"])}
    if chosen := joint_models(variant):
        summary["joint_models"] = chosen
    for name in (name for name in ANALYSES if name in variant.groups()):
        run = variant.group(name)
        attrs = run.attrs
        summary[name] = {
            "status": attrs["status"],
            "reason": attrs["reason"],
            "period_s": attrs.get("period_s"),
            "fallbacks": len(run["fallbacks/step"]),
            "run_time_s": attrs["run_time_s"],
            "failures": [],
            **({"infill_damage": counts} if (counts := infill_damage(run)) else {}),
            **ANALYSES[name](root, variant, run),
            **(beside_measured(root, run) if name in ("pushover", "cyclic") else {}),
        }
        summary["warnings"] += measured_warnings(name, summary[name])
        if failed := axial_failures(run):
            summary["warnings"].append(
                f"Joint{'s' * (len(failed) > 1)} {', '.join(failed)}: It turned far enough to "
                "lose its axial capacity. The model carries on as if it had not."
            )
        if failure := twin_failure(run):
            summary["warnings"].append(
                f"The column shear from growth is left out of the {name}, as one of its two runs "
                f"ended as {failure}"
            )
        if (step := attrs.get("step_s", 0)) > attrs.get("period_s", np.inf) / 20:
            summary["warnings"].append(
                f"The time step of {step:g} s is over a twentieth of the first period, "
                f"{attrs['period_s']:.2f} s, so the response is inaccurate. Shorten `step`, or "
                "leave it out."
            )
    return summary


def _peak(values: Any, axis: int | None = None) -> Any:
    """The greatest magnitude, or None of a run that failed before its first step."""
    return np.abs(values).max(axis=axis) if len(values) else None


def _modal(root: Group, variant: Group, run: Group) -> Summary:
    def values(name: str) -> Any:
        if name not in run:
            return []
        return run.select(name, direction="x") if "direction" in run.axes(name) else run[name]

    periods = values("after_gravity/period")
    return {
        "period_s": periods[0] if len(periods) else None,
        "periods_s": periods,
        "mass_ratios": values("after_gravity/mass_ratio"),
        "shapes": values("after_gravity/shape"),
        "periods_before_gravity_s": values("before_gravity/period"),
        "shapes_before_gravity": values("before_gravity/shape"),
        **(mode_measures(run) if "structure/floors/centre" in variant else {}),
    }


def _frame_peaks(variant: Group, run: Group) -> Summary:
    drifts = _peak(series(run, "storeys/drift"), axis=0)
    return {
        "peak_base_shear_kN": _peak(series(run, "base_shear") / 1e3),
        "peak_storey_drift": None if drifts is None else drifts.max(),
        "critical_storey": None if drifts is None else variant.labels("storey")[drifts.argmax()],
        "peak_storey_drifts": [] if drifts is None else drifts,
        "joint_damage": damage_counts(run),
        **hinge_measures(variant, run),
    }


def _happenings(run: Group, **measures: Any) -> Summary:
    """The first event of each kind, and every member's failure, with these measures at its step."""

    def at(step: int) -> Summary:
        return {key: values[step] for key, values in measures.items()}

    return {
        "events": {
            name: at(step) | {"at": where, "step": step}
            for name, (step, where) in events(run).items()
        },
        "failures": [each._asdict() | at(each.step) for each in member_failures(run)],
    }


def _pushover(root: Group, variant: Group, run: Group) -> Summary:
    attrs = run.attrs
    sign = 1 if attrs["direction"] == "positive" else -1
    drift, shear = sign * series(run, "roof_drift"), sign * series(run, "base_shear") / 1e3
    return {
        "pattern": attrs["pattern"],
        "direction": attrs["direction"],
        **({"axis": attrs["axis"]} if "axis" in attrs else {}),
        **twist_measures(run),
        **corner_measures(run),
        **_frame_peaks(variant, run),
        "roof_drift_at_peak": drift[shear.argmax()] if len(drift) else None,
        "roof_drift_reached": drift.max() if len(drift) else None,
        "final_base_shear_kN": shear[-1] if len(drift) else None,
        **_happenings(run, roof_drift=drift, base_shear_kN=shear),
    }


def _history(root: Group, variant: Group, run: Group) -> Summary:
    record = root.group("input/record").attrs
    ways = {axis: _shaken(variant, along(run, axis)) for axis in variant.labels("direction")}
    worse = max(ways.values(), key=lambda own: own["peak_storey_drift"] or 0.0)
    building: Summary = {}
    if len(ways) > 1:
        both = {axis: own | corner_measures(along(run, axis)) for axis, own in ways.items()}
        building = {"angle_deg": record["angle_deg"], "directions": both, **twist_measures(run)}
    return {
        "record": record["name"],
        "record_notes": root["input/record/notes"],
        "scale": record["scale"],
        "pga_g": record["pga_g"],
        "step_s": run.attrs.get("step_s"),
        "rayleigh_mass_per_s": run.attrs.get("rayleigh_mass_per_s"),
        "rayleigh_stiffness_s": run.attrs.get("rayleigh_stiffness_s"),
        "time_reached_s": run["time"][-1] if "time" in run else None,
        **worse,
        **building,
        **_happenings(run, time_s=series(run, "time")),
    }


def _shaken(variant: Group, run: Group) -> Summary:
    floors = series(run, "floors/displacement")
    return {
        **_frame_peaks(variant, run),
        "peak_roof_displacement_mm": _peak(floors[..., -1:]),
        "peak_floor_displacements_mm": _peak(floors, axis=0) if len(floors) else [],
        "peak_floor_acceleration_g": _peak(series(run, "floors/acceleration") / GRAVITY),
        "residual_storey_drift": _peak(series(run, "residual_drift")),
    }


def _cyclic(root: Group, variant: Group, run: Group) -> Summary:
    drift, force = series(run, "drift"), series(run, "force")
    summary: Summary = {
        **({"axis": run.attrs["axis"]} if "axis" in run.attrs else {}),
        **twist_measures(run),
        **corner_measures(run),
        "protocol": root.group("input/protocol").attrs["name"],
        "peak_positive_force_kN": force.max() / 1e3 if len(force) else None,
        "peak_negative_force_kN": force.min() / 1e3 if len(force) else None,
        "reversals": [],
        "cycles": [],
        "events": {},
        "energy_J": None,
        "joint_damage": damage_counts(run),
        **hinge_measures(variant, run),
    }
    if not len(force):
        return summary
    summary |= _happenings(run, drift=drift, force_kN=force / 1e3)
    steps = run["reversals/step"]
    summary["reversals"] = [{"drift": drift[at], "force_kN": force[at] / 1e3} for at in steps]
    if "cross_reversals/step" in run:
        summary["directions"] = {
            axis: _beam_peaks(along(run, axis), run[f"{prefix}reversals/step"])
            for axis, prefix in (("x", ""), ("y", "cross_"))
        }
    growth = series(run, "members/elongation")[steps] if "members/elongation" in run else None
    parts = series(run, "drift_parts")[steps] if "drift_parts" in run else None
    for index, reversal in enumerate(summary["reversals"]):
        reversal["elongation_mm"] = 0.0 if growth is None else np.nanmean(growth[index])
        if parts is not None:
            reversal["drift_parts"] = dict(zip(run.labels("part"), parts[index], strict=True))
    summary["cycles"] = [
        {
            "least_drift": least,
            "greatest_drift": greatest,
            "energy_J": energy / 1e3,
            "equivalent_damping": damping,
            "secant_stiffness_kN_per_mm": stiffness / 1e3,
        }
        for least, greatest, energy, damping, stiffness in zip(
            *(run[f"cycles/{name}"] for name in CYCLE_MEASURES), strict=True
        )
    ]
    summary["energy_J"] = run.attrs["work_Nmm"] / 1e3
    return summary


def _beam_peaks(run: Group, steps: Any) -> Summary:
    drift, force = series(run, "drift"), series(run, "force") / 1e3
    return {
        "peak_positive_force_kN": force.max(),
        "peak_negative_force_kN": force.min(),
        "reversals": [{"drift": drift[at], "force_kN": force[at]} for at in steps],
    }


CYCLE_MEASURES = ("least_drift", "greatest_drift", "energy", "damping", "stiffness")

ANALYSES: dict[str, Callable[[Group, Group, Group], Summary]] = {
    "modal": _modal,
    "pushover": _pushover,
    "history": _history,
    "cyclic": _cyclic,
}
