"""The report of an analysis or a comparison, from its result file alone."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from jointmodels.report import building_plots, cyclic_plots, frame_plots, joint_plots
from jointmodels.report.document import Document, Section
from jointmodels.report.frame_plots import Runs
from jointmodels.report.infill_plots import plot_infills
from jointmodels.report.measured_plots import plot_floors
from jointmodels.report.viewer.motion import motion
from jointmodels.results.fragility import STUDIES
from jointmodels.results.group import Group
from jointmodels.results.listing import Listing
from jointmodels.results.measures import along
from jointmodels.results.overview import Display, failures, moment_of, overview, runs_of
from jointmodels.results.result import Result
from jointmodels.results.summary import ANALYSES, Summary

Figures = dict[str, Figure]


def result_document(result: Result) -> Document:
    summary, display, attrs = result.summary(), Display.of(result), result.attrs
    variants, warnings = result.variants, summary["warnings"]
    options = (
        f"{kind}: {', '.join(dict.fromkeys(own.attrs[kind] for own in variants.values()))}"
        for kind in ("joints", "members", "hinges")
    )
    marks = (
        f"; {text}"
        for key, text in (("flexure_only", "flexure only"), ("calibrated", "calibrated joints"))
        if any(own.attrs.get(key) for own in variants.values())
    )
    sections = [
        Section("Summary", listings=overview(summary, display)),
        Section("Warnings", points=warnings),
        Section("Members that fail", listings=list(_failure_tables(summary))),
        Section("The building", figures=_geometry(result)),
        *_analyses(result, display),
        *(_joint_table(result, label, display) for label in variants),
        Section("Files, as they were read", points=summary["read_as"]),
        Section("Assumptions", points=_assumptions(result)),
        Section("Model file", verbatim=str(result["input/model"])),
    ]
    picture = _picture(summary, sections)
    return Document(
        attrs["model"],
        f"jointmodels {attrs['kind']} with {'; '.join(options)}{''.join(marks)}.",
        sections,
        failures(summary),
        f"jointmodels {attrs['package_version']} on OpenSees {attrs['engine_version']}, "
        f"{attrs['created']}.",
        motion=motion(result),
        picture=picture,
    ).opened(summary)


def _picture(summary: Summary, sections: list[Section]) -> Figures:
    """Takes from the sections the plots that bear out the answer, where nothing moves."""
    names, figures = [], {name: own.figures for own in sections for name in own.figures}
    if summary["command"] == "modal":
        names = [name for name in figures if name.startswith("mode ")][:3]
    elif summary["command"] in STUDIES:
        only, *others = summary["statuses_by_variant"]
        names = ["fragility, collapse", "fragility, joint-peak" if others else f"curves, {only}"]
    return {name: figures[name].pop(name) for name in names if name in figures}


def _failure_tables(summary: Summary) -> Iterator[Listing]:
    columns = [("At", "s"), ("Member", ""), ("End", ""), ("Mode", ""), ("After yield", "")]
    for analysis in ANALYSES:
        for label, run in runs_of(summary, analysis).items():
            rows = [
                [
                    moment_of(f),
                    f["member"],
                    f["end"],
                    f["mode"],
                    "yes" if f["after_yield"] else "no",
                ]
                for f in run["failures"]
            ]
            if rows:
                yield Listing(f"{analysis.capitalize()}, {label}", columns, rows)


def _runs(result: Result, analysis: str, needed: str) -> Runs:
    """The runs that got far enough to plot."""
    variants = result.variants.items()
    return {label: own.group(analysis) for label, own in variants if f"{analysis}/{needed}" in own}


def _ways(result: Result, runs: Runs) -> dict[str, Runs]:
    """The runs along each axis of a building, by what that adds to a figure's name."""
    axes = next(iter(result.variants.values())).labels("direction")
    if len(axes) == 1:
        return {"": runs}
    return {f", {a}": {label: along(run, a) for label, run in runs.items()} for a in axes}


def _drawn(variant: Group, run: Group | None, name: str, title: str) -> Figures:
    drawing = building_plots.Drawing.of(variant, run)
    return {
        f"{name}, whole": building_plots.plot_whole(drawing, title),
        f"{name}, plans": building_plots.plot_plans(drawing, title),
        **{
            f"{name}, elevations along {axis}": building_plots.plot_elevations(
                drawing, title, index
            )
            for index, axis in enumerate("xy")
        },
    }


