"""Stores a sheet for each joint, member and infill: its detailing, and its strengths' workings.

They are one JSON text, which docs/results.md describes. Alike parts share their entries.
"""

import json
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from typing import Any

from jointmodels.assembly.blueprint import Blueprint
from jointmodels.mechanics.working import Derived
from jointmodels.model.bars import Ties
from jointmodels.model.infills import PlacedInfill
from jointmodels.model.layout import Joint, Member
from jointmodels.model.section import Layer, Section
from jointmodels.results.store import Store
from jointmodels.springs.infills.registry import strut_of

Row = tuple[str | tuple[float, str], ...]
"""A label, and then words and quantities, each of which is a number with its unit."""

SHEETS = "structure/sheets"
_COLUMN_FACES = {"x": ("Left", "Right"), "y": ("South", "North")}


def write_sheets(variant: Store, blueprint: Blueprint) -> None:
    rows: dict[Hashable, int] = {}
    strengths: dict[Derived, int] = {}
    parts: dict[str, dict[str, Any]] = {"joints": {}, "members": {}, "infills": {}}

    def describe(kind: str, name: str, axis: str, detailing: Iterable[Row]) -> None:
        sheet = parts[kind].setdefault(name, {"detailing": {}, "strengths": []})
        sheet["detailing"][axis] = [rows.setdefault(row, len(rows)) for row in detailing]

    def explain(kind: str, name: str, where: Iterable[str], derived: Derived) -> None:
        index = strengths.setdefault(derived, len(strengths))
        parts[kind][name]["strengths"].append([*where, index])

    for axis, view in blueprint.views.items():
        for name, joint in view.layout.joints.items():
            describe("joints", name, axis, _joint(joint))
            for sway, found in view.springs[name].strengths.items():
                if found.working:
                    explain("joints", name, (axis, "", sway), Derived(found.shear, found.working))
        for name, member in view.layout.members.items():
            describe("members", name, axis, _member(member, axis))
        for placed in view.layout.infills:
            describe("infills", placed.name, axis, _infill(placed))
            if working := (strut := strut_of(placed)).working:
                peak = Derived(strut.shears[1], working)
                explain("infills", placed.name, (axis, "", "shear"), peak)
    for (name, *where), derived in blueprint.strengths.items():
        explain("members", name, where, derived)
    entries = [
        {"value": value, "source": source, "lines": lines, "yields": yields}
        for value, (source, lines), yields in strengths
    ]
    sheets = {"rows": list(rows), "strengths": entries, **parts}
    variant.write_long_text(SHEETS, json.dumps(sheets, separators=(",", ":")))


def _joint(joint: Joint) -> Iterator[Row]:
    details, column = joint.details, joint.ends["below"].section
    yield "Column", *_size(column)
    for beam in joint.beams:
        section = beam.section
        bars = "; top ", *_bars(section.top_layers), "; bottom ", *_bars(section.bottom_layers)
        yield f"Beam, {beam.side}", *_size(section), *bars
        if section.flange and section.flange.layers:
            yield f"Effective slab bars, {beam.side}", *_bars(section.flange.layers)
    yield "Hoops", *(_ties(details.hoops, column) if details.hoops else ["none"])
    if details.bottom_embedment:
        yield "Bottom bars", "straight, embedded ", (details.bottom_embedment, "mm")
    if details.hook:
        yield "Hooks", "bent outward" if details.hook == "outward" else f"{details.hook}°"
    yield "Transverse beams", str(details.transverse_beams)
    yield "Concrete", "f'c ", (joint.concrete.fc, "MPa")
    yield _load(joint.axial_load, column.area * joint.concrete.fc)


