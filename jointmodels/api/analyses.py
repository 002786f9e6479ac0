"""Single analyses, and the comparison of several options.

`joints`, `members`, `hinges` and `flexure_only` default to the model's own. With `out`, a folder,
the HDF5 result, the HTML report and the engine's log are kept there; `report=False` leaves out the
report. `timeout` limits each run, in seconds. `frame` takes one grid line out of a building, as a
plane frame.
"""

from collections.abc import Sequence
from inspect import signature
from typing import Any

from jointmodels.analysis.history import HistoryPlan
from jointmodels.analysis.pushover import PushoverPlan
from jointmodels.api.output import Folder, load_drawing, with_report
from jointmodels.api.request import Request
from jointmodels.assembly.variants import Choices, beside_bare, listed, single_variant, variants
from jointmodels.model.model import ModelLike, spec_of
from jointmodels.motions.bundled import DEFAULT_RECORD
from jointmodels.motions.pairs import Pair
from jointmodels.reading.named import HeadingsLike
from jointmodels.results.result import Result
from jointmodels.studies.batch import run_batch
from jointmodels.studies.growth import without_growth
from jointmodels.studies.inputs import MeasuredLike, ProtocolLike, RecordLike

_STOREYED = ("frame", "building")


def modal(
    model: ModelLike,
    *,
    modes: int = 3,
    joints: str | None = None,
    members: str | None = None,
    hinges: str | None = None,
    flexure_only: bool | None = None,
    frame: str | int | None = None,
    out: Folder = None,
    report: bool = True,
    timeout: float | None = None,
) -> Result:
    """Periods and mode shapes of a frame, before and after gravity."""
    return _run("modal", Request(locals()))


def pushover(
    model: ModelLike,
    *,
    drift: float = 0.03,
    pattern: str | Sequence[float] = "park",
    direction: str = "positive",
    axis: str | None = None,
    measured: MeasuredLike | None = None,
    headings: HeadingsLike = None,
    joints: str | None = None,
    members: str | None = None,
    hinges: str | None = None,
    flexure_only: bool | None = None,
    frame: str | int | None = None,
    out: Folder = None,
    report: bool = True,
    timeout: float | None = None,
) -> Result:
    """Push a frame to a roof `drift`, a ratio, in the "positive" or "negative" `direction`.

    `pattern` is "park" (weight times elevation), "uniform" (weight), "first-mode", or a relative
    force for each floor from the lowest up. `measured` is as in `cyclic`. A building is pushed
    along its `axis`, "x" or "y", at each floor's centre of mass.
    """
    return _run("pushover", Request(locals()))


def history(
    model: ModelLike,
    record: RecordLike | Pair,
    *,
    scale: float | None = None,
    pga: float | None = None,
    sa: float | None = None,
    sa_avg: float | None = None,
    period: float | None = None,
    period_range: tuple[float, float] | None = None,
    dt: float | None = None,
    units: str | None = None,
    component: str | int | None = None,
    record_y: RecordLike | None = None,
    component_y: str | int | None = None,
    angle: float | None = None,
    combination: str | None = None,
    duration: float | None = None,
    step: float | None = None,
    free_vibration: float | None = None,
    joints: str | None = None,
    members: str | None = None,
    hinges: str | None = None,
    flexure_only: bool | None = None,
    frame: str | int | None = None,
    out: Folder = None,
    report: bool = True,
    timeout: float | None = None,
) -> Result:
    """Shake a frame with a record, scaled by a factor or to one target in g.

    `sa` and `sa_avg` are taken at `period`, by default the first after gravity. `duration` cuts the
    record short, and `free_vibration` follows it, by default for eight first periods.
    Times are in s. `dt`, `units` and `component` are as in `read_record`.

    A building is shaken along y too: by `record_y`, or else by the partner of `record`. Both take
    one factor, for which their intensity is the `combination` "geomean" or "rotd50". `angle` then
    turns them anticlockwise, in degrees.
    """
    return _run("history", Request(locals()))


def cyclic(
    model: ModelLike,
    *,
    protocol: ProtocolLike | None = None,
    drifts: Sequence[float] | None = None,
    pattern: str | Sequence[float] | None = None,
    axis: str | None = None,
    measured: MeasuredLike | None = None,
    headings: HeadingsLike = None,
    joints: str | None = None,
    members: str | None = None,
    hinges: str | None = None,
    flexure_only: bool | None = None,
    frame: str | int | None = None,
    out: Folder = None,
    report: bool = True,
    timeout: float | None = None,
) -> Result:
    """Take a specimen, or a frame's roof, through a displacement protocol.

    `protocol` is a bundled name, a table's path or a list of drifts; by default, the model's own.
    `drifts` is another name for such a list. `pattern` loads a frame's floors, as in `pushover`.
    `measured` is a table of a test's force and drift or displacement, to compare with.
    `headings` says which column of either table is which, where that is not plain.
    """
    return _run("cyclic", Request(locals()))


