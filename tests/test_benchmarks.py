"""The benchmarks' plain script as a second method. Times are never tested."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import jointmodels

BASELINE = Path(__file__).parents[1] / "benchmarks" / "baseline.py"


@pytest.mark.slow
def test_van_nuys_drifts_are_within_one_percent_of_the_plain_script():
    ours = jointmodels.history("van-nuys", "northridge-mul009", duration=9.5, free_vibration=0)
    damping = ours.group("history").attrs
    arguments = (
        "northridge-mul009",
        9.5,
        damping["rayleigh_mass_per_s"],
        damping["rayleigh_stiffness_s"],
    )
    printed = subprocess.check_output([sys.executable, BASELINE, *map(str, arguments)])
    expected = json.loads(printed)["drifts"]
    assert max(expected) > 0.02
    assert ours.summary()["peak_storey_drifts"] == pytest.approx(expected, rel=0.01)
