"""What the check finds at one joint in one direction of sway."""

from dataclasses import dataclass
from typing import Any

from jointmodels.checks.structure.bars import AnchorageCheck, HoopCheck
from jointmodels.checks.structure.columns import ColumnCheck
from jointmodels.checks.structure.hierarchy import Hierarchy
from jointmodels.model.layout import End, Joint, Sway

MODES = {
    "B": "beams yield",
    "C": "columns yield",
    "BJ": "joint fails after the beams yield",
    "CJ": "joint fails after the columns yield",
    "J": "joint fails before any member yields",
    "P": "bottom bars pull out before they yield",
    "S": "a column fails in shear before it yields",
}

_KEY_UNITS = {"N": ("_kN", 1e3), "N mm": ("_kNm", 1e6), "1": ("", 1.0)}


@dataclass(frozen=True)
class HingeCheck:
    """One beam at the joint's face."""

    end: End
    sagging: bool
    moment: float
    properties: dict[str, tuple[float, str]]
    """Those of a single-crack or slotted hinge, each with its units."""


@dataclass(frozen=True)
class Finding:
    """In N and mm."""

    joint: Joint
    sway: Sway
    strength_model: str
    reason: str | None
    """Why `auto` chose that model."""
    axial_drift: float | None
    """The drift at which the joint, once it has failed in shear, loses its axial capacity."""
    hierarchy: Hierarchy
    anchorage: AnchorageCheck | None
    hoops: HoopCheck | None
    slab_bars: float
    """In tension beside the hogging beam, both sides together."""
    slab_bars_by_method: dict[str, float]
    hinges: tuple[HingeCheck, ...]
    columns: tuple[ColumnCheck, ...]
    axis: str = ""
    """Of the sway, where there are two."""
    warnings: tuple[str, ...] = ()

    @property
    def mode(self) -> str:
        """A key of MODES."""
        return "S" if any(each.mode == "shear" for each in self.columns) else self.hierarchy.mode

    @property
    def column(self) -> ColumnCheck:
        """The worse of the columns above and below."""
        return max(self.columns, key=lambda each: each.ratio)

    @property
    def ratios(self) -> dict[str, float]:
        """Demand over capacity, for each check that applies. Above 1 fails."""
        found = self.hierarchy
        ratios = {"joint shear": found.shear_demand / found.shear_strength}
        if self.anchorage:
            ratios["anchorage"] = self.anchorage.ratio
        if found.shear_at_pullout:
            ratios["pull-out"] = found.shear_at_yield / found.shear_at_pullout
        # A roof's columns may hinge without making a storey mechanism any likelier.
        if not self.joint.at_roof:
            ratios["weak column"] = 1 / found.strength_ratio
        ratios["column shear"] = self.column.ratio
        if self.hoops and self.hoops.provided:
            ratios["joint hoops"] = self.hoops.required / self.hoops.provided
        if hangers := [
            own["hanger_shear_demand"][0] / own["hanger_shear_strength"][0]
            for own in (hinge.properties for hinge in self.hinges)
            if "hanger_shear_demand" in own
        ]:
            ratios["hangers"] = max(hangers)
        return ratios

    @property
    def governing(self) -> tuple[str, float]:
        return max(self.ratios.items(), key=lambda item: item[1])

    def summary(self) -> dict[str, Any]:
        found, hoops = self.hierarchy, self.hoops
        return {
            "joint": self.joint.name,
            **({"axis": self.axis} if self.axis else {}),
            "direction": self.sway,
            "type": self.joint.type,
            "mode": self.mode,
            "expected_failure": MODES[self.mode],
            "governing": self.governing[0],
            "worst_ratio": self.governing[1],
            "shear_demand_kN": found.shear_demand / 1e3,
            "shear_at_beam_yield_kN": found.shear_at_yield / 1e3,
            "shear_strength_kN": found.shear_strength / 1e3,
            "shear_ratio": self.ratios["joint shear"],
            "strength_model": self.strength_model,
            "model_reason": self.reason,
            "drift_at_axial_failure": self.axial_drift,
            "strength_ratio": found.strength_ratio,
            "beam_moments_kNm": found.beams / 1e6,
            "column_moments_kNm": found.columns / 1e6,
            "anchorage": self.anchorage.ratios if self.anchorage else None,
            "pullout_ratio": self.ratios.get("pull-out"),
            "slab_bars": self.slab_bars,
            "slab_bars_by_method": self.slab_bars_by_method,
            "hoops": hoops and {f"{key}_mm2": area for key, area in vars(hoops).items()},
            "hinges": {each.end.side: _hinge_summary(each) for each in self.hinges},
            "columns": {
                side: _column_summary(each)
                for side, each in zip(("below", "above"), self.columns, strict=False)
            },
            "warnings": list(self.warnings),
        }


def _hinge_summary(hinge: HingeCheck) -> dict[str, Any]:
    summary = {
        "member": hinge.end.member,
        "kind": hinge.end.hinge,
        "sense": "sagging" if hinge.sagging else "hogging",
        "moment_kNm": hinge.moment / 1e6,
    }
    for name, (value, units) in hinge.properties.items():
        suffix, size = _KEY_UNITS.get(units, (f"_{units}", 1.0))
        summary[name + suffix] = value / size
    return summary


def _column_summary(column: ColumnCheck) -> dict[str, Any]:
    return {
        "member": column.member,
        "axial_load_kN": column.axial_load / 1e3,
        "shear_demand_kN": column.demand / 1e3,
        "shear_strength_kN": column.strength / 1e3,
        "shear_ratio": column.ratio,
        "mode": column.mode,
        "drift_at_shear_failure": column.drifts.shear if column.drifts else None,
        "drift_at_axial_failure": column.drifts.axial if column.drifts else None,
    }
