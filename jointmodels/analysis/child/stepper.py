"""The one stepper that every analysis uses."""

from collections.abc import Callable
from math import sqrt
from typing import NamedTuple

from jointmodels.analysis.child.session import Session


class Strategy(NamedTuple):
    algorithm: tuple[str, ...]
    iterations: int
    solver: str = "BandGeneral"
    """The profile solver is quicker, but does not pivot."""
    predicts: bool = False
    """Whether a time step starts from where the velocities lead, and not from the last state."""

    @property
    def initial(self) -> bool:
        return "-initial" in self.algorithm


NEWTON = Strategy(("Newton",), 15, "ProfileSPD")
PREDICTING = Strategy(("Newton",), 4, "ProfileSPD", predicts=True)
"""At the last state, rounding decides whether a material has its loading or unloading tangent."""
REST = 30
"""Steps without a prediction after one fails, as a jolt leaves massless nodes' velocities wild."""
REUSING = Strategy(("ModifiedNewton", "-FactorOnce"), 6)
STALE = 3
"""A step of more iterations than this shows that the factored stiffness is out of date."""
FALLBACKS = (Strategy(("KrylovNewton",), 40), Strategy(("NewtonLineSearch",), 20))
LAST_RESORT = Strategy(("ModifiedNewton", "-initial"), 3000)
"""Slow, but it only goes downhill, so it can cross a snap-back to the stable state beyond."""
MOST_HALVINGS = 5
SPARSE = ("Mumps", "-matrixType", 2, "-ICNTL14", 200)
"""It finds its own order of equations. SuperLU is as quick, but crashes on a new integrator."""

# An iteration of this many tolerances fails its attempt. Left to wander, it can settle on a false
# equilibrium: a joint turned by a radian, or a column stretched to twice its length.
WILD_WORK = 1000.0
WILD_FORCE = 1e6
WILD_DISPLACEMENT = 300
"""For each square root of the number of nodes."""


class Stepper:
    """Takes a step by Newton's method, or else by bounded fallbacks, each of which is reported.

    The tolerance is never loosened.
    """

    def __init__(
        self, session: Session, kind: str, integrator: tuple[str | float, ...], tighter: float = 1.0
    ) -> None:
        self.session, self.ops = session, session.ops
        self._tolerance = session.job.tolerance / tighter
        self._integrator = integrator
        self._is_static = kind == "Static"
        self._strategy, self._time_step, self._rest = NEWTON, 0.0, 0
        self.ops.wipeAnalysis()
        self.ops.constraints("Plain")
        self.ops.numberer("RCM")
        self._choose_solver()
        self._set(NEWTON)
        self.ops.integrator(*integrator)
        self.ops.analysis(kind)

    def _choose_solver(self) -> None:
        """A building's lines are joined by ties, which the numbering for a band ignores."""
        if not self.session.job.radii:
            self.ops.system(NEWTON.solver)
            return
        try:
            self.ops.system(*SPARSE)
        except self.ops.OpenSeesError:  # Not every build has it.
            self.ops.system("UmfPack")

    def load(self, increment: float) -> bool:
        return self._advance(increment, lambda size: self._static("LoadControl", size))

    def displace(self, node: int, direction: int, increment: float) -> bool:
        def attempt(size: float) -> bool:
            predictor = (1, size, size, "-initial") if self._strategy.initial else ()
            return self._static("DisplacementControl", node, direction, size, *predictor)

        return self._advance(increment, attempt)

    def wait(self, time_step: float) -> bool:
        quick = REUSING if self.session.job.reuses else PREDICTING
        self._time_step, self._rest = time_step, self._rest - 1
        if self._rest < 0 and not self.session.is_careful:
            self.session.update()
            if self._strategy is not quick or (quick is REUSING and self.ops.testIter() > STALE):
                self._set(quick)
            if self.ops.analyze(1, time_step) == 0:
                self.session.needs_update = True
                return True
            self._rest = REST * quick.predicts
        return self._advance(time_step, lambda size: self.ops.analyze(1, size) == 0)

    def note(self, method: str) -> None:
        if not self.session.is_repeating:
            self.session.report(fallback=[self.session.rows_written, method])

    def _advance(self, size: float, attempt: Callable[[float], bool], halvings: int = 0) -> bool:
        self.session.update()
        last = (LAST_RESORT,) if halvings == MOST_HALVINGS else ()
        for strategy in last if self.session.is_careful else (NEWTON, *FALLBACKS, *last):
            if strategy is not self._strategy:
                self._set(strategy)
            if attempt(size):
                if halvings or strategy is not NEWTON:
                    share = f", 1/{2**halvings} step" if halvings else ""
                    self.note(" ".join(strategy.algorithm) + share)
                self.session.needs_update = True
                return True
        return not last and all(self._advance(size / 2, attempt, halvings + 1) for _ in range(2))

    def _static(self, *integrator: str | float) -> bool:
        if integrator != self._integrator:
            self.ops.integrator(*integrator)
            self._integrator = integrator
        return bool(self.ops.analyze(1) == 0)

    def _set(self, strategy: Strategy) -> None:
        ops, job = self.ops, self.session.job
        if strategy.solver != self._strategy.solver and not job.radii:
            ops.system(strategy.solver)
        if strategy.predicts != self._strategy.predicts:
            ops.integrator(*self._integrator, *("-form", "V") * strategy.predicts)
        if strategy in (NEWTON, PREDICTING, REUSING) and not self._is_static:
            # Inertia keeps a time step well conditioned, so the work test, which can pass an
            # iteration sooner, is safe here. It is not for the fallbacks, whose increments are
            # chosen to do no work against the unbalance, however large that is.
            test, tolerance, wild = "EnergyIncr", job.work_tolerance, WILD_WORK
            if strategy.predicts:  # Its unknowns are velocities.
                tolerance *= 2 / self._time_step
        elif strategy in FALLBACKS:
            # Their increments can be tiny far from equilibrium, so the unbalance itself is tested.
            test, tolerance, wild = "NormUnbalance", job.force_tolerance, WILD_FORCE
        else:
            test, tolerance = "NormDispIncr", self._tolerance
            wild = WILD_DISPLACEMENT * sqrt(len(ops.getNodeTags())) * job.tolerance / tolerance
        # This one test also takes a limit on how often its norm may grow, which -1 lifts.
        growth = (-1,) if test == "NormUnbalance" else ()
        ops.test(test, tolerance, strategy.iterations, 0, 2, *growth, wild * tolerance)
        ops.algorithm(*strategy.algorithm)
        self._strategy = strategy
