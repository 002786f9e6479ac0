"""A plane frame: its bays and storeys, and the loads and masses on them."""

from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Annotated, Literal, Protocol, TypeVar

from pydantic import Field, StrictBool

from jointmodels.mechanics.constants import GRAVITY
from jointmodels.model.common import Structure
from jointmodels.model.fields import (
    WORD,
    Distance,
    KeyProblem,
    LineLoad,
    Load,
    Spec,
    Stub,
    defines,
    named,
    quantity,
)
from jointmodels.model.foundations import Foundations
from jointmodels.model.infill_placing import (
    Asked,
    check_met,
    fill,
    part_columns,
    sills_of,
    with_infills,
)
from jointmodels.model.infills import Infill, InfillName
from jointmodels.model.layout import Floor, Layout, Point
from jointmodels.model.members import Beam, Column, HingeName
from jointmodels.model.places import letters as _line
from jointmodels.model.plausible import light_frame_warnings
from jointmodels.model.point_loads import MOST_LOADS, BayLoad, placed
from jointmodels.model.shorthands import LISTED
from jointmodels.model.topology import Span, connect
from jointmodels.model.wall_placing import Placed, found, place_walls, stand_walls
from jointmodels.model.walls import Wall

MAX_STOREYS = 200
MAX_BAYS = 100

T = TypeVar("T")
_BY_BAY = Field(max_length=MAX_BAYS, fail_fast=True)
_BY_LINE = Field(max_length=MAX_BAYS + 1, fail_fast=True)
_ColumnOrNone = Annotated[Column | None, named("columns", optional=True)]
_BeamOrNone = Annotated[Beam | None, named("beams", optional=True)]


class Storey(Spec):
    """A storey's columns and the floor above them."""

    repeat: Annotated[int, Field(strict=True, ge=1, le=MAX_STOREYS)] = 1
    """How many such storeys follow one another."""
    height: Annotated[float, quantity("length", 150, 30_000)]
    """Between beam centrelines; for the first storey, from the ground floor."""
    weight: Annotated[float, quantity("force", 10, 1e10)]
    """The floor's seismic weight that this frame resists. It gives the mass."""
    columns: Annotated[tuple[_ColumnOrNone, ...], _BY_LINE, LISTED]
    """A name from [columns], or one for each column line. "-" leaves one out."""
    beams: Annotated[tuple[_BeamOrNone, ...], _BY_BAY, LISTED]
    """A name from [beams] for every bay between two columns, or one for each bay, or "-"."""
    walls: dict[str, Annotated[Wall, named("walls")]] = Field(default_factory=dict)
    """Names from [walls], by the lines between which they stand: { B-C = "W" }."""
    infills: Annotated[tuple[InfillName, ...], _BY_BAY, LISTED] = ()
    """A name from [infills] for every bay, or one for each bay, or "-". Default: none."""
    gravity: Load | None = None
    """Spread along the beams. Default: `weight`, or none beside any of the next three keys."""
    beam_loads: Annotated[tuple[LineLoad, ...], _BY_BAY, LISTED] = ()
    """Further load per unit length, on every beam or on each bay."""
    column_loads: Annotated[tuple[Load, ...], _BY_LINE, LISTED] = ()
    """Further load at floor level, on every column or on each column line."""
    point_loads: Annotated[tuple[BayLoad, ...], MOST_LOADS, LISTED] = ()
    """Further loads on the beams: a table of `load`, `at` and `bay`, or a list of those."""
    leaning: Load | None = None
    """Load on the leaning column. Default: as much of `weight` as the frame does not carry."""
    column_stubs: Annotated[tuple[Stub, ...], _BY_LINE, LISTED] = ()
    """How far columns that stop at this floor run on above its beams: all, or by column line."""

    @property
    def lists_loads(self) -> bool:
        return bool(self.beam_loads or self.column_loads or self.point_loads)


class Frame(Structure):
    """A model file with `kind = "frame"`."""

    bays: Annotated[
        tuple[Distance, ...], Field(min_length=1, max_length=MAX_BAYS, fail_fast=True), LISTED
    ]
    """Widths between column centres, from left to right."""
    base: Annotated[Literal["fixed", "pinned"], WORD] = "fixed"
    """The columns' supports."""
    rigid_floors: StrictBool = False
    """Whether each floor moves as one. Its beams are then free to grow, without axial force."""
    foundations: Foundations = Field(default_factory=Foundations)
    """Springs under the supports, and the depth of the base."""
    walls: Annotated[dict[str, Wall], defines("walls")] = Field(default_factory=dict)
    """Walls of reinforced concrete by name."""
    infills: Annotated[dict[str, Infill], defines("infills")] = Field(default_factory=dict)
    """Masonry panels by name. "weak", "medium" and "strong" need no entry."""
    storeys: Annotated[
        tuple[Storey, ...], Field(min_length=1, max_length=MAX_STOREYS, fail_fast=True)
    ]
    """From the ground up."""

    def _lay_out(self, hinges: HingeName | None) -> Layout:
        if (count := sum(storey.repeat for storey in self.storeys)) > MAX_STOREYS:
            raise KeyProblem(
                "storeys", f"{count} storeys are past the limit of {MAX_STOREYS}. Check `repeat`."
            )
        plan = _Plan(self)
        for number, storey in enumerate(self.storeys, start=1):
            for _ in range(storey.repeat):
                plan.add(storey, f"storeys[{number}]")
        plan.check_heads(set())
        plan.add_stubs()
        stand_walls(plan.walls, _name, plan.points, plan.spans, plan.floors)
        bays = fill(plan.infills, plan.points, plan.spans, self.foundations.depth)
        check_met(plan.infills, bays)
        part_columns(plan.points, plan.spans, sills := sills_of(bays))
        feet = {_name(line, 0): _line(line) for line in range(len(plan.x))}
        layout = connect(
            found(self.foundations, plan.points, feet), plan.spans, self.joints, hinges
        )
        layout = replace(layout, floors=tuple(plan.floors), rigid_floors=self.rigid_floors)
        layout = with_infills(layout, bays, sills)
        warnings = (*layout.warnings, *dict.fromkeys(plan.warnings), *light_frame_warnings(layout))
        return replace(layout, warnings=warnings)


