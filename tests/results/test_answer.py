"""The sentences that open a report, from summaries written out by hand."""

from pathlib import Path

import pytest

import jointmodels
from jointmodels.results.answer import answer

RELEASED = Path(__file__).parents[1] / "compatibility" / "format-1"
JOINT = {"first_joint_peak": {"at": "B2", "step": 40, "roof_drift": 0.008}}
SHEAR = {"member": "column-A1", "mode": "shear", "step": 60, "roof_drift": 0.012}


def pushed(**changes):
    run = {"status": "completed", "period_s": 1.0, "peak_base_shear_kN": 100.0}
    return run | {"roof_drift_reached": 0.03, "events": {}, "failures": []} | changes


def shaken(**changes):
    run = {"status": "completed", "record": "pulse", "time_reached_s": 9.0, "events": {}}
    return run | {"failures": [], "critical_storey": "2", "peak_storey_drift": 0.015} | changes


def options(joints, **changes):
    usual = {"members": "fibre", "hinges": "conventional", "flexure_only": False, "warnings": []}
    return {"joints": joints} | usual | changes


def alone(command, run, joints="park", **changes):
    return answer({"command": command} | options(joints, **changes) | run)


def compared(**variants):
    each = {label: options(label) | own for label, own in variants.items()}
    return answer({"command": "compare", "variants": each, "warnings": []})


def test_a_comparison_sets_flexible_joints_against_rigid_ones():
    park = pushed(events=JOINT, failures=[SHEAR], period_s=1.25, peak_base_shear_kN=80.0)
    assert compared(
        centreline={"pushover": pushed(), "history": shaken()},
        rigid={"pushover": pushed(), "history": shaken()},
        park={"pushover": park, "history": shaken(status="collapsed", time_reached_s=4.2)},
    ) == [
        "In the pushover with park joints, the first to fail is joint B2, which passes its peak "
        "strength at 0.80% roof drift; then column-A1 fails in shear at 1.20% roof drift.",
        "With rigid joints, nothing fails up to 3.00% roof drift (these joints cannot fail); "
        "with park joints the peak base shear is 20% lower and the first period 25% longer.",
        "Under pulse, with park joints it collapses at 4.2 s; with rigid joints the greatest drift "
        "is 1.50%, in storey 2.",
    ]


@pytest.mark.parametrize(
    ("run", "words"),
    [
        (pushed(), "nothing fails up to 3.00% roof drift."),
        (pushed(events=JOINT, failures=[SHEAR | {"step": 39}]), "first to fail is column-A1"),
        (pushed(events=JOINT, failures=[SHEAR]), "; then column-A1 fails in shear at 1.20% roof"),
        (
            pushed(events=JOINT, failures=[SHEAR | {"member": "beam-A1-B1", "step": 50}, SHEAR]),
            "0.80% roof drift; then column-A1 fails in shear",
        ),
        (pushed(failures=[SHEAR | {"step": 0}]), "fails in shear under gravity alone"),
        (pushed(status="collapsed"), "no part fails before it collapses at 3.00% roof drift."),
        (pushed(status="collapsed", events=JOINT), "; it collapses at 3.00% roof drift."),
        (pushed(status="not_converged"), "fails to converge at 3.00% roof drift, and says nothing"),
        (pushed(status="crashed", roof_drift_reached=None), "crashes before its first step"),
        (pushed(status="collapsed", roof_drift_reached=0.0), "it collapses under gravity alone."),
        (
            pushed(status="not_converged", roof_drift_reached=None, reason="60% of the gravity"),
            "fails to converge under gravity alone, so it gives no answer.",
        ),
        (pushed(direction="negative", axis="y"), "pushover along y in the negative direction with"),
    ],
)
def test_how_a_pushover_went(run, words):
    [sentence] = alone("pushover", run)
    assert words in sentence


