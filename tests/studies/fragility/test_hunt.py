"""The hunt and what follows from it, on a made-up frame whose drift is 2% for each g."""

import numpy as np
import pytest

from jointmodels.studies.fragility import curves
from jointmodels.studies.fragility.brackets import bracket
from jointmodels.studies.fragility.estimates import estimate
from jointmodels.studies.fragility.hunt import SPARE_RUNS, Hunt
from jointmodels.studies.fragility.study import Case
from jointmodels.studies.fragility.trial import Run


def hunted(collapse, fails=lambda intensity: False, resting=0.0, greatest=10.0, bend=0.0, count=12):
    hunt, runs = Hunt(count, greatest), []
    wanted = hunt.start()
    while wanted:
        [intensity] = wanted
        status = "collapsed" if intensity >= collapse else "completed"
        status = "not_converged" if fails(intensity) else status
        ratios = [resting + 2 * intensity + bend * max(intensity - 0.05, 0)]
        runs.append(Run(intensity, status, "", 0.02 * intensity, ratios, [resting], 0, False, 0.0))
        wanted = hunt.after(runs)
    return runs


@pytest.mark.parametrize("collapse", [0.03, 0.2, 0.25, 0.77, 1.0, 3.3, 9.9])
def test_collapse_is_bracketed_within_five_percent_in_twelve_runs(collapse):
    runs = hunted(collapse)
    stood, fell = bracket(runs)
    assert stood < collapse <= fell <= 1.05 * stood
    assert len(runs) == 12
    assert curves.capacity(runs, None) == (pytest.approx(collapse, rel=0.025), False)


@pytest.mark.parametrize("status", ["not_converged", "collapsed"])
def test_a_run_that_ends_before_the_ground_moves_ends_the_hunt(status):
    runs = [Run(0.25, status, "", 0.0, [0.0], [0.0], 0, False, 0.0, unshaken=True)]
    assert Hunt(12, 10.0).after(runs) == []
    assert curves.capacity(runs, None) == (0.0, status != "collapsed")
    assert (estimate([Case(0, 1.0, None, runs)], None, "ida", 0).median == 0) == runs[0].is_decided


def test_a_record_that_never_collapses_is_censored_at_the_greatest_intensity():
    runs = hunted(np.inf, greatest=3.0)
    assert curves.capacity(runs, None) == (3.0, True)
    assert len(runs) == 12


@pytest.mark.parametrize(("resting", "expected"), [(0.0, 0.5), (0.9, 0.05), (1.2, 0.0)])
def test_a_limit_state_is_interpolated_from_the_demand_under_gravity(resting, expected):
    assert curves.capacity(hunted(2.0, resting=resting), 0) == (pytest.approx(expected), False)


def test_a_state_far_below_the_first_run_gets_runs_of_its_own():
    # The demand is 1 at 0.04 g, and grows five times as fast past 0.05 g, like a cracked joint's.
    runs = hunted(3.0, resting=0.92, bend=8.0)
    assert len(runs) == 12
    assert curves.capacity(runs, 0)[0] == pytest.approx(0.04, rel=0.1)
    assert "no run near" not in estimate([Case(0, 1.0, None, runs)], 0, "ida", seed=0).remark


def test_with_no_run_to_spare_for_it_such_a_state_is_remarked_on():
    runs = hunted(3.0, resting=0.92, bend=8.0, count=1)
    assert (
        "1 of 1 cases have no run near it"
        in estimate([Case(0, 1.0, None, runs)], 0, "ida", 0).remark
    )


def test_collapse_reaches_every_state():
    runs = hunted(0.3)
    assert curves.capacity(runs, 0) == curves.capacity(runs, None)


def test_a_failed_run_is_no_collapse_and_the_hunt_goes_round_it():
    runs = hunted(1.3, fails=lambda intensity: intensity in (0.25, 1.0))
    assert curves.capacity(runs, None)[0] == pytest.approx(1.3, rel=0.025)


def test_the_hunt_ends_when_every_run_fails():
    assert len(hunted(1.0, fails=lambda intensity: True)) <= 12 + SPARE_RUNS


def test_failed_runs_give_the_median_a_range():
    sound = [Case(index, 1.0, None, hunted(at)) for index, at in enumerate((0.6, 1.2))]
    doubtful = Case(2, 1.0, None, hunted(2.4, fails=lambda intensity: intensity == 1.0))
    found = estimate([*sound, doubtful], None, "ida", seed=0)
    assert found.median == pytest.approx(1.2, rel=0.025)
    # Had the run at 1 g collapsed, the greatest survived below it would be 0.988 g.
    assert found.median_range == pytest.approx([(0.6 * 1.2) ** (1 / 3), 1.2], rel=0.025)


def test_fractiles_are_of_the_intensity_at_each_drift():
    drifts = np.array([0.01, 0.09])
    found = curves.fractiles(
        np.array([curves.intensity_at(hunted(at), drifts) for at in (1, 2, 3)])
    )
    assert found[0] == pytest.approx([0.5] * 3)
    assert found[1] == pytest.approx(np.percentile([1, 2, 3], [16, 50, 84]), rel=0.025)


def test_a_hunt_that_runs_keep_failing_closes_in_on_them_and_gives_no_fractile():
    runs = hunted(9.0, fails=lambda intensity: intensity > 0.85)
    assert curves.capacity(runs, None) == (pytest.approx(0.83, rel=0.03), True)
    drift = np.array([0.09])
    sound = [curves.intensity_at(hunted(at), drift) for at in (1, 2, 3)]
    with_failed = np.array([*sound, curves.intensity_at(runs, drift)])
    assert curves.fractiles(with_failed) == pytest.approx(curves.fractiles(np.array(sound)))


def test_one_weak_draw_that_cracks_under_gravity_does_not_decide_the_median():
    cases = [Case(0, 1.0, None, hunted(2.0, resting=each)) for each in (0.2, 0.6, 1.1)]
    found = estimate(cases, 0, "ida", seed=0)
    assert found.median == pytest.approx((0.4 * 0.2) ** 0.5)
    assert "1 of 3" in found.remark
