"""What is said of a chosen part: its model, its detailing, and the equations of its strength."""

import json
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from math import isclose
from typing import Any

import numpy as np

from jointmodels.mechanics.working import Line, Working
from jointmodels.reading.units import unit_size
from jointmodels.report.viewer.packing import Array, Data
from jointmodels.results.group import Group
from jointmodels.results.overview import Display
from jointmodels.results.sheets import SHEETS

Units = dict[str, tuple[str, float]]
"""For each of our units, the user's and the factor to it."""

_NO_STRENGTH = {
    "joints": "It has no equation to show.",
    "members": "It is elastic, and has no strength.",
    "infills": "Its model gives no equation.",
}
_NOT_STORED = "This result is older than the sheets of equations. Run its model again for them."


def user_units(result: Group) -> Units:
    display, stress = Display.of(result), result.group("input").attrs["stress_unit"]
    arm = "m" if display.length in ("mm", "cm") else display.length
    return {
        "mm": (display.length, display.per_mm),
        "mm2": (f"{display.length}2", display.per_mm**2),
        "N": (display.force, display.per_newton),
        "N mm": (f"{display.force} {arm}", display.per_newton / unit_size(arm, "length")),
        "MPa": (stress, 1 / unit_size(stress, "stress")),
    }


def read_sheets(variant: Group) -> Data | None:
    return json.loads(variant[SHEETS][0]) if SHEETS in variant else None


def end_names(kind: str) -> tuple[str, str]:
    return ("Left end", "Right end") if kind == "beam" else ("Foot", "Head")


@dataclass
class Library:
    """What many parts share, so that the page holds each thing once, and they its index."""

    entries: list[Any] = field(default_factory=list)
    _index: dict[Hashable, int] = field(default_factory=dict)

    def add(self, entry: Hashable) -> int:
        if entry not in self._index:
            self._index[entry] = len(self.entries)
            self.entries.append(entry)
        return self._index[entry]

    def add_row(self, row: list[Any]) -> int:
        return self.add(tuple(each if isinstance(each, str) else tuple(each) for each in row))

    def add_strength(self, stored: Data) -> int:
        """Its source, its lines and their values. Lines that miss the strength are not shown."""
        working = Working(stored["source"], tuple(Line(*line) for line in stored["lines"]))
        try:
            values = working.values()
        except (ArithmeticError, KeyError, SyntaxError, TypeError, ValueError):
            values = [np.nan]
        if not isclose(values[-1], stored["value"], rel_tol=1e-6):
            symbol, _, unit, _ = working.lines[-1]
            line = Line(symbol, stored["value"], unit, "As the model has it")
            working = Working("Its stored equations do not give this strength", (line,))
            values = working.values()
        lines = (
            self.add((symbol, value if isinstance(value, str) else None, unit, meaning))
            for symbol, value, unit, meaning in working.lines
        )
        numbers = tuple(float(f"{each:.5g}") for each in values)
        return self.add((self.add(working.source), tuple(lines), numbers))


def add_sheets(structure: Data, variant: Group, stored: Data | None, library: Library) -> None:
    """Give each part its `about`, `detailing` and `strengths`."""
    rows = [library.add_row(row) for row in stored["rows"]] if stored else []
    strengths = [library.add_strength(each) for each in stored["strengths"]] if stored else []
    abouts = {"joints": _joints, "members": _members, "infills": _infills}
    for kind, describe in abouts.items():
        described = describe(variant.group("structure"), variant.attrs) if structure[kind] else ()
        for part, (about, known) in zip(structure[kind], described, strict=True):
            sheet = stored[kind][part["name"]] if stored else {"detailing": {}, "strengths": []}
            if not sheet["strengths"]:
                about += f" {_NO_STRENGTH[kind] if stored else _NOT_STORED}"
            ways = {axis: [rows[at] for at in own] for axis, own in sheet["detailing"].items()}
            known = [] if kind == "joints" and sheet["strengths"] else known
            first = next(iter(ways), "x")
            ways[first] = [*ways.get(first, ()), *map(library.add_row, known)]
            part["about"] = library.add(about)
            part["detailing"] = [
                [_along(axis, len(ways)), library.add(tuple(own))] for axis, own in ways.items()
            ]
            places = defaultdict(list)
            for *where, at in sheet["strengths"]:
                places[strengths[at]].append(_place(part, len(ways), *where))
            part["strengths"] = [[library.add(_title(own)), at] for at, own in places.items()]


