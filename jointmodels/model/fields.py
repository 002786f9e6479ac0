"""The building blocks of a model file's tables: checked quantities, bars and names.

Validation converts as it goes, so the attributes of every `Spec` are in N, mm, MPa and s.
"""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from math import inf, isfinite
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from jointmodels.errors import InputError, suggest
from jointmodels.model.bars import Bars, Ties, parse_bars, parse_layers, parse_ties
from jointmodels.model.shorthands import Schema
from jointmodels.reading.units import INTERNAL, Dimension, parse_quantity, unit_size

_LIKELY_UNITS: dict[Dimension, tuple[str, ...]] = {
    "length": ("mm", "cm", "m", "in", "ft"),
    "stress": ("MPa", "psi", "ksi", "GPa"),
    "force": ("kN", "kip"),
    "line load": ("kN/m", "kip/ft"),
    "ratio": ("%",),
}


@dataclass
class Context:
    """What a table needs from the tables that were validated before it."""

    units: dict[Dimension, str] = field(default_factory=lambda: {"ratio": "1", "time": "s"})
    named: dict[str, Mapping[str, Any]] = field(default_factory=dict)
    folded: dict[str, Mapping[str, Any]] = field(default_factory=dict)
    """The entries of `named` in lower case, where that leaves them distinct."""
    failed: bool = False


