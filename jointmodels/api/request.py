"""From the arguments of a public function to the variants and the plans that they ask for."""

from collections.abc import Callable, Iterable, Mapping
from inspect import signature
from pathlib import Path
from typing import Any, TypeVar

from jointmodels.analysis.history import HistoryPlan
from jointmodels.analysis.modal import ModalPlan
from jointmodels.analysis.plan import Plan
from jointmodels.analysis.progress import announce_size
from jointmodels.api.options import checked
from jointmodels.api.output import output_path
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.errors import InputError
from jointmodels.model.model import line_of, path_of, read_model, spec_of
from jointmodels.reading.named import Headings
from jointmodels.studies.inputs import Scaling, cyclic_plan, one_pair, one_record, pushover_plan

T = TypeVar("T")
MOST_FRAME_MEMBERS = 3_000
"""A larger model still opens, as it did in every release."""
OF_PAIRS = ("record_y", "component_y", "angle", "combination")
_PLANS: dict[str, Callable[..., Plan]] = {
    "modal": ModalPlan,
    "pushover": pushover_plan,
    "cyclic": cyclic_plan,
}


class Request(dict[str, Any]):
    """The checked arguments that a function was given. It passes its `locals()`."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        super().__init__(checked(arguments))
        if "headings" in self:
            self["headings"] = Headings.of(self["headings"])
        if "model" in self:
            self.model = self["model"] = read_model(self["model"])
            if "frame" in self:
                self.model = self["model"] = line_of(self.model, self["frame"])
            views = spec_of(self.model).layout().views.values()
            count = len({name for view in views for name in view.members})
            if self.model.kind == "frame" and count > MOST_FRAME_MEMBERS:
                raise InputError(
                    f"The frame's {count:,} members are past the limit of {MOST_FRAME_MEMBERS:,} "
                    "that can be analysed. Check `repeat`, or model fewer bays."
                )
            announce_size(count)

    def call(self, function: Callable[..., T], **instead: Any) -> T:
        """Call with those arguments that `function` has keywords for."""
        wanted = signature(function).parameters
        return function(**{name: self[name] for name in self if name in wanted} | instead)

    def plan(self, analysis: str, blueprint: Blueprint) -> Plan:
        """A spectral target is taken at the period of `blueprint`."""
        if analysis != "history":
            return self.call(_PLANS[analysis])
        if "record" not in self:
            raise InputError("A history analysis needs a `record`. Give a file or a bundled name.")
        scaling = self.call(Scaling)
        if blueprint.layout.plates:
            pair = scaling.apply(self.call(one_pair), blueprint)
            return self.call(HistoryPlan, record=pair.turned(self.get("angle", 0.0)))
        self.refuse(OF_PAIRS, "a plane frame, which takes one record")
        return self.call(HistoryPlan, record=scaling.apply(self.call(one_record), blueprint))

    def refuse(self, names: Iterable[str], where: str, mend: str = "Remove it.") -> None:
        for name in sorted(self.keys() & names):
            raise InputError(f"`{name}` has no part in {where}. {mend}")

    def path(self, *words: str | None) -> Path | None:
        """The result's file, whose name tells it from that of a call with other options."""
        flexure = {True: "flexure-only", False: "no-flexure-only", None: None}
        # A model without a file gives its name, which has the line in it.
        line = f"line-{self['frame']}" if "frame" in self and path_of(self.model) else None
        named = filter(None, (line, *words, flexure[self.get("flexure_only")]))
        return output_path(self.get("out"), self.model, *named)
