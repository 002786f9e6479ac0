"""Runs one job in a process of its own, and always comes back with a status.

A plain subprocess, not a pool: it needs no `__main__` guard, can start inside another pool's
worker, and can be killed without harm to any other run.
"""

import errno
import json
import os
import pickle
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from threading import Thread
from typing import Any, BinaryIO, Protocol, cast

import numpy as np
from numpy.typing import NDArray

from jointmodels.analysis.child.files import (
    EVENTS,
    JOB,
    LOG,
    NO_MEMORY_STATUS,
    NO_ROOM_STATUS,
    ROWS,
)
from jointmodels.analysis.child.job import HEADER, Job
from jointmodels.analysis.launch import engine
from jointmodels.errors import NO_ROOM, AnalysisError, InputError
from jointmodels.results.status import Status

STALL_LIMIT = 600.0
"""Seconds without a finished step after which a run has timed out."""

_LOG_TAIL = 20_000
_BLOCK_BYTES = 4_000_000
_POLL = 0.25
_NO_ROOM = (
    "Cannot write the engine's files in {}: there is no room. "
    "Make room, or set TMPDIR to another folder."
)


class Cancellation(Protocol):
    def is_set(self) -> bool: ...


@dataclass
class Outcome:
    """How a run ended, and what it reported besides its rows."""

    status: Status = "crashed"
    reason: str = ""
    values: dict[str, Any] = field(default_factory=dict)
    fallbacks: list[tuple[int, str]] = field(default_factory=list)
    first_step: dict[str, NDArray[np.float64]] = field(default_factory=dict)
    """Each channel under gravity alone, once `run` has read the rows."""
    log: str = ""
    seconds: float = 0.0


def run_job(
    job: Job,
    on_rows: Callable[[NDArray[np.float64]], None],
    timeout: float | None = None,
    cancelled: Cancellation | None = None,
) -> Outcome:
    """`on_rows` gets the readings in blocks as they come. `timeout` is in seconds."""
    try:
        return _run_job(job, on_rows, timeout, cancelled)
    except OSError as error:
        if error.errno in NO_ROOM or "No usable temporary directory" in str(error):
            raise InputError(_NO_ROOM.format(tempfile.tempdir or "the temporary folder")) from None
        raise


def _run_job(
    job: Job,
    on_rows: Callable[[NDArray[np.float64]], None],
    timeout: float | None,
    cancelled: Cancellation | None,
) -> Outcome:
    started = time.monotonic()
    width = HEADER + sum(size for _, _, size in job.probes)
    with engine() as (folder, child):
        (folder / JOB).write_bytes(pickle.dumps(job))
        with suppress(OSError):  # One that has died already is reported as it ended.
            cast(BinaryIO, child.stdin).write(b"\n")
        with (folder / ROWS).open("rb") as rows:
            late = _watch(child, lambda: _drain(rows, width, on_rows), timeout, cancelled)
            child.kill()
            child.wait()
            _drain(rows, width, on_rows)
        outcome = _outcome(folder, child.returncode, late)
    outcome.seconds = time.monotonic() - started
    return outcome


def _watch(
    child: "subprocess.Popen[bytes]",
    drain: Callable[[], bool],
    timeout: float | None,
    cancelled: Cancellation | None,
) -> str:
    """Wait for the child. Returns why it must be stopped, or nothing if it ended by itself."""
    started = moved = time.monotonic()
    # A wait with a time limit polls, and so would notice the end up to 50 ms late.
    waiter = Thread(target=child.wait, daemon=True)
    waiter.start()
    while True:
        waiter.join(min(_POLL, timeout or _POLL))
        if not waiter.is_alive():
            return ""
        now = time.monotonic()
        if cancelled and cancelled.is_set():
            raise CancelledError
        moved = now if drain() else moved
        if timeout and now - started > timeout:
            return f"The run passed its limit of {timeout:g} s."
        if now - moved > STALL_LIMIT:
            return f"No step finished in {STALL_LIMIT:g} s."


def _drain(rows: BinaryIO, width: int, on_rows: Callable[[NDArray[np.float64]], None]) -> bool:
    """Pass on the whole rows written so far, and say whether there were any."""
    row_bytes = 8 * width
    waiting = (os.fstat(rows.fileno()).st_size - rows.tell()) // row_bytes
    block = max(_BLOCK_BYTES // row_bytes, 1)
    for first in range(0, waiting, block):
        data = rows.read(min(block, waiting - first) * row_bytes)
        on_rows(np.frombuffer(data).reshape(-1, width))
    return waiting > 0


def _outcome(folder: Path, exit_status: int, late: str) -> Outcome:
    outcome = Outcome()
    with (folder / LOG).open("rb") as log:
        log.seek(max(os.fstat(log.fileno()).st_size - _LOG_TAIL, 0))
        outcome.log = log.read().decode(errors="replace").replace("\0", "")
    if exit_status == NO_ROOM_STATUS:
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    if exit_status == NO_MEMORY_STATUS or (exit_status and "std::bad_alloc" in outcome.log):
        raise MemoryError("The engine ran out of memory.")
    for line in (folder / EVENTS).read_bytes().split(b"\n")[:-1]:
        event = json.loads(line)
        if "fallback" in event:
            outcome.fallbacks.append(tuple(event["fallback"]))
        else:
            outcome.values |= event
    if "unavailable" in outcome.values:
        raise AnalysisError(outcome.values["unavailable"])
    if "status" in outcome.values:
        outcome.status, outcome.reason = outcome.values.pop("status"), outcome.values.pop("reason")
    elif late:
        outcome.status, outcome.reason = "timed_out", late
    else:
        how = f"signal {-exit_status}" if exit_status < 0 else f"exit status {exit_status}"
        said = " ".join(outcome.log.split())[-300:]
        outcome.reason = f"The engine ended with {how} before the run was done. {said}".strip()
    return outcome
