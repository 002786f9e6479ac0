"""Masonry panels as equivalent struts, in N, mm and MPa. Every force is horizontal.

The equations are second-hand, from public implementations.
"""

from dataclasses import dataclass
from math import atan, cos, exp, hypot, sin, sqrt, tan

MODULUS_RATIO = 550.0
"""Em over fm (IS 1893:2016)."""
SASSUN_DRIFTS = (0.0018, 0.0046, 0.0105, 0.0188)
"""Median drifts at first cracks, the peak, crushing and near collapse (Sassun et al. 2016)."""


@dataclass(frozen=True)
class Panel:
    """A solid panel in its frame."""

    length: float
    height: float
    """Both are clear."""
    thickness: float
    bay: float
    storey: float
    """Both are between centrelines."""
    column_rigidity: float
    """Ec Ic of a column's gross section."""
    strength: float
    modulus: float
    shear_strength: float
    sliding_strength: float

    @property
    def slope(self) -> float:
        return atan(self.height / self.length)

    @property
    def diagonal(self) -> float:
        return hypot(self.length, self.height)

    @property
    def relative_stiffness(self) -> float:
        """Stafford Smith's lambda, times the storey's height."""
        ratio = self.modulus * self.thickness * sin(2 * self.slope) / self.column_rigidity
        return float(self.storey * (ratio / (4 * self.height)) ** 0.25)


def usual_shear_strength(strength: float) -> float:
    """By diagonal compression (Decanini and co-workers, from memory)."""
    return 0.285 * sqrt(strength)


def usual_sliding_strength(shear_strength: float) -> float:
    """Of a bed joint (the same)."""
    return 0.7 * shear_strength


def bertoldi_width(relative_stiffness: float) -> float:
    """Of the strut, over the diagonal (Decanini and Fantin 1987)."""
    k1, k2 = bertoldi_terms(relative_stiffness)
    return min(k1 / relative_stiffness + k2, 1.0)


def bertoldi_terms(ratio: float) -> tuple[float, float]:
    return (1.3, -0.178) if ratio < 3.14 else (0.707, 0.01) if ratio < 7.85 else (0.47, 0.04)


def bertoldi_strengths(panel: Panel) -> dict[str, float]:
    """By mode of failure, with no vertical load (Bertoldi, Decanini and Gavarini 1993)."""
    ratio, slope, fm = panel.relative_stiffness, panel.slope, panel.strength
    (k1, k2), width = bertoldi_terms(ratio), bertoldi_width(ratio)
    at_corners = 1.12 * fm * sin(slope) * cos(slope) / (k1 * ratio**-0.12 + k2 * ratio**0.88)
    stresses = {
        "crushing": width * 1.16 * fm * tan(slope) / (k1 + k2 * ratio),
        "corner crushing": width * at_corners,
        "sliding": (1.2 * sin(slope) + 0.45 * cos(slope)) * panel.sliding_strength,
        "diagonal tension": 0.6 * panel.shear_strength,
    }
    return {mode: each * panel.thickness * panel.length for mode, each in stresses.items()}


def mainstone_strength(panel: Panel) -> float:
    """The prism strength over Mainstone's width, as FEMA 356 gives that."""
    width = 0.175 * panel.diagonal * panel.relative_stiffness**-0.4
    return float(width * panel.thickness * panel.strength * cos(panel.slope))


@dataclass(frozen=True)
class HuangStrut:
    """Horizontal forces and displacements of the storey."""

    strength: float
    stiffness: float
    """Up to 0.72 of the strength."""
    at_peak: float
    at_residual: float
    """Where 0.4 of the strength is left."""


def huang_strut(panel: Panel) -> HuangStrut:
    """Huang, Burton and Sattar's (2020) regressions on 113 tests, for a strut between centres."""
    fm, modulus, t = panel.strength, panel.modulus, panel.thickness
    length, aspect = hypot(panel.bay, panel.storey), panel.height / panel.length
    stiffness = 14.3 * modulus**0.618 * t**0.694 * aspect**-1.096
    strength = 3.766 * fm**0.196 * t**0.867 * length**0.792
    at_peak = 0.0154 * modulus**-0.197 * aspect**0.978 * length
    descent = 0.6 * strength / (1.278 * fm**-0.357 * t**-0.517 * stiffness)
    across = panel.bay / length
    return HuangStrut(
        strength * across, stiffness * across**2, at_peak / across, (at_peak + descent) / across
    )


def opening_factor(area_share: float, length_share: float) -> float:
    """On strength and stiffness, for plain edges (Decanini, Liberatore and Mollaioli 2014)."""
    return 0.55 * exp(-3.5 * area_share) + 0.44 * exp(-2.5 * length_share)
