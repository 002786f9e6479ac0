"""The data from which the page draws a structure in motion. The scripts beside this read it."""

import numpy as np

from jointmodels.report.style import line_styles
from jointmodels.report.viewer.geometry import Geometry
from jointmodels.report.viewer.packing import Array, Data, packed, rounded, samples
from jointmodels.report.viewer.parts import Parts
from jointmodels.report.viewer.shape import deformed
from jointmodels.report.viewer.sheets import Library, add_sheets, read_sheets, user_units
from jointmodels.results.answer import leading
from jointmodels.results.group import Group
from jointmodels.results.measures import along, series
from jointmodels.results.overview import Display
from jointmodels.results.result import Result

_TITLES = {"pushover": "Pushover", "cyclic": "Cycles", "history": "Record"}
_BUDGET = 2_000_000
"""Bytes in all series together, which keeps their share of the page under about 3 MB."""
_FEWEST, _MOST = 60, 4000


def motion(result: Result) -> Data | None:
    """None if no run took a step."""
    variants, display, units = result.variants, Display.of(result), user_units(result)
    found = {
        name: labels
        for name in _TITLES
        if (labels := [label for label, own in variants.items() if _has_steps(own, name)])
    }
    if not found:
        return None
    geometries = {label: Geometry.of(own) for label, own in variants.items()}
    sheets = {label: read_sheets(own) for label, own in variants.items()}
    structures, library = {label: own.drawn() for label, own in geometries.items()}, Library()
    for label, structure in structures.items():
        add_sheets(structure, variants[label], sheets[label], library)
    count = sum(_series_count(geometries[label]) for labels in found.values() for label in labels)
    most, first = int(np.clip(_BUDGET // count, _FEWEST, _MOST)), leading(list(variants))[0]

    def drawn(name: str, label: str) -> Data:
        run = variants[label].group(name)
        clock, curve = _curve(name, run, display)
        steps = samples(curve["x"] if name == "cyclic" else curve["y"], most)
        shape, status = deformed(geometries[label], run, steps), run.attrs["status"]
        parts = Parts(geometries[label], run, steps, units, 1 + (2 * len(steps) <= most))
        return {
            "label": label,
            "ending": "" if status == "completed" else status.replace("_", " "),
            "clock": rounded(clock[steps]),
            "curve": curve | {key: rounded(curve[key][steps]) for key in "xy"},
            **{key: packed(values, parts.size).tolist() for key, values in vars(shape).items()},
            "joints": list(parts.joints()),
            "members": list(parts.members(sheets[label])),
            "infills": list(parts.infills(shape)),
        }

    return {
        "lines": line_styles(variants),
        "units": units,
        "library": library.entries,
        "structures": structures,
        "analyses": [
            {
                "title": _TITLES[name],
                "runs": [drawn(name, own) for own in sorted(labels, key=lambda own: own != first)],
            }
            for name, labels in found.items()
        ],
    }


def _has_steps(variant: Group, name: str) -> bool:
    curve = f"{name}/{'force' if name == 'cyclic' else 'base_shear'}"
    return curve in variant and len(variant[curve]) > 1


def _series_count(geometry: Geometry) -> int:
    """The most that one run can have. A curve is text, and counts as twenty."""
    ways = len(geometry.variant.labels("direction"))
    bending = len(geometry.ends) + (ways - 1) * int((geometry.kinds == "column").sum())
    at_points = 2 * len(geometry.places) + 3 * len(geometry.joints)
    return 20 + 4 * bending + ways * at_points + 2 * len(geometry.infills)


def _curve(name: str, run: Group, display: Display) -> tuple[Array, Data]:
    """What never runs backward, and so keeps the variants in step; and the curve to mark."""
    if name == "history":
        peaks = np.abs(run["roof_drift"]).max(axis=0)
        axis = run.labels("direction")[int(peaks.argmax())] if len(peaks) > 1 else ""
        drift = 100 * series(along(run, axis or "x"), "roof_drift")
        up = f"Roof drift{f' along {axis}' * bool(axis)} (%)"
        return run["time"], {"x": run["time"], "y": drift, "across": "Time (s)", "up": up}
    if name == "cyclic":
        drift, force = 100 * series(run, "drift"), display.per_newton * series(run, "force")
        travel = np.abs(np.diff(run["drift"], axis=0, prepend=0)).sum(axis=1).cumsum()
        titles = {"across": "Drift (%)", "up": f"Force ({display.force})"}
        return travel, {"x": drift, "y": force, **titles}
    sign = 1 if run.attrs["direction"] == "positive" else -1
    drift, shear = sign * 100 * series(run, "roof_drift"), sign * series(run, "base_shear")
    titles = {"across": "Roof drift (%)", "up": f"Base shear ({display.force})"}
    return np.maximum.accumulate(drift), {"x": drift, "y": display.per_newton * shear, **titles}
