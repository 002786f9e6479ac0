import pytest
from frame_cases import COLUMN_DEPTH, SPAN, TABLES, frame

import jointmodels
from jointmodels.model.model import spec_of
from jointmodels.springs.members.gravity import share_of_yield
from jointmodels.springs.moment import first_yield, nominal

SECTION = spec_of(frame()).layout().members["beam-A1-B1"].middle
SAGGING, HOGGING = (nominal(SECTION, sagging=side).moment for side in (True, False))


def fixed_ended(share):
    return frame({"beam_loads": share * 8 * (SAGGING + HOGGING) / (SPAN - COLUMN_DEPTH) ** 2})


def cantilever(share):
    loading = {"tip_load": share * HOGGING / 2000}
    return jointmodels.Model(kind="cantilever", beam="B", length=2000, loading=loading, **TABLES)


def loaded_along(share):
    loading = {"beam_load": share * 2 * HOGGING / 2000**2}
    return jointmodels.Model(kind="cantilever", beam="B", length=2000, loading=loading, **TABLES)


@pytest.mark.parametrize("make", [fixed_ended, cantilever, loaded_along])
@pytest.mark.parametrize("share", [0.98, 1.02])
def test_a_beam_past_its_plastic_collapse_load_is_warned_of(make, share):
    result = jointmodels.cyclic(make(share), joints="rigid", members="elastic", protocol=[0.001])
    warned = any("gravity load is 1 times" in text for text in result.summary()["warnings"])
    assert warned == (share > 1)


def near_yield(result):
    return [text for text in result.summary()["warnings"] if "Gravity alone" in text]


@pytest.mark.parametrize("share", [0.78, 0.82])
def test_a_cantilever_past_four_fifths_of_yield_is_warned_of(share):
    model = cantilever(share * first_yield(SECTION, sagging=False).moment / HOGGING)
    warned = near_yield(jointmodels.cyclic(model, protocol=[0.001]))
    assert ["beam: Gravity alone takes it to 82%" in text for text in warned] == [True] * (
        share > 0.8
    )


def test_an_analysis_that_keeps_no_steps_warns_alike():
    model = fixed_ended(0.7)
    [warning] = near_yield(jointmodels.modal(model))
    assert near_yield(jointmodels.pushover(model, drift=0.001)) == [warning]


def test_the_span_counts_too():
    """With a hogging moment M at one end, the greatest sagging is (w L / 2 - M / L)^2 / 2w."""
    beam = spec_of(frame({"beam_loads": 10})).layout().members["beam-A1-B1"]
    sagging = (10 * 4000 / 2 - 4e6 / 4000) ** 2 / (2 * 10)
    expected = sagging / first_yield(SECTION, sagging=True).moment
    assert share_of_yield(beam, 4000, -4e6, 0) == pytest.approx(expected)


@pytest.mark.parametrize("name", ["van-nuys", "van-nuys-strengthened"])
def test_van_nuys_carries_its_own_weight_well_short_of_yield(name):
    layout = spec_of(jointmodels.read_model(name)).layout()
    on_beams = sum(member.load * member.length for member in layout.members.values())
    on_columns = sum(point.load for point in layout.points.values())
    assert on_beams / (on_beams + on_columns) == pytest.approx(9 / 16, abs=1e-3)
    assert not any(floor.leaning_load for floor in layout.floors)
    assert not near_yield(jointmodels.modal(name))
