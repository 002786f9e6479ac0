"""The equations that a result stores, evaluated against the strengths that it stores."""

import json

import h5py
import numpy as np
import pytest
from building_cases import building
from frame_cases import BEAM, COLUMN, frame, specimen

from jointmodels.assembly.blueprint import assemble
from jointmodels.assembly.options import choose
from jointmodels.mechanics.strength.models import MODELS
from jointmodels.mechanics.working import Line, Working
from jointmodels.model.model import read_model, spec_of
from jointmodels.results.store import create
from jointmodels.results.structure import write_variant

PLAIN = {"B": BEAM | {"top": "4 R20", "bottom": "3 R20"}}
TYPED = {"rotations": [0.002, 0.01, 0.02, 0.05], "moments": [1e8, 2e8, 2.2e8, 1e8]}
UNEVEN = {"B": BEAM, "S": BEAM | {"depth": 400, "top": "2 D12", "bottom": "2 D12"}}
WALL = {"thickness": 120, "strength": 2.5}


def two_bays(beams, **keys):
    """It has a joint of every type."""
    return frame(
        {"repeat": 2, "beams": ["B", [*beams][-1]]}, bays=[5000, 4000], beams=beams, **keys
    )


@pytest.fixture
def stored(tmp_path):
    def store(model, **options):
        spec = spec_of(model)
        with create(tmp_path / "result.h5", "modal") as root:
            write_variant(root, assemble(spec, choose(spec, **options)))
        with h5py.File(tmp_path / "result.h5") as file:
            names = ("joints/strength", "infills/backbone_shear")
            arrays = {n: file["structure"][n][()] for n in names if n in file["structure"]}
            return json.loads(file["structure/sheets"].asstr()[0]) | arrays

    return store


def evaluated(strength):
    """By Python itself, and not by the package's own arithmetic."""
    known = {name: getattr(np, name) for name in ("sqrt", "exp", "sin", "cos", "tan", "atan")}
    for symbol, value, *_ in strength["lines"]:
        assert symbol not in known
        known[symbol] = eval(value, {}, known) if isinstance(value, str) else value
    return known | {"result": known[symbol]}


def strengths(sheets, kind, name):
    return {tuple(at): sheets["strengths"][index] for *at, index in sheets[kind][name]["strengths"]}


def check_joints(sheets):
    for name, shears in zip(sheets["joints"], sheets["joints/strength"], strict=True):
        shown = [evaluated(each)["result"] for each in strengths(sheets, "joints", name).values()]
        assert shown == pytest.approx(shears[np.isfinite(shears)].tolist(), rel=1e-9)


@pytest.mark.parametrize("model", MODELS)
def test_every_strength_model_is_written_as_it_is_computed(stored, model):
    for more in ({}, {"hoops": "D10 @ 100", "transverse_beams": 2, "hook": "outward"}):
        joints = {"strength_model": model} | more
        check_joints(stored(two_bays({"B": BEAM}, joints=joints), joints="park", members="elastic"))


@pytest.mark.parametrize(
    ("option", "joints", "beams", "source", "meaning"),
    [
        ("park", {}, {"B": BEAM | {"top": "6 D28"}}, "Park", "upper limit governs"),
        ("park", {}, {"B": BEAM | {"bottom": "2 D12"}}, "Park", "lower limit governs"),
        ("park", {"bottom_embedment": 150}, None, "Park", "Pull-out governs"),
        ("park", {"strength": 5e5, "sagging_factor": 0.8}, None, "`strength`", "that factor"),
        ("asce41", {"hoops": "D10 @ 100"}, None, "ASCE 41", "exterior, conforming"),
        ("explicit", {"hoops": "D10 @ 100"}, None, "ASCE 41", "exterior, conforming"),
        ("oreilly", {"strength_factor": 1.2}, PLAIN, "O'Reilly", "that factor"),
        ("auto", {"hoops": "D6 @ 400"}, None, "Kim and LaFave", "With its hoops"),
        ("auto", {"hook": "outward"}, None, "Priestley", "bent outward"),
        ("auto", {"bottom_embedment": 100}, PLAIN, "O'Reilly", "Pull-out governs"),
        (
            "auto",
            {"hoops": "D8 @ 200", "transverse_beams": 2, "strength_factor": 0.9},
            PLAIN,
            "O'Reilly and Sullivan (2019); Kim",
            "With those beams",
        ),
        ("auto", {"backbone": TYPED}, UNEVEN, "`backbone`", "unequal beams"),
    ],
)
def test_a_joint_shows_what_governs_it(stored, option, joints, beams, source, meaning):
    model = two_bays(beams or {"B": BEAM}, joints=joints)
    sheets = stored(model, joints=option, members="elastic")
    check_joints(sheets)
    own = strengths(sheets, "joints", "A1").values()
    assert all(source in each["source"] for each in own)
    assert any(meaning in line[3] for each in own for line in each["lines"])


