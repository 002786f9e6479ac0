"""One warning for each cause.

A warning is stored for each part and value, as "beam-A1-B1, beam-B1-C1: Its load is 1.2 times...".
Those that differ in their numbers alone have one cause. They are told once, after the names of
all their parts, with the span of each number.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

_NUMBER = re.compile(r"(?<![\w./-])(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?![\w/]|[.-]\d)")
_LOWER_BOUND = re.compile(rf"outside (?:the )?{_NUMBER.pattern}")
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
    seen: Counter[object] = Counter()
    for line in lines:
        words = tuple(_NUMBER.split(line.sentence)[::2])
        # Without parts, a number may itself be a name, so one variant's lines are kept apart.
        seen[line.variant, words] += not line.parts
        place = 0 if line.parts else seen[line.variant, words]
        causes.setdefault((words, bool(line.variant), place), []).append(line)
    return [_owners(own) + _spanned([line.sentence for line in own]) for own in causes.values()]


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
        return f"Joints {_some([name.removeprefix('Joint ') for name in names])}"
    # An earlier release stored its lists already cut short.
    if len(names) > _MOST_NAMES and not any(name.endswith(" more") for name in names):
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
