"""What one record's runs say: its capacity for each limit state, and its IDA curve."""

from collections.abc import Sequence
from dataclasses import replace
from math import sqrt

import numpy as np

from jointmodels.analysis.readings import Array
from jointmodels.studies.fragility.brackets import bracket, crossing, is_unfinished
from jointmodels.studies.fragility.trial import Run

FRACTILES = (16, 50, 84)


def capacity(runs: Sequence[Run], state: int | None) -> tuple[float, bool]:
    """The least intensity that reaches a state, and whether it is known only to be greater.

    `state` indexes the runs' ratios, and None is collapse, which reaches every state. Runs that
    decided nothing are passed over.
    """
    if any(run.fell_at_rest for run in runs):
        return 0.0, False
    if state is not None and (found := crossing(runs, state)):
        return found.intensity, False
    stood, fell = bracket(runs)
    if fell is None:
        return stood, True
    return sqrt(stood * fell) if stood else fell, False


def exceeds(run: Run, state: int | None) -> bool:
    return run.status == "collapsed" or (state is not None and run.ratios[state] >= 1)


def decided(runs: Sequence[Run], *, fell: bool) -> list[Run]:
    """The runs, as if all that failed had collapsed, or else as if all had stood."""
    return [
        run if run.is_decided else replace(run, status="collapsed" if fell else "completed")
        for run in runs
    ]


def intensity_at(runs: Sequence[Run], drifts: Array) -> Array:
    """The least intensity at which each drift is reached, or infinity if none was.

    It is NaN instead where failed runs cut the hunt short, as those say nothing either way.
    """
    found, beyond = [], np.nan if is_unfinished(runs) else np.inf
    for drift in drifts:
        gauged = [replace(run, ratios=[run.peak_drift / drift], resting=[0.0]) for run in runs]
        intensity, censored = capacity(gauged, 0)
        found.append(beyond if censored else intensity)
    return np.array(found)


def fractiles(values: Array) -> Array:
    """Over the first axis, which becomes the last. One that rests on an infinite value is NaN."""
    beyond = 1e30
    known = np.where(np.isnan(values).all(axis=0), np.inf, values)
    found = np.nanpercentile(np.minimum(known, beyond), FRACTILES, axis=0).T
    return np.where(found < 1e6, found, np.nan)
