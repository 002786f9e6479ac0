"""Reports in a real browser: their controls, their text, and their widths."""

import json
from pathlib import Path

import pytest
from building_cases import building
from chromium import AVAILABLE, browser
from frame_cases import HOSTILE

import jointmodels
from jointmodels.report.document import Document
from jointmodels.report.html import render
from jointmodels.report.viewer.motion import motion

pytestmark = pytest.mark.skipif(not AVAILABLE, reason="It needs chromium on the PATH.")

STATE = """({
  damaged: all(".joint:not(.look0)").length,
  roof: all(".joint")[3].points[0].x,
  marker: +one(".marker").getAttribute("cx"),
  reading: one(".reading").textContent,
})"""
SHAPES = "all('.structure polygon').map(each => each.getAttribute('points'))"
TWO_FRAMES = "new Promise(done => setTimeout(() => requestAnimationFrame(done), 100))"


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    with browser(tmp_path_factory.mktemp("chromium")) as page:
        yield page


@pytest.fixture
def page(chromium):
    """Whatever a test does, the page asks for nothing but itself, and its script never fails."""
    yield chromium
    asked = [each["request"]["url"] for each in chromium.seen("Network.requestWillBeSent")]
    assert [url[:5] for url in asked if not url.startswith("data:")] == ["file:"]
    assert chromium.faults == []


def drawn(data, tmp_path):
    (path := tmp_path / "picture.html").write_text(
        render(Document("", "", [], motion=data)), "utf-8"
    )
    return path


def named(name):
    return f"all('.structure polygon').find(each => each.textContent === {json.dumps(name)})"


def outline(page, name):
    return page(f"[...{named(name)}.points].map(({{x, y}}) => [x, y])")


def test_the_slider_and_play_move_every_variant(page, comparison):
    page.open(comparison.report)
    end = page(STATE)
    assert page("all('.structure').length") == 2
    assert end["reading"].startswith("Roof drift 2\xa0%")
    page.click("one('#slider')", across=0.02)
    early = page(STATE)
    assert all(end[key] > early[key] for key in ("damaged", "roof", "marker"))
    page.click("one('#play')")
    page(TWO_FRAMES)
    assert page("one('#play').textContent") == "Pause"
    page.click("one('#play')")
    paused = page(STATE)
    page(TWO_FRAMES)
    assert page("one('#play').textContent") == "Play"
    assert early["marker"] < paused["marker"] == page(STATE)["marker"]
    page("one('#slider').value = 999")
    page.click("one('#play')")
    page(TWO_FRAMES)
    assert (page(STATE), page("one('#play').textContent")) == (end, "Play")


def test_the_keyboard_reaches_every_control(page, comparison):
    page.open(comparison.report)
    page.press("Tab", "ArrowDown")
    assert page(STATE)["reading"].startswith("Time ")
    page.press("Home", "Tab", "Enter")
    assert page("one('#play').textContent") == "Pause"
    page.press("Tab", "End", "Home")
    assert page("one('#play').textContent") == "Play"
    rest = page(STATE)["roof"]
    page.press("End", "Tab", "Home")
    true_size = page(STATE)["roof"] - rest
    page.press("ArrowDown")
    assert page(STATE)["roof"] - rest == pytest.approx(2 * true_size, abs=2)
    assert true_size == pytest.approx(0.02 * 6000, rel=0.05)
    page.press("Tab", "ArrowDown")
    assert page("one('#detail h3').textContent") == "Joint A1"
    page.press("Home")
    assert page("[one('#detail').children.length, all('.chosen').length]") == [0, 0]


def test_a_click_shows_loops_detailing_and_the_equation(page, comparison):
    page.open(comparison.report)
    page.click(named("A1"))
    shear = comparison.variants["park"].select("structure/joints/strength", joint="A1")[0, 0]
    assert page("[all('#detail .plot').length, all('.chosen').length]") == [1, 2]
    assert page("one('#part').value") == '["joints","A1"]'
    text = page("one('#detail').textContent").replace("\xa0", " ")
    for words in (
        "Hoops2 legs of D10 at 100 mm, fy 420 MPa",
        "Park (2010), eq. III.13",
        f"Vn = \N{GREEK SMALL LETTER GAMMA} · √(fc) · bj · hc = {float(f'{shear:.4g}'):,.0f} N",
    ):
        assert words in text
    page.click(named("beam-A1-B1"))
    assert page("all('#detail .plot').length") == 2
    assert "4 D20" in page("one('.detailing').textContent")
    assert page("one('.strength summary').textContent").startswith("Both ends, sagging: M = ")


