"""What a report holds, before it is HTML or terminal text."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self

from jointmodels.results.answer import answer, ranked_warnings
from jointmodels.results.listing import Listing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FEW = 3


@dataclass(frozen=True)
class Section:
    title: str
    text: str = ""
    listings: Sequence[Listing] = ()
    figures: dict[str, "Figure"] = field(default_factory=dict)
    points: Sequence[str] = ()
    verbatim: str = ""
    """Shown folded, in a fixed-width font."""
    folded: bool = False
    """Although it has plots."""

    @property
    def is_empty(self) -> bool:
        return not (self.listings or self.figures or self.points or self.verbatim)


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    sections: Sequence[Section]
    alerts: Sequence[str] = ()
    """What the reader must know before trusting any figure."""
    footer: str = ""
    answer: Sequence[str] = ()
    """The sentences that open the page. With any, the sections without a plot are folded."""
    doubts: Sequence[str] = ()
    """The few warnings that bear most on the answer."""
    motion: dict[str, Any] | None = None
    """What the moving picture draws."""
    picture: dict[str, "Figure"] = field(default_factory=dict)
    """The plots that stand beside the answer, where nothing moves."""

    def opened(self, summary: dict[str, Any]) -> Self:
        """With the summary's answer, and its first few warnings."""
        warnings = ranked_warnings(summary)
        more = len(warnings) - _FEW
        doubts = warnings[:_FEW] + [f"{more} more under Warnings."] * (more > 0)
        sections = [own for own in self.sections if more > 0 or own.title != "Warnings"]
        return replace(self, sections=sections, answer=answer(summary), doubts=doubts)

    @property
    def figures(self) -> dict[str, "Figure"]:
        below = {name: each for own in self.sections for name, each in own.figures.items()}
        return self.picture | below
