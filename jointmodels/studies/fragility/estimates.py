"""One limit state's fragility, from a variant's cases."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from jointmodels.analysis.readings import Array
from jointmodels.studies.fragility import curves, fit
from jointmodels.studies.fragility.brackets import crossing
from jointmodels.studies.fragility.study import Case

Observations = tuple[Array, NDArray[np.bool_], NDArray[np.int64]]
"""Intensities, a flag for each, and the record that each belongs to."""


@dataclass(frozen=True)
class Estimate:
    """Intensities are in g. What the runs do not decide is NaN, and `remark` says why."""

    median: float
    dispersion: float
    median_interval: Array
    dispersion_interval: Array
    median_range: Array
    """The median if every failed run had collapsed, and if every one had stood."""
    remark: str


def estimate(cases: Sequence[Case], state: int | None, kind: str, seed: int) -> Estimate:
    """`state` indexes the runs' ratios, and None is collapse. `kind` is "ida" or "stripes"."""
    unknown = np.full(2, np.nan)
    runs = [run for case in cases for run in case.runs]
    at_rest = [
        any(run.fell_at_rest or (state is not None and run.resting[state] >= 1) for run in own)
        for own in (case.runs for case in cases)
    ]
    if 2 * sum(at_rest) >= len(cases):
        return Estimate(0.0, np.nan, unknown, unknown, np.zeros(2), "Reached under gravity alone.")
    left_out = f"{sum(at_rest)} of {len(cases)} cases reach it under gravity, and are left out. "
    cases = [case for case, reached in zip(cases, at_rest, strict=True) if not reached]
    observe, method = (
        (_capacities, fit.fit_capacities) if kind == "ida" else (_outcomes, fit.fit_outcomes)
    )
    found = observe(cases, state)
    median, dispersion = _best(method, found)
    spans = [unknown, unknown]
    if np.isfinite(dispersion) and len(set(found[2])) >= fit.FEWEST_RECORDS:
        spans = list(fit.intervals(method(*found[:2], fit.resampled(found[2], seed))))
    bounds = [median, median]
    if not all(run.is_decided for run in runs):
        bounds = [
            _best(method, observe(_decided(cases, fell=fell), state))[0] for fell in (True, False)
        ]
        # A fit can move either way on one datum, so the range is made to hold the estimate.
        low, high = np.nanmin([*bounds, median, np.inf]), np.nanmax([*bounds, median, 0.0])
        bounds = [
            low if np.isfinite(bounds[0]) else np.nan,
            high if np.isfinite(bounds[1]) else np.nan,
        ]
    loose = _loose(cases, state) if kind == "ida" and state is not None else ""
    remark = (left_out * any(at_rest) + loose + _remark(found, kind, dispersion)).strip()
    return Estimate(median, dispersion, spans[0], spans[1], np.array(bounds), remark)


def _best(method: Callable[..., Array], found: Observations) -> tuple[float, float]:
    if not len(found[0]):
        return np.nan, np.nan
    median, dispersion = method(*found[:2], np.ones((1, len(found[0]))))[0].tolist()
    return median, dispersion


def _decided(cases: Sequence[Case], *, fell: bool) -> list[Case]:
    return [replace(case, runs=curves.decided(case.runs, fell=fell)) for case in cases]


def _capacities(cases: Sequence[Case], state: int | None) -> Observations:
    found = [(*curves.capacity(case.runs, state), case.record) for case in cases]
    return _columns([each for each in found if each[0] > 0])


def _outcomes(cases: Sequence[Case], state: int | None) -> Observations:
    return _columns(
        [
            (run.intensity, curves.exceeds(run, state), case.record)
            for case in cases
            for run in case.runs
            if run.is_decided
        ]
    )


def _columns(rows: list[tuple[float, bool, int]]) -> Observations:
    values = np.array(rows, dtype=float).reshape(-1, 3)
    return values[:, 0], values[:, 1].astype(bool), values[:, 2].astype(np.int64)


def _loose(cases: Sequence[Case], state: int) -> str:
    found = [crossing(case.runs, state) for case in cases]
    if not (count := sum(each.is_loose for each in found if each)):
        return ""
    return f"{count} of {len(cases)} cases have no run near it, so it may be low. Add runs. "


def _remark(found: Observations, kind: str, dispersion: float) -> str:
    flags = found[1]
    if not len(flags):
        return "No run decided anything."
    if kind == "ida":
        if flags.any():
            return f"{flags.sum()} of {len(flags)} cases never reached it, and count as greater."
        return "" if np.isfinite(dispersion) else "One record gives no dispersion."
    if np.isfinite(dispersion):
        return ""
    if flags.all() or not flags.any():
        return f"{'Every' if flags.all() else 'No'} run reached it. Add other intensities."
    return "The stripes do not fix a curve. It takes two with runs on both sides of the limit."
