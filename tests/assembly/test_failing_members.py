"""Members that slip, shear and fail, run as a user runs them."""

from pathlib import Path

import numpy as np
import pytest
from export_cases import TCL_PYTHON, both, run_script
from frame_cases import pulse
from member_cases import TIE, cantilever, cycled, member

import jointmodels as jm
from jointmodels.assembly.failure_updater import EndDamage, Loss, MemberDamage, ShearDamage
from jointmodels.results.answer import answer
from jointmodels.springs.members.ends import plastic_end
from jointmodels.springs.members.shear_strength import shear_strength

BOTH = pytest.mark.parametrize("members", ["fibre", "hinge"])
SHORT = {"length": 500, "ties": "D10 @ 250", "load": 8e5}


def modes(summary):
    return [failure["mode"] for failure in summary["failures"]]


@BOTH
def test_a_short_column_fails_in_shear_and_then_drops_its_load(members):
    summary, drift, force = cycled(cantilever(**SHORT), [0.08], members)
    strength = shear_strength(member(**SHORT)).at(8e5)
    shear, axial = summary["failures"]
    assert (summary["status"], summary["reason"]) == (
        "collapsed",
        "column lost its axial strength.",
    )
    assert (shear["mode"], shear["after_yield"], axial["mode"]) == ("shear", False, "axial")
    assert 1e3 * shear["force_kN"] == pytest.approx(strength, 0.05)
    assert force.max() == pytest.approx(1.3 * strength, 0.03)
    assert force[-1] < 0.4 * force.max()
    # Elwood and Moehle, with tan 65 = 2.1445 and a core of 330 mm.
    expected = 0.04 * 5.599 / (2.1445 + 8e5 * 250 / (2 * TIE * 400 * 330 * 2.1445))
    assert drift[-1] == axial["drift"] == pytest.approx(expected, abs=5e-4)


def test_flexure_only_warns_where_shear_passes_the_strength():
    summary, drift, force = cycled(cantilever(**SHORT), [0.004], "fibre", flexure_only=True)
    past = drift[np.argmax(force >= shear_strength(member(**SHORT)).at(8e5))]
    [warning] = summary["warnings"]
    assert f"column reaches its shear strength at a drift of {past:.2%}" in answer(summary)[0]
    assert f"reaches its shear strength at a drift of {past:.2%}" in warning
    assert (summary["status"], summary["failures"]) == ("completed", [])


@BOTH
def test_a_column_in_double_curvature_is_two_cantilevers(members):
    protocol, keys = [0.02, -0.02, 0.04], {"ties": "D10 @ 200", "load": 8e5}
    whole = cantilever(2400, more={"double_curvature": True}, **keys)
    (one, _, half), (two, _, force) = (
        cycled(model, protocol, members) for model in (cantilever(1200, **keys), whole)
    )
    assert force == pytest.approx(half, abs=0.01 * half.max())
    assert set(modes(one)) == set(modes(two)) != set()
    assert two["reversals"][0]["drift_parts"] == pytest.approx(
        one["reversals"][0]["drift_parts"], 0.01
    )


@BOTH
def test_slip_takes_its_share_of_an_elastic_columns_drift(members):
    summary, *_ = cycled(cantilever(3000, 0), [0.005], members)
    parts = summary["reversals"][0]["drift_parts"]
    assert parts["slip"] / 0.005 == pytest.approx(250 / (1000 + 250), 0.08)


@BOTH
def test_flexural_strength_falls_along_its_line_and_sooner_under_cycles(members):
    model, column = cantilever(2400, ties="D10 @ 150"), member(length=2400, ties="D10 @ 150")
    sense = plastic_end(column, column.ends[0], True).senses[0]
    pushed, drift, force = cycled(model, [0.07], members)
    [failure] = pushed["failures"]
    assert (failure["mode"], failure["end"], failure["after_yield"]) == ("flexure", "start", True)
    # The work adds a twentieth of the plastic rotation.
    assert failure["drift"] == pytest.approx(sense.onset / 1.05, 0.04)
    lost = 1.04 * (drift[-1] - failure["drift"]) / sense.weakening.descent
    assert force[-1] / force.max() == pytest.approx(1 - lost, abs=0.05)
    repeated, *_ = cycled(model, [0.034, -0.034] * 6, members)
    assert failure["drift"] > 0.035 > abs(repeated["failures"][0]["drift"])


@BOTH
@pytest.mark.parametrize(
    ("keys", "mode"),
    [
        ({"splice": 300, "ties": "D10 @ 250", "length": 2400}, "splice"),
        ({"steel": {"ultimate_strain": 0.02}}, "bar-fracture"),
        (
            {"ties": "D10 @ 150", "length": 1500, "bars": {"left": "5 D25", "right": "5 D25"}},
            "flexure-shear",
        ),
    ],
)
def test_check_expects_the_mode_that_the_run_finds(members, keys, mode):
    summary, _, force = cycled(cantilever(**keys), [0.045], members)
    [expected] = jm.check(cantilever(**keys)).summary()["members"]
    first = summary["failures"][0]
    assert (expected["mode"], first["mode"]) == (mode, mode.removeprefix("flexure-"))
    assert first["drift"] == pytest.approx(expected["drift_at_failure"], 0.12)
    assert force[-1] < 0.8 * force.max()


@BOTH
def test_plain_bars_soften_a_column_and_pinch_its_loops(members):
    ribbed, plain = (
        cycled(cantilever(steel={"plain": plain}), [0.003, -0.03, 0.03, -0.03, 0.03, 0], members)[0]
        for plain in (False, True)
    )
    assert plain["reversals"][0]["force_kN"] < 0.8 * ribbed["reversals"][0]["force_kN"]
    thin, full = (
        each["cycles"][1]["energy_J"] / each["reversals"][-2]["force_kN"]
        for each in (plain, ribbed)
    )
    assert 0 < thin / full < 0.8


