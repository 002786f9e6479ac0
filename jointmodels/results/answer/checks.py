"""The answers of the commands that run no analysis."""

from collections import Counter

from jointmodels.results.answer.words import aside, counted, figure, ratio, span
from jointmodels.results.summary import Summary

_CHECKS = {
    "anchorage": "the anchorage of its bars",
    "pull-out": "the pull-out of its bottom bars",
    "weak column": "the bending of its columns against its beams",
    "column shear": "the shear of a column",
    "joint hoops": "its hoops",
    "hangers": "the shear of a beam's hangers",
}
_MODES = {
    "shear": "fail in shear before it yields",
    "flexure-shear": "fail in shear after it yields",
    "flexure": "fail in flexure",
    "splice": "fail at a lap splice",
    "bar-fracture": "break a bar",
}


def check(summary: Summary) -> list[str]:
    rows = summary["joints"]
    unseen = ["the infills' forces are left out"] * summary["infilled"]
    return [
        f"{_joints(rows)}{aside(unseen)}." if rows else "",
        _joint_shear(rows),
        f"{_members(summary['members'])}; only an analysis shows what fails first.",
    ]


def _names(rows: list[Summary], key: str = "joint") -> int:
    return len({row[key] for row in rows})


def _lacks_hoops(row: Summary) -> bool:
    return bool(row["hoops"]) and not row["hoops"]["provided_mm2"]


def _joints(rows: list[Summary]) -> str:
    worst, total = rows[0], _names(rows)
    failing = _names([row for row in rows if row["worst_ratio"] > 1 or _lacks_hoops(row)])
    what = _CHECKS.get(worst["governing"], worst["governing"])
    used = f"{ratio(worst['worst_ratio'])} times the capacity, in {what}"
    if total == 1:
        found = f"the joint {'fails a' if failing else 'passes every'} check"
    elif failing:
        found = f"{failing} of {total} joints fail{'s' * (failing == 1)} a check"
    else:
        found = f"all {total} joints pass every check"
    if failing and worst["worst_ratio"] <= 1:
        return f"By hand calculation, {found}, for want of hoops between slotted beams"
    where = f"at joint {worst['joint']}, " * (total > 1)
    return f"By hand calculation, {found}: the greatest demand is {where}{used}"


def _joint_shear(rows: list[Summary]) -> str:
    if not rows:
        return ""
    weak = [row for row in rows if row["shear_ratio"] > 1]
    most = f"{'up to ' * (len(rows) > 2)}{ratio(max(row['shear_ratio'] for row in rows))}"
    if not weak:
        return f"No joint would fail in shear, where the demand is {most} times the strength."
    count, early = _names(weak), _names([row for row in weak if row["mode"] == "J"])
    who = "It" if _names(rows) == 1 else counted(count, "joint")
    if early:
        when = f", {f'{early} of them ' * (early < count)}before any member yields"
    else:
        late = all(row["mode"] in ("BJ", "CJ") for row in weak)
        when = ", after beams or columns yield" * late
    return f"{who} would fail in shear{when}, with a demand of {most} times the strength."


def _members(rows: list[Summary]) -> str:
    first, total = rows[0], _names(rows, "member")
    at = f"at {first['drift_at_failure']:.1%} of its own drift"
    if (brittle := _names([row for row in rows if row["mode"] == "shear"], "member")) > 1:
        return (
            f"Bent until they fail, {brittle} of {total} members would do so in shear before they "
            f"yield, {first['member']} soonest, {at}"
        )
    does = _MODES.get(first["mode"], f"exhaust its {first['mode']} hinge")
    who = f"The most brittle member, {first['member']}," if total > 1 else f"The {first['member']}"
    return f"{who} would {does}, {at}"


def strength(summary: Summary) -> list[str]:
    rows = [row for row in summary["rows"] if row["strength_kN"] is not None]
    shears = " to ".join(
        dict.fromkeys(figure(end(row["strength_kN"] for row in rows)) for end in (min, max))
    )
    left_out = [f"{summary['left_out']} more cannot be computed"] * bool(summary["left_out"])
    modes = Counter(row["mode"] for row in rows)
    early, known = modes["J"], len(rows) - modes[None]
    unknown = [f"the mode of {modes[None]} is not known"] * bool(modes[None])
    told = [
        f"The {summary['model']} model gives {counted(len(rows), 'joint')} a shear strength of "
        f"{shears} kN{aside(left_out)}.",
        f"It expects {early} of {known} to fail before the beams yield{aside(unknown)}."
        * bool(known),
    ]
    if summary["mean"] is not None:
        scatter = "" if summary["cov"] is None else f" and a COV of {summary['cov']:.2f}"
        told.append(
            f"Over {counted(summary['compared'], 'test')}, measured over computed strength has a "
            f"mean of {summary['mean']:.2f}{scatter}, which is not blind if the model was "
            "fitted to them."
        )
    return told


def anchorage(summary: Summary) -> list[str]:
    rows = summary["rows"]
    failing = {name: sum(not row["passes"][name] for row in rows) for name in rows[0]["passes"]}
    worst = max(rows, key=lambda row: row["demand_over_capacity"]["brooke"])
    own, needed = failing.pop("brooke"), ratio(worst["demand_over_capacity"]["brooke"])
    assumed = aside(["some inputs are assumed"] * bool(summary["assumptions"]))
    told = [
        f"By Brooke and Ingham's criterion, {own} of {counted(len(rows), 'bar')} "
        f"need{'s' * (own == 1)} a deeper column: the worst, {worst['name']}, needs {needed} times "
        f"the depth that it has{assumed}.",
        f"The {len(failing)} codes each refuse {span(failing.values(), 'd')}.",
    ]
    if counts := summary["counts"].get("brooke"):
        told.append(
            f"Of the {counted(counts['passed'], 'test')} that their criterion passes, "
            f"{counts['passed_but_premature']} lost bond early; it was fitted to published tests, "
            "which may be these."
        )
    return told


def record(summary: Summary) -> list[str]:
    found = summary["components"]
    pga, pgv, duration = (
        span((each[key] for each in found), style)
        for key, style in (("pga_g", ".3g"), ("pgv_m_s", ".3g"), ("significant_duration_s", ".1f"))
    )
    who = f"{found[0]['name']} has" if len(found) == 1 else f"The {len(found)} components have"
    scaled = aside(["as scaled"] * any(each["scale"] != 1 for each in found))
    sa, period, name = max(
        (sa, period, each["name"])
        for each in found
        for period, sa in zip(each["periods_s"], each["sa_g"], strict=True)
    )
    return [
        f"{who} a PGA of {pga} g, a PGV of {pgv} m/s and {duration} s of strong shaking{scaled}.",
        f"The 5% damped spectrum peaks at {sa:.3g} g, near a period of {period:.2g} s"
        f"{f', in {name}' * (len(found) > 1)}.",
    ]
