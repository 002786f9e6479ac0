"""The answer of an analysis or a comparison: what fails first, and what the variants change."""

import re

from jointmodels.results.answer.words import (
    STOPS,
    aside,
    capital,
    change,
    counted,
    leading,
    limits,
    named,
)
from jointmodels.results.overview import Runs, runs_of
from jointmodels.results.summary import Summary

_TITLES = {"pushover": "the pushover", "cyclic": "the cycles", "history": "the record"}
_PEAKS = {
    "first_joint_peak": ("joint", "passes its peak strength"),
    "first_joint_axial_failure": ("joint", "loses its axial capacity"),
    "first_infill_peak": ("", "passes its peak strength"),
}
_MODES = {
    "flexure": "fails in flexure",
    "bar-fracture": "breaks a bar",
    "splice": "fails at a lap splice",
    "shear": "fails in shear",
    "axial": "fails under axial load",
}


def modal(summary: Summary) -> list[str]:
    if not (period := summary["period_s"]):
        return [f"{capital(_unmoved(summary))}, so there is no period after gravity."]
    ways = {"x": " along x", "y": " along y", "twist": " in twist"}
    how = "".join(ways[way] for way in summary.get("mode_directions", [])[:1])
    return [
        f"The first period is {period:.2f} s after gravity, and "
        f"{summary['periods_before_gravity_s'][0]:.2f} s before it.",
        f"That mode moves {summary['mass_ratios'][0]:.0%} of the mass{how}.",
    ]


def response(summary: Summary) -> list[str]:
    done = {name: runs for name in _TITLES if (runs := runs_of(summary, name))}
    if not done:
        return []
    analysis, runs = next(iter(done.items()))
    options = summary.get("variants") or dict.fromkeys(runs, summary)
    subject, reference = leading(list(runs))
    names = {label: named(label, options[label]) for label in runs}
    unable = limits(options[subject])
    caveat = aside([*unable, *_overshear(analysis, options[subject])])
    told = [_opening(analysis, runs[subject], names[subject], caveat, brief=bool(reference))]
    if reference:
        other, pair = options[reference], (names[subject], names[reference])
        caveat = aside([*limits(other, unable), *_overshear(analysis, other)])
        told.append(_contrast(runs[subject], runs[reference], pair, caveat))
    if "history" in done:
        cut = any("before the record's peak" in text for text in summary["warnings"])
        shaken = {label: done["history"][label] for label in (subject, reference) if label}
        # What the sentences above found sound may yet fail under the record.
        unsaid = [label for label in shaken if analysis != "history" and not _firsts(runs[label])]
        told.append(_shaking(shaken, names, unsaid, alone=len(done) == 1, cut=cut))
    return told


def _overshear(analysis: str, options: Summary) -> list[str]:
    """A member that would have failed in shear, had the model let it, may come before all else."""
    pattern = rf"([^,:]+)[^:]*: In the {analysis}, the first member (reaches [^,]+),"
    found = (re.match(pattern, text) for text in options["warnings"])
    return [f"{each[1]} {each[2]}, past which this is not to be trusted" for each in found if each]


def _opening(analysis: str, run: Summary, name: str, caveat: str, *, brief: bool) -> str:
    axis = f" along {run['axis']}" if "axis" in run else ""
    axis += " in the negative direction" * (run.get("direction") == "negative")
    start = f"{'Under' if analysis == 'history' else 'In'} {_TITLES[analysis]}{axis} {name}".strip()
    if not _reach(run):
        return (
            f"{start}, {_unmoved(run)}{', so it gives no answer' * (run['status'] != 'collapsed')}."
        )
    text = f"{start}, {_first(run, brief=brief)}{caveat}"
    if run["status"] == "collapsed" and _firsts(run):
        return f"{text}; it collapses {_end(run)}."
    if not _is_whole(run):
        return f"{text}; the analysis {_stop(run)} {_end(run)}, and says nothing beyond."
    return f"{text}."


def _first(run: Summary, *, brief: bool = True) -> str:
    """A brittle failure that follows is never left unsaid, and a column's comes before a beam's."""
    if found := _firsts(run):
        brittle = [at for at in run["failures"] if at["mode"] in ("shear", "axial")]
        upright = [at for at in brittle if not at["member"].startswith("beam")]
        gravest = [_member(at, run) for at in (upright or brittle)[:1]]
        later = [each for each in gravest if each != found[0]] or ([] if brief else found[1:2])
        then = "".join(f"; then {where} {what}" for where, what in later)
        return f"the first to fail is {found[0][0]}, which {found[0][1]}{then}"
    if run["status"] == "collapsed":
        return f"no part fails before it collapses {_end(run)}"
    return f"nothing fails {_reach(run)}"


