"""The ranges of the tests behind the strength models, and the warnings outside them."""

from collections.abc import Iterator
from dataclasses import dataclass

from jointmodels.mechanics.strength.joint import JointProperties


@dataclass(frozen=True)
class Range:
    """Bounds on hb/hc and on f'c in MPa, and a phrase that says whose they are."""

    source: str
    aspect_ratio: tuple[float, float]
    fc: tuple[float, float]

    def warnings(self, joint: JointProperties) -> Iterator[str]:
        """A sentence for each bound that the joint passes."""
        for name, value, (low, high), unit in (
            ("hb/hc", round(joint.aspect_ratio, 2), self.aspect_ratio, ""),
            ("f'c", round(joint.fc, 1), self.fc, " MPa"),
        ):
            if not low <= value <= high:
                yield (
                    f"{name} = {value:g}{unit} is outside {low:g} to {high:g}{unit}, "
                    f"the range of {self.source}."
                )


PARK_DATABASE = Range("the tests in Park's database", (0.89, 2.0), (19.0, 105.0))
HEGGER = Range("Hegger's equation", (0.75, 2.0), (20.0, 100.0))
KIM_LAFAVE = Range("Kim and LaFave's tests", (0.7, 1.6), (19.0, 117.0))

USE_AUTO = " Use `auto`, which suits each joint's detailing."


def hook_warnings(
    joint: JointProperties, model: str, known: tuple[int | str, ...]
) -> Iterator[str]:
    """Where beam bars end in a hook that is not among those `known` to the model."""
    if joint.joint_type in ("exterior", "knee") and joint.hook not in known:
        hooks = "hooks bent outward" if joint.hook == "outward" else "hooks of 180 degrees"
        advice = USE_AUTO if joint.hook == "outward" and not joint.has_hoops else ""
        if 180 in known:
            yield f"The {model} model treats {hooks} as 180 degrees, and may overrate them.{advice}"
        else:
            yield f"The {model} model ignores {hooks}, which can weaken a joint.{advice}"


def detailing_warnings(joint: JointProperties, model: str) -> Iterator[str]:
    """Where a joint differs from those of Park's database: no hoops, no wide beams."""
    if joint.has_hoops:
        yield (
            f"The {model} model is for joints without hoops, and ignores this joint's hoops."
            f"{USE_AUTO}"
        )
    if joint.transverse_beams:
        yield (
            f"The {model} model is for joints with at most one transverse beam, and ignores the "
            f"strength that two add.{USE_AUTO}"
        )
    if joint.beam_width and joint.column_width and joint.beam_width > 1.001 * joint.column_width:
        yield "The beam is wider than the column, unlike any in Park's database."