def test_a_failure_under_the_record_is_told_if_the_pushover_had_none():
    history = shaken(failures=[{"member": "column-A1", "mode": "shear", "step": 9, "time_s": 4.0}])
    *_, last = compared(
        rigid={"pushover": pushed(), "history": history},
        park={"pushover": pushed(events=JOINT), "history": history},
    )
    assert last.endswith("in storey 2, and column-A1 fails in shear at 4.00 s.")
    assert last.count("fails") == 1


def test_what_cannot_fail_is_named():
    assert "flexure only" in alone("pushover", pushed(), flexure_only=True)[0]
    [sentence] = alone("pushover", pushed(), "rigid", members="elastic")
    assert "these joints cannot fail; elastic members cannot fail" in sentence


def test_cycles_are_ordered_by_step_and_not_by_drift():
    peak = {"first_joint_peak": {"at": "joint", "step": 90, "drift": 0.01}}
    broken = {"member": "beam-right", "mode": "bar-fracture", "step": 50, "drift": -0.02}
    run = {"status": "completed", "reversals": [{"drift": 0.03}], "events": peak}
    [sentence] = alone("cyclic", run | {"failures": [broken]})
    assert "is beam-right, which breaks a bar at -2.00% drift; then the joint passes" in sentence
    [sentence] = alone("cyclic", run | {"failures": [], "directions": {"x": {}, "y": {}}})
    assert "peak strength with the beam along x at +1.00% drift" in sentence


@pytest.mark.parametrize("broken", ["rigid", "park"])
def test_a_run_that_failed_is_not_compared(broken):
    runs = {"rigid": pushed(), "park": pushed(peak_base_shear_kN=50.0)}
    runs[broken]["status"] = "timed_out"
    told = " ".join(compared(**{label: {"pushover": run} for label, run in runs.items()}))
    assert "runs out of time" in told
    assert "lower" not in told


def test_a_record_that_is_cut_short_says_so():
    told = alone("history", shaken(), warnings=["The run stops at 9 s, before the record's peak."])
    assert told[1].endswith("storey 2; the run stops before the peak of the record.")


def test_a_building_gives_its_worst_corner_beside_its_centre():
    corner = {"at": "A1", "storey": "1", "drift": 0.0241}
    assert alone("history", shaken(worst_corner=corner))[1].endswith(
        "is 1.50%, in storey 2 at its centre of mass (2.41% at A1 in storey 1)."
    )


def fragility(state, median, reached=10, joints="park", interval=(None, None), **changes):
    row = {"variant": joints, "limit_state": state, "median_g": median, "reached": reached}
    return row | {"observed": 10, "median_interval_g": interval} | options(joints, **changes)


def studied(command, *rows, **runs):
    labels = dict.fromkeys(row["variant"] for row in rows)
    return answer(
        {"command": command, "intensity_label": "PGA", "records": 10, "fragility": rows}
        | {"intensities_by_variant_g": dict.fromkeys(labels, (0.2, 2.0))}
        | {"statuses_by_variant": dict.fromkeys(labels, {"completed": 50, "collapsed": 10} | runs)}
    )


def test_a_study_gives_collapse_the_first_failure_and_what_the_joints_change():
    assert studied(
        "ida",
        fragility("collapse", 1.0, joints="rigid", interval=(0.9, 1.1)),
        *(fragility(*each) for each in (("joint-cracking", 0.25), ("column-shear", 0.5))),
        fragility("joint-peak", 0.4),
        fragility("collapse", 0.75, interval=(0.7, 0.8)),
    ) == [
        "With park joints, it collapses at a median PGA of 0.75 g, with a 90% interval of 0.7 to "
        "0.8 g from 10 records.",
        "First a joint passes its peak strength, at a median of 0.4 g.",
        "With rigid joints, it collapses at a median of 1 g (these joints cannot fail); with park "
        "joints the median is 25% lower.",
    ]


