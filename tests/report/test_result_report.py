"""Reports of analyses: what they plot, a user's text in them, and runs that failed early."""

import io
from dataclasses import replace
from html import escape
from html.parser import HTMLParser

import numpy as np
import pytest
from engine_faults import Fault
from frame_cases import HOSTILE, TABLES, frame, plane, pulse, slow, specimen

import jointmodels
from jointmodels.analysis.cyclic import CyclicPlan
from jointmodels.analysis.history import HistoryPlan
from jointmodels.analysis.modal import ModalPlan
from jointmodels.analysis.pushover import PushoverPlan
from jointmodels.assembly.variants import variants
from jointmodels.motions.measured import Measured
from jointmodels.motions.protocols import Protocol
from jointmodels.report.style import add_legend, new_plot
from jointmodels.studies.batch import run_batch


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data


def test_comparison_has_every_part_and_needs_no_other_file(comparison):
    page = Page(comparison.report)
    images = {attrs["alt"] for tag, attrs in page.tags if tag == "img"}
    assert images >= {"capacity curve", "peak drift profile", "roof drift history", "mode 2"}
    assert "history damage, park" in images
    assert sum(name.startswith("pushover joint") for name in images) == 3
    links = [attrs[key] for _, attrs in page.tags for key in ("src", "href") if key in attrs]
    assert all(link.startswith("data:") for link in links)
    for words in ("Peak base shear (N)", "Each has hoops", "Rayleigh damping is 5%"):
        assert words in page.text


def test_a_users_text_stays_text_in_the_page(comparison):
    page = Page(comparison.report)
    scripts = [attrs for tag, attrs in page.tags if tag == "script"]
    assert scripts == [{"type": "application/json", "id": "motion"}, {}]
    for place in ("Assumed input: ", "Time history, "):
        assert place + HOSTILE in page.text
    assert f"<h1>{escape(HOSTILE)}</h1>" in comparison.report.read_text("utf-8")


def test_a_users_text_is_not_read_as_mathematics():
    text = r"$\frac{$ and $x$"
    figure, axes = new_plot(text, text, text)
    axes.plot([0, 1], label=text)
    add_legend(figure)
    figure.savefig(drawing := io.StringIO(), format="svg")
    assert drawing.getvalue().count(f"<!-- {text} -->") == 4


def test_capacity_curve_is_drawn_upright_in_the_models_units():
    model = frame().to_dict()
    model["units"] = TABLES["units"] | {"force": "kip"}
    model["storeys"][0]["weight"] = 90
    result = jointmodels.pushover(jointmodels.Model(**model), drift=0.02, direction="negative")
    axes = jointmodels.figures(result)["capacity curve"].axes[0]
    curve, *marks = axes.lines
    assert axes.get_ylabel() == "Base shear (kip)"
    assert curve.get_xdata() == pytest.approx(-100 * plane(result, "pushover/roof_drift"))
    assert curve.get_ydata() == pytest.approx(-plane(result, "pushover/base_shear") / 4448.2216)
    drifts = [100 * event["roof_drift"] for event in result.summary()["events"].values()]
    assert [mark.get_xdata()[0] for mark in marks] == pytest.approx(drifts)
    assert len(drifts) >= 2


_TEST = Measured("test", np.array([0.01, -0.01]), np.array([5e4, -5e4]))
_PLANS = {
    "frame": [ModalPlan(), PushoverPlan(0.002), HistoryPlan(pulse(), step=0.02)],
    "subassembly": [CyclicPlan(Protocol("one cycle", (0.002, -0.002, 0.0)), _TEST)],
}


@pytest.mark.parametrize("make", [frame, specimen])
@pytest.mark.parametrize(
    ("steps", "joints"),
    [(3, "park"), (10, "park"), slow(12, "park"), slow(3, "rigid,park")],
    ids=["under gravity", "at the first step", "after two steps", "beside a whole run"],
)
@pytest.mark.filterwarnings("error")
def test_report_of_runs_that_failed_early(tmp_path, monkeypatch, make, steps, joints):
    monkeypatch.setattr("jointmodels.report.html._image", lambda figure: "")
    model = make()
    compared = variants(model, joints, flexure_only=True)  # whose updaters can be replaced
    compared["park"] = replace(compared["park"], updaters=[Fault("never_converge", steps)])
    result = run_batch("compare", model, compared, _PLANS[model.kind])
    page = Page(jointmodels.write_report(result, tmp_path / "report.html"))
    assert result.status == "not_converged"
    for plan in _PLANS[model.kind]:
        if plan.name != "modal" or steps < 10:
            assert f"park, {plan.name}: not_converged." in page.text
    assert "nan" not in str(result).split()
