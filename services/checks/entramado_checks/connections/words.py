"""The titles that the codes share."""

from entramado.i18n import Text, tr
from entramado_checks.connections.joint import Piece

FASTENERS = tr("Fasteners")
PENETRATION = tr("Penetration")
END_DISTANCE = tr("End distance")
EDGE_DISTANCE = tr("Edge distance")
SPACING = tr("Spacing in a row")
ROW_SPACING = tr("Spacing between rows")
DIAMETER = tr("Diameter of the fastener")
WITHDRAWAL = tr("Withdrawal")
NET_SECTION = tr("Net section")
MOISTURE = tr("Moisture factor")
DURATION = tr("Load duration factor")
GROUP = tr("Group action factor")
END_GRAIN = tr("End grain factor")
TOE_NAIL = tr("Toe-nail factor")
DIAPHRAGM = tr("Diaphragm factor")
LATERAL_CAPACITY = tr("Lateral capacity of the joint")
WITHDRAWAL_CAPACITY = tr("Withdrawal capacity of the joint")
COMBINED_CAPACITY = tr("Capacity at the angle of the force")
RESULTANT = tr("Resultant force")
BEARING_STRENGTH = tr("Dowel bearing strength")
LEAST_MODE = tr("Least of the yield modes")
SLIP_MODULUS = tr("Slip modulus of one fastener")
ALONG = tr("Force along the grain")
ACROSS = tr("Force across the grain")
TWO_NAILS = tr("A nailed joint needs at least two nails.")
ANCHORAGE = tr("The anchorage in the concrete needs its own check.")
REMEDIES = {
    "fasteners": tr("Use more fasteners, or thicker ones."),
    "net_section": tr("Use a larger section, or fewer rows."),
    "row_tear_out": tr("Add fasteners, or set them further apart and further from the end."),
    "group_tear_out": tr("Set the rows further apart, or lengthen them."),
} | dict.fromkeys(
    ("shear", "splitting"),
    tr("Set the fasteners further from the loaded edge, or use a larger section."),
)
STEEL_PARTS = tr("The steel plates, and the fasteners as steel, need their own checks.")


def mode(name: str) -> Text:
    return tr("Yield mode {mode}", mode=name)


def lacking(piece: Piece, *names: str) -> Text:
    if piece.role == "main":
        return tr("To check this in the main member, give: {names}.", names=list(names))
    return tr("To check this in the side member, give: {names}.", names=list(names))
