"""Every example in the docs runs, and every link leads somewhere.

A page's blocks run in order in one empty folder. One that starts with a file's name is saved there.
"""

import os
import re
import shlex
import subprocess
import sys
import tomllib
from importlib import import_module
from pathlib import Path

import pytest

from jointmodels.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PAGES += [ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md"]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)

SHORT_FORMS = {
    "assess shop.toml": "--joints auto --no-report",
    "assess van-nuys": "--members hinge --joints park",
    "calibrate unit.toml": "--no-report",
    "compare ductile-frame": "--drift 0.001 --duration 0.2 --step 0.05",
    "history clinic.toml": "--duration 0.2 --free-vibration 0 --no-report",
    "ida van-nuys": "--duration 0.1 --runs 1 --max-intensity 0.05 --step 0.05",
    "pushover clinic.toml": "--drift 0.002 --no-report",
    "stripes van-nuys": "--duration 0.1 --intensities 0.05 --samples 1 --step 0.05",
}


def name_of(page):
    return str(page.relative_to(ROOT))


def has_examples(page):
    return any(kind in ("sh", "python") for kind, _ in BLOCK.findall(page.read_text("utf-8")))


def run_line(line):
    program, *words = shlex.split(line, comments=True)
    if program == "python":
        subprocess.run([sys.executable, *words], check=True)
    elif program == "jointmodels":
        words += SHORT_FORMS.get(" ".join(words[:2]), "").split()
        with pytest.raises(SystemExit) as ended:
            main(words[: words.index(">")] if ">" in words else words)
        assert ended.value.code == 0, line
    else:
        assert line.startswith("python3 -m venv"), "only the README's two commands run elsewhere"


@pytest.mark.slow
@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)), ids=name_of)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    program = []
    for kind, text in BLOCK.findall(page.read_text("utf-8")):
        if named := re.fullmatch(r"# ([\w-]+\.\w+)", text.splitlines()[0]):
            Path(named[1]).write_text(text, "utf-8")
        elif kind == "sh":
            for line in filter(str.strip, text.replace("\\\n", " ").splitlines()):
                run_line(line)
        elif kind == "python":
            program.append(text)
    if program:
        # In a process of its own, since examples register formats and import the engine.
        environment = os.environ | {"MPLBACKEND": "agg"}
        finished = "\nprint('reached the end')"
        command = [sys.executable, "-c", "\n".join(program) + finished]
        ran = subprocess.run(command, capture_output=True, text=True, env=environment)
        assert ran.stdout.endswith("reached the end\n"), ran.stderr


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    text = BLOCK.sub("", page.read_text("utf-8"))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_equations_are_closed_and_hold_nothing_that_github_takes_for_markdown(page):
    text = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    equation = re.compile(r"^\$\$[^$\n]+\$\$$|(?<![^\s(])\$(?!\s)[^$\n]+(?<!\s)\$(?!\w)", re.M)
    assert [line for line in equation.sub("", text).splitlines() if "$" in line] == []
    assert [each for each in equation.findall(text) if re.search(r"\\\W|\W_|[*|<>]", each)] == []


def test_the_readme_leads_to_every_page():
    readme = PAGES[0].read_text("utf-8")
    readme += (ROOT / "docs/validation.md").read_text("utf-8").replace("](", "](docs/")
    assert [
        page for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme
    ] == []


def test_the_validation_page_quotes_the_columns_and_infills_as_their_pages_have_them():
    page, *sources = (
        (ROOT / f"docs/{name}.md").read_text("utf-8")
        for name in ("validation", "columns", "infills")
    )
    quoted = re.findall(r"\d\.\d\d \(\d\.\d\d\)", page)
    assert len(quoted) == 6
    assert [figure for figure in quoted if figure not in "".join(sources)] == []


def test_the_api_page_lists_exactly_the_public_names():
    _, *sections = re.split(r"^## `(.*)`", (ROOT / "docs/api.md").read_text("utf-8"), flags=re.M)
    for module, text in zip(sections[::2], sections[1::2], strict=True):
        public = set(import_module(module).__all__)
        first_cells = " ".join(re.findall(r"^\| (`.*?) \|", text, re.MULTILINE))
        assert (
            set(re.findall(r"`(\w+)`", first_cells)) <= public <= set(re.findall(r"`(\w+)`", text))
        )


def test_the_changelog_and_the_citation_have_this_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert re.findall(r"^## (.*)", (ROOT / "CHANGELOG.md").read_text("utf-8"), re.M)[0] == version
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
