"""A structure's verdict under a code, for each joint option."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import Literal

from jointmodels.assembly.blueprint import Blueprint
from jointmodels.errors import InputError, suggest
from jointmodels.model.building import Building
from jointmodels.model.fields import spelt
from jointmodels.model.model import Model, spec_of
from jointmodels.studies.assess import infills
from jointmodels.studies.assess.case import Case, Limit, Reading
from jointmodels.studies.assess.code import Code
from jointmodels.studies.assess.pushes import Pushed, push

Verdict = Literal["pass", "fail", "inconclusive"]

_WEAKENED = 0.8
"""The share of its peak below which a structure has lost strength at its target."""

ASSUMPTIONS = (
    "The pushover is the model's own: its members and joints yield and fail as in any other "
    "analysis, and not on the code's backbones. The code's capacities are checked on its demands.",
    "A collapse before the target fails every level, as does a column's or a joint's loss of axial "
    "strength in the analysis.",
    "A ratio is the greatest on the way to the target, over the load patterns and directions.",
    "One spectrum serves every level. The gravity load is the model's.",
    "Floors, foundations, soil, and the anchorage of hooked or continuous bars are not checked.",
)


@dataclass(frozen=True, eq=False)
class Variant:
    blueprint: Blueprint
    code: Code
    pushed: Pushed

    @property
    def cases(self) -> list[Case]:
        return self.pushed.cases

    @property
    def target(self) -> float:
        return max(case.target.displacement for case in self.cases)

    @cached_property
    def components(self) -> list[tuple[Reading, ...]]:
        """Each action of each component, at its worst end and in its worst case for each level."""
        worst: list[dict[tuple[str, str], Reading]] = [{} for _ in self.code.levels]
        for level, found in enumerate(worst):
            for reading in (each for case in self.cases for each in case.readings(level)):
                key = reading.check.name, reading.check.title
                if key not in found or reading.ratio > found[key].ratio:
                    found[key] = reading
        return [tuple(found[key] for found in worst) for key in worst[0]]

    def governing(self, level: int, brittle: bool | None = None) -> Reading | None:
        readings = (own[level] for own in self.components)
        chosen = (each for each in readings if brittle in (None, each.check.brittle))
        return max(chosen, key=lambda reading: reading.ratio, default=None)

    def limit(self, level: int) -> tuple[Case, Limit]:
        """The least intensity over the cases."""
        pairs = ((case, case.limits[level]) for case in self.cases)
        return min(pairs, key=lambda pair: (pair[1].scale, pair[1].cause is None))

    @property
    def fallen(self) -> list[Case]:
        """The cases that collapse before their targets."""
        return [case for case in self.cases if case.response.collapsed and not case.reaches_target]

    @property
    def unfinished(self) -> list[Case]:
        """Those that end before their targets for any other reason."""
        return [case for case in self.cases if not (case.response.collapsed or case.reaches_target)]

    @property
    def unmet(self) -> list[str]:
        """Why the procedure is not permitted, or not on its own: each cause in its first case."""
        texts = [text for case in self.cases for text in case.conditions[1]]
        if not self.blueprint.layout.p_delta:
            texts.append(f"P-Delta is switched off, and {self.code.title} asks for it.")
        return list({text[:12]: text for text in reversed(texts)}.values())[::-1]

    def verdict(self, level: int) -> tuple[Verdict, str]:
        worst = self.governing(level)
        assert worst is not None
        check = worst.check
        governs = f"{check.name} is at {worst.ratio:.2f} of its capacity in {check.title}"
        if self.fallen:
            first = self.limit(level)[1].cause
            before = "" if first == "collapse" else f" The level is first exceeded by {first}."
            return "fail", f"It collapses before its target. {_ending(self.fallen[0])}{before}"
        if worst.ratio > 1:
            return "fail", f"{governs}."
        if self.unfinished:
            return "inconclusive", f"It does not reach its target. {_ending(self.unfinished[0])}"
        if self.unmet:
            return "inconclusive", f"Every check is met, but that is not enough. {self.unmet[0]}"
        return "pass", f"The worst is that {governs}."

    @cached_property
    def warnings(self) -> list[str]:
        texts = [*self.unmet, *infills.warnings(infills.states(self.cases)), *self._doubts()]
        for axis, view in self.blueprint.views.items():
            along = {c.response: ceil(c.place) for c in self.cases if c.response.axis == axis}
            texts += self.code.warnings(view, along)
        return list(dict.fromkeys([*texts, *self.pushed.warnings]))

    def _doubts(self) -> Iterator[str]:
        for case in self.cases:
            curve, target = case.response.curve, case.target.displacement
            reach = self.code.factors["reach"]
            # A name's commas would read as a list of parts.
            push = f"{case.name.replace(',', '')}: The push"
            status = case.response.run.attrs["status"]
            ending = f"{push} ends at {curve.end / target:.0%} of its target ({status})."
            if not case.reaches_target:
                yield f"{ending} Its ratios are those of its last step."
                continue
            if curve.end < reach * target:
                yield f"{ending} The code asks for {reach:g} times the target."
            if (kept := curve.at(target) / curve.rise(target).peak[1]) < _WEAKENED:
                yield (
                    f"{push} has only {kept:.0%} of its strength left at the target, which the "
                    "code's equation may then underestimate."
                )
        spec = self.blueprint.spec
        moved = isinstance(spec, Building) and (spec.eccentricity.x or spec.eccentricity.y)
        if moved and self.blueprint.layout.plates and self.code.factors["eccentricity"]:
            yield "The code's accidental eccentricity is added to the model file's `eccentricity`."
        members = self.blueprint.layout.members.values()
        if hinges := {end.hinge for each in members for end in each.ends} - {"conventional"}:
            yield (
                f"{self.code.title} has no limits for {' or '.join(sorted(hinges))} hinges, so "
                "they are checked as conventional ones."
            )


@dataclass(frozen=True, eq=False)
class Assessment:
    model: Model
    code: Code
    level: int
    strengths: str
    variants: dict[str, Variant]
    own: str
    """The variant whose verdict is the structure's."""


