"""A section's first yield and nominal strength under an axial load.

Plane sections stay plane, the concrete is unconfined and takes no tension, and the steel does not
harden. `sagging` puts a beam's bottom bars, or a column's right bars, in tension.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from math import sqrt
from typing import NamedTuple

import numpy as np

from jointmodels.errors import InputError
from jointmodels.mechanics.concrete import RESIDUAL, kent_park
from jointmodels.model.section import Layer, Section

CRUSHING_STRAIN = 0.003
_SLICES = 40
_PRECISION = 1e-9
"""Of the axial force, as a share of its whole range."""


@dataclass(frozen=True)
class SectionState:
    """A section in equilibrium, in N, mm and MPa."""

    moment: float
    """About mid-depth, positive in the sense that was asked for."""
    curvature: float
    neutral_axis: float
    """Its depth below the compressed face."""
    tension_stress: float
    """The mean in the bars at the stretched face. It is negative if even they are compressed."""
    compression_stress: float
    """The mean in the bars at the compressed face. It is negative if even they are stretched."""


class Couple(NamedTuple):
    """A moment about mid-depth under a compression, with its tensions' sum and their moment."""

    moment: float
    axial_load: float
    tension: float
    of_tension: float


@lru_cache(maxsize=4096)
def nominal(section: Section, *, sagging: bool, axial_load: float = 0.0) -> SectionState:
    """The state as the compressed face reaches a strain of 0.003. Compression is positive."""
    bent = _Bent(section, sagging)
    return bent.balance(
        axial_load, 1e-4 * section.depth, 10 * section.depth, lambda c: CRUSHING_STRAIN / c
    )


@lru_cache(maxsize=4096)
def first_yield(section: Section, *, sagging: bool, axial_load: float = 0.0) -> SectionState:
    """The state as the first bars at the stretched face yield, or `nominal` if that comes first."""
    bent, crushed = (
        _Bent(section, sagging),
        nominal(section, sagging=sagging, axial_load=axial_load),
    )

    def at_yield(layer: Layer) -> SectionState:
        strain, depth = layer.steel.yield_strain, bent.depth_of(layer.offset)
        balanced = depth * CRUSHING_STRAIN / (CRUSHING_STRAIN + strain)
        if crushed.neutral_axis > balanced:
            return crushed
        return bent.balance(axial_load, -100 * depth, balanced, lambda c: strain / (depth - c))

    # An inner layer can be first only if its steel yields sooner than all that lie outside it.
    rivals = [
        layer
        for index, layer in enumerate(bent.tension)
        if all(layer.steel.yield_strain < out.steel.yield_strain for out in bent.tension[:index])
    ]
    return min(map(at_yield, rivals), key=lambda state: state.curvature)


def couple_at(section: Section, state: SectionState, sagging: bool, axial_load: float) -> Couple:
    bent, tension, moment = _Bent(section, sagging), 0.0, 0.0
    for layer in section.layers:
        stress = bent.bar_stress(layer, state.neutral_axis, state.curvature)
        pull = layer.bars.area * max(-stress, 0.0)
        tension += pull
        moment += pull * (bent.depth_of(layer.offset) - section.depth / 2)
    return Couple(state.moment, axial_load, tension, moment)


class _Bent:
    """A section bent one way, with depths counted from its compressed face."""

    def __init__(self, section: Section, sagging: bool) -> None:
        self.section, self.sagging = section, sagging
        self.tension = section.bottom_layers if sagging else section.top_layers
        self.compression = section.top_layers if sagging else section.bottom_layers
        curve = kent_park(section.concrete.fc, section.concrete.modulus)
        rise = np.linspace(0, 1, 30)
        self.strains = np.append(rise * curve.peak_strain, curve.crushing_strain)
        self.stresses = curve.strength * np.append(rise * (2 - rise), RESIDUAL)
        self.outline = section.outline
        self.middles = (np.arange(_SLICES) + 0.5) / _SLICES

    def depth_of(self, offset: float) -> float:
        return self.section.depth / 2 + (-offset if self.sagging else offset)

    def balance(
        self, axial_load: float, low: float, high: float, curvature_at: Callable[[float], float]
    ) -> SectionState:
        """The state whose neutral axis, between `low` and `high`, carries the axial load."""

        def excess(c: float) -> float:
            return self._resultants(c, curvature_at(c))[0] - axial_load

        below, above = excess(low), excess(high)
        if not below <= 0 <= above:
            section = self.section
            raise InputError(
                f"A section of {section.width:.0f} by {section.depth:.0f} mm cannot bend under an "
                f"axial load of {axial_load / 1e3:.0f} kN. Check the loads, sizes and units."
            )
        c = _rising_root(excess, low, high, below, above)
        curvature = curvature_at(c)
        _, moment = self._resultants(c, curvature)
        tension, compression = (
            self._mean_stress(face, c, curvature) for face in (self.tension, self.compression)
        )
        return SectionState(moment, curvature, c, -tension, compression)

    def _mean_stress(self, layers: tuple[Layer, ...], c: float, curvature: float) -> float:
        area = sum(layer.bars.area for layer in layers)
        return sum(each.bars.area / area * self.bar_stress(each, c, curvature) for each in layers)

    def bar_stress(self, layer: Layer, c: float, curvature: float) -> float:
        elastic = layer.steel.Es * curvature * (c - self.depth_of(layer.offset))
        return max(-layer.steel.fy, min(elastic, layer.steel.fy))

    def _resultants(self, c: float, curvature: float) -> tuple[float, float]:
        """Compression, and the moment about mid-depth."""
        force = moment = 0.0
        middle = self.section.depth / 2
        for patch in self.outline:
            start = self.depth_of(patch.high if self.sagging else patch.low)
            if (compressed := min(patch.depth, c - start)) > 0:
                depths = start + compressed * self.middles
                width = patch.widths(middle - depths if self.sagging else depths - middle)
                stresses = np.interp(curvature * (c - depths), self.strains, self.stresses)
                forces = stresses * (width * compressed / _SLICES)
                force += float(forces.sum())
                moment += float(forces @ (middle - depths))
        for layer in self.section.layers:
            pushed = layer.bars.area * self.bar_stress(layer, c, curvature)
            force += pushed
            moment += pushed * (middle - self.depth_of(layer.offset))
        return force, moment


def _rising_root(
    function: Callable[[float], float], low: float, high: float, below: float, above: float
) -> float:
    """Ridders' method. Importing SciPy's would take longer than all the uses of this."""
    enough = _PRECISION * (above - below)
    while min(-below, above) > enough and low < (middle := (low + high) / 2) < high:
        halfway = function(middle)
        guess = middle - (middle - low) * halfway / sqrt(halfway**2 - below * above)
        for at, value in ((middle, halfway), (guess, function(guess))):
            if low < at < high and value < 0:
                low, below = at, value
            elif low < at < high:
                high, above = at, value
    return low if -below < above else high
