"""Reduces an envelope that was drawn elsewhere."""

from entramado.errors import inside
from entramado.i18n import tr
from entramado.schemas.lab.curves import EnvelopeAnswer, EnvelopeRequest
from entramado_lab.reduction import bilinear, yielding


def reduce_envelope(request: EnvelopeRequest) -> EnvelopeAnswer:
    with inside("points"):
        eeep = bilinear.eeep_of_given(request)
    bilinear.add_wall_figures(eeep, request.length, request.height)
    answer = EnvelopeAnswer(eeep=eeep, yield_points=None, steps=bilinear.eeep_steps(eeep))
    bilinear.warn_of(eeep, tr("The envelope"), answer)
    if request.points:
        curve, parts = bilinear.curve_of(request.points), request.straight_parts
        answer.yield_points = yielding.yield_points(curve, request.kind == "joint", parts)
        yielding.warn_of(answer.yield_points, parts, answer)
    return answer