FELL = fragility("collapse", 1.0, interval=(0.8, 1.2))
DETECTED = [
    fragility(state, g, flexure_only=True) for state, g in (("column-axial", 0.5), ("collapse", 1))
]


@pytest.mark.parametrize(
    ("command", "rows", "words"),
    [
        ("stripes", [fragility("collapse", 2.4, 3)], "an extrapolated median PGA of 2.4 g"),
        ("stripes", [fragility("collapse", 0.1, 9)], "an extrapolated median"),
        ("stripes", [fragility("collapse", 1.9, 3)], "at a median PGA of 1.9 g"),
        ("ida", [fragility("collapse", 1.9, 4)], "an extrapolated median"),
        ("ida", [fragility("collapse", 1.0)], "with no interval"),
        ("ida", [fragility("collapse", None, 0)], "up to 2 g. No run shows a failure."),
        ("stripes", [fragility("collapse", None)], "in 10 of 10 runs at PGA of 0.2 to 2 g, which"),
        ("ida", [FELL | {"observed": 0}], "gives no answer"),
        (
            "ida",
            [fragility("collapse", 0.0)],
            "With park joints, it collapses under gravity alone.",
        ),
        ("ida", [fragility("column-shear", 1.0), FELL], "No run shows a failure unless it"),
        ("stripes", [fragility("joint-peak", 0.0), FELL], "strength, under gravity alone"),
        ("ida", DETECTED, "detect but do not simulate, so collapse may come sooner"),
        ("ida", [FELL, fragility("collapse", 1.3, 10, "rigid", (1.1, 1.5))], "intervals overlap"),
        ("ida", [FELL, fragility("collapse", 1.3, 10, "rigid")], "so few runs cannot confirm"),
        (
            "stripes",
            [
                fragility("joint-peak", None),
                fragility("beam-shear", 0.5, 6),
                fragility("collapse", None, 1),
            ],
            "a joint passes its peak strength, in 10 of 10 runs, collapses included",
        ),
    ],
)
def test_a_study_claims_no_more_than_its_runs_show(command, rows, words):
    assert words in " ".join(studied(command, *rows))


def test_a_study_counts_its_failed_runs():
    assert "(4 of 64 runs failed and are left out)" in studied("ida", FELL, not_converged=4)[0]


def test_the_released_results_are_told_from_their_runs_and_as_flexure_only():
    with jointmodels.load(RELEASED / "stripes.h5") as result:
        runs = result.group("stripes")
        peaked = (runs.select("runs/demand", limit_state="joint-peak") >= 1).tolist()
        first, second = answer(result.summary())
    assert first.endswith("of up to 1 g (members are modelled in flexure only).")
    assert second.endswith(f"peak strength, in {sum(peaked)} of {len(peaked)} runs.")
    for path in RELEASED.glob("*.h5"):
        with jointmodels.load(path) as result:
            told = answer(result.summary())
        assert 1 <= len(told) <= 3
        assert path.stem == "modal" or "flexure only" in told[0]


def assessed(worst, status="completed", reach=150, limit=(), **changes):
    parts = [
        {"name": name, "kind": kind, "ratio": ratio, "action": "shear", "axis": None}
        for name, kind, ratio in (("A1", "joint", worst), ("column-A1", "column", 0.3))
    ]
    case = {
        "status": status,
        "last_roof_displacement_mm": reach,
        "target_roof_displacement_mm": 100,
    }
    found = {"scale": 0.5, "intensity_g": 0.125, "reached": True, "cause": "A1, shear"}
    return {
        **{"command": "assess", "code": "EN 1998-3", "level": "SD", "intensity_measure": "ag"},
        **{"joints": "park", "verdict": "fail" if worst > 1 else "pass", "permitted": True},
        **{"fails_before_target": False, "governing": parts[0], "components": parts},
        **{"cases": [case], "infills": {}, "variants": {}},
        "levels": {"SD": {"limit": found | dict(limit)}},
    } | changes


