"""The damage and the loops of each joint, member and infill in one run."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from jointmodels.assembly.failure_updater import MEMBER_STATES, SHEAR
from jointmodels.report.viewer.damage import (
    JOINT_LOOKS,
    JOINT_STATES,
    MEMBER_LOOKS,
    changes,
    joint_states,
    member_states,
)
from jointmodels.report.viewer.geometry import Geometry
from jointmodels.report.viewer.packing import Array, Data, packed, rounded
from jointmodels.report.viewer.shape import UP, Shape
from jointmodels.report.viewer.sheets import Units, end_names
from jointmodels.results.group import Group
from jointmodels.springs.infills.strut import INFILL_STATES

_NOISE = 1e-3
"""An end with less than this share of the other's moment is a pin or a tip, and has no loops."""


@dataclass(frozen=True)
class Parts:
    geometry: Geometry
    run: Group
    steps: Array
    units: Units
    size: int
    """The bytes for each sample."""

    def joints(self) -> Iterator[Data]:
        run, steps, given = self.run, self.steps, self.geometry.variant.group("structure")
        if "joints/damage" not in run:
            return
        states = joint_states(run)[steps]
        (unit, factor), ways = self.units["N mm"], run.labels("direction")
        rotations = self._packed(run["joints/rotation"][steps])
        moments = self._packed(factor * run["joints/moment"][steps])
        bends, strengths = (given[f"joints/backbone_{name}"] for name in ("rotation", "moment"))
        for at, own in enumerate(states.T):
            loops = [
                {
                    "title": f"along {axis}" * (len(ways) > 1),
                    "across": "Rotation (rad)",
                    "up": f"Moment ({unit})",
                    "x": rotations[at, way],
                    "y": moments[at, way],
                    "backbone": [_both(bends[at, way]), _both(factor * strengths[at, way])],
                }
                for way, axis in enumerate(ways)
            ]
            yield {"damage": [changes(own, JOINT_LOOKS[own], JOINT_STATES)], "loops": _whole(loops)}

    def members(self, sheets: Data | None) -> Iterator[Data]:
        run, steps, (unit, factor) = self.run, self.steps, self.units["N mm"]
        every, ways, name = run["members/moment"], run.labels("direction"), "members/chord_rotation"
        states, moments = (
            member_states(run, every, sheets)[steps],
            self._packed(factor * every[steps]),
        )
        rotations = self._packed(run[name][steps] if name in run else 0 * every[:1])
        hinges, peaks = self._hinges(), np.abs(every[steps]).max(axis=0)
        for at, kind in enumerate(self.geometry.kinds):
            loops = [
                {
                    "title": title.lower() + f", along {axis}" * (len(ways) > 1),
                    "across": "Chord rotation (rad)",
                    "up": f"Moment ({unit})",
                    "x": rotations[at, end, way],
                    "y": moments[at, end, way],
                }
                for way, axis in enumerate(ways)
                for end, title in enumerate(end_names(kind))
                if peaks[at, end, way] > _NOISE * peaks[at, 1 - end, way]
            ]
            own, whole = states[:, at].T, np.flatnonzero(states[:, at].max(axis=1) >= SHEAR)
            yield {
                "damage": [changes(end, MEMBER_LOOKS[end], MEMBER_STATES) for end in own],
                "broken": int(whole[0]) if len(whole) else None,
                "ways": np.flatnonzero(np.isfinite(every[0, at, 0])).tolist(),
                "hinges": None if hinges is None else hinges[at].tolist(),
                "loops": _whole(loops),
            }

    def infills(self, shape: Shape) -> Iterator[Data]:
        """Each panel's shear is set against the drift of its own bay."""
        run, places, (unit, factor) = self.run, self.geometry.places, self.units["N"]
        if "infills/damage" not in run:
            return
        states = run["infills/damage"][self.steps].astype(int)
        shears = self._packed(factor * run["infills/shear"][self.steps])
        for corners, own, shear in zip(self.geometry.infills, states.T, shears, strict=True):
            foot, beside, _, head = corners
            way = int(np.abs(places[beside] - places[foot]).argmax())
            sways = shape.moves[:, corners, way] @ np.array([-0.5, -0.5, 0.5, 0.5])
            drift = self._packed(100 * sways / (places[head, UP] - places[foot, UP])).item()
            titles = {"title": "", "across": "Drift of its bay (%)", "up": f"Shear ({unit})"}
            loops = _whole([titles | {"x": drift, "y": shear}])
            yield {"damage": [changes(own, own, INFILL_STATES)], "loops": loops}

    def _packed(self, values: Array) -> Array:
        return packed(values, self.size)

    def _hinges(self) -> Array | None:
        """By member and end: a single crack's or a slot's opening, sliding and rotation."""
        if "hinges/rotation" not in self.run or self.geometry.rigid is None:
            return None
        names = "elongation", "sliding", "rotation"
        found = [self.run[f"hinges/{name}"][self.steps] for name in names]
        values = np.stack([found[0], *(np.nansum(each, axis=-1) for each in found[1:])], axis=-1)
        return self._packed(values - values[0])


def _both(corners: Array) -> list[float]:
    """A backbone's two sways as one line."""
    line = np.r_[-corners[1, ::-1], 0, corners[0]]
    return rounded(line[np.isfinite(line)])


def _whole(loops: list[Data]) -> list[Data]:
    return [loop for loop in loops if loop["x"] and loop["y"]]
