"""What the benchmarks share: a measured time history, and the form of a page."""

import os
import platform
import re
import resource
import subprocess
import time
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from memory import Gauged

import jointmodels
from jointmodels.analysis.history import HistoryPlan
from jointmodels.analysis.run import run
from jointmodels.assembly.blueprint import assemble
from jointmodels.assembly.options import choose
from jointmodels.model.model import spec_of
from jointmodels.results import store

RECORD = "northridge-mul009"


@dataclass(frozen=True)
class _GaugedPlan(HistoryPlan):
    def procedure(self, blueprint, readings):
        return Gauged(super().procedure(blueprint, readings))


@dataclass(frozen=True)
class Measured:
    seconds: float
    processor_seconds: float
    memory: float
    drifts: np.ndarray


def history(model, record, duration, step=None, **options):
    """A time history with Park's joints, from assembly to its HDF5 file."""
    started, used = time.perf_counter(), _processor_seconds()
    spec = spec_of(jointmodels.read_model(model))
    blueprint = assemble(spec, replace(choose(spec, "park"), **options))
    with TemporaryDirectory() as folder, store.create(Path(folder, "run.h5"), "history") as root:
        outcome = run(blueprint, _GaugedPlan(record, duration, step, 0.0), root, lambda done: None)
        drifts = np.abs(root.read("storeys/drift")).max(axis=0)[:, 0]
    assert outcome.status == "completed", outcome.reason
    return Measured(
        time.perf_counter() - started,
        _processor_seconds() - used,
        outcome.values["memory"],
        drifts,
    )


def process(arguments, folder):
    """The wall and processor times of a Python process with its children, and what it printed."""
    # An installed package has its bytecode, so a checkout may keep its own.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    command = list(map(str, arguments))
    started, used = time.perf_counter(), _processor_seconds()
    done = subprocess.run(command, capture_output=True, check=True, cwd=folder, env=environment)
    return (time.perf_counter() - started, _processor_seconds() - used), done.stdout


def worst_error(drifts, reference):
    return float(np.abs(np.array(drifts) / reference - 1).max())


def machine():
    found = re.search(r"model name\s*:\s*(.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{os.cpu_count()} cores of {found[1] if found else platform.machine()}, Python "
        f"{platform.python_version()} and OpenSeesPy {version('openseespy')}"
    )


def _processor_seconds():
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)
