"""The findings of an assessment: its verdict, and a calculation that can be followed."""

from collections.abc import Iterable
from typing import Any

from jointmodels.model.model import spec_of
from jointmodels.report.document import Document, Section
from jointmodels.report.findings import Findings
from jointmodels.results.listing import Cell, Listing
from jointmodels.results.overview import Display
from jointmodels.studies.assess.assessment import Assessment, Variant
from jointmodels.studies.assess.code import Step
from jointmodels.studies.assess.summary import Summary, summarise

_SHOWN = 8
"""How many of the worst components the terminal shows."""
_MOST_CURVES = 4
"""A building has more, which are folded so that its other grid lines come into sight."""
_CAVEAT = (
    "No constant or clause number here was checked against the standard itself. Check those that "
    "govern before you rely on the verdict."
)


def assessment_findings(found: Assessment) -> Findings:
    """The CSV holds every variant's components."""
    summary, units = summarise(found), spec_of(found.model).units
    display, level = Display(units.length, units.force), summary["level"]
    verdicts, levels = _verdicts(summary, display), _levels(summary)
    worst = _components(
        f"The worst components at {level}, with {found.own} joints",
        summary["components"][:_SHOWN],
        display,
    )

    def document() -> Document:
        from jointmodels.report.assessment_plots import plot_worst

        # The model's own joints come first.
        labels = sorted(found.variants, key=lambda label: label != found.own)
        sections = [
            Section("Verdict", listings=[verdicts, levels]),
            Section("Warnings", points=summary["warnings"]),
            *(each for label in labels for each in _sections(found, label, summary, display)),
            Section("Factors", listings=[_factors(found)], points=summary["read_as"]),
            Section("Constants not checked against the standard", _CAVEAT, [_unchecked(summary)]),
            Section("Assumptions of the assessment", points=summary["assumptions"]),
            Section(
                "Assumptions of the model", points=found.variants[found.own].blueprint.assumptions
            ),
            Section("Model file", verbatim=found.model.to_toml()),
        ]
        subtitle = f"Assessment by {summary['code']}. Spectrum: {summary['spectrum']}."
        picture = {"worst ratios": plot_worst(found.variants[found.own], found.level)}
        return Document(summary["model"], subtitle, sections, [_CAVEAT], picture=picture)

    rows = [
        {"joints": label, **row}
        for label, own in summary["variants"].items()
        for row in own["components"]
    ]
    return Findings(summary, rows, [verdicts, levels, worst], document)


def _verdicts(summary: Summary, display: Display) -> Listing:
    columns = [("Joints", ""), ("Verdict", ""), (f"Target ({display.length})", ".4g")]
    columns += [("Procedure", ""), ("Why", "")]
    rows: list[list[Cell]] = [
        [
            label,
            own["verdict"],
            own["target_roof_displacement_mm"] * display.per_mm,
            "permitted" if own["permitted"] else "not enough",
            own["reason"],
        ]
        for label, own in summary["variants"].items()
    ]
    change = "The joints change the verdict. " * summary["joints_change_verdict"]
    title = "{code} at {level}, for {spectrum}".format(**summary)
    return Listing(title, columns, rows, change + _CAVEAT)


def _levels(summary: Summary) -> Listing:
    columns = [("Level", ""), ("Joints", ""), ("Verdict", "")]
    columns += [("Ductile D/C", ".2f"), ("Brittle D/C", ".2f")]
    columns += [(f"Exceeded at {summary['intensity_measure']} (g)", "s"), ("First by", "")]
    rows: list[list[Cell]] = [
        [
            name,
            label,
            *(level[key] for key in ("verdict", "ductile_ratio", "brittle_ratio")),
            "over " * (not level["limit"]["reached"]) + f"{level['limit']['intensity_g']:.3f}",
            level["limit"]["cause"],
        ]
        for name in summary["levels"]
        for label, own in summary["variants"].items()
        for level in [own["levels"][name]]
    ]
    note = (
        "D/C is demand over capacity, and above 1 fails. A level is exceeded at the intensity "
        "whose target first takes a component beyond it."
    )
    return Listing("Performance levels", columns, rows, note)


