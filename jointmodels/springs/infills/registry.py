"""The infill models by name, and what they all assume."""

import re
from collections.abc import Sequence
from dataclasses import replace

from jointmodels.errors import InputError, suggest
from jointmodels.mechanics.infills import opening_factor
from jointmodels.model.infills import PlacedInfill
from jointmodels.springs.infills.bertoldi import bertoldi
from jointmodels.springs.infills.blended import blended
from jointmodels.springs.infills.strut import InfillModel, Strut
from jointmodels.springs.infills.workings import with_opening

INFILL_MODELS: dict[str, InfillModel] = {"blended": blended, "bertoldi": bertoldi}

_ASPECTS = (0.4, 1.25)
"""Assumed: the heights over lengths of the panels that laboratories test."""
_STRUTS = (
    "Infills are struts that touch the frame and carry none of its gravity load. Half of a strut's "
    "force shears the end of each column, and loads the joint there. Panels do not fail out of "
    "their plane, and do not prop a column that has failed."
)
_WEIGHT = (
    "Nothing is added for the infills' weight: `weight` must hold it. Their {:.3g} m3 weigh {:.0f} "
    "kN if of hollow clay at 7 kN/m3, and {:.0f} kN if of solid brick at 18."
)
_SHEAR = "The shear strength of masonry that gives none follows a rule that is from memory."


def register_infill_model(name: str, model: InfillModel) -> None:
    """Offer `model` to the `model` key of infills. It is called with each panel, as if solid."""
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]*", name):
        raise InputError(f"'{name}' cannot name an infill model. Use a-z, digits and hyphens.")
    if INFILL_MODELS.setdefault(name, model) is not model:
        raise InputError(f"There is already an infill model '{name}'. Choose another name.")


def strut_of(placed: PlacedInfill) -> Strut:
    if (name := placed.infill.model) not in INFILL_MODELS:
        raise InputError(
            f"{placed.name}: '{name}' is not an infill model. {suggest(name, INFILL_MODELS)}"
        )
    strut, (wide, high) = INFILL_MODELS[name](placed.panel), placed.opening
    if not _ASPECTS[0] <= placed.panel.height / placed.panel.length <= _ASPECTS[1]:
        warning = (
            f"Its height is not {_ASPECTS[0]} to {_ASPECTS[1]} times its length, as in most tests, "
            "so its struts are more uncertain."
        )
        strut = replace(strut, warnings=(*strut.warnings, warning))
    if not wide:
        return strut
    working = strut.working and with_opening(strut.working, wide, high)
    return replace(strut.scaled(opening_factor(wide * high, wide)), working=working)


def infill_assumptions(placed: Sequence[PlacedInfill]) -> list[str]:
    if not placed:
        return []
    volume = sum(each.volume for each in placed) / 1e9
    guessed = any(not (each.infill.shear_strength or each.infill.masonry) for each in placed)
    own = dict.fromkeys(strut_of(each).assumption for each in placed)
    return [
        _STRUTS,
        *filter(None, own),
        *[_SHEAR] * guessed,
        _WEIGHT.format(volume, 7 * volume, 18 * volume),
    ]
