"""Live load (Arts. 10, 11) and volcanic ash (Art. 14)."""

from dataclasses import replace

from entramado.i18n import tr
from entramado.schemas.sites import GravityOptions
from entramado.tables import Row, read_table
from entramado.units.kinds import PRESSURE
from entramado_loads.live import LiveLoad, Member
from entramado_loads.workings import Workings, find_place


def department_named(name: str) -> Row:
    rows = read_table("entramado_loads.rnc07", "departments")
    return find_place({row["department"]: row for row in rows}, name, "department")


def live(work: Workings, load: LiveLoad, member: Member) -> LiveLoad:
    """A light roof takes its point load together with the uniform one."""
    return replace(load, point_alone=False)


def ash(work: Workings, site: GravityOptions) -> float:
    title = tr("Volcanic ash")
    department = department_named(site.department) if site.department else None
    if site.ash is not None:
        work.assume("ash", tr("The ash load is your own: {load}.", load=PRESSURE(site.ash)))
        return work.read("ash", title, site.ash, "RNC-07 Art. 14", PRESSURE)
    if department is None:
        work.notes.warn(
            "ash_not_applied",
            tr(
                "No department is given, so no volcanic ash is applied. RNC-07 Art. 14 asks for "
                "it along the Pacific. Give “department” or “ash”."
            ),
        )
        return 0.0
    if department["ash"] != "yes":
        return 0.0
    work.assume(
        "ash",
        tr(
            "Ash falls in {department}. It is added to the roof's live load, and is also taken "
            "alone with the duration of snow. Build-up in valleys is not included.",
            department=department["department"],
        ),
    )
    return work.look_up("ash", title, kind=PRESSURE)
