"""Joints and hinges in models written by hand in other units, against our own analyses."""

import joint_cases
import numpy as np
import pytest
import single_crack_cases
from joint_cases import HEIGHT, REACH

import jointmodels as jm
from jointmodels import opensees as jo

INCH, KIP = 25.4, 4448.2216152605
SYSTEMS = {"kip-in": (INCH, KIP), "kN-m": (1000.0, 1000.0)}
"""Their length in mm and their force in N."""
CRACKED, CYCLES = "opabola-cyc-1.96.25", [0.02, -0.03, 0.01]
MODULUS = 57_000 * (25 * KIP / 1000 / INCH**2) ** 0.5


@pytest.fixture
def ops():
    ops = jo.import_opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    yield ops
    ops.wipe()


def converges(ops, algorithm, displacement, force):
    """Under a test of displacement, the fallbacks can pass out of equilibrium."""
    if algorithm == "Newton":
        ops.test("NormDispIncr", 1e-7 * displacement, 100)
    else:
        ops.test("NormUnbalance", 1e-5 * force, 100)
    ops.algorithm(algorithm)
    return ops.analyze(1) == 0


def drive(ops, node, displacements, after_step=lambda: None):
    """The upward force on a node at each of these displacements."""
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(node, 0.0, 1e10, 0.0)
    ops.constraints("Transformation")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-7 * max(displacements), 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    forces = [0.0]

    def move(step, halvings=0):
        ops.integrator("DisplacementControl", node, 2, step)
        sizes = max(displacements), max(map(abs, forces))
        algorithms = "Newton", "KrylovNewton", "NewtonLineSearch"
        if not any(converges(ops, name, *sizes) for name in algorithms):
            assert halvings < 5
            move(step / 2, halvings + 1)
            move(step / 2, halvings + 1)

    for step in np.diff(displacements):
        move(float(step))
        forces.append(1e10 * ops.getLoadFactor(1))
        after_step()
    return np.array(forces)


def our_loops(model, protocol=CYCLES, **options):
    result = jm.cyclic(model, protocol=protocol, **options)
    assert result.status == "completed"
    return result, result["cyclic/drift"][:, 0].astype(float), result["cyclic/force"][:, 0]


def misfit(theirs, ours):
    return np.abs(theirs - ours).max() / np.abs(ours).max()


def slotted_cantilever():
    tables = jm.read_model("byrne-a").to_dict()
    shared = {key: tables[key] for key in ("units", "concrete", "steel", "beams")}
    return shared | {"kind": "cantilever", "beam": "beam", "length": 1960}


@pytest.mark.parametrize(
    ("units", "option", "side"),
    [
        ("kip-in", "park", "right"),
        ("kN-m", "park", "left"),
        ("kip-in", "explicit", "left"),
        ("kN-m", "explicit", "right"),
        ("kN-m", "asce41", "right"),
        ("kip-in", "rigid", "right"),
        ("kN-m", "centreline", "right"),
    ],
)
def test_exterior_joint(ops, units, option, side):
    """Its top and bottom bars differ, so a wrong sign or a wrong mirror shows."""
    model = joint_cases.subassembly()
    # Past the explicit panel's peak, beside a yielded slip spring, `drive` is too simple a solver.
    protocol = [0.013, -0.013, 0.005] if option == "explicit" else CYCLES
    _, drifts, ours = our_loops(model, protocol, joints=option, members="elastic")
    mm, newton = (1 / size for size in SYSTEMS[units])
    ops.node(1, 0.0, -HEIGHT / 2 * mm)
    ops.node(2, 0.0, HEIGHT / 2 * mm)
    ops.node(3, REACH * mm * (1 if side == "right" else -1), 0.0)
    ops.fix(1, 1, 1, 0)
    ops.fix(2, 1, 0, 0)
    joint = jo.add_joint(
        ops, model, at=(0, 0), units=units, first_tag=50, joints=option, beam_side=side
    )
    for tag, (place, depth) in enumerate([("below", 400), ("above", 400), (side, 500)], start=1):
        area, inertia = 400 * depth * mm**2, 400 * depth**3 / 12 * mm**4
        modulus = MODULUS * newton / mm**2
        ops.element("elasticBeamColumn", tag, tag, joint.nodes[place], area, modulus, inertia, 1)
    assert misfit(drive(ops, 3, drifts * REACH * mm) / newton, ours) < 0.005
    assert joint.next_tag > max(*ops.getNodeTags(), *ops.getEleTags())


def test_auto_leaves_no_slip_to_the_users_own_members():
    bare, hooped = (
        jo.joint_springs(joint_cases.subassembly(joints=joints), units="kN-m", joints="auto")
        for joints in ({}, {"hoops": "D12 @ 100"})
    )
    assert set(bare) == {"panel", "below", "above"}
    assert set(hooped) == {"panel", "below", "above", "right"}


