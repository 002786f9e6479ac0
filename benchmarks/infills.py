"""Pushovers of tested frames against their measurements: python benchmarks/infills.py FOLDER.

Ratios are of simulated over measured. A model is read up to its test's last drift, or 4%.
"""

import argparse
import tomllib
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from infill_tests import FrameTest, read_tests

import jointmodels

GREATEST_DRIFT = 0.04
Tables = dict[str, Any]


def _bertoldi(tables: Tables) -> None:
    tables["infills"]["panel"]["model"] = "bertoldi"


def _without_p_delta(tables: Tables) -> None:
    tables["analysis"] = {"p_delta": False}


def _unyielding_beam(tables: Tables) -> None:
    """As where the rig clamps the beam with prestressed rods."""
    _without_p_delta(tables)
    tables["steel"]["beam"] = {"fy": 1400}
    tables["beams"]["beam"]["steel"] = "beam"


CASES: dict[str, tuple[str, Callable[[Tables], None] | None]] = {
    "solid": ("solid", None),
    "opening": ("opening", None),
    "bare": ("bare", None),
    "solid-bertoldi": ("solid", _bertoldi),
    "bare-no-p-delta": ("bare", _without_p_delta),
    "bare-no-p-delta-strong-beam": ("bare", _unyielding_beam),
}


@cache
def _pushed(text: str) -> tuple[Any, Any, dict[str, Any]]:
    model = jointmodels.Model(**tomllib.loads(text))
    with jointmodels.pushover(model, drift=GREATEST_DRIFT) as result:
        [variant] = result.variants.values()
        drift, force = (variant[f"pushover/{name}"][:, 0] for name in ("roof_drift", "base_shear"))
        return 100 * drift, force / 1e3, result.summary()


def score(test: FrameTest, change: Callable[[Tables], None] | None) -> dict[str, Any]:
    tables, value = test.model().to_dict() | {"name": "test"}, test.values
    if change:
        change(tables)
    drift, force, summary = _pushed(jointmodels.Model(**tables).to_toml())
    last = value.get("last_drift_pct", np.inf)
    peak = int(force[drift <= last].argmax())
    sheared = [
        f for f in summary["failures"] if f["mode"] == "shear" and f["roof_drift"] <= last / 100
    ]
    return {
        "peak": force[peak] / value["peak_kN"],
        "drift": drift[peak] / value["peak_drift_pct"],
        "last": np.interp(last, drift, force) / value.get("last_load_kN", np.nan),
        "sheared": bool(sheared),
        "status": summary["status"],
    }


def spread(ratios: list[float]) -> str:
    logs = np.log([each for each in ratios if each > 0])
    if len(logs) < 2:
        return "".join(f"{np.exp(each):.2f}" for each in logs) or "-"
    return f"{np.exp(np.median(logs)):.2f} ({logs.std(ddof=1):.2f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cases", default=",".join(CASES))
    given = parser.parse_args()
    tests = read_tests(given.folder)
    print("| Case | Series | Tests | Peak | Drift at peak | Last load | Shear: both, model, test |")
    print("|---|---|---|---|---|---|---|")
    for case in given.cases.split(","):
        group, change = CASES[case]
        series = defaultdict(list)
        for test in (each for each in tests if each.row["group"] == group):
            found = score(test, change) | {"seen": "frame-shear" in test.row["failure"]}
            if found["status"] not in ("completed", "collapsed"):
                print(f"{test.row['id']} ended as {found['status']}")
            for name in ("all", test.row["series"]):
                series[name].append(found)
        for name, own in series.items():
            spreads = (spread([each[key] for each in own]) for key in ("peak", "drift", "last"))
            pairs = [(each["sheared"], each["seen"]) for each in own]
            counts = (pairs.count(pair) for pair in ((True, True), (True, False), (False, True)))
            cells = case, name, len(own), *spreads, ", ".join(map(str, counts))
            print(f"| {' | '.join(map(str, cells))} |")


if __name__ == "__main__":
    main()
