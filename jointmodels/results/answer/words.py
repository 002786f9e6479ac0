"""The wording that the answers share."""

from collections.abc import Iterable, Sequence

from jointmodels.results.summary import Summary

_STIFF = ("rigid", "centreline")
STOPS = {
    "completed": "ends",
    "collapsed": "finds collapse",
    "not_converged": "fails to converge",
    "timed_out": "runs out of time",
    "crashed": "crashes",
}


def leading(labels: list[str]) -> tuple[str, str | None]:
    """The variant that the answer is about, and the one that it is set against."""
    if len(labels) == 1:
        return labels[0], None
    reference = next((label for label in ("bare", *_STIFF) if label in labels), labels[0])
    others = [label for label in labels if label != reference]
    flexible = [label for label in others if label not in _STIFF] or others
    return "auto" if "auto" in flexible else flexible[0], reference


def named(label: str, options: Summary) -> str:
    for kind in ("joints", "members", "hinges"):
        if options[kind] == label:
            return f"with {label} {kind}"
    words = {"cantilever": "", "infilled": "with infills", "bare": "without infills"}
    return words.get(label, f"with {label}")


def is_flexure_only(options: Summary) -> bool:
    """The results of 0.1.0 do not say, and its members could do no more."""
    return bool(options.get("flexure_only", True))


def limits(options: Summary, besides: Sequence[str] = ()) -> list[str]:
    """What the model leaves out could not have failed, however weak it is."""
    elastic = options["members"] == "elastic"
    found = ["these joints cannot fail"] * (options["joints"] in _STIFF)
    found += ["elastic members cannot fail"] * elastic
    found += ["members are modelled in flexure only"] * (is_flexure_only(options) and not elastic)
    return [text for text in found if text not in besides]


def aside(remarks: Iterable[str]) -> str:
    text = "; ".join(remarks)
    return f" ({text})" * bool(text)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def span(values: Iterable[float], style: str) -> str:
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(format(each, style) for each in (ordered[0], ordered[-1])))


def figure(value: float) -> str:
    """Three figures, with no exponent in the range that matters."""
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def ratio(value: float) -> str:
    """Demand over capacity. One that fails never reads as 1.00."""
    return "just over 1" if 1 < value < 1.005 else f"{value:.2f}"


def change(value: float, base: float, more: str = "higher", less: str = "lower") -> str:
    share = value / base - 1
    return "the same" if abs(share) < 0.005 else f"{abs(share):.0%} {more if share > 0 else less}"
