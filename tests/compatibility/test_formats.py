"""Files of format 1 open in every release. Never regenerate anything in format-1/."""

import json
from pathlib import Path

import h5py
import numpy as np
import pytest

import jointmodels
from jointmodels.model.model import spec_of

FOLDER = Path(__file__).with_name("format-1")
RESULTS = sorted(FOLDER.glob("*.h5"))
LATER = FOLDER / "0.2.0"
"""With the keys and datasets that this release added to the same formats."""


def keys(summary, prefix=""):
    """Every key of a JSON object, by its path."""
    if isinstance(summary, list):
        return {key for item in summary for key in keys(item, f"{prefix}[]")}
    if not isinstance(summary, dict):
        return {prefix}
    return {key for name, item in summary.items() for key in keys(item, f"{prefix}.{name}")}


def test_the_fixtures_are_there():
    assert {path.stem for path in RESULTS} == {
        *("modal", "pushover", "history", "history-collapsed", "cyclic", "cyclic-cantilever"),
        *("compare", "compare-specimen", "compare-hinges", "ida", "stripes"),
    }
    assert {path.stem for path in LATER.glob("*.h5")} == {
        *("pushover-infilled", "stripes-infilled", "compare-bare"),
        *("modal-building", "history-building", "cyclic-both"),
    }


@pytest.mark.parametrize(
    "path", [*RESULTS, *sorted(LATER.glob("*.h5"))], ids=lambda path: path.stem
)
def test_a_result_opens_whole(path, tmp_path):
    with jointmodels.load(path) as result, h5py.File(path) as file:
        names = []
        file.visititems(
            lambda name, item: names.append(name) if isinstance(item, h5py.Dataset) else None
        )
        for name in names:
            stored = file[name].asstr() if h5py.check_string_dtype(file[name].dtype) else file[name]
            np.testing.assert_array_equal(result[name], stored[()])
        assert keys(json.loads(path.with_suffix(".json").read_text())) <= keys(result.summary())
        assert "<img" in jointmodels.write_report(result, tmp_path / "report.html").read_text()


def test_the_model_file_still_describes_the_same_frame():
    """`flexure_only` gives the members that wrote the stored results."""
    then = json.loads((FOLDER / "compare.json").read_text())["variants"]["park"]["modal"]
    now = jointmodels.modal(FOLDER / "frame.toml", flexure_only=True).summary()
    assert now["periods_s"] == pytest.approx(then["periods_s"], rel=0.01)


def test_the_specimen_file_still_describes_the_same_test():
    then = json.loads((FOLDER / "cyclic.json").read_text())
    now = jointmodels.cyclic(FOLDER / "specimen.toml", flexure_only=True).summary()
    assert now["peak_positive_force_kN"] == pytest.approx(then["peak_positive_force_kN"], rel=0.01)
    assert keys(then) <= keys(now)
    assert keys(then) <= keys(jointmodels.cyclic(FOLDER / "specimen.toml").summary())


def test_the_files_of_detailing_still_describe_the_same_members():
    frame, specimen = (
        spec_of(jointmodels.read_model(FOLDER / f"detailed-{kind}.toml"))
        for kind in ("frame", "specimen")
    )
    members, joints = frame.layout().members, frame.layout().joints
    foot, beam = members["column-A1"].ends[0], members["beam-A1-B1"]
    assert [layer.steel.fy for layer in foot.section.layers] == [420, 280, 280, 420, 280]
    assert (foot.section.ties.legs, foot.tie_zone, foot.splices[0].length) == (3.4, 600, 600)
    assert [layer.offset for layer in beam.middle.layers] == [240, 190, -30, -250]
    assert beam.point_loads == ((2000, 40e3), (4000, 40e3))
    assert (members["column-B1"].middle.circular, joints["B1"].stub) == (True, 600)
    assert specimen.layout().members["beam"].ends[1].shear_span == 2000
    assert specimen.loading.in_drifts(4000)[0] == pytest.approx((0.000625, 0.005, 0.01))


def test_the_json_keys_of_the_other_commands_stay(tmp_path):
    (table := tmp_path / "table.csv").write_text(
        "fc_MPa,fy_MPa,As_mm2,bj_mm,hc_mm,hb_mm,H_mm,db_mm\n25,420,1200,400,450,500,3000,20\n"
    )
    now = {
        "check": jointmodels.check(FOLDER / "frame.toml"),
        "strength": jointmodels.strength(table),
        "anchorage": jointmodels.anchorage(table),
        "record": jointmodels.describe_records("kobe-nis000"),
        "validate": jointmodels.validate("bond"),
    }
    found = keys({name: each.summary() for name, each in now.items()})
    assert set((FOLDER / "keys.txt").read_text().split()) <= found


@pytest.mark.parametrize(
    ("stored", "run", "number"),
    [
        ("modal-building", lambda: jointmodels.modal(LATER / "building.toml"), "periods_s"),
        (
            "pushover-infilled",
            lambda: jointmodels.pushover(LATER / "infilled.toml"),
            "peak_base_shear_kN",
        ),
    ],
)
def test_later_model_files_still_describe_the_same_structures(stored, run, number):
    then, now = json.loads((LATER / f"{stored}.json").read_text()), run().summary()
    assert now[number] == pytest.approx(then[number], rel=0.01)
    assert keys(then) <= keys(now)


def later_findings(folder):
    model = LATER / "infilled.toml"
    (test := folder / "test.csv").write_text(
        "drift (%),force (kN)\n0,0\n0.25,50\n0.5,85\n1,120\n0,0\n-0.5,-75\n-1,-100\n0,0\n"
    )
    found = {
        "check": jointmodels.check(model),
        "ec8": jointmodels.assess(model, "ec8", ag=0.15, ground="B"),
        "asce41": jointmodels.assess(model, "asce41", sxs=0.5, sx1=0.25),
        "calibrate": jointmodels.calibrate(
            FOLDER / "specimen.toml", test, folder / "fitted.toml", members="elastic"
        ),
    }
    return keys({name: each.summary() for name, each in found.items()})


@pytest.mark.slow
def test_the_json_keys_of_the_later_commands_stay(tmp_path):
    assert set((LATER / "keys.txt").read_text().split()) <= later_findings(tmp_path)
