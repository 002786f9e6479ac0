"""What an infill model gives, and the material that is made from it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import isfinite

from jointmodels.errors import InputError
from jointmodels.mechanics.infills import Panel
from jointmodels.mechanics.working import Working
from jointmodels.springs.spring import Material

INFILL_STATES = ("intact", "cracked", "past peak", "crushed", "spent")
"""Each but the first starts at a corner of the backbone."""

SLACK = 0.4
"""Assumed: about this share of its greatest shortening stays in a crushed strut as a gap."""
_FAR = 10.0
"""In peak strains: where the material's slope of reloading is given."""


@dataclass(frozen=True)
class Strut:
    """A panel's horizontal force against its drift: cracking, the peak and two corners after it."""

    drifts: tuple[float, float, float, float]
    shears: tuple[float, float, float, float]
    assumption: str = ""
    warnings: tuple[str, ...] = ()
    working: Working | None = field(default=None, compare=False, repr=False)
    """The equations that give its peak, for the report."""

    def __post_init__(self) -> None:
        cracking, peak, *after = self.shears
        if not (
            len(self.drifts) == len(self.shears) == 4
            and all(isfinite(each) and each > 0 for each in (*self.drifts, *self.shears))
            and all(first < second for first, second in pairwise(self.drifts))
            and cracking < peak >= after[0] >= after[1]
        ):
            raise InputError(
                f"The strut with drifts {self.drifts} and shears {self.shears} is broken. Give "
                "four rising drifts, and positive shears that peak at the second."
            )

    def scaled(self, factor: float) -> "Strut":
        first, second, third, fourth = (factor * each for each in self.shears)
        return replace(self, shears=(first, second, third, fourth))


InfillModel = Callable[[Panel], Strut]


def rising_material(strut: Strut, force: float, strain: float) -> Material:
    """Compression alone, through cracking to the peak, and level from there.

    `force` and `strain` are the strut's own for a unit of shear and of drift. Two parabolas, one
    that ends at each corner, add up to pass through both.
    """
    (early, late), (cracking, peak) = strut.drifts[:2], strut.shears[:2]
    risen = early / late * (2 - early / late)
    first = max((cracking - risen * peak) / (1 - risen), 0.0)
    parts = [(first, early)] * (first > 0) + [(peak - first, late)]
    return Material("Parallel", tuple(_parabola(force * f, strain * d) for f, d in parts), "")


def _parabola(strength: float, strain: float) -> Material:
    # Concrete02 reloads along a line from a point in tension, here of this share of the strength.
    pivot = SLACK / (1 - SLACK)
    ratio = (1 + pivot) / (2 * _FAR + pivot)
    parameters = (-strength, -strain, -strength, -_FAR * strain, ratio, 0.0, strength / strain)
    return Material("Concrete02", parameters, "fdfd-fk")