def assess(
    model: Model,
    variants: dict[str, Blueprint],
    code: Code,
    strengths: str,
    level: str | None = None,
    timeout: float | None = None,
    jobs: int | None = None,
) -> Assessment:
    levels = list(code.levels)
    if (chosen := str(level or code.usual_level).strip().upper()) not in levels:
        raise InputError(f"'{level}' is no level of {code.title}. {suggest(chosen, levels)}")
    for blueprint in variants.values():
        if blueprint.options.members == "elastic":
            raise InputError("Elastic members cannot be assessed. Use `fibre` or `hinge` members.")
    found = {
        label: Variant(blueprint, code, push(model, label, blueprint, code, timeout, jobs))
        for label, blueprint in variants.items()
    }
    own = spec_of(model).joints.model
    own = own if own in found else list(found)[-1]
    return Assessment(model, code, levels.index(chosen), strengths, found, own)


def with_expected_strengths(model: Model, code: Code) -> Model:
    """The model whose file gives specified strengths, at those that the code analyses with."""
    spec, tables, gain = spec_of(model), spelt(model.to_dict()), code.factors["steel_expected"]
    concretes = {name: {"fc": code.expected(each.fc)} for name, each in spec.concrete.items()}
    steels = {
        name: {"fy": gain * each.fy} | ({"fu": gain * each.fu} if each.fu else {})
        for name, each in spec.steel.items()
    }
    for kind, changed in (("concrete", concretes), ("steel", steels)):
        tables[kind] = {
            name: spelt(own) | {key: f"{value:.10g} MPa" for key, value in new.items()}
            for (name, own), new in zip(tables[kind].items(), changed.values(), strict=True)
        }
    return Model(**tables | {"name": model.name})


def _ending(case: Case) -> str:
    run, share = case.response.run.attrs, case.response.curve.end / case.target.displacement
    reason = run["reason"] or "It can be pushed no further."
    return f"The {case.name} push ends at {share:.0%} of its target ({run['status']}): {reason}"
