"""The single-crack hinge as OpenSees elements.

From left to right: the crack's fibres, an inner node, and a stiff link whose length is the
dilation. The sliding spring spans both.
"""

from functools import partial

from jointmodels.assembly.builder import ROTATION, Builder, X, Y
from jointmodels.assembly.elements import END_LABELS
from jointmodels.assembly.hinge import Hinge
from jointmodels.assembly.signals import relative_displacements
from jointmodels.assembly.single_crack_updater import SingleCrackUpdater
from jointmodels.model.layout import End, Member
from jointmodels.springs.members.single_crack import (
    LOSS_SPAN,
    RESIDUAL_STRENGTH,
    Crack,
    single_crack,
)
from jointmodels.springs.members.workings import crack_strength
from jointmodels.springs.spring import Material

_LINK_STIFFNESS = 300
"""Over that of the uncracked section across the slip length."""


def single_crack_hinge(member: Member, end: End) -> Hinge:
    crack = single_crack(end)
    found = crack.assessment
    sagging, hogging = crack.yield_moments
    return Hinge(
        partial(_place, crack, end),
        crack.beam_rigidity,
        {
            "yield_moment_sagging": (sagging, "N mm"),
            "yield_moment_hogging": (hogging, "N mm"),
            "peak_moment": (crack.beam.peak_moment, "N mm"),
            "stiffness_ratio": (found.stiffness_ratio, "1"),
            "elongation_factor": (found.elongation_factor, "1"),
            "yield_rotation": (found.yield_rotation, "rad"),
            "strength_loss_rotation": (crack.loss_rotation, "rad"),
            "rotation_capacity": (found.rotation_capacity, "rad"),
            "elongation_at_capacity": (found.elongation, "mm"),
            "sliding_at_capacity": (found.sliding, "mm"),
            "crack_width_at_capacity": (found.crack_width, "mm"),
        },
        crack.warnings,
        crack.assumptions,
    )


def _place(crack: Crack, end: End, builder: Builder, left: int, right: int) -> None:
    beam, found = crack.beam, crack.assessment
    law = found.sliding_law
    stiffness = beam.peak_moment / beam.shear_span / law.at_yield
    sliding = _elastic(stiffness)
    axial = _LINK_STIFFNESS * beam.modulus * end.section.area / crack.slip_length
    link = {
        X: Material("InitStrainMaterial", (_elastic(axial), 0.0), "-d"),
        Y: sliding,  # It carries nothing: it only holds the inner node.
        ROTATION: _elastic(_LINK_STIFFNESS * beam.gross_rigidity / crack.slip_length),
    }
    inner = builder.twin(left)
    top, middle, bottom = crack.contact
    length, force = builder.length, builder.force
    updater = SingleCrackUpdater(
        top=builder.fibre_spring(left, inner, top),
        middle=builder.fibre_spring(left, inner, middle + crack.bars),
        bottom=builder.fibre_spring(left, inner, bottom),
        link=builder.spring(inner, right, link),
        slider=builder.spring(left, right, {Y: sliding}),
        span=beam.shear_span * length * (1 if end.is_start else -1),
        beam_flexibility=beam.shear_span / (3 * crack.beam_rigidity) / (force * length),
        bar_distance=beam.bar_distance * length,
        elongation_factor=found.elongation_factor,
        yield_rotation=found.yield_rotation,
        yield_sliding=law.at_yield * length,
        sliding_exponent=law.exponent,
        loss_rotation=crack.loss_rotation,
        residual_rotation=crack.loss_rotation + LOSS_SPAN * found.plastic_rotation,
        residual_strength=RESIDUAL_STRENGTH,
        sliding_stiffness=stiffness * force / length,
        peak_shear=max(crack.yield_moments) / beam.shear_span * force,
    )
    chord, used = builder.add_updater(updater, size=2)

    where = {"member": end.member, "end": END_LABELS[not end.is_start]}
    strengths = [crack_strength(end.section, sagging) for sagging in (True, False)]
    builder.explain(end.member, where["end"], strengths)
    builder.record("hinges/chord_rotation", "rad", chord, **where, direction="x")
    builder.record("hinges/capacity_used", "1", used, **where)
    stretch, _, slip = relative_displacements(left, inner)
    opening = relative_displacements(left, right)[0]
    builder.record("members/slip", "rad", slip, **where, direction="x")
    for face, layer in (("top", end.section.top), ("bottom", end.section.bottom)):
        turn, yield_slip = slip * layer.offset, layer.steel.yield_strain * crack.slip_length
        builder.record("hinges/crack_width", "mm", opening - turn, **where, face=face)
        builder.record("members/ductility", "1", (stretch - turn) / yield_slip, **where, face=face)


def _elastic(stiffness: float) -> Material:
    return Material("Elastic", (stiffness,), "k")
