"""What to measure, as data: sums of the numbers that the engine reports."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Self


class Probe(NamedTuple):
    """An OpenSees query and how many numbers it returns."""

    function: str
    arguments: tuple[int | str, ...]
    size: int


@dataclass(frozen=True)
class Signal:
    """A weighted sum of entries of probes."""

    terms: dict[tuple[Probe, int], float] = field(default_factory=dict)

    @classmethod
    def total(cls, signals: Iterable["Signal"]) -> Self:
        terms: dict[tuple[Probe, int], float] = defaultdict(float)
        for signal in signals:
            for key, weight in signal.terms.items():
                terms[key] += weight
        return cls(dict(terms))

    def __add__(self, other: "Signal") -> "Signal":
        return Signal.total((self, other))

    def __sub__(self, other: "Signal") -> "Signal":
        return self + -other

    def __neg__(self) -> "Signal":
        return self * -1.0

    def __mul__(self, factor: float) -> "Signal":
        return Signal({key: weight * factor for key, weight in self.terms.items()})

    def __truediv__(self, divisor: float) -> "Signal":
        return self * (1 / divisor)


@dataclass
class Channel:
    """One dataset of a run. An entry without a signal reads NaN."""

    units: str
    axes: tuple[str, ...]
    signals: dict[tuple[str, ...], Signal] = field(default_factory=dict)


def query(function: str, *arguments: int | str, size: int) -> tuple[Signal, ...]:
    """A signal for each number that an OpenSees query returns."""
    probe = Probe(function, arguments, size)
    return tuple(Signal({(probe, index): 1.0}) for index in range(size))


def entry(function: str, tag: int, direction: int) -> Signal:
    """One direction of a node's or an element's response, which is quicker to read than all."""
    return query(function, tag, direction, size=1)[0]


def displacements(node: int) -> tuple[Signal, ...]:
    """Along x, along y, and the anticlockwise rotation."""
    return query("nodeDisp", node, size=3)


def relative_displacements(first: int, second: int) -> tuple[Signal, ...]:
    """Of `second` against `first`: across a beam's hinge, its growth, sliding and sagging."""
    return tuple(b - a for a, b in zip(displacements(first), displacements(second), strict=True))


def end_forces(element: int) -> tuple[Signal, ...]:
    """The forces on an element at its two nodes, in global axes, without damping."""
    return query("eleForce", element, size=6)
