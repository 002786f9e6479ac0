"""A result's summary as side-by-side tables, in the model's units."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial, reduce
from operator import getitem
from typing import Any, Self

from jointmodels.assembly.options import joints_label
from jointmodels.reading.units import unit_size
from jointmodels.results.fragility import STUDIES, study_listings
from jointmodels.results.group import Group
from jointmodels.results.listing import Listing, choices_listing
from jointmodels.results.summary import ANALYSES, Summary

Runs = dict[str, Summary]
"""One analysis's summary for each variant."""


@dataclass(frozen=True)
class Display:
    """The units of tables and plots."""

    length: str
    force: str

    @classmethod
    def of(cls, result: Group) -> Self:
        attrs = result.group("input").attrs
        return cls(attrs["length_unit"], attrs["force_unit"])

    @property
    def per_mm(self) -> float:
        return 1 / unit_size(self.length, "length")

    @property
    def per_newton(self) -> float:
        return 1 / unit_size(self.force, "force")


def runs_of(summary: Summary, analysis: str) -> Runs:
    """The summaries of one analysis, whether the result is a comparison or not."""
    if summary["command"] == analysis:
        return {joints_label(summary["joints"]): summary}
    variants = summary.get("variants", {})
    return {label: own[analysis] for label, own in variants.items() if analysis in own}


def failures(summary: Summary) -> list[str]:
    """A sentence for each run that did not complete."""
    return [
        f"{label}, {analysis}: {run['status']}. {run['reason']} Its figures reach only that far."
        for analysis in ANALYSES
        for label, run in runs_of(summary, analysis).items()
        if run["status"] != "completed"
    ]


def overview(summary: Summary, display: Display) -> list[Listing]:
    return [*_results(summary, display), *_joint_models(summary)]


def _joint_models(summary: Summary) -> list[Listing]:
    """One table serves every variant that chooses."""
    own = [each.get("joint_models") for each in summary.get("variants", {"": summary}).values()]
    chosen = {(joint, *why.values()): None for each in own if each for joint, why in each.items()}
    return [choices_listing(chosen)] if chosen else []


def _results(summary: Summary, display: Display) -> list[Listing]:
    if summary["command"] == "modal":
        return [_modes(summary)]
    if summary["command"] in STUDIES:
        return study_listings(summary)
    tables = []
    for analysis, describe in (("pushover", _pushover), ("history", _history), ("cyclic", _cyclic)):
        if runs := runs_of(summary, analysis):
            table = _Table(runs, display)
            title = describe(table, next(iter(runs.values())))
            hinges = {own["hinges"] for own in summary.get("variants", {"": summary}).values()}
            _shared(table, with_growth=hinges != {"conventional"})
            tables.append(table.listing(title))
    return tables


class _Table:
    """Measures down the side, and variants across, set against rigid joints or the first."""

    def __init__(self, runs: Runs, display: Display) -> None:
        self.runs, self.display = runs, display
        self.reference = "rigid" if "rigid" in runs else next(iter(runs))
        self.rows = [["Status", *(run["status"] for run in runs.values())]]

    def text(self, title: str, read: Callable[[Summary], Any]) -> None:
        values = [_tried(read, run) for run in self.runs.values()]
        if any(value is not None for value in values):
            self.rows.append([title, *("-" if value is None else str(value) for value in values)])

    def number(
        self, title: str, unit: str, *path: str | int, change: bool = False, signed: bool = False
    ) -> None:
        """`unit` is the one that the summary has."""
        shown, factor = {
            "kN": (self.display.force, 1e3 * self.display.per_newton),
            "mm": (self.display.length, self.display.per_mm),
            "J": ("kJ", 1e-3),
            "ratio": ("%", 100.0),
        }.get(unit, (unit, 1.0))
        values = {label: _at(run, path) for label, run in self.runs.items()}
        if all(value is None for value in values.values()):
            return
        largest = max(abs(value * factor) for value in values.values() if value is not None)
        digits = (
            0 if largest >= 100 else 1 if largest >= 10 else 2 if largest >= 0.1 or signed else 4
        )
        base, cells = values[self.reference], []
        for label, value in values.items():
            cell = "-" if value is None else f"{value * factor:{'+' * signed}z.{digits}f}"
            if change and base and value is not None and label != self.reference:
                cell += f" ({value / base - 1:+z.0%})"
            cells.append(cell)
        self.rows.append([f"{title} ({shown})" if shown else title, *cells])

    def listing(self, title: str) -> Listing:
        note = f"Changes in brackets are against {self.reference}." if len(self.runs) > 1 else ""
        return Listing(title, [("", ""), *((label, "s") for label in self.runs)], self.rows, note)


