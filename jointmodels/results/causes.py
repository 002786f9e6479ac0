"""One warning for each cause.

A warning is stored for each part and value, as "beam-A1-B1, beam-B1-C1: Its load is 1.2 times...".
Those that differ in their quantities alone have one cause. They are told once, after the names of
all their parts, with the span of each quantity.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

_LEADS = "are|at|but|by|exceed the|from|is|of|only|reach|states|to"
"""What stands before a quantity, as do = and a comma. Other numbers may be names, like Unit 3."""
_AFTER_LEAD = "|".join(rf"(?<=\b{lead} )" for lead in _LEADS.split("|"))
_DIGITS = r"(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?![\w/]|[.-]\w)"
_NUMBER = re.compile(rf"(?=[-\d])(?:(?<=[=,] )|{_AFTER_LEAD}){_DIGITS}", re.IGNORECASE)
_LOWER_BOUND = re.compile(f"outside (?:the )?{_DIGITS}")
_PLURALS = {"^It ": "Each ", "^Its ": "Each one's ", " takes it to ": " takes each to "}
_CUT_SHORT = re.compile(r"and \d+ more")
_AXIS = re.compile(r" along [xy]$")
_MOST_NAMES, _FEW_NAMES = 8, 5
_LONGEST_NAME = 5
"""In words. What stands before a colon and is longer is a clause."""


class _Line(NamedTuple):
    variant: str
    parts: Sequence[str]
    sentence: str


def once(warnings: Iterable[str], variants: Collection[str] = ()) -> list[str]:
    """A warning may start with the label of one of the `variants`, and then with its parts."""
    return _gathered(_parsed(text, variants) for text in dict.fromkeys(warnings))


def once_for_rows(rows: Iterable[tuple[str, Iterable[str]]]) -> list[str]:
    """From each row's name, which may be any text, and its own warnings."""
    return _gathered(_Line("", [name], text) for name, texts in rows for text in texts)


def _parsed(text: str, variants: Collection[str]) -> _Line:
    variant = next((label for label in variants if text.startswith(f"{label}: ")), "")
    text = text.removeprefix(f"{variant}: ") if variant else text
    head, colon, sentence = text.partition(": ")
    parts = head.split(", ")
    if not colon or ". " in head or any(len(part.split()) > _LONGEST_NAME for part in parts):
        return _Line(variant, [], text)
    if head.startswith("Joints "):
        parts = [f"Joint {part.removeprefix('Joints ')}" for part in parts]
    return _Line(variant, parts, sentence)


def _gathered(lines: Iterable[_Line]) -> list[str]:
    causes: dict[object, list[_Line]] = {}
    for line in lines:
        # A number that no part owns is a variant's own figure, which a span would lose.
        words = tuple(_NUMBER.split(line.sentence)[::2]) if line.parts else line.sentence
        causes.setdefault((words, bool(line.variant)), []).append(line)
    return [_owners(own) + _sentence(own) for own in causes.values()]


def _sentence(lines: list[_Line]) -> str:
    text = _spanned([line.sentence for line in lines])
    if len({_AXIS.sub("", part) for line in lines for part in line.parts}) > 1:
        for singular, plural in _PLURALS.items():
            text = re.sub(singular, plural, text)
    return text


def _owners(lines: list[_Line]) -> str:
    parts: dict[str, dict[str, None]] = {}
    for line in lines:
        parts.setdefault(line.variant, {}).update(dict.fromkeys(line.parts))
    alike: dict[frozenset[str], list[str]] = {}
    for variant, own in parts.items():
        alike.setdefault(frozenset(own), []).append(variant)
    groups = [(", ".join(labels), _some(list(parts[labels[0]]))) for labels in alike.values()]
    if len(groups) == 1:
        return "".join(f"{text}: " for text in groups[0] if text)
    return "; ".join(f"{labels} ({names})" for labels, names in groups) + ": "


def _some(names: list[str]) -> str:
    if names == ["Joint joint"]:
        return "The joint"
    if len(names) > 1 and all(name.startswith("Joint ") for name in names):
        return _joints([name.removeprefix("Joint ") for name in names])
    return _listed(names)


def _joints(names: list[str]) -> str:
    """A building's joint acts along two axes, and is counted once."""
    axes: dict[str, list[str]] = {}
    for name in names:
        own = axes.setdefault(joint := _AXIS.sub("", name), [])
        own += [name[-1]] * (joint != name)
    ways = {" and ".join(sorted(own)) for own in axes.values()} - {""}
    along = f", along {ways.pop() if len(ways) == 1 else 'x or y'}" if ways else ""
    return f"Joint{'s' * (len(axes) > 1)} {_listed(list(axes))}{along}"


def _listed(names: list[str]) -> str:
    # An earlier release stored its lists already cut short, and they may overlap.
    whole = [name for name in names if not _CUT_SHORT.fullmatch(name)]
    if len(whole) < len(names):
        return ", ".join(names if names[:-1] == whole else [*whole[:_FEW_NAMES], "and more"])
    if len(names) > _MOST_NAMES:
        names = [*names[:_FEW_NAMES], f"and {len(names) - _FEW_NAMES} more"]
    return ", ".join(names)


def _spanned(sentences: list[str]) -> str:
    bound = _LOWER_BOUND.search(sentences[0])
    least = float(bound[1]) if bound else float("inf")
    pieces = zip(*map(_NUMBER.split, sentences), strict=True)
    return "".join(_span(own, least) if place % 2 else own[0] for place, own in enumerate(pieces))


def _span(numbers: Sequence[str], least: float) -> str:
    """Values on both sides of a tested range are two spans, which leave that range out."""
    ordered = sorted(set(numbers), key=float)
    sides = [n for n in ordered if float(n) <= least], [n for n in ordered if float(n) > least]
    return " or ".join(" to ".join(dict.fromkeys((own[0], own[-1]))) for own in sides if own)
