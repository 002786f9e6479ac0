"""The records and record sets that come with jointmodels."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jointmodels.library import MOTIONS

DEFAULT_RECORD = "northridge-mul009"
STARTER = "starter"
FAR_FIELD = "p695-far-field"


@dataclass(frozen=True)
class BundledRecord:
    """A bundled accelerogram's file, its credit, and its FEMA P695 normalisation factor.

    `partner` names the other horizontal component. A `first` one belongs to the starter set.
    """

    path: Path
    source: str
    normalisation: float
    partner: str
    first: bool


@cache
def bundled_records() -> dict[str, BundledRecord]:
    """The bundled records by name."""
    records = {}
    for row in csv.DictReader((MOTIONS / f"{STARTER}.csv").read_text("utf-8").splitlines()):
        files, factor = (MOTIONS / row["file"], MOTIONS / row["partner"]), row["normalisation"]
        for file, other, code in zip(files, files[::-1], ("code", "partner code"), strict=True):
            source, first = row["source"].format(row[code]), code == "code"
            records[file.stem] = BundledRecord(file, source, float(factor), other.stem, first)
    return records


def bundled_sets() -> dict[str, str]:
    """What each bundled set holds, by name."""
    return {
        STARTER: "11 FEMA P695 far-field components, each from a different earthquake, "
        "and their partners for buildings",
        FAR_FIELD: "All 44 FEMA P695 far-field components (needs the p695 extra)",
    }
