"""Simulated over measured for every test, as rows of dots."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from jointmodels.report.style import COLOURS
from jointmodels.validation.case import Case

Groups = dict[str, dict[str, Sequence[float]]]
"""By quantity, then by set of tests."""

_TICKS = (0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10)


def of_cases(cases: Mapping[str, Case]) -> Groups:
    """Of the bundled tests. Anchorage is left out, as its criteria only pass or refuse a joint."""

    def column(case: str, title: str, heading: str) -> np.ndarray:
        found = [
            row[listing.headings.index(heading)]
            for listing in cases[case].listings
            if listing.title.startswith(title)
            for row in listing.rows
        ]
        assert found, (case, title)
        return np.array(found, dtype=float)

    def ratio(case: str, title: str, simulated: str, measured: str = "Measured") -> np.ndarray:
        return column(case, title, simulated) / column(case, title, measured)

    def byrne(start: str) -> list[float]:
        found = []
        for case in (cases["byrne-a"], cases["byrne-b"]):
            found += [row[4] / row[3] for row in case.listings[0].rows if row[0].startswith(start)]
            found += [
                score.value / float(score.comparison.removeprefix("measured "))
                for score in case.scores
                if score.name.startswith(start)
            ]
        return found

    def corner(case: str) -> np.ndarray:
        return 1 + column(f"park-corner-{case}", "By specimen", "Peak error")

    def auto(*headings: str) -> np.ndarray:
        return 1 + np.concatenate([column("subassemblies", "Errors", each) for each in headings])

    def energy(source: str) -> np.ndarray:
        names = (f"{specimen} {source}" for specimen in ("R4", "R4S", "R4T"))
        return np.array([column("difranco-cyclic", "Energy", name).sum() for name in names])

    [joints] = (
        each.curves[0] for each in cases["park-database"].overlays if each.title == "semi-empirical"
    )
    slab = (ratio("difranco-slab-bars", "Bars", count) for count in ("Torsion", "Strut and tie"))
    crack = "single-crack-tables"
    return {
        "Strength": {
            "Joints without hoops, by equation": np.divide(joints.x, joints.y),
            "Subassemblies, auto, each way": auto("Peak, negative", "Peak, positive"),
            "Park's corner joints, east-west": corner("east-west"),
            "Park's corner joints, north-south": corner("north-south"),
            "Park's corner joints, both beams": corner("both-beams"),
            "Wong's exterior joints": 1 + column("wong", "Peak", "Error"),
            "Joints with slabs, explicit": 1 + column("difranco-cyclic", "Peak", "Error"),
            "Slab bars that yield, by equation": np.minimum(*slab),
            "Slotted beams": byrne("Shear") + byrne("Ram force"),
        },
        "Stiffness": {
            "Single-crack beams, by equation": ratio(crack, "EIeff", "Computed"),
            "Single-crack beams, worst of each": [
                1 + score.value for score in cases["single-crack-stiffness"].scores
            ],
        },
        "Deformation": {
            "Single-crack beams: rotation capacity": ratio(crack, "Plastic", "Computed"),
            "Slotted beams: drift at yield": byrne("Drift at yield"),
            "Slotted beams: elongation": byrne("Elongation"),
            "Slotted beams: sliding": byrne("Sliding"),
        },
        "Energy": {
            "Joints with slabs, auto": auto("Energy"),
            "Joints with slabs, explicit": energy("model") / energy("test"),
        },
    }


def joined(*parts: Groups) -> Groups:
    groups: Groups = {}
    for part in parts:
        for quantity, rows in part.items():
            groups.setdefault(quantity, {}).update(rows)
    return groups


def dots(groups: Groups) -> Figure:
    """A dot for each ratio and a bar at each row's median, all on one logarithmic scale."""
    counts = [len(rows) for rows in groups.values()]
    figure = Figure((8.6, 0.7 + 0.24 * sum(counts) + 0.55 * len(counts)), layout="constrained")
    plots = figure.subplots(len(counts), sharex=True, height_ratios=counts)
    for axes, colour, (quantity, rows) in zip(plots, COLOURS, groups.items(), strict=False):
        labels = []
        for place, (name, ratios) in enumerate(rows.items()):
            known = np.array(ratios)[np.isfinite(ratios)]
            # Multiples of the golden ratio spread the dots evenly, and the same way every time.
            spread = 0.6 * ((0.5 + 0.618 * np.arange(len(known))) % 1 - 0.5)
            axes.plot(known, place + spread, "o", ms=3.5, mew=0, alpha=0.7, color=colour)
            median = np.exp(np.median(np.log(known)))
            axes.vlines(median, place - 0.42, place + 0.42, "black", lw=1.6, zorder=3)
            labels.append(f"{name} ({len(known)})")
        axes.axvline(1, color="0.45", lw=0.9)
        axes.set(xscale="log", ylim=(len(rows) - 0.4, -0.6))
        axes.set_title(quantity, loc="left", fontsize="medium", fontweight="bold")
        axes.set_yticks(range(len(rows)), labels)
        axes.tick_params(labelbottom=True, labelsize="small", length=0)
        axes.grid(alpha=0.25)
        axes.spines[["top", "right", "left"]].set_visible(False)
    low, high = axes.get_xlim()
    ticks = [tick for tick in _TICKS if low <= tick <= high]
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.set_xlabel("Simulated over measured. A bar is the median, and (n) counts the dots")
    return figure