def test_auto_in_a_live_model_turns_on_its_backbone(ops):
    model = joint_cases.subassembly(joints={"hoops": "D12 @ 100"})
    joint = jo.add_joint(ops, model, at=(0, 0), units="kN-m", first_tag=50, joints="auto")
    ops.fix(joint.centre, 1, 1, 1)
    panel = jo.joint_springs(model, units="kN-m", joints="auto")["panel"]
    ops.node(1, 2.0, 0.0)
    ops.element("elasticBeamColumn", 1, joint.nodes["right"], 1, 0.2, 2.5e7, 0.004, 1)
    moment = 2.0 * drive(ops, 1, np.linspace(0, 0.015, 31))[-1]
    [rotation] = ops.eleResponse(joint.panel, "deformation")
    assert rotation > panel.positive[0][0]
    assert moment == pytest.approx(np.interp(rotation, *zip(*panel.positive, strict=True)))


def cantilever(ops, detailing, units, end, length=1960):
    mm, newton = (1 / size for size in SYSTEMS[units])
    ops.node(1, 7.0, 3.0)
    ops.node(2, 7.0 + length * mm * (1 if end == "left" else -1), 3.0)
    ops.fix(1, 1, 1, 1)
    hinge = jo.add_hinge(ops, detailing, node=1, end=end, units=units, first_tag=10)
    ops.element("elasticBeamColumn", 1, hinge.node, 2, 1e9 * newton, 1.0, hinge.beam_rigidity, 1)
    return hinge, length * mm, newton


@pytest.mark.parametrize(("units", "end"), [("kip-in", "left"), ("kN-m", "right")])
def test_single_crack_hinge(ops, caplog, units, end):
    model = single_crack_cases.cantilever(bottom="3 D25")
    result, drifts, ours = our_loops(model, [0.02, -0.03, 0.06])
    hinge, length, newton = cantilever(ops, model, units, end)
    assert misfit(drive(ops, 2, drifts * length, hinge.update) / newton, ours) < 0.005
    used = np.nanmax(result["cyclic/hinges/capacity_used"][-1])
    assert hinge.update()["capacity_used"] == pytest.approx(used, rel=0.005)
    assert hinge.needs_update
    assert all("CALL update()" in text for text in (repr(hinge), hinge.warnings[0], caplog.text))


def test_a_single_crack_hinge_is_wrong_without_its_update(ops):
    _, drifts, ours = our_loops(CRACKED, [0.07])
    _, length, newton = cantilever(ops, CRACKED, "kN-m", "left")
    assert drive(ops, 2, drifts * length)[-1] / newton > 1.5 * ours[-1]


@pytest.mark.parametrize(("units", "end"), [("kip-in", "right"), ("kN-m", "left")])
def test_slotted_hinge_needs_no_update(ops, caplog, units, end):
    result, drifts, ours = our_loops(jm.Model(**slotted_cantilever()))
    hinge, length, newton = cantilever(ops, slotted_cantilever(), units, end)
    assert misfit(drive(ops, 2, drifts * length) / newton, ours) < 0.005
    assert (hinge.needs_update, caplog.text) == (False, "")
    fatigue = np.nanmax(result["cyclic/hinges/fatigue"][-1])
    assert hinge.update() == {"fatigue": pytest.approx(fatigue, rel=0.02)}


def follows_its_backbone(ops, spring):
    for corners in (spring.positive, spring.negative):
        ops.wipe()
        ops.uniaxialMaterial(*spring.material(7))
        ops.testUniaxialMaterial(7)
        for rotation, moment in corners:
            ops.setStrain(rotation)
            assert ops.getStress() == pytest.approx(moment, rel=1e-4)


@pytest.mark.parametrize(
    ("option", "places"),
    [
        ("centreline", set()),
        ("rigid", set()),
        ("park", {"panel"}),
        ("asce41", {"panel"}),
        ("oreilly", {"panel"}),
        ("explicit", {"panel", "right", "below", "above"}),
    ],
)
def test_joint_materials_follow_their_backbones(ops, option, places):
    springs = jo.joint_springs(joint_cases.subassembly(), units="kip-in", joints=option)
    assert set(springs) == places
    for spring in springs.values():
        follows_its_backbone(ops, spring)


def test_backbone_peak_is_that_of_our_analysis():
    result, _, _ = our_loops("wong-bs-l-450", [0.04])
    spring = jo.joint_springs("wong-bs-l-450", units="kN-m")["panel"]
    peak = np.abs(result["cyclic/joints/moment"]).max() / 1e6
    assert max(moment for _, moment in spring.positive) == pytest.approx(peak, rel=0.005)


