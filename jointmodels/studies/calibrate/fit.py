"""Least squares over runs of the whole specimen, within a limit of runs and of time."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.optimize import least_squares

from jointmodels.analysis.progress import Bars, progress_bars
from jointmodels.results.loops import Array
from jointmodels.studies.calibrate.parameters import RANGES, Values

SECONDS = 90.0
MOST_ROUNDS = 18
"""Each takes one run for every parameter, and a few more."""
LEAST_GAIN = 0.02
"""Two rounds that each take less than this share off the misfit end a descent."""
GOOD_ENOUGH = 0.015
"""Closer than a laboratory can repeat a test."""
FAIR = 0.035
"""A descent that ends above this misfit is followed by another."""
STEPS = (0.02, -0.08, 0.04)
"""Of the differences in each descent, as shares of the ranges. Wide ones see past a kink."""
PULL = 0.01
"""The misfit that it costs to move a parameter across its range, so that idle ones stay put."""

Misses = Callable[[Values], Array | None]
"""None for a run that failed."""


@dataclass(frozen=True)
class Fit:
    values: Values
    effects: Values
    """For each parameter, the misfit of a move across its range that the others cannot undo."""
    misfit: float
    runs: int
    out_of_time: bool


def fit(
    misses: Misses, starts: Sequence[Values], free: Sequence[str], workers: int, deadline: float
) -> Fit | None:
    """None if every start fails. The first is the model's own. `deadline` is `time.monotonic`'s."""
    with progress_bars() as bars, ThreadPoolExecutor(workers) as pool:
        search = _Search(misses, starts[0], free, deadline, pool, bars)
        with suppress(_Done):
            search.run_all([search.place(each) for each in starts])
            for step in STEPS if np.isfinite(search.misfit) else ():
                search.descend(step)
                if search.misfit < FAIR:
                    break
    if not np.isfinite(search.misfit):
        return None
    effects = {}
    if search.slopes:
        data = search.slopes[-1][: -len(free)]
        spread = np.diag(np.linalg.inv(data.T @ data + 1e-6 * np.eye(len(free))))
        effects = dict(zip(free, (spread**-0.5).tolist(), strict=True))
    late = time.monotonic() > deadline
    return Fit(search.values(search.best), effects, search.misfit, len(search.seen), late)


class _Done(Exception):
    """No time or rounds are left."""


class _Stalled(Exception):
    """A descent gains no more."""


class _Search:
    """Remembers every run, so that it can stop anywhere and keep its best."""

    def __init__(
        self,
        misses: Misses,
        start: Values,
        free: Sequence[str],
        deadline: float,
        pool: ThreadPoolExecutor,
        bars: Bars,
    ) -> None:
        self._misses, self._start, self._free, self._pool = misses, start, free, pool
        self._started, self._deadline = time.monotonic(), deadline
        self._show = partial(bars.update, bars.add_task("Fitting", total=1.0))
        self.best = self._home = self.place(start)
        self.misfit = np.inf
        self.seen: dict[bytes, Array | None] = {}
        self.slopes: list[Array] = []

    def place(self, values: Values) -> Array:
        return np.clip([RANGES[name].place(values[name]) for name in self._free], 1e-6, 1 - 1e-6)

    def values(self, place: Array) -> Values:
        moved = zip(self._free, place.tolist(), strict=True)
        return self._start | {name: RANGES[name].value(at) for name, at in moved}

    def run_all(self, places: Sequence[Array]) -> list[Array | None]:
        found = []
        for place, misses in zip(places, self._pool.map(self._run, places), strict=True):
            if misses is not None and (misfit := float(np.linalg.norm(misses))) < self.misfit:
                self.best, self.misfit = place, misfit
            found.append(misses)
            by_runs = len(self.seen) / (MOST_ROUNDS * (len(self._free) + 2))
            by_time = (time.monotonic() - self._started) / max(self._deadline - self._started, 1)
            title = f"Misfit {min(self.misfit, 1):.1%}"
            self._show(completed=max(by_runs, by_time), description=title)
        return found

    def descend(self, step: float) -> None:
        """From the best place so far."""
        # The optimiser's first trust region is as wide as its start is far from its origin.
        origin, misfits = self.best - 0.25 / np.sqrt(len(self._free)), []

        def residuals(offset: Array) -> Array:
            [found] = self.run_all([origin + offset])
            return np.ones(size) if found is None else found

        def jacobian(offset: Array) -> Array:
            misfits.append(self.misfit)
            if len(self.slopes) == MOST_ROUNDS or (self.slopes and self.misfit < GOOD_ENOUGH):
                raise _Done
            if len(misfits) > 2 and misfits[-1] > (1 - LEAST_GAIN) ** 2 * misfits[-3]:
                raise _Stalled
            here, place = residuals(offset), origin + offset
            steps = np.where(np.abs(place + step - 0.5) < 0.5, step, -step)
            moved = self.run_all(list(place + np.diag(steps)))
            columns = [0 * here if each is None else each - here for each in moved]
            self.slopes.append(np.transpose(columns) / steps)
            return self.slopes[-1]

        size = max(len(each) for each in self.seen.values() if each is not None)
        with suppress(_Stalled):
            bounds = -origin, 1 - origin
            least_squares(residuals, self.best - origin, jacobian, bounds, xtol=3e-3, max_nfev=40)

    def _run(self, place: Array) -> Array | None:
        if (key := place.round(9).tobytes()) not in self.seen:
            if time.monotonic() > self._deadline and np.isfinite(self.misfit):
                raise _Done
            found = self._misses(self.values(place))
            self.seen[key] = None if found is None else np.r_[found, PULL * (place - self._home)]
        return self.seen[key]
