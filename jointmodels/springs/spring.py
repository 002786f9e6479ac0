"""What a generator gives: backbones, materials and the springs of one joint."""

from collections.abc import Callable
from dataclasses import astuple, dataclass, field
from itertools import pairwise
from math import isfinite
from typing import Self

from jointmodels.errors import InputError
from jointmodels.mechanics.strength.semi_empirical import Mode
from jointmodels.mechanics.working import Working
from jointmodels.model.layout import Joint, Side, Sway

DAMAGE_STATES = ("intact", "cracked", "yielded", "past peak", "residual")


@dataclass(frozen=True)
class Backbone:
    """The corners of an envelope after the origin, as magnitudes in rad and N mm."""

    rotations: tuple[float, ...]
    moments: tuple[float, ...]

    def __post_init__(self) -> None:
        # OpenSees takes NaN and points out of order without a word, or else exits.
        if not (
            len(self.rotations) == len(self.moments) > 0
            and all(isfinite(value) and value > 0 for value in self.rotations + self.moments)
            and all(first < second for first, second in pairwise(self.rotations))
        ):
            raise InputError(
                f"The backbone with rotations {self.rotations} and moments {self.moments} is "
                "broken. Rotations must rise from above zero, each with a positive moment."
            )

    @property
    def peak(self) -> float:
        return max(self.moments)


@dataclass(frozen=True)
class Decay:
    """What cycles take from a pinched spring. Each is a share, and zero takes nothing."""

    unloading: float = 0.0
    """The most that the unloading stiffness loses. It stays steeper than the secant."""
    reloading: float = 0.0
    """How far past its greatest rotation the spring rejoins its backbone, at DECAY_ROTATION."""
    strength: float = 0.0
    """Lost in step with the energy spent, up to ten times the area under the backbone."""


DECAY_ROTATION = 0.0269
"""The last corner of Mitra's panel, by which his rates of decay are measured."""
NO_DECAY = Decay()


@dataclass(frozen=True)
class Hysteresis:
    """The loops of a pinched spring."""

    reload_rotation: float
    reload_moment: float
    """The pinched point, as shares of the rotation and moment at which reloading aims."""
    unload_moment: float
    """Where unloading ends, as a share of the strength in the direction that it is heading."""
    decay: Decay = NO_DECAY

    @property
    def values(self) -> tuple[float, ...]:
        return self.reload_rotation, self.reload_moment, self.unload_moment, *astuple(self.decay)

    @classmethod
    def of(cls, values: tuple[float, ...]) -> Self:
        return cls(values[0], values[1], values[2], Decay(*values[3:]))


@dataclass(frozen=True)
class Material:
    """An OpenSees uniaxial material without its tag. One that wraps others holds them whole."""

    kind: str
    parameters: tuple["float | str | Material", ...]
    dimensions: str | None = None
    """A letter for each leading parameter: f for force, moment or stress, d for deformation,
    k for f over d, and - for none. With them the material can be written in other units."""

    def scaled(self, force: float, deformation: float) -> "Material":
        """The same material with its forces and its deformations multiplied by these factors."""
        if force == deformation == 1:
            return self
        if self.dimensions is None:
            raise InputError(f"The {self.kind} material has no `dimensions`, so it needs N and mm.")
        factors = {"f": force, "d": deformation, "k": force / deformation}
        letters = self.dimensions.ljust(len(self.parameters), "-")
        parameters: list[float | str | Material] = []
        for value, letter in zip(self.parameters, letters, strict=True):
            if isinstance(value, Material):
                parameters.append(value.scaled(force, deformation))
            else:
                parameters.append(float(value) * factors[letter] if letter != "-" else value)
        return Material(self.kind, tuple(parameters), self.dimensions)


@dataclass(frozen=True)
class Spring:
    """A rotational spring.

    In a joint's panel, positive is positive sway. At a member's end, positive is sagging.
    """

    positive: Backbone
    negative: Backbone
    material: Material

    def backbone(self, sway: Sway) -> Backbone:
        return self.positive if sway == "positive" else self.negative

    @property
    def secant_share(self) -> float:
        """The secant stiffness at the peak, over the initial stiffness."""
        rotations, moments = self.positive.rotations, self.positive.moments
        peak = moments.index(self.positive.peak)
        return moments[peak] / rotations[peak] * rotations[0] / moments[0]


