"""Where a command's files go."""

import os
import re
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from jointmodels.api.options import checked
from jointmodels.errors import InputError, cannot_write
from jointmodels.model.model import Model, path_of
from jointmodels.reading.text import FilePath, write_file
from jointmodels.report.document import Document
from jointmodels.report.findings import Findings, document_of, write_others
from jointmodels.results.result import Result, load

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Folder = str | os.PathLike[str] | None
"""Where to keep the files. None keeps none."""


def output_path(out: Folder, model: Model, *words: str) -> Path | None:
    """A result's name inside `out`, made of safe characters only."""
    if out is None:
        return None
    source = path_of(model)
    return Path(out, safe_name(source.stem if source else model.name, *words) + ".h5")


def safe_name(*words: str) -> str:
    return "-".join(re.sub(r"[^\w.+]+", "-", word).strip("-.")[:60] or "x" for word in words)


def with_report(result: Result, report: bool = True) -> Result:
    """Write the report and the engine's log beside a result that is kept."""
    if result.path:
        result.report = _report(result, result.path, report)
        logs = {name: str(result[name]) for name in result if name.endswith("/log")}
        text = "".join(f"== {name.removesuffix('/log')}\n{log}\n" for name, log in logs.items())
        if logs:
            write_file(result.path.with_suffix(".log"), text)
    return result


def load_drawing() -> None:
    """Import what a report needs, which takes as long as drawing it."""
    import_module("jointmodels.report.results")
    import_module("jointmodels.report.html")
    import_module("matplotlib.backends.backend_svg")


def kept(findings: Findings, path: Path | None, report: bool = True) -> Findings:
    """Write the report and the CSV files of findings, under the name of `path`."""
    if path:
        findings.report = _report(findings, path, report)
        findings.csv = path.with_suffix(".csv")
        findings.to_csv(findings.csv)
        write_others(findings, findings.csv)
    return findings


def _report(result: Result | Findings, path: Path, wanted: bool) -> Path | None:
    """An earlier run's report goes either way, since it would be taken for this one's."""
    target = path.with_suffix(".html")
    if checked({"report": wanted}).get("report", True):
        return write_report(result, target)
    try:
        target.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(target, error) from None
    return None


def check_target(target: Path, model: Model, banner: str, what: str) -> None:
    """Refuse to replace the model's file, or any that does not start with our own `banner`."""
    if not os.path.exists(target):  # noqa: PTH110 (Path.exists raises on an over-long name)
        return
    if (source := path_of(model)) and source.exists() and target.samefile(source):
        raise InputError(f"The {what} would replace the model file {target}. Choose another name.")
    with suppress(OSError), target.open("rb") as file:
        if file.read(len(banner)) == banner.encode():
            return
    raise InputError(f"{target} exists and is not an earlier {what}. Choose another name.")


def write_report(result: Result | Findings | FilePath, path: FilePath | None = None) -> Path:
    """Write a report as one self-contained HTML file, by default beside the result's file."""
    from jointmodels.report.html import render

    result = result if isinstance(result, Result | Findings) else load(result)
    source = result.path if isinstance(result, Result) else None
    if path is None and source is None:
        raise InputError("This result has no file to put the report beside. Give a path.")
    target = Path(path) if path is not None else Path(str(source)).with_suffix(".html")
    if source and target.resolve() == source.resolve():
        raise InputError(f"The report would replace {target}. Give another path.")
    return write_file(target, render(_document(result)))


def figures(result: Result | Findings | FilePath) -> dict[str, "Figure"]:
    """The report's plots as matplotlib figures, by name."""
    return _document(result if isinstance(result, Result | Findings) else load(result)).figures


def _document(result: Result | Findings) -> Document:
    from jointmodels.report.results import result_document

    return document_of(result) if isinstance(result, Findings) else result_document(result)
