"""Prints a result as tables or as JSON, and turns its status into the exit status."""

import json
import re
import sys
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from jointmodels.cli import FAILED

if TYPE_CHECKING:
    from jointmodels.report.findings import Findings
    from jointmodels.results.listing import Listing
    from jointmodels.results.result import Result

_MOST_LINES = 12


def show(outcome: "Result | Findings", as_json: bool) -> None:
    from jointmodels.results.answer import answer, ranked_warnings
    from jointmodels.results.overview import failures

    summary = outcome.summary()
    if as_json:
        print(json.dumps(summary, allow_nan=False))
    else:
        files = {"result": "Result", "csv": "CSV", "hand_over": "Files", "report": "Report"}
        if summary["command"] == "calibrate":
            files = {"model": "Model"} | files
        elif "status" in summary or summary["command"] == "check":
            print(printable(summary["model"]))
        for sentence in answer(summary):
            print(printable(sentence))
        print_listings(outcome.listings())
        print()
        whole = "the output of --json"
        for line in _shortened(summary.get("read_as", []), whole):
            print(f"Read:   {printable(line)}")
        warnings = _shortened(
            ranked_warnings(summary), "the report" if summary.get("report") else whole
        )
        sys.stdout.flush()
        for text in (*warnings, *failures(summary)):
            print(f"Warning: {printable(text)}", file=sys.stderr)
        for key, title in files.items():
            if summary.get(key):
                print(f"{title + ':':8}{printable(summary[key])}")
    if summary.get("status", "completed") not in ("completed", "collapsed"):
        raise SystemExit(FAILED)


def _shortened(lines: list[str], whole: str) -> list[str]:
    more = len(lines) - _MOST_LINES
    return [*lines[:_MOST_LINES], f"{more} more are in {whole}."] if more > 0 else lines


def wrote(key: str) -> Callable[[object, bool], None]:
    """As `show`, for a function that gives a file's path."""
    return lambda path, as_json: print(
        json.dumps({key: str(path)}) if as_json else f"Wrote {printable(str(path))}"
    )


def print_listings(listings: "Iterable[Listing]") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console(highlight=False)
    for listing in listings:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        texts = [[printable(text) for text in row] for row in listing.texts]
        for index, heading in enumerate(listing.headings):
            words = [word for row in texts for word in row[index].split()] + heading.split()
            table.add_column(
                Text(printable(heading)),
                justify="right" if listing.numeric[index] else "left",
                min_width=min(max(map(len, words), default=0), 30),
                overflow="fold",
            )
        for row in texts:
            table.add_row(*map(Text, row))
        console.print()
        console.print(Text(printable(listing.title), style="bold"))
        # A narrow window may wrap a line, but it never cuts a number short.
        wide = console if console.is_terminal else Console(highlight=False, width=160)
        wide.print(table, crop=False)
        if listing.note:
            console.print(Text(printable(listing.note), style="dim"), soft_wrap=True)


def printable(text: str) -> str:
    """Without the control characters that would drive a terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)
