"""The seismic design category (11.6) and the resisting system (12.2)."""

from bisect import bisect_right

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import TOLERANCE, within
from entramado.results import Check
from entramado.schemas.base import Direction
from entramado.schemas.sites.asce7 import Asce7Seismic
from entramado.tables import Row, read_table
from entramado.units.kinds import LENGTH
from entramado.units.symbols import FOOT
from entramado_loads.earthquake import along
from entramado_loads.workings import Workings

TABLE = "ASCE 7 Table 12.2-1"


def risk_category(work: Workings, site: Asce7Seismic) -> str:
    """Write Ie, and return the category that was given or that Ie implies."""
    title = tr("Importance factor")
    if site.Ie is None:
        work.look_up("Ie", title, site.risk_category or "")
        return site.risk_category or ""
    Ie = work.read("Ie", title, site.Ie, "ASCE 7 Table 1.5-2")
    implied = "II" if Ie == 1 else "III" if Ie <= 1.25 else "IV"
    if site.risk_category not in (None, implied, "I" if implied == "II" else None):
        raise InvalidInput(tr("This Ie is that of risk category {risk}.", risk=implied), "Ie")
    return site.risk_category or implied


def design_category(work: Workings, site: Asce7Seismic, risk: str) -> str:
    work.unconfirmed(tr("The seismic design category"), "ASCE 7 11.6")
    if within(0.75, site.S1):
        return "F" if risk == "IV" else "E"
    row = max(
        bisect_right((0.167, 0.33, 0.5), site.SDS + TOLERANCE),
        bisect_right((0.067, 0.133, 0.2), site.SD1 + TOLERANCE),
    )
    return ("ACDD" if risk == "IV" else "ABCD")[row]


def read_system(work: Workings, site: Asce7Seismic, direction: Direction) -> Row:
    """Write R, and return the system's row of the table."""
    rows = {row["system"]: row for row in read_table(work.package, "systems")}
    R = along(site.R, direction)
    if site.system is None:
        row = rows[
            "building_frame" if (R or 0) > float(rows["light_frame"]["R"]) else "light_frame"
        ]
        message = tr("The system is {system}, for its Cd and height limit.", system=row["system"])
        work.assume("system", message)
    elif site.code < (row := rows[site.system])["since"]:
        raise InvalidInput(tr("{code} does not list this system.", code=site.code), "system")
    title = tr("Response modification factor")
    if R is None:
        work.adopt("R", title, float(row["R"]), TABLE, row["R_evidence"])
    else:
        work.read("R", title, R, TABLE)
    return row


def system_limits(
    work: Workings, site: Asce7Seismic, row: Row, category: str, height: float
) -> list[Check]:
    title, most = tr("Resisting system"), float(row["R"])
    message = tr(
        "{symbol} may be at most {most} for the system {system}.",
        symbol="R",
        most=most,
        system=row["system"],
    )
    checks = [
        Check.limit("system", title, TABLE, site.R is None or within(work["R"], most), message)
    ]
    listed = row.get(f"height_{category}_ft", "none")
    if listed == "not_permitted":
        message = tr(
            "This system is not permitted in design category {category}.", category=category
        )
        checks.append(Check.limit("system", title, TABLE, False, message))
    elif listed != "none":
        title = tr("Height limit of the system")
        limit = work.adopt("H_max", title, float(listed) * FOOT, TABLE, row["evidence"], LENGTH)
        message = tr(
            "In design category {category} this system is allowed up to {limit}.",
            category=category,
            limit=LENGTH(limit),
        )
        checks.append(Check.limit("system_height", title, TABLE, within(height, limit), message))
    return checks
