"""How each member would fail, if its ends were turned until it did."""

from dataclasses import dataclass, replace
from typing import Any

from jointmodels.assembly.blueprint import Blueprint
from jointmodels.assembly.connections import Connection
from jointmodels.mechanics import column_shear
from jointmodels.model.layout import Member
from jointmodels.model.materials import Units
from jointmodels.reading.units import unit_size
from jointmodels.results.listing import Cell, Listing
from jointmodels.springs.members.ends import plastic_end, shear_at_yield
from jointmodels.springs.members.shear import member_shear
from jointmodels.springs.members.walls import wall_end, wall_shear, wall_shear_at_yield

_MODES = (
    "shear: before it yields; flexure-shear: in shear after it yields; flexure: the core crushes "
    "and bars buckle. Drifts are the member's own, under its gravity load and a steady push. "
    "Joints or other members may give way first."
)


@dataclass(frozen=True)
class MemberCheck:
    """Forces are in N, and drifts are rotations of the chord."""

    member: Member
    mode: str
    demand: float
    """The shear with its ends at yield."""
    strength: float
    yield_drift: float
    failure_drift: float
    """Where it starts to lose strength."""
    axial_drift: float | None
    axis: str = ""
    """Along which it is bent, where there are two."""
    warnings: tuple[str, ...] = ()

    def summary(self) -> dict[str, Any]:
        return {
            "member": self.member.name,
            **({"axis": self.axis} if self.axis else {}),
            "kind": self.member.kind,
            "mode": self.mode,
            "shear_at_yield_kN": self.demand / 1e3,
            "shear_strength_kN": self.strength / 1e3,
            "shear_ratio": self.demand / self.strength,
            "drift_at_yield": self.yield_drift,
            "drift_at_failure": self.failure_drift,
            "drift_at_axial_failure": self.axial_drift,
            "warnings": list(self.warnings),
        }


def check_members(blueprint: Blueprint) -> tuple[MemberCheck, ...]:
    """The most brittle come first."""
    found = [
        replace(
            _check(member, view.connections[name]),
            axis=axis if blueprint.turned else "",
            warnings=_warnings(view, name),
        )
        for axis, view in blueprint.views.items()
        for name, member in view.layout.members.items()
    ]
    return tuple(
        sorted(found, key=lambda each: (each.mode != "shear", round(each.failure_drift, 6)))
    )


def _warnings(view: Blueprint, name: str) -> tuple[str, ...]:
    hinges = [text for end in view.connections[name] if end.hinge for text in end.hinge.warnings]
    return tuple(dict.fromkeys((*view.member_warnings.get(name, ()), *hinges)))


def member_listing(
    found: tuple[MemberCheck, ...], units: Units, most: int | None = None
) -> Listing:
    force = unit_size(units.force, "force")
    forces = [(f"{name} ({units.force})", ".0f") for name in ("Shear at yield", "Shear strength")]
    drifts = [(f"Drift at {name}", ".1%") for name in ("yield", "failure", "axial failure")]
    rows: list[list[Cell]] = [
        [
            *(
                each.member.name + f", {each.axis}" * bool(each.axis),
                each.mode,
                each.demand / force,
                each.strength / force,
            ),
            *(each.yield_drift, each.failure_drift, each.axial_drift),
        ]
        for each in found[:most]
    ]
    more = len(found) - len(rows)
    rest = f" {more} more are in the CSV file whose name ends in -members." * bool(more)
    columns = [("Member", ""), ("Mode", ""), *forces, *drifts]
    return Listing("Members, most brittle first", columns, rows, f"Modes: {_MODES}{rest}")


def _check(member: Member, ends: list[Connection]) -> MemberCheck:
    is_wall = member.kind == "wall"
    plastic = [
        (wall_end if is_wall else plastic_end)(
            member, each.end, each.slip_owner in ("member", "none")
        )
        for each in ends
        if each.end.framed
    ]
    shear = wall_shear(member) if is_wall else member_shear(member, plastic)
    demand = (wall_shear_at_yield if is_wall else shear_at_yield)(member)
    weakest = min((sense for end in plastic for sense in end.senses), key=lambda s: s.onset)
    load, mode, drift = shear.column.axial_load, str(weakest.weakening.mode), weakest.onset
    spent, strength = (
        drift + weakest.weakening.descent * (1 - weakest.weakening.residual),
        shear.strength.at(load),
    )
    if demand > strength:
        mode, drift = "shear", shear.onset
    elif shear.onset < drift and demand > shear.strength.at(load, drift / shear.yield_rotation):
        ductility = column_shear.ductility_at(
            demand / (shear.strength.ties + shear.strength.of_concrete(load))
        )
        mode, drift = "flexure-shear", max(shear.onset, ductility * shear.yield_rotation)
    yielding = weakest.yield_rotation if is_wall else shear.yield_rotation
    if hinged := [each for each in ends if each.hinge]:
        # Such a hinge has its own capacity, and the beam beside it stays elastic.
        found = hinged[0].hinge.properties if hinged[0].hinge else {}
        capacity, _ = found.get("rotation_capacity") or found["rotation_for_three_cycles"]
        yielding, _ = found.get("yield_rotation") or found["yield_rotation_sagging"]
        mode, drift = (mode, drift) if mode == "shear" else (hinged[0].end.hinge, capacity)
    axial = None
    if member.kind == "column" and load > 0:
        axial = max(
            column_shear.drift_at_axial_failure(shear.column), drift if "shear" in mode else spent
        )
    return MemberCheck(member, mode, demand, strength, yielding, drift, axial)
