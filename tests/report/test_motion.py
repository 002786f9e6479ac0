"""The moving picture's data against the result's arrays, and the short forms of checks."""

import json
from base64 import b64decode

import numpy as np
import pytest
from building_cases import building
from frame_cases import BEAM_DEPTH, COLUMN, COLUMN_EA, HEIGHT, SPAN, E, frame, pulse, specimen

import jointmodels
from jointmodels.analysis.history import HistoryPlan
from jointmodels.analysis.pushover import PushoverPlan
from jointmodels.assembly.variants import variants
from jointmodels.report.style import DAMAGE_COLOURS
from jointmodels.report.viewer.damage import JOINT_LOOKS, joint_states
from jointmodels.report.viewer.geometry import Geometry
from jointmodels.report.viewer.motion import motion
from jointmodels.report.viewer.shape import deformed
from jointmodels.report.viewer.sheets import Library
from jointmodels.results.group import Group
from jointmodels.studies.batch import run_batch


def unpacked(series):
    if series is None:
        return np.zeros(1)
    whole = np.frombuffer(b64decode(series["data"]), f">i{series['size']}")
    return whole * (series["scale"] / np.iinfo(whole.dtype).max)


def last(run, key, point):
    return np.array([unpacked(series)[-1] for series in run[key][point]])


def shape_at(result, analysis, step=-1):
    """Its moves, turns and strains, by the name of the point."""
    [variant] = result.variants.values()
    shape = deformed(Geometry.of(variant), variant.group(analysis), np.array([0, step]))
    return [
        dict(zip(variant.labels("point"), each[1], strict=True)) for each in vars(shape).values()
    ]


def test_a_frame_moves_cracks_and_loops_as_its_result_does(comparison):
    pushover, record = motion(comparison)["analyses"]
    assert [run["label"] for run in record["runs"]] == ["park", "rigid"]
    drawn, run = pushover["runs"][0], comparison.variants["park"].group("pushover")
    points = run.labels("point")
    assert last(drawn, "moves", points.index("A0")) == pytest.approx([0, 0, 0])
    assert last(drawn, "turns", points.index("A0")) == pytest.approx([0], abs=1e-5)
    for floor, sway in enumerate(run["floors/displacement"][-1, :, 0], 1):
        left, right = (last(drawn, "moves", points.index(f"{line}{floor}")) for line in "AB")
        assert (left + right) / 2 == pytest.approx([sway, 0, 0], rel=0.002)
        assert right[0] - left[0] == pytest.approx(run["floors/growth"][-1, floor - 1, 0], abs=0.05)
    looks = [joint["damage"][0][-1][1] if joint["damage"][0] else 0 for joint in drawn["joints"]]
    assert looks == run["joints/damage"][-1, :, 0].tolist()
    assert any(looks)
    rotations = run["joints/rotation"][:, 0, 0].astype(float)
    assert unpacked(drawn["joints"][0]["loops"][0]["x"]) == pytest.approx(
        rotations, abs=np.abs(rotations).max() / 200
    )


@pytest.mark.parametrize("members", ["fibre", "hinge"])
def test_under_a_record_ends_that_cannot_fail_yield_as_their_strains_do(members, monkeypatch):
    """The run is made to read the strains, and the picture is kept from them."""
    monkeypatch.setattr(HistoryPlan, "skipped", ())
    model = frame({"repeat": 2, "column_loads": 3e5}, joints={"model": "rigid"})
    options = {"members": members, "flexure_only": True, "free_vibration": 0.3, "report": False}
    result = jointmodels.history(model, pulse(0.4), **options)
    strains = np.maximum.accumulate(result["history/members/ductility"].max(axis=-1))
    has = Group.__contains__
    monkeypatch.setattr(Group, "__contains__", lambda g, n: has(g, n) and "ductility" not in n)
    marked = np.zeros(strains.shape, dtype=bool)
    for at, member in enumerate(motion(result)["analyses"][0]["runs"][0]["members"]):
        for end, changes in enumerate(member["damage"]):
            for sample, _, name in changes:
                marked[sample:, at, end] = name == "yielded"
    assert 0 < marked[-1].sum() < marked[-1].size
    assert strains[marked].min() > 0.9
    assert strains[~marked].max() < 1.1


def test_a_joint_that_loses_its_axial_capacity_stays_black():
    class Run(dict):
        def axes(self, name):
            return ["step", "joint", "direction"]

    ratios = np.array([[[0.5], [np.nan]], [[1.1], [np.nan]], [[0.2], [np.nan]]])
    states = joint_states(
        Run({"joints/damage": np.full((3, 2, 1), 3), "joints/axial_ratio": ratios})
    )
    assert JOINT_LOOKS[states].tolist() == [[3, 3], [4, 3], [4, 3]]


def test_a_buildings_corners_twist_as_its_result_does():
    model, plan = building(), PushoverPlan(0.002, eccentricity=0.3)
    result = run_batch("pushover", model, variants(model, members="elastic"), [plan])
    run, (moves, turns, _) = result.group("pushover"), shape_at(result, "pushover")
    height, drifts = result["structure/floors/elevation"][0], run["corners/drift"][-1, 0]
    assert np.ptp(drifts[:, 0]) > 2e-4
    for place, drift in zip(run.labels("place"), drifts, strict=True):
        assert moves[f"{place}-1"][:2] / height == pytest.approx(drift, abs=5e-5)
        assert turns[f"{place}-0"] == pytest.approx([0, 0], abs=1e-7)
        assert (np.sign(turns[f"{place}-1"]) == -np.sign(drift)).all()


