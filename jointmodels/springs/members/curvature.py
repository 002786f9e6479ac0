"""Moment against curvature of a section's fibres, with confinement, spalling and hardening."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from jointmodels.errors import InputError
from jointmodels.model.section import Section
from jointmodels.springs.members.fibres import cover_curve
from jointmodels.springs.members.laws import Law, section_laws, spalls, ultimate_strain

Array = NDArray[np.float64]

SPALLING_STRAIN = 0.004
NOMINAL_BAR_STRAIN = 0.015
"""The nominal moment comes at the first of these two (Priestley, Calvi and Kowalsky 2007)."""

_CURVATURES = np.geomspace(2e-4, 0.4, 60)
"""Times the depth."""
_HALVINGS = 26


@dataclass(frozen=True, eq=False)
class Bending:
    """One sense of bending under a constant axial load. All are magnitudes."""

    curvatures: Array
    moments: Array
    first_yield: float
    """The curvature at which bars yield, or the concrete nears its peak if that is sooner."""
    nominal: float
    spalling: float
    fracture: float
    """Where the bars reach their ultimate strain."""
    pulled: float
    """The bars' tension at first yield, over their yield strength."""
    tensions: tuple[Array, Array]
    """At each curvature, the sum of the fibres' tensions, and their moment."""

    def moment(self, curvature: float) -> float:
        return float(np.interp(curvature, self.curvatures, self.moments))

    def strongest(self, curvature: float) -> float:
        """The greatest moment on the way to a curvature."""
        return float(self.moments[self.curvatures < curvature].max(initial=self.moment(curvature)))

    @property
    def rigidity(self) -> float:
        """The secant at first yield."""
        return self.moment(self.first_yield) / self.first_yield

    @cached_property
    def yield_moment(self) -> float:
        """The nominal moment, which is the corner of a bilinear curve."""
        return self.strongest(self.nominal)

    @property
    def tension_at_yield(self) -> tuple[float, float]:
        """`tensions` at the nominal moment."""
        at = self.nominal
        if self.moment(at) < self.yield_moment:
            at = self.curvatures[self.moments[self.curvatures < at].argmax()]
        total, moment = (float(np.interp(at, self.curvatures, each)) for each in self.tensions)
        return total, moment

    @property
    def yield_curvature(self) -> float:
        return self.yield_moment / self.rigidity

    @cached_property
    def member_rigidity(self) -> float:
        """That of a uniform cantilever that deflects as far at first yield.

        It is the greater where an axial load keeps the rest of the member from cracking.
        """
        along, moment = np.linspace(0, 1, 21), self.moment(self.first_yield)
        rising = np.r_[0.0, np.maximum.accumulate(self.moments)]
        curvatures = np.interp(along * moment, rising, np.r_[0.0, self.curvatures])
        return moment / (3 * float(np.trapezoid(curvatures * along, along)))


@lru_cache(maxsize=4096)
def bending(section: Section, *, sagging: bool, axial_load: float) -> Bending:
    """Compression is positive. Moments are about mid-depth."""
    up, curvatures = (1 if sagging else -1), _CURVATURES / section.depth
    by_law: dict[Law, list[tuple[float, float]]] = defaultdict(list)
    for offset, area, law in section_laws(section, spalls=spalls(section, axial_load)):
        by_law[law].append((up * offset, area))
    groups = [(law, np.array(own)[:, 0], np.array(own)[:, 1]) for law, own in by_law.items()]

    def forces(strains: Array) -> list[Array]:
        """Each group's tensions by curvature and fibre, given the strains at mid-depth."""
        return [
            areas
            * np.interp(strains[:, None] - np.outer(curvatures, at), law.strains, law.stresses)
            for law, at, areas in groups
        ]

    # Past the concrete's peak there may be a second equilibrium, which the search stays short of.
    peak_strain = cover_curve(section).peak_strain
    high = curvatures * section.depth / 2 + 0.02
    low = -curvatures * section.depth / 2 - peak_strain
    for _ in range(_HALVINGS):
        strains = (low + high) / 2
        pulled = sum(each.sum(axis=1) for each in forces(strains)) > -axial_load
        low, high = np.where(pulled, low, strains), np.where(pulled, strains, high)
    last = forces(strains)
    moments = -np.sum([f @ at for f, (_, at, _) in zip(last, groups, strict=True)], 0)
    pulls, arms = np.maximum(np.hstack(last), 0.0), -np.concatenate([at for _, at, _ in groups])

    def reached(strain: Array, limit: float) -> float:
        return float(np.interp(limit, np.maximum.accumulate(strain), curvatures))

    bars = section.bottom_layers[0] if sagging else section.top_layers[0]
    stretch = strains - curvatures * up * bars.offset
    shortening = curvatures * section.depth / 2 - strains
    spalling = reached(shortening, max(SPALLING_STRAIN, peak_strain))
    yielding = min(
        reached(stretch, bars.steel.yield_strain), reached(shortening, 0.9 * peak_strain)
    )
    found = Bending(
        curvatures,
        moments,
        yielding,
        min(reached(stretch, NOMINAL_BAR_STRAIN), spalling),
        spalling,
        reached(stretch, ultimate_strain(bars.steel)),
        max(float(np.interp(yielding, curvatures, stretch)) / bars.steel.yield_strain, 0.0),
        (pulls.sum(axis=1), pulls @ arms),
    )
    if found.moment(found.first_yield) <= 0:
        raise InputError(
            f"A section of {section.width:.0f} by {section.depth:.0f} mm cannot bend under an "
            f"axial load of {axial_load / 1e3:.0f} kN. Check the loads, sizes and units."
        )
    return found
