"""Whole processes of jointmodels, its exported script and the plain script, timed in turn."""

import json
import os
import pickle
import sys
from collections import defaultdict
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from harness import RECORD, process, worst_error

import jointmodels
from jointmodels.assembly.variants import single_variant
from jointmodels.mechanics.constants import GRAVITY
from jointmodels.results.listing import Listing

HERE = Path(__file__).resolve().parent
IMPORTS = "import numpy, h5py, pydantic"
PLAIN, FIBRE = "Plain script", "Fibre members"
TIMES = [("Wall time (s)", ".2f"), ("Processor time (s)", ".2f")]


def section(seconds, repeats):
    damping = jointmodels.history("van-nuys", RECORD, duration=0.1).group("history").attrs
    arguments = RECORD, seconds, damping["rayleigh_mass_per_s"], damping["rayleigh_stiffness_s"]
    commands = {PLAIN: [sys.executable, HERE / "baseline.py", *arguments]}
    shaking = _command(f"history van-nuys {RECORD} --duration {seconds} --free-vibration 0")
    settings = {"record": RECORD, "duration": seconds, "free_vibration": 0, "flexure_only": True}
    with TemporaryDirectory() as folder:
        for members in ("fibre", "hinge"):
            name, own = f"{members.capitalize()} members", [*shaking, "--members", members]
            script = Path(folder, f"{members}.py")
            jointmodels.export("van-nuys", script, analysis="history", members=members, **settings)
            commands[name] = [*own, "--flexure-only", "--no-report"]
            commands[f"{name}, with the report"] = [*own, "--flexure-only"]
            commands[f"{name}, as an exported script"] = [sys.executable, script]
            commands[f"{name} that fail"] = [*own, "--no-flexure-only", "--no-report"]
        commands |= _peers(folder, settings, arguments)
        times, printed = _in_turn(commands, repeats, folder)

    plain, ours = (json.loads(printed[name]) for name in (PLAIN, FIBRE))
    error = worst_error(ours["peak_storey_drifts"], plain["drifts"])
    rows = []
    for name, own in times.items():
        summary = json.loads(printed[name]) if "--json" in commands[name] else {}
        reached = summary.get("time_reached_s", seconds)
        whole = reached > 0.999 * seconds
        ratios = [
            base / taken if whole else None for base, taken in zip(times[PLAIN], own, strict=True)
        ]
        rows.append([name if whole else f"{name} (collapse at {reached:.1f} s)", *own, *ratios])
    columns = [("", ""), *TIMES, ("Times faster, wall", ".1f"), ("Times faster, processor", ".1f")]
    return [
        "## Against a plain script",
        f"The Van Nuys frame with Park's joints under {seconds:g} s of `{RECORD}`, as the median "
        f"of {repeats} turns. Each time is that of a whole process, from its start to its exit. "
        "Processor time includes the engine's process, and is the one to compare on a busy "
        "machine. `benchmarks/baseline.py` is written as Park describes his model, with our "
        "materials, loads and damping. Its members only bend, and so do ours except where they are "
        "said to fail. Our command is `jointmodels history`, with `--no-report` unless the row has "
        "the report. An exported script holds its model ready built, and reads and writes only a "
        "few columns of results. The rows of other tools need `JOINTMODELS_TCL_PYTHON` and "
        "`JOINTMODELS_OPSTOOL_PYTHON`, each a Python that has that package. They too are given "
        "our model ready built.",
        Listing("", columns, rows).to_markdown(),
        f"With fibres, the worst storey's peak drift is {error:.2%} from the plain script's. "
        "The ratios depend on the processor. With fibres, most steps take one Newton iteration, "
        "and most of the time goes to the force-based elements' own sections, so more speed would "
        "cost accuracy: see [convergence](#convergence). A command takes longer than its own "
        "export by the time to import its libraries, derive the springs and read every member. "
        "A frame does not keep its factored stiffness across steps: that would cost 1% in drift.",
    ]


def _peers(folder, settings, arguments):
    """Our fibre model in the other tools, for each of which a variable names its Python."""
    commands = {}
    if python := os.environ.get("JOINTMODELS_TCL_PYTHON"):
        script = jointmodels.export(
            "van-nuys", Path(folder, "fibre.tcl"), analysis="history", **settings
        )
        commands["Fibre members, as Tcl in the `opensees` fork"] = [
            python,
            "-m",
            "opensees",
            script,
        ]
    if python := os.environ.get("JOINTMODELS_OPSTOOL_PYTHON"):
        [blueprint] = single_variant(jointmodels.read_model("van-nuys"), flexure_only=True).values()
        record = jointmodels.read_record(RECORD)
        parts = blueprint.commands, blueprint.gravity, blueprint.interfaces
        shaking = record.dt, (GRAVITY * record.acceleration_g).tolist()
        (model := Path(folder, "model.pickle")).write_bytes(pickle.dumps((*parts, *shaking)))
        name = "Fibre members in opstool's smart analysis"
        commands[name] = [python, HERE / "opstool_script.py", model, *arguments[1:]]
        commands[f"{name}, with its result files"] = [*commands[name], "store"]
    return commands


def start_section(repeats):
    commands = {"Importing numpy, h5py and pydantic": [sys.executable, "-c", IMPORTS]}
    for line in ("modal van-nuys --no-report", "modal van-nuys", "check van-nuys --no-report"):
        commands[f"`jointmodels {line}`"] = _command(line)
    with TemporaryDirectory() as folder:
        times, _ = _in_turn(commands, repeats, folder)
    return [
        "## Short commands",
        f"Whole processes, as the median of {repeats} turns.",
        Listing(
            "", [("", ""), *TIMES], [[name, *own] for name, own in times.items()]
        ).to_markdown(),
    ]


def _command(line):
    return [sys.executable, "-m", "jointmodels", *line.split(), "--json"]


def _in_turn(commands, repeats, folder):
    """Each command's median wall and processor times, and what it printed."""
    runs, printed = defaultdict(list), {}
    for _ in range(repeats):
        for name, arguments in commands.items():
            times, printed[name] = process(arguments, folder)
            runs[name].append(times)
    return {name: [*map(median, zip(*own, strict=True))] for name, own in runs.items()}, printed


def members_section(drift):
    summary = jointmodels.compare(
        "van-nuys", joints="rigid,park", members="fibre,hinge", drift=drift, duration=0.1
    ).summary()
    rows = []
    for joints in ("rigid", "park"):
        fibre, hinge = (
            summary["variants"][f"{joints}+{m}"]["pushover"] for m in ("fibre", "hinge")
        )
        for title, key in (
            ("Period (s)", "period_s"),
            ("Peak base shear (kN)", "peak_base_shear_kN"),
        ):
            rows.append([joints, title, fibre[key], hinge[key], hinge[key] / fibre[key] - 1])
    columns = [("Joints", ""), ("", ""), ("Fibre", ".3g"), ("Hinge", ".3g"), ("Difference", "+.0%")]
    return [
        "## Hinge members against fibre members",
        Listing("", columns, rows).to_markdown(),
        "These have `flexure_only`. Under gravity alone the fibre columns are "
        "still uncracked, whereas a hinge member has its secant stiffness at yield from the start. "
        "With rigid joints a hinge member also holds the slip of its bars, which a fibre lacks.",
    ]
