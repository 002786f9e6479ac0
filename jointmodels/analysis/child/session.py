"""A live model: builds it, reads it, and passes on the readings that make sense."""

import io
from collections.abc import Iterable, Sequence
from contextlib import redirect_stderr
from copy import deepcopy
from itertools import starmap
from math import isfinite
from operator import itemgetter, sub
from typing import Any, Protocol

from jointmodels.analysis.child.job import HEADER, Job, Stop, Terms, Watch, measure

GRAVITY_PATTERN, LATERAL_PATTERN = 1, 2
LARGEST_JUMP = 0.1
"""A node that turns more than this in one step, in rad, is in an equilibrium it cannot reach."""
LARGEST_STATIC_JUMP = 0.04
MOST_RESTARTS = 4
BARE = ("nodeAccel", "eleForce")
"""Asked for one direction, these return a number and not a list."""


class FalseStep(Exception):
    """A step that converged, but makes no physical sense."""


class Output(Protocol):
    def write(self, row: list[float]) -> None: ...

    def report(self, **event: Any) -> None: ...


class Session:
    def __init__(self, job: Job, ops: Any, output: Output) -> None:
        self.job, self.ops = job, ops
        self._write, self.report = output.write, output.report
        self._width = HEADER + sum(size for _, _, size in job.probes)
        self._false_steps: list[int] = []
        self._bounds = Watch(terms for _, terms in job.bounds)
        self._collapses = Watch(terms for _, terms in job.collapses)
        self._rotations = itemgetter(*job.rotations, *job.rotations[:1]) if job.rotations else None

    def run(self) -> None:
        """Its last report is the status."""
        self.report(engine_version=self.ops.version())
        try:
            self._run_past_false_steps()
            self.report(status="completed", reason="")
        except Stop as stop:
            self.report(status=stop.status, reason=str(stop))

    def _run_past_false_steps(self) -> None:
        """OpenSees cannot take a step back, so all is run again, and that step taken with care."""
        while True:
            self._build()
            try:
                return self.job.procedure.run(self)
            except FalseStep as fault:
                if self.is_careful or len(self._false_steps) == MOST_RESTARTS:
                    raise Stop("not_converged", str(fault)) from None
                self._false_steps.append(self.rows_written)

    @property
    def is_careful(self) -> bool:
        """Whether the present step has been false before."""
        return self.rows_written in self._false_steps

    @property
    def is_repeating(self) -> bool:
        """Whether the present step was passed on before a restart."""
        return self.rows_written < max(self._false_steps, default=0)

    def _build(self) -> None:
        self.rows_written, self.needs_update = 0, False
        self.load_scale, self.load_datum = 1.0, 0.0
        self._row: list[float] = []
        self._updaters = deepcopy(self.job.updaters)
        self._updates: list[Sequence[float]] = []
        self._queries: list[tuple[Any, tuple[Any, ...]]] = []
        self._slots: list[tuple[slice, Any]] = []
        start = HEADER
        for name, arguments, size in self.job.probes:
            if name == "updater":
                self._queries.append((bytes, (size,)))  # zeros, until the updater has run
                self._slots.append((slice(start, start + size), arguments[0]))
            elif size == 1 and name in BARE:
                self._add_bare(getattr(self.ops, name), arguments)
            else:
                self._queries.append((getattr(self.ops, name), arguments))
            start += size
        self.ops.wipe()
        self.execute(self.job.commands)
        self.initial_stiffness = [self.ops.basicStiffness(each[0]) for each in self.job.interfaces]

    def _add_bare(self, function: Any, arguments: tuple[Any, ...]) -> None:
        """A run of such queries is one, which gives their numbers in turn."""
        if not self._queries or self._queries[-1][1][0] is not function:
            self._queries.append((starmap, (function, [])))
        self._queries[-1][1][1].append(arguments)

    def execute(self, commands: Iterable[tuple[Any, ...]]) -> None:
        """Run commands that define things. OpenSees carries on after many faults, so we do not."""
        said = io.StringIO()
        with redirect_stderr(said):
            for name, *arguments in commands:
                if name == "#":
                    continue
                try:
                    getattr(self.ops, name)(*arguments)
                    refused = said.tell() > 0 and "warning" in said.getvalue().lower()
                except self.ops.OpenSeesError:
                    refused = True
                if refused:
                    text = " ".join(said.getvalue().split())
                    raise Stop("crashed", f"OpenSees refused {name} {arguments[:3]}: {text}")

    def settle(self) -> None:
        """Tell the updaters that care, such as those of infills, that gravity is in place."""
        for updater in self._updaters:
            if hasattr(updater, "settle"):
                updater.settle(self.ops)

    def update(self) -> None:
        """Let the hinges see the last converged step, once."""
        if self.needs_update:
            self._updates = [updater.update(self.ops) for updater in self._updaters]
            self.needs_update = False

    def read(self, progress: float = 0.0, time: float = 0.0, load: float = 0.0) -> list[float]:
        """A row of the present state, in which the updaters' numbers are still zero."""
        row = [progress, time, load]
        for function, arguments in self._queries:
            row += function(*arguments)
        return row

    def record(self, progress: float, time: float = 0.0) -> None:
        """Send the present state, and stop at collapse."""
        load = self.ops.getLoadFactor(LATERAL_PATTERN) - self.load_datum
        row = self.read(progress, time, self.load_scale * load)
        # Only now, since an update takes the element forces out of equilibrium.
        self.update()
        for slot, updater in self._slots:
            row[slot] = self._updates[updater]
        if len(row) != self._width:
            raise Stop("crashed", f"OpenSees returned {len(row)} readings of {self._width}.")
        self._check(row, LARGEST_JUMP if time or self.is_careful else LARGEST_STATIC_JUMP)
        if not self.is_repeating:
            self._write(row)
        self._row = row
        self.rows_written += 1
        for reason, terms in self.job.collapses if self._collapses.reaches_one(row) else ():
            if measure(terms, row) >= 1:
                raise Stop("collapsed", reason)

    def _check(self, row: list[float], largest_jump: float) -> None:
        if not isfinite(sum(row)):
            raise FalseStep("The solution is no longer finite.")
        last, turns = self._row or row, self._rotations
        if turns and max(map(abs, map(sub, turns(row), turns(last)))) > largest_jump:
            raise FalseStep("The solution jumped to a false branch.")
        for member, terms in self.job.bounds if self._bounds.reaches_one(row) else ():
            if abs(measure(terms, row)) > 1:
                raise FalseStep(f"The solution jumped to forces that {member} cannot carry.")

    @property
    def load_factor(self) -> float:
        return self._row[HEADER - 1]

    def measure(self, terms: Terms) -> float:
        """The value of a measure in the last row."""
        return measure(terms, self._row)
