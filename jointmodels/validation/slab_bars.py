"""Di Franco's counts of effective slab bars, worked again from the inputs of his Appendix B."""

import csv
from dataclasses import replace

from jointmodels.library import EXPERIMENTS
from jointmodels.mechanics import spandrel
from jointmodels.results.listing import Cell, Listing
from jointmodels.validation.case import Case, Curve, Overlay, Score

Sheet = dict[str, float]

_TEXT = ("specimen", "researcher", "slab_bar", "spandrel_bar", "note")
_PRINTED = {
    "Torsion": "bars_torsion",
    "Strut and tie": "bars_strut_tie_appendix",
    "Simple torsion": "bars_simple_torsion",
    "Simple strut and tie": "bars_simple_strut_tie",
}
_METHOD = (
    "The four counts of slab bars on one side of the column are worked from each spandrel's sizes "
    "and bars, with the strut angle solved rather than read from the thesis. For 2D-E the "
    "strut-and-tie count is 10.6 in Appendix B, with rows of bars 250 mm apart, and 10.4 in Table "
    "4.7, with 260 mm. Each is worked with its own spacing, and the figure is the worst. This "
    "checks the equations; the method was developed on these same six tests."
)
_ASSUMED = (
    "The strut-and-tie counts take the rows, spacing and slab yield stress of their own sheets.",
    "The torsion tube's shape was recovered from the six areas that the sheets print.",
)


def sheets() -> dict[str, Sheet]:
    """The inputs and results of Appendix B, by specimen."""
    with (EXPERIMENTS / "difranco" / "slab_bars.csv").open(encoding="utf-8") as file:
        return {
            row["specimen"]: {key: float(cell) for key, cell in row.items() if key not in _TEXT}
            for row in csv.DictReader(file)
        }


def spandrel_of(sheet: Sheet) -> spandrel.Spandrel:
    return spandrel.Spandrel(
        width=sheet["b_mm"],
        depth=sheet["h_mm"],
        cover=sheet["cover_mm"],
        fc=sheet["fc_MPa"],
        bar_area=sheet["Al_mm2"],
        outer_top_area=sheet["Asl_mm2"],
        bar_fy=sheet["spandrel_fy_MPa"],
        hoop_diameter=sheet["hoop_diameter_mm"],
        hoop_area=sheet["At_mm2"],
        hoop_spacing=sheet["hoop_spacing_mm"],
        hoop_fy=sheet["slab_fy_MPa"],
    )


def slab_of(sheet: Sheet) -> spandrel.SlabBars:
    rows = range(int(sheet["strut_tie_rows"]))
    return spandrel.SlabBars(
        thickness=sheet["hf_mm"],
        area=sheet["As_mm2"],
        fy=sheet["slab_fy_MPa"],
        per_row=int(sheet["bars_per_row"]),
        spacing=sheet["slab_spacing_mm"],
        distances=[50 + row * sheet["strut_tie_spacing_mm"] for row in rows],
    )


def case() -> Case:
    rows: list[list[Cell]] = []
    misses, full, simple, measured = [], [], [], []
    for name, sheet in sheets().items():
        edge, slab, column = spandrel_of(sheet), slab_of(sheet), sheet["column_c_mm"]
        bars = spandrel.effective_bars(edge, slab, column)
        tied = replace(slab, fy=sheet["slab_fy_strut_tie_MPa"])
        counts = (
            bars.torsion,
            spandrel.bars_by_strut_and_tie(edge, tied, column),
            bars.simple_torsion,
            bars.simple_strut_and_tie,
        )
        pairs = list(zip(counts, (sheet[key] for key in _PRINTED.values()), strict=True))
        misses += [abs(own - printed) for own, printed in pairs]
        spaced = slab_of(sheet | {"strut_tie_spacing_mm": sheet["slab_spacing_mm"]})
        tabulated = spandrel.bars_by_strut_and_tie(edge, replace(spaced, fy=tied.fy), column)
        misses.append(abs(tabulated - sheet["bars_strut_tie"]))
        rows.append([name, *(count for pair in pairs for count in pair), sheet["bars_test"]])
        full.append(min(counts[:2]))
        simple.append(min(counts[2:]))
        measured.append(sheet["bars_test"])
    span = (0.0, max(*full, *measured))
    curves = (
        Curve("Full", full, measured, "points"),
        Curve("Simple", simple, measured, "points"),
        Curve("Equality", span, span, "guide"),
    )
    columns = [column for name in _PRINTED for column in ((name, ".2f"), ("Printed", ".1f"))]
    return Case(
        name="difranco-slab-bars",
        title="Effective slab bars at exterior joints",
        source="Di Franco (1993), Tables 4.7 and 4.8, with tests by Rattray, Ehsani, Durrani and "
        "Cheung",
        evidence="verification",
        method=_METHOD,
        scores=[
            Score(
                "Greatest difference from a printed count, in bars", max(misses), target=(0, 0.15)
            )
        ],
        assumed=_ASSUMED,
        listings=[Listing("Bars on one side", [("Test", ""), *columns, ("Measured", ".1f")], rows)],
        overlays=[Overlay("The lesser of two counts", "Computed bars", "Measured bars", curves)],
    )
