"""Periods and shapes of the modes of sway."""

from dataclasses import dataclass
from math import atan2, ceil, cos, isfinite, pi, sin, sqrt

from jointmodels.analysis.child.gravity import apply_gravity
from jointmodels.analysis.child.job import Stop
from jointmodels.analysis.child.session import Session
from jointmodels.analysis.child.stepper import Stepper

DENSE_LIMIT = 400
"""The most nodes for which the dense solver, which finds every mode, is quick enough."""
TWINS = 1.0002
"""Two eigenvalues within this ratio are one."""


@dataclass(frozen=True)
class Modes:
    periods: list[float]
    shapes: list[list[float]]
    """Of each mode, by floor. The largest is 1 in size, and the roof's is positive.

    A building's go along x, along y, and then by twist times the radius of gyration.
    """
    mass_ratios: list[float]
    """Of each mode in turn. A building's has three, in that order."""
    modal_masses: list[float]
    """Of the engine's own eigenvectors."""
    vectors: list[int]
    """The engine's numbers for those."""


@dataclass(frozen=True)
class Modal:
    modes: int

    def run(self, session: Session) -> None:
        session.report(before_gravity=vars(find_modes(session, self.modes)))
        apply_gravity(session)
        session.report(under_gravity=session.read())
        session.report(after_gravity=vars(find_modes(session, self.modes)))


def settle(session: Session, modes: int = 1) -> Modes:
    """Apply gravity and find the modes under it."""
    apply_gravity(session)
    found = find_modes(session, modes)
    session.report(period=found.periods[0])
    return found


def leading_shape(session: Session, direction: int) -> list[float]:
    """Apply gravity. Returns the sway, by floor, of the mode with the most mass in a direction."""
    floors, ways = len(session.job.floors), 3 if session.job.radii else 1
    modes = settle(session, min(ways * floors, ways * ways))
    ratios = modes.mass_ratios[direction - 1 :: ways]
    leading = ratios.index(max(ratios))
    session.report(period=modes.periods[leading])
    return modes.shapes[leading][(direction - 1) * floors : direction * floors]


def find_modes(session: Session, count: int) -> Modes:
    floors, radii = session.job.floors, session.job.radii
    # The solver finds the eigenvalues nearest zero, so a few more may show one that is negative.
    asked, most = max(count, min(len(floors), 6)), sum(map(len, floors))
    if radii:
        # One more shows whether the last has a twin.
        most = 3 * len(floors)
        asked = min(asked + 1, most)
    while True:
        values = _eigenvalues(session, asked)
        if min(values) <= 0:
            raise Stop("collapsed", "The frame buckles under gravity: an eigenvalue is negative.")
        motions = [_motion(session, vector) for vector in range(1, asked + 1)]
        chosen = sway_modes([share for *_, share in motions], count)
        if len(chosen) == count:
            break
        if asked == most:
            raise Stop("not_converged", f"The frame has no {count} distinct modes of sway.")
        asked = min(asked + ceil(asked / 2), most)
    weights, levels = [sum(floor.values()) for floor in floors], len(floors)
    arms = [[1.0] * levels] * 2 + [list(radii)] if radii else [[1.0] * levels]

    def participation(shape: list[float], way: int) -> float:
        parts = list(zip(weights, arms[way], shape[way * levels :], strict=False))
        return sum(m * arm * x for m, arm, x in parts) / sqrt(sum(m * a * a for m, a, _ in parts))

    shapes = [[x / sqrt(modal_mass) for x in shape] for shape, modal_mass, _ in motions]
    for index in range(asked - 1) if radii else ():
        # Any mix of two modes of one period is a mode too. Take that which leaves y to the second.
        if values[index + 1] < TWINS * values[index]:
            first, second = shapes[index : index + 2]
            angle = atan2(participation(first, 1), participation(second, 1))
            pairs = list(zip(first, second, strict=True))
            shapes[index] = [a * cos(angle) - b * sin(angle) for a, b in pairs]
            shapes[index + 1] = [a * sin(angle) + b * cos(angle) for a, b in pairs]
    modes = Modes([], [], [], [], [index + 1 for index in chosen])
    for index in chosen:
        shape, roof = shapes[index], max(shapes[index][levels - 1 :: levels], key=abs)
        size = max(map(abs, shape)) * (1 if roof >= 0 else -1)
        modes.periods.append(2 * pi / sqrt(values[index]))
        modes.shapes.append([x / size for x in shape])
        modes.mass_ratios.extend(participation(shape, way) ** 2 for way in range(len(arms)))
        modes.modal_masses.append(motions[index][1])
    return modes


def sway_modes(shares: list[float], count: int) -> list[int]:
    """Which of the lowest eigenvectors are the first modes of sway, as far as these can tell.

    The shares of all eigenvectors sum to the number of floors. A mode of sway may mix with modes
    that stretch the beams, so each unit of that sum goes to the eigenvector with the most of it.
    """
    best: dict[int, int] = {}
    total = 0.0
    for index, share in enumerate(shares):
        mode = int(total + share / 2)
        if share > shares[best.setdefault(mode, index)]:
            best[mode] = index
        total += share
    found = [(mode, index) for mode, index in best.items() if mode < count]
    return [index for mode, index in found if shares[index] > mode + 1 - total]


def _motion(session: Session, vector: int) -> tuple[list[float], float, float]:
    """An eigenvector's sway by floor, its modal mass, and the share of that which is sway."""
    shape, modal_mass, swaying, job = [], 0.0, 0.0, session.job
    for direction in (1, 2, 3) if job.radii else (1,):
        for level, floor in enumerate(job.floors):
            arm = job.radii[level] if direction == 3 else 1.0
            moved = [
                (mass, arm * session.ops.nodeEigenvector(node, vector, direction))
                for node, mass in floor.items()
            ]
            shape.append(sum(mass * x for mass, x in moved) / sum(floor.values()))
            modal_mass += sum(mass * x * x for mass, x in moved)
            swaying += sum(floor.values()) * shape[-1] ** 2
    return shape, modal_mass, swaying / modal_mass


def _eigenvalues(session: Session, count: int) -> list[float]:
    ops = session.ops
    # The sparse solver finds about half as many modes as there are masses, and no more.
    roomy = sum(map(len, session.job.floors)) >= max(2 * count + 4, 12) or session.job.radii
    solvers = ["-genBandArpack"] if roomy else []
    solvers += ["-fullGenLapack"] if len(ops.getNodeTags()) <= DENSE_LIMIT else []
    for solver in solvers or ["-genBandArpack"]:
        Stepper(session, "Static", ("LoadControl", 0.0))
        try:
            values: list[float] = ops.eigen(solver, count)
        except ops.OpenSeesError:
            continue
        if len(values) == count and all(isfinite(x) and 1e-9 < abs(x) < 1e12 for x in values):
            return values
    raise Stop("not_converged", f"The eigenvalue solver did not find {count} plausible modes.")
