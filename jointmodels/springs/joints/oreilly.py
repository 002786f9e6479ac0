"""O'Reilly and Sullivan's (2019) spring for joints without hoops, with plain hooked bars."""

from jointmodels.mechanics import oreilly_joint
from jointmodels.mechanics.strength.ranges import USE_AUTO
from jointmodels.mechanics.strength.width import oreilly_width
from jointmodels.mechanics.working import Line, Working
from jointmodels.model.layout import SWAYS, Joint, Sway
from jointmodels.springs.hysteretic import hysteretic
from jointmodels.springs.joints.detailing import effective_depth, given_width, has_plain_bars
from jointmodels.springs.joints.panel import (
    capacity_at_moment,
    given_capacity,
    given_panel,
    ignored,
    noted,
    panel_springs,
    with_peak,
)
from jointmodels.springs.spring import Backbone, Decay, Hysteresis, JointSprings

LOOPS = Hysteresis(0.2, 0.2, 0.0, Decay(unloading=0.77))
"""Their pinched point, and their unloading at 0.027 rad, in the terms of Pinching4."""

_NO_SLIP = "O'Reilly and Sullivan's joint has no slip spring. Bar slip is left to the members."
SOURCE = "O'Reilly and Sullivan's constants are second-hand, and the axial load is that of gravity."


def oreilly(joint: Joint) -> JointSprings:
    unused = ignored(joint, "oreilly", "strength_model", "bond", "bottom_embedment")
    return noted(given_panel(joint) or _panel(joint), unused, (_NO_SLIP,))


def _panel(joint: Joint) -> JointSprings:
    capacities, backbones = {}, {}
    for sway in SWAYS:
        own, working = published(joint, sway)
        found = given_capacity(joint, sway) or capacity_at_moment(joint, sway, own.peak, working)
        capacities[sway], backbones[sway] = found, with_peak(own, found.moment)
    _, *constants = oreilly_joint.calibration(joint.strength_type)
    springs = panel_springs(
        joint, capacities, backbones, LOOPS, lambda up, down: hysteretic(up, down, *constants)
    )
    return noted(springs, _warnings(joint), (SOURCE,))


def published(joint: Joint, sway: Sway) -> tuple[Backbone, Working]:
    """Their backbone, before anything that the model file changes, and the working of its peak."""
    column, fc = joint.column, joint.concrete.fc
    width = given_width(joint) or oreilly_width(joint.beam_width, column.width, column.depth)
    arm = oreilly_joint.moment_arm(effective_depth(joint, sway), joint.height, joint.strength_type)
    kappas = oreilly_joint.calibration(joint.strength_type).kappas
    shears = [
        oreilly_joint.joint_shear(
            kappa,
            fc,
            width * column.depth,
            joint.axial_load,
            joint.aspect_ratio,
            joint.strength_type,
        )
        for kappa in kappas
    ]
    shape = 0.0 if joint.strength_type == "interior" else joint.aspect_ratio / 2
    lines = (
        Line("f_c", fc, "MPa", "Concrete strength"),
        Line("h_c", column.depth, "mm", "Column depth"),
        Line("b_j", width, "mm", "Effective width of the joint"),
        Line("P", joint.axial_load, "N", "Compression under gravity"),
        Line("kappa", max(kappas), "√MPa", "Limit on the principal tension"),
        Line("q", shape, "", "hb / 2hc, or 0 in an interior joint"),
        Line("z_0", arm, "mm", "Their spring's moment for a unit of shear"),
        Line("T", "kappa * sqrt(f_c) * b_j * h_c", "N", "That tension over the joint's area"),
        Line("M", "z_0 * T * (q + sqrt(q**2 + 1 + P / T))", "N mm", "The spring's peak moment"),
    )
    backbone = Backbone(oreilly_joint.ROTATIONS, tuple(arm * shear for shear in shears))
    return backbone, Working("O'Reilly and Sullivan (2019)", lines)


def _warnings(joint: Joint) -> tuple[str, ...]:
    model, warnings = "O'Reilly and Sullivan's model", []
    if joint.details.hoops:
        warnings.append(f"It has hoops, and {model} is for joints without them.")
    if joint.details.transverse_beams == 2:
        warnings.append(f"{model} ignores the strength that two transverse beams add.")
    if not has_plain_bars(joint):
        warnings.append(
            f"Its beam bars are deformed, and {model} is for plain bars with end hooks, which "
            "give weaker joints."
        )
    return (*(text + USE_AUTO for text in warnings), *hook_warnings(joint))


def hook_warnings(joint: Joint) -> tuple[str, ...]:
    if joint.details.hook in (None, 180) or len(joint.beams) == 2:
        return ()
    return ("O'Reilly and Sullivan's model is for hooks of 180 degrees, and ignores `hook`.",)
