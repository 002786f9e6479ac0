"""What a command comes to, in at most three sentences made from its summary."""

import re
from collections.abc import Callable

from jointmodels.results.answer import analyses, checks, fragility, studies
from jointmodels.results.answer.words import leading
from jointmodels.results.summary import Summary

__all__ = ["answer", "leading", "ranked_warnings"]

_ANSWERS: dict[str, Callable[[Summary], list[str]]] = {
    "modal": analyses.modal,
    "ida": fragility.study,
    "stripes": fragility.study,
    "assess": studies.assess,
    "calibrate": studies.calibrate,
    "validate": studies.validate,
    "check": checks.check,
    "strength": checks.strength,
    "anchorage": checks.anchorage,
    "record": checks.record,
}
_GRAVE = (
    *("be trusted", "is inaccurate", "carries on as if", "left out of the fits", "governs"),
    *("before the ground moves", "Take the lower", "the roof leaps"),
)


def answer(summary: Summary) -> list[str]:
    told = _ANSWERS.get(summary["command"], analyses.response)(summary)
    return [sentence for sentence in told if sentence]


def ranked_warnings(summary: Summary) -> list[str]:
    """First those that undermine a result, and last those of variants that the answer omits."""
    labels = list(summary.get("variants") or summary.get("statuses_by_variant") or ())
    subject = summary["joints"] if summary["command"] == "assess" else labels and leading(labels)[0]

    def rank(text: str) -> tuple[bool, bool]:
        owners = set(re.split(r", |; | \(", text.partition(": ")[0]))
        aside = not owners.isdisjoint(labels) and subject not in owners
        return not any(words in text for words in _GRAVE), aside

    return sorted(summary["warnings"], key=rank)
