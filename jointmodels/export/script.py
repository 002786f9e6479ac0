"""An analysis of one variant as a standalone script, made from the job of our own run."""

from dataclasses import replace
from importlib.metadata import version

from jointmodels.analysis.child.job import Terms
from jointmodels.analysis.history import HistoryPlan
from jointmodels.analysis.plan import Plan
from jointmodels.analysis.readings import Readings
from jointmodels.analysis.run import prepare
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.errors import InputError
from jointmodels.export.python import python_script
from jointmodels.export.table import Table
from jointmodels.export.tcl import tcl_script
from jointmodels.export.text import BANNER, comment
from jointmodels.results.causes import once

LANGUAGES = {".py": python_script, ".tcl": tcl_script}

_TCL = (
    "Tcl cannot express a member's loss of strength in flexure or shear, nor its axial failure. "
    'The run ends as "refused", with status 3, where the first may start. Export to Python to go '
    "on, or with `flexure_only`."
)
_VIEWS = (
    "Each grid line is a plane frame in coordinates of its own. Columns are elements in space "
    "whose ends follow two lines, and each floor is one node in plan."
)
_TIME, _LOAD = [(1, 1.0)], [(2, 1.0)]
_LARGEST = {
    "largest_storey_drift": ("storeys/drift",),
    "hinge_capacity_used": ("hinges/capacity_used", "hinges/fatigue"),
}


def script(title: str, blueprint: Blueprint, plan: Plan, suffix: str) -> str:
    """The text of a script in the language that a file's `suffix` names."""
    plan.check(blueprint)
    if suffix == ".tcl" and blueprint.turned:
        raise InputError(
            "A model that bends both ways exports only to Python. End the file in .py."
        )
    job, readings = prepare(blueprint, plan, ())
    table = Table(plan.name, _columns(blueprint, plan, readings), {}, plan.name == "cyclic")
    for heading, paths in _LARGEST.items():
        channels = [blueprint.channels[path] for path in paths if path in blueprint.channels]
        if channels and plan.name != "modal" and (suffix == ".py" or "hinge" not in heading):
            signals = (signal for channel in channels for signal in channel.signals.values())
            table.largest[heading] = [readings.terms(signal) for signal in signals]
    body = LANGUAGES[suffix](replace(job, probes=readings.probes), table)
    return f"{_header(title, blueprint, plan, suffix)}\n\n{body}"


def _columns(blueprint: Blueprint, plan: Plan, readings: Readings) -> dict[str, Terms]:
    def read(path: str, *labels: str, axis: str = getattr(plan, "axis", "x")) -> Terms:
        return readings.terms(blueprint.channels[path].signals[*labels, axis])

    if plan.name == "modal":
        return {"mode": [], "period_before_gravity_s": [], "period_s": []}
    if blueprint.holders:
        measures = (("drift", "drift_{}"), ("force", "force_{}_N"))
        return {name.format(a): read(path, axis=a) for a in "xy" for path, name in measures}
    if plan.name == "cyclic":
        return {"drift": read("drift" if blueprint.layout.rig else "roof_drift"), "force_N": _LOAD}
    if plan.name == "pushover":
        return {"roof_drift": read("roof_drift"), "base_shear_N": read("base_shear")}
    columns, roof = {"time_s": _TIME}, blueprint.layout.floors[-1].name
    for axis in blueprint.views:
        way = f"_{axis}" if blueprint.turned else ""
        columns[f"roof_displacement{way}_mm"] = [*read("floors/displacement", roof, axis=axis)]
        columns[f"base_shear{way}_N"] = [*read("base_shear", axis=axis)]
    return dict(columns)


def _header(title: str, blueprint: Blueprint, plan: Plan, suffix: str) -> str:
    options = blueprint.options
    lines = [
        f"Model: {title}",
        f"Analysis: {plan.name}. Joints: {options.joints}. Members: {options.members}. "
        f"Hinges: {options.hinges or 'as in the model'}. jointmodels {version('jointmodels')}.",
    ]
    if isinstance(plan, HistoryPlan):
        lines.append(f"Record: {plan.record.name}, multiplied by {plan.components[0].scale:.6g}.")
    lines += [
        "",
        "Units: N, mm, MPa, s. x is to the right and y is upward.",
        *[_VIEWS] * bool(blueprint.turned),
        f"It writes NAME-{plan.name}.csv beside itself, and prints how the run ended. The exit "
        'status is 0 for "completed" and "collapsed", and 3 for "not_converged".',
    ]
    stops = suffix == ".tcl" and options.members_fail and plan.name != "modal"
    notes = {
        "Warnings:": [*once(blueprint.warnings), *plan.warnings, *[_TCL] * stops],
        "Assumptions:": blueprint.assumptions,
    }
    for heading, texts in notes.items():
        lines += ["", heading, *(f"- {text}" for text in texts)] if texts else []
    return "\n".join([BANNER, "#", *(comment(line) or "#" for line in lines)])
