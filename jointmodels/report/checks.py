"""The findings of a joint-by-joint check, and of a table of joints or of bars."""

from dataclasses import replace
from typing import Any

from jointmodels.checks.anchorage import AnchorageStudy
from jointmodels.checks.strength import StrengthResult
from jointmodels.checks.structure.assess import Check
from jointmodels.checks.structure.members import member_listing
from jointmodels.mechanics.anchorage import CRITERIA
from jointmodels.report.check_plots import plot_check, plot_worst
from jointmodels.report.document import Document, Section
from jointmodels.report.findings import Findings
from jointmodels.results.causes import once_for_rows
from jointmodels.results.listing import Cell, Listing

_MOST_ROWS = 10


def check_findings(check: Check) -> Findings:
    summary, tables = check.summary(), check.listings()
    chosen = tables[: 1 + any(finding.reason for finding in check.findings)]
    chosen[:1] = map(_worst_rows, chosen[:1])

    def document() -> Document:
        joints = f" with {check.joints} joints" * bool(check.findings)
        return Document(
            check.model,
            f"Check from the detailing{joints}. D/C is demand over capacity.",
            [
                Section("Each check", figures={"ratios": plot_check(check)} if tables else {}),
                Section("Warnings", points=check.warnings),
                Section("Joints", listings=tables[:1]),
                Section("Members", listings=[member_listing(check.members, check.units)]),
                Section("Details", listings=tables[1:]),
                Section("Assumptions", points=check.assumptions),
            ],
            picture={"worst ratios": plot_worst(check)} if tables else {},
        )

    shown = [*chosen, member_listing(check.members, check.units, most=_MOST_ROWS)]
    others = {"members": summary["members"]} if summary["joints"] else {}
    return Findings(summary, summary["joints"] or summary["members"], shown, document, others)


def _worst_rows(listing: Listing) -> Listing:
    if (rest := len(listing.rows) - _MOST_ROWS) <= 0:
        return listing
    note = f"{listing.note} {rest} more are in the CSV file."
    return replace(listing, rows=listing.rows[:_MOST_ROWS], note=note)


def strength_findings(result: StrengthResult) -> Findings:
    summary = {"command": "strength", **result.summary(), "read_as": [result.read_as]}
    summary["warnings"] = once_for_rows((row.name, row.warnings) for row in result.rows)
    summary["warnings"][:0] = result.warnings
    columns = {
        "name": ("Joint", ""),
        "strength_kN": ("Strength (kN)", ".1f"),
        "gamma_sqrtMPa": ("Gamma (sqrt MPa)", ".3f"),
        "mode": ("Mode", ""),
    }
    note = ""
    if result.mean is not None:
        columns |= {
            "measured_kN": ("Measured (kN)", ".1f"),
            "test_over_model": ("Test/model", ".2f"),
        }
        scatter = "" if result.cov is None else f" and a COV of {result.cov:.3f}"
        note = f"Test/model has a mean of {result.mean:.3f}{scatter}."
    rows = [[row[key] for key in columns] for row in summary["rows"]]
    listing = Listing(f"Joint strength, {result.model} model", list(columns.values()), rows, note)
    return _plain(summary, [listing], summary["source"])


def anchorage_findings(study: AnchorageStudy) -> Findings:
    summary = {"command": "anchorage", **study.summary(), "read_as": [study.read_as]}
    summary["warnings"] = once_for_rows((row.name, row.warnings) for row in study.rows)
    summary["warnings"][:0] = study.warnings
    ratios: list[list[Cell]] = [
        [row.name, row.position, *(row.ratios[name] for name in CRITERIA)] for row in study.rows
    ]
    listings = [
        Listing(
            "Column depth required over that provided",
            [("Bar", ""), ("Position", ""), *((name, ".2f") for name in CRITERIA)],
            ratios,
            " ".join(["Above 1 fails.", *study.assumptions]),
        )
    ]
    if study.counts:
        columns = [("Criterion", ""), ("Tests", "d"), ("Passed", "d"), ("Yet failed early", "d")]
        counts: list[list[Cell]] = [
            [name, count.tests, count.passed, count.passed_but_premature]
            for name, count in study.counts.items()
        ]
        listings.append(Listing("The tests without shear failure", columns, counts))
    return _plain(summary, listings, "After Brooke and Ingham (2013)")


def _plain(summary: dict[str, Any], listings: list[Listing], source: str) -> Findings:
    def document() -> Document:
        from jointmodels.report.table_plots import plot_anchorage, plot_strengths

        command, warnings = summary["command"], summary["warnings"]
        plot = plot_strengths if command == "strength" else plot_anchorage
        sections = [Section("Results", listings=listings), Section("Warnings", points=warnings)]
        picture = {command: plot(summary["rows"])}
        return Document(listings[0].title, source, sections, picture=picture)

    return Findings(summary, summary["rows"], listings, document)