def _at(run: Summary, path: tuple[str | int, ...]) -> Any:
    return _tried(lambda summary: reduce(getitem, path, summary), run)


def _tried(read: Callable[[Any], Any], run: Any) -> Any:
    try:
        return read(run)
    except (KeyError, IndexError, TypeError):
        return None


def _modes(run: Summary) -> Listing:
    ways = {f"Mass in {way}": own for way, own in run.get("directions", {}).items()}
    ways = ways or {"Share of the mass": run}

    def rows() -> Iterator[list[Any]]:
        for mode, before in enumerate(run["periods_before_gravity_s"]):
            shares = [_at(own, ("mass_ratios", mode)) for own in ways.values()]
            yield [mode + 1, before, _at(run, ("periods_s", mode)), *shares]

    columns = [
        ("Mode", "d"),
        ("Period before gravity (s)", ".3f"),
        ("Period after gravity (s)", ".3f"),
        *((title, ".1%") for title in ways),
    ]
    return Listing(f"Modes with {run['joints']} joints", columns, list(rows()))


def _pushover(table: _Table, first: Summary) -> str:
    table.number("First period after gravity", "s", "period_s", change=True)
    table.number("Peak base shear", "kN", "peak_base_shear_kN", change=True)
    _errors(table, first["direction"])
    table.number("Roof drift at that peak", "ratio", "roof_drift_at_peak")
    for event, title in (
        ("first_cracking", "first joint cracking"),
        ("first_yield", "first bar yield"),
        ("first_joint_peak", "first joint peak"),
    ):
        table.number(f"Roof drift at {title}", "ratio", "events", event, "roof_drift")
    table.number("Roof drift reached", "ratio", "roof_drift_reached")
    table.number("Base shear there", "kN", "final_base_shear_kN", change=True)
    table.text("Storey with the most drift", lambda run: run["critical_storey"])
    _floors(table, first)
    _corners(table)
    axis = f" along {first['axis']}" if "axis" in first else ""
    return f"Pushover{axis}, {first['pattern']} pattern, {first['direction']} direction"


def _history(table: _Table, first: Summary) -> str:
    paths: list[tuple[str, ...]] = [("directions", axis) for axis in first.get("directions", ())]
    for path in paths or [()]:
        way = "".join(f" along {axis}" for axis in path[1:])
        table.number(f"Peak storey drift{way}", "ratio", *path, "peak_storey_drift", change=True)
        table.text("In storey", partial(_at, path=(*path, "critical_storey")))
        table.number("  at a corner", "ratio", *path, "worst_corner", "drift", change=True)
        table.number(f"Residual storey drift{way}", "ratio", *path, "residual_storey_drift")
        for title, unit, key in (
            ("Peak roof displacement", "mm", "peak_roof_displacement_mm"),
            ("Peak base shear", "kN", "peak_base_shear_kN"),
            ("Peak floor acceleration", "g", "peak_floor_acceleration_g"),
        ):
            table.number(title + way, unit, *path, key, change=True)
    _corners(table)
    table.number("Rayleigh damping on mass", "1/s", "rayleigh_mass_per_s", change=True)
    table.number("Rayleigh damping on stiffness", "s", "rayleigh_stiffness_s", change=True)
    return "Time history, {record} at scale {scale:.3g} (PGA {pga_g:.2f} g)".format(**first)


def _cyclic(table: _Table, first: Summary) -> str:
    for side in ("positive", "negative"):
        table.number(f"Peak {side} force", "kN", f"peak_{side}_force_kN", change=True)
        _errors(table, side)
        table.number("  of the cross beam", "kN", "directions", "y", f"peak_{side}_force_kN")
    table.number("Energy absorbed", "J", "energy_J", change=True)
    table.number("Area of the loops", "J", "measured_energy", "energy_J")
    table.number("  measured", "J", "measured_energy", "measured_energy_J")
    table.number("  error", "ratio", "measured_energy", "error", signed=True)
    _floors(table, first)
    return f"Cyclic, protocol: {first['protocol']}"


