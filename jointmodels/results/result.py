"""A stored result."""

import os
from html import escape
from pathlib import Path
from typing import Any, Self

import h5py

from jointmodels.errors import InputError
from jointmodels.results.answer import answer
from jointmodels.results.group import Group
from jointmodels.results.listing import Listing
from jointmodels.results.overview import Display, failures, overview
from jointmodels.results.store import FORMAT_NAME, FORMAT_VERSION, create
from jointmodels.results.summary import summarise


class Result(Group):
    """NumPy arrays by name, from an HDF5 file that stays open until `close`.

    Where there is one variant, its arrays go by their short names too: "pushover/base_shear"
    for "variants/park/pushover/base_shear".
    """

    def __init__(self, file: h5py.File, path: Path | None) -> None:
        super().__init__(file)
        self.path = path
        """The file, or None if the result was not asked to be kept."""
        self.report: Path | None = None
        """The HTML report, if one was written."""
        self.hand_over: Path | None = None
        """The folder of a study's files for loss tools, if they were written."""
        self._later_warnings: list[str] = []

    @property
    def kind(self) -> str:
        """The command that made it, such as "pushover" or "compare"."""
        return str(self.attrs["kind"])

    @property
    def variants(self) -> dict[str, Group]:
        """Each set of options that was run, by its label."""
        return {label: Group(group) for label, group in self._group["variants"].items()}

    @property
    def status(self) -> str:
        """How the run ended; of several runs, the worst."""
        return str(self.attrs["status"])

    def summary(self) -> dict[str, Any]:
        """The headline numbers, as `--json` prints them."""
        files = {"result": self.path, "report": self.report}
        files |= {"hand_over": self.hand_over} if self.hand_over else {}
        summary = summarise(self, self.variants)
        summary["warnings"][:0] = self._later_warnings
        return summary | {key: str(path) if path else None for key, path in files.items()}

    def listings(self) -> list[Listing]:
        """The tables that the command line prints, in the model's units."""
        return overview(self.summary(), Display.of(self))

    def __str__(self) -> str:
        told, listings, remarks = self._shown()
        tables = (f"{each.title}\n\n{each.to_markdown()}" for each in listings)
        return "\n\n".join([told, *tables, *remarks])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a copy of the file."""
        with create(Path(path), self.kind) as copy:
            copy.fill_from(self._group)

    def close(self) -> None:
        self._group.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        if not self._group:
            return "<Result, closed>"
        return f"<Result {self.kind} of {self.attrs['model']!r}: {self.status}>"

    def _repr_html_(self) -> str:
        told, listings, remarks = self._shown()
        tables = "".join(listing.to_html() for listing in listings)
        warnings = "".join(f"<li>{escape(text)}</li>" for text in remarks)
        title = escape(self.attrs["model"])
        return f"<b>{title}</b><p>{escape(told)}</p>{tables}<ul>{warnings}</ul>"

    def _shown(self) -> tuple[str, list[Listing], list[str]]:
        """The answer, the tables and the warnings, from one reading of the file."""
        summary = self.summary()
        remarks = [*failures(summary), *summary["warnings"]]
        return " ".join(answer(summary)), overview(summary, Display.of(self)), remarks

    def _find(self, name: str) -> h5py.Dataset | h5py.Group | None:
        if not self._group:
            raise InputError("The result is closed. Open its file again with `load`.")
        found = self._group.get(name)
        if found is None and len(variants := self._group["variants"]) == 1:
            return next(iter(variants.values())).get(name)
        return found


def note_hand_over(result: Result, folder: Path, warnings: list[str]) -> None:
    result.hand_over, result._later_warnings = folder, warnings


def load(path: str | os.PathLike[str]) -> Result:
    """Open a result file."""
    path = Path(path)
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an over-long name)
        raise InputError(f"{path}: There is no such file. Check the path.")
    try:
        file = h5py.File(path, "r")
    except OSError:
        raise InputError(
            f"{path} is not a whole HDF5 file. Give the .h5 file that an analysis wrote."
        ) from None
    name, version = file.attrs.get("format"), file.attrs.get("format_version")
    if not isinstance(name, str) or name != FORMAT_NAME or "status" not in file.attrs:
        file.close()
        raise InputError(f"{path} is not a finished jointmodels result. Run the analysis again.")
    if version > FORMAT_VERSION:
        file.close()
        raise InputError(
            f"{path} has format {version}, newer than this release reads. Upgrade jointmodels."
        )
    return Result(file, path)
