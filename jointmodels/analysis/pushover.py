"""Pushover under a fixed pattern of lateral forces."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np

from jointmodels.analysis.child.static import Pushover
from jointmodels.analysis.plan import Plan
from jointmodels.analysis.process import Outcome
from jointmodels.analysis.readings import Readings
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.errors import InputError, require_within, suggest
from jointmodels.model.fields import normal_word
from jointmodels.model.layout import SWAYS, Layout
from jointmodels.motions.measured import Measured
from jointmodels.results.measured import write_measured
from jointmodels.results.store import Store

PATTERNS = ("park", "uniform", "first-mode")
DRIFT_STEP = 1e-4
LEAST_STEPS = 100
LEAP = 20 * DRIFT_STEP


@dataclass(frozen=True)
class PushoverPlan(Plan):
    name = "pushover"
    drift: float = 0.03
    pattern: str | Sequence[float] = "park"
    direction: str = "positive"
    measured: Measured | None = None
    axis: str = "x"
    eccentricity: float = 0.0
    """How far north or east of its centre of mass each force acts, over the floor's size."""

    def __post_init__(self) -> None:
        if self.direction not in SWAYS:
            raise InputError(
                f"'{self.direction}' is no direction. {suggest(self.direction, SWAYS)}"
            )

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.measured.warnings if self.measured else ()

    @property
    def read_as(self) -> tuple[str, ...]:
        return (self.measured.read_as,) if self.measured else ()

    def write_input(self, given: Store) -> None:
        if self.measured:
            write_measured(given, self.measured)

    def check(self, blueprint: Blueprint) -> None:
        super().check(blueprint)
        check_axis(self.axis, blueprint.layout)
        pattern_shape(self.pattern, blueprint.layout)

    def procedure(self, blueprint: Blueprint, readings: Readings) -> Pushover:
        roof = blueprint.layout.floors[-1]
        sway = blueprint.channels["floors/displacement"].signals[roof.name, self.axis]
        target = self.drift * roof.elevation * (1 if self.direction == "positive" else -1)
        steps = max(ceil(self.drift / DRIFT_STEP - 1e-9), LEAST_STEPS)
        shape = pattern_shape(self.pattern, blueprint.layout)
        storeys = blueprint.channels["storeys/drift"].signals
        drifts = [readings.terms(storeys[f.name, self.axis]) for f in blueprint.layout.floors]
        along = "xy".index(self.axis) + 1
        shift = self.eccentricity * (-1 if self.axis == "x" else 1)
        arms = [shift * plate.size[2 - along] for plate in blueprint.layout.plates if shift]
        return Pushover(float(target), steps, readings.terms(sway), drifts, shape, along, arms)

    def finish(self, run: Store, blueprint: Blueprint, outcome: Outcome, steps: int) -> None:
        run.note(target_drift=self.drift, direction=self.direction)
        run.note(axis=self.axis if blueprint.turned else None)
        note_pattern(run, self.pattern)

    def doubts(self, run: Store) -> list[str]:
        if not run.has("roof_drift"):
            return []
        drift = np.abs(run.read("roof_drift")[:, "xy".index(self.axis)])
        return [
            f"In the pushover, the roof leaps from {drift[at]:.2%} to {drift[at + 1]:.2%} drift in "
            "one step. No state between them was found, so do not read the curve there."
            for at in np.flatnonzero(np.diff(drift) > LEAP)[:1]
        ]


def check_axis(axis: str, layout: Layout) -> None:
    if axis != "x" and not layout.plates:
        raise InputError(f"`axis` {axis} needs a whole building, and this is none. Remove it.")


def note_pattern(run: Store, pattern: str | Sequence[float]) -> None:
    if isinstance(pattern, str):
        run.note(pattern=normal_word(pattern))
    else:
        run.note(pattern="user", pattern_forces=np.array(pattern, dtype=float))


def pattern_shape(pattern: str | Sequence[float], layout: Layout) -> list[float] | None:
    """Force for each unit of a floor's mass. None is the first mode, which the engine finds."""
    floors = layout.floors
    if isinstance(pattern, str):
        if (name := normal_word(pattern)) not in PATTERNS:
            raise InputError(
                f"'{pattern}' is not a load pattern. {suggest(pattern, PATTERNS)} "
                "Or list a force for each floor."
            )
        if name == "first-mode":
            return None
        # Park (2010), eq. VII.4: in proportion to weight times elevation.
        return [floor.elevation if name == "park" else 1.0 for floor in floors]
    if len(pattern) != len(floors):
        raise InputError(
            f"The pattern has {len(pattern)} forces for {len(floors)} floors. "
            "Give one for each floor, from the lowest up."
        )
    for force in pattern:
        require_within(force, 0, 1e12, "A force of the pattern")
    if not any(pattern):
        raise InputError("Every force of the pattern is zero. Give at least one above zero.")
    masses = [sum(layout.points[name].mass for name in floor.points) for floor in floors]
    return [float(force) / mass for force, mass in zip(pattern, masses, strict=True)]
