"""Starts the engine's process, which loads OpenSees and then waits for its job.

This imports little, so that a command can start one before it imports the rest.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from jointmodels.analysis.child.files import EVENTS, LOG, ROWS

Engine = tuple[Path, "subprocess.Popen[bytes]"]
"""A scratch folder, and the process that runs the job in it when it is sent a byte."""

_waiting: list[tuple[Engine, ExitStack]] = []


@contextmanager
def engine() -> Iterator[Engine]:
    """For one job. Its process and its folder end with this."""
    try:
        taken, stack = _waiting.pop()
    except IndexError:
        stack = ExitStack()
        taken = stack.enter_context(_started())
    with stack:
        yield taken


@contextmanager
def engine_started_early() -> Iterator[None]:
    """Within, the first job finds its engine loaded."""
    with ExitStack() as stack:
        stack.callback(_waiting.clear)
        with suppress(OSError):  # That job then starts its own, and explains the fault.
            _waiting.append((stack.enter_context(_started()), stack))
        yield


@contextmanager
def _started() -> Iterator[Engine]:
    paths = [Path(entry).resolve() for entry in sys.path if entry]
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(map(str, (*paths, Path(__file__).resolve().parents[2]))),
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
    }
    with tempfile.TemporaryDirectory(prefix="jointmodels-") as scratch:
        folder = Path(scratch)
        for name in (ROWS, EVENTS):
            (folder / name).touch()
        with (folder / LOG).open("wb") as log:
            child = subprocess.Popen(
                [sys.executable, "-P", "-m", "jointmodels.analysis.child", scratch],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                cwd=folder,
                env=environment,
            )
        with child:
            try:
                yield folder, child
            finally:
                child.kill()
