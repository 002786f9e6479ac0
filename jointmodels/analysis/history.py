"""Time history under one record, or a building's under a pair."""

from dataclasses import dataclass

import numpy as np

from jointmodels.analysis.child.history import History
from jointmodels.analysis.modal import mode_count
from jointmodels.analysis.plan import Plan
from jointmodels.analysis.process import Outcome
from jointmodels.analysis.readings import Array, Readings
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.errors import InputError, require_within
from jointmodels.mechanics.constants import GRAVITY
from jointmodels.model.layout import AXES
from jointmodels.motions.pairs import Pair
from jointmodels.motions.record import Record, lines_of
from jointmodels.results.store import Store

_SETTLING_PERIODS = 4
"""The least free vibration, in first periods, from which a residual drift is taken."""


@dataclass(frozen=True)
class HistoryPlan(Plan):
    """`duration` cuts the record short. Free vibration follows either way."""

    name = "history"
    skipped = ("members/ductility", "members/plastic_rotation")  # slower to read than all the rest
    rounded = (
        *("members/axial", "members/shear", "members/moment", "members/chord_rotation"),
        *("members/drift", "members/elongation", "floors/growth", "floors/thrust"),
        *("joints/moment", "joints/rotation", "joints/axial_ratio", "floors/acceleration"),
    )
    record: Record | Pair
    duration: float | None = None
    step: float | None = None
    free_vibration: float | None = None

    def __post_init__(self) -> None:
        if self.duration is not None:
            require_within(self.duration, self.record.dt, 1e5, "The duration in s")

    @property
    def components(self) -> tuple[Record, ...]:
        return (self.record.x, self.record.y) if isinstance(self.record, Pair) else (self.record,)

    @property
    def acceleration_g(self) -> Array:
        """The part of the record that is run, by sample and direction."""
        whole = np.stack([each.acceleration_g for each in self.components], axis=1)
        return (
            whole if self.duration is None else whole[: round(self.duration / self.record.dt) + 1]
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        cut = max(each.pga_g for each in self.components) > np.abs(self.acceleration_g).max()
        early = (f"The run stops at {self.duration} s, before the record's peak.",) if cut else ()
        return (*self.record.warnings, *early)

    @property
    def read_as(self) -> tuple[str, ...]:
        return tuple(lines_of(self.components))

    def check(self, blueprint: Blueprint) -> None:
        super().check(blueprint)
        if len(self.components) != len(blueprint.views):
            raise InputError("A building takes a pair of records, and a plane frame takes one.")

    def write_input(self, given: Store) -> None:
        record, store, parts = self.record, given.group("record"), self.components
        store.write("acceleration", self.acceleration_g, "g", ["sample", "direction"])
        store.write_text("axes/direction", AXES[: len(parts)], ["direction"])
        store.write_text("notes", list(record.notes), ["note"])
        store.note(
            name=record.name,
            source="; ".join(dict.fromkeys(each.source for each in parts)),
            dt_s=record.dt,
            scale=parts[0].scale,
            pga_g=float(np.abs(self.acceleration_g).max()),
            angle_deg=record.angle if isinstance(record, Pair) else None,
        )

    def procedure(self, blueprint: Blueprint, readings: Readings) -> History:
        along, *across = (GRAVITY * self.acceleration_g).T.tolist()
        return History(
            along,
            self.record.dt,
            blueprint.spec.analysis.damping,
            _damping_modes(blueprint),
            None if self.step is None else float(self.step),
            None if self.free_vibration is None else float(self.free_vibration),
            *across,
        )

    def extend(self, arrays: dict[str, Array], time: Array, load: Array) -> dict[str, Array]:
        ground = load[:, None]
        if isinstance(self.record, Pair):
            samples = GRAVITY * np.r_[0.0, self.acceleration_g[1:, 1], 0.0]
            ground = np.c_[load, np.interp(time, self.record.dt * np.arange(len(samples)), samples)]
        arrays |= {"time": time, "ground_acceleration": ground}
        if "floors/acceleration" in arrays:
            # The engine's accelerations are relative to the ground.
            arrays["floors/acceleration"] += ground[:, None, :]
        return arrays

    def finish(self, run: Store, blueprint: Blueprint, outcome: Outcome, steps: int) -> None:
        settings, found = blueprint.spec.analysis, outcome.values
        run.note(
            damping=settings.damping,
            damping_modes=list(_damping_modes(blueprint)),
            step_s=found.get("step"),
            free_vibration_s=found.get("free_vibration"),
            rayleigh_mass_per_s=found.get("rayleigh_mass"),
            rayleigh_stiffness_s=found.get("rayleigh_stiffness"),
        )
        if outcome.status != "completed":
            return
        if found["free_vibration"] >= _SETTLING_PERIODS * found["period"]:
            # A tapered mean over the last half, since the frame is not yet quite still.
            tail = run.read(
                "storeys/drift", steps - int(found["free_vibration"] / found["step"] / 2)
            )
            residual = np.average(tail, axis=0, weights=np.hanning(len(tail) + 2)[1:-1])
            run.write("residual_drift", residual, "1", ["storey", "direction"])


def _damping_modes(blueprint: Blueprint) -> tuple[int, int]:
    """A building's default is the first and third of its softest direction, as in a frame."""
    settings, count = blueprint.spec.analysis, mode_count(blueprint.layout)
    first, second = settings.damping_modes
    if blueprint.layout.plates and "damping_modes" not in settings.model_fields_set:
        second = max(min(3 * second, count) - 2, 3)
    return min(first, count), min(second, count)