def _geometry(result: Result) -> Figures:
    variant = next(iter(result.variants.values()))
    if "structure/floors/centre" not in variant or result.kind not in ("modal", "ida", "stripes"):
        return {}
    return _drawn(variant, None, "building", "As it is modelled")


def _analyses(result: Result, display: Display) -> Iterator[Section]:
    if runs := _runs(result, "pushover", "base_shear"):
        figures = {
            "capacity curve": frame_plots.plot_capacity(runs, result.group("input"), display),
            "pushover drift profile": frame_plots.plot_drift_profile(runs, "Greatest drift"),
        }
        figures |= plot_floors(runs, result.group("input"), "pushover", display)
        figures |= _growth(runs, "pushover", display) | _damage(result, runs, "pushover")
        yield Section("Pushover", figures=figures)
        yield Section("Worst joints in the pushover", figures=_loops(result, runs, "pushover"))
    if runs := _runs(result, "history", "time"):
        record = result.group("input/record")
        figures, ways = {}, _ways(result, runs)
        for way, own in ways.items():
            figures[f"peak drift profile{way}"] = frame_plots.plot_drift_profile(own, "Peak drift")
            if any("residual_drift" in run for run in runs.values()):
                figures[f"residual drift profile{way}"] = frame_plots.plot_residual_profile(own)
        if len(ways) > 1:
            figures["roof path"] = building_plots.plot_orbit(runs, display)
        figures |= _growth(runs, "history", display) | _damage(result, runs, "history")
        for way, own in ways.items():
            figures |= {
                f"ground motion{way}": frame_plots.plot_ground_motion(own, record),
                f"roof drift history{way}": frame_plots.plot_drift_history(own, roof=True),
                f"storey drift history{way}": frame_plots.plot_drift_history(own, roof=False),
            }
        text = " ".join([f"{record.attrs['source'] or record.attrs['name']}.", *record["notes"]])
        yield Section("Time history", text, figures=figures)
        yield Section("Worst joints in the time history", figures=_loops(result, runs, "history"))
    if runs := _runs(result, "cyclic", "force"):
        yield from cyclic_sections(result, runs, display)
    if runs := _runs(result, result.kind, "runs/status"):
        yield from _study(runs, result.attrs["intensity_label"])
    if runs := _runs(result, "modal", "after_gravity/shape"):
        modes = range(min(len(next(iter(runs.values()))["after_gravity/period"]), 6))
        figures = {f"mode {mode + 1}": frame_plots.plot_mode(runs, mode) for mode in modes}
        if "after_gravity/twist_shape" in next(iter(runs.values())):
            figures = {
                f"mode {mode + 1}, {label}": building_plots.plot_building_mode(run, label, mode)
                for mode in modes
                for label, run in runs.items()
            }
        yield Section("Modes", figures=figures)


def _study(studies: Runs, measure: str) -> Iterator[Section]:
    from jointmodels.report import fragility_plots  # It brings scipy, which is slow to import.

    curves = {
        f"curves, {label}": fragility_plots.plot_curves(studies, label, measure)
        for label in studies
    }
    yield Section("Intensity against drift", figures=curves)
    states = dict.fromkeys(
        state for own in studies.values() for state in own.labels("limit_state")[::-1]
    )
    figures = {
        f"fragility, {state}": fragility_plots.plot_fragility(studies, state, measure)
        for state in states
    }
    text = "Dots are the runs' own shares, and each bar is the 90% interval of a median."
    yield Section("Fragility", text, figures=figures)


def cyclic_sections(result: Result, runs: Runs, display: Display) -> Iterator[Section]:
    given, figures = result.group("input"), {}
    for label, run in runs.items():
        figures[f"loops, {label}"] = cyclic_plots.plot_loops(runs, label, given, display)
        if "cross_reversals/step" in run:
            crossed = {name: along(each, "y") for name, each in runs.items()}
            figures[f"cross loops, {label}"] = cyclic_plots.plot_loops(
                crossed, label, None, display
            )
        if "drift_parts" in run:
            figures[f"drift split, {label}"] = cyclic_plots.plot_drift_parts(run, label)
        for name in ("elongation", "sliding") if "hinges/sliding" in run else ():
            title = f"Hinge {name}, {label}"
            figures[title.lower()] = cyclic_plots.plot_hinge(run, name, title, display)
    figures |= plot_floors(runs, given, "cyclic", display)
    yield Section("Cyclic response", figures=figures | _damage(result, runs, "cyclic"))
    stiffness = display.per_newton / display.per_mm
    measures = (
        ("energy", "Energy dissipated", "Energy (kJ)", 1e-6),
        ("damping", "Equivalent viscous damping", "Damping (%)", 100.0),
        (
            "stiffness",
            "Secant stiffness",
            f"Stiffness ({display.force}/{display.length})",
            stiffness,
        ),
    )
    if any(len(run["cycles/energy"]) for run in runs.values()):
        figures = {
            f"cycle {each[0]}": cyclic_plots.plot_cycles(runs, given, *each) for each in measures
        }
        yield Section("Cycle by cycle", figures=figures)
    yield Section("Joint loops", figures=_loops(result, runs, "cyclic"))


