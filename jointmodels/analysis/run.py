"""One analysis of one variant, from its blueprint to its group of the result file."""

from collections.abc import Callable, Iterable
from threading import Event

import numpy as np

from jointmodels.analysis import limits
from jointmodels.analysis.child.job import Job
from jointmodels.analysis.joint_states import JointAxial, JointDamage
from jointmodels.analysis.plan import Plan
from jointmodels.analysis.process import Outcome, run_job
from jointmodels.analysis.readings import Array, Readings
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.results.store import Store

TOLERANCE = 1e-6
"""On an iteration's displacement increment, as a share of the shortest member's length."""
WORK_TOLERANCE = 2e-8
"""On the work of an iteration's unbalanced forces, as a share of the sum of f'c b h^2."""
FORCE_TOLERANCE = 1e-6
"""On the unbalance, in which moments outweigh forces, as a share of the greatest f'c b h^2."""

_ADDED = {
    "time": ("s", ()),
    "ground_acceleration": ("mm/s2", ("direction",)),
    "force": ("N", ("direction",)),
    "drift": ("1", ("direction",)),
}


def prepare(
    blueprint: Blueprint, plan: Plan, channels: Iterable[str] | None = None
) -> tuple[Job, Readings]:
    """The engine's job, and the key to its rows. `channels` limits what is read at each step."""
    layout, offered = blueprint.layout, blueprint.channels
    wanted = offered if channels is None else [path for path in channels if path in offered]
    wanted = [path for path in wanted if path not in plan.skipped]
    readings = Readings({path: offered[path] for path in wanted}, blueprint.axes)
    collapses = [(reason, readings.terms(signal)) for reason, signal in limits.collapses(blueprint)]
    rotations = [readings.terms(signal)[0][0] for signal in limits.rotations(blueprint)]
    bounds = [(member, readings.terms(signal)) for member, signal in limits.bounds(blueprint)]
    procedure = plan.procedure(blueprint, readings)
    members = {name: m for view in layout.views.values() for name, m in view.members.items()}
    sections = [member.middle for member in members.values()]
    moments = [section.concrete.fc * section.area * section.depth for section in sections]
    job = Job(
        blueprint.commands,
        blueprint.gravity,
        blueprint.updaters,
        readings.probes,
        procedure,
        tolerance=TOLERANCE * min(member.length for member in members.values()),
        work_tolerance=WORK_TOLERANCE * sum(moments),
        force_tolerance=FORCE_TOLERANCE * max(moments),
        interfaces=blueprint.interfaces,
        rotations=rotations,
        floors=blueprint.masses,
        bounds=bounds,
        collapses=collapses,
        radii=[plate.radius for plate in layout.plates],
        # The stiffness of fibres changes at every step.
        reuses=bool(layout.plates) and blueprint.options.members != "fibre",
    )
    return job, readings


def run(
    blueprint: Blueprint,
    plan: Plan,
    store: Store,
    progress: Callable[[float], None],
    timeout: float | None = None,
    cancelled: Event | None = None,
) -> Outcome:
    job, readings = prepare(blueprint, plan)
    damage, axial = JointDamage(blueprint), JointAxial.of(blueprint)
    described = _ADDED | {path: (each.units, each.axes) for path, each in readings.channels.items()}
    rig = blueprint.layout.rig
    zeroed = (*plan.from_first_step, *["force"] * bool(rig and rig.tare))
    first_step: dict[str, Array] = {}
    steps = 0

    def store_rows(rows: Array) -> None:
        nonlocal steps
        arrays = readings.evaluate(rows)
        if not steps:
            first_step.update({path: values[0] for path, values in arrays.items()})
        for path in arrays.keys() & zeroed:
            arrays[path] = arrays[path] - first_step[path]
        arrays = plan.extend(arrays, rows[:, 1], rows[:, 2])
        for path, values in arrays.items():
            kept = values.astype(float if path == "time" else "f4")
            units, axes = described[path]
            store.append(path, kept, units, axes, rounded=path in plan.rounded)
        if "joints/rotation" in arrays:
            states = damage.advance(arrays["joints/rotation"])
            store.append("joints/damage", states, "1", ("joint", "direction"))
        if axial.limits:
            used = axial.ratios(arrays).astype("f4")
            path = "joints/axial_ratio"
            store.append(path, used, "1", ("joint", "direction"), rounded=path in plan.rounded)
        steps += len(rows)
        progress(rows[-1, 0])

    outcome = run_job(job, store_rows, timeout, cancelled)
    if row := outcome.values.get("under_gravity"):  # A modal analysis has no steps.
        first_step = {path: each[0] for path, each in readings.evaluate(np.array([row])).items()}
    outcome.first_step = first_step
    plan.finish(store, blueprint, outcome, steps)
    store.note(
        status=outcome.status,
        reason=outcome.reason,
        period_s=outcome.values.get("period"),
        gravity_reaction_N=outcome.values.get("gravity_reaction"),
        collapse_drift=blueprint.spec.analysis.collapse_drift if job.floors else None,
        tolerance_mm=job.tolerance,
        work_tolerance_Nmm=job.work_tolerance,
        force_tolerance_N=job.force_tolerance,
        run_time_s=outcome.seconds,
    )
    failed_steps = np.array([step for step, _ in outcome.fallbacks], dtype=np.int64)
    store.write("fallbacks/step", failed_steps, "1", ["fallback"])
    store.write_text("fallbacks/method", [method for _, method in outcome.fallbacks], ["fallback"])
    store.write_text("log", outcome.log)
    progress(1.0)
    return outcome
