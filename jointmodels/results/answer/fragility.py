"""The answer of an IDA or of stripes: when it collapses, what fails first, and what joints do."""

from math import inf

from jointmodels.results.answer.words import (
    aside,
    capital,
    change,
    counted,
    figure,
    is_flexure_only,
    leading,
    limits,
    named,
)
from jointmodels.results.fragility import failed_runs
from jointmodels.results.summary import Summary

_FAILURES = {
    "joint-peak": "a joint passes its peak strength",
    "joint-axial": "a joint loses its axial capacity",
    "infill-peak": "an infill passes its peak strength",
    "member-flexure": "a member fails in flexure",
    "beam-shear": "a beam fails in shear",
    "wall-shear": "a wall fails in shear",
    "column-shear": "a column fails in shear",
    "column-axial": "a column fails under axial load",
}

States = dict[str, Summary]
"""One variant's fragilities, by limit state."""


def study(summary: Summary) -> list[str]:
    variants: dict[str, States] = {}
    for row in summary["fragility"]:
        variants.setdefault(row["variant"], {})[row["limit_state"]] = row
    subject, reference = leading(list(variants))
    own, runs = variants[subject]["collapse"], summary["statuses_by_variant"][subject]
    name, failed = named(subject, own), failed_runs(runs)
    if not own["observed"]:
        return [f"{capital(name)}, {_undecided(summary, own)}, so the study gives no answer."]
    left_out = [f"{failed} of {sum(runs.values())} runs failed and are left out"] * bool(failed)
    told = [
        f"{capital(name)}, {_collapse(summary, own)}{aside([*limits(own), *left_out])}.",
        _first(summary, variants[subject]) * (own["median_g"] != 0),
    ]
    if reference:
        told.append(_contrast(summary, own, variants[reference]["collapse"]))
    return told


def _undecided(summary: Summary, row: Summary) -> str:
    for owners, _, text in (each.partition(": ") for each in summary.get("warnings", ())):
        if row["variant"] in owners.split(", ") and "of the gravity load" in text:
            return "the analysis fails to converge under gravity alone"
    return "no run decides anything"


def _collapse(summary: Summary, row: Summary) -> str:
    if row["median_g"] == 0:
        return "it collapses under gravity alone"
    measure = summary["intensity_label"]
    least, greatest = map(figure, summary["intensities_by_variant_g"][row["variant"]])
    if not row["reached"]:
        return f"no run collapses, at {measure} of up to {greatest} g"
    if not row["median_g"]:
        at = " to ".join(dict.fromkeys((least, greatest)))
        return f"it collapses in {_share(summary, row)} at {measure} of {at} g, which fix no median"
    low, high = row["median_interval_g"]
    records = f"from {counted(summary['records'], 'record')}"
    basis = f"{records} and with no interval"
    if low and high:
        basis = f"with a 90% interval of {figure(low)} to {figure(high)} g {records}"
    return f"it collapses at {_median(summary, row, f'{measure} of ')}, {basis}"


def _share(summary: Summary, row: Summary) -> str:
    what = "case" if summary["command"] == "ida" else "run"
    return f"{row['reached']} of {counted(row['observed'], what)}"


def _median(summary: Summary, row: Summary, measure: str = "of ") -> str:
    """It is extrapolated beyond the runs, or if over half of an IDA's cases never got there."""
    least, greatest = summary["intensities_by_variant_g"][row["variant"]]
    unseen = summary["command"] == "ida" and 2 * row["reached"] < row["observed"]
    beyond = unseen or not least <= row["median_g"] <= greatest
    return f"{'an extrapolated' if beyond else 'a'} median {measure}{figure(row['median_g'])} g"


def _first(summary: Summary, states: States) -> str:
    """Collapse counts as every limit state, so a failure is named only if it comes sooner."""

    def order(row: Summary) -> tuple[float, float]:
        median, count = inf if row["median_g"] is None else row["median_g"], -row["reached"]
        return (median, count) if summary["command"] == "ida" else (count, median)

    def when(row: Summary) -> str:
        if row["median_g"] == 0:
            return "under gravity alone"
        if row["median_g"]:
            return f"at {_median(summary, row)}"
        return f"in {_share(summary, row)}{', collapses included' * bool(collapse['reached'])}"

    collapse = states["collapse"]
    sooner = [
        row
        for name, row in states.items()
        if name in _FAILURES and (row["median_g"] == 0 or order(row) < order(collapse))
    ]
    if not sooner:
        return f"No run shows a failure{' unless it collapses' * bool(collapse['reached'])}."
    first = min(sooner, key=lambda row: (row["median_g"] != 0, order(row)))
    start = "Most often" if first["median_g"] is None else "First"
    text = f"{start} {_FAILURES[first['limit_state']]}, {when(first)}"
    if not (is_flexure_only(first) or first["members"] == "elastic"):
        return f"{text}."
    # Such columns' failures are detected from their demands, and the frame carries on.
    columns = [row for row in sooner if row["limit_state"].startswith("column")]
    if not columns:
        return f"{text}."
    if (last := columns[-1]) is not first:
        text += f"; {_FAILURES[last['limit_state']]} {when(last)}"
    return f"{text}, which the runs detect but do not simulate, so collapse may come sooner."


def _contrast(summary: Summary, own: Summary, other: Summary) -> str:
    start = capital(named(other["variant"], other))
    if not other["observed"]:
        return f"{start}, {_undecided(summary, other)}, so the two cannot be compared."
    failed = failed_runs(summary["statuses_by_variant"][other["variant"]])
    caveat = aside([*limits(other, limits(own)), *[f"{failed} of its runs failed"] * bool(failed)])
    if not other["median_g"]:
        return f"{start}, {_collapse(summary, other)}{caveat}."
    text = f"{start}, it collapses at {_median(summary, other)}{caveat}"
    if not own["median_g"]:
        return f"{text}."
    shift = change(own["median_g"], other["median_g"])
    text += f"; {named(own['variant'], own)} the median is {shift}"
    bounds = [*own["median_interval_g"], *other["median_interval_g"]]
    if None in bounds:
        return f"{text}, which so few runs cannot confirm."
    overlap = bounds[0] <= bounds[3] and bounds[2] <= bounds[1]
    return f"{text}{', though the two intervals overlap' * overlap}."