def _growth(runs: Runs, analysis: str, display: Display) -> Figures:
    if not any("hinges/elongation" in run for run in runs.values()):
        return {}
    growth = ("floors/growth", "Beam growth", display.length, display.per_mm)
    thrust = ("floors/thrust", "Beams' thrust on outer columns", display.force, display.per_newton)
    return {
        f"{analysis} growth": frame_plots.plot_floor_peaks(runs, *growth),
        f"{analysis} thrust": frame_plots.plot_floor_peaks(runs, *thrust),
    }


def _damage(result: Result, runs: Runs, analysis: str) -> Figures:
    infills = {
        f"{analysis} {title}": figure
        for label, run in runs.items()
        for title, figure in plot_infills(result.variants[label], run, label).items()
    }
    if any("corners/drift" in run for run in runs.values()):
        figures = {f"{analysis} corner drift": building_plots.plot_corner_profile(runs)}
        for label, run in runs.items():
            name, title = f"{analysis} damage, {label}", f"Damage at the end, {label}"
            figures |= _drawn(result.variants[label], run, name, title)
        return figures | infills
    return infills | {
        f"{analysis} damage, {label}": joint_plots.plot_damage(
            result.variants[label], run, f"Joint damage at the end, {label}"
        )
        for label, run in runs.items()
        if "joints/damage" in run and "storeys/drift" in run
    }


def _loops(result: Result, runs: Runs, analysis: str) -> Figures:
    display, figures = Display.of(result), {}
    pushed = analysis != "history" and any("axis" in run.attrs for run in runs.values())
    for way, own in ({"": runs} if pushed else _ways(result, runs)).items():
        for label, run in own.items():
            variant = result.variants[label]
            for joint in joint_plots.worst_joints(variant, run) if "joints/rotation" in run else ():
                figure = joint_plots.plot_joint(variant, run, joint, label, display)
                figures[f"{analysis} joint {joint}{way}, {label}"] = figure
    return figures


def _joint_table(result: Result, label: str, display: Display) -> Section:
    variant, title = result.variants[label], f"Joint strengths, {label}"
    if "structure/joints/strength" not in variant:
        return Section(title)
    strengths = display.per_newton * variant["structure/joints/strength"].reshape(-1, 2)
    modes, axes = variant["structure/joints/mode"].reshape(-1, 2), variant.labels("direction")
    names = [
        name + f" along {a}" * (len(axes) > 1) for name in variant.labels("joint") for a in axes
    ]
    columns = [("Joint", ""), ("Type", "")]
    for sway in ("right", "left"):
        columns += [(f"Sway {sway} ({display.force})", ".0f"), ("Mode", "")]
    rows = [
        [name, kind, strength[0], mode[0], strength[1], mode[1]]
        for name, kind, strength, mode in zip(
            names, variant["structure/joints/type"].flat, strengths, modes, strict=True
        )
        if kind
    ]
    note = "J: the joint fails before its beams yield. BJ: the beams yield first."
    return Section(title, listings=[Listing("Horizontal shear strength", columns, rows, note)])


def _assumptions(result: Result) -> list[str]:
    texts = [text for own in result.variants.values() for text in own["assumptions"]]
    for run in _runs(result, "history", "time").values():
        first, second = run.attrs["damping_modes"]
        texts.append(
            f"Rayleigh damping is {100 * run.attrs['damping']:g}% in modes {first} and {second}, "
            "on the mass and the last converged stiffness. Its coefficients follow each variant's "
            "own periods. Base shear leaves damping forces out."
        )
    studies = _runs(result, result.kind, "runs/status").values()
    texts += [text for study in studies for text in study["notes"]]
    for run in (
        *studies,
        *(
            r
            for name in ("pushover", "history")
            for r in _runs(result, name, "base_shear").values()
        ),
    ):
        texts.append(f"A storey drift of {100 * run.attrs['collapse_drift']:g}% is collapse.")
    return list(dict.fromkeys(texts))
