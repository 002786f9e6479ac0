"""A building's file: what stands where, where its weight goes, and what is refused."""

from math import sqrt

import pytest

from jointmodels import InputError
from jointmodels.mechanics.constants import GRAVITY
from jointmodels.model.model import spec_of
from jointmodels.springs.members.gravity import overload_warnings
from jointmodels.springs.moment import nominal
from tests.building_cases import building

SQUARE = {"x": [6000, 6000], "y": [4000, 4000]}
ELL = {"columns": {"all": "C", "C3": "-"}}


def layout(*storeys, **changes):
    return spec_of(building(*storeys, **changes)).layout()


def test_joint_types_and_transverse_beams_follow_from_the_grid():
    x, y = layout(ELL, {"columns": {"all": "C", "C": "-"}}, bays=SQUARE).views.values()

    def seen(name):
        return [(v.joints[name].type, v.joints[name].details.transverse_beams) for v in (x, y)]

    assert seen("A1-1") == [("exterior", 1), ("exterior", 1)]
    assert seen("B1-1") == [("interior", 1), ("exterior", 2)]
    assert seen("B2-1") == [("interior", 2), ("interior", 2)]
    assert seen("C2-1") == [("knee", 1), ("knee", 1)]
    assert seen("B2-2") == [("knee", 2), ("roof-tee", 1)]
    assert list(x.floors[0].plate.corners) == ["A1", "A3", "B3", "C1", "C2"]


def test_an_l_shaped_floor_has_its_mass_over_its_own_area():
    [plate] = layout(ELL, bays=SQUARE, eccentricity={"x": "5%"}).plates
    assert plate.mass == pytest.approx(900e3 / GRAVITY)
    assert plate.centre == pytest.approx((5000 + 600, 10_000 / 3))
    # Three panels: their own inertia, and that of their centres about the whole's.
    assert plate.radius == pytest.approx(sqrt((6000**2 + 4000**2) * (1 / 12 + 2 / 9)))


@pytest.mark.parametrize(
    ("span", "along_x", "along_y"), [("both", 300, 150), ("y", 450, 0), ("x", 0, 450)]
)
def test_gravity_goes_to_the_beams_by_tributary_area(span, along_x, along_y):
    x, y = layout({"span": span}, bays={"x": [6000], "y": [4000]}).views.values()
    assert x.members["beam-A1-B1-1"].load * 6 == pytest.approx(along_x)
    assert y.members["beam-A1-A2-1"].load * 4 == pytest.approx(along_y)
    for view in (x, y):
        assert view.members["column-A1-1"].ends[0].axial_load == pytest.approx(225e3)


def test_with_frames_one_way_the_other_edges_load_the_columns():
    x, y = layout({"beams": {"x": "B"}}, bays={"x": [6000], "y": [4000]}).views.values()
    assert not y.joints
    assert x.points["A1-1"].load == pytest.approx(75e3)
    assert y.members["column-A1-1"].ends[1].offset == 250


def test_a_beam_named_for_its_bay_overhangs_and_carries_its_slab():
    storey = {"columns": {"all": "C", "A": "-"}, "beams": {"all": "B", "x": ["B", "B"]}}
    x = layout(storey, bays={"x": [2000, 6000], "y": [4000]})
    assert [end.framed for end in x.members["beam-A1-B1-1"].ends] == [False, True]
    assert x.plates[0].centre == pytest.approx((4000, 2000))
    loads = [x.members[f"column-{place}-1"].ends[0].axial_load for place in ("B1", "C1")]
    assert sum(loads) == pytest.approx(450e3)


@pytest.mark.parametrize(
    ("line", "bays", "name"), [("A", [3000, 6000], "A1-B1"), ("C", [6000, 3000], "B1-C1")]
)
def test_an_overloaded_overhang_is_found_on_either_side(line, bays, name):
    storey = {"columns": {"all": "C", line: "-"}, "beams": {"all": "B", "x": ["B", "B"]}}
    x = layout(storey | {"weight": 5000, "span": "y"}, bays={"x": bays, "y": [4000]})
    beam = x.members[f"beam-{name}-1"]
    moment = 5000e3 / 2 / 9000 * beam.clear_length**2 / 2
    [warning] = overload_warnings(x, beam)
    assert f"is {moment / nominal(beam.middle, sagging=False).moment:.2g} times" in warning


def test_rows_of_columns_run_from_the_south():
    x = layout({"columns": [["C", "C", "C"], ["C", "C", "-"]]})
    assert "column-C1-1" in x.members
    assert "column-C2-1" not in x.members


def test_a_turned_column_has_the_same_bars_seen_from_its_side():
    bars = {"left": "2 D25 + 1 D16", "right": "2 D25 + 1 D16", "sides": "4 D20"}
    column = {"width": 300, "depth": 600, "bars": bars, "bar_centre": 50, "cross_legs": 4}
    section = layout(column=column).turned.members["column-A1-1"].middle
    assert (section.width, section.depth, section.ties.legs) == (600, 300, 4)
    found = [(str(layer.bars), layer.offset) for layer in section.layers]
    assert found == [("2 D25 + 2 D20", 100), ("2 D16", 0), ("2 D25 + 2 D20", -100)]


def test_a_columns_head_may_have_its_own_ties():
    member = layout(column={"head_ties": "D10 @ 75"}).members["column-A1-1"]
    assert [end.section.ties.spacing for end in member.ends] == [150, 75]


@pytest.mark.parametrize(
    ("storeys", "changes", "words"),
    [
        ([{"columns": {"all": "C", "D1": "-"}}], {}, "grid runs from A1 to C2"),
        ([{"beams": ["B", "B"]}], {}, "It has 2 entries"),
        (
            [{"columns": {"all": "C", "C": "-"}}, {"columns": {"all": "C", "C1": "C"}}],
            {},
            "none below",
        ),
        ([{"columns": {"all": "C", "B1": "-"}, "beams": {"1": ["B", "B"]}}], {}, "tip of its own"),
        ([{"columns": {"1": "C"}}], {}, "no panel"),
        ([{"centre_of_mass": {"x": 50_000, "y": 0}}], {}, "outside the floor"),
        ([{"radius_of_gyration": 150}], {}, "implausible"),
        ([{"columns": {"all": "C", "C": "-"}, "column_loads": {"C1": 5}}], {}, "no member"),
        ([{}], {"frame": "F"}, "no line F"),
        ([{"beams": {"x": "B"}}], {"frame": "A"}, "no frame by itself"),
        ([{"repeat": 200}], {"bays": {"x": [5000] * 20, "y": [5000] * 20}}, "limit of 3,000"),
    ],
)
def test_faults_are_named(storeys, changes, words):
    with pytest.raises(InputError, match=words):
        building(*storeys, **changes)
