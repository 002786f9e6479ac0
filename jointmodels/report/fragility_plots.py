"""Plots of a study: its curves of intensity against drift, and its fragilities."""

from itertools import cycle

import numpy as np
from matplotlib.figure import Figure

from jointmodels.report.frame_plots import Runs
from jointmodels.report.style import add_legend, line_styles, new_plot
from jointmodels.results.group import Group
from jointmodels.studies.fragility.hazard import probability


def plot_curves(studies: Runs, label: str, measure: str) -> Figure:
    """Each case's runs, with the 16, 50 and 84% fractiles. All variants get the same axes."""
    study, colour = studies[label], line_styles(studies)[label]["color"]
    limit, hunted = 100 * study.attrs["collapse_drift"], "cases/capacity" in study
    title = f"{'IDA curves' if hunted else 'Stripes'}, {label}"
    figure, axes = new_plot(title, "Peak storey drift (%)", f"{measure} (g)")
    drift, intensity = np.minimum(100 * study["runs/peak_drift"], limit), study["runs/intensity"]
    status, cases = study["runs/status"], study["runs/case"]
    if hunted:
        capacities = study.select("cases/capacity", limit_state="collapse")
        censored = study.select("cases/censored", limit_state="collapse")
        for case, (top, stood) in enumerate(zip(capacities, censored, strict=True)):
            own = (cases == case) & (status == "completed") & (intensity <= top)
            x, y = ([0, *drift[own]], [0, *intensity[own]])
            axes.plot(x if stood else [*x, limit], y if stood else [*y, top], color="0.7", lw=0.6)
    else:
        decided = np.isin(status, ("completed", "collapsed"))
        axes.plot(drift[decided], intensity[decided], ".", color="0.6", clip_on=False)
    for fractile, dash in zip(study.labels("fractile"), ("--", "-", ":"), strict=True):
        across, up = (
            study.select(f"fractiles/{n}", fractile=fractile) for n in ("drift", "intensity")
        )
        axes.plot([0, *100 * across], [0, *up], dash, color=colour, lw=2, label=f"{fractile}%")
    if (failed := ~np.isin(status, ("completed", "collapsed"))).any():
        axes.plot(drift[failed], intensity[failed], "x", color="black", label="Failed runs")
    right = min(limit, 110 * max(own["runs/peak_drift"].max() for own in studies.values())) or limit
    axes.set(xlim=(0, right), ylim=(0, 1.08 * max(map(_reach, studies.values()))))
    add_legend(figure, columns=4)
    return figure


def plot_fragility(studies: Runs, state: str, measure: str) -> Figure:
    """Every variant's fitted curve, over the share of its cases that reached the state."""
    figure, axes = new_plot(state, f"{measure} (g)", "Probability of reaching it", (4.2, 3.6))
    fits = {
        label: [
            float(own.select(f"fragility/{n}", limit_state=state)) for n in ("median", "dispersion")
        ]
        for label, own in studies.items()
        if state in own.labels("limit_state")
    }
    ends = [median * np.exp(2.3 * spread) for median, spread in fits.values() if spread >= 0]
    right = min(max(ends, default=np.inf), 2 * max(map(_reach, studies.values())))
    grid, styles = np.linspace(0, right, 301)[1:], line_styles(studies)
    markers = dict(zip(studies, cycle("os^Dv")))
    for label, (median, dispersion) in fits.items():
        colour, unfitted = styles[label]["color"], None if dispersion >= 0 else f"{label}: no curve"
        dots = *_observed(studies[label], state), markers[label]
        axes.plot(*dots, color=colour, ms=4, alpha=0.6, label=unfitted)
        if dispersion >= 0:
            text = f"{label}: {median:.{3 if median < 0.1 else 2}f} g, dispersion {dispersion:.2f}"
            axes.plot(grid, probability(grid, median, dispersion), label=text, **styles[label])
            bounds = studies[label].select("fragility/median_interval", limit_state=state)
            axes.plot(bounds, [0.5, 0.5], "|-", color=colour, lw=1)
    axes.set(xlim=(0, right), ylim=(-0.02, 1.02))
    add_legend(figure, columns=1)
    return figure


def _reach(study: Group) -> float:
    """The greatest intensity that matters: the hunt overshoots collapse by up to twice."""
    hunted = "cases/capacity" in study
    return float(study["cases/capacity" if hunted else "runs/intensity"].max()) or 1.0


def _observed(study: Group, state: str) -> tuple[np.ndarray, np.ndarray]:
    if "cases/capacity" in study:
        capacity, censored = (
            study.select(f"cases/{n}", limit_state=state) for n in ("capacity", "censored")
        )
        seen = np.sort(capacity[~censored])
        return seen, (np.arange(len(seen)) + 0.5) / len(capacity)
    status, intensity = study["runs/status"], study["runs/intensity"]
    decided = np.isin(status, ("completed", "collapsed"))
    reached = (status == "collapsed") | (study.select("runs/demand", limit_state=state) >= 1)
    levels = np.unique(intensity[decided])
    return levels, np.array([reached[decided & (intensity == level)].mean() for level in levels])
