"""Wind: the static method, p = Cp·Cz·K·p0."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.sites.rcdf1993 import Rcdf1993Wind
from entramado.units.kinds import PRESSURE
from entramado.units.symbols import METRE
from entramado_loads.weather import Body, Gust, Wind, pitched_roofs, tabulated_pressure
from entramado_loads.workings import Workings

CLAUSE = "NTC-Viento 1987, 3"


def static_wind(work: Workings, site: Rcdf1993Wind, body: Body) -> Wind:
    if site.Cz is None and not within(body.height, 10 * METRE):
        raise InvalidInput(tr("Above 10 m the height factor is not held here. Give it."), "Cz")
    p0 = work.look_up("p0", tr("Basic wind pressure"), site.group, PRESSURE)
    if site.K is None:
        K = work.look_up("K", tr("Exposure factor"), site.zone or "")
    else:
        K = work.read("K", tr("Exposure factor"), site.K, CLAUSE)
    Cz = work.read("Cz", tr("Height factor"), site.Cz or 1.0, CLAUSE)
    work.let("q", tr("Velocity pressure"), "Cz·K·p0", Cz * K * p0, CLAUSE, PRESSURE)
    windward, leeward, side = (
        tabulated_pressure(work, f"{wall}_wall", "q", CLAUSE)
        for wall in ("windward", "leeward", "side")
    )
    gust = Gust(pitched_roofs(work, body, "q", CLAUSE))
    work.report("p0", "K", "Cz", "q", "Cp_windward_roof", roof_angle="θ")
    work.notes.skip("internal_pressure", tr("Internal wind pressure."))
    work.notes.skip("cladding", tr("Local wind pressures on cladding, eaves and their fixings."))
    return Wind("strength", [windward] * len(body.heights), leeward, side, [gust], gable=windward)