def test_members_bend_between_the_faces_of_joints_that_shear(page, comparison):
    page.open(comparison.report)
    top_left, top_right, low_right, low_left = outline(page, "A1")
    beam, column = outline(page, "beam-A1-B1"), outline(page, "column-A1")
    half = len(column) // 2
    for corner, on_face in (
        (low_right, beam[0]),
        (top_right, beam[-1]),
        (low_left, column[half - 1]),
        (low_right, column[half]),
    ):
        assert on_face == pytest.approx(corner, abs=1)
    strain = (top_left[0] - low_left[0]) / -500 + (top_right[1] - top_left[1]) / 400
    rotation = comparison.variants["park"].select("pushover/joints/rotation", joint="A1")[:, 0]
    factor = int(page("one('#magnify').value"))
    assert strain == pytest.approx(factor * (rotation[-1] - rotation[0]), abs=0.005)
    leans = [column[at + 1][0] - column[at][0] for at in range(half - 1)]
    assert 0 < leans[0] < 0.4 * max(leans)


def test_a_building_turns_and_shows_one_line(page, tmp_path):
    result = jointmodels.pushover(building(), drift=0.001, members="elastic", report=False)
    page.open(drawn(motion(result), tmp_path))
    before = page(SHAPES)
    page.click("one('#turn')", across=0.9)
    assert len(page(SHAPES)) == len(before)
    assert not set(page(SHAPES)) & set(before)
    page.press("Tab", "End")
    names = page("all('.structure title').map(each => each.textContent)")
    assert page("[one('#line').selectedOptions[0].text, one('#turn').value]") == ["C", "90"]
    assert sorted(names) == ["C1-1", "C2-1", "beam-C1-C2-1", "column-C1-1", "column-C2-1"]
    page.click(named("column-C1-1"))
    assert page("[all('#detail .plot').length, all('.detailing').length]") == [4, 2]


def test_hostile_names_stay_text(page, comparison, tmp_path):
    """A result file may come from anybody, so every text in it is tried."""
    name = f"{HOSTILE} </script><img src=x onerror=alert(1)> <!--"
    text = json.dumps(motion(comparison))
    for word in (
        "park",
        "A1",
        "Hoops",
        "Concrete strength",
        "h_b / h_c",
        "Park (2010), eq. III.13",
    ):
        assert json.dumps(word) in text
        text = text.replace(json.dumps(word), json.dumps(name))
    page.open(drawn(json.loads(text), tmp_path))
    page.click(named(name))
    for query in (".variant", "#detail h3", ".detailing", ".source", ".line"):
        assert name in page(f"one('{query}').textContent")
    assert page("[all('img').length, all('script').length]") == [0, 2]


def test_a_result_of_the_first_release_moves_too(page, tmp_path):
    with jointmodels.load(Path(__file__).parents[1] / "compatibility/format-1/compare.h5") as old:
        page.open(drawn(motion(old), tmp_path))
    page.click("one('.joint')")
    assert page("all('#detail .plot').length") == 1
    assert "Run its model again" in page("one('#detail').textContent")
    assert not any("NaN" in each for each in page(SHAPES))


@pytest.mark.parametrize("width", [1280, 360])
def test_images_load_and_nothing_overflows(page, comparison, width):
    page.open(comparison.report, width)
    page.click(named("A1"))
    page("all('details').forEach(each => each.open = true)")
    assert page("document.documentElement.scrollWidth - document.documentElement.clientWidth") == 0
    shown = page("all('img').filter(image => image.naturalWidth && image.height > 50).length")
    assert shown == comparison.report.read_text("utf-8").count("<img ") > 5
    answer, picture = (
        page(f"one('{q}').getBoundingClientRect().toJSON()") for q in (".answer", "#viewer")
    )
    assert (picture["left"] > answer["right"]) == (width > 1000)
