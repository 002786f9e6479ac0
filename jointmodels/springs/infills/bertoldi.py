"""The weakest of Bertoldi's four modes, at the drifts of Sassun et al."""

from jointmodels.mechanics import infills
from jointmodels.springs.infills.strut import Strut
from jointmodels.springs.infills.workings import bertoldi_working

SHARES = (0.8, 1.0, 0.63, 0.1)
"""Of the strength, at the corners, as O'Reilly and Sullivan model them."""

ASSUMPTION = (
    "`bertoldi` infills have the strength of Bertoldi, Decanini and Gavarini, and the drifts of "
    "Sassun et al., both second-hand. The masonry's modulus hardly acts on their stiffness."
)


def bertoldi(panel: infills.Panel) -> Strut:
    strength = min(infills.bertoldi_strengths(panel).values())
    shape = Strut(infills.SASSUN_DRIFTS, SHARES, ASSUMPTION, working=bertoldi_working(panel))
    return shape.scaled(strength)
