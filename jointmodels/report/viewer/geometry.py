"""Where a variant's parts stand, and how large they are."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from jointmodels.report.viewer.packing import Array, Data
from jointmodels.results.group import Group


@dataclass(frozen=True)
class Geometry:
    variant: Group
    places: Array
    """Each point's east, north and up."""
    ends: Array
    """Each member's two points."""
    kinds: Array
    depths: Array
    rigid: Array | None
    """From each end's point to where the member deforms. Release 0.1.0 did not store it."""
    joints: list[int]
    """Their points."""
    infills: list[list[int]]
    """The points at their corners, anticlockwise from the left foot."""

    @classmethod
    def of(cls, variant: Group) -> Self:
        given = variant.group("structure")
        index = {name: at for at, name in enumerate(variant.labels("point"))}
        x = given["points/x"]
        places = np.c_[x, given.get("points/y", 0 * x), given["points/elevation"]]
        return cls(
            variant,
            places,
            np.array([[index[point] for point in pair] for pair in given["members/point"]]),
            given["members/kind"],
            given["members/depth"],
            given.get("members/rigid_length"),
            [index[name] for name in variant.labels("joint")] if "joints/type" in given else [],
            list(_corners(given, places)),
        )

    def drawn(self) -> Data:
        variant, given = self.variant, self.variant.group("structure")
        members = zip(
            variant.labels("member"),
            self.kinds.tolist(),
            self.ends.tolist(),
            np.c_[self.depths, given.get("members/width", self.depths)].round().tolist(),
            [None] * len(self.ends) if self.rigid is None else self.rigid.round().tolist(),
            strict=True,
        )
        joints = zip(variant.labels("joint") if self.joints else [], self.joints, strict=True)
        infills = zip(variant.labels("infill") if self.infills else [], self.infills, strict=True)
        keys = "name", "kind", "ends", "size", "rigid"
        return {
            "solid": "points/y" in given,
            "lines": given["points/line"].tolist() if "points/line" in given else [],
            "points": np.round(self.places).astype(int).tolist(),
            "supports": [[at, kind] for at, kind in enumerate(given["points/support"]) if kind],
            "members": [dict(zip(keys, each, strict=True)) for each in members],
            "joints": [{"name": name, "point": point} for name, point in joints],
            "infills": [{"name": name, "corners": corners} for name, corners in infills],
        }


def _corners(given: Group, places: Array) -> Iterator[list[int]]:
    if "infills/edges" not in given:
        return
    lines = given.get("points/line")
    for line, (left, foot, right, head) in zip(
        given["infills/line"], given["infills/edges"], strict=True
    ):
        way, off = 0, np.zeros(len(places))
        if lines is not None:
            way = int((lines == line).any(axis=0).argmax())
            off = np.where(lines[:, way] == line, 0.0, np.inf)
        yield [
            int((off + np.hypot(places[:, way] - across, places[:, 2] - up)).argmin())
            for across, up in ((left, foot), (right, foot), (right, head), (left, head))
        ]
