"""What every analysis has on the parent's side."""

from abc import ABC, abstractmethod
from typing import ClassVar

from jointmodels.analysis.child.job import Procedure
from jointmodels.analysis.process import Outcome
from jointmodels.analysis.readings import Array, Readings
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.errors import InputError
from jointmodels.results.store import Store


class Plan(ABC):
    """The settings of one analysis, which can be run on any variant of a model."""

    name: ClassVar[str]
    skipped: ClassVar[tuple[str, ...]] = ("floors/acceleration",)
    """The channels that it does not record."""
    from_first_step: ClassVar[tuple[str, ...]] = ("floors/growth", "members/elongation")
    """The channels that count from the state under gravity."""
    rounded: ClassVar[tuple[str, ...]] = ()
    """The channels that are stored rounded between their peaks."""

    @property
    def warnings(self) -> tuple[str, ...]:
        """Doubts about the analysis's own inputs."""
        return ()

    @property
    def read_as(self) -> tuple[str, ...]:
        """How each of the user's files was read."""
        return ()

    def check(self, blueprint: Blueprint) -> None:
        """Refuse a model that this analysis cannot take, before anything is run."""
        if not blueprint.layout.floors:
            raise InputError(
                f"A {self.name} analysis needs a frame, and this is a {blueprint.spec.kind}. "
                "Use `cyclic`; for one push, give it a single drift."
            )

    def write_input(self, given: Store) -> None:  # noqa: B027
        """Store the records and protocols that all variants share."""

    @abstractmethod
    def procedure(self, blueprint: Blueprint, readings: Readings) -> Procedure:
        """What the engine's process is to do."""

    def extend(self, arrays: dict[str, Array], time: Array, load: Array) -> dict[str, Array]:
        """The arrays of a block of steps, with those that this analysis adds or alters."""
        return arrays

    def doubts(self, run: Store) -> list[str]:
        """Warnings on the course that a finished run took."""
        return []

    @abstractmethod
    def finish(self, run: Store, blueprint: Blueprint, outcome: Outcome, steps: int) -> None:
        """Store the settings, and what is known only at the end."""