def _sections(found: Assessment, label: str, summary: Summary, display: Display) -> list[Section]:
    from jointmodels.report.assessment_plots import plot_case, plot_ratios

    variant, own, level = found.variants[label], summary["variants"][label], summary["level"]
    curves = {f"{label}: {case.name}": plot_case(case, display) for case in variant.cases}
    tables = [
        _components(f"{title} actions at {level}", rows, display, in_full=True)
        for title, brittle in (("Ductile", False), ("Brittle", True))
        if (rows := [row for row in own["components"] if row["brittle"] == brittle])
    ]
    failures = [_failures(own["failures"], display)] if own["failures"] else []
    return [
        Section(
            f"Target displacement, {label} joints",
            figures=curves,
            folded=label != found.own or len(curves) > _MOST_CURVES,
        ),
        Section(
            f"Demand over capacity, {label} joints",
            figures=plot_ratios(variant, found.level, f"{label}: ratios"),
            folded=label != found.own,
        ),
        Section(
            f"The working of the target, {label} joints",
            listings=[_calculation(variant, axis, display) for axis in variant.blueprint.views],
        ),
        Section(f"Components, {label} joints", listings=[*failures, *tables]),
    ]


def _calculation(variant: Variant, axis: str, display: Display) -> Listing:
    length, force = display.length, display.force
    shown: dict[str, tuple[str, float]] = {
        "mm": (length, display.per_mm),
        "kN": (force, display.per_newton),
        "kN_per_mm": (f"{force}/{length}", display.per_newton / display.per_mm),
    }
    pushes = [case for case in variant.cases if case.response.axis == axis]
    cases = [
        {step.key: step for step in (*case.target.steps, *case.conditions[0])} for case in pushes
    ]
    lines: dict[str, Step] = {}
    for own in sorted(cases, key=len, reverse=True):
        lines |= own
    rows: list[list[Cell]] = []
    for key, step in lines.items():
        unit, size = shown.get(step.unit, (step.unit, 1.0))
        values = (_figure(own[key].value * size) if key in own else None for own in cases)
        rows.append([step.meaning, unit, *values, step.clause])
    columns = [("", ""), ("Unit", ""), *((case.name, "s") for case in pushes), ("From", "")]
    return Listing("The working, for each push", columns, rows)


def _components(
    title: str, components: Iterable[Summary], display: Display, in_full: bool = False
) -> Listing:
    rows: list[list[Cell]] = []
    levels: dict[str, Any] = {}
    for own in components:
        unit, size = own["unit"], 1.0
        if unit == "kN":
            unit, size = display.force, 1e3 * display.per_newton
        levels = own["ratios"]
        row = [" ".join(filter(None, (own["name"], own["end"])))]
        row.append(" along ".join(filter(None, (own["action"], own["axis"]))))
        row += [f"{_figure(own[key] * size)} {unit}".strip() for key in ("demand", "capacity")]
        worked = ", ".join(f"{key} {_figure(value)}" for key, value in own["inputs"].items())
        rows.append([*row, *levels.values(), own["clause"], *[own["case"], worked] * in_full])
    columns = [("Component", ""), ("Action", ""), ("Demand", "s"), ("Capacity", "s")]
    columns += [*((name, ".2f") for name in levels), ("Clause", "")]
    return Listing(title, columns + [("Push", ""), ("Worked from", "")] * in_full, rows)


def _failures(failures: list[Summary], display: Display) -> Listing:
    columns = [("Push", ""), ("Member", ""), ("Mode", ""), (f"Roof ({display.length})", ".4g")]
    rows = [
        [own["case"], own["member"], own["mode"], own["roof_displacement_mm"] * display.per_mm]
        for own in failures
    ]
    return Listing("Failures in the analysis, before the target", columns, rows)


def _factors(found: Assessment) -> Listing:
    code = found.code
    rows: list[list[Cell]] = [
        [
            name,
            code.factors.get(name),
            "given" if name in code.given else "default",
            factor.meaning,
            factor.clause,
        ]
        for name, factor in code.offered.items()
    ]
    columns = [("Name", ""), ("Value", ".4g"), ("", ""), ("Meaning", ""), ("Clause", "")]
    return Listing(code.title, columns, rows, "`factors` overrides any of them by its name.")


def _unchecked(summary: Summary) -> Listing:
    rows = [list(each.values()) for each in summary["unchecked_constants"]]
    note = "Second-hand is from a public program or its manual. From memory had no source at hand."
    return Listing("Sources", [("What", ""), ("Clause", ""), ("Taken", "")], rows, note)


def _figure(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