def _along(axis: str, ways: int) -> str:
    return f"along {axis}" * (ways > 1)


def _place(part: Data, ways: int, axis: str, end: str, action: str) -> tuple[str, str, str]:
    if action in ("positive", "negative"):
        action += " sway"
    elif end and part["kind"] != "beam":
        faces = ("left", "right") if axis == "x" else ("south", "north")
        action = f"{faces[action == 'sagging']} bars stretched"
    return end and end_names(part["kind"])[end == "end"].lower(), action, _along(axis, ways)


def _title(places: list[tuple[str, str, str]]) -> str:
    """Where one strength holds: at which ends, in which senses and along which axes."""
    ends, senses, ways = (list(dict.fromkeys(each)) for each in zip(*places, strict=True))
    if len(ends) * len(senses) * len(ways) == len(places):
        words = zip((ends, senses, ways), ("both ends", "either way", "along x and y"), strict=True)
        return ", ".join(each[0] if len(each) == 1 else both for each, both in words if each[0])
    if len(ways) > 1:
        own = [_title([(*each[:2], "") for each in places if each[2] == way]) for way in ways]
        if len(set(own)) == 1:
            return f"{own[0]}, along x and y"
        return "; ".join(f"{title}, {way}" for title, way in zip(own, ways, strict=True))
    return "; ".join(_title([each]) for each in places)


Described = Iterator[tuple[str, list[list[Any]]]]
"""For each part, a sentence on its model, and rows of what the result's arrays hold of it."""


def _joints(given: Group, options: Data) -> Described:
    keys = ("type", "model", "model_reason", "strength", "mode")
    stored = {key: given[name] for key in keys if (name := f"joints/{key}") in given}
    for at in range(len(stored["type"])):
        own = {key: np.atleast_1d(values[at]) for key, values in stored.items()}
        text = f"Type: {_distinct(own['type'])}. "
        text += f"Model: {_distinct(own['model']) if 'model' in own else options['joints']}"
        text += f", for {_distinct(own['model_reason'])}." if "model_reason" in own else "."
        if "mode" in own and (modes := _distinct(own["mode"])):
            text += f" Mode: {modes}{' (the beams yield first)' * modes.endswith('BJ')}."
        shears = np.ravel(own["strength"]).tolist() if "strength" in own else []
        yield text, [["Shear strength", (v, "N")] for v in dict.fromkeys(shears) if np.isfinite(v)]


def _members(given: Group, _: Data) -> Described:
    names = given.group("hinges") if "hinges" in given.groups() else ()
    derived = [(name, given[f"hinges/{name}"], given.units(f"hinges/{name}")) for name in names]
    has_sheets, keys = "sheets" in given, ("kind", "depth", "hinge", "slip_owner")
    for at, (kind, depth, hinges, slips) in enumerate(
        zip(*(given[f"members/{key}"] for key in keys), strict=True)
    ):
        special, owners = _distinct(hinges[hinges != "conventional"]), slips[slips != "none"]
        text = f"A {kind}{f', with {special} hinges' * bool(special)}. "
        text += (
            f"Bar slip is in the {_distinct(owners, ' and the ')}."
            if len(owners)
            else "No bar slip."
        )
        rows: list[list[Any]] = [] if has_sheets else [["Depth", (float(depth), "mm")]]
        for name, values, unit in derived:
            ends = dict.fromkeys(each for each in values[at].tolist() if np.isfinite(each))
            words = [word for each in ends for word in (" and ", (each, unit.strip("1")))]
            rows += [[name.replace("_", " ").capitalize(), *words[1:]]] if ends else []
        yield text, rows


def _infills(given: Group, _: Data) -> Described:
    return ((f"Model: {model}.", []) for model in given["infills/model"])


def _distinct(words: Array, between: str = ", ") -> str:
    return between.join(dict.fromkeys(filter(None, words.flat)))
