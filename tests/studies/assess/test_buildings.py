"""Assessments of a small building, against its plane frames and against hand calculations."""

from functools import cache
from unittest.mock import patch

import numpy as np
import pytest
from building_cases import building

import jointmodels
from jointmodels.studies.assess import pushes
from jointmodels.studies.assess.code import Check
from jointmodels.studies.assess.directions import both_ways, with_concurrent
from jointmodels.studies.assess.registry import code_of

ASCE = {"code": "asce41", "sxs": 1.0, "sx1": 0.6, "joints": "rigid", "members": "hinge"}
SQUARE = building(bays={"x": [5000], "y": [5000]})


@cache
def assessed(**keywords):
    """In flexure only, a column's two directions do not interact. One short push is enough."""
    with patch.object(pushes, "DRIFTS", (0.025,)):
        return jointmodels.assess(SQUARE, **ASCE, **keywords, flexure_only=True, jobs=1)


def ratio(found, name, action, axis=None):
    [own] = (
        each["ratio"]
        for each in found.summary()["components"]
        if (each["name"], each["action"], each["axis"]) == (name, action, axis)
    )
    return own


def test_without_torsion_a_building_is_its_frames():
    whole, line = assessed(factors="eccentricity=0,orthogonal=0"), assessed(frame="1")
    targets = [case["target_roof_displacement_mm"] for case in whole.summary()["cases"]]
    assert targets == pytest.approx([line.summary()["target_roof_displacement_mm"]] * 4, rel=0.02)
    for axis, beam in (("x", "beam-A1-B1-1"), ("y", "beam-A1-A2-1")):
        for name, twin, action in (
            ("A1-1", "A1-1", "shear"),
            (beam, "beam-A1-B1-1", "plastic rotation"),
        ):
            assert ratio(whole, name, action, axis) == pytest.approx(
                ratio(line, twin, action), rel=0.05
            )


@pytest.mark.slow
def test_accidental_torsion_loads_the_edges():
    found, plain = assessed(), assessed(factors="eccentricity=0,orthogonal=0")
    cases = {(c["axis"], c["direction"], c["eccentricity"]) for c in found.summary()["cases"]}
    assert cases == {
        (a, d, e) for a in "xy" for d in ("positive", "negative") for e in (-0.05, 0.05)
    }
    for beam in ("beam-A1-B1-1", "beam-A2-B2-1"):
        edge = beam, "plastic rotation", "x"
        assert ratio(found, *edge) > 1.03 * ratio(plain, *edge)
    opening, *others = (name for name in jointmodels.figures(found) if "ratios" in name)
    assert opening == "worst ratios"
    lines = {name.partition("line ")[2] for name in others}
    assert lines == {"1", "2", "A", "B"}


def check(axis, demand, unit="N"):
    return Check("c", "column", "shear", "", unit, np.array(demand), np.array([10.0]), axis=axis)


@pytest.mark.parametrize(
    ("code", "unit", "expected"),
    [("ec8", "rad", [1, 3.3, 5.9]), ("asce41", "N", [1, 3.3, 5.9]), ("asce41", "rad", [1, 3, 5])],
)
def test_three_tenths_of_the_other_direction(code, unit, expected):
    spectrum = {"ag": 0.2, "ground": "A"} if code == "ec8" else {"sxs": 1, "sx1": 0.5}
    own = np.array([0, 0.5, 1]), [check("x", [1.0, 3, 5], unit)]
    weaker = np.array([0, 1]), [check("x", [1.0, 2], unit)]
    stronger = (
        np.array([0, 0.5, 1, 2]),
        [check("x", [1.0, 2, 4, 0], unit), check("y", [0.0, 9, 9, 9])],
    )
    [found] = with_concurrent(code_of(code, spectrum), own, [weaker, stronger])
    assert found.demand.ravel() == pytest.approx(expected)


def test_a_column_is_checked_on_its_resultant():
    [found] = both_ways([check("x", [6.0]), check("y", [8.0])])
    assert (found.action, found.demand.tolist()) == ("shear, both ways", [1.0])
