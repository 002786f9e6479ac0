"""One time history of a study, reduced to a few numbers. It runs wherever it is sent."""

from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

from jointmodels.analysis.child.history import History
from jointmodels.analysis.child.job import Job
from jointmodels.analysis.history import HistoryPlan
from jointmodels.analysis.process import Cancellation, run_job
from jointmodels.analysis.readings import Array, Readings
from jointmodels.analysis.run import prepare
from jointmodels.analysis.sources import sources
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.errors import AnalysisError
from jointmodels.results.status import Status
from jointmodels.studies.fragility import floors
from jointmodels.studies.fragility.gauge import CHANNELS, Gauge, Peaks

FREE_PERIODS = 2
"""Free vibration after each record: enough for a late peak, not for a residual drift."""


@dataclass(frozen=True)
class Run:
    """`ratios` follow the gauge's states, and `resting` are their values under gravity."""

    intensity: float
    status: Status
    reason: str
    peak_drift: float
    ratios: list[float]
    resting: list[float]
    fallbacks: int
    retried: bool
    seconds: float
    floors: dict[str, list[float]] = field(default_factory=dict)
    """The peaks of `floors.STORED`."""
    unshaken: bool = False
    """It collapsed or found no equilibrium before the ground moved, as at any intensity."""

    @property
    def fell_at_rest(self) -> bool:
        return self.unshaken and self.status == "collapsed"

    @property
    def is_decided(self) -> bool:
        """Whether it is known if the frame stood."""
        return self.status in ("completed", "collapsed")


@dataclass(frozen=True)
class Trial:
    """A variant under a record, at any scale."""

    job: Job
    readings: Readings
    gauge: Gauge
    per_intensity: float
    """The record's scale for 1 g of the study's intensity measure."""
    timeout: float | None
    code: str

    @cached_property
    def fingerprint(self) -> str:
        """Changes with anything that can change a run: model, record, settings, code or engine."""
        parts = self.job, self.readings.recipe, self.gauge, f"{self.per_intensity:.9g}", self.code
        return sha256(repr(parts).encode()).hexdigest()[:32]


def make_trial(
    blueprint: Blueprint, plan: HistoryPlan, gauge: Gauge, intensity: float, timeout: float | None
) -> Trial:
    """`intensity` is that of the plan's record as it stands."""
    job, readings = prepare(blueprint, plan, (*CHANNELS, *floors.CHANNELS))
    return Trial(job, readings, gauge, 1 / intensity, timeout, _code(job))


def run_trial(trial: Trial, intensity: float, cancelled: Cancellation | None = None) -> Run:
    """A run that does not converge is tried once more, from the start, at half the step."""
    if trial.code != _code(trial.job):
        raise AnalysisError("A worker has another jointmodels or OpenSeesPy. Install the same.")
    shaking = trial.job.procedure
    assert isinstance(shaking, History)
    factor, seconds = intensity * trial.per_intensity, 0.0
    along, across = ([factor * a for a in own] for own in (shaking.acceleration, shaking.across))
    shaking = replace(shaking, acceleration=along, across=across)
    for retried in (False, True):
        peaks, resting, by_floor = (
            Peaks(trial.gauge),
            Peaks(trial.gauge),
            floors.FloorPeaks(shaking),
        )
        times: list[float] = []
        watch = partial(_watch, trial.readings, peaks, resting, by_floor, times)
        outcome = run_job(replace(trial.job, procedure=shaking), watch, trial.timeout, cancelled)
        seconds += outcome.seconds
        if outcome.status != "not_converged" or "step" not in outcome.values or retried:
            break
        shaking = replace(shaking, step=outcome.values["step"] / 2)
    found = peaks.drift, peaks.ratios(), resting.ratios(), len(outcome.fallbacks)
    ended = {"collapsed": not any(times), "not_converged": "step" not in outcome.values}
    rest = retried, seconds, by_floor.plain(), ended.get(outcome.status, False)
    return Run(intensity, outcome.status, outcome.reason, *found, *rest)


def _watch(
    readings: Readings,
    peaks: Peaks,
    resting: Peaks,
    by_floor: floors.FloorPeaks,
    times: list[float],
    rows: Array,
) -> None:
    times.append(rows[-1, 1])
    arrays = readings.evaluate(rows)
    peaks.add(arrays)
    by_floor.add(arrays, rows[:, 1])
    if rows[0, 1] == 0:
        resting.add(readings.evaluate(rows[:1]))


def _code(job: Job) -> str:
    return _digest(*sorted({type(updater).__module__ for updater in job.updaters}))


@cache
def _digest(*updaters: str) -> str:
    """A digest of the code that acts after a trial is made, and the engine's version."""
    home = Path(__file__).parents[2]
    files = [
        *home.glob("analysis/child/*.py"),
        *(home / "studies" / "fragility" / name for name in ("floors.py", "gauge.py", "trial.py")),
        home / "analysis" / "readings.py",
        home / "mechanics" / "column_shear.py",
    ]
    text = "".join(file.read_text("utf-8") for file in sorted(files, key=Path.as_posix))
    text += "".join(sources(updaters).values())
    return f"{sha256(text.encode()).hexdigest()[:16]} {version('openseespy')}"