@BOTH
def test_a_mild_steel_beam_stays_on_its_plateau_and_then_gains_by_its_fu(members):
    def peak(drift, fu):
        steel = {"fy": 300, "fu": fu, "hardening_strain": 0.025}
        beam = {"top": "3 D20", "bottom": "3 D20"}
        return cycled(cantilever(2400, steel=steel, beam=beam), [drift], members)[2].max()

    assert peak(0.015, 330) == pytest.approx(3 * np.pi * 100 * 300 * 325 / 2400, 0.05)
    assert peak(0.06, 500) > 1.15 * peak(0.06, 330)


def test_detailing_that_flexure_alone_cannot_use_is_said():
    model = cantilever(splice=400, steel={"plain": True})
    [warning] = cycled(model, [0.001], flexure_only=True)[0]["warnings"]
    assert "its lap splices and its plain bars have no effect" in warning


class Element:
    """A member of 1000 mm whose forces and rotations are given, and which notes what is set."""

    def __init__(self):
        def loss():
            return Loss(3, 9, 9, 0.2, 9, 9, (), (100.0,), 0.0)

        end = EndDamage(0, 2, 2, 1e-12, 0.0, loss(), loss())
        shear = ShearDamage(1, 1e5, 9e9, 1e5, 1e6, 0.0, 1.2, 2.4e5, 0.0, 0.01, 0.03, 0.05, 0.2)
        self.damage, self.set = MemberDamage("column", 1, 1000, (end,), shear, 0.1, 1e6), {}

    def step(self, load, shear, rotation):
        self.basicForce = lambda _: (-load, 1000 * shear, 0.0)
        self.basicDeformation = lambda _: (0.0, rotation, 0.0)
        self.sectionDeformation = lambda *_: (abs(rotation),)
        return self.damage.update(self)

    def setParameter(self, _, value, *where):
        self.set[where[3]] = value


def test_shear_strength_answers_to_the_axial_load_of_the_moment():
    element = Element()
    assert element.step(3e6, 2.7e5, 0.004)[3] == pytest.approx(0.9)
    assert element.set == {"1": pytest.approx(1.5)}
    assert element.step(-1e5, 2.1e5, 0.004)[:4] == pytest.approx((6, 6, 0.004 / 9, 1.05), 1e-3)
    assert element.set == {"1": pytest.approx(1.0)}


def test_after_yield_shear_failure_waits_for_ductility_and_drift():
    element = Element()
    assert [element.step(0, 1.75e5, drift)[0] for drift in (0.025, 0.035, 0.04, 0.04)] == [
        1,
        1,
        1,
        6,
    ]
    element.step(0, 1e5, 0.065)
    element.step(0, 1e5, 0.065)
    assert element.set["1"] == pytest.approx(0.7 * 0.5)
    assert [element.step(load, 1e4, 0.05)[0] for load in (9e5, 1.1e6)] == [6, 7]


@BOTH
def test_a_pushover_goes_on_through_shear_failure_to_collapse(members):
    summary = jm.pushover("short-columns", members=members).summary()
    first, last = summary["failures"][0], summary["failures"][-1]
    assert (summary["status"], first["mode"], last["mode"]) == ("collapsed", "shear", "axial")
    crushed = [each["member"] for each in summary["failures"] if each["mode"] == "axial"]
    assert summary["reason"].split()[0] in crushed
    assert summary["events"]["first_shear_failure"]["roof_drift"] == first["roof_drift"]
    assert summary["final_base_shear_kN"] < 0.8 * summary["peak_base_shear_kN"]


def test_a_study_reads_the_simulated_failures():
    result = jm.stripes("short-columns", [pulse(1)], [0.05, 3], members="hinge", intensity="pga")
    states = result.group("stripes").labels("limit_state")
    weak, strong = (dict(zip(states, row, strict=True)) for row in result["stripes/runs/demand"])
    assert list(result["stripes/runs/status"]) == ["completed", "collapsed"]
    assert (
        0
        < weak["column-shear"]
        < 1
        <= min(strong[s] for s in ("column-shear", "column-axial", "collapse"))
    )
    assert strong["drift-0.04"] < 1


def test_an_exported_python_script_fails_as_the_run_does(tmp_path):
    result, _ = both(cantilever(**SHORT), tmp_path / "s.py", "cyclic", protocol=[0.01, -0.08])
    assert result.status == "collapsed"


@pytest.mark.skipif(not TCL_PYTHON, reason="JOINTMODELS_TCL_PYTHON is not set")
@pytest.mark.parametrize("keys", [SHORT, {"length": 2400}], ids=["shear", "flexure"])
def test_tcl_stops_by_name_where_the_first_failure_starts(tmp_path, keys):
    summary, _, force = cycled(cantilever(**keys), [0.03, -0.07], "fibre")
    done = run_script(
        jm.export(cantilever(**keys), tmp_path / "s.tcl", analysis="cyclic", protocol=[0.03, -0.07])
    )
    assert (done.returncode, "refused: column may fail" in done.stdout + done.stderr) == (3, True)
    theirs = np.loadtxt(Path(tmp_path, "s-cyclic.csv"), delimiter=",", skiprows=1)[:, 1]
    assert len(theirs) == summary["failures"][0]["step"]
    assert theirs == pytest.approx(force[: len(theirs)], abs=0.005 * force.max())
