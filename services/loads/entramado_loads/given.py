"""Wind and snow that the user gives, for the codes that have no method for them here."""

from entramado.i18n import tr
from entramado.schemas.sites.custom import CustomSnow, GivenWind
from entramado.units.kinds import PRESSURE
from entramado_loads.weather import Body, Gust, Roof, Snow, Wind, pressure_on
from entramado_loads.workings import Workings


def given_wind(work: Workings, site: GivenWind, body: Body) -> Wind:
    """Pressures that are the same at every height. A `q` on the sheet replaces the site's."""
    work.assume("own_wind", tr("The wind pressures are your own, and the same at every height."))
    work.notes.skip("cladding", tr("Local wind pressures on cladding, eaves and their fixings."))
    p: dict[str, float] = dict(site.pressures or {})
    for surface, pressure in p.items():
        work.read(f"p_{surface}", tr("Wind pressure"), pressure, "", PRESSURE)
    if "q" not in work and site.pressure is not None:
        work.read("q", tr("Velocity pressure"), site.pressure, "", PRESSURE)
    for surface, Cp in site.coefficients or ():
        work.given(f"Cp_{surface}", Cp)
        p[surface] = pressure_on(work, surface, "q", "")
    work.report("q")

    # Where the wind does not cross a ridge, the whole roof takes the greater suction.
    slopes = p["windward_roof"], p["leeward_roof"]
    roofs = [slopes if roof.across else (min(slopes), min(slopes)) for roof in body.roofs]
    gusts = [Gust(roofs)]
    if site.internal:
        work.given("Cp_internal", site.internal)
        internal = pressure_on(work, "internal", "q", "")
        gusts = [Gust(roofs, internal, "up"), Gust(roofs, -internal, "down")]
    windward = p["windward_wall"]
    return Wind(
        site.level,
        [windward] * len(body.heights),
        p["leeward_wall"],
        p["side_wall"],
        gusts,
        gable=windward,
    )


def given_snow(work: Workings, site: CustomSnow, roof: Roof) -> Snow:
    work.assume("own_snow", tr("The snow load is your own, and uniform over each roof."))
    load = work.read("S", tr("Snow load"), site.load, "", PRESSURE)
    return Snow(site.level, load, site.seismic_share * load)
