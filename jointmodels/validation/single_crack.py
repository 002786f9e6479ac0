"""The single-crack hinge against Opabola and Elwood's equations and their three cyclic beams."""

import csv
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from jointmodels.assembly.variants import single_variant
from jointmodels.errors import AnalysisError
from jointmodels.library import EXPERIMENTS
from jointmodels.mechanics.single_crack import equations
from jointmodels.mechanics.single_crack.assessment import Assessment, CrackedBeam, assess
from jointmodels.model.model import read_model, spec_of
from jointmodels.results.listing import Cell, Listing
from jointmodels.results.measures import series
from jointmodels.springs.members.single_crack import single_crack
from jointmodels.studies.batch import run_batch
from jointmodels.studies.inputs import cyclic_plan
from jointmodels.validation.case import Case, Curve, Overlay, Score

SOURCE = "Opabola and Elwood, Tables 1 to 4 (machine-transcribed)"

Array = NDArray[np.float64]


@dataclass(frozen=True)
class _Run:
    """One specimen. `beam` and `paper` take its measured strength, not the model's."""

    name: str
    row: dict[str, str]
    beam: CrackedBeam
    paper: Assessment
    assumed: tuple[str, ...]
    drift: Array
    force: Array
    elongation: Array
    sliding: Array
    reversals: NDArray[np.int64]

    @property
    def peaks(self) -> list[int]:
        """The steps of the reversals from 2% to 3% drift."""
        return [step for step in self.reversals if 0.0199 < abs(self.drift[step]) < 0.0301]

    def stiffness_ratio(self, sign: int) -> float:
        """As the paper measures it: the secant through 70% of the peak force, in eq. 34."""
        force = sign * self.force
        level = 0.7 * force.max()
        past = int(np.argmax(force >= level))
        around = slice(past - 1, past + 1)
        drift = np.interp(level, force[around], sign * self.drift[around])
        return float(level * self.beam.shear_span**2 / (3 * drift) / self.beam.gross_rigidity)

    def equation_17(self, drift: float) -> float:
        return equations.elongation(drift, self.beam.bar_distance, self.paper.elongation_factor)

    def equation_26(self, drift: float) -> float:
        law = self.paper.sliding_law
        return equations.sliding(law.at_yield, abs(drift) / law.yield_rotation, law.exponent)


