"""Buildings against their own frames, against themselves turned, and against closed forms."""

from math import pi

import numpy as np
import pytest
from scipy.linalg import eigh

import jointmodels
from jointmodels import InputError, Record
from jointmodels.mechanics.constants import GRAVITY
from tests.building_cases import building

ELASTIC = {"joints": "centreline", "members": "elastic"}
LOADED = {"column_loads": 100}


@pytest.mark.parametrize(
    ("axis", "options"),
    [
        ("x", {"joints": "auto", "members": "fibre"}),
        ("y", {"joints": "auto", "members": "hinge"}),
        ("y", {"joints": "explicit", "members": "fibre", "flexure_only": True}),
        ("x", {"joints": "rigid", "members": "hinge", "flexure_only": True}),
    ],
)
def test_a_symmetric_building_is_the_sum_of_its_frames(axis, options):
    """Its columns differ in the two directions, and a third of its weight leans."""
    count, bays = (2, [5000, 5000]) if axis == "x" else (3, [5000])
    faces = {"x": ("3 D20", "4 D20", 2), "y": ("4 D20", "2 D20", 3)}
    sizes = {"x": (350, 500), "y": (500, 350)}

    def column(way):
        face, sides, legs = faces[way]
        bars = {"left": face, "right": face, "sides": sides}
        width, depth = sizes[way]
        return {"width": width, "depth": depth, "bars": bars, "ties": f"{legs} D10 @ 150"}

    whole = building(LOADED, column=column("x") | {"cross_legs": 3})
    frame = building(LOADED | {"weight": 900 / count}, column=column(axis), kind="frame", bays=bays)
    pushed = jointmodels.pushover(whole, axis=axis, drift=0.015, **options).summary()
    plane = jointmodels.pushover(frame, drift=0.015, **options).summary()
    assert pushed["status"] == "completed"
    assert pushed["period_s"] == pytest.approx(plane["period_s"], rel=0.05)
    assert pushed["peak_base_shear_kN"] == pytest.approx(count * plane["peak_base_shear_kN"], 0.05)
    assert pushed["peak_roof_twist_rad"] < 1e-6


def cantilevers(**storey):
    """Without beams, each of its six columns is a cantilever of 3EI/h^3."""
    storey = {"beams": "-", "column_loads": 0} | storey
    p_delta = {"p_delta": bool(storey.get("leaning"))}
    return building(storey, column={"width": 300}, analysis=p_delta)


@pytest.mark.parametrize("leaning", [0, 3000])
def test_an_eccentric_storey_has_the_three_modes_of_the_closed_form(leaning):
    centre, radius, height, mass = np.array([6500.0, 3300.0]), 3000.0, 3200, 900e3 / GRAVITY
    model = cantilevers(
        centre_of_mass={"x": 6500, "y": 3300}, radius_of_gyration=radius, leaning=leaning
    )
    kx, ky = (3 * 25_000 * b * h**3 / 12 / height**3 for b, h in ((300, 400), (400, 300)))
    stiffness = -1e3 * leaning / height * np.diag([1, 1, radius**2])
    for x, y in np.array([(x, y) for x in (0, 5000, 10_000) for y in (0, 5000)]) - centre:
        stiffness += kx * np.outer([1, 0, -y], [1, 0, -y]) + ky * np.outer([0, 1, x], [0, 1, x])
    masses = mass * np.array([1, 1, radius**2])
    values, vectors = eigh(stiffness, np.diag(masses))

    found = jointmodels.modal(model, **ELASTIC).summary()
    assert found["periods_s"] == pytest.approx(2 * pi / np.sqrt(values), rel=1e-3)
    for way, ratios in zip(("x", "y", "twist"), masses[:, None] * vectors**2, strict=True):
        assert found["directions"][way]["mass_ratios"] == pytest.approx(ratios, abs=2e-3)
    twist_per_sway = [found["directions"][way]["shapes"][0][0] for way in ("twist", "y")]
    expected = radius * vectors[2, 0] / vectors[1, 0]
    assert twist_per_sway[0] / twist_per_sway[1] == pytest.approx(expected, rel=0.01)


def test_modes_of_one_period_are_laid_along_the_axes():
    square = building(bays={"x": [5000], "y": [5000]})
    found = jointmodels.modal(square, **ELASTIC).summary()
    assert found["mode_directions"] == ["x", "y", "twist"]
    assert found["mass_ratios"] == pytest.approx([1, 1, 1], abs=1e-3)


