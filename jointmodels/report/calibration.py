"""The findings of a calibration: before and after, and the fitted values."""

from pathlib import Path
from typing import Any

import tomli_w

from jointmodels.report.document import Document, Section
from jointmodels.report.findings import Findings
from jointmodels.results.listing import Cell, Listing
from jointmodels.results.overview import Display, failures
from jointmodels.studies.calibrate.calibration import Calibration, errors

_ERRORS = {
    "peak_error": ("Error of the peak, worse side", "+.1%"),
    "envelope_rms_error": ("RMS error of the envelope, worse side", ".1%"),
    "tip_rms_error": ("RMS error of the loops' tips", ".1%"),
    "energy_error": ("Error of the energy", "+.1%"),
}
_NOTE = "The figures after are those of a fit to this test, and not of a prediction."


def calibration_findings(found: Calibration, name: str, path: Path | None) -> Findings:
    """`path` is the calibrated model's file. The CSV holds the errors."""
    result, full = found.result, found.result.summary()
    runs = {label: errors(found.target, own["cyclic"]) for label, own in full["variants"].items()}
    warnings = [*found.warnings, *failures(full)]
    warnings += full["variants"]["after"]["warnings"]
    summary: dict[str, Any] = {
        "command": "calibrate",
        "model": str(path) if path else None,
        "status": runs["after"]["status"],
        "measured": found.target.measured.name,
        **runs,
        "joints": found.values,
        "runs": found.runs,
        "read_as": [line for line in [found.target.measured.read_as] if line],
        "warnings": warnings,
    }
    rows: list[list[Cell]] = [
        [title, *(None if run[key] is None else format(run[key], style) for run in runs.values())]
        for key, (title, style) in _ERRORS.items()
    ]
    columns = [("", ""), ("Before", "s"), ("After", "s")]
    listings = [
        Listing(f"{name} against {summary['measured']}", columns, rows, _NOTE),
        Listing("Fitted keys of [joints]", [("Key", ""), ("Value", "")], _keys(found.values)),
    ]

    def document() -> Document:
        from jointmodels.report.results import cyclic_sections

        cycled = {label: own.group("cyclic") for label, own in result.variants.items()}
        plotted = {label: run for label, run in cycled.items() if "force" in run}
        plots = list(cyclic_sections(result, plotted, Display.of(result))) if plotted else []
        loops = {name: plots[0].figures.pop(name) for name in map("loops, {}".format, plotted)}
        heights = [y for each in loops.values() for y in each.axes[0].get_ylim()]
        for each in loops.values():
            each.axes[0].set_ylim(min(heights), max(heights))
        sections = [
            Section("Summary", listings=listings),
            Section("Warnings", points=warnings),
            *plots,
            Section("For a frame's joints", verbatim=tomli_w.dumps({"joints": found.values})),
            Section("Model file", verbatim=found.model.to_toml()),
        ]
        return Document(name, "jointmodels calibrate.", sections, failures(full), picture=loops)

    table = [{"run": label, **own} for label, own in runs.items()]
    return Findings(summary, table, listings, document)


def _keys(values: dict[str, Any]) -> list[list[Cell]]:
    return [
        [f"{key}.{part}".rstrip("."), str(each)]
        for key, value in values.items()
        for part, each in (value if isinstance(value, dict) else {"": value}).items()
    ]