def _firsts(run: Summary) -> list[tuple[str, str]]:
    """The first joint, infill and member to lose strength, in order: its name, and what it does."""
    found = []
    for event, (kind, verb) in _PEAKS.items():
        if at := run["events"].get(event):
            where = "the joint" if at["at"] == "joint" else f"{kind} {at['at']}".strip()
            found.append((at["step"], where, f"{verb} {_when(at, run)}"))
    found += [(at["step"], *_member(at, run)) for at in run["failures"][:1]]
    return [(where, what) for _, where, what in sorted(found, key=lambda each: each[0])]


def _member(failure: Summary, run: Summary) -> tuple[str, str]:
    where = failure["member"] if "-" in failure["member"] else f"the {failure['member']}"
    return where, f"{_MODES[failure['mode']]} {_when(failure, run)}"


def _when(happening: Summary, run: Summary) -> str:
    if not happening["step"]:
        return "under gravity alone"
    if "time_s" in happening:
        return f"at {happening['time_s']:.2f} s"
    if "roof_drift" in happening:
        return f"at {happening['roof_drift']:.2%} roof drift"
    # Of two beams that are loaded in turn, the summary follows the one along x.
    start = "with the beam along x at" if "directions" in run else "at"
    return f"{start} {happening['drift']:+z.2%} drift"


def _reach(run: Summary) -> str:
    """Empty if the run took no step."""
    if time := run.get("time_reached_s"):
        return f"in {time:.1f} s"
    if drift := run.get("roof_drift_reached"):
        return f"up to {drift:.2%} roof drift"
    if drifts := [abs(each["drift"]) for each in run.get("reversals", ())]:
        return f"in cycles of up to {max(drifts):.2%} drift"
    return "before the first reversal" if run.get("energy_J") else ""


def _end(run: Summary) -> str:
    if time := run.get("time_reached_s"):
        return f"at {time:.1f} s"
    if drift := run.get("roof_drift_reached"):
        return f"at {drift:.2%} roof drift"
    return f"after {counted(len(run.get('reversals', ())), 'reversal')}"


def _stop(run: Summary) -> str:
    return STOPS[run["status"]]


def _unmoved(run: Summary) -> str:
    """Why a run took no step."""
    if run["status"] == "collapsed":
        return "it collapses under gravity alone"
    when = "under gravity alone" if "gravity" in run.get("reason", "") else "before its first step"
    return f"the analysis {_stop(run)} {when}"


def _is_whole(run: Summary) -> bool:
    return run["status"] in ("completed", "collapsed") and bool(_reach(run))


def _contrast(run: Summary, other: Summary, names: tuple[str, str], caveat: str) -> str:
    start = capital(names[1])
    if not _is_whole(other):
        why = f"the analysis {_stop(other)} early" if _reach(other) else _unmoved(other)
        return f"{start}, {why}, so the two cannot be compared."
    fell = other["status"] == "collapsed" and bool(_firsts(other))
    collapse = f", and it collapses {_end(other)}" * fell
    text = f"{start}, {_first(other)}{collapse}{caveat}"
    if not _is_whole(run) or "time_reached_s" in run:
        return f"{text}."
    title = "peak base shear" if "peak_base_shear_kN" in run else "peak force"
    text += f"; {names[0]} the {title} is {change(_strength(run), _strength(other))}"
    if run["period_s"] and other["period_s"]:
        periods = run["period_s"], other["period_s"]
        text += f" and the first period {change(*periods, 'longer', 'shorter')}"
    return f"{text}."


def _strength(run: Summary) -> float:
    keys = "peak_base_shear_kN", "peak_positive_force_kN", "peak_negative_force_kN"
    return float(max(abs(run.get(key) or 0.0) for key in keys))


def _shaking(
    runs: Runs, names: dict[str, str], unsaid: list[str], *, alone: bool, cut: bool
) -> str:
    """`runs` are the subject's, and then any reference's."""
    first = next(iter(runs.values()))
    if alone and len(runs) == 1 and first["status"] != "completed":
        return ""
    each = (
        f"{names[label]} " * (len(runs) > 1) + _outcome(run, with_failure=label in unsaid)
        for label, run in runs.items()
    )
    early = "; the run stops before the peak of the record" * cut
    return f"Under {first['record']}, {'; '.join(each)}{early}."


def _outcome(run: Summary, *, with_failure: bool) -> str:
    if not _reach(run):
        return _unmoved(run)
    if run["status"] == "collapsed":
        return f"it collapses {_end(run)}"
    if run["status"] != "completed":
        return f"the analysis {_stop(run)} {_end(run)}"
    text = "the greatest drift is {peak_storey_drift:.2%}, in storey {critical_storey}"
    text = text.format(**run)
    if corner := run.get("worst_corner"):
        text += " at its centre of mass ({drift:.2%} at {at} in storey {storey})".format(**corner)
    failed = _firsts(run)[:1] * with_failure
    return text + "".join(f", and {where} {what}" for where, what in failed)
