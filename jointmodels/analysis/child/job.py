"""One analysis of one model, as data."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import add, itemgetter, mul
from typing import Any, Protocol

from jointmodels.results.status import Status

Terms = Sequence[tuple[int, float]]
"""A measure of the structure, as positions in a row and their weights."""

HEADER = 3
"""A row starts with the share of the run that is done, the time and the load factor."""


def measure(terms: Terms, row: Sequence[float]) -> float:
    return sum([row[position] * weight for position, weight in terms])


class Watch:
    """Many measures at once, since a loop over them at every step is slow."""

    def __init__(self, measures: Iterable[Terms]) -> None:
        self._groups = []
        for _, group in groupby(sorted(filter(None, measures), key=len), key=len):
            # Their first terms, then their second, and so on.
            columns = (zip(*terms, strict=True) for terms in zip(*group, strict=True))
            # The spare position makes even one reading a tuple.
            self._groups.append([(itemgetter(*at, 0), weights) for at, weights in columns])

    def reaches_one(self, row: Sequence[float]) -> bool:
        """Whether any of them is 1 or more in size."""
        for (read, weights), *others in self._groups:
            sums = map(mul, read(row), weights)
            for read, weights in others:
                sums = map(add, sums, map(mul, read(row), weights))
            if max(map(abs, sums)) >= 1:
                return True
        return False


class Stop(Exception):
    """Ends a run early, in a named status."""

    def __init__(self, status: Status, reason: str) -> None:
        super().__init__(reason)
        self.status = status


class Procedure(Protocol):
    def run(self, session: Any) -> None:
        """Takes a built model, which is a `Session`, through the analysis."""


@dataclass(frozen=True)
class Job:
    commands: Sequence[tuple[Any, ...]]
    gravity: Sequence[tuple[Any, ...]]
    updaters: Sequence[Any]
    probes: Sequence[tuple[str, tuple[int | str, ...], int]]
    """The queries whose answers fill the rest of a row: name, arguments and count of numbers."""
    procedure: Procedure
    tolerance: float
    """On the norm of an iteration's displacement increment, in mm, in static analyses."""
    work_tolerance: float
    """On the work of an iteration's unbalanced forces, in N mm, in time histories."""
    force_tolerance: float
    """On the norm of the unbalanced forces and moments, in N and N mm, in one of the fallbacks."""
    interfaces: Sequence[tuple[int, int, int, tuple[int, ...], float]] = ()
    """Each zero-length element, its nodes, its directions, and its dashpot."""
    rotations: Sequence[int] = ()
    """The positions in a row of rotations."""
    floors: Sequence[dict[int, float]] = ()
    """The masses on each floor's nodes."""
    bounds: Sequence[tuple[str, Terms]] = ()
    """Members, each with a measure of its forces that no true state takes above 1 in size."""
    collapses: Sequence[tuple[str, Terms]] = ()
    """Each reason for collapse, with the measure that reaches 1 at it."""
    radii: Sequence[float] = ()
    """Of gyration, where each floor is one node in plan that moves two ways and twists."""
    reuses: bool = False
    """Whether a time history keeps its factored stiffness for as long as steps converge on it."""