def test_slotted_spring_is_near_the_whole_hinge(ops):
    spring = jo.slotted_spring(slotted_cantilever(), units="kip-in")
    follows_its_backbone(ops, spring)
    result, _, force = our_loops(jm.Model(**slotted_cantilever()), [0.03])
    rotation = np.nanmax(result["cyclic/hinges/rotation"][-1])
    moment = np.interp(rotation, *np.transpose(spring.positive)) * KIP * INCH
    assert moment == pytest.approx(force[-1] * 1960, rel=0.05)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (("node", 12, 0.0, 0.0), "already has node 12"),
        (("element", "elasticBeamColumn", 11, 1, 2, 1.0, 1.0, 1.0, 1), "already has element 11"),
        (("geomTransf", "Linear", 10), "already has geomTransf 10"),
        (("uniaxialMaterial", "Elastic", 10, 1.0), "uniaxialMaterial 10, whose tag seems taken"),
    ],
)
def test_a_taken_tag_adds_no_node_or_element(ops, command, message):
    ops.node(1, 0.0, 0.0)
    ops.node(2, 1.0, 0.0)
    getattr(ops, command[0])(*command[1:])
    before = ops.getNodeTags(), ops.getEleTags()
    with pytest.raises(jm.InputError, match=message):
        jo.add_joint(ops, "park-sp1", at=(0, 0), units="kN-m", first_tag=10)
    assert (ops.getNodeTags(), ops.getEleTags()) == before


def test_a_frames_joints_and_hinges_follow_each_other(ops):
    model = single_crack_cases.frame()
    joint = jo.add_joint(
        ops, model, name="B1", at=(5, 3.5), units="kN-m", first_tag=2, joints="explicit"
    )
    assert ops.nodeCoord(joint.nodes["left"]) == pytest.approx([4.65, 3.5])
    assert sum("Call `add_hinge`" in text for text in joint.warnings) == 2
    tag = joint.next_tag
    for side, end, member in (("left", "right", "beam-A1-B1"), ("right", "left", "beam-B1-C1")):
        face = joint.nodes[side]
        hinge = jo.add_hinge(
            ops, model, member=member, node=face, end=end, units="kN-m", first_tag=tag
        )
        assert ops.nodeCoord(hinge.node) == pytest.approx(ops.nodeCoord(face))
        tag = hinge.next_tag


def test_rayleigh_damping_does_not_reach_the_springs(ops):
    joint = jo.add_joint(ops, "park-sp1", at=(0, 0), units="kN-m", first_tag=10)
    ops.rayleigh(0.0, 1.0, 1.0, 1.0)
    ops.setNodeVel(joint.centre, 3, 1.0, "-commit")
    assert ops.eleResponse(joint.panel, "dampingForces") == [0.0] * 6


@pytest.mark.parametrize(
    ("detailing", "changes", "message"),
    [
        ("park-sp1", {"units": "in-kip"}, "a force and then a length"),
        ("park-sp1", {"units": "SI"}, "a force and then a length"),
        ("park-sp1", {"first_tag": 10.0}, "whole number"),
        ("park-sp1", {"first_tag": 2**31 - 2}, "no tags above"),
        ("park-sp1", {"at": (0, 0, 0)}, "two numbers"),
        ("park-sp1", {"joints": "parc"}, "Did you mean 'park'"),
        ("park-sp1", {"beam_side": "up"}, '"left" or "right"'),
        ("byrne-a", {"beam_side": "left"}, "a beam on each side"),
        ("byrne-a", {"joints": "park"}, "count twice"),
        (CRACKED, {}, "has no joint"),
        (joint_cases.frame(), {}, "Give `name`"),
    ],
)
def test_bad_joints(ops, detailing, changes, message):
    with pytest.raises(jm.InputError, match=message):
        jo.add_joint(ops, detailing, **{"at": (0, 0), "units": "kN-m", "first_tag": 10} | changes)
    assert not ops.getNodeTags()


def test_bad_hinges(ops):
    given = {"node": 1, "end": "left", "units": "kN-m", "first_tag": 10}
    with pytest.raises(jm.InputError, match="has no node 1"):
        jo.add_hinge(ops, CRACKED, **given)
    with pytest.raises(jm.InputError, match="No beam has such a hinge"):
        jo.add_hinge(ops, "park-sp1", **given)
    with pytest.raises(jm.InputError, match="no single spring"):
        jo.slotted_spring(CRACKED, units="kN-m")
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    with pytest.raises(jm.InputError, match="are plane"):
        jo.add_hinge(ops, CRACKED, **given)
