"""A table for people to read, on a terminal, in a report or in the docs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from math import isnan

Cell = str | int | float | None


@dataclass(frozen=True)
class Listing:
    """Each column is a heading, with its unit, and a format specification."""

    title: str
    columns: Sequence[tuple[str, str]]
    rows: Sequence[Sequence[Cell]]
    note: str = ""

    @property
    def headings(self) -> list[str]:
        return [heading for heading, _ in self.columns]

    @property
    def texts(self) -> list[list[str]]:
        """The cells as they are shown."""
        styles = [style for _, style in self.columns]
        return [
            [_text(cell, style) for cell, style in zip(row, styles, strict=True)]
            for row in self.rows
        ]

    @property
    def numeric(self) -> list[bool]:
        """Which columns are set flush right."""
        return [bool(style) for _, style in self.columns]

    def to_markdown(self) -> str:
        rows = [[text.replace("|", "\\|") for text in row] for row in [self.headings, *self.texts]]
        rows.insert(1, ["--:" if flush_right else "---" for flush_right in self.numeric])
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)

    def to_html(self) -> str:
        sides = [' class="number"' if flush_right else "" for flush_right in self.numeric]

        def row(tag: str, texts: list[str]) -> str:
            cells = zip(sides, map(escape, texts), strict=True)
            return f"<tr>{''.join(f'<{tag}{side}>{text}</{tag}>' for side, text in cells)}</tr>\n"

        head, body = row("th", self.headings), "".join(row("td", each) for each in self.texts)
        caption = f"<caption>{escape(self.title)}</caption>"
        return f"<table>{caption}<thead>{head}</thead><tbody>{body}</tbody></table>"


def _text(cell: Cell, style: str) -> str:
    if cell is None or (isinstance(cell, float) and isnan(cell)):
        return "-"
    return cell if isinstance(cell, str) else format(cell, style)


def choices_listing(choices: Iterable[tuple[str, ...]]) -> Listing:
    """Each choice is a joint, its model and the reason. Joints that are alike share a row."""
    joints: dict[tuple[str, ...], list[str]] = {}
    for joint, *why in choices:
        joints.setdefault(tuple(why), []).append(joint)
    most = 60 if len(joints) > 1 else 8
    rows = [
        [
            *why,
            ", ".join(names if len(names) <= most else [*names[:6], f"and {len(names) - 6} more"]),
        ]
        for why, names in joints.items()
    ]
    return Listing("Models that auto chose", [("Model", ""), ("For", ""), ("Joints", "")], rows)