class KeyProblem(InputError):
    """A fault that a whole table's check finds in one of its keys."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


class UnknownKey(KeyProblem):
    """A key that its table does not have."""


@dataclass(frozen=True, eq=False)
class Typed:
    """A value that `read` converts from what was typed, which `schema` describes."""

    read: Callable[[Any, ValidationInfo], Any]
    schema: Schema

    def __get_pydantic_core_schema__(self, *_: Any) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, *_: Any) -> Schema:
        return dict(self.schema)


class Spec(BaseModel):
    """One table of a model file. Keys may be in any letter case; an unknown key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="wrap")
    @classmethod
    def _stop_at_a_fault(
        cls, table: Any, validate: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> Self:
        """Only the first fault is reported, and wording thousands more would take minutes."""
        context = context_of(info)
        if context.failed:
            raise InputError("An earlier table is wrong.")
        try:
            spec: Self = validate(cls._match_keys(table))
        except ValueError:
            context.failed = True
            raise
        return spec

    def __copy__(self) -> Self:
        """The keys alone: `model_copy` changes them, and what was derived would then be wrong."""
        copy = super().__copy__()
        for derived in vars(self).keys() - type(self).model_fields:
            del vars(copy)[derived]
        return copy

    @classmethod
    def _match_keys(cls, table: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        known = {name.lower(): name for name in cls.model_fields}
        matched: dict[str, Any] = {}
        for key, value in table.items():
            name = known.get(_key(key))
            if name is None:
                raise UnknownKey(key, f"There is no such key. {suggest(key, cls.model_fields)}")
            if name in matched:
                raise KeyProblem(str(key), "The key is given twice. Remove one.")
            matched[name] = value
        return matched


def spelt(table: Mapping[str, Any]) -> dict[str, Any]:
    """A table as it was typed, with its keys in their usual spelling."""
    return {_key(key): value for key, value in table.items()}


def _key(typed: Any) -> str:
    return re.sub(r"[ -]", "_", str(typed).strip().lower())


def context_of(info: ValidationInfo) -> Context:
    return info.context if isinstance(info.context, Context) else Context()


def quantity(dimension: Dimension, least: float, greatest: float) -> Typed:
    """A number in the file's units, or a string with its own, within a plausible range."""

    def convert(typed: Any, info: ValidationInfo) -> float:
        unit = context_of(info).units.get(dimension)
        if isinstance(typed, str):
            value = parse_quantity(typed, dimension, unit)
        elif isinstance(typed, bool) or not isinstance(typed, int | float):
            raise InputError(f"Expected one {dimension}: a number, or a string with a unit.")
        elif unit is None:
            raise InputError(f"{typed} has no unit. Write it as a string with one, or set `units`.")
        else:
            value = float(min(max(typed, -1e300), 1e300)) * unit_size(unit, dimension)
        if not isfinite(value) or not least <= value <= greatest:
            raise InputError(_implausible(typed, dimension, unit, least, greatest))
        return value

    schema: Schema = {"title": dimension, "type": ["number", "string"], "pattern": "[0-9¼½¾]"}
    if dimension == "ratio":
        schema |= {"minimum": least, "maximum": greatest}
    elif least >= 0:  # Other bounds on a bare number depend on the file's units.
        schema["exclusiveMinimum" if least else "minimum"] = 0
    return Typed(convert, schema)


def _implausible(
    typed: float | str, dimension: Dimension, unit: str | None, least: float, greatest: float
) -> str:
    unit = unit or INTERNAL[dimension]
    size, label = unit_size(unit, dimension), "" if unit == "1" else f" {unit}"
    shown = f"'{typed}'" if isinstance(typed, str) else f"{typed}{label}"
    plausible = f"{_rounded(least / size)} to {_rounded(greatest / size)}{label}"
    message = f"{shown} is implausible: expected {plausible}."
    if not isinstance(typed, str) and abs(typed) < 1e300:
        meant = [
            f'"{typed} {other}"'
            for other in _LIKELY_UNITS.get(dimension, ())
            if least <= typed * unit_size(other, dimension) <= greatest
        ]
        if meant:
            return f"{message} If it is in another unit, write {' or '.join(meant)}."
    return f"{message} Check the number and its unit."


def _rounded(value: float) -> str:
    return f"{float(f'{value:.4g}'):.12g}"


def named(table: str, *, optional: bool = False) -> Typed:
    """The name of an entry of an earlier table, replaced by that entry."""

    def look_up(name: Any, info: ValidationInfo) -> Any:
        context = context_of(info)
        entries = context.named.get(table, {})
        if not isinstance(name, str):
            raise InputError(f"Expected the name of an entry of [{table}], in quotes.")
        if name in entries:
            return entries[name]
        if (folded := name.strip().lower()) in context.folded.get(table, {}):
            return context.folded[table][folded]
        if optional and folded in ("", "-", "none"):
            return None
        raise InputError(f"'{name}' is not defined in [{table}]. {suggest(name, entries)}")

    return Typed(look_up, {"title": "name", "type": "string"})


def defines(table: str) -> AfterValidator:
    """Makes a table's entries known to `named` in the tables that follow it."""

    def remember(entries: dict[str, Any], info: ValidationInfo) -> dict[str, Any]:
        context, counts = context_of(info), Counter(name.lower() for name in entries)
        context.named[table] = entries
        context.folded[table] = {
            name.lower(): entry for name, entry in entries.items() if counts[name.lower()] == 1
        }
        return entries

    return AfterValidator(remember)


def _text(value: Any, example: str) -> str:
    if not isinstance(value, str):
        raise InputError(f'Expected bars in quotes, like "{example}".')
    return value


def _bars(value: Any, _: ValidationInfo) -> Bars:
    return parse_bars(_text(value, "3 #9"))


def _layers(value: Any, _: ValidationInfo) -> tuple[Bars, ...]:
    return parse_layers(_text(value, "3 #9"))


def _ties(value: Any, info: ValidationInfo) -> Ties:
    size = max(info.data.get(key) or 0 for key in ("width", "depth", "diameter"))
    return parse_ties(_text(value, "#3 @ 12"), context_of(info).units.get("length"), size or inf)


def check_cover(cover: float, least_side: float, key: str = "cover") -> None:
    """Only a small member has a cover of a few millimetres."""
    if cover < min(6, least_side / 40) - 1e-6:
        raise KeyProblem(
            key,
            f"{cover:g} mm is implausible in a member of {least_side:.0f} mm. If it is in another "
            f'unit, write "{cover:g} cm" or "{cover:g} in".',
        )


def normal_word(value: Any) -> Any:
    """An option's name in the spelling that the package uses."""
    if not isinstance(value, str):
        return value
    word = re.sub(r"[ _]", "-", value.strip().lower())
    return {"centerline": "centreline", "fiber": "fibre"}.get(word, word)


WORD = BeforeValidator(normal_word)
"""For a `Literal` or an option's name: accepts any letter case."""

Word = Annotated[str, WORD]
BarList = Annotated[Bars, Typed(_bars, {"title": "bars", "type": "string"})]
BarLayers = Annotated[tuple[Bars, ...], Typed(_layers, {"title": "bars", "type": "string"})]
SpacedBars = Annotated[Ties, Typed(_ties, {"title": "bars at a spacing", "type": "string"})]
SectionSize = Annotated[float, quantity("length", 50, 5000)]
Cover = Annotated[float, quantity("length", 1, 250)]
Distance = Annotated[float, quantity("length", 50, 50_000)]
Stub = Annotated[float, quantity("length", 0, 10_000)]
Load = Annotated[float, quantity("force", 0, 1e10)]
LineLoad = Annotated[float, quantity("line load", 0, 2000)]
