"""What the commands without an HDF5 result return."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import deepcopy
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

from jointmodels.reading.tables import write_csv
from jointmodels.report.document import Document
from jointmodels.results.answer import answer
from jointmodels.results.group import import_pandas
from jointmodels.results.listing import Listing
from jointmodels.results.summary import json_ready


class Findings:
    """The rows and tables of a command that stores no HDF5 result, such as `check`."""

    def __init__(
        self,
        summary: dict[str, Any],
        rows: Sequence[dict[str, Any]],
        listings: Sequence[Listing],
        document: Callable[[], Document],
        others: Mapping[str, Sequence[dict[str, Any]]] | None = None,
    ) -> None:
        self._others = others or {}
        self._summary, self._rows, self._listings, self._make = summary, rows, listings, document
        self.report: Path | None = None
        """The HTML report, if one was written."""
        self.csv: Path | None = None
        """The CSV file, if one was written."""

    def summary(self) -> dict[str, Any]:
        """Everything, as `--json` prints it."""
        files = {"report": self.report, "csv": self.csv}
        paths = {key: str(path) if path else None for key, path in files.items()}
        return json_ready(deepcopy(self._summary)) | paths

    def listings(self) -> list[Listing]:
        """The tables that the command line prints."""
        return list(self._listings)

    def table(self) -> dict[str, list[Any]]:
        """The rows as columns, with nested keys joined."""
        return _columns(self._rows)

    def to_csv(self, path: str | os.PathLike[str]) -> None:
        _write(path, self._rows)

    def to_pandas(self) -> Any:
        return import_pandas().DataFrame(self.table())

    @cached_property
    def _document(self) -> Document:
        return self._make().opened(self.summary())

    def __str__(self) -> str:
        tables = (listing.to_markdown() for listing in self._listings)
        return "\n\n".join([" ".join(answer(self.summary())), *tables])

    def __repr__(self) -> str:
        return f"<Findings of {self._summary['command']}: {len(self._rows)} rows>"

    def _repr_html_(self) -> str:
        warnings = "".join(f"<li>{escape(text)}</li>" for text in self._summary["warnings"])
        tables = "".join(listing.to_html() for listing in self._listings)
        return f"<p>{escape(' '.join(answer(self.summary())))}</p>{tables}<ul>{warnings}</ul>"


def document_of(findings: Findings) -> Document:
    return findings._document


def write_others(findings: Findings, path: Path) -> None:
    """Write any rows of another kind beside the CSV file at `path`, as NAME-KIND.csv."""
    for kind, rows in findings._others.items():
        _write(path.with_stem(f"{path.stem}-{kind}"), rows)


def _write(path: str | os.PathLike[str], rows: Sequence[dict[str, Any]]) -> None:
    columns = _columns(rows)
    write_csv(path, list(columns), zip(*columns.values(), strict=True))


def _columns(nested: Sequence[dict[str, Any]]) -> dict[str, list[Any]]:
    rows = [dict(_flattened(json_ready(row))) for row in nested]
    headings = dict.fromkeys(key for row in rows for key in row)
    return {heading: [row.get(heading) for row in rows] for heading in headings}


def _flattened(row: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in row.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}_")
        elif isinstance(value, list):
            yield prefix + key, " ".join(map(str, value))
        elif value is not None:
            yield prefix + key, value
