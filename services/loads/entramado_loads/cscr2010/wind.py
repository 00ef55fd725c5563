"""Wind in Costa Rica. The CSCR has no rules for it: every coefficient is the user's."""

import math
from dataclasses import replace

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.sites.cscr2010 import Cscr2010Wind
from entramado.units.kinds import PRESSURE, SPEED
from entramado.units.symbols import KGF_M2, METRE
from entramado_loads.given import given_wind
from entramado_loads.weather import Body, Wind
from entramado_loads.workings import Workings

CLAUSE = "Reglamento de Construcciones 1983, XX"


def wind(work: Workings, site: Cscr2010Wind, body: Body) -> Wind:
    if site.speed is not None:
        V, V_ref = work.given("V", site.speed, SPEED), work.given("V_ref", METRE / 3.6, SPEED)
        q_ref = work.given("q_ref", 0.005 * KGF_M2, PRESSURE)
        q = work.given("C", math.prod(site.factors.values())) * q_ref * (V / V_ref) ** 2
        work.let("q", tr("Velocity pressure"), "C·q_ref·(V/V_ref)^2", q, CLAUSE, PRESSURE)
    elif site.factors:
        raise InvalidInput(tr("“{name}” needs this field. Add it.", name="factors"), "speed")
    return replace(given_wind(work, site, body), load_factor=site.load_factor)
