"""The numbers of an IDA or stripes result: its summary, its CSV tables and its listings."""

from collections import Counter
from collections.abc import Callable
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointmodels.results.group import Group
from jointmodels.results.listing import Cell, Listing
from jointmodels.results.status import STATUSES

STUDIES = ("ida", "stripes")

Rows = list[dict[str, Any]]


def study_summary(root: Group, variants: dict[str, Group]) -> dict[str, Any]:
    attrs = root.attrs
    studies = {label: own.group(attrs["kind"]) for label, own in variants.items()}
    statuses = {label: own["runs/status"].tolist() for label, own in studies.items()}
    every = [status for own in statuses.values() for status in own]
    return {
        "set": root.group("input/records").attrs["name"],
        **{key: attrs[key] for key in ("intensity", "intensity_label", "period_s", "samples")},
        "flexure_only": next(iter(variants.values())).attrs.get("flexure_only", True),
        "records": sum(name.isdigit() for name in root.group("input/records").groups()),
        "intensities_by_variant_g": {label: _reach(own) for label, own in studies.items()},
        "runs": len(every),
        "runs_reused": attrs["runs_reused"],
        "run_time_s": attrs["run_time_s"],
        "statuses": _counts(every),
        "statuses_by_variant": {label: _counts(own) for label, own in statuses.items()},
        "fragility": [
            row for label, own in variants.items() for row in _fragility(label, own, attrs["kind"])
        ],
    }


def csv_tables(root: Group, variants: dict[str, Group]) -> dict[str, Rows]:
    """Flat rows for the fragilities, the runs and the fractile curves."""
    kind = root.attrs["kind"]
    tables: dict[str, Rows] = {"fragility": [], "runs": [], "fractiles": []}
    for label, variant in variants.items():
        study = variant.group(kind)
        for row in _fragility(label, variant, kind):
            for key in [key for key, value in row.items() if isinstance(value, list)]:
                name, unit = (key[:-2], "_g") if key.endswith("_g") else (key, "")
                row[f"{name}_low{unit}"], row[f"{name}_high{unit}"] = row.pop(key)
            tables["fragility"].append(row)
        cases, demands = study["runs/case"], study["runs/demand"].T
        runs = {
            "record": study["cases/record"][cases],
            "strength_factor": study["cases/strength_factor"][cases],
            "intensity_g": study["runs/intensity"],
            **{key: study[f"runs/{key}"] for key in ("scale", "status", "peak_drift", "fallbacks")},
            **dict(zip((f"demand_{s}" for s in study.labels("limit_state")), demands, strict=True)),
        }
        curves = {
            f"{name}_{fractile}{unit}": study.select(f"fractiles/{name}", fractile=fractile)
            for fractile in study.labels("fractile")
            for name, unit in (("drift", ""), ("intensity", "_g"))
        }
        for name, columns in (("runs", runs), ("fractiles", curves)):
            for values in zip(*(column.tolist() for column in columns.values()), strict=True):
                tables[name].append({"variant": label, **dict(zip(columns, values, strict=True))})
    return {name: rows for name, rows in tables.items() if rows}


def study_listings(summary: dict[str, Any]) -> list[Listing]:
    rows, failed = (
        summary["fragility"],
        failed_runs(summary["statuses"]),
    )
    columns = [("Limit state", ""), ("Variant", ""), ("Median (g)", "s"), ("90% interval", "s")]
    columns += [("Dispersion", ".2f"), ("90% interval", "s")]
    columns += [("Median, given failed runs", "s")] if failed else []
    with_rates = any(row["annual_rate"] is not None for row in rows)
    columns += [("Annual rate", ".2e")] if with_rates else []
    states = list(dict.fromkeys(row["limit_state"] for row in sorted(rows, key=_joints_first)))
    cells: list[list[Cell]] = [
        [
            *(row[key] for key in ("limit_state", "variant")),
            None if row["median_g"] is None else _intensity(row["median_g"]),
            _span(row["median_interval_g"], _intensity),
            row["dispersion"],
            _span(row["dispersion_interval"], "{:.2f}".format),
            *([_span(row["median_range_g"], _intensity)] if failed else []),
            *([row["annual_rate"]] if with_rates else []),
        ]
        for row in sorted(rows, key=lambda row: states.index(row["limit_state"]))
    ]
    remarked: dict[tuple[str, str], list[str]] = {}
    for row in filter(itemgetter("remark"), rows):
        remarked.setdefault((row["variant"], row["remark"]), []).append(row["limit_state"])
    remarks = " ".join(
        f"{', '.join(at)} ({label}): {text}" for (label, text), at in remarked.items()
    )
    counts = [[label, *own.values()] for label, own in summary["statuses_by_variant"].items()]
    headings = [("Variant", ""), *((status, "d") for status in summary["statuses"])]
    reuse = "{runs} runs, {runs_reused} of them reused, in {run_time_s:.0f} s.".format(**summary)
    return [
        Listing(
            "Fragility in {intensity_label}, set {set}".format(**summary), columns, cells, remarks
        ),
        Listing("Runs", headings, counts, reuse),
    ]


def _joints_first(row: dict[str, Any]) -> bool:
    return not row["limit_state"].startswith("joint")


def _intensity(value: float) -> str:
    """Only what gravity alone reaches reads as zero."""
    return f"{value:.3f}" if value >= 0.01 else f"{value:.2g}"


def _span(bounds: list[float | None], shown: Callable[[float], str]) -> str | None:
    if bounds == [None, None]:
        return None
    return " to ".join("?" if bound is None else shown(bound) for bound in bounds)


def failed_runs(counts: dict[str, int]) -> int:
    """From the count of each status: the runs that neither completed nor collapsed."""
    return sum(counts.values()) - counts["completed"] - counts["collapsed"]


def _counts(statuses: list[str]) -> dict[str, int]:
    counts = Counter(statuses)
    return {status: counts[status] for status in STATUSES}


def _decided(study: Group) -> NDArray[np.bool_]:
    return np.isin(study["runs/status"], ("completed", "collapsed"))


def _reach(study: Group) -> list[float]:
    """The least and the greatest intensity of the runs that completed or collapsed."""
    found = study["runs/intensity"][_decided(study)]
    return [found.min(), found.max()] if len(found) else []


def _reached(study: Group) -> NDArray[np.bool_]:
    """By limit state, whether each of an IDA's cases reached it, or else each run of stripes."""
    decided = _decided(study)
    if "cases/censored" in study:
        return np.asarray(~study["cases/censored"][np.unique(study["runs/case"][decided])].T)
    fell = study["runs/status"] == "collapsed"
    return np.asarray(((study["runs/demand"].T >= 1) | fell)[:, decided])


def _fragility(label: str, variant: Group, kind: str) -> Rows:
    found = variant.group(f"{kind}/fragility")
    states = variant.group(kind).labels("limit_state")
    keys = {
        "median_g": "median",
        "dispersion": "dispersion",
        "median_interval_g": "median_interval",
        "dispersion_interval": "dispersion_interval",
        "median_range_g": "median_range",
        "annual_rate": "annual_rate",
        "remark": "remark",
    }
    columns = {
        key: found[name].tolist() if name in found else [None] * len(states)
        for key, name in keys.items()
    }
    reached = _reached(variant.group(kind))
    columns |= {"reached": reached.sum(axis=1).tolist(), "observed": list(map(len, reached))}
    return [
        {"variant": label, **variant.attrs, "limit_state": state}
        | {key: values[index] for key, values in columns.items()}
        for index, state in enumerate(states)
    ]
