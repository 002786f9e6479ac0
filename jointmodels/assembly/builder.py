"""The one emitter of OpenSees commands, and the one allocator of tags."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from typing import Any, Protocol

from jointmodels.assembly.signals import Channel, Signal, query
from jointmodels.mechanics.working import Derived
from jointmodels.springs.members.fibres import Fibre
from jointmodels.springs.spring import Material, Spring

Command = tuple[Any, ...]
"""An OpenSees function's name, then its arguments. The name "#" marks a comment."""

Interface = tuple[int, int, int, tuple[int, ...], float]
"""A zero-length element, its two nodes, its directions and its dashpot."""

X, Y, ROTATION = 1, 2, 3

Strengths = dict[tuple[str, str, str, str], Derived]
"""By member, direction, end and action."""


class Updater(Protocol):
    """Changes the live model between steps. It is pickled into the engine's process."""

    def update(self, ops: Any) -> Sequence[float]:
        """Called after each converged step. Returns numbers to record."""


class Builder:
    """Collects the commands of a plane model, its gravity loads, and what to record.

    It is given N and mm. Nodes, springs and sections are emitted in units of which `length` make
    a mm and `force` make a N, so that they can join somebody else's model.
    """

    def __init__(self, first_tag: int = 1, length: float = 1.0, force: float = 1.0) -> None:
        self.length, self.force, self.stress = length, force, force / length**2
        self.commands: list[Command] = []
        self.gravity: list[Command] = []
        self.updaters: list[Updater] = []
        self.collapses: list[tuple[str, Signal]] = []
        self.bounds: list[tuple[str, Signal]] = []
        self.interfaces: list[Interface] = []
        self.channels: dict[str, Channel] = {}
        self.strengths: Strengths = {}
        self.positions: dict[int, tuple[float, float]] = {}
        self._tags: dict[str, Iterator[int]] = defaultdict(lambda: count(first_tag))
        self._made: dict[Hashable, int] = {}
        self._retained: dict[tuple[int, int], int] = {}
        self._fixed: set[tuple[int, int]] = set()
        self._axis = "x"

    def tag(self, kind: str) -> int:
        """The next free tag of a kind of object, named by its command."""
        return next(self._tags[kind])

    def add(self, *command: Any) -> None:
        self.commands.append(_plain(command))
        if command[0] == "fix":
            self._fixed.update((command[1], at) for at, held in enumerate(command[2:], 1) if held)

    @contextmanager
    def along(self, axis: str) -> Iterator[None]:
        """Within, the plane is a building's view along `axis`: its own "x" is recorded as that."""
        before, self._axis = self._axis, axis
        try:
            yield
        finally:
            self._axis = before

    @contextmanager
    def in_space(self) -> Iterator[None]:
        """Within, nodes have six degrees of freedom. y is still upward."""
        self.add("model", "basic", "-ndm", 3, "-ndf", 6)
        yield
        self.add("model", "basic", "-ndm", 2, "-ndf", 3)

    def follower(self, place: Sequence[float], leaders: Sequence[tuple[int, int] | None]) -> int:
        """A node with no freedom of its own. Each direction follows a node's, or else is fixed."""
        tag = self.tag("node")
        self.positions[tag] = place[0], place[1]
        self.add("node", tag, *place)
        pairs: dict[int, list[int]] = defaultdict(list)
        fixed = [1] * len(leaders)
        for own, leader in enumerate(leaders):
            if (
                leader
                and (root := (self._retained.get(leader, leader[0]), leader[1])) not in self._fixed
            ):
                pairs[root[0]] += [root[1], own + 1]
                fixed[own] = 0
        self.add("fix", tag, *fixed)
        for node, directions in pairs.items():
            self.add("equalDOF_Mixed", node, tag, len(directions) // 2, *directions)
        return tag

    def comment(self, text: str) -> None:
        self.add("#", text)

    def node(self, x: float, y: float) -> int:
        tag = self.tag("node")
        self.positions[tag] = (x, y)
        self.add("node", tag, x * self.length, y * self.length)
        return tag

    def twin(self, node: int) -> int:
        """A new node at the same place."""
        return self.node(*self.positions[node])

    def tie(self, retained: int, constrained: int, *directions: int) -> None:
        """Make two nodes move together. Chains are flattened, since OpenSees gets them wrong."""
        by_root: dict[int, list[int]] = defaultdict(list)
        for direction in directions:
            root = self._retained.setdefault((retained, direction), retained)
            assert (constrained, direction) not in self._retained, "constrain the newer node"
            self._retained[constrained, direction] = root
            by_root[root].append(direction)
        for root, tied in by_root.items():
            self.add("equalDOF", root, constrained, *tied)

    def material(self, material: Material) -> int:
        """A material's tag. Elements copy their materials, so equal ones share a tag."""

        def define(tag: int) -> None:
            parameters = [
                self.material(each) if isinstance(each, Material) else each
                for each in material.parameters
            ]
            self.add("uniaxialMaterial", material.kind, tag, *parameters)

        return self.once("uniaxialMaterial", material, define)

    def section(self, fibres: tuple[Fibre, ...], strain: float = 1.0) -> int:
        """A fibre section's tag. Its axis stays at offset zero, wherever the centroid is."""

        def define(tag: int) -> None:
            materials = [self.material(f.material.scaled(self.stress, strain)) for f in fibres]
            self.add("section", "Fiber", tag, "-noCentroid")
            for fibre, material in zip(fibres, materials, strict=True):
                offset, area = fibre.offset * self.length, fibre.area * self.length**2
                self.add("fiber", offset, 0.0, area, material)

        return self.once("section", (fibres, strain), define)

    def transformation(self, kind: str, offsets: tuple[float, ...] = ()) -> int:
        """`offsets` are the rigid lengths along x and y at a member's start, then at its end.

        In space there are three of each, and the member is upright.
        """
        rigid: tuple[float | str, ...] = (0.0, 0.0, 1.0) if len(offsets) == 6 else ()
        rigid += ("-jntOffset", *offsets) if any(offsets) else ()
        return self.once(
            "geomTransf", (kind, offsets), lambda tag: self.add("geomTransf", kind, tag, *rigid)
        )

    def once(self, kind: str, key: Hashable, define: Callable[[int], None]) -> int:
        """The tag of the object known by `key`, which `define` emits the first time."""
        if (kind, key) not in self._made:
            self._made[kind, key] = self.tag(kind)
            define(self._made[kind, key])
        return self._made[kind, key]

    def element(self, kind: str, *arguments: Any) -> int:
        tag = self.tag("element")
        self.add("element", kind, tag, *arguments)
        return tag

    def spring(
        self, first: int, second: int, materials: dict[int, Material], dashpot: float = 0.0
    ) -> int:
        """A zero-length element, by direction. It stretches as `second` moves against `first`.

        Rayleigh damping sees only `dashpot` times its initial stiffness.
        """
        tags = [
            self.material(
                material.scaled(self.force * self.length, 1.0)
                if direction == ROTATION
                else material.scaled(self.force, self.length)
            )
            for direction, material in materials.items()
        ]
        options = ("-mat", *tags, "-dir", *materials, "-doRayleigh", int(dashpot > 0))
        element = self.element("zeroLength", first, second, *options)
        self.interfaces.append((element, first, second, tuple(materials), dashpot))
        return element

    def rotational_spring(self, first: int, second: int, spring: Spring) -> int:
        return self.spring(first, second, {ROTATION: spring.material}, spring.secant_share)

    def fibre_spring(self, left: int, right: int, fibres: tuple[Fibre, ...]) -> int:
        """A zero-length section across a beam, undamped. A fibre's strain is its opening, in mm.

        It has no shear stiffness, so tie the nodes along y or add a spring.
        """
        section = self.section(fibres, strain=self.length)
        element = self.element("zeroLengthSection", left, right, section, "-doRayleigh", 0)
        self.interfaces.append((element, left, right, (X, ROTATION), 0.0))
        return element

    def load(self, node: int, downward: float, moment: float = 0.0) -> None:
        if downward or moment:
            self.gravity.append(_plain(("load", node, 0.0, -downward, moment)))

    @contextmanager
    def with_gravity(self) -> Iterator[None]:
        """What is made within joins the model only when gravity does."""
        structure, made = self.commands, self._made
        self.commands, self._made = self.gravity, dict(made)
        try:
            yield
        finally:
            self.commands, self._made = structure, made

    def line_load(self, element: int, downward: float) -> None:
        if downward:
            self.gravity.append(("eleLoad", "-ele", element, "-type", "-beamUniform", -downward))

    def point_load(self, element: int, downward: float, share: float) -> None:
        """`share` is of the element's length, from its start."""
        self.gravity.append(("eleLoad", "-ele", element, "-type", "-beamPoint", -downward, share))

    def add_updater(self, updater: Updater, size: int = 0) -> tuple[Signal, ...]:
        """Signals for the `size` numbers that the updater returns."""
        self.updaters.append(updater)
        return query("updater", len(self.updaters) - 1, size=size)

    def collapse_when(self, signal: Signal, reason: str) -> None:
        """End the run as collapsed, after the first step at which a signal is 1 or more."""
        self.collapses.append((reason, signal))

    def bound(self, signal: Signal, member: str) -> None:
        """Take a step for false if a signal of a member's forces is above 1 in size."""
        self.bounds.append((member, signal))

    def explain(self, member: str, end: str, found: Sequence[Derived], axis: str = "") -> None:
        """Keep an end's strengths in sagging and hogging, or without an end that in shear."""
        for action, each in zip(("sagging", "hogging") if end else ("shear",), found, strict=True):
            self.strengths[member, axis or self._axis, end, action] = each

    def record(self, path: str, units: str, signal: Signal, **labels: str) -> None:
        """Store a signal in the dataset `path`, at its label on each axis."""
        if labels.get("direction") == "x":
            labels["direction"] = self._axis
        channel = self.channels.setdefault(path, Channel(units, tuple(labels)))
        channel.signals[tuple(labels[axis] for axis in channel.axes)] = signal


def _plain(command: Command) -> Command:
    """OpenSeesPy takes built-in numbers only."""
    return tuple(each.item() if hasattr(each, "item") else each for each in command)
