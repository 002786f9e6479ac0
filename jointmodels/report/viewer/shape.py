"""The deformed shape, from the floors' displacements and the members' chord rotations.

A member's two chord rotations carry the rotation and the sway of one end to the other. So a line of
columns is known but for a rigid rotation, which the displacement of its top settles. Beams then
carry both to the points that no column reaches. All counts from the state under gravity.
"""

from dataclasses import dataclass

import numpy as np

from jointmodels.report.viewer.geometry import Geometry
from jointmodels.report.viewer.packing import Array
from jointmodels.results.group import Group

UP = 2


@dataclass(frozen=True)
class Shape:
    """By sample and point. Rotations are by direction too, and anticlockwise in its plane."""

    moves: Array
    """East, north and up."""
    turns: Array
    """Of the column."""
    strains: Array
    """Of a joint's panel: how much further its beams turn."""


def deformed(geometry: Geometry, run: Group, steps: Array) -> Shape:
    """`steps` start with that of gravity."""

    def read(name: str) -> Array:
        values = run[name][steps].astype(float)
        return np.asarray(values - values[0])

    is_frame = "floors/displacement" in run
    moves = (_with_floors if is_frame else _with_rig)(geometry, run, steps)
    moves -= moves[0]
    turns = np.zeros((*moves.shape[:2], len(run.labels("direction"))))
    shape = Shape(moves, turns, turns.copy())
    if geometry.rigid is None:
        return shape
    given, reaches = geometry.variant.group("structure"), np.zeros(turns.shape[1:])
    if "joints/rotation" in run:
        gearing = np.nan_to_num(given.get("joints/gearing", 1.0), nan=1.0)
        shape.strains[:, geometry.joints] = np.nan_to_num(read("joints/rotation")) / gearing
        reaches[geometry.joints] = np.nan_to_num(given.get("joints/lever_arm", 0.0)) / 2
    chords = read("members/chord_rotation")
    growth = None if is_frame or "members/elongation" not in run else read("members/elongation")
    for way in range(turns.shape[2]):
        plane = _Plane(geometry, geometry.rigid, shape, way, chords[..., way], reaches[:, way])
        plane.along_beams(plane.up_columns() | plane.across_walls(), growth)
    return shape


