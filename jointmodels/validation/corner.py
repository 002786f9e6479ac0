"""Park's (2010) corner joints SP1 to SP4: simulated beam shear against measured."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from jointmodels.model.model import spec_of
from jointmodels.results.listing import Cell, Listing
from jointmodels.validation.case import Case, Curve, Overlay, Score
from jointmodels.validation.corner_runs import (
    SPECIMENS,
    Beam,
    Changes,
    Peaks,
    Run,
    bundled,
    simulate,
    simulate_both,
)

SOURCE = "Park (2010), Tables V.1, V.4, V.7 and V.10, machine-transcribed"
JOINT_OPTIONS = ("park", "centreline", "asce41", "oreilly", "explicit")

NORTH_SOUTH_BAR_CENTRES = {
    "SP1": {"top": 2.875, "bottom": 2.375},
    "SP2": {"top": 2.0, "bottom": 2.4375},
    "SP3": {"top": 2.875, "bottom": 2.375},
    "SP4": {"top": 2.5, "bottom": 2.6875},
}
"""In inches: the covers of Table IV.2 and half a bar. The beams differ in nothing else."""

_PROP = "Force that includes the prop"
_CONSTANT = "Constant axial load"


def cases() -> list[Case]:
    return [east_west(), north_south(), both_beams()]


def east_west() -> Case:
    options = {name: {"joints.model": name} for name in JOINT_OPTIONS}
    runs: dict[str, list[Run]] = {}
    for specimen in SPECIMENS:
        for label, run in simulate(specimen, "east-west", options | _inputs()).items():
            runs.setdefault(label, []).append(run)
    park, centreline = runs["park"], runs["centreline"]
    (peak, rms), (plain_peak, plain_rms) = mean_errors(park), mean_errors(centreline)
    others = [label for label in runs if label not in options]
    return Case(
        "park-corner-east-west",
        "Park's corner joints SP1 to SP4, east-west",
        SOURCE,
        "calibrated here",
        "Each bundled specimen runs the drifts of its test, with the pull-down, the varying axial "
        "load and its self-weight. The joint has Park's spring on his predicted strength, the slab "
        "has his effective width, and members only bend, as in his own model. The peak error is "
        "the greatest simulated load over the greatest measured, less one. The RMS error is over "
        "the first peaks of the eight load groups, as a share of the measured peak. Both are "
        "averaged, without sign, over four specimens and two directions. No constant was tuned "
        "here, but the datum of force was chosen with the results in view, and Park drew his "
        "backbone and his slab rule from these tests.",
        [
            Score("Mean error of peak load", peak, ".1%", (0, 0.07), _beside(plain_peak)),
            Score("Mean RMS error", rms, ".1%", (0, 0.11), _beside(plain_rms)),
        ],
        spec_of(bundled(SPECIMENS[0])).assumed,
        [
            _by_specimen(park),
            _by_variant("Joint options", "Joints", {name: runs[name] for name in options}),
            _by_variant("Other inputs, one at a time", "Change", {k: runs[k] for k in others}),
            _at_zero_drift(park, runs[_PROP]),
        ],
        [_overlay(run, "east-west", plain) for run, plain in zip(park, centreline, strict=True)],
        _remarks(park, runs[_PROP], runs[_CONSTANT]),
    )


def north_south() -> Case:
    runs = []
    for specimen, centres in NORTH_SOUTH_BAR_CENTRES.items():
        variant = {"park": {"beams.B.bar_centre": centres}}
        runs.append(simulate(specimen, "north-south", variant)["park"])
    peak, rms = mean_errors(runs)
    return Case(
        "park-corner-north-south",
        "Park's corner joints SP1 to SP4, north-south",
        SOURCE,
        "fitted by the source",
        "The east-west models, with the north-south beams' covers and drifts. These results "
        "were not used to choose anything. SP1 has seven load groups.",
        [Score("Mean error of peak load", peak, ".1%"), Score("Mean RMS error", rms, ".1%")],
        spec_of(bundled(SPECIMENS[0])).assumed,
        [_by_specimen(runs)],
        [_overlay(run, "north-south") for run in runs],
        [
            "In every group the north-south beam was loaded second, on a joint that the east-west "
            "beam had just damaged. A plane model knows nothing of that, so it errs on the unsafe "
            "side for a corner joint that is shaken both ways."
        ],
    )


def both_beams() -> Case:
    specimens = [simulate_both(specimen) for specimen in SPECIMENS]
    runs = {beam: [each[beam] for each in specimens] for beam in specimens[0]}
    (first, first_rms), (second, second_rms) = map(mean_errors, runs.values())
    return Case(
        "park-corner-both-beams",
        "Park's corner joints SP1 to SP4, with both beams",
        SOURCE,
        "fitted by the source",
        "The same specimens with both beams, loaded in turn as they were tested. The joint's two "
        "springs have a circular interaction and share their greatest rotation. That rule has no "
        "constant, and was fixed before these runs.",
        [
            Score("Mean error of peak load, north-south", second, ".1%", (0, 0.08)),
            Score("Mean RMS error, north-south", second_rms, ".1%"),
            Score("Mean error of peak load, east-west", first, ".1%", (0, 0.07)),
            Score("Mean RMS error, east-west", first_rms, ".1%"),
        ],
        spec_of(bundled(f"{SPECIMENS[0]}-both")).assumed,
        [replace(_by_specimen(own), title=f"By specimen, {beam}") for beam, own in runs.items()],
        [_overlay(run, "north-south") for run in runs["north-south"]],
        [
            "Cycles in one direction soften the other, but take none of its strength until it "
            "passes their rotation. So the second beam of the deep specimens is still too strong."
        ],
    )


def mean_errors(runs: Iterable[Run]) -> tuple[float, float]:
    """Of the peak load, without sign, and RMS. NaN if a run did not finish."""
    errors = [(abs(side.peak_error), side.rms_error) for run in runs for side in (run.down, run.up)]
    peak, rms = np.mean(errors, axis=0).tolist()
    return peak, rms


def _inputs() -> dict[str, Changes]:
    return {
        _PROP: {"loading.tare": False},
        "No self-weight": {"loading.beam_load": 0},
        _CONSTANT: {"loading.axial_per_beam_shear": 0},
        "The slab width of ASCE 41": {"beams.B.slab.method": "asce41"},
        "No slab in the section": {"beams.B.slab": None},
        "Park's modified analytical strength": {"joints.strength_model": "modified-analytical"},
    }


def _beside(centreline: float) -> str:
    return f"{centreline:.1%} with centreline joints"


def _cells(*values: float) -> list[Cell]:
    return [None if np.isnan(value) else float(value) for value in values]


def _by_specimen(runs: Sequence[Run]) -> Listing:
    def row(specimen: str, side: Peaks) -> list[Cell]:
        figures = (side.measured_peak, side.greatest, side.peak_error, side.rms_error)
        return [specimen, side.direction, *_cells(*figures)]

    return Listing(
        "By specimen",
        [
            ("Specimen", ""),
            ("Loading", ""),
            ("Measured peak (kip)", ".1f"),
            ("Simulated peak (kip)", ".1f"),
            ("Peak error", "+.1%"),
            ("RMS error", ".1%"),
        ],
        [row(run.specimen, side) for run in runs for side in (run.down, run.up)],
    )


def _by_variant(title: str, heading: str, variants: Mapping[str, Sequence[Run]]) -> Listing:
    def row(label: str, runs: Sequence[Run]) -> list[Cell]:
        finished = [run for run in runs if run.finished] or runs
        down = float(np.mean([run.down.peak_error for run in finished]))
        up = float(np.mean([run.up.peak_error for run in finished]))
        count = sum(run.finished for run in runs)
        return [label, *_cells(*mean_errors(finished), down, up), count]

    return Listing(
        title,
        [
            (heading, ""),
            ("Mean peak error", ".1%"),
            ("Mean RMS error", ".1%"),
            ("Peak bias, down", "+.1%"),
            ("Peak bias, up", "+.1%"),
            ("Specimens that converged", "d"),
        ],
        [row(label, runs) for label, runs in variants.items()],
    )


def _at_zero_drift(runs: Sequence[Run], propped: Sequence[Run]) -> Listing:
    return Listing(
        "Upward load on the first return to zero drift",
        [
            ("Specimen", ""),
            ("Measured (kip)", ".1f"),
            ("Simulated (kip)", ".1f"),
            ("With the prop included (kip)", ".1f"),
        ],
        [
            [run.specimen, *_cells(run.up.measured[0], run.up.simulated[0], other.up.simulated[0])]
            for run, other in zip(runs, propped, strict=True)
        ],
    )


def _overlay(run: Run, beam: Beam, centreline: Run | None = None) -> Overlay:
    def envelope(down: Sequence[float], up: Sequence[float]) -> list[float]:
        return [*reversed(down), *up]

    at = envelope((100 * run.down.drift).tolist(), (100 * run.up.drift).tolist())
    measured = envelope(run.down.measured.tolist(), run.up.measured.tolist())
    curves = [
        Curve("Park's spring", (100 * run.drift).tolist(), run.force.tolist()),
        Curve("Measured", at, measured, "points"),
    ]
    if centreline:
        loads = envelope(centreline.down.simulated.tolist(), centreline.up.simulated.tolist())
        curves.append(Curve("Centreline, envelope", at, loads, "guide"))
    return Overlay(f"{run.specimen}, {beam}", "Drift (%)", "Beam shear (kip)", curves)


def _remarks(runs: Sequence[Run], propped: Sequence[Run], constant: Sequence[Run]) -> list[str]:
    peak, rms = mean_errors(propped)
    axial = abs(mean_errors(constant)[0] - mean_errors(runs)[0])
    return [
        "Force counts from the state in which the actuator props the beam at zero drift (`tare`). "
        "That was chosen after the fact. With the prop included, the model is too weak downward "
        f"and too strong upward, and the errors are {peak:.1%} and {rms:.1%}. Chapter IV mentions "
        "neither the beam's weight nor the zeroing of the load cells, so it does not settle this.",
        "One observation is against the choice. On the first return to zero drift the tests needed "
        "an upward load, of which the prop would explain a third, and this datum none.",
        "The varying axial load does not explain the difference between the directions: holding it "
        f"constant moves the mean peak error by {100 * axial:.1f} points.",
        "The RMS error is large with either datum. Downward, the spring softens at a smaller drift "
        "than the tests did.",
        "Among the joint options, `explicit` shares Park's strength, `asce41` is a code's lower "
        "bound, and `oreilly` was made for plain bars, which these specimens did not have.",
    ]