def _corners(table: _Table) -> None:
    table.number("Drift of the worst corner", "ratio", "worst_corner", "drift", change=True)
    table.text("  at", lambda run: "{at}, storey {storey}".format(**run["worst_corner"]))
    table.number("Peak twist of the roof", "rad", "peak_roof_twist_rad", change=True)


def _errors(table: _Table, side: str) -> None:
    table.number("  measured", "kN", "measured", side, "measured_peak_force_kN")
    table.number("  error of the peak", "ratio", "measured", side, "peak_error", signed=True)
    table.number("  RMS error of the envelope", "ratio", "measured", side, "rms_error")
    table.text("  measured peaks not reached", partial(_not_reached, side))


def _floors(table: _Table, first: Summary) -> None:
    """At the first variant's roof drifts. One that stopped elsewhere has no figure."""
    for index, row in enumerate(first.get("measured_floors", ())):
        path = "measured_floors", index
        alike = {
            label: run if _at(run, (*path, "roof_drift")) == row["roof_drift"] else {}
            for label, run in table.runs.items()
        }
        everyone, table.runs = table.runs, alike
        title = f"Floor {row['floor']} at {row['roof_drift']:+.2%} roof drift"
        table.number(title, "mm", *path, "displacement_mm")
        table.number("  measured", "mm", *path, "measured_displacement_mm")
        table.runs = everyone


def _not_reached(side: str, run: Summary) -> int | None:
    return int(run["measured"][side]["points_not_reached"]) or None


def _failure(failure: Summary) -> str:
    return f"{failure['member']}, {failure['mode']}, at {moment_of(failure)}"


def moment_of(happening: Summary) -> str:
    """When an event or a failure came: its time, or its drift."""
    if "time_s" in happening:
        return f"{happening['time_s']:.2f} s"
    return f"{happening.get('roof_drift', happening.get('drift')):.2%}"


def _counted(key: str, states: tuple[str, ...], run: Summary) -> str:
    return f"{sum(run[key][state] for state in states)} of {sum(run[key].values())}"


def _shared(table: _Table, *, with_growth: bool) -> None:
    beyond = ("past_peak", "residual")
    table.text(
        "Joints cracked or worse",
        partial(_counted, "joint_damage", ("cracked", "yielded", *beyond)),
    )
    table.text("Joints past their peak", partial(_counted, "joint_damage", beyond))
    table.text(
        "First joint to lose axial capacity",
        lambda run: run["events"]["first_joint_axial_failure"]["at"],
    )
    fallen = ("past_peak", "crushed", "spent")
    for title, states in (("cracked or worse", ("cracked", *fallen)), ("past their peak", fallen)):
        table.text(f"Infills {title}", partial(_counted, "infill_damage", states))
    table.text("First member to fail", lambda run: _failure(run["failures"][0]))
    table.text("Members failed", lambda run: len({f["member"] for f in run["failures"]}) or None)
    if with_growth:
        floors = max(len(run.get("peak_floor_growth_mm", ())) for run in table.runs.values())
        for floor in range(floors):
            table.number(f"Beam growth, floor {floor + 1}", "mm", "peak_floor_growth_mm", floor)
        table.number("Thrust on the outer columns, floor 1", "kN", "peak_floor_thrust_kN", 0)
        table.number("Peak column shear", "kN", "peak_column_shear_kN", change=True)
        table.number(
            "Most that growth adds to a column", "kN", "column_shear_from_growth", "shear_kN"
        )
        table.text("  in", lambda run: run["column_shear_from_growth"]["at"])
        table.number("Peak hinge elongation", "mm", "peak_hinge_elongation_mm")
        table.number("Peak sliding", "mm", "peak_sliding_mm")
        table.number("Fatigue damage", "", "peak_fatigue_damage")
    table.text("Fallbacks", lambda run: run["fallbacks"])
