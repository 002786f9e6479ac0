"""Both member options against cyclic tests of columns. It writes the tables of docs/columns.md.

python benchmarks/columns.py FOLDER [--plots DIR] [--cross-validate]
"""

import argparse
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
from column_fit import cross_validation
from column_scores import Score, score, spread
from column_tests import ColumnTest, read_tests
from matplotlib.figure import Figure

import jointmodels
from jointmodels.results.listing import Listing
from jointmodels.results.loops import Array
from jointmodels.studies.batch import worker_count

OPTIONS = ("fibre", "hinge")
CLASSES = ("flexure", "flexure-shear", "shear")
_SHEET = (7, 8)

Run = tuple[str, Array, Array]


def simulate(test: ColumnTest, members: str) -> Run:
    with jointmodels.cyclic(test.model(), protocol=test.protocol, members=members) as result:
        return result.status, result["cyclic/drift"][:, 0], result["cyclic/force"][:, 0]


def run_all(tests: list[ColumnTest], members: str, jobs: int | None = None) -> list[Run]:
    with ThreadPoolExecutor(worker_count(jobs)) as pool:
        return list(pool.map(simulate, tests, [members] * len(tests)))


def scored(tests: list[ColumnTest], runs: list[Run]) -> list[Score]:
    """A column that collapses has lost its strength there, if not before."""
    scores = []
    for test, (status, drift, force) in zip(tests, runs, strict=True):
        own = score(drift, force, test.drift, test.force)
        fell = status == "collapsed" and np.isnan(own.loss)
        scores.append(replace(own, loss=np.abs(drift).max()) if fell else own)
    return scores


def figures(tests: list[ColumnTest], runs: list[Run]) -> dict[str, str]:
    scores = scored(tests, runs)
    lost = np.array([own.loss for own in scores])
    measured = np.array([own.measured_loss for own in scores])
    said, happened = np.isfinite(lost), np.isfinite(measured)
    ended = sum(run[0] in ("completed", "collapsed") for run in runs)
    found = {
        "Runs that end `completed` or `collapsed`": f"{ended} of {len(runs)}",
        "Peak force": _spread([own.peak for own in scores]),
        "Secant stiffness at 70% of the peak": _spread([own.stiffness for own in scores]),
        "Right on whether 20% of the strength is lost": f"{np.mean(said == happened):.0%}",
        "Losses missed": f"{(happened & ~said).sum()} of {happened.sum()}",
        "False losses": f"{(said & ~happened).sum()} of {(~happened).sum()}",
        "Drift at that loss, where both have it": _spread(lost / measured),
    }
    by_class: dict[str, list[Score]] = {name: [] for name in CLASSES}
    for test, own in zip(tests, scores, strict=True):
        by_class[test.row["failure"]].append(own)
    for title, key, style in (("Envelope RMS", "rms", ".1%"), ("Energy", "energy", ".2f")):
        for name, own in by_class.items():
            median = np.median([getattr(each, key) for each in own])
            found[f"{title}, {len(own)} tests in {name}"] = format(median, style)
    return found


def modes(tests: list[ColumnTest]) -> Listing:
    """The modes that `check` expects, against those that the testers saw."""
    pairs = Counter(
        (test.row["failure"], jointmodels.check(test.model()).summary()["members"][0]["mode"])
        for test in tests
    )
    expected = sorted({mode for _, mode in pairs})
    rows = [[seen, *(pairs[seen, mode] for mode in expected)] for seen in CLASSES]
    return Listing("", [("Seen", ""), *((f"Expected {mode}", "d") for mode in expected)], rows)


def plot(tests: list[ColumnTest], runs: list[Run], stem: Path) -> None:
    size = _SHEET[0] * _SHEET[1]
    for sheet, first in enumerate(range(0, len(tests), size), start=1):
        figure = Figure((20, 14), layout="constrained")
        grid = figure.subplots(*_SHEET).flat
        for axes, test, (status, drift, force) in zip(
            grid, tests[first:], runs[first:], strict=False
        ):
            axes.plot(100 * test.drift, test.force, color="black", lw=0.6)
            axes.plot(100 * drift, force, color="#d55e00", lw=0.6)
            axes.set(yticks=[], title="{id} {series}, {failure}\n".format(**test.row) + status)
        figure.savefig(f"{stem}-{sheet}.png", dpi=80)


def _spread(ratios) -> str:
    return "{:.2f} ({:.2f})".format(*spread(ratios))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--plots", type=Path, help="A folder for every loop over its test.")
    parser.add_argument("--cross-validate", action="store_true", help="Of the fitted constants.")
    parser.add_argument("--jobs", type=int)
    arguments = parser.parse_args()
    tests = read_tests(arguments.folder)
    if arguments.cross_validate:
        print(cross_validation(tests, OPTIONS).to_markdown())
        return
    columns = []
    for members in OPTIONS:
        runs = run_all(tests, members, arguments.jobs)
        columns.append(figures(tests, runs))
        if arguments.plots:
            arguments.plots.mkdir(parents=True, exist_ok=True)
            plot(tests, runs, arguments.plots / members)
    rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
    print(Listing("", [("", ""), *((name, "s") for name in OPTIONS)], rows).to_markdown())
    print(modes(tests).to_markdown())


if __name__ == "__main__":
    main()
