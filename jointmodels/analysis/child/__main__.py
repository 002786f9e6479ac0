"""The engine's process: runs the job in the folder that its one argument names."""

import ctypes
import os
import pickle
import signal
import sys
import threading
from pathlib import Path

from jointmodels.analysis.child.files import JOB, NO_MEMORY_STATUS, Files
from jointmodels.analysis.child.session import Session
from jointmodels.analysis.engine import import_opensees
from jointmodels.errors import AnalysisError

_PR_SET_PDEATHSIG = 1


def _wait_for_job() -> None:
    """The parent sends one byte, and then holds our standard input open for as long as it lives."""

    def watch() -> None:
        os.read(0, 1)
        os._exit(1)

    if not os.read(0, 1):
        os._exit(1)
    threading.Thread(target=watch, daemon=True).start()


def main(folder: Path) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "linux":
        # This also reaches a process that hangs inside the engine, where no thread can run.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    files = Files(folder)
    try:
        ops = import_opensees()
        _wait_for_job()
        Session(pickle.loads((folder / JOB).read_bytes()), ops, files).run()
    except AnalysisError as error:
        files.report(unavailable=str(error))
    except MemoryError:
        os._exit(NO_MEMORY_STATUS)
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
        files.report(status="crashed", reason=f"{type(error).__name__}: {error}")
    sys.stderr.flush()
    os._exit(0)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
