"""Progress on standard error: bars on a terminal, and elsewhere a line now and then."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from threading import Event, Thread
from typing import Any, Protocol

LARGE = 600
"""The members from which a model takes some seconds to build."""
FIRST_LINE, LONGEST_SILENCE = 20.0, 600.0
"""In s. Each wait between lines is twice the last."""


def announce_size(members: int) -> None:
    if members >= LARGE:
        print(f"Building a model of {members:,} members, which takes a while.", file=sys.stderr)


class Bars(Protocol):
    """The part of rich's `Progress` that is used."""

    def add_task(self, description: str, *, total: float | None) -> Any: ...

    def update(
        self, task: Any, /, *, completed: float, total: float = ..., description: str = ...
    ) -> None: ...


@contextmanager
def progress_bars() -> Iterator[Bars]:
    if not (sys.stderr and sys.stderr.isatty()):
        lines = _Lines()
        Thread(target=lines.print_now_and_then, daemon=True).start()
        try:
            yield lines
        finally:
            lines.done.set()
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
        refresh_per_second=4,
    ) as bars:
        yield bars


@dataclass
class _Task:
    description: str
    total: float | None
    completed: float = 0.0


class _Lines:
    def __init__(self) -> None:
        self._tasks: list[_Task] = []
        self.done = Event()

    def add_task(self, description: str, *, total: float | None) -> _Task:
        self._tasks.append(task := _Task(description, total))
        return task

    def update(self, task: _Task, /, **changes: Any) -> None:
        vars(task).update(changes)

    def print_now_and_then(self) -> None:
        started, wait = time.monotonic(), FIRST_LINE
        while not self.done.wait(wait):
            shares = ((t.description, t.completed / (t.total or 1)) for t in self._tasks)
            going = ", ".join(f"{name} {share:.0%}" for name, share in shares if share < 1)
            with suppress(OSError):
                print(f"After {time.monotonic() - started:.0f} s: {going}", file=sys.stderr)
            wait = min(2 * wait, LONGEST_SILENCE)
