"""The moving picture's data against the result's arrays, and the short forms of checks."""

from base64 import b64decode

import numpy as np
import pytest
from building_cases import building
from frame_cases import HEIGHT, frame, specimen

import jointmodels
from jointmodels.analysis.pushover import PushoverPlan
from jointmodels.assembly.variants import variants
from jointmodels.report.motion import motion
from jointmodels.studies.batch import run_batch


def unpacked(series):
    return np.frombuffer(b64decode(series["data"]), np.int8) * series["scale"] / 127


def last_displacement(run, point):
    moved = np.zeros(3)
    for series, axis, factor in run["shapes"][point]:
        moved[axis] += factor * unpacked(run["moves"][series])[-1]
    return moved


def test_a_frame_moves_cracks_and_loops_as_its_result_does(comparison):
    pushover, record = motion(comparison)["analyses"]
    assert [run["label"] for run in record["runs"]] == ["park", "rigid"]
    drawn, run = pushover["runs"][0], comparison.variants["park"].group("pushover")
    points = run.labels("point")
    assert last_displacement(drawn, points.index("A0")) == pytest.approx([0, 0, 0])
    for floor, sway in enumerate(run["floors/displacement"][-1, :, 0], 1):
        moved = last_displacement(drawn, points.index(f"B{floor}"))
        assert moved == pytest.approx([sway, 0, 0], rel=0.01)
    looks = [joint["damage"][0][-1][1] if joint["damage"][0] else 0 for joint in drawn["joints"]]
    assert looks == run["joints/damage"][-1, :, 0].tolist()
    assert any(looks)
    rotations = run["joints/rotation"][:, 0, 0].astype(float)
    assert unpacked(drawn["joints"][0]["loops"][0]["x"]) == pytest.approx(
        rotations, abs=np.abs(rotations).max() / 200
    )


def test_a_buildings_corners_twist_as_its_result_does():
    model, plan = building(), PushoverPlan(0.002, eccentricity=0.3)
    result = run_batch("pushover", model, variants(model, members="elastic"), [plan])
    [drawn], run = motion(result)["analyses"][0]["runs"], result.group("pushover")
    height, drifts = result["structure/floors/elevation"][0], run["corners/drift"][-1, 0]
    assert np.ptp(drifts[:, 0]) > 2e-4
    for place, drift in zip(run.labels("place"), drifts, strict=True):
        moved = last_displacement(drawn, run.labels("point").index(f"{place}-1"))
        assert moved[:2] / height == pytest.approx(drift, abs=5e-5)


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
    ("at", "point", "moved"),
    [("column-top", "joint", [0.001 * HEIGHT, 0, 0]), ("beam-tip", "joint", [0, 0, 0])],
)
def test_a_specimen_moves_as_its_rig_drives_it(at, point, moved):
    model = specimen(loading={"at": at, "drifts": [0.002]})
    result = jointmodels.cyclic(model, members="elastic")
    [drawn] = motion(result)["analyses"][0]["runs"]
    peak = int(np.argmax(drawn["curve"]["x"]))
    [[series, axis, factor]] = drawn["shapes"][result.labels("point").index(point)]
    assert factor * unpacked(drawn["moves"][series])[peak] == pytest.approx(moved[axis], rel=0.01)
    assert axis == (2 if at == "beam-tip" else 0)


def test_check_prints_the_worst_ten_rows_and_keeps_them_all():
    found = jointmodels.check(frame({"repeat": 3}))
    assert len(found.summary()["joints"]) == 12
    assert len(found.listings()[0].rows) == 10
    assert found.listings()[0].note.endswith("2 more are in the CSV file and the report.")
