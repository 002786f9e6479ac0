"""How much of a member's strength its gravity load takes."""

from itertools import pairwise

from jointmodels.model.layout import Layout, Member
from jointmodels.springs.moment import first_yield, nominal


def overload_warnings(layout: Layout, member: Member) -> tuple[str, ...]:
    """Steel hardens without end in the model, so an overloaded beam would stand without a word."""
    if member.kind != "beam":
        return ()
    span, face = member.clear_length, member.ends[0].offset
    left, right = (nominal(end.section, sagging=False).moment * end.framed for end in member.ends)
    loads = [(place - face, force) for place, force in member.point_loads]
    if tips := [end for end in member.ends if _is_tip(layout, end.point)]:
        tip = tips[-1]
        moment = (member.load * span / 2 + layout.points[tip.point].load) * span
        moment += sum((span - at if tip.is_start else at) * force for at, force in loads)
        root = right if tip.is_start else left
        ratio = moment / (root + nominal(tip.section, sagging=True).moment * tip.framed)
    else:
        sagging = nominal(member.middle, sagging=True).moment
        ratio = max(
            member.free_moment(at, face, span) / (sagging + left + (right - left) * at / span)
            for at in (span / 2, *(at for at, _ in loads))
        )
    if ratio <= 1:
        return ()
    return (
        f"Its gravity load is {ratio:.2g} times what its nominal moments can carry, so the results "
        "cannot be trusted. Check the loads and the bars.",
    )


def _is_tip(layout: Layout, name: str) -> bool:
    point = layout.points[name]
    return name not in layout.joints and not point.walls and point.support in (None, "guided")


def share_of_yield(
    member: Member, length: float, start: float, end: float, skipped: float = 0.0
) -> float:
    """The greatest moment over the yield moment, at an end or in the span.

    `start` and `end` are the sagging moments at the two ends of `length`, which begins `skipped`
    from the member's first point.
    """
    places = [
        (each.section, moment) for each, moment in zip(member.ends, (start, end), strict=True)
    ]

    def moment_at(at: float) -> float:
        return start + (end - start) * at / length + member.free_moment(at, skipped, length)

    # The moment peaks under a point load, or at the crown of the parabola between two.
    kinks = sorted({0.0, length, *(place - skipped for place, _ in member.point_loads)})
    peaks = kinks[1:-1]
    for low, high in pairwise(kinks) if member.load else ():
        crown = (low + high) / 2 + (moment_at(high) - moment_at(low)) / (member.load * (high - low))
        peaks += [crown] if low < crown < high else []
    places += [(member.middle, moment_at(at)) for at in peaks]
    axial_load = member.ends[0].axial_load
    return max(
        abs(moment) / first_yield(section, sagging=moment > 0, axial_load=axial_load).moment
        for section, moment in places
    )
