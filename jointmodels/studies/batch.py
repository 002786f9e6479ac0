"""Runs every analysis on every variant of a model, side by side, into one result file."""

import os
import weakref
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from shutil import rmtree
from tempfile import mkdtemp
from threading import Event

from jointmodels.analysis.modal import ModalPlan
from jointmodels.analysis.plan import Plan
from jointmodels.analysis.process import Outcome
from jointmodels.analysis.progress import progress_bars
from jointmodels.analysis.run import run
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.model.model import Model
from jointmodels.results import store
from jointmodels.results.measures import WITHOUT_GROWTH
from jointmodels.results.result import Result, load
from jointmodels.results.status import STATUSES
from jointmodels.results.structure import write_model, write_variant, write_warnings
from jointmodels.studies.gravity import MOMENTS, gravity_warnings
from jointmodels.studies.overshear import shear_warnings


def run_batch(
    kind: str,
    model: Model,
    variants: dict[str, Blueprint],
    plans: Sequence[Plan],
    path: Path | None = None,
    *,
    timeout: float | None = None,
    jobs: int | None = None,
    twins: Mapping[str, Blueprint] | None = None,
    meanwhile: Callable[[], None] = lambda: None,
) -> Result:
    """`twins` are the variants without beam growth, whose runs are stored within the variants'.

    `meanwhile` is called while the engine works.
    """
    for plan in plans:
        for blueprint in variants.values():
            plan.check(blueprint)
    workers = worker_count(jobs)

    def fill(root: store.Store) -> None:
        write_model(root, model)
        root.write_text(
            "input/warnings", [text for plan in plans for text in plan.warnings], ["warning"]
        )
        read_as = [line for plan in plans for line in plan.read_as if line]
        root.write_text("input/read_as", read_as, ["file"])
        for plan in plans:
            plan.write_input(root.group("input"))
        groups = root.group("variants")
        with _running(groups, variants, twins or {}, plans, timeout, workers) as runs:
            for label, blueprint in variants.items():
                write_variant(groups.group(label), blueprint)
            meanwhile()
        outcomes = {key: each.result() for key, each in runs.items()}
        for label, blueprint in variants.items():
            variant = groups.group(label)
            states = (outcomes[label, plan.name].first_step for plan in plans)
            moments = next((state[MOMENTS] for state in states if state), None)
            warnings = [] if moments is None else gravity_warnings(blueprint, moments)
            for plan in plans:
                ran = variant.group(plan.name)
                warnings += shear_warnings(blueprint, plan.name, ran) + plan.doubts(ran)
            write_warnings(variant, blueprint, warnings)
        versions = [outcome.values.get("engine_version", "") for outcome in outcomes.values()]
        root.note(
            engine_version=max(versions),
            status=max((outcome.status for outcome in outcomes.values()), key=STATUSES.index),
        )

    return stored(path, kind, fill)


def stored(path: Path | None, kind: str, fill: Callable[[store.Store], None]) -> Result:
    """The result that `fill` writes. Without a `path`, its file is temporary and goes with it."""
    if path is not None:
        with store.create(path, kind) as root:
            fill(root)
        return load(path)
    folder = mkdtemp(prefix="jointmodels-")
    try:
        result = stored(Path(folder, "result.h5"), kind, fill)
    except BaseException:
        rmtree(folder, ignore_errors=True)
        raise
    result.path = None
    weakref.finalize(result, rmtree, folder, ignore_errors=True)
    return result


def worker_count(jobs: int | None) -> int:
    """By default, one for each core that this process may use."""
    if jobs is not None:
        return jobs
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def _running(
    groups: store.Store,
    variants: dict[str, Blueprint],
    twins: Mapping[str, Blueprint],
    plans: Sequence[Plan],
    timeout: float | None,
    workers: int,
) -> Iterator[dict[tuple[str, str], Future[Outcome]]]:
    """The runs by variant and analysis, which have all ended when this does."""
    cancelled = Event()
    runs = {(label, p.name): groups.group(label).group(p.name) for p in plans for label in variants}
    with progress_bars() as bars, ThreadPoolExecutor(workers) as pool:

        def start(label: str, plan: Plan, twin: bool = False) -> Outcome:
            bar = bars.add_task(f"{label}: {plan.name}{' without growth' * twin}", total=1.0)
            group = runs[label, plan.name]
            return run(
                (twins if twin else variants)[label],
                plan,
                group.group(WITHOUT_GROWTH) if twin else group,
                lambda done: bars.update(bar, completed=done),
                timeout,
                cancelled,
            )

        try:
            # Plans come quickest first, and the long ones should not be left to the end.
            futures = {
                (label, plan.name): pool.submit(start, label, plan)
                for plan in reversed(plans)
                for label in variants
            }
            moving = [plan for plan in reversed(plans) if not isinstance(plan, ModalPlan)]
            others = [pool.submit(start, label, p, True) for p in moving for label in twins]
            yield futures
            for future in (*futures.values(), *others):
                future.result()
        finally:
            cancelled.set()
            pool.shutdown(cancel_futures=True)
