"""The forces under which the bars of a fibre section first yield, where members cannot fail."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from jointmodels.mechanics.working import Derived
from jointmodels.model.section import Section
from jointmodels.springs.members.fibres import Fibre, section_fibres
from jointmodels.springs.members.workings import moment_working
from jointmodels.springs.moment import Couple

Array = NDArray[np.float64]

_SHORTENINGS = np.r_[0.0, 1e-4, 2.5e-4, np.arange(5e-4, 2.1e-3, 2.5e-4), 2.5e-3, 3e-3, 3.5e-3, 4e-3]
"""Of the compressed face."""
_SOURCE = (
    "Fibres, with no spring: concrete by Scott, Park and Priestley (1982), and steel by Menegotto "
    "and Pinto. Its strength follows its axial load, and hardens past this moment"
)


@lru_cache(maxsize=4096)
def first_yields(section: Section, load: float, **layout: Any) -> list[Derived]:
    """In sagging and in hogging, under the gravity `load`. `layout` is that of `section_fibres`."""
    found = []
    for (loads, *rest), yields in _envelopes(section, **layout):
        at = min(max(load, loads[0]), loads[-1])
        moment, tension, of_tension = (float(np.interp(at, loads, each)) for each in rest)
        meaning = "Moment as the bars first yield"
        if at < load:
            meaning += ", under the greatest P at which they do. Under gravity it crushes first"
        working = moment_working(_SOURCE, Couple(moment, float(at), tension, of_tension), meaning)
        found.append(Derived(moment, working, yields))
    return found


@lru_cache(maxsize=1024)
def _envelopes(
    section: Section, **layout: Any
) -> list[tuple[Array, tuple[tuple[float, float], ...]]]:
    """By sense: the compression, the moment, the tension and its moment, as the curvature grows."""
    fibres = section_fibres(section, **layout)
    offsets, areas = np.array([(fibre.offset, fibre.area) for fibre in fibres]).T
    found = []
    for up, bars in ((1, section.bottom), (-1, section.top)):
        strain, below = bars.steel.yield_strain, up * (offsets - bars.offset)
        reach = section.depth / 2 - up * bars.offset
        curvatures = np.r_[0.0, strain + _SHORTENINGS] / reach
        forces = areas * _stresses(fibres, strain - np.outer(curvatures, below))
        pulls, arms = np.maximum(forces, 0), -up * offsets
        rows = np.array([-forces.sum(axis=1), forces @ arms, pulls.sum(axis=1), pulls @ arms])
        rows = rows[:, rows[0] >= np.maximum.accumulate(rows[0])]
        found.append((rows, tuple(map(tuple, rows[:2].T.round().tolist()))))
    return found


def _stresses(fibres: tuple[Fibre, ...], strains: Array) -> Array:
    """On first loading, by the laws of Steel02 and Concrete01."""
    steel = np.array([fibre.material.kind == "Steel02" for fibre in fibres])
    constants = np.array([fibre.material.parameters[:4] for fibre in fibres], dtype=float)
    stresses = np.empty(strains.shape)

    fy, modulus, hardening, sharpness = constants[steel].T
    ratio = strains[:, steel] * modulus / fy
    rounded = ratio / (1 + np.abs(ratio) ** sharpness) ** (1 / sharpness)
    stresses[:, steel] = fy * (hardening * ratio + (1 - hardening) * rounded)

    peak, at_peak, residual, at_residual = constants[~steel].T
    risen = np.clip(strains[:, ~steel] / at_peak, 0, 1)
    fallen = np.clip((strains[:, ~steel] - at_peak) / (at_residual - at_peak), 0, 1)
    stresses[:, ~steel] = peak * risen * (2 - risen) + (residual - peak) * fallen
    return stresses
