"""Reinforcing bars by the names on drawings: US, metric, New Zealand and Canadian."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from math import inf, pi

from jointmodels.errors import InputError
from jointmodels.mechanics.constants import INCH
from jointmodels.reading.units import parse_quantity

# Nominal diameter and area: ASTM A615 in inches, CSA G30.18 in millimetres.
_US = {
    2: (0.250, 0.05),
    3: (0.375, 0.11),
    4: (0.500, 0.20),
    5: (0.625, 0.31),
    6: (0.750, 0.44),
    7: (0.875, 0.60),
    8: (1.000, 0.79),
    9: (1.128, 1.00),
    10: (1.270, 1.27),
    11: (1.410, 1.56),
    14: (1.693, 2.25),
    18: (2.257, 4.00),
}
_CANADIAN = {
    10: (11.3, 100.0),
    15: (16.0, 200.0),
    20: (19.5, 300.0),
    25: (25.2, 500.0),
    30: (29.9, 700.0),
    35: (35.7, 1000.0),
    45: (43.7, 1500.0),
    55: (56.4, 2500.0),
}

_DIAMETER_SIGNS = (
    "\N{LATIN SMALL LETTER O WITH STROKE}\N{DIAMETER SIGN}\N{EMPTY SET}"
    "\N{GREEK SMALL LETTER PHI}\N{GREEK PHI SYMBOL}"
)
_SIZE = r"\d{1,2}(?:[.,]\d{1,4})?"
_PREFIX = rf"hd|dh|xd|ha|hr|rb|db|phi|dia\.?|[bdrthyn{_DIAMETER_SIGNS}]"
# A count must be parted from a size in digits, or "420M" would be read as 4 20M.
_COUNT = (
    r"(?P<count>\d{1,3}(?:[.,]\d{1,3})?)(?:\s*(?:legs?(?:\s+of)?|legged|nos?\.?))??"
    r"(?:\s*[-x]\s*|\s+|(?=[^\d.,m]))"
)
_GROUP = re.compile(
    rf"(?:{_COUNT})??"
    r"(?:(?:#|no\.?)\s*(?P<us>\d{1,2})"
    r"|(?P<canadian>\d\d)\s*m"
    rf"|(?P<prefix>{_PREFIX})\s*(?P<metric>{_SIZE})(?:\s*mm)?"
    rf"|(?P<bare>{_SIZE})\s*(?:mm|(?:mm\s*)?(?:dia\.?|[{_DIAMETER_SIGNS}])))"
    r"(?:\s*(?:bars?|ties|stirrups|hoops))?"
)
_MOST_GROUPS = 10
_WIRE = 4.5
"""Ties thinner than this, in mm, are found only in laboratories."""
_EXAMPLES = "Write it like '3 #9', '4 D20', '4 HD16', '4 20M' or '2D32 + 2D25'."


@dataclass(frozen=True)
class Bar:
    """One bar size."""

    name: str
    diameter: float
    area: float
    plain: bool = False


@dataclass(frozen=True)
class Bars:
    """Bars that act together, as pairs of a count and a size. A slab's count may be a fraction."""

    groups: tuple[tuple[float, Bar], ...]

    @property
    def count(self) -> float:
        return sum(count for count, _ in self.groups)

    @cached_property
    def area(self) -> float:
        return sum(count * bar.area for count, bar in self.groups)

    @property
    def diameter(self) -> float:
        """The largest diameter, which governs bond and cover."""
        return max(bar.diameter for _, bar in self.groups)

    @property
    def plain(self) -> bool:
        """Whether plain bars make up half of their area or more."""
        return sum(count * bar.area for count, bar in self.groups if bar.plain) > 0.499 * self.area

    @staticmethod
    def joined(parts: Iterable["Bars"]) -> "Bars":
        """All these bars, in one group for each size."""
        counts: dict[Bar, float] = {}
        for count, bar in (group for part in parts for group in part.groups):
            counts[bar] = counts.get(bar, 0.0) + count
        return Bars(tuple((count, bar) for bar, count in counts.items() if count))

    def __str__(self) -> str:
        return " + ".join(f"{count:g} {bar.name}" for count, bar in self.groups)


@dataclass(frozen=True)
class Ties:
    """Bars at a spacing: ties, stirrups or hoops. `legs` run in the frame's plane."""

    bar: Bar
    spacing: float
    legs: float = 2
    """An inclined leg counts in part."""
    hook: int | None = None
    """The bend that closes them, in degrees, if it is known."""
    spiral: bool = False

    @property
    def area(self) -> float:
        """The area of one set's legs."""
        return self.legs * self.bar.area