def test_an_assessment_gives_its_verdict_its_limit_and_what_the_joints_change():
    assert answer(assessed(1.5, variants={"rigid": assessed(0.7, joints="rigid")})) == [
        "With park joints it fails EN 1998-3 at SD: 1 of 2 components is over its limit, joint A1, "
        "at 1.50 times its capacity in shear.",
        "SD is first exceeded at ag = 0.125 g, 50% of the spectrum given, by joint A1 in shear.",
        "With rigid joints it passes, so the joints change the verdict: the nearest to its limit "
        "is joint A1, at 0.70 times its capacity in shear.",
    ]


@pytest.mark.parametrize(
    ("summary", "words"),
    [
        (assessed(1.001), "just over 1 times"),
        (assessed(0.5, "not_converged", 60, verdict="inconclusive"), "a push fails to converge"),
        (assessed(0.5, verdict="inconclusive"), "shown to pass EN 1998-3 at SD: every check is"),
        (assessed(0.5, verdict="fail", fails_before_target=True), "collapses before its target"),
        (assessed(0.5, infills={"infill-A1": "cracked"}), "infills themselves are not checked"),
        (assessed(2, permitted=False), "asks for more than this pushover"),
        (assessed(0.5, limit={"reached": False, "cause": None}), "Nothing exceeds SD up to ag"),
        (
            assessed(2, limit={"scale": 0, "cause": "collapse, under gravity"}),
            "exceeded under gravity alone, by collapse.",
        ),
    ],
)
def test_an_assessment_claims_no_more_than_its_pushes_show(summary, words):
    assert words in " ".join(answer(summary))


def test_a_calibration_is_told_as_a_fit():
    before = {"status": "completed", "envelope_rms_error": 0.2, "peak_error": -0.1}
    before |= {"energy_error": None}
    after = before | {"envelope_rms_error": 0.03, "peak_error": 0.01}
    summary = {"command": "calibrate", "measured": "SP1", "before": before, "after": after}
    summary["warnings"] = ["The beam governs, not the joint. More."]
    assert answer(summary) == [
        "Fitting the joint's spring to SP1 takes the envelope's RMS error from 20.0% to 3.0% and "
        "the peak's error from -10.0% to +1.0%.",
        "That is a fit to this one test, and does not show how well it predicts another.",
        "The beam governs, not the joint.",
    ]
    before["status"] = "crashed"
    assert "from" not in answer(summary)[0]
    after["status"] = "not_converged"
    assert "is not confirmed" in " ".join(answer(summary))


@pytest.mark.parametrize(
    ("model", "words"),
    [
        # Park (2010) saw SP1 fail after its beams yielded, and Wong (2005) BS-L-600 before.
        ("park-sp1", "It would fail in shear, after beams or columns yield"),
        ("wong-bs-l-600", "It would fail in shear, before any member yields"),
        ("byrne-a", "the joint passes every check"),
        ("infilled-frame", "(the infills' forces are left out)"),
        ("opabola-cyc-1.96.25", "The beam would exhaust its single-crack hinge"),
    ],
)
def test_a_check_tells_the_expected_failure(model, words):
    assert words in " ".join(answer(jointmodels.check(model).summary()))


def test_a_table_is_told_by_its_range(tmp_path):
    """ASCE 41 gives 6 sqrt(f'c) psi: 0.498 x 5 MPa x 300 x 400 mm2 is 299 kN."""
    rows = "name,fc_MPa,bc_mm,hc_mm,bb_mm,hb_mm\nA,25,300,400,300,400\nB,100,300,400,300,400\n"
    (tmp_path / "joints.csv").write_text(rows + "C,,300,400,300,400\n")
    assert answer(jointmodels.strength(tmp_path / "joints.csv", model="asce41").summary()) == [
        "The asce41 model gives 2 joints a shear strength of 299 to 598 kN (1 more cannot be "
        "computed)."
    ]