class _Plan:
    """Points, spans and floors, built storey by storey."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.x = [0.0, *accumulate(frame.bays)]
        self.points: list[Point] = []
        self.spans: list[Span] = []
        self.floors: list[Floor] = []
        self.warnings: list[str] = []
        self.standing = set(range(len(self.x)))
        self.walls: list[list[Placed]] = []
        self.infills: list[Asked] = []
        self.walled: set[int] = set()
        """The lines of the last storey's walls."""
        self.loose: dict[int, str] = {}
        """The lines whose last column meets no beam, with the key that gave it."""
        self.stubs: dict[str, tuple[Storey, dict[int, str]]] = {}
        """By key, each storey that has stubs, with the heads of its last repeat's columns."""

    def add(self, storey: Storey, key: str) -> None:
        level = len(self.floors) + 1
        lines = [_line(line) for line in range(len(self.x))]
        self.walls.append(place_walls(storey.walls, lines, self.x, f"{key}.walls"))
        columns, beams = self._members(storey, key)
        heads = dict.fromkeys(sorted({*columns, *self.walled}))
        height = storey.height + (level == 1) * self.frame.foundations.depth
        self.check_heads(set(columns))
        deepest = max((column.sections["middle"].depth for column in columns.values()), default=0)
        if storey.height < min(500, 3 * deepest):
            raise KeyProblem(
                f"{key}.height",
                f"{storey.height:g} mm is implausible for columns of {deepest:.0f} mm. "
                "Check its unit.",
            )
        beamless = {line for line in heads if line not in beams and line - 1 not in beams}
        self.loose = dict.fromkeys(sorted(beamless - self.walled), key)
        if level == 1:
            self.points += [Point(_name(i, 0), self.x[i], 0.0, self.frame.base) for i in columns]
        bays = {bay: self.frame.bays[bay] for bay in beams}
        framed_length = sum(bays.values())
        on_beams = _loads(storey.beam_loads, bays, len(self.x) - 1, f"{key}.beam_loads", "bay")
        on_columns = _loads(storey.column_loads, heads, len(self.x), f"{key}.column_loads", "line")
        spread = storey.gravity
        if spread is None:
            spread = 0.0 if storey.lists_loads else storey.weight
        carried = spread + sum(on_columns.values()) + sum(on_beams[b] * bays[b] for b in bays)
        at_points = _point_loads(storey, bays, f"{key}.point_loads")
        carried += sum(force for loads in at_points.values() for _, force in loads)
        if any(storey.column_stubs):
            self.stubs[key] = storey, {line: _name(line, level) for line in columns}

        elevation = (self.floors[-1].elevation if self.floors else 0.0) + height
        for line in heads:
            name = _name(line, level)
            tributary = (bays.get(line - 1, 0.0) + bays.get(line, 0.0)) / 2
            mass = storey.weight / GRAVITY * tributary / framed_length
            self.points.append(Point(name, self.x[line], elevation, None, mass, on_columns[line]))
            if column := columns.get(line):
                foot = _name(line, level - 1)
                self.spans.append(Span(f"column-{name}", column, foot, name, f"{key}.height"))
        for bay, beam in beams.items():
            left, right = _name(bay, level), _name(bay + 1, level)
            load = spread / framed_length + on_beams[bay]
            loads = load, at_points[bay], f"{key}.point_loads"
            self.spans.append(Span(f"beam-{left}-{right}", beam, left, right, "bays", *loads))

        given = _each(storey.infills or (None,), len(self.x) - 1, f"{key}.infills", "bay")
        for bay, infill in enumerate(given):
            name = f"beam-{_name(bay, level)}-{_name(bay + 1, level)}"
            self.infills.append(Asked(name, infill, len(storey.infills) > 1, f"{key}.infills"))

        leaning = max(storey.weight - carried, 0.0) if storey.leaning is None else storey.leaning
        framed = tuple(_name(line, level) for line in heads if line not in beamless)
        names = tuple(f"column-{_name(line, level)}" for line in columns)
        self.floors.append(Floor(str(level), elevation, height, framed, names, leaning))
        in_walls = [bay for wall in self.walls[-1] for bay in wall.lines[:-1]]
        gaps = any(right - left > 1 for left, right in pairwise(sorted({*bays, *in_walls})))
        if gaps and not self.frame.rigid_floors:
            self.warnings.append(
                f"Floor {level}: It is in separate parts, which no diaphragm ties together. "
                "Its displacement and drift are their averages."
            )
        self.warnings += load_warnings(storey, carried, key)

    def add_stubs(self) -> None:
        feet = {span.start for span in self.spans if isinstance(span.detail, Column)}
        lengths: dict[str, float] = {}
        for key, (storey, heads) in self.stubs.items():
            given = _each(storey.column_stubs, len(self.x), f"{key}.column_stubs", "column line")
            stopping = {line: head for line, head in heads.items() if head not in feet}
            astray = [line for line, length in enumerate(given) if length and line not in stopping]
            if not stopping or (astray and len(storey.column_stubs) > 1):
                raise KeyProblem(
                    f"{key}.column_stubs",
                    f"No column stops at this floor on line {_line(astray[0])}. Give it no stub.",
                )
            lengths |= {head: given[line] for line, head in stopping.items()}
        self.points = [replace(point, stub=lengths.get(point.name, 0.0)) for point in self.points]

    def check_heads(self, continuing: set[int]) -> None:
        """A loose column is a mechanism on a pin, and would turn a knee into an exterior joint."""
        for line, key in self.loose.items():
            if line not in continuing:
                raise KeyProblem(
                    f"{key}.columns",
                    f"The column on line {_line(line)} ends with no beam at its head. Give it a "
                    'beam, or list the columns by line with "-" for this one. For a stub above a '
                    "roof, use `column_stubs`.",
                )

    def _members(self, storey: Storey, key: str) -> tuple[dict[int, Column], dict[int, Beam]]:
        listed = _each(storey.columns, len(self.x), f"{key}.columns", "column line")
        columns = {line: column for line, column in enumerate(listed) if column}
        if len(storey.columns) == 1:
            columns = {line: columns[line] for line in columns if line in self.standing}
        if floating := sorted(set(columns) - self.standing - self.walled):
            raise KeyProblem(
                f"{key}.columns",
                f'The column on line {_line(floating[0])} has none below it. Write "-" for it.',
            )
        self.standing = set(columns)
        self.walled = {line for wall in self.walls[-1] for line in wall.lines}
        beams = {}
        for bay, beam in enumerate(_each(storey.beams, len(self.x) - 1, f"{key}.beams", "bay")):
            if beam and {bay, bay + 1} <= self.standing | self.walled:
                beams[bay] = beam
            elif beam and len(storey.beams) > 1:
                raise KeyProblem(
                    f"{key}.beams",
                    f"The beam from line {_line(bay)} to {_line(bay + 1)} needs a column under "
                    'each end. Add the column, or write "-" for the beam.',
                )
        if not beams:
            raise KeyProblem(f"{key}.beams", "The floor has no beam between two columns. Add one.")
        return columns, beams


