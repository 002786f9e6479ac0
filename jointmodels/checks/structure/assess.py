"""The check of a model: every joint in both directions of sway, and every member."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from jointmodels.assembly.blueprint import Blueprint
from jointmodels.assembly.variants import single_variant
from jointmodels.checks.structure.bars import check_hoops, check_through_bars
from jointmodels.checks.structure.columns import check_column
from jointmodels.checks.structure.findings import Finding, HingeCheck
from jointmodels.checks.structure.hierarchy import Mechanism
from jointmodels.checks.structure.listings import listings
from jointmodels.checks.structure.members import MemberCheck, check_members
from jointmodels.errors import InputError
from jointmodels.model.flanges import bars_by_method
from jointmodels.model.layout import SWAYS, Joint, Layout
from jointmodels.model.materials import Units
from jointmodels.model.members import Beam
from jointmodels.model.model import ModelLike, read_model
from jointmodels.results.causes import once
from jointmodels.results.listing import Listing
from jointmodels.results.summary import json_ready
from jointmodels.springs.joints.auto import auto
from jointmodels.springs.joints.axial import AxialLimit
from jointmodels.springs.members.assumptions import detailing_assumptions

_INFILLS = (
    "These checks leave out the infills' forces, which can shear a column or a joint that passes "
    "here. A pushover has them."
)
_ASSUMPTIONS = (
    "Beams hinge at the column faces. Their bars harden to 1.25 fy, or 1.35 fy in a slotted beam. "
    "Strengths have no reduction factors, and gravity moments are left out.",
    "Each column is checked under gravity, and with the shears of all the beams above it at their "
    "strength. The worse case is reported.",
    "A joint's moment divides between its columns by their strengths. Higher modes and beam growth "
    "can raise a column's moment and shear above that.",
    "In the check of a joint, lap splices hold.",
)


@dataclass(frozen=True)
class Check:
    """The findings for each joint and direction, worst first."""

    model: str
    units: Units
    layout: Layout
    joints: str
    flexure_only: bool
    findings: tuple[Finding, ...]
    members: tuple[MemberCheck, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]

    def summary(self) -> dict[str, Any]:
        """Plain data, ready for JSON. Keys end in their unit."""
        return json_ready(
            {
                "command": "check",
                "model": self.model,
                "joint_model": self.joints,
                "flexure_only": self.flexure_only,
                "infilled": bool(self.layout.every_infill),
                "joints": [finding.summary() for finding in self.findings],
                "members": [each.summary() for each in self.members],
                "warnings": self.warnings,
                "assumptions": self.assumptions,
            }
        )

    def listings(self) -> list[Listing]:
        """The joints' tables, in the model's units. The first is the overview."""
        return listings(self.findings, self.units)

    def __repr__(self) -> str:
        if not self.findings:
            return f"<Check of {self.model!r}: {', '.join(each.mode for each in self.members)}>"
        worst = self.findings[0]
        name, ratio = worst.governing
        return f"<Check of {self.model!r}: worst is {name} at {worst.joint.name}, {ratio:.2f}>"


def check(
    model: ModelLike,
    *,
    joints: str | None = None,
    hinges: str | None = None,
    flexure_only: bool | None = None,
) -> Check:
    """Assess every joint and every member. No analysis is run."""
    model = read_model(model)
    [blueprint] = single_variant(model, joints, None, hinges, flexure_only).values()
    views = blueprint.views.values()
    borrows = not all(springs.strengths for view in views for springs in view.springs.values())
    blueprint = _with_strengths(blueprint)
    findings, warnings = [], list(blueprint.warnings)
    for (axis, view), sway in product(blueprint.views.items(), SWAYS):
        if not view.layout.joints:
            continue
        strengths = {name: own.strengths[sway].shear for name, own in view.springs.items()}
        mechanism, limits = Mechanism(view, strengths, sway), view.axial_limits
        for name, joint in view.layout.joints.items():
            found = _finding(joint, mechanism, view, limits.get(name))
            own = [f"{where}: {text}" for where, text in _warnings(found, mechanism)]
            warnings += own
            own += view.springs[name].warnings
            findings.append(replace(found, axis=axis * bool(blueprint.turned), warnings=tuple(own)))
    # Rounded, so that mirror images keep their order in every system of units.
    findings.sort(key=lambda finding: -round(finding.governing[1], 6))
    warnings += [_INFILLS] * bool(blueprint.layout.every_infill)
    return Check(
        model.name,
        blueprint.spec.units,
        blueprint.layout,
        blueprint.options.joints,
        blueprint.options.flexure_only,
        tuple(findings),
        check_members(blueprint),
        tuple(once(warnings)),
        tuple(dict.fromkeys(_assumptions(blueprint, findings, borrows=borrows))),
    )


def _with_strengths(blueprint: Blueprint) -> Blueprint:
    """Options such as `rigid` give no strength, so those joints take that of `auto`."""
    springs = dict(blueprint.springs)
    for name, joint in blueprint.layout.joints.items():
        if not springs[name].strengths:
            try:
                springs[name] = auto(joint)
            except InputError as error:
                raise InputError(f"Joint {name}: {error}") from None
    turned = blueprint.turned and _with_strengths(blueprint.turned)
    return replace(blueprint, springs=springs, turned=turned)


def _finding(
    joint: Joint, mechanism: Mechanism, blueprint: Blueprint, axial: AxialLimit | None
) -> Finding:
    choice = blueprint.springs[joint.name].choice
    sway, found = mechanism.sway, mechanism.joints[joint.name]
    hinges, used, by_method = [], 0.0, {}
    for beam, moment in zip(joint.beams, found.beam_moments, strict=True):
        hinge = mechanism.hinge(beam)
        hinges.append(HingeCheck(beam, beam.sags(sway), moment, hinge.properties if hinge else {}))
        slab = beam.detail.slab if isinstance(beam.detail, Beam) else None
        if slab and beam.section.flange and not beam.sags(sway) and beam.hinge != "slotted":
            used = sum(layer.bars.count for layer in beam.section.flange.layers)
            by_method = {str(name): n for name, n in bars_by_method(slab, beam, joint).items()}
    columns = [joint.ends[side].member for side in ("below", "above") if side in joint.ends]
    return Finding(
        joint=joint,
        sway=sway,
        strength_model=choice.model if choice else blueprint.options.joints,
        reason=choice.reason if choice else None,
        axial_drift=axial.drift(max(mechanism.axial_loads(joint.ends["above"]))) if axial else None,
        hierarchy=found,
        anchorage=check_through_bars(joint, mechanism),
        hoops=check_hoops(joint, mechanism, found.shear_demand),
        slab_bars=used,
        slab_bars_by_method=by_method,
        hinges=tuple(hinges),
        columns=tuple(check_column(mechanism.layout.members[name], mechanism) for name in columns),
    )


def _warnings(finding: Finding, mechanism: Mechanism) -> Iterator[tuple[str, str]]:
    name = f"Joint {finding.joint.name}"
    for text in finding.anchorage.warnings if finding.anchorage else ():
        yield name, text
    if finding.hoops and not finding.hoops.provided:
        yield name, "A joint between slotted beams needs hoops, and it has none."
    for column in finding.columns:
        for text in column.drifts.warnings if column.drifts else ():
            yield column.member, text
        if mechanism.is_overloaded(mechanism.layout.members[column.member].ends[0]):
            yield (
                column.member,
                "Its axial load may come near or pass its axial strength, in which case it is "
                "weaker in bending than reported.",
            )


def _assumptions(blueprint: Blueprint, found: list[Finding], *, borrows: bool) -> list[str]:
    texts = [f"Assumed input: {text}" for text in blueprint.spec.assumed]
    texts += _ASSUMPTIONS if found else ()
    for view in blueprint.layout.views.values():
        texts += detailing_assumptions(view.members.values())
    if blueprint.turned:
        texts.append(
            "Each direction is checked alone. Sway along a diagonal asks more of a corner's joint "
            "and column, which the analyses show."
        )
    if borrows:
        texts.append(
            f"'{blueprint.options.joints}' joints have no strength of their own, so they take "
            "that of `auto`."
        )
    if any(each.anchorage and each.joint.details.transverse_beams for each in found):
        texts.append("Beams hinge in both directions of the plan where two transverse beams meet.")
    if any(each.hoops for each in found):
        texts.append("Joint hoops are of the column's tie steel, from the top to the bottom bars.")
    texts += blueprint.joint_assumptions
    ends = [each for ends in blueprint.connections.values() for each in ends]
    return texts + [text for each in ends if each.hinge for text in each.hinge.assumptions]
