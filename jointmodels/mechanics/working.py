"""The working of a strength, as an engineer would write it out. Units are N, mm and MPa.

A formula is Python arithmetic on the symbols of earlier lines, so what is shown can be evaluated.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from itertools import chain, count
from typing import Any, NamedTuple

_NAME = re.compile(r"[A-Za-z]\w*")
_OPERATIONS: dict[Any, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    "min": min,
    "max": max,
    **{name: getattr(math, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "atan")},
}


class Line(NamedTuple):
    """What follows an underscore in a symbol is its subscript."""

    symbol: str
    value: float | str
    """A number that is put in, or a formula."""
    unit: str
    meaning: str


class Working(NamedTuple):
    """Its last line gives the result."""

    source: str
    lines: tuple[Line, ...]

    @property
    def result(self) -> str:
        return self.lines[-1].symbol

    def then(self, *lines: Line) -> "Working":
        """With more lines, in which {} stands for the result so far."""
        more = (
            each._replace(value=each.value.format(self.result))
            if isinstance(each.value, str)
            else each
            for each in lines
        )
        return self._extended(more, self.source)

    def beside(self, other: "Working") -> "Working":
        """Both, with the other's result."""
        return self._extended(other.lines, f"{self.source}; {other.source}")

    def _extended(self, more: Iterable[Line], source: str) -> "Working":
        """A line that it has is not repeated. A symbol that would mean two things is numbered."""
        own = {line.symbol: line for line in self.lines}
        names, lines = dict[str, str](), list(self.lines)
        for symbol, value, unit, meaning in more:
            if isinstance(value, str):
                value = _NAME.sub(lambda name: names.get(name[0], name[0]), value)
            if symbol in own and own[symbol].value == value:
                continue
            numbered = (f"{symbol}{'_' * ('_' not in symbol)}{n}" for n in count(2))
            names[symbol] = next(each for each in chain([symbol], numbered) if each not in own)
            lines.append(Line(names[symbol], value, unit, meaning))
        return Working(source, tuple(lines))

    def values(self) -> list[float]:
        """Of every line."""
        known: dict[str, float] = {}
        for symbol, value, *_ in self.lines:
            known[symbol] = _value(_parsed(value), known) if isinstance(value, str) else value
        return [known[line.symbol] for line in self.lines]


class Derived(NamedTuple):
    """A strength as the model has it, with the working that should come to it."""

    value: float
    working: Working
    yields: tuple[tuple[float, float], ...] = ()
    """At a member's end: rising compressions, each with the moment at which bars first yield.

    A single pair holds under any load.
    """


def with_inputs(source: str, inputs: Iterable[Line], steps: Iterable[Line]) -> Working:
    """The steps, after those of the inputs that they use."""
    steps = tuple(steps)
    used = _symbols(tuple(each.value for each in steps if isinstance(each.value, str)))
    return Working(source, (*(each for each in inputs if each.symbol in used), *steps))


@lru_cache(maxsize=256)
def _symbols(formulas: tuple[str, ...]) -> frozenset[str]:
    return frozenset(_NAME.findall(" ".join(formulas)))


@lru_cache(maxsize=256)
def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def _value(node: ast.expr, known: Mapping[str, float]) -> float:
    """Arithmetic alone, since a formula may come from anybody's result file."""
    match node:
        case ast.Constant(int() | float() as number):
            return float(number)
        case ast.Name(symbol):
            return known[symbol]
        case ast.BinOp(left, sign, right):
            return _OPERATIONS[type(sign)](_value(left, known), _value(right, known))
        case ast.UnaryOp(sign, operand):
            return _OPERATIONS[type(sign)](_value(operand, known))
        case ast.Call(ast.Name(name), arguments):
            return _OPERATIONS[name](*(_value(each, known) for each in arguments))
    raise ValueError(f"'{ast.unparse(node)}' is not arithmetic.")
