"""Which intensity to run next for one record. It depends on that record's own runs alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, sqrt
from typing import Protocol

from jointmodels.studies.fragility.brackets import bracket, crossing
from jointmodels.studies.fragility.trial import Run

BRACKET = 1.05
"""The collapse intensity is found to within this factor."""
FIRST = 0.25
LEAST = 0.002
SPARE_RUNS = 12
"""Allowed beyond the number asked for, to close the bracket around runs that failed."""
_PERSISTENT = 3


class Schedule(Protocol):
    @property
    def runs(self) -> int:
        """How many runs a record is expected to take."""

    def start(self) -> list[float]: ...

    def after(self, runs: Sequence[Run]) -> list[float]:
        """The intensities that follow these runs."""


@dataclass(frozen=True)
class Stripes:
    intensities: tuple[float, ...]

    @property
    def runs(self) -> int:
        return len(self.intensities)

    def start(self) -> list[float]:
        return list(self.intensities)

    def after(self, runs: Sequence[Run]) -> list[float]:
        return []


@dataclass(frozen=True)
class Hunt:
    """Doubles the intensity until collapse, halves the bracket, then fills the gaps below."""

    runs: int
    greatest: float

    def start(self) -> list[float]:
        return [min(FIRST, self.greatest)]

    def after(self, runs: Sequence[Run]) -> list[float]:
        stood, fell = bracket(runs)
        if len(runs) >= self.runs + SPARE_RUNS or any(run.unshaken for run in runs):
            return []
        # Where runs keep failing above the last that stood, the hunt closes in on them instead.
        failed = [run.intensity for run in runs if not run.is_decided and run.intensity > stood]
        top = min(*failed, fell or inf) if len(failed) >= _PERSISTENT else fell
        if top is None and stood < self.greatest:
            wanted = min(2 * stood or FIRST, self.greatest)
        elif top is not None and top > BRACKET * stood:
            wanted = sqrt(stood * top) if stood else top / 2
        elif len(runs) < self.runs:
            below = sorted({0.0, *(run.intensity for run in runs if run.intensity <= stood)})
            low, high = max(pairwise(below), key=lambda gap: gap[1] - gap[0])
            wanted = _closer_to_state(runs) or (low + high) / 2
        else:
            return []
        # A run that failed decided nothing, so its neighbours are tried, ever further off.
        tried = {run.intensity for run in runs}
        for shift in (0, -1, 1, -2, 2, -4, 4, -8, 8):
            intensity = (
                float(f"{wanted * 1.012**shift:.4g}") if shift or wanted < self.greatest else wanted
            )
            if intensity not in tried and LEAST <= intensity <= min(
                fell or wanted * 2, self.greatest
            ):
                return [intensity]
        return []


def _closer_to_state(runs: Sequence[Run]) -> float | None:
    """An intensity that closes in on the first limit state that lies far below the run past it."""
    found = (crossing(runs, state) for state in range(len(runs[0].ratios)))
    wanted = [sqrt(each.intensity * each.first_past) for each in found if each and each.is_loose]
    return min((each for each in wanted if each >= LEAST), default=None)