def _each(given: tuple[T, ...], count: int, key: str, what: str) -> tuple[T, ...]:
    if len(given) not in (1, count):
        raise KeyProblem(
            key, f"It has {len(given)} entries. Give one for all, or {count}: one for each {what}."
        )
    return given * count if len(given) == 1 else given


def _loads(
    given: tuple[float, ...], present: dict[int, T], count: int, key: str, what: str
) -> dict[int, float]:
    loads = _each(given or (0.0,), count, key, what)
    for index, load in enumerate(loads):
        if load and len(given) > 1 and index not in present:
            raise KeyProblem(key, f"Entry {index + 1} loads a {what} with no member. Make it 0.")
    return {index: loads[index] for index in present}


def _point_loads(
    storey: Storey, bays: dict[int, float], key: str
) -> dict[int, tuple[tuple[float, float], ...]]:
    for load in storey.point_loads:
        if load.bay and load.bay - 1 not in bays:
            raise KeyProblem(key, f"Bay {load.bay} has no beam. Count the bays from 1 on the left.")
    return {
        bay: placed((load for load in storey.point_loads if load.bay in (None, bay + 1)), length)
        for bay, length in bays.items()
    }


def _name(line: int, level: int) -> str:
    return f"{_line(line)}{level}"


class Loaded(Protocol):
    @property
    def weight(self) -> float: ...
    @property
    def gravity(self) -> float | None: ...
    @property
    def leaning(self) -> float | None: ...
    @property
    def lists_loads(self) -> bool: ...


def load_warnings(storey: Loaded, carried: float, key: str) -> list[str]:
    if storey.leaning and storey.gravity is None and not storey.lists_loads:
        return [
            f"{key}: the beams carry all of `weight`, and `leaning` adds to it. If it is a part "
            "of `weight`, give the frame's own part as `gravity`."
        ]
    if carried > 2 * storey.weight:
        return [
            f"{key}: the gravity loads are {carried / storey.weight:.1f} times `weight`. Check "
            "their units: a bare line load is in the file's force per the file's length."
        ]
    return []
