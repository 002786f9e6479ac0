"""The stepper's fallbacks, on an engine that converges only when it is told to."""

from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from jointmodels.analysis.child.stepper import Stepper


def stepper_that(converges):
    """`converges` is given the algorithm's name and the size of the step."""
    ops, tried, taken = Mock(), [], []
    ops.getNodeTags.return_value = [1, 2]

    def analyze(_, size):
        tried.append((ops.algorithm.call_args.args[0], size))
        if not converges(*tried[-1]):
            return -3
        taken.append(size)
        return 0

    ops.analyze = analyze
    job = SimpleNamespace(
        radii=(), reuses=False, tolerance=1e-3, work_tolerance=1e-2, force_tolerance=1e3
    )
    session = Mock(ops=ops, job=job, rows_written=7, is_careful=False, is_repeating=False)
    return Stepper(session, "Transient", ("Newmark", 0.5, 0.25)), tried, taken


def reported(stepper):
    return [call.kwargs["fallback"] for call in stepper.session.report.call_args_list]


@pytest.mark.parametrize(
    ("converges", "sizes", "methods"),
    [
        (lambda name, size: True, [1], []),
        (lambda name, size: name == "NewtonLineSearch", [1], ["NewtonLineSearch"]),
        (lambda name, size: size < 0.3, [1 / 4] * 4, ["Newton, 1/4 step"] * 4),
        (
            lambda name, size: name == "ModifiedNewton",
            [1 / 32] * 32,
            ["ModifiedNewton -initial, 1/32 step"] * 32,
        ),
    ],
    ids=["Newton", "another algorithm", "halving", "last resort"],
)
def test_the_whole_step_is_taken_and_every_fallback_is_recorded(converges, sizes, methods):
    stepper, _, taken = stepper_that(converges)
    assert stepper.wait(1.0)
    assert (taken, reported(stepper)) == (sizes, [[7, method] for method in methods])


def test_attempts_are_bounded_and_the_tolerance_is_never_loosened():
    stepper, tried, _ = stepper_that(lambda name, size: False)
    assert not stepper.wait(1.0)
    assert (len(tried), tried[-1], reported(stepper)) == (20, ("ModifiedNewton", 1 / 32), [])
    tests = {call.args[:2] for call in stepper.ops.test.call_args_list}
    # A displacement is half of a velocity times the step.
    of_work = {("EnergyIncr", 1e-2), ("EnergyIncr", 2e-2)}
    assert tests == {*of_work, ("NormUnbalance", 1e3), ("NormDispIncr", 1e-3)}


def test_a_failed_prediction_is_not_tried_again_for_a_while():
    forms = []

    def converges(name, size):
        forms.append(stepper.ops.integrator.call_args.args[3:])
        return len(forms) != 2

    stepper, _, _ = stepper_that(converges)
    assert all(stepper.wait(1.0) for _ in range(33))
    assert forms == [("-form", "V")] * 2 + [()] * 31 + [("-form", "V")]
    assert reported(stepper) == []