@dataclass(frozen=True)
class Strength:
    """A joint's shear strength in one direction of sway, in N."""

    shear: float
    mode: Mode
    working: Working | None = field(default=None, compare=False, repr=False)
    """The equations that give `shear`, for the report."""


@dataclass(frozen=True)
class Parallelogram:
    """A panel whose beam faces and column faces turn apart, in place of scissors."""

    lever_arms: dict[Side, float]
    """Each beam's jd, over which its moment makes joint shear."""
    gearing: float
    """The spring's rotation for each unit of shear strain, over the greatest jd."""


@dataclass(frozen=True)
class Choice:
    """The published model that a joint was given, and the detailing that decided it."""

    model: str
    reason: str


@dataclass(frozen=True)
class JointSprings:
    """One joint under one joint option."""

    rigid_arms: bool = True
    """False where members run to the joint's centre."""
    panel: Spring | None = None
    """Between the column and the beams. None ties them."""
    strengths: dict[Sway, Strength] = field(default_factory=dict)
    damage: dict[Sway, tuple[float, ...]] = field(default_factory=dict)
    """The panel rotations that start each of DAMAGE_STATES but the first. Default: the corners."""
    limits: dict[str, dict[Sway, float]] = field(default_factory=dict)
    """Acceptance limits on the panel's total rotation, by name."""
    slip: dict[Side, Spring] = field(default_factory=dict)
    """Bar-slip springs at the members' faces."""
    panel_holds_slip: frozenset[Side] = frozenset()
    """The members whose bar slip is already in the panel spring."""
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    parallelogram: Parallelogram | None = None
    """None makes the panel a pair of scissors."""
    choice: Choice | None = None
    """Set by an option that chooses among models."""
    hysteresis: Hysteresis | None = None
    """The panel's loops, as the keys `pinching` and `decay` would give them."""

    def damage_rotations(self, sway: Sway) -> tuple[float, ...]:
        if self.panel is None:
            return ()
        return self.damage.get(sway, self.panel.backbone(sway).rotations[:4])


JointModel = Callable[[Joint], JointSprings]


def pinching4(
    positive: Backbone,
    negative: Backbone,
    reload_rotation: float,
    reload_moment: float,
    unload_moment: float,
    decay: Decay = NO_DECAY,
) -> Spring:
    """A pinched spring on two backbones of four corners."""
    for backbone in (positive, negative):
        # Past its last corner Pinching4 carries on rising if the last segment does.
        if len(backbone.moments) != 4 or backbone.moments[3] > backbone.moments[2]:
            raise InputError("A pinched backbone needs four corners, the last not above the third.")
        if any(first == second for first, second in pairwise(backbone.moments[:3])):
            raise InputError("Pinching4 skips a level segment and overshoots. Tilt it slightly.")
    envelope = [
        sign * value
        for sign, backbone in ((1, positive), (-1, negative))
        for corner in zip(backbone.moments, backbone.rotations, strict=True)
        for value in corner
    ]
    pinching = [reload_rotation, reload_moment, unload_moment] * 2
    damage = _damage_rules(decay, max(positive.rotations[-1], negative.rotations[-1]))
    material = Material("Pinching4", (*envelope, *pinching, *damage, 10.0, "energy"), "fd" * 8)
    return Spring(positive, negative, material)


def _damage_rules(decay: Decay, last_rotation: float) -> tuple[float, ...]:
    """Pinching4's gK, gD and gF, with Mitra's exponents.

    The engine measures rotation against the last corner, which is undone here. Each limit applies
    at once when the energy capacity is spent, so none may exceed what its rule reaches.
    """
    if decay == NO_DECAY:
        return (0.0,) * 15
    scale = last_rotation / DECAY_ROTATION
    unloading = decay.unloading * 1.134 / 0.917 * scale**0.101
    reloading = decay.reloading * scale**0.23
    return (
        *(unloading, 0.0, 0.101, 0.0, decay.unloading),
        *(reloading, 0.0, 0.23, 0.0, reloading),
        *(0.0, decay.strength, 0.0, 1.0, decay.strength),
    )