def _member(member: Member, axis: str) -> Iterator[Row]:
    middle, (start, end), is_beam = member.middle, member.ends, member.kind == "beam"
    of_wall = (middle.width, "mm"), " thick, ", (middle.depth, "mm"), " long"
    yield "Section", *(of_wall if member.kind == "wall" else _size(middle))
    yield "Clear span" if is_beam else "Clear height", (member.clear_length, "mm")
    places = ("left", "middle", "right") if is_beam else ("foot", "middle", "head")
    yield from _along(member.kind, axis, places, (start.section, middle, end.section))
    for place, laps in zip(places, (start.splices, member.splices, end.splices), strict=True):
        yield from ((f"Lap, {place}", (lap.length, "mm")) for lap in laps)
    yield "Concrete", "f'c ", (middle.concrete.fc, "MPa"), "; Ec ", (middle.concrete.modulus, "MPa")
    yield "Cover", (middle.cover, "mm")
    if not is_beam:
        yield _load(start.axial_load, middle.area * middle.concrete.fc)


@lru_cache(maxsize=1024)
def _along(
    kind: str, axis: str, places: tuple[str, ...], sections: tuple[Section, ...]
) -> list[Row]:
    """What is the same all along a member is said once."""
    described, rows = [_reinforcement(kind, axis, each) for each in sections], list[Row]()
    for label in dict.fromkeys(label for each in described for label in each):
        own = [each.get(label, ("none",)) for each in described]
        if len(set(own)) == 1:
            rows.append((label, *own[0]))
        else:
            rows += ((f"{label}, {at}", *words) for at, words in zip(places, own, strict=True))
    return rows


def _reinforcement(kind: str, axis: str, section: Section) -> dict[str, Row]:
    if kind == "wall":
        return {
            "Vertical bars": _bars(section.layers, joined=True),
            "Horizontal bars": _ties(section.ties, section),
        }
    faces = ("Top", "Bottom") if kind == "beam" else _COLUMN_FACES[axis]
    groups = {
        f"{faces[0]} bars": section.top_layers,
        f"{faces[1]} bars": section.bottom_layers,
        "Effective slab bars": section.flange.layers if section.flange else (),
    }
    found = {label: _bars(layers) for label, layers in groups.items() if layers}
    if section.sides:
        found["Bars between"] = _bars(section.sides, joined=True)
    return found | {"Ties": _ties(section.ties, section)}


def _infill(placed: PlacedInfill) -> Iterator[Row]:
    panel, (wide, high) = placed.panel, placed.opening
    yield "Panel", (panel.length, "mm"), " long, ", (panel.height, "mm"), " high"
    yield "Thickness", (panel.thickness, "mm")
    if wide:
        yield "Opening", (wide * panel.length, "mm"), " by ", (high * panel.height, "mm")
    yield "Prism", "strength ", (panel.strength, "MPa"), "; modulus ", (panel.modulus, "MPa")
    yield "Shear strength", (panel.shear_strength, "MPa")
    yield "Sliding strength", (panel.sliding_strength, "MPa")


def _size(section: Section) -> Row:
    if section.circular:
        return (section.depth, "mm"), " in diameter"
    return (section.width, "mm"), " wide, ", (section.depth, "mm"), " deep"


def _bars(layers: Iterable[Layer], joined: bool = False) -> Row:
    """Layer by layer, or else `joined` by size."""
    counts: dict[tuple[int, str, bool], float] = {}
    steels: dict[float, None] = {}
    for index, layer in enumerate(layers):
        steels[layer.steel.fy] = None
        for count, bar in layer.bars.groups:
            key = 0 if joined else index, bar.name, bar.plain
            counts[key] = counts.get(key, 0.0) + count
    named = (f"{n:.3g} {name}{' plain' * plain}" for (_, name, plain), n in counts.items() if n)
    strengths = [each for fy in steels for each in (" and ", (fy, "MPa"))]
    return " + ".join(named) + ", fy ", *strengths[1:]


def _ties(ties: Ties, section: Section) -> Row:
    legs = f"{ties.legs:.3g} leg{'s' * (ties.legs != 1)}"
    kind = f"{ties.bar.name} spiral" if ties.spiral else f"{legs} of {ties.bar.name}"
    return f"{kind} at ", (ties.spacing, "mm"), ", fy ", (section.tie_steel.fy, "MPa")


def _load(load: float, squash: float) -> Row:
    return "Axial load", (load, "N"), f" under gravity, or {load / squash:.2f} Ag f'c"
