"""Each joint strength model written out, by the branch that governs one joint."""

from collections.abc import Callable
from math import sqrt

from jointmodels.mechanics.constants import SQRT_PSI
from jointmodels.mechanics.strength import analytical, kim_lafave, principal_tension
from jointmodels.mechanics.strength.joint import JointProperties
from jointmodels.mechanics.strength.models import MODELS, bent_outward, hooped_share, width_of
from jointmodels.mechanics.strength.semi_empirical import TYPE_FACTOR, stress_limits
from jointmodels.mechanics.working import Line, Working, with_inputs

Steps = tuple[Line, ...]

PSI_ROOT = Line("u", SQRT_PSI, "", "Turns a coefficient on √psi into one on √MPa")
BOTH_SIDES = (
    Line("k_tb", kim_lafave.TRANSVERSE_BEAMS, "", "For transverse beams on both sides"),
    Line("V_tb", "k_tb * {}", "N", "With those beams"),
)
_ASPECT = Line("a", "h_b / h_c", "", "Aspect ratio")
_STRUT = "k_t * u * cos(atan(a)) / (1.31 + 0.085 * a)"
_SHEAR = Line("V_n", "gamma * sqrt(f_c) * b_j * h_c", "N", "Shear strength")


def joint_working(joint: JointProperties, model: str) -> Working:
    """Of `joint_strength`, before any pull-out."""
    width = width_of(joint, MODELS[model])
    return _auto(joint, width) if model == "auto" else _working(joint, model, width)


def pulled_out(working: Working, shear: float) -> Working:
    return working.then(
        Line("V_p", shear, "N", "Joint shear as the bottom bars pull out, by the fib bond law"),
        Line("V_a", "min({}, V_p)", "N", "Pull-out governs"),
    )


def hoops_added(bare: Working, hooped: Working, share: float) -> Working:
    """As `with_hoops` does."""
    both = bare.beside(hooped)
    blend = f"{bare.result} + w * max({{}} - {bare.result}, 0)"
    return both.then(
        Line("w", share, "", "How far its hoops take it towards Kim and LaFave's strength"),
        Line("V_h", blend, "N", "With its hoops, which never weaken it"),
    )


def _auto(joint: JointProperties, width: float) -> Working:
    working = _working(joint, "semi-empirical", width)
    if bent_outward(joint):
        least = Line("V_o", f"min({working.result}, {{}})", "N", "Its hooks are bent outward")
        working = working.beside(_working(joint, "priestley", width)).then(least)
    if joint.transverse_beams:
        working = working.then(*BOTH_SIDES)
    if share := hooped_share(joint.hoop_index):
        return hoops_added(working, joint_working(joint, "kim-lafave"), share)
    return working


def _working(joint: JointProperties, model: str, width: float) -> Working:
    inputs = (
        ("f_c", joint.fc, "MPa", "Concrete strength"),
        ("h_c", joint.column_depth, "mm", "Column depth"),
        ("h_b", joint.beam_depth, "mm", "Beam depth"),
        ("b_j", width, "mm", "Effective width of the joint"),
        ("b_b", joint.beam_width, "mm", "Beam width"),
        ("d", joint.effective_depth, "mm", "Effective depth of the beam"),
        ("H", joint.height, "mm", "Between the column's points of inflection"),
        ("A_s", joint.bar_area, "mm2", "Beam bars in tension, with any of the slab"),
        ("f_y", joint.fy, "MPa", "Their yield strength"),
        ("nu", joint.axial_ratio, "", "Axial load ratio under gravity"),
        ("rho_c", joint.column_steel_ratio, "", "Ratio of the bars at one face of the column"),
        ("k_t", TYPE_FACTOR[joint.joint_type], "", f"Park's factor for type {joint.joint_type}"),
        PSI_ROOT,
    )
    known = (Line(name, value, *rest) for name, value, *rest in inputs if value is not None)
    stress = MODELS[model].stress(joint, width)
    return with_inputs(MODELS[model].source, known, STEPS[model](joint, width, stress))


def _by_stress(formula: float | str, *before: Line, why: str = "") -> Steps:
    return *before, Line("gamma", formula, "√MPa", why or "Strength coefficient"), _SHEAR


def _semi_empirical(joint: JointProperties, _: float, stress: float) -> Steps:
    least, greatest = stress_limits(joint.aspect_ratio, joint.joint_type)
    between = "X * (1 + 0.25 * (gamma_max - X) / (gamma_max - gamma_min / 1.25))"
    formula, why = {
        greatest: ("gamma_max", "The upper limit governs: the joint fails before its beams yield"),
        least: ("gamma_min", "The lower limit governs: the beams yield first"),
    }.get(stress, (between, "Between the limits: the joint fails as the beam bars harden"))
    index = "A_s * f_y * (1 - 0.85 * h_b / H) / (sqrt(f_c) * b_j * h_c)"
    return _by_stress(
        formula,
        _ASPECT,
        Line("X", index, "√MPa", "Shear as the beams yield"),
        Line("gamma_min", f"10 * {_STRUT}", "√MPa", "Lower limit"),
        Line("gamma_max", "2.3 * gamma_min", "√MPa", "Upper limit"),
        why=why,
    )