def test_a_buildings_infill_fills_its_bay_and_loops_against_that_bays_drift():
    model = building({"infills": {"C": "W"}}, infills={"W": {"thickness": 120, "strength": 2.5}})
    result = jointmodels.pushover(model, drift=0.001, axis="y", members="elastic")
    data, run = motion(result), result.group("pushover")
    [panel] = next(iter(data["structures"].values()))["infills"]
    assert [run.labels("point")[at] for at in panel["corners"]] == ["C1-0", "C2-0", "C2-1", "C1-1"]
    [loop] = data["analyses"][0]["runs"][0]["infills"][0]["loops"]
    drift = run.select("corners/drift", place="C1", direction="y")[-1, 0]
    assert unpacked(loop["x"])[-1] == pytest.approx(100 * drift, rel=0.02)


@pytest.mark.parametrize(
    ("kind", "at", "joints"), [("interior", "column-top", "park"), ("exterior", "beam-tip", "auto")]
)
def test_a_specimens_tips_end_where_its_rig_puts_them(kind, at, joints):
    """They are reached through the column, the panel and the beams, so each of those counts."""
    model = specimen(kind, loading={"at": at, "drifts": [0.01]})
    result = jointmodels.cyclic(model, members="elastic", joints=joints)
    moves, _, strains = shape_at(result, "cyclic", step := int(result["cyclic/drift"].argmax()))
    pulls = result.select("cyclic/members/axial", member="column-below", end="start")
    stretch = (pulls[step] - pulls[0]) * (HEIGHT - BEAM_DEPTH) / 2 / COLUMN_EA  # It is not drawn.
    rise, sway = (0.01 * SPAN / 2, 0) if at == "beam-tip" else (0, 0.01 * HEIGHT)
    assert strains["joint"] > 0.002
    assert moves["top"][0] == pytest.approx(sway, abs=1e-3)
    tips = [moved[2] for name, moved in moves.items() if name.endswith("tip")]
    assert tips == pytest.approx([rise - stretch] if kind == "exterior" else [0, 0], abs=0.02)


def test_a_wall_that_bends_lifts_the_beam_beside_it():
    """The beam's own chord rotations are not used to draw it, so they check where its ends are."""
    wall = {"length": 3000, "thickness": 200, "concrete": "c", "steel": "s", "cover": 25}
    wall |= {"vertical": "D10 @ 200", "horizontal": "D10 @ 200"}
    storey = {"repeat": 3, "columns": ["-", "-", "C"], "beams": ["-", "B"], "walls": {"A-B": "W"}}
    model = frame(storey, bays=[3000, SPAN], walls={"W": wall})
    result = jointmodels.pushover(model, drift=0.002, members="elastic", joints="centreline")
    moves, turns, _ = shape_at(result, "pushover")
    pulls = np.diff(result["pushover/members/axial"][[0, -1], :, 0], axis=0)[0]
    under = [result.labels("member").index(f"column-C{floor}") for floor in (1, 2, 3)]
    # The column shortens and the wall stretches under one force, and neither is drawn.
    stretch = pulls[under].sum() * HEIGHT * (1 / COLUMN_EA + 1 / (E * 3000 * 200))
    chord = (moves["C3"][2] + stretch - moves["B3"][2]) / SPAN
    stored = result.select("pushover/members/chord_rotation", member="beam-B3-C3", direction="x")
    assert moves["B3"][2] < -2
    drawn = [chord - turns["B3"][0], turns["C3"][0] - chord]
    assert drawn == pytest.approx(stored[-1] - stored[0], rel=0.01)


def test_an_elastic_cantilever_turns_by_three_halves_of_its_drift():
    tables = {key: frame().to_dict()[key] for key in ("units", "concrete", "steel")}
    model = jointmodels.Model(
        kind="cantilever", columns={"C": COLUMN}, column="C", length=2000, **tables
    )
    result = jointmodels.cyclic(model, members="elastic", drifts=[0.002])
    _, turns, _ = shape_at(result, "cyclic", int(result["cyclic/drift"].argmax()))
    assert [turns["base"][0], turns["tip"][0]] == pytest.approx([0, -0.003], abs=1e-6)


@pytest.mark.parametrize(
    ("formula", "shown"), [("2 * a", True), ("3 * a", False), ("open(a)", False), ("(", False)]
)
def test_equations_that_miss_the_strength_are_not_shown(formula, shown):
    library, lines = Library(), [["a", 5.0, "N", ""], ["V", formula, "N", ""]]
    at = library.add_strength({"value": 10.0, "source": "A paper", "lines": lines})
    assert library.entries[at][2][-1] == 10
    assert (json.dumps(formula) in json.dumps(library.entries)) == shown
    assert ("A paper" in library.entries) == shown


@pytest.mark.parametrize("weights", [(0.21, 0.72, 0.07), (0.11, 0.8, 0.09), (0.29, 0.66, 0.05)])
def test_each_damage_colour_is_plainly_darker_than_the_last(weights):
    """In lightness L*, with red counted as usual, for less, and for more."""
    levels = np.array([list(bytes.fromhex(each[1:])) for each in DAMAGE_COLOURS]) / 255
    lightness = np.maximum(116 * (levels**2.2 @ weights) ** (1 / 3) - 16, 0)
    assert np.diff(lightness).max() < -14


def test_check_prints_the_worst_ten_rows_and_keeps_them_all(tmp_path):
    found = jointmodels.check(frame({"repeat": 4}), out=tmp_path, report=False)
    [members] = tmp_path.glob("*-members.csv")
    assert len(members.read_text("utf-8").splitlines()) == 1 + 4 * 3
    assert found.listings()[-1].note.endswith(
        "2 more are in the CSV file whose name ends in -members."
    )
    assert len(found.summary()["joints"]) == 16
    assert len(found.listings()[0].rows) == 10
    assert found.listings()[0].note.endswith("6 more are in the CSV file.")
