"""Writes a study's runs, curves and fragilities. docs/results.md gives the layout."""

from importlib.metadata import version

import numpy as np

from jointmodels.analysis.history import HistoryPlan
from jointmodels.assembly.blueprint import Blueprint
from jointmodels.model.layout import AXES
from jointmodels.model.model import Model
from jointmodels.motions.record import lines_of
from jointmodels.motions.sets import RecordSet
from jointmodels.results.status import STATUSES
from jointmodels.results.store import Store
from jointmodels.results.structure import write_model, write_variant, write_warnings
from jointmodels.studies.fragility import curves, floors
from jointmodels.studies.fragility.brackets import bracket, is_unfinished
from jointmodels.studies.fragility.estimates import estimate
from jointmodels.studies.fragility.gauge import COLLAPSE
from jointmodels.studies.fragility.hunt import BRACKET
from jointmodels.studies.fragility.study import Case, Study
from jointmodels.studies.gravity import gravity_warnings

_DRIFT_POINTS = 100

_DETECTED = (
    "Column shear and axial failure are detected from the demands, and are not simulated. The "
    "frame carries on as if its columns held, so it collapses too late if they fail first."
)
_ASSUMPTIONS = (
    "Collapse counts as reaching every limit state.",
    "Records are scaled in amplitude alone, with no correction for spectral shape.",
)
_LIMITS = "ASCE 41's joint limits are applied to the whole rotation of every option's panel spring."


def write_study(
    root: Store,
    kind: str,
    model: Model,
    variants: dict[str, Blueprint],
    study: Study,
    records: RecordSet,
) -> None:
    settings = study.settings
    write_model(root, model)
    _write_input(root.group("input"), study, records.name)
    warnings = [f"Skipped {text}" for text in records.skipped]
    read_as = [*records.read_as, *lines_of(records)]
    if settings.hazard:
        read_as.append(settings.hazard.read_as)
        warnings += settings.hazard.warnings
    root.write_text("input/read_as", read_as, ["file"])
    warnings += [f"{each.name}: {text}" for each in study.records for text in each.warnings]
    for label, blueprint in variants.items():
        variant, cases = root.group("variants").group(label), study.cases[label]
        write_variant(variant, blueprint)
        write_warnings(variant, blueprint, gravity_warnings(blueprint))
        store = variant.group(kind)
        store.note(collapse_drift=blueprint.spec.analysis.collapse_drift)
        limits = [_LIMITS] if cases[0].trial.gauge.joint_limits else []
        limits += [] if blueprint.options.members_fail else [_DETECTED]
        store.write_text("notes", [*_ASSUMPTIONS, *limits, *study.notes[label]], ["note"])
        _write_runs(store, cases, study, blueprint.spec.analysis.collapse_drift)
        _write_floors(store, cases, blueprint)
        _write_curves(store, cases, kind, blueprint.spec.analysis.collapse_drift)
        found = _write_fragility(store.group("fragility"), cases, kind, study)
        warnings += [f"{label}: {text}" for text in (*_failures(cases, kind), *found)]
    root.write_text("input/warnings", warnings, ["warning"])
    runs = [run for cases in study.cases.values() for case in cases for run in case.runs]
    worst = max((run.status for run in runs), key=STATUSES.index)
    root.note(
        status="completed" if any(run.is_decided for run in runs) else worst,
        engine_version=version("openseespy"),
        runs_reused=study.reused,
        run_time_s=study.seconds,
        intensity=settings.measure,
        intensity_label=settings.label,
        period_s=settings.period,
        period_range_s=settings.periods if settings.measure == "sa-avg" else None,
        samples=settings.samples,
        seed=settings.seed,
        duration_s=settings.duration,
        step_s=settings.step,
    )


def _write_input(given: Store, study: Study, name: str) -> None:
    given.group("records").note(name=name)
    for index, record in enumerate(study.records):
        store = given.group("records").group(str(index))
        whole = HistoryPlan(record)
        first = whole.components[0]
        store.write("acceleration", whole.acceleration_g, "g", ["sample", "direction"])
        store.note(name=record.name, source=first.source, dt_s=record.dt, scale=first.scale)
    given.write_text("records/axes/direction", AXES[: len(whole.components)], ["direction"])
    if hazard := study.settings.hazard:
        given.write("hazard/intensity", hazard.intensity, "g", ["hazard_point"])
        given.write("hazard/rate", hazard.rate, "1/year", ["hazard_point"])


def _write_runs(store: Store, cases: list[Case], study: Study, collapse_drift: float) -> None:
    states = [*cases[0].trial.gauge.states, COLLAPSE]
    store.write_text("axes/limit_state", states, ["limit_state"])
    store.write_text("axes/fractile", list(map(str, curves.FRACTILES)), ["fractile"])
    store.write_text("axes/bound", ["low", "high"], ["bound"])
    store.write_text("cases/record", [study.records[c.record].name for c in cases], ["case"])
    store.write("cases/strength_factor", [case.strength_factor for case in cases], "1", ["case"])
    runs = [run for case in cases for run in case.runs]
    owners = [index for index, case in enumerate(cases) for _ in case.runs]
    store.write("runs/case", owners, "1", ["run"])
    scales = [
        run.intensity
        * case.trial.per_intensity
        * HistoryPlan(study.records[case.record]).components[0].scale
        for case in cases
        for run in case.runs
    ]
    store.write("runs/scale", scales, "1", ["run"])
    for name, key, units in (
        ("intensity", "intensity", "g"),
        ("peak_drift", "peak_drift", "1"),
        ("fallbacks", "fallbacks", "1"),
        ("retried", "retried", "1"),
        ("time", "seconds", "s"),
    ):
        store.write(f"runs/{name}", [getattr(run, key) for run in runs], units, ["run"])
    for name in ("status", "reason"):
        store.write_text(f"runs/{name}", [getattr(run, name) for run in runs], ["run"])
    demands = [
        [*run.ratios, max(run.peak_drift / collapse_drift, run.status == "collapsed")]
        for run in runs
    ]
    store.write("runs/demand", demands, "1", ["run", "limit_state"])


