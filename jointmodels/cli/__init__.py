"""Thin commands over the public API."""

import atexit
import errno
import gc
import json
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from jointmodels.errors import NO_ROOM, AnalysisError, InputError, cannot_write

BAD_INPUT, FAILED = 2, 3

_NO_MEMORY = "The memory ran out. Use a shorter record, a smaller model or fewer --jobs."
# How a lack of memory shows when a library is loaded, or a thread started.
_SIGNS_OF_NO_MEMORY = ("failed to map segment", "can't start new thread", "allocate memory")


def main(arguments: list[str] | None = None) -> None:
    """Run the command line. Our own errors end in one message and an exit status."""
    if arguments is None:
        arguments = sys.argv[1:]
        _spare_needless_work()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        with _ended_in_order():
            from jointmodels.cli.app import app_for

            app_for(arguments)(arguments, prog_name="jointmodels")
        return
    except Exception as error:
        if (message := _explained(error)) is None:
            raise
        status = FAILED if isinstance(error, AnalysisError) else BAD_INPUT
    # Here the error has let go of whatever filled the memory.
    from jointmodels.cli.terminal import printable

    with suppress(OSError):  # these streams may be on the full disk too
        print(f"Error: {printable(message)}", file=sys.stderr)
        if "--json" in arguments:
            print(json.dumps({"error": message}), flush=True)
    _drop_unwritable_output()
    raise SystemExit(status)


def _spare_needless_work() -> None:
    """Only for a process that is ours alone."""
    # NumPy's threads would spin on the engine's core, and our matrices are small.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic would read every installed package's metadata.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Searching the imported modules for garbage, as they load and at exit, finds none.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)


def _explained(error: Exception) -> str | None:
    """The one line for an error that is not a fault of the program."""
    if isinstance(error, InputError | AnalysisError):
        return str(error)
    if isinstance(error, OSError) and error.errno in NO_ROOM:
        return str(cannot_write(error.filename or "the output", error))
    lacking = isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM
    return (
        _NO_MEMORY if lacking or any(sign in str(error) for sign in _SIGNS_OF_NO_MEMORY) else None
    )


def _drop_unwritable_output() -> None:
    """Python would try again as it exits, and change the exit status."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def _ended_in_order() -> Iterator[None]:
    """SIGTERM, with which a queue ends a job, and SIGHUP clean up as Ctrl-C does."""
    last = -float("inf")

    def stop(number: int, frame: object) -> None:
        nonlocal last
        # A signal to the process and then to its group must not break into the cleaning.
        if time.monotonic() - last > 5:
            last = time.monotonic()
            raise SystemExit(128 + number)

    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    ours = threading.current_thread() is threading.main_thread()
    # One that is ignored, as under nohup, stays so.
    taken = [n for n in numbers if ours and signal.getsignal(n) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, stop)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
