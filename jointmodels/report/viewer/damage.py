"""Each part's damage through a run.

A history has a `[sample, look, name]` for each change. A look is 0 (intact) to 4 (failed).
"""

from typing import Any

import numpy as np

from jointmodels.assembly.elements import END_LABELS
from jointmodels.assembly.failure_updater import MEMBER_STATES
from jointmodels.report.viewer.packing import Array, Data
from jointmodels.results.group import Group
from jointmodels.results.measures import worse_way
from jointmodels.springs.spring import DAMAGE_STATES

MEMBER_LOOKS = np.array([0, 2, 3, *[4] * (len(MEMBER_STATES) - 3)])
JOINT_STATES = (*DAMAGE_STATES, "past its axial capacity")
JOINT_LOOKS = np.array([0, 1, 2, 3, 4, 4])


def changes(states: Array, looks: Array, names: tuple[str, ...]) -> list[list[Any]]:
    at = np.flatnonzero(np.diff(states, prepend=0))
    return [[int(sample), int(looks[sample]), names[states[sample]]] for sample in at]


def joint_states(run: Group) -> Array:
    """By step and joint, as an index of JOINT_STATES."""
    states = np.nan_to_num(worse_way(run, "joints/damage")).astype(int)
    if "joints/axial_ratio" in run:
        lost = np.logical_or.accumulate(worse_way(run, "joints/axial_ratio") >= 1)
        states[lost] = len(DAMAGE_STATES)
    return states


def member_states(run: Group, moments: Array, sheets: Data | None) -> Array:
    """By step, member and end. Bars that yield in a member that cannot fail count too."""
    if "members/ductility" in run:
        yields = (run["members/ductility"] >= 1).any(axis=-1)
    else:
        yields = at_yield(run, moments, sheets)
    states = np.maximum.accumulate(yields) * MEMBER_STATES.index("yielded")
    if "members/state" in run:
        states = np.maximum(states, np.nan_to_num(run["members/state"]).astype(int))
    for name, mode in (("hinges/capacity_used", "flexure"), ("hinges/fatigue", "bar-fracture")):
        if name in run:
            states = np.maximum(states, (run[name] >= 1) * MEMBER_STATES.index(mode))
    return np.asarray(states)


def at_yield(run: Group, moments: Array, sheets: Data | None) -> Array:
    """Whether each end's forces have reached those at which its bars first yield.

    A record's run reads no strains, which is slow. A column's two directions lie on an ellipse.
    """
    used = np.zeros(moments.shape[:3], dtype=np.float32)
    if not sheets or not any(each["yields"] for each in sheets["strengths"]):
        return used > 0
    compressions, ways = -run["members/axial"], run.labels("direction")
    for member, name in enumerate(run.labels("member")):
        for axis, end, action, index in sheets["members"][name]["strengths"]:
            if not (yields := sheets["strengths"][index]["yields"]):
                continue
            at, (loads, limits) = END_LABELS.index(end), np.transpose(yields)
            beyond = np.inf if len(loads) > 1 else None  # Past the last, it crushes first.
            limit = np.interp(compressions[:, member, at], loads, limits, right=beyond)
            moment = moments[:, member, at, ways.index(axis)] * (1 if action == "sagging" else -1)
            used[:, member, at] += (np.maximum(moment, 0) / np.maximum(limit, 1.0)) ** 2
    return used >= 1
