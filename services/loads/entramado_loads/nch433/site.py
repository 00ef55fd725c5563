"""The seismic parameters of a site and of a system (NCh433 4, 5.7, 6.2)."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Check
from entramado.schemas.sites.nch433 import Nch433Seismic
from entramado.tables import read_table
from entramado_loads.earthquake import site_study
from entramado_loads.workings import Workings, find_place

CODE = "nch433-2011"


def read_site(work: Workings, site: Nch433Seismic) -> str:
    """Write A0, S and I, and return the zone."""
    if site.soil == "F":
        raise site_study(CODE, site.soil, "NCh433 4.2")
    zone = work.notes.values["zone"] = _zone(work, site)
    work.look_up("A0", tr("Ground acceleration"), zone)
    work.look_up("S", tr("Soil amplification"), site.soil)
    work.look_up("I", tr("Importance factor"), site.group)
    work.notes.warn(
        "newer_edition",
        tr("A 2026 edition of NCh433 is reported. Check which edition applies to your permit."),
    )
    return zone


def _zone(work: Workings, site: Nch433Seismic) -> str:
    if site.commune is None:
        if site.zone is None:
            raise InvalidInput(tr("Give one of: {names}.", names=["zone", "commune"]), "zone")
        return site.zone
    rows = read_table(work.package, "communes")
    communes = {name: row for row in rows for name in (row["commune"], row["also"]) if name}
    try:
        row = find_place(communes, site.commune, "commune")
    except InvalidInput as error:
        if site.zone:
            message = tr("Table 4.1 does not list {name}. Your zone is used.", name=site.commune)
            work.notes.warn("commune_not_listed", message)
            return site.zone
        raise InvalidInput(
            tr(
                "{fault} Table 4.1 covers only Coquimbo to La Araucanía: elsewhere give the zone.",
                fault=error.faults[0].detail,
            ),
            "commune",
        ) from None
    if site.zone and site.zone < row["zone"]:
        raise InvalidInput(
            tr("{name} is in zone {zone}.", name=row["commune"], zone=row["zone"]), "zone"
        )
    if row["zone"] != row["zone_printed"]:
        message = tr(
            "Table 4.1 prints {name} in zone {printed}, but it lies on the coast between communes "
            "of zone {zone}, which is used.",
            name=row["commune"],
            printed=row["zone_printed"],
            zone=row["zone"],
        )
        work.notes.warn("zone_corrected", message)
    return site.zone or row["zone"]


def response_factor(work: Workings, site: Nch433Seismic, symbol: str, own: float | None) -> Check:
    """Write R or R0, and return whether Table 5.1 allows it."""
    title, clause = tr("Response modification factor"), "NCh433 Table 5.1"
    if own is None and site.system is None:
        raise InvalidInput(tr("Give one of: {names}.", names=["system", symbol]), "system")
    system = site.system or "timber_walls"
    if own is None:
        most = work.look_up(symbol, title, system)
    else:
        most = Workings(work.package).look_up(symbol, title, system)
        work.read(symbol, title, own, clause)
    message = tr(
        "{symbol} may be at most {most} for the system {system}.",
        symbol=symbol,
        most=most,
        system=system,
    )
    return Check.limit("system", title, clause, within(work[symbol], most), message)
