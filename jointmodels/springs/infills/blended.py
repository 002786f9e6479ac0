"""The default strut: the mean of three published strengths, on the backbone of Huang et al."""

from statistics import geometric_mean

from jointmodels.mechanics import infills
from jointmodels.springs.infills.strut import Strut
from jointmodels.springs.infills.workings import blended_working

SHARES = (0.72, 1.0, 0.4, 0.1)
"""Of the strength, at the corners. The first three are Huang's."""
TAIL = 0.03
"""Assumed: the drift over which Huang's residual strength falls to the last share."""
_LATEST_CRACKING = 0.45
"""Over the drift at the peak. It keeps the backbone convex."""

ASSUMPTION = (
    "`blended` infills have the geometric mean of three published strengths, and the stiffness and "
    "drifts of Huang, Burton and Sattar, all second-hand. A panel's strength is uncertain by a "
    "third, and its drifts by half."
)


def blended(panel: infills.Panel) -> Strut:
    huang, bertoldi = infills.huang_strut(panel), min(infills.bertoldi_strengths(panel).values())
    strength = geometric_mean((huang.strength, bertoldi, infills.mainstone_strength(panel)))
    cracking = min(SHARES[0] * strength / huang.stiffness, _LATEST_CRACKING * huang.at_peak)
    first, peak, third = (d / panel.storey for d in (cracking, huang.at_peak, huang.at_residual))
    drifts = first, peak, third, third + TAIL
    return Strut(drifts, SHARES, ASSUMPTION, working=blended_working(panel)).scaled(strength)