def compare(
    model: ModelLike,
    *,
    joints: Choices = None,
    members: Choices = None,
    hinges: Choices = None,
    flexure_only: bool | None = None,
    bare: bool | None = None,
    frame: str | int | None = None,
    record: RecordLike | Pair | None = None,
    scale: float | None = None,
    pga: float | None = None,
    sa: float | None = None,
    sa_avg: float | None = None,
    period: float | None = None,
    period_range: tuple[float, float] | None = None,
    dt: float | None = None,
    units: str | None = None,
    component: str | int | None = None,
    record_y: RecordLike | None = None,
    component_y: str | int | None = None,
    angle: float | None = None,
    combination: str | None = None,
    duration: float | None = None,
    step: float | None = None,
    drift: float | None = None,
    pattern: str | Sequence[float] | None = None,
    direction: str | None = None,
    axis: str | None = None,
    protocol: ProtocolLike | None = None,
    drifts: Sequence[float] | None = None,
    measured: MeasuredLike | None = None,
    headings: HeadingsLike = None,
    out: Folder = None,
    report: bool = True,
    timeout: float | None = None,
    jobs: int | None = None,
) -> Result:
    """Run every combination of the listed options, `jobs` at a time.

    A frame gets modal, pushover and time-history analyses, and a specimen its cyclic protocol.
    A frame that is given a protocol is cycled in place of being pushed and shaken.
    Where no list has several options, the model's own list of joint options is compared. All
    variants feel the same record: a spectral target is taken at the first variant's period.
    `bare` sets the structure without its infills beside each variant, or beside its own options.
    """
    request = Request(locals())
    model = request.model
    varied = max(len(listed(members)), len(listed(hinges))) > 1
    if not (listed(joints) or varied or request.get("bare") or model.kind == "cantilever"):
        request["joints"] = spec_of(model).compared_joints
    analyses, what = ["cyclic"], f"the comparison of a {model.kind}"
    if model.kind in _STOREYED and protocol is None and drifts is None:
        analyses = ["modal", "pushover", "history"]
    elif model.kind in _STOREYED:
        analyses, what = ["modal", "cyclic"], f"{what} under a protocol"
    request.refuse(unused_by(*analyses), what)
    request.setdefault("record", DEFAULT_RECORD)
    compared = request.call(variants)
    compared = beside_bare(compared) if request.get("bare") else compared
    plans = [request.plan(name, next(iter(compared.values()))) for name in analyses]
    path, twins = (
        request.path("compare", "bare" if request.get("bare") else None),
        without_growth(compared),
    )
    return _stored(request, kind="compare", variants=compared, plans=plans, path=path, twins=twins)


KEYWORDS = {
    analysis.__name__: set(signature(analysis).parameters)
    for analysis in (modal, pushover, cyclic, history)
}


def unused_by(*analyses: str) -> set[str]:
    """The keywords that only other analyses have."""
    return set().union(*KEYWORDS.values()).difference(*(KEYWORDS[name] for name in analyses))


def _run(analysis: str, request: Request) -> Result:
    variant = request.call(single_variant)
    plan = request.plan(analysis, *variant.values())
    words = [*variant, request.get("members"), request.get("hinges")]
    forces = request.get("pattern")
    chosen = ("user" if isinstance(forces, tuple) else forces, request.get("direction"))
    words += [word for word in chosen if word not in (PushoverPlan.pattern, PushoverPlan.direction)]
    if isinstance(plan, HistoryPlan):
        scale, angle = plan.components[0].scale, request.get("angle")
        times, turned = (
            text.replace("-", "minus") for text in (f"x{scale:.3g}", f"at{angle or 0:g}")
        )
        words += [plan.record.name, None if scale == 1 else times, turned if angle else None]
    path = request.path(analysis, *words, request.get("axis"))
    return _stored(request, kind=analysis, variants=variant, plans=[plan], path=path)


def _stored(request: Request, **batch: Any) -> Result:
    if batch["path"] and request.get("report", True):
        batch["meanwhile"] = load_drawing
    return request.call(with_report, result=request.call(run_batch, **batch))
