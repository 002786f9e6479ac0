"""The published strengths of a masonry panel, written out."""

from jointmodels.mechanics import infills
from jointmodels.mechanics.working import Line, Working, with_inputs

_RATIO = "H * (E_m * t * sin(2 * theta) / (4 * EI * h))**0.25"
_MODES = {
    "crushing": "1.16 * w * f_m * tan(theta) / (K_1 + K_2 * r)",
    "corner crushing": "1.12 * w * f_m * sin(theta) * cos(theta) / (K_1 / r**0.12 + K_2 * r**0.88)",
    "sliding": "(1.2 * sin(theta) + 0.45 * cos(theta)) * f_s",
    "diagonal tension": "0.6 * f_t",
}


def bertoldi_working(panel: infills.Panel, *more: Line, source: str = "") -> Working:
    """The mode that governs, and then any `more` steps."""
    strengths = infills.bertoldi_strengths(panel)
    mode = min(strengths, key=strengths.__getitem__)
    first, second = infills.bertoldi_terms(panel.relative_stiffness)
    inputs = (
        Line("l", panel.length, "mm", "Clear length"),
        Line("h", panel.height, "mm", "Clear height"),
        Line("t", panel.thickness, "mm", "Thickness"),
        Line("L", panel.bay, "mm", "Bay, between centrelines"),
        Line("H", panel.storey, "mm", "Storey, between centrelines"),
        Line("EI", panel.column_rigidity, "N mm2", "Of a column's gross section"),
        Line("f_m", panel.strength, "MPa", "Strength of a prism"),
        Line("E_m", panel.modulus, "MPa", "Its modulus"),
        Line("f_t", panel.shear_strength, "MPa", "Strength in diagonal compression"),
        Line("f_s", panel.sliding_strength, "MPa", "Strength of a bed joint"),
        Line("K_1", first, "", "Decanini and Fantin's constant for this r"),
        Line("K_2", second, "", "Their second constant"),
    )
    width = Line("w", "min(K_1 / r + K_2, 1)", "", "Width of the strut over the diagonal")
    steps = (
        Line("theta", "atan(h / l)", "rad", "Slope of the diagonal"),
        Line("r", _RATIO, "", "Stafford Smith's relative stiffness"),
        *[width] * ("crushing" in mode),
        Line("V_B", f"t * l * {_MODES[mode]}", "N", f"Bertoldi's weakest mode: {mode}"),
    )
    return with_inputs(f"Bertoldi, Decanini and Gavarini (1993){source}", inputs, (*steps, *more))


def blended_working(panel: infills.Panel) -> Working:
    return bertoldi_working(
        panel,
        Line("D", "sqrt(L**2 + H**2)", "mm", "Diagonal between centres"),
        Line("V_H", "3.766 * f_m**0.196 * t**0.867 * D**0.792 * L / D", "N", "Huang's strength"),
        Line("V_M", "0.175 * l * t * f_m / r**0.4", "N", "Over Mainstone's width"),
        Line("V_n", "(V_B * V_H * V_M)**(1/3)", "N", "Their geometric mean"),
        source="; Huang, Burton and Sattar (2020); Mainstone, as in FEMA 356",
    )


def with_opening(solid: Working, wide: float, high: float) -> Working:
    factor = "0.55 * exp(-3.5 * s_l * s_h) + 0.44 * exp(-2.5 * s_l)"
    return solid.then(
        Line("s_l", wide, "", "The opening's share of the length"),
        Line("s_h", high, "", "Its share of the height"),
        Line("k_o", factor, "", "Decanini, Liberatore and Mollaioli (2014)"),
        Line("V_o", "k_o * {}", "N", "With the opening"),
    )
