"""The findings for a file's components, or a set's records."""

from collections.abc import Sequence
from dataclasses import asdict

from jointmodels.motions.intensity import describe
from jointmodels.motions.record import Record, lines_of
from jointmodels.report.document import Document, Section
from jointmodels.report.findings import Findings
from jointmodels.results.causes import once_for_rows
from jointmodels.results.listing import Listing

_COLUMNS = {
    "name": ("Component", ""),
    "npts": ("Samples", "d"),
    "dt_s": ("Step (s)", "g"),
    "scale": ("Scale", ".3g"),
    "pga_g": ("PGA (g)", ".4g"),
    "pgv_m_s": ("PGV (m/s)", ".3g"),
    "arias_m_s": ("Arias (m/s)", ".3g"),
    "significant_duration_s": ("D5-95 (s)", ".1f"),
}


def record_findings(
    name: str, records: Sequence[Record], skipped: Sequence[str], read_as: Sequence[str] = ()
) -> Findings:
    """The CSV holds the spectra: a row for each component and period."""
    components = [asdict(describe(record)) for record in records]
    warnings = once_for_rows((each.name * (len(records) > 1), each.warnings) for each in records)
    notes = [f"{record.name}: {text}" for record in records for text in record.notes]
    notes += [f"Skipped {text}" for text in skipped]
    summary = {"command": "record", "components": components, "skipped": skipped}
    summary["read_as"] = [*read_as, *lines_of(records)]
    rows = [[each[key] for key in _COLUMNS] for each in components]
    listing = Listing("Intensity measures", list(_COLUMNS.values()), rows, "\n".join(notes))
    spectra = [
        {"name": each["name"], "period_s": period, "sa_g": sa}
        for each in components
        for period, sa in zip(each["periods_s"], each["sa_g"], strict=True)
    ]

    def document() -> Document:
        from jointmodels.report.record_plots import plot_record

        sections = [
            Section("Summary", listings=[listing]),
            Section("Warnings", points=warnings),
            Section("Sources", points=list(dict.fromkeys(r.source for r in records if r.source))),
        ]
        return Document(name, "Ground motion", sections, picture={"record": plot_record(records)})

    return Findings(summary | {"warnings": warnings}, spectra, [listing], document)