def test_the_columns_balance_the_weight_the_push_and_its_torque():
    ell = {"columns": {"all": "C", "C3": "-"}, "centre_of_mass": {"x": 6000, "y": 3000}}
    model = building(ell, {"weight": 600} | ell, bays={"x": [5000, 4000], "y": [5000, 4000]})
    with jointmodels.pushover(model, axis="y", drift=0.004, joints="auto") as result:
        [variant] = result.variants.values()
        run, names = variant.group("pushover"), variant.labels("member")
        feet = [name for name in names if name.startswith("column") and name.endswith("-1")]
        at = [names.index(name) for name in feet]
        shear, axial = run["members/shear"][-1, at, 0], run["members/axial"][-1, at, 0]
        points = [variant.labels("point").index(name.removeprefix("column-")) for name in feet]
        x, y = (variant[f"structure/points/{axis}"][points] for axis in "xy")
        push, twist = float(run["base_shear"][-1, 1]), run["floors/twist"][-1, -1]
        assert run.attrs["gravity_reaction_N"] == pytest.approx(1500e3, rel=1e-6)
    assert len(feet) == 8
    assert twist > 1e-4
    assert axial.sum() == pytest.approx(-1500e3, rel=1e-3)
    # What is left over is the P-Delta of the joints' own depth.
    assert shear.sum(axis=0) == pytest.approx([0, push], abs=0.003 * push)
    assert x @ shear[:, 1] - y @ shear[:, 0] == pytest.approx(6000 * push, rel=0.003)


def test_a_building_turned_with_its_records_gives_the_turned_result():
    """Turned anticlockwise, its x becomes y, and its y becomes -x."""
    time = np.arange(0, 0.7, 0.01)
    first, second = (Record(f"{w}", 0.01, 0.3 * np.sin(w * time)) for w in (9.0, 13.0))
    oblong = {"left": "3 D20", "right": "3 D20"}
    turned = {"left": "2 D20", "right": "2 D20", "sides": "2 D20"}
    before = building(
        LOADED | {"centre_of_mass": {"x": 3600, "y": 1500}},
        column={"width": 400, "depth": 300, "bars": oblong},
        bays={"x": [6000], "y": [4000]},
    )
    after = building(
        LOADED | {"centre_of_mass": {"x": 2500, "y": 3600}},
        column={"width": 300, "depth": 400, "bars": turned},
        bays={"x": [4000], "y": [6000]},
    )
    found = []
    for model, angle in ((before, 0), (after, 90)):
        options = {"record_y": second, "angle": angle, "free_vibration": 0, "joints": "auto"}
        with jointmodels.history(model, first, **options) as result:
            run = result.variants["auto"].group("history")
            found.append((run["floors/displacement"][:, 0], run["floors/twist"][:, 0]))
            summary = result.summary()
            assert summary["joint_damage"]["intact"] == 0
    (moved, twist), (moved_turned, twist_turned) = found
    size = float(np.abs(moved).max())
    assert size > 30
    assert moved_turned == pytest.approx(np.c_[-moved[:, 1], moved[:, 0]], abs=0.005 * size)
    assert twist_turned == pytest.approx(twist, abs=0.01 * float(np.abs(twist).max()))
    peaks = [summary["directions"][axis]["peak_roof_displacement_mm"] for axis in "xy"]
    assert peaks == pytest.approx(np.abs(moved_turned).max(axis=0))
    assert summary["worst_corner"]["drift"] > 1.05 * summary["peak_storey_drift"]


@pytest.mark.parametrize(
    ("options", "changes"),
    [
        ({"joints": "park", "members": "elastic"}, {"base": "pinned"}),
        ({"joints": "rigid", "members": "hinge"}, {"beams": "-"}),
        ({"joints": "rigid", "members": "fibre"}, {"beams": "-"}),
    ],
    ids=["joints", "hinge columns", "round fibre columns"],
)
def test_strength_along_a_diagonal_is_that_along_an_axis(options, changes):
    """Springs that ignored each other would give 1.41 times as much."""
    storey = {"column_loads": 0, "leaning": 0, "beams": changes.get("beams", "B")}
    model = building(
        storey,
        column={"width": None, "depth": None, "diameter": 450, "bars": "12 D20"},
        bays={"x": [5000], "y": [5000]},
        base=changes.get("base", "fixed"),
        analysis={"damping": 0.0},
    )
    ramp = Record("ramp", 0.02, np.linspace(0, 0.8, 200))
    still = Record("still", 0.02, np.zeros(200))
    peaks = []
    for angle in (0, 45):
        given = {"record_y": still, "angle": angle, "free_vibration": 0, "step": 0.02}
        with jointmodels.history(model, ramp, **given, **options) as result:
            [variant] = result.variants.values()
            drift, shear = (
                np.linalg.norm(variant[f"history/{name}"], axis=1)
                for name in ("roof_drift", "base_shear")
            )
            assert drift.max() > 0.04
            peaks.append(np.interp(0.04, drift, np.maximum.accumulate(shear)))
    assert peaks[1] == pytest.approx(peaks[0], rel=0.08)


