"""The answers of an assessment, a calibration and a validation."""

from collections import Counter

from jointmodels.results.answer.words import STOPS, aside, counted, figure, leading, ratio
from jointmodels.results.summary import Summary

_VERDICTS = {"pass": "passes", "fail": "fails", "inconclusive": "cannot be shown to pass"}
_ERRORS = {
    "envelope_rms_error": ("the envelope's RMS error", ".1%"),
    "peak_error": ("the peak's error", "+z.1%"),
    "energy_error": ("the energy's", "+z.1%"),
}


def assess(summary: Summary) -> list[str]:
    verdict = f"{_VERDICTS[summary['verdict']]} {summary['code']} at {summary['level']}"
    remarks = ["the infills themselves are not checked"] * bool(summary["infills"])
    if summary["verdict"] == "fail" and not summary["permitted"]:
        remarks.append("the code asks for more than this pushover")
    told = [f"With {summary['joints']} joints it {verdict}: {_why(summary)}{aside(remarks)}."]
    told.append(_limit(summary))
    others = {k: own for k, own in summary["variants"].items() if k != summary["joints"]}
    if others:
        differing = [k for k, own in others.items() if own["verdict"] != summary["verdict"]]
        labels = differing or list(others)
        other = others[leading(labels)[1] or labels[0]]
        end = ", so the joints change the verdict" if differing else " either"
        end = " too" if not differing and other["verdict"] != "inconclusive" else end
        told.append(
            f"With {other['joints']} joints it {_VERDICTS[other['verdict']]}{end}: {_why(other)}."
        )
    return told


def _why(own: Summary) -> str:
    if own["fails_before_target"]:
        return "it collapses before its target displacement"
    worst = own["governing"]
    name = f"joint {worst['name']}" if worst["kind"] == "joint" else worst["name"]
    action = " along ".join(filter(None, (worst["action"], worst["axis"])))
    used = f"{name}, at {ratio(worst['ratio'])} times its capacity in {action}"
    if over := len({each["name"] for each in own["components"] if each["ratio"] > 1}):
        total = len({each["name"] for each in own["components"]})
        verb = "is over its limit," if over == 1 else "are over their limits, the worst being"
        return f"{over} of {total} components {verb} {used}"
    if own["verdict"] == "pass":
        return f"the nearest to its limit is {used}"
    for case in own["cases"]:
        if case["last_roof_displacement_mm"] < case["target_roof_displacement_mm"]:
            return f"a push {STOPS[case['status']]} before its target displacement"
    return "every check is met, but the code asks for more than this pushover"


def _limit(summary: Summary) -> str:
    level = summary["level"]
    limit = summary["levels"][level]["limit"]
    intensity = f"{summary['intensity_measure']} = {figure(limit['intensity_g'])} g"
    at = f"{intensity}, {limit['scale']:.0%} of the spectrum given"
    if not limit["reached"]:
        return f"Nothing exceeds {level} up to {at}, where the first push ends."
    name, _, action = limit["cause"].removesuffix(", under gravity").partition(", ")
    joints = {each["name"] for each in summary["components"] if each["kind"] == "joint"}
    cause = "joint " * (name in joints) + name + f" in {action}" * bool(action)
    if not limit["scale"]:
        return f"{level} is exceeded under gravity alone, by {cause}."
    return f"{level} is first exceeded at {at}, by {cause}."


def calibrate(summary: Summary) -> list[str]:
    before, after = summary["before"], summary["after"]
    if after["status"] not in ("completed", "collapsed"):
        return [
            f"The full run of the fitted model {STOPS[after['status']]}, so the fit to "
            f"{summary['measured']} is not confirmed, and its errors cover only part of the test."
        ]
    whole = before["status"] in ("completed", "collapsed")
    changes = [
        f"{title} {f'from {before[key]:{style}} ' if whole and before[key] is not None else ''}"
        f"to {after[key]:{style}}"
        for key, (title, style) in _ERRORS.items()
        if after[key] is not None
    ]
    listed = " and ".join(filter(None, (", ".join(changes[:-1]), *changes[-1:])))
    doubts = [
        text.partition(". ")[0] + "."
        for text in summary["warnings"]
        if "governs, not the joint" in text or text.startswith("The fit is poor")
    ]
    return [
        f"Fitting the joint's spring to {summary['measured']} takes {listed}." * bool(listed),
        "That is a fit to this one test, and does not show how well it predicts another.",
        *doubts[:1],
    ]


def validate(summary: Summary) -> list[str]:
    kinds = Counter(case["evidence"] for case in summary["cases"])
    listed = ", ".join(f"{kind} ({count})" for kind, count in kinds.items())
    blind = "Only a blind prediction shows" if kinds["blind prediction"] else "None shows"
    return [
        f"The evidence of the {counted(kinds.total(), 'case')} rerun is: {listed}.",
        f"{blind} how well the models predict a test that they have not seen.",
    ]