def _analytical(joint: JointProperties, width: float, stress: float) -> Steps:
    panel = joint.fc, width, joint.column_depth, joint.aspect_ratio, joint.joint_type
    share = analytical.strut_capacity(*panel) / (stress * sqrt(joint.fc) * width * panel[2])
    return (
        _ASPECT,
        Line("V_s", f"8.3 * sqrt(f_c) * b_j * h_c * {_STRUT}", "N", "Strength of the main strut"),
        Line("alpha", share, "", "Its share of the shear as it fails, solved from the bars' bond"),
        Line("V_n", "V_s / alpha", "N", "Shear strength"),
    )


def _asce41(joint: JointProperties, _: float, stress: float) -> Steps:
    hoops = "conforming" if joint.hoops == "conforming" else "nonconforming"
    case = f"{joint.joint_type}, {hoops}, with{'out' * (not joint.transverse_beams)}"
    table = Line("gamma_t", stress / SQRT_PSI, "√psi", f"From its table: {case} transverse beams")
    return _by_stress("u * gamma_t", table)


def _priestley(joint: JointProperties, *_: float) -> Steps:
    limit = principal_tension.CRACKING if bent_outward(joint) else principal_tension.FAILURE
    tension = Line("kappa", limit, "√MPa", "Limit on the principal tension")
    return _by_stress("sqrt(kappa * (kappa + nu * sqrt(f_c)))", tension)


def _kim_lafave(joint: JointProperties, *_: float) -> Steps:
    sides = kim_lafave.TRANSVERSE_BEAMS if joint.transverse_beams else 1.0
    hoops = f"max(JI, {kim_lafave.LEAST_HOOP_INDEX})"
    return (
        Line("alpha_t", kim_lafave.GEOMETRY[joint.joint_type][0], "", "For its type"),
        Line("beta_t", sides, "", "For transverse beams"),
        Line("JI", joint.hoop_index, "", "Ratio of hoops, times their fy over f'c"),
        Line("BI", joint.beam_index, "", "Ratio of beam bars, times their fy over f'c"),
        Line(
            "v_j",
            f"1.31 * alpha_t * beta_t * {hoops}**0.15 * BI**0.3 * f_c**0.75",
            "MPa",
            "Shear stress at the peak",
        ),
        Line("V_n", "v_j * b_j * h_c", "N", "Shear strength"),
    )


def _vollum(*_: object) -> Steps:
    return _by_stress("0.642 * k_t * (1 + 0.552 * (2 - a))", _ASPECT)


def _hegger(joint: JointProperties, *_: float) -> Steps:
    hook = Line("k_h", 0.95 if joint.hook == 90 else 0.85, "", "For its hooks")
    formula = "2 * k_t * k_h * (1.2 - 0.3 * a) * (1 + (100 * rho_c - 0.5) / 7.5) / f_c**(1/6)"
    return _by_stress(formula, _ASPECT, hook)


def _bakir(joint: JointProperties, *_: float) -> Steps:
    area = "A_s / 2" if joint.joint_type in ("interior", "roof-tee") else "A_s"
    return _by_stress(
        "0.71 * k_t * k_h * (100 * rho_b)**0.4289 / a**0.61",
        _ASPECT,
        Line("k_h", 1.0 if joint.hook == 90 else 0.85, "", "For its hooks"),
        Line("rho_b", f"{area} / (b_b * d)", "", "Ratio of one beam's bars"),
    )


def _tsonos(joint: JointProperties, _: float, stress: float) -> Steps:
    root = stress * joint.aspect_ratio / (2 * sqrt(joint.fc))
    meaning = "Solves (x (r + 1))⁵ + 10 x (r - 1) = 1, where r = √(1 + 4 / a²)"
    return _by_stress("2 * x * sqrt(f_c) / a", _ASPECT, Line("x", root, "", meaning))


STEPS: dict[str, Callable[[JointProperties, float, float], Steps]] = {
    "semi-empirical": _semi_empirical,
    "analytical": _analytical,
    "modified-analytical": _analytical,
    "asce41": _asce41,
    "priestley": _priestley,
    "vollum": _vollum,
    "hegger": _hegger,
    "bakir": _bakir,
    "tsonos": _tsonos,
    "kim-lafave": _kim_lafave,
}
"""Each takes a concentric joint, its bj, and the model's own V / (bj hc sqrt(f'c))."""
