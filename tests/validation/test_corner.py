"""Park's (2010) SP1 to SP4. The errors are held at what is achieved."""

import numpy as np
import pytest

import jointmodels as jm
from jointmodels.mechanics.constants import INCH, KIP
from jointmodels.model.model import spec_of
from jointmodels.motions.protocols import park_protocol
from jointmodels.validation import corner
from jointmodels.validation.corner_runs import (
    SPECIMENS,
    bundled,
    drifts_as_tested,
    measured_peaks,
    simulate,
)


@pytest.fixture(scope="module")
def runs():
    return {name: simulate(name, "east-west", {"park": {}})["park"] for name in SPECIMENS}


@pytest.mark.parametrize(
    ("specimen", "beam", "down", "up"),
    [
        ("SP1", "east-west", -24.1, 26.4),
        ("SP2", "east-west", -36.8, 31.0),
        ("SP3", "east-west", -40.4, 37.8),
        ("SP3", "north-south", -35.8, 33.1),
        ("SP4", "east-west", -49.4, 45.6),
        ("SP4", "north-south", -43.8, 39.2),
    ],
)
def test_envelopes_peak_as_the_text_of_chapter_v_says(specimen, beam, down, up):
    _, force = measured_peaks(specimen, beam)
    assert (force[:, 0].min(), force[:, 1].max()) == pytest.approx((down, up))


@pytest.mark.parametrize(
    ("specimen", "yield_travel"), [("SP1", 1.24), ("SP2", 1.24), ("SP3", 0.92), ("SP4", 0.92)]
)
def test_model_files_run_the_measured_drifts_about_the_pull_down(specimen, yield_travel):
    drifts, _ = measured_peaks(specimen, "east-west")
    expected = drifts_as_tested(drifts, -yield_travel / 4 / 105)
    assert spec_of(bundled(specimen)).loading.drifts == pytest.approx(expected, abs=1e-4)


def test_nominal_peaks_of_table_iv_5_give_the_bundled_protocol():
    down = [-0.5, -0.75, -1, -1.5, -2.25, -3.375, -5.063]
    up = [0, 0.25, 0.5, 1, 1.75, 2.875, 4.563]
    drifts = drifts_as_tested(0.01 * np.column_stack([down, up]), -0.0025)
    assert drifts == pytest.approx(park_protocol(0.01, groups=7).drifts, abs=1e-5)


@pytest.mark.parametrize(
    ("specimen", "depth"), [("SP1", 18), ("SP2", 18), ("SP3", 30), ("SP4", 30)]
)
def test_beam_load_has_the_moment_of_the_beam_and_a_slab_six_feet_square(specimen, depth):
    density = 0.150 / 12**3
    moment = density * (16 * depth * 105**2 / 2 + 72 * 72 * 6 * (9 + 36))
    load = spec_of(bundled(specimen)).loading.beam_load * INCH / KIP
    assert load * 105**2 / 2 == pytest.approx(moment, rel=0.01)


def test_east_west_errors(runs):
    assert corner.mean_errors(runs.values()) == pytest.approx((0.068, 0.123), abs=0.004)


def test_the_actuator_props_three_eighths_to_a_half_of_the_weight_and_tare_takes_it_off(runs):
    """Between a propped cantilever and a simple span."""
    weight = spec_of(bundled("SP3")).loading.beam_load * 105 * INCH / KIP
    propped = simulate("SP3", "east-west", {"prop": {"loading.tare": False}})["prop"]
    assert propped.drift[0] == pytest.approx(0, abs=1e-7)
    assert 3 / 8 < propped.force[0] / weight < 1 / 2
    assert runs["SP3"].force == pytest.approx(propped.force - propped.force[0], abs=1e-4)


@pytest.mark.parametrize("specimen", ["SP1", "SP4"])
def test_a_bundled_specimen_brings_its_measurements_and_shows_the_same_errors(runs, specimen):
    with jm.cyclic(f"park-{specimen}", flexure_only=True) as result:
        reported = result.summary()["measured"]
    for name, side in (("negative", runs[specimen].down), ("positive", runs[specimen].up)):
        assert reported[name]["points"] == 8
        assert reported[name]["peak_error"] == pytest.approx(side.peak_error, abs=0.002)
        assert reported[name]["rms_error"] == pytest.approx(side.rms_error, abs=0.002)


@pytest.mark.slow
def test_east_west_case():
    case = corner.east_west()
    _, options, others, zero_drift = case.listings
    errors = {row[0]: row[1:3] for row in (*options.rows, *others.rows)}
    for label, achieved in {
        "park": (0.068, 0.123),
        "centreline": (0.196, 0.291),
        "oreilly": (0.507, 0.438),
        "explicit": (0.069, 0.152),
        "Force that includes the prop": (0.093, 0.121),
    }.items():
        assert errors[label] == pytest.approx(achieved, abs=0.006)
    assert all(row[-1] == 4 for row in (*options.rows, *others.rows) if row[0] != "asce41")

    # What the remarks say in words.
    assert [score.met for score in case.scores] == [True, False]
    assert all(row[2] > 0.11 for row in others.rows)
    assert others.rows[0][3] < -0.05 < 0.05 < others.rows[0][4]
    for _, measured, simulated, with_prop in zero_drift.rows:
        assert 0.2 < with_prop / measured < 0.45
        assert abs(simulated) < 1


@pytest.mark.slow
def test_north_south_case():
    peak, rms = corner.north_south().scores
    assert (peak.value, rms.value) == pytest.approx((0.118, 0.145), abs=0.005)
    assert (peak.target, rms.target) == (None, None)


@pytest.mark.slow
def test_both_beams_case():
    scores = [score.value for score in corner.both_beams().scores]
    assert scores == pytest.approx([0.094, 0.128, 0.070, 0.130], abs=0.005)