@dataclass(frozen=True)
class _Plane:
    """The members that bend in one direction. Its methods fill `shape` in."""

    geometry: Geometry
    rigid: Array
    shape: Shape
    way: int
    chords: Array
    """By sample, member and end."""
    reaches: Array
    """By point: half the height over which a parallelogram shears, and 0 for scissors."""

    def up_columns(self) -> set[int]:
        """Returns the points that it reached."""
        heights, ends = self.geometry.places[:, UP], self.geometry.ends
        sways, turns = self.shape.moves[..., self.way], self.shape.turns[..., self.way]
        held, lines = sways.copy(), dict[int, list[int]]()
        for member in sorted(self._members("column", "wall"), key=lambda m: heights[ends[m, 0]]):
            foot, head = ends[member].tolist()
            lines[head] = [*lines.pop(foot, [foot]), head]
            turns[:, head] = turns[:, foot] + self.chords[:, member].sum(axis=1)
            sways[:, head] = sways[:, foot] - self._across(member)
        for top, line in lines.items():
            above = heights[line] - heights[line[0]]
            lean = (held[:, [top]] - sways[:, [top]]) / above[-1]
            sways[:, line] += lean * above
            turns[:, line] -= lean
        return {point for line in lines.values() for point in line}

    def across_walls(self) -> set[int]:
        """A wall's sections stay plane, and so lift the points that lie in them."""
        places, reached = self.geometry.places, set()
        for wall in self._members("wall"):
            for centre in self.geometry.ends[wall]:
                apart = places - places[centre]
                beside = np.abs(np.delete(apart, self.way, axis=1)).max(axis=1) < 1
                within = np.abs(apart[:, self.way]) < self.geometry.depths[wall] / 2 + 1
                points, turn = np.flatnonzero(beside & within), self.shape.turns[:, [centre]]
                self.shape.moves[:, points, UP] = turn[..., self.way] * apart[points, self.way]
                self.shape.turns[:, points, self.way] = turn[..., self.way]
                reached |= set(points.tolist())
        return reached

    def along_beams(self, known: set[int], growth: Array | None) -> None:
        """A cantilever has no column, and starts from its first point, which is fixed."""
        moves, turns, known = self.shape.moves, self.shape.turns[..., self.way], known or {0}
        beams = self._members("beam")
        for member in (*beams, *reversed(beams)):
            start, end = self.geometry.ends[member].tolist()
            if (start in known) == (end in known):
                continue
            near, far, sign = (start, end, 1) if start in known else (end, start, -1)
            turns[:, far] = turns[:, near] + self.shape.strains[:, near, self.way]
            turns[:, far] += sign * self.chords[:, member].sum(axis=1)
            moves[:, far, UP] = moves[:, near, UP] + sign * self._across(member)
            if growth is not None:
                moves[:, far, self.way] = moves[:, near, self.way] + sign * growth[:, member]
            known.add(far)

    def _members(self, *kinds: str) -> list[int]:
        bends = np.isfinite(self.chords[0, :, 0]) & np.isin(self.geometry.kinds, kinds)
        return np.flatnonzero(bends).tolist()

    def _across(self, member: int) -> Array:
        """How far its end lies anticlockwise of its start, given the rotations of both."""
        points, rigid = self.geometry.ends[member], self.rigid[member]
        turns, strains = (a[:, points, self.way] for a in (self.shape.turns, self.shape.strains))
        if self.geometry.kinds[member] == "beam":
            first = turns[:, 0] + strains[:, 0]
            swings = (turns + strains * (self.reaches[points] == 0)) @ rigid
        else:
            first, swings = turns[:, 0], turns @ rigid + strains @ self.reaches[points]
        length = np.ptp(self.geometry.places[points], axis=0).max() - rigid.sum()
        return np.asarray((first + self.chords[:, member, 0]) * length + swings)


def _with_floors(geometry: Geometry, run: Group, steps: Array) -> Array:
    """Each floor sways, twists, and spreads evenly by its growth."""
    given, (x, y, height) = geometry.variant.group("structure"), geometry.places.T
    levels, sways = given["floors/elevation"], run["floors/displacement"][steps]
    level = np.interp(height, [0, *levels], range(-1, len(levels)))
    shares = np.maximum(1 - np.abs(level - np.arange(len(levels))[:, None]), 0)
    moves = np.zeros((len(steps), *geometry.places.shape))
    for way in range(sways.shape[2]):
        moves[..., way] = sways[..., way] @ shares
    if "floors/twist" in run:
        twists, (east, north) = run["floors/twist"][steps], given["floors/centre"].T[..., None]
        moves[..., 0] += twists @ (shares * (north - y))
        moves[..., 1] += twists @ (shares * (x - east))
    elif "floors/growth" in run:
        spans = np.array([(x[on].min(), x[on].max()) for on in shares > 0.999])
        middles, widths = spans.mean(axis=1)[:, None], np.maximum(np.diff(spans), 1)
        growth = np.nan_to_num(run["floors/growth"][steps, :, 0])
        moves[..., 0] += growth @ (shares * (x - middles) / widths)
    return moves


def _with_rig(geometry: Geometry, run: Group, steps: Array) -> Array:
    """Either the beams' tips rise, or the column leans."""
    drifts, places = run["drift"][steps].astype(float), geometry.places
    moves = np.zeros((len(steps), *places.shape))
    if "held-x" in geometry.variant["structure/points/support"] or not places[:, UP].any():
        moves[..., UP] = drifts @ places[:, : drifts.shape[1]].T
    else:
        moves[..., 0] = np.outer(drifts[:, 0], places[:, UP])
    return moves
