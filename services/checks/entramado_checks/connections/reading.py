"""Makes a joint out of a request, and refuses one that cannot be built."""

import math

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.connections import (
    ConnectionCheck,
    InlineFastener,
    JoinedMember,
    Layout,
    OtherMaterial,
)
from entramado.schemas.materials import UNLISTED, Fastener, Panel, Steel, Timber
from entramado.stock import Stock
from entramado_checks.connections.joint import Joint, Piece, Role
from entramado_checks.connections.standard_screws import missing_sizes
from entramado_checks.working import stated

# Each is a type, with its shank.
_OTHER_NAMES = {
    "screw": ("wood_screw", None),
    "smooth_nail": ("nail", "smooth"),
    "other_nail": ("nail", "ring"),
}


def want_materials(stock: Stock, request: ConnectionCheck, *place: str | int) -> None:
    if isinstance(request.fastener, str):
        stock.want("fasteners", request.fastener, *place, "fastener")
    elif request.fastener.id:
        stock.want("fasteners", request.fastener.id, *place, "fastener", "id")
    for role, member in (("main", request.main), ("side", request.side)):
        if isinstance(member.material, str):
            stock.want_any(
                ("timber", "steels", "panels"), member.material, *place, role, "material"
            )
        elif not isinstance(member.material, OtherMaterial):
            stock.want_timber(member.material, *place, role, "material")


def joint_of(request: ConnectionCheck, stock: Stock) -> Joint:
    layout, fastener = request.layout, _fastener(request.fastener, stock)
    presumed = missing_sizes(fastener) if request.code.startswith(("nds", "nch")) else {}
    joint = Joint(
        code=request.code,
        fastener=fastener.model_copy(update=presumed),
        main=_piece("main", request.main, layout, stock),
        side=_piece("side", request.side, layout, stock),
        double=request.shear == "double",
        rows=layout.rows,
        per_row=1 if layout.per_row == "auto" else layout.per_row,
        spacing=layout.spacing,
        row_spacing=layout.row_spacing,
        predrilled=layout.predrilled,
        hole=layout.hole,
        washer=layout.washer,
        service=request.service,
        options=request.options,
        forces=tuple(request.forces),
        presumed=tuple(presumed),
    )
    _refuse_impossible_fastener(joint)
    _refuse_impossible_members(joint)
    return joint


def _fastener(given: str | InlineFastener, stock: Stock) -> Fastener:
    if isinstance(given, str):
        return stock.delivery.fasteners[given]
    own = {name: value for name, value in given if value is not None and name != "id"}
    if given.type in _OTHER_NAMES:
        own["type"], shank = _OTHER_NAMES[given.type]
        if shank and own.setdefault("shank", shank) != shank:
            raise InvalidInput(tr("Another shank goes with the type “nail”."), "fastener", "shank")
    if given.id:
        return stock.delivery.fasteners[given.id].model_copy(update=own)
    for name in ("type", "diameter"):
        stated(own.get(name), "fastener", name)
    return Fastener(**UNLISTED, **own)


def _piece(role: Role, member: JoinedMember, layout: Layout, stock: Stock) -> Piece:
    given, delivery = member.material, stock.delivery
    material: Timber | Panel | Steel | OtherMaterial
    if isinstance(given, str):
        material = (
            delivery.timber.get(given) or delivery.steels.get(given) or delivery.panels[given]
        )
    else:
        material = given if isinstance(given, OtherMaterial) else stock.timber(given)
    for name in ("angle", "axis_angle"):
        angle = getattr(member, name)
        if angle is not None and not (angle >= 0 and within(angle, math.pi / 2)):
            raise InvalidInput(tr("Must lie between 0 and 90 degrees."), role, name)
    return Piece(
        role,
        material,
        member.thickness,
        member.width,
        math.pi / 2 if member.end_grain else member.angle,
        member.end_distance or layout.end_distance,
        layout.loaded_end if member.loaded_end is None else member.loaded_end,
        member.edge_distance or layout.edge_distance,
        member.end_grain,
        member.axis_angle,
        member.bearing_strength,
    )


def _refuse_impossible_fastener(joint: Joint) -> None:
    fastener, diameter = joint.fastener, joint.fastener.diameter
    if not within(fastener.root_diameter or 0, diameter):
        message = tr("Must not exceed “{name}”. Check both, and their units.", name="diameter")
        raise InvalidInput(message, "fastener", "root_diameter")
    for name in ("hole", "washer", "spacing", "row_spacing"):
        if not within(diameter, getattr(joint, name) or diameter):
            raise InvalidInput(tr("Must be at least the fastener's diameter."), "layout", name)
    if joint.washer and within(joint.washer, joint.drilled):
        raise InvalidInput(tr("The washer must be larger than the hole."), "layout", "washer")
    for name in ("toe_nail", "diaphragm", "clinched"):
        if getattr(joint.options, name) and fastener.type != "nail":
            raise InvalidInput(tr("This applies to nails alone."), "options", name)
    if fastener.approval and not joint.is_screw:
        raise InvalidInput(tr("This approval is for screws."), "fastener", "approval")
    if joint.options.clinched and within(joint.reach, joint.point_piece.thickness):
        message = tr("The nail does not come out of the far face, so it cannot be clinched.")
        raise InvalidInput(message, "options", "clinched")
    grip = joint.main.thickness + joint.planes * joint.side.thickness
    if joint.is_pointed:
        too_short = within(joint.reach, max(2 * diameter, fastener.tip_length or 0))
    else:
        too_short = not within(grip, fastener.length or grip)
    if too_short:
        message = tr("The fastener is too short to hold the last member.")
        raise InvalidInput(message, "fastener", "length")


def _refuse_impossible_members(joint: Joint) -> None:
    main, side = joint.main, joint.side
    if not (main.is_wooden or side.is_wooden):
        raise InvalidInput(tr("One of the members must be of wood."), "main", "material")
    if joint.is_pointed and not joint.point_piece.is_wooden:
        message = tr("The point of a nail or screw must end in wood.")
        raise InvalidInput(message, joint.point_piece.role, "material")
    if side.kind == "concrete" or (main.kind == "concrete" and joint.double):
        message = tr("Concrete can only be the main member of a joint in single shear.")
        raise InvalidInput(message, "shear" if main.kind == "concrete" else "side")
    if side.end_grain or (main.end_grain and (joint.double or not joint.is_pointed)):
        message = tr("Only the point of a nail or screw in single shear can go into end grain.")
        raise InvalidInput(message, "side" if side.end_grain else "main", "end_grain")
    if joint.double and (joint.is_withdrawn or joint.options.toe_nail):
        raise InvalidInput(
            tr("Withdrawal and toe-nails are covered in single shear only."), "shear"
        )
