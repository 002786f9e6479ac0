"""One cause gives one warning, and the files keep each part's own."""

import csv

import pytest

import jointmodels
from jointmodels.results.answer import ranked_warnings
from jointmodels.results.causes import once

DEEP = "hb/hc = {} is outside 0.89 to 2, the range of Table 10-12."


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (
            [f"Joints A1, B1: {DEEP.format(10)}", f"Joint C1: {DEEP.format(2.5)}"],
            [f"Joints A1, B1, C1: {DEEP.format('2.5 to 10')}"],
        ),
        (
            [f"Joint A{n}: {DEEP.format(v)}" for n, v in enumerate((0.5, 3, 0.8))],
            [f"Joints A0, A1, A2: {DEEP.format('0.5 to 0.8 or 3')}"],
        ),
        (
            ["a: The ratio of -0.2 is low.", "b: The ratio of -1e-05 is low."],
            ["a, b: The ratio of -0.2 to -1e-05 is low."],
        ),
        (["rigid: A step of 0.1 s.", "park: A step of 0.1 s."], ["rigid, park: A step of 0.1 s."]),
        (["Joint A1: It turned.", "Joint B1: It turned."], ["Joints A1, B1: Each turned."]),
        (["a, b: Its load is 2.", "c: Its load is 3."], ["a, b, c: Each one's load is 2 to 3."]),
        (["Joints A1 along y, A1 along x: It is."], ["Joint A1, along x and y: It is."]),
        (
            [f"Joint A{n} along {axis}: Deep." for axis in "xy" for n in range(9)],
            ["Joints A0, A1, A2, A3, A4, and 4 more, along x and y: Deep."],
        ),
        (["Joints A1 along x, B1 along y: Deep."], ["Joints A1, B1, along x or y: Deep."]),
        (["a, b, and 4 more: Old.", "c, and 2 more: Old."], ["a, b, c, and more: Old."]),
        (
            ["rigid: beam-A1: At 81%.", "park: beam-A1: At 85%.", "park: beam-B1: At 90%."],
            ["rigid (beam-A1); park (beam-A1, beam-B1): At 81 to 90%."],
        ),
        (["Joint joint: Weak.", "Joint joint: Weak."], ["The joint: Weak."]),
    ],
)
def test_warnings_that_differ_in_their_numbers_are_one(given, expected):
    assert once(given, ["rigid", "park"]) == expected


@pytest.mark.parametrize(
    "given",
    [
        ["park: Floor 1 is open.", "park: Floor 3 is open."],
        ["rigid: Columns fail at 0.9 g.", "park: Columns fail at 0.4 g."],
        ["a: Its spring is calibrated to Unit 1, so", "b: Its spring is calibrated to Unit 3, so"],
        ["a: It is read from 1.csv.", "b: It is read from 3.csv."],
        ["a: Station 1 was resampled.", "b: Station 3 was resampled."],
        ["a: Loads on column-A1.", "b: Loads on column-A2."],
        ["The hazard curve is too short for a, b, c, d, e, f, g, h, i: the rate is low."],
        ["b1, b2, b3, b4, and 20 more: Old."],
    ],
)
def test_names_and_clauses_are_left_whole(given):
    assert once(given, ["rigid", "park"]) == given


def test_the_warnings_that_bear_on_the_answer_come_first():
    texts = ["rigid: Stiff.", "Short.", "rigid (a); park (b): Light.", "a: Not to be trusted."]
    summary = {"command": "compare", "variants": {"rigid": {}, "park": {}}, "warnings": texts}
    assert ranked_warnings(summary) == [texts[index] for index in (3, 1, 2, 0)]


def test_a_table_of_98_joints_has_one_warning_for_each_cause(tmp_path):
    rows = "".join(f"J{n},{8 + n / 10},300,400,300,400,1200,400,3000\n" for n in range(98))
    head = "name,fc_MPa,bc_mm,hc_mm,bb_mm,hb_mm,As_mm2,fy_MPa,H_mm\n"
    (tmp_path / "joints.csv").write_text(head + rows)
    found = jointmodels.strength(tmp_path / "joints.csv", out=tmp_path, report=False)
    assert found.summary()["warnings"] == [
        "J0, J1, J2, J3, J4, and 93 more: f'c = 8 to 17.7 MPa is outside 19 to 105 MPa, the range "
        "of the tests in Park's database."
    ]
    with found.csv.open(encoding="utf-8-sig") as file:
        assert list(csv.DictReader(file))[50]["warnings"].startswith("f'c = 13 MPa is outside")


def test_a_check_keeps_each_joints_own_value_in_its_rows():
    found = jointmodels.check("old-corner-block")
    [warning] = (text for text in found.summary()["warnings"] if "axial load ratio" in text)
    own = {text for text in found.table()["warnings"] if "axial load ratio" in text}
    assert warning.startswith("Joints C1-2, C2-2: ")
    assert len(own) == 2
