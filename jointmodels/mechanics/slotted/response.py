"""Moment against rotation of a slotted hinge, as a rigid plane on the springs that cross it.

Rotation and moment are positive when the gap opens (sagging). A spring's stretch is in mm.
The three constants marked as calibrated were chosen on Byrne's specimen A, and on no other test.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from math import cos

from jointmodels.mechanics.slotted.hinge import Bars, SlottedHinge, bonded_length, yielding_length

HARDENING_STRAIN = 0.025
"""Strain at which a cycled bottom bar reaches fu. Calibrated on the beam shears at 2.5% drift."""

BEARING_GAIN = 0.15
"""Extra compression, over fu, of a bar that bears on its tube. Calibrated at 4.5% drift."""

BEARING_STRAINS = (0.02, 0.04)
"""Shortening at which that gain starts and is whole: the bars' at 2.5% and 4.5% drift (5.4.1)."""

CONFINEMENT = 1.6
"""Strength of the hinge's concrete over f'c. Calibrated on the neutral axis in gap opening."""

CONCRETE_LAYERS = 20


@dataclass(frozen=True)
class State:
    """The hinge in equilibrium without axial force. `elongation` is at the beam's mid-depth."""

    rotation: float
    moment: float
    elongation: float


def concrete_peak(hinge: SlottedHinge) -> tuple[float, float]:
    """Shortening and stress at the concrete's strength. Its gauge length is the hinge's depth."""
    return 0.002 * CONFINEMENT * hinge.hinge_depth, CONFINEMENT * hinge.fc


def concrete_depths(hinge: SlottedHinge) -> list[float]:
    """The middles of the equal layers that the hinge's concrete is cut into."""
    return [(layer + 0.5) * hinge.hinge_depth / CONCRETE_LAYERS for layer in range(CONCRETE_LAYERS)]


def hardening_modulus(bars: Bars) -> float:
    """Slope of a bottom bar's stress from yield to fu."""
    return (bars.fu - bars.fy) / (HARDENING_STRAIN - bars.yield_strain)


def bottom_stress(bars: Bars, strain: float) -> float:
    """Envelope of the stress in an unbonded bar under growing cycles."""
    size = abs(strain)
    hardened = bars.fy + hardening_modulus(bars) * (size - bars.yield_strain)
    stress = min(bars.modulus * size, hardened, bars.fu)
    if strain >= 0:
        return stress
    start, whole = BEARING_STRAINS
    return -stress - BEARING_GAIN * bars.fu * min(max((size - start) / (whole - start), 0.0), 1.0)


def state(hinge: SlottedHinge, rotation: float) -> State:
    """The hinge pushed one way to a rotation."""
    reach = abs(rotation) * hinge.beam_depth
    elongation = _root(lambda e: sum(f for f, _ in _forces(hinge, rotation, e)), -reach, reach)
    moment = sum(force * arm for force, arm in _forces(hinge, rotation, elongation))
    return State(rotation, moment, elongation)


@lru_cache(maxsize=256)
def first_yield(hinge: SlottedHinge, sign: int) -> State:
    """Where a bar yields in opening (+1) or closing (-1): a bottom one, unless the top is weak."""
    lengths = [(bars, yielding_length(hinge.unbonded_length, bars)) for bars in hinge.bottom]
    lengths += [(bars, bonded_length(bars)) for bars in hinge.top]

    def excess(size: float) -> float:
        at = state(hinge, sign * size)
        stretch = partial(_stretch, hinge, at.rotation, at.elongation)
        return max(abs(stretch(b.depth)) / length - b.yield_strain for b, length in lengths)

    return state(hinge, sign * _root(excess, 0.0, 1.0))


def rotation_at_strain(hinge: SlottedHinge, strain: float) -> float:
    """Rotation about the middle of the top hinge that gives the worst bottom bar this strain."""
    return strain * min(
        yielding_length(hinge.unbonded_length, bars) / (bars.depth - hinge.hinge_depth / 2)
        for bars in hinge.bottom
    )


def overstrength_moment(hinge: SlottedHinge, sign: int) -> float:
    """Size of the moment once the bottom bars have hardened and bear fully on their tubes."""
    return abs(state(hinge, sign * rotation_at_strain(hinge, BEARING_STRAINS[1])).moment)


def tensions(hinge: SlottedHinge, at: State) -> tuple[float, float]:
    """The sum of the bars' tensions, and their sagging moment about mid-depth."""
    pulls = [(f, arm) for f, arm in _forces(hinge, at.rotation, at.elongation) if f > 0]
    return sum(force for force, _ in pulls), sum(force * arm for force, arm in pulls)


def _stretch(hinge: SlottedHinge, rotation: float, elongation: float, depth: float) -> float:
    return elongation + rotation * (depth - hinge.beam_depth / 2)


def _forces(hinge: SlottedHinge, rotation: float, elongation: float) -> list[tuple[float, float]]:
    """Each spring's tension, and its distance below mid-depth."""
    stretch = partial(_stretch, hinge, rotation, elongation)
    shortening, strength = concrete_peak(hinge)
    layer = strength * hinge.width * hinge.hinge_depth / CONCRETE_LAYERS
    forces = []
    for depth in concrete_depths(hinge):
        share = min(max(-stretch(depth) / shortening, 0.0), 1.0)
        forces.append((-layer * share * (2 - share), depth))
    for bars in hinge.bottom:
        strain = stretch(bars.depth) / yielding_length(hinge.unbonded_length, bars)
        forces.append((bars.area * bottom_stress(bars, strain), bars.depth))
    for bars in hinge.top:
        forces.append((_bonded_force(bars, stretch(bars.depth)), bars.depth))
    along, bars = cos(hinge.hanger_angle), hinge.hangers
    forces.append((along * _bonded_force(bars, along * stretch(bars.depth)), bars.depth))
    return [(force, depth - hinge.beam_depth / 2) for force, depth in forces]


def _bonded_force(bars: Bars, stretch: float) -> float:
    elastic = bars.modulus * stretch / bonded_length(bars)
    capped = min(max(elastic, -bars.fy), bars.fy)
    return bars.area * (capped + bars.hardening * (elastic - capped))


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high))
