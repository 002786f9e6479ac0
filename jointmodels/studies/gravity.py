"""Warns of members that gravity alone takes close to yield, from the analysed state."""

from jointmodels.analysis.cyclic import CyclicPlan
from jointmodels.analysis.process import run_job
from jointmodels.analysis.readings import Array
from jointmodels.analysis.run import prepare
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.motions.protocols import Protocol
from jointmodels.springs.members.gravity import share_of_yield

MOMENTS = "members/moment"
NEAR_YIELD = 0.8


def gravity_warnings(blueprint: Blueprint, moments: Array | None = None) -> list[str]:
    """`moments` are those of a run's first step. Without them, gravity is run for the purpose."""
    if moments is None:
        job, readings = prepare(blueprint, CyclicPlan(Protocol("none", (1e-6,))), [MOMENTS])
        blocks: list[Array] = []
        run_job(job, blocks.append)
        if not blocks:
            return []
        moments = readings.evaluate(blocks[0])[MOMENTS][0]
    shares: dict[str, float] = {}
    places = {name: place for place, name in enumerate(blueprint.axes["member"])}
    for direction, view in enumerate(blueprint.views.values()):
        for name, member in view.layout.members.items():
            near_arm, far_arm = (each.rigid_length for each in view.connections[name])
            length = member.length - near_arm - far_arm
            start, end = moments[places[name], :, direction].tolist()
            share = share_of_yield(member, length, start, end, near_arm)
            shares[name] = max(share, shares.get(name, 0.0))
    near = sorted((name for name in shares if shares[name] > NEAR_YIELD), key=lambda n: -shares[n])
    return [
        f"{name}: Gravity alone takes it to {shares[name]:.0%} of its yield moment, so first yield "
        "comes at little drift. Check the loads: a two-way slab sends part of its weight to the "
        "columns by the other direction, which `column_loads` can give."
        for name in near
    ]