def cases() -> list[Case]:
    with (EXPERIMENTS / "opabola" / "beams.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["EIeff_over_EIg_table3"]]
    runs = [_run(row) for row in rows if row["plastic_rotation_pct"]]
    return [_tables(rows, runs), _movement(runs), _stiffness(runs)]


def _run(row: dict[str, str]) -> _Run:
    model = read_model(f"opabola-{row['specimen'].lower()}")
    variants = single_variant(model, None, None, None)
    result = run_batch("cyclic", model, variants, [cyclic_plan(model, None, None)])
    [variant] = result.variants.values()
    run, spec = variant.group("cyclic"), spec_of(model)
    if run.attrs["status"] != "completed":
        raise AnalysisError(f"{model.name} did not finish its protocol. {run.attrs['reason']}")
    beam = single_crack(spec.layout().members["beam"].ends[0]).beam
    strength = 1e3 * max(float(row["V_peak_pos_kN"]), float(row["V_peak_neg_kN"]))
    beam = replace(beam, peak_moment=strength * beam.shear_span)
    return _Run(
        row["specimen"],
        row,
        beam,
        assess(beam),
        spec.assumed,
        series(run, "drift"),
        series(run, "force"),
        series(run, "members/elongation")[:, 0],
        series(run, "hinges/sliding")[:, 0, 0],
        run["reversals/step"],
    )


def _tables(rows: list[dict[str, str]], runs: list[_Run]) -> Case:
    depth = runs[0].beam.effective_depth
    stiffness = [
        (
            row["specimen"],
            float(row["EIeff_over_EIg_table3"]),
            float(row["EIeff_over_EIg_eq35"]),
            equations.stiffness_ratio(float(row["shear_span_mm"]) / depth),
        )
        for row in rows
    ]
    rotation = [
        (
            run.name,
            float(run.row["plastic_rotation_pct"]) / 100,
            float(run.row["plastic_rotation_eq37_pct"]) / 100,
            run.paper.plastic_rotation,
        )
        for run in runs
    ]

    def columns(style: str, finer: str) -> list[tuple[str, str]]:
        return [("Specimen", ""), ("Measured", style), ("Published", style), ("Computed", finer)]

    return Case(
        "single-crack-tables",
        "Single-crack hinge: stiffness and rotation capacity by equation",
        SOURCE,
        "verification",
        "Equations 35 and 37 beside the predictions that the paper prints. The effective depth and "
        "fu - fy are not given and were solved back from those predictions, so this checks "
        "arithmetic only.",
        [
            Score(
                "Table 3, greatest difference in EIeff/EIg",
                max(abs(computed - printed) for *_, printed, computed in stiffness),
                ".3f",
                (0, 0.01),
            ),
            Score(
                "Table 4, greatest difference in plastic rotation",
                max(abs(computed - printed) for *_, printed, computed in rotation),
                ".3%",
                (0, 0.001),
            ),
        ],
        listings=[
            Listing("EIeff/EIg (Table 3)", columns(".2f", ".3f"), stiffness),
            Listing("Plastic rotation capacity (Table 4)", columns(".1%", ".2%"), rotation),
        ],
        overlays=[
            _beside_tests("Equation 35", "EIeff/EIg", stiffness),
            _beside_tests("Equation 37", "plastic rotation (rad)", rotation),
        ],
    )


def _beside_tests(
    title: str, quantity: str, rows: list[tuple[str, float, float, float]]
) -> Overlay:
    _, measured, _, computed = zip(*rows, strict=True)
    span = (0.0, max(*measured, *computed))
    curves = Curve("Tests", computed, measured, "points"), Curve("Equality", span, span, "guide")
    return Overlay(title, f"Computed {quantity}", f"Measured {quantity}", curves)


def _movement(runs: list[_Run]) -> Case:
    scores: list[Score] = []
    rows: list[tuple[Cell, ...]] = []
    for run in runs:
        peaks = [
            (
                run.drift[step],
                run.elongation[step],
                run.equation_17(run.drift[step]),
                abs(run.sliding[step]),
                run.equation_26(run.drift[step]),
            )
            for step in run.peaks
        ]
        rows += [(run.name, *map(float, peak)) for peak in peaks]
        _, grown, eq_17, slid, eq_26 = np.array(peaks).T
        scores += [
            _worst(f"{run.name}: elongation against eq. 17, worst peak", grown / eq_17, 0.15),
            _worst(f"{run.name}: sliding against eq. 26, worst peak", slid / eq_26, 0.2),
        ]
    headings = ("Elongation (mm)", "Eq. 17 (mm)", "Sliding (mm)", "Eq. 26 (mm)")
    columns = [("Specimen", ""), ("Drift", "+.1%"), *((heading, ".1f") for heading in headings)]
    return Case(
        "single-crack-movement",
        "Single-crack hinge: elongation and sliding",
        SOURCE,
        "verification",
        "The displacements of the model's nodes at every reversal from 2% to 3% drift, against "
        "equations 17 and 26 at the measured strength. The element is built on those equations, "
        "and the measured curves are not at hand: agreement verifies it and does not validate it.",
        scores,
        _assumed(runs),
        [Listing("Peaks from 2% to 3% drift", columns, rows)],
        [overlay for run in runs for overlay in _movement_overlays(run)],
        [
            "The short beam slides too little. Equation 26 would give it more than its "
            "whole displacement near 4% drift, so the model's bound holds it below the equation."
        ],
    )


def _movement_overlays(run: _Run) -> list[Overlay]:
    steps = slice(None, int(np.argmax(abs(run.drift) > 0.0401)))
    guide = np.linspace(-0.04, 0.04, 41)
    return [
        Overlay(
            f"{run.name}: {name.lower()}",
            "Drift (%)",
            f"{name} (mm)",
            [
                Curve("Model", (100 * run.drift[steps]).tolist(), values[steps].tolist()),
                Curve(label, (100 * guide).tolist(), expected, "guide"),
            ],
        )
        for name, values, label, expected in (
            ("Elongation", run.elongation, "Eq. 17", [run.equation_17(x) for x in guide]),
            ("Sliding", run.sliding, "Eq. 26", [np.sign(x) * run.equation_26(x) for x in guide]),
        )
    ]


def _stiffness(runs: list[_Run]) -> Case:
    def score(run: _Run) -> Score:
        own = [run.stiffness_ratio(sign) for sign in (1, -1)]
        tests = [float(run.row[f"EIeff_over_EIg_table{number}"]) for number in (2, 3)]
        worst = _worst(
            f"{run.name}: EIeff/EIg against the measured, worst", np.divide.outer(own, tests), 0.15
        )
        beside = "{:.3f} up and {:.3f} down; measured {:.2f} in Table 2 and {:.2f} in Table 3"
        return replace(worst, comparison=beside.format(*own, *tests))

    return Case(
        "single-crack-stiffness",
        "Single-crack hinge: effective stiffness of the model",
        SOURCE,
        "fitted by the source",
        "The secant through 70% of the peak force of a cyclic run, in each direction, against the "
        "measured values of Tables 2 and 3. The figure is the worst of the four. Beam and "
        "hinge share out the flexibility of equation 35, which the authors took from their earlier "
        "work and checked on these beams, so most of the error is that equation's. The numbers of "
        "bars are not given: strength is an input.",
        list(map(score, runs)),
        _assumed(runs),
        overlays=[
            Overlay(
                run.name,
                "Drift (%)",
                "Force (kN)",
                [Curve("Model", (100 * run.drift).tolist(), (run.force / 1e3).tolist())],
            )
            for run in runs
        ],
        remarks=["The paper does not say why its two tables differ for CYC-1.96.32."],
    )


def _worst(name: str, ratios: Array, tolerance: float) -> Score:
    return Score(name, float(max(ratios.ravel() - 1, key=abs)), "+.1%", (-tolerance, tolerance))


def _assumed(runs: list[_Run]) -> list[str]:
    return list(dict.fromkeys(text for run in runs for text in run.assumed))
