"""Kim and LaFave's (2009) strength and shear strain of a joint with any amount of hoops.

The constants are from memory of their report NSEL-020, and were not checked against its pages.
"""

from jointmodels.mechanics.strength.semi_empirical import JointType

LEAST_HOOP_INDEX = 0.0139
"""The hoop index that stands for few hoops or none."""
TRANSVERSE_BEAMS = 1.18
"""The gain in strength from a transverse beam on each side."""
CRACKING = 0.33
"""Principal tension at the first crack, over sqrt(f'c) (Kim and LaFave 2007; Park, II-2.1.2)."""
LOG_DEVIATION = 0.15
"""Of measured over predicted strength, in their 341 tests."""

STRESS_RATIOS = (0.442, 0.890, 1.0, 0.90)
STRAIN_RATIOS = (0.0198, 0.361, 1.0, 2.02)
"""At cracking, yield, the peak and after it, over the values at the peak."""

# On strength, then on strain. They have no roof tee, which is an exterior joint on its side.
GEOMETRY: dict[JointType, tuple[float, float]] = {
    "interior": (1.0, 1.0),
    "exterior": (0.7, 0.75),
    "roof-tee": (0.7, 0.75),
    "knee": (0.4, 0.5),
}


def peak_stress(
    fc: float,
    hoop_index: float,
    beam_index: float,
    joint_type: JointType,
    transverse_beams: bool = False,
    eccentricity_ratio: float = 0.0,
) -> float:
    """V / (bj hc) in MPa, where bj is the mean of the beam's and the column's widths.

    Each index is a steel ratio times fy / f'c: of the hoops in the joint, and of a beam's top and
    bottom bars together. `eccentricity_ratio` is e / bc.
    """
    return float(
        1.31
        * GEOMETRY[joint_type][0]
        * (TRANSVERSE_BEAMS if transverse_beams else 1.0)
        * (1 - eccentricity_ratio) ** 0.67
        * max(hoop_index, LEAST_HOOP_INDEX) ** 0.15
        * beam_index**0.30
        * fc**0.75
    )


def peak_strain(
    fc: float,
    hoop_index: float,
    beam_index: float,
    joint_type: JointType,
    transverse_beams: bool = False,
) -> float:
    """A concentric panel's shear strain at `peak_stress`, in rad. It holds no bar slip."""
    stress = peak_stress(fc, hoop_index, beam_index, joint_type, transverse_beams)
    return float(
        0.00549
        * GEOMETRY[joint_type][1] ** 2.10
        * (1.4 if transverse_beams else 1.0)
        * beam_index
        * max(hoop_index, LEAST_HOOP_INDEX) ** 0.10
        * (stress / fc) ** -1.75
    )


def strain_ratio_at(stress_ratio: float) -> float:
    """Where the falling branch, carried on past their last point, has this share of the peak."""
    slope = (STRAIN_RATIOS[-1] - 1) / (1 - STRESS_RATIOS[-1])
    return 1 + slope * (1 - stress_ratio)