def _write_floors(store: Store, cases: list[Case], blueprint: Blueprint) -> None:
    runs, labels = [run for case in cases for run in case.runs], blueprint.axes
    for name, (units, axes) in floors.STORED.items():
        shape = [len(labels[axis]) for axis in axes]
        peaks = [run.floors.get(name, [np.nan] * int(np.prod(shape))) for run in runs]
        store.write(f"runs/{name}", np.reshape(peaks, (-1, *shape)), units, ["run", *axes])


def _write_curves(store: Store, cases: list[Case], kind: str, collapse_drift: float) -> None:
    if kind == "ida":
        states = [*range(len(cases[0].trial.gauge.states)), None]
        found = np.array([[curves.capacity(c.runs, state) for state in states] for c in cases])
        store.write("cases/capacity", found[..., 0], "g", ["case", "limit_state"])
        store.write("cases/censored", found[..., 1] > 0, "1", ["case", "limit_state"])
        grid = np.linspace(0, collapse_drift, _DRIFT_POINTS + 1)[1:]
        intensity = curves.fractiles(np.array([curves.intensity_at(c.runs, grid) for c in cases]))
        drift = np.broadcast_to(grid[:, None], intensity.shape)
    else:
        runs = [run for case in cases for run in case.runs if run.is_decided]
        levels = sorted({run.intensity for run in runs})
        stripes = [
            [np.inf if r.status == "collapsed" else r.peak_drift for r in runs if r.intensity == at]
            for at in levels
        ]
        drift = np.array([curves.fractiles(np.array(each)) for each in stripes]).reshape(-1, 3)
        intensity = np.broadcast_to(np.array(levels)[:, None], drift.shape)
    store.write("fractiles/drift", drift, "1", ["curve_point", "fractile"])
    store.write("fractiles/intensity", intensity, "g", ["curve_point", "fractile"])


def _write_fragility(store: Store, cases: list[Case], kind: str, study: Study) -> list[str]:
    """Returns warnings."""
    names, settings = cases[0].trial.gauge.states, study.settings
    found = [estimate(cases, state, kind, settings.seed) for state in (*range(len(names)), None)]
    for name, units in (("median", "g"), ("dispersion", "1")):
        store.write(name, [getattr(each, name) for each in found], units, ["limit_state"])
    for name, units in (
        ("median_interval", "g"),
        ("dispersion_interval", "1"),
        ("median_range", "g"),
    ):
        store.write(name, [getattr(each, name) for each in found], units, ["limit_state", "bound"])
    store.write_text("remark", [each.remark for each in found], ["limit_state"])

    warnings = []
    axial, collapse = found[-2].median, found[-1].median
    is_early = axial < 0.9 * collapse or (axial > 0 and np.isnan(collapse))
    if is_early and not cases[0].trial.gauge.simulated:
        at = "" if np.isnan(collapse) else f" at {collapse:.2f} g"
        warnings.append(
            f"Columns would lose their axial strength at a median of {axial:.2f} g, before the "
            f"simulated collapse{at}. Take the lower for the building's."
        )
    if hazard := settings.hazard:
        fits = [(each.median, each.dispersion) for each in found]
        rates = [hazard.annual_rate(*each) if each[1] >= 0 else np.nan for each in fits]
        store.write("annual_rate", rates, "1/year", ["limit_state"])
        states = zip([*names, COLLAPSE], fits, strict=True)
        if short := [name for name, each in states if each[1] >= 0 and not hazard.covers(*each)]:
            warnings.append(
                f"The hazard curve is too short for {', '.join(short)}: the rate is low."
            )
    return warnings


def _failures(cases: list[Case], kind: str) -> list[str]:
    runs = [run for case in cases for run in case.runs]
    texts = []
    if failed := [run for run in runs if not run.is_decided]:
        first = [f"The first: {run.status}. {run.reason}" for run in failed if not run.unshaken]
        count = f"{len(failed)} of {len(runs)} runs neither completed nor collapsed"
        texts.append(" ".join([f"{count}, and are left out of the fits.", *first[:1]]))
    if stuck := [case for case in cases if any(run.unshaken for run in case.runs)]:
        texts.insert(
            0,
            f"In {len(stuck)} of {len(cases)} cases the run ends before the ground moves, so no "
            f"intensity can help. {stuck[0].runs[0].reason}",
        )
    cases = [case for case in cases if not any(run.unshaken for run in case.runs)]
    brackets = [bracket(case.runs) for case in cases] if kind == "ida" else []
    if wide := sum(fell is not None and fell > BRACKET * stood for stood, fell in brackets):
        texts.append(f"In {wide} cases the collapse intensity could not be found to within 5%.")
    if unfinished := sum(is_unfinished(case.runs) for case in cases if kind == "ida"):
        texts.append(
            f"In {unfinished} cases failed runs stopped the hunt short of collapse. They count "
            "only as greater than the last run that stood, which may well raise the medians."
        )
    return texts
