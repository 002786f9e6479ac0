"""Five anchorage criteria against Brooke and Ingham's database of interior joints."""

from dataclasses import astuple

from jointmodels.checks.anchorage import AnchorageStudy, anchorage
from jointmodels.results.listing import Listing
from jointmodels.validation.case import Case, Curve, Overlay, Score

_METHOD = (
    "Each criterion is applied to the 64 tests that did not fail in joint shear. A joint passes if "
    "its column is as deep as the criterion requires. It failed early if its bars lost their bond "
    "clearly before 3.57% drift, and was marginal if they did so at about that drift. Brooke and "
    "Ingham fitted their own criterion to these tests, so that 5% at most of the joints that pass "
    "it fail early or are marginal."
)
_REMARKS = (
    "The authors had each test's measured peak bar stress, beam depth and both bar groups. Their "
    "table has none of these, so the counts here are near their analysis and not a copy of it. The "
    "second table shows how much hangs on the assumed position of the bars.",
)
_COLUMNS = ("Tests", "Passed", "Passed, failed early", "Passed, marginal", "Refused, satisfactory")


def cases() -> list[Case]:
    study = anchorage()
    scores = [
        Score(
            f"{name}: joints passed that failed early",
            count.passed_but_premature,
            ".0f",
            comparison=f"of {count.passed} passed, among {count.tests}",
        )
        for name, count in study.counts.items()
    ]
    early = [row.ratios["aci318"] for row in study.rows if row.observed == "premature"]
    scores.append(
        Score(
            "aci318: least ratio at which a joint failed early",
            min(early),
            comparison="Brooke and Ingham print 0.62",
        )
    )
    return [
        Case(
            name="brooke-anchorage",
            title="Anchorage of beam bars through interior joints",
            source="Brooke and Ingham (2013), Table 2, and the researchers whom they cite",
            evidence="fitted by the source",
            method=_METHOD,
            scores=scores,
            assumed=study.assumptions,
            listings=[
                _counts("With the assumptions as listed", study),
                _counts("With every bar taken as a bottom bar", anchorage(position="bottom")),
            ],
            overlays=[_overlay(study)],
            remarks=_REMARKS,
        )
    ]


def _counts(title: str, study: AnchorageStudy) -> Listing:
    columns = [("Criterion", ""), *((heading, "d") for heading in _COLUMNS)]
    return Listing(title, columns, [(name, *astuple(n)) for name, n in study.counts.items()])


def _overlay(study: AnchorageStudy) -> Overlay:
    curves = []
    for outcome in ("satisfactory", "marginal", "premature"):
        rows = [row.ratios for row in study.rows if row.observed == outcome]
        curves.append(
            Curve(outcome, [r["aci318"] for r in rows], [r["brooke"] for r in rows], "points")
        )
    curves.append(Curve("passes both", [0.55, 1, 1], [1, 1, 0.5], "guide"))
    return Overlay(
        "Column depth required over depth provided", "ACI 318", "Brooke and Ingham", curves
    )