@pytest.mark.parametrize(
    ("masonry", "mode"),
    [
        ({"shear_strength": 0.1, "sliding_strength": 0.3}, "diagonal tension"),
        ({"sliding_strength": 0.05, "opening": {"width": 900, "height": 900}}, "sliding"),
        ({"shear_strength": 2, "model": "bertoldi"}, "corner crushing"),
        ({"shear_strength": 2, "model": "bertoldi", "modulus": 40_000}, ": crushing"),
    ],
)
def test_an_infill_shows_the_mode_that_governs_it(stored, masonry, mode):
    sheets = stored(
        frame({"infills": "W"}, bays=[8000], infills={"W": WALL | masonry}), members="elastic"
    )
    [shown] = sheets["strengths"][-1:]
    assert evaluated(shown)["result"] == pytest.approx(sheets["infills/backbone_shear"].max())
    assert any(line[3].endswith(mode) for line in shown["lines"])


@pytest.mark.parametrize(
    ("model", "options", "count"),
    [
        (lambda: frame({"beam_loads": 20}), {"members": "fibre"}, 5),
        (lambda: frame(columns={"C": COLUMN | {"ties": "D6 @ 300 mm"}}), {"members": "hinge"}, 5),
        (frame, {"members": "hinge", "flexure_only": True}, 4),
        (frame, {"members": "fibre", "flexure_only": True}, 4),
        (building, {"members": "hinge"}, 10),
        (building, {"members": "hinge", "flexure_only": True}, 8),
        (building, {"members": "fibre", "flexure_only": True}, 8),
        (lambda: read_model("van-nuys-strengthened"), {"flexure_only": False}, 5),
        (lambda: read_model("imperial-county"), {}, 10),
        (lambda: read_model("byrne-a"), {}, 3),
        (lambda: read_model("opabola-cyc-1.96.25"), {}, 2),
    ],
)
def test_every_member_is_written_as_it_is_computed(stored, model, options, count):
    sheets = stored(model(), **options)
    assert max(len(each["strengths"]) for each in sheets["members"].values()) == count
    assert all(each["strengths"] for each in sheets["members"].values())
    for each in sheets["strengths"]:
        assert evaluated(each)["result"] == pytest.approx(each["value"], rel=1e-9)


@pytest.mark.parametrize("members", ["fibre", "hinge"])
@pytest.mark.parametrize("flexure_only", [True, False])
def test_a_beams_couple_is_that_of_a_hand_calculation(stored, members, flexure_only):
    sheets = stored(specimen(), members=members, flexure_only=flexure_only)
    [beam] = (name for name in sheets["members"] if "beam" in name)
    found = evaluated(strengths(sheets, "members", beam)["x", "start", "hogging"])
    pull, depth = 4 * 314.16 * 420, 500 - 30 - 10 - 10
    assert found["T"] == pytest.approx(pull, rel=0.12)
    assert found["y_T"] == pytest.approx(depth - 250, rel=0.1)
    assert found["M"] == pytest.approx(0.9 * pull * depth, rel=0.12)


def test_detailing_names_the_bars_the_hoops_and_the_load(stored):
    model = specimen(joints={"hoops": "D8 @ 150"}, loading={"axial_load": 6e5})
    sheets = stored(model, members="elastic")
    rows = {
        row[0]: row[1:]
        for row in (sheets["rows"][at] for at in sheets["joints"]["joint"]["detailing"]["x"])
    }
    assert rows["Column"] == [[300, "mm"], " wide, ", [400, "mm"], " deep"]
    assert rows["Hoops"] == ["2 legs of D8 at ", [150, "mm"], ", fy ", [420, "MPa"]]
    assert rows["Axial load"] == [[6e5, "N"], " under gravity, or 0.20 Ag f'c"]
    assert any("4 D20, fy " in words for words in rows.values())


@pytest.mark.parametrize("formula", ["__import__('os')", "a.real", "[a]", "'a' * 9", "9**9**9"])
def test_a_formula_from_a_file_is_arithmetic_or_nothing(formula):
    with pytest.raises((ValueError, KeyError, OverflowError)):
        Working("", (Line("a", 1.0, "", ""), Line("b", formula, "", ""))).values()