def parse_bars(text: str) -> Bars:
    """Read "3 #9" or "2D32 + 2D25"."""
    groups, parts = [], re.split(r"[+&]", text)
    if len(parts) > _MOST_GROUPS:
        raise InputError(f"It has more than the limit of {_MOST_GROUPS} groups of bars. Join some.")
    for part in parts:
        count, bar = _parse_group(part)
        if not count:
            raise InputError(f"'{part.strip()}' has no count of bars. {_EXAMPLES}")
        if count % 1:
            raise InputError(f"'{part.strip()}' has no whole count of bars. {_EXAMPLES}")
        groups.append((count, bar))
    return Bars(tuple(groups))


def parse_layers(text: str) -> tuple[Bars, ...]:
    """Read "4 D25 / 2 D25", from the face inward."""
    if len(layers := text.split("/")) > _MOST_GROUPS:
        raise InputError(f"It has more than the limit of {_MOST_GROUPS} layers. Join some.")
    return tuple(map(parse_bars, layers))


def parse_bar(text: str) -> Bar:
    """Read a size alone, such as "D20"."""
    count, bar = _parse_group(text)
    if count is not None:
        raise InputError(f"'{text}' has a count. Give the size alone, like 'D20' or '#9'.")
    return bar


def parse_ties(text: str, length_unit: str | None, member_size: float = inf) -> Ties:
    """Read "#3 @ 12" or "4 legs R10 @ 100 mm". A leading count is the number of legs.

    `member_size` is the larger side of their member. A small one may have its ties very close.
    """
    typed = " ".join(text.lower().split())
    parts = re.split(r"@|\bat\b", typed, maxsplit=1)
    if len(parts) == 1:
        member_size = inf
        parts = re.split(r"/|(?<=[a-z]\d\d)-|(?<=[a-z]\d)-", typed, maxsplit=1)
    if len(parts) != 2:
        raise InputError(f"'{text}' has no spacing. Write it like '#3 @ 12 in' or 'R10 @ 100 mm'.")
    legs, bar = _parse_group(parts[0])
    if legs is not None and legs < 1:
        raise InputError(f"'{text}' has no legs. Leave the count out for two.")
    typed = re.sub(r"(?:o\.?c\.?|c/c|crs\.?|ctrs\.?)$", "", parts[1]).strip()
    spacing = parse_quantity(typed, "length", length_unit)
    # Drawings give a bare spacing in their own unit, often not the file's: "D8/20" is in cm.
    closest = min(40, max(3.5 * bar.diameter, 0 if bar.diameter < _WIRE else member_size / 8))
    least, greatest = (closest, 650) if typed[-1].isdigit() else (1.5 * bar.diameter, 1500)
    if not least <= spacing <= greatest:
        raise InputError(
            f"'{text}' gives an implausible spacing of {spacing:g} mm. "
            "Give the spacing its unit, as in '#3 @ 12 in' or 'R10 @ 100 mm'."
        )
    return Ties(bar, spacing, legs or 2)


def _parse_group(text: str) -> tuple[float | None, Bar]:
    typed = " ".join(text.lower().split())
    typed = typed.replace("\N{MULTIPLICATION SIGN}", "x").replace("\N{EN DASH}", "-")
    match = _GROUP.fullmatch(re.sub(r"^\((\d+)\) ?", r"\1 ", typed))
    if match is None:
        garbled = "" if typed.isascii() else " If you typed other signs, save the file as UTF-8."
        raise InputError(f"'{text.strip()}' is not a bar name. {_EXAMPLES}{garbled}")
    return (float(match["count"].replace(",", ".")) if match["count"] else None), _bar(match)


def _bar(match: re.Match[str]) -> Bar:
    if match["us"]:
        if (size := int(match["us"])) not in _US:
            raise InputError(
                f"There is no US bar #{size}. The sizes are #2 to #11, #14 and #18; "
                f"write 'D{size}' for a diameter in mm or '{size}M' for a Canadian bar."
            )
        diameter, area = _US[size]
        return Bar(f"#{size}", diameter * INCH, area * INCH**2)
    if match["canadian"]:
        if (size := int(match["canadian"])) not in _CANADIAN:
            sizes = ", ".join(f"{size}M" for size in _CANADIAN)
            raise InputError(f"There is no Canadian bar {size}M. The sizes are {sizes}.")
        return Bar(f"{size}M", *_CANADIAN[size])
    diameter = float((match["metric"] or match["bare"]).replace(",", "."))
    if not 1 <= diameter <= 60:
        raise InputError(f"A bar of {diameter:g} mm is implausible. {_EXAMPLES}")
    plain = match["prefix"] in ("r", "hr")
    return Bar(f"{'R' if plain else 'D'}{diameter:g}", diameter, pi * diameter**2 / 4, plain)
