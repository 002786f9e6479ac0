"""Warns where members that cannot fail in shear carry more than their shear strength."""

import numpy as np

from jointmodels.analysis.readings import Array
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.results.store import Store
from jointmodels.springs.members.shear_strength import ShearStrength, shear_strength


def shear_ratios(strengths: list[ShearStrength], shear: Array, axial: Array) -> Array:
    """Shear over the undegraded strength by step and member, from forces by step, member and end.

    It is taken at each instant, since an outer column is weakest as sway takes its load away.
    """
    terms = [(min(s.ties, s.middle_ties), s.concrete, s.cracking_load) for s in strengths]
    ties, concrete, cracking_load = np.array(terms).T
    strength = ties + concrete * np.sqrt(1 + np.maximum(-axial[..., 0], 0) / cracking_load)
    return np.asarray(np.abs(shear).max(axis=2) / strength)


def shear_warnings(blueprint: Blueprint, analysis: str, run: Store) -> list[str]:
    if blueprint.options.members_fail or not run.has("members/shear"):
        return []
    members, ratios = blueprint.axes["member"], np.zeros(run.read("members/axial").shape[:2])
    places = {name: place for place, name in enumerate(members)}
    for direction, view in enumerate(blueprint.layout.views.values()):
        at = [places[name] for name in view.members]
        strengths = [shear_strength(member) for member in view.members.values()]
        forces = run.read("members/shear")[..., direction][:, at], run.read("members/axial")[:, at]
        ratios[:, at] = np.hypot(ratios[:, at], shear_ratios(strengths, *forces))
    if not len(past := np.argwhere(ratios >= 1)):
        return []
    names = ", ".join(dict.fromkeys(members[member] for member in past[:, 1]))
    step = past[0, 0]
    if run.has("time"):
        when = f"{run.read('time')[step]:.2f} s"
    else:
        name = "roof_drift" if run.has("roof_drift") else "drift"
        when = f"a {name.replace('_', ' ')} of {abs(run.read(name)[step]).max():.2%}"
    mend = "Switch `flexure_only` off" if blueprint.options.flexure_only else "Use other `members`"
    return [
        f"{names}: In the {analysis}, the first member reaches its shear strength at {when}, but "
        f"cannot fail here, so the results past that point are not to be trusted. {mend} to "
        "simulate the failure."
    ]