def test_a_line_taken_out_has_the_period_of_its_symmetric_building():
    whole = jointmodels.modal(building(), **ELASTIC).summary()["directions"]["x"]
    with jointmodels.modal(building(), frame=2, **ELASTIC) as result:
        assert result.summary()["period_s"] == pytest.approx(whole["period_s"], rel=0.002)
        assert result.variants["centreline"]["structure/floors/weight"] == pytest.approx([450e3])
        assert result.summary()["model"].endswith(", line 2")
        assert str(result).startswith("The first period is")


def test_rigid_floors_leave_a_frames_beams_without_axial_force():
    model = building({"weight": 450}, kind="frame", bays=[5000, 5000], rigid_floors=True)
    with jointmodels.pushover(model, drift=0.01, joints="rigid") as result:
        run = result.variants["rigid"].group("pushover")
        assert np.abs(run["floors/growth"]).max() == 0
        assert np.abs(run.select("members/axial", member="beam-A1-B1")).max() < 100


def test_a_footing_has_one_vertical_spring_for_both_directions():
    sprung = building(foundations={"vertical": "100000 kN/m"}, bays={"x": [5000], "y": [5000]})
    flexible, fixed = (
        jointmodels.modal(model, **ELASTIC).summary()["periods_s"]
        for model in (sprung, building(bays={"x": [5000], "y": [5000]}))
    )
    line = jointmodels.modal(sprung, frame="A", **ELASTIC).summary()["period_s"]
    assert flexible[0] > 1.005 * fixed[0]
    assert flexible[:2] == pytest.approx([line, line], rel=1e-3)


def test_what_a_building_cannot_do_is_refused_by_name(tmp_path):
    frame = building(kind="frame", bays=[5000])
    with pytest.raises(InputError, match="single-crack hinge needs floors that can grow"):
        jointmodels.modal(building(), hinges="single-crack")
    with pytest.raises(InputError, match="only to Python"):
        jointmodels.export(building(), tmp_path / "a.tcl")
    with pytest.raises(InputError, match="`axis` y needs a whole building"):
        jointmodels.pushover(frame, axis="y")
    with pytest.raises(InputError, match="`angle` has no part in a plane frame"):
        jointmodels.history(frame, "northridge-mul009", angle=30)
    with pytest.raises(InputError, match="`frame` takes a line out of a building"):
        jointmodels.modal(frame, frame="A")


def test_the_bundled_block_is_pushed_through_a_last_step_of_another_size():
    """That needs a new integrator, which one of the engine's solvers does not survive."""
    found = jointmodels.pushover("old-corner-block", drift=0.0103, joints="centreline").summary()
    assert found["status"] == "completed"
    assert found["roof_drift_reached"] == pytest.approx(0.0103, rel=1e-3)
    assert found["worst_corner"]["at"] == "A3"


def test_a_building_with_two_like_walls_has_the_period_of_one_with_half_the_mass():
    wall = {"length": 4600, "thickness": 200, "cover": 30, "concrete": "c", "steel": "s"}
    wall |= {"vertical": "D12 @ 200", "horizontal": "D12 @ 200"}
    tables = {"walls": {"W": wall}, "foundations": {"vertical": "500000 kN/m"}}
    whole = building(
        {"repeat": 2, "walls": {"A1-A2": "W", "B1-B2": "W"}},
        bays={"x": [5000], "y": [5000]},
        **tables,
    )
    frame = building(
        {"repeat": 2, "weight": 450, "walls": {"A-B": "W"}}, kind="frame", bays=[5000], **tables
    )
    periods = [
        jointmodels.modal(whole, **ELASTIC).summary()["directions"]["y"]["period_s"],
        jointmodels.modal(frame, **ELASTIC).summary()["period_s"],
    ]
    assert periods[0] == pytest.approx(periods[1], rel=0.01)
