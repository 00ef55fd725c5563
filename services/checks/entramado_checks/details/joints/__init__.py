"""The joints of a building. Each is the first of its usual builds that passes."""

from collections.abc import Callable

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.schemas.details import DetailsRequest, JointChoices, JointDemand
from entramado.schemas.parts import Part
from entramado.stock import Stock
from entramado.units.kinds import FORCE, LINE_LOAD
from entramado_checks.details.combining import Combiner
from entramado_checks.details.joints import angles, ends, plates, splices
from entramado_checks.details.joints.workshop import Job, Workshop
from entramado_checks.details.parts import Label

_KINDS = {
    "joist_end": (tr("Joist ends"), ends.design),
    "beam_end": (tr("Beam ends"), ends.design),
    "chord_splice": (tr("Chord splices"), splices.design),
    "truss_joint": (tr("Truss joints"), splices.design),
    "wall_plate": (tr("Fixing of the bottom plate"), plates.design),
}
_LABELLED: dict[tuple[str, str | None], tuple[Text, Callable[[Workshop, Job], list[Part]]]] = {
    ("truss_joint", "top"): (tr("Truss joints, top chord"), splices.design),
    ("truss_joint", "bottom"): (tr("Truss joints, bottom chord"), splices.design),
    ("truss_joint", "web"): (tr("Truss joints, web"), splices.design),
    ("wall_plate", "top"): (tr("Fixing of the deck to the top plates"), angles.design),
}


def want_materials(stock: Stock, request: DetailsRequest) -> None:
    if not request.joints:
        return
    choices = request.choices or JointChoices()
    for name in ("nails", "bolts", "lag_screws"):
        for index, id in enumerate(getattr(choices, name)):
            stock.want("fasteners", id, "joints", name, index)
    stock.want("steels", choices.steel, "joints", "steel")
    for demand in request.joints:
        for material in (demand.material, demand.support_material):
            if material:
                stock.want_timber(material)


def design_joints(request: DetailsRequest, stock: Stock, trace: bool) -> list[Part]:
    if not request.joints:
        return []
    shop = Workshop.of(request, stock, trace)
    combine = Combiner.of(request.cases, request.combinations.design)
    parts = []
    for demand in filter(lambda demand: demand.forces and demand.count, request.joints):
        title, design = _LABELLED.get((demand.kind, demand.label)) or _KINDS[demand.kind]
        job = Job(
            Label(
                demand.kind,
                title,
                demand.storey,
                demand.element,
                demand.label,
            ),
            demand,
            stock.timber(demand.material),
            stock.timber(demand.support_material or demand.material),
            combine.combinations,
            combine(demand.forces),
        )
        try:
            parts += design(shop, job)
        except InvalidInput as error:
            parts.append(_undesigned(job, demand, error.faults[0].detail))
    return parts


def _undesigned(job: Job, demand: JointDemand, why: Text) -> Part:
    most, least = float(job.forces.max()), float(job.forces.min())
    if demand.kind == "wall_plate":
        forces = tr("Its shear is {shear}.", shear=LINE_LOAD(max(most, -least)))
    elif demand.kind in ("joist_end", "beam_end"):
        forces = tr(
            "Its reaction is {down} down and {up} up.",
            down=FORCE(max(most, 0)),
            up=FORCE(max(-least, 0)),
        )
    else:
        forces = tr(
            "It carries {tension} in tension and {compression} in compression.",
            tension=FORCE(max(most, 0)),
            compression=FORCE(max(-least, 0)),
        )
    reason = tr("This joint is not designed. {why} {forces}", why=why, forces=forces)
    return job.label.undesigned(tr("To be designed by the engineer."), reason)
