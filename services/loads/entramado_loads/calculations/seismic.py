"""The static method on a stack of levels, with torsion and drift where the request allows."""

from itertools import pairwise

from entramado.errors import choose, inside
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Check
from entramado.schemas.building_loads import SeismicForces, SeismicLevel
from entramado.schemas.loads import Levels, Periods, SpectrumAnswer, SpectrumPoint, WeighedLevel
from entramado.units.kinds import FORCE, LENGTH, MOMENT, SIZE, TIME
from entramado_loads.earthquake import Earthquake, Stack, Torsion, rayleigh_period
from entramado_loads.live import seismic_share, uses
from entramado_loads.registry import open_site
from entramado_loads.storey_forces import seismic_forces, seismic_levels, storey_heights
from entramado_loads.workings import Workings


def static_forces(request: Levels, trace: bool) -> SeismicForces:
    method, work = open_site("seismic", request)
    given = request.levels
    weights = [_weight(work, level, index) for index, level in enumerate(given)]
    stack = Stack(
        request.direction or "x",
        elevations=[level.elevation for level in given],
        weights=weights,
        gravity=[(level.weight or level.dead or 0) + (level.live or 0) for level in given],
        height=request.height or given[-1].elevation,
        displacements=[l.displacement for l in given if l.displacement is not None] or None,
    )
    quake: Earthquake = method(work, request, stack)
    levels = seismic_levels(stack, quake)
    checks = [*quake.limits, *_twist(work, quake.torsion, given, levels)]
    if stack.displacements:
        checks += _drift(work, stack, quake, given, levels)
    else:
        work.notes.skip("drift", tr("Drift: the levels have no displacements."))
    work.notes.values["drift_rules"] = {
        rule.id: {"multiplier": rule.multiplier, "limits": rule.limits} for rule in quake.drift
    }
    work.refuse_unread_overrides()
    return seismic_forces(work, quake, levels, trace, checks)


def design_spectrum(request: Periods, trace: bool) -> SpectrumAnswer:
    method, work = open_site("spectrum", request)
    spectrum = method(work, request, request.direction or "x")
    points = []
    for index, period in enumerate(request.periods or [step / 20 for step in range(41)]):
        elastic, design = spectrum(period, f"_{index + 1}")
        points.append(SpectrumPoint(period=period, elastic=elastic, design=design))
    work.refuse_unread_overrides()
    return work.answer(SpectrumAnswer, trace, points=points)


def _weight(work: Workings, level: WeighedLevel, index: int) -> float:
    if level.weight is not None or level.use is None:
        return level.weight or level.dead or 0.0
    with inside("levels", index):
        choose(uses(work.package), level.use, "use")
    return (level.dead or 0.0) + seismic_share(work.another(), level.use) * (level.live or 0.0)


def _storey_drifts(displacements: list[float]) -> list[float]:
    return [top - foot for foot, top in pairwise([0.0, *displacements])]


def _edge_drifts(given: list[WeighedLevel]) -> list[tuple[float, ...]]:
    """For each storey, its drift at the two edges of the plan; empty if they are not given."""
    edges = zip(*(level.edge_displacements or () for level in given), strict=True)
    return list(zip(*(_storey_drifts(list(edge)) for edge in edges), strict=True))


def _unevenness(first: float, second: float) -> float:
    """The larger of two movements over their mean. 10 stands for a plan that only turns."""
    larger, mean = max(abs(first), abs(second)), abs(first + second) / 2
    return larger / max(mean, larger / 10) if larger else 1.0


def _twist(
    work: Workings, torsion: Torsion, given: list[WeighedLevel], levels: list[SeismicLevel]
) -> list[Check]:
    checks = []
    ratio = max((_unevenness(*drifts) for drifts in _edge_drifts(given)), default=None)
    if ratio is not None:
        work.notes.values["irregularity"] = ratio
        if limit := torsion.irregularity_limit:
            message = tr("Extreme torsional irregularity is not allowed at this site.")
            met = within(ratio, limit)
            checks.append(Check.limit("torsion", tr("Torsion"), torsion.clause, met, message))
    for n, (level, found, share) in enumerate(
        zip(given, levels, torsion.accidental, strict=True), 1
    ):
        formula, amplified = f"e_{n}·b_{n}", 1.0
        work.given(f"e_{n}", share)
        if torsion.amplify_irregular and ratio and level.edge_displacements:
            found.Ax = 1.0
            if not within(ratio, 1.2):
                r = work.given(f"r_{n}", _unevenness(*level.edge_displacements))
                title, Ax = tr("Amplification of the torsion"), min(max((r / 1.2) ** 2, 1.0), 3.0)
                work.let(f"Ax_{n}", title, f"min(max((r_{n}/1.2)^2, 1), 3)", Ax, torsion.clause)
                formula, amplified, found.Ax = f"Ax_{n}·{formula}", Ax, Ax
        if level.width is None:
            continue
        accidental = amplified * share * work.given(f"b_{n}", level.width, LENGTH)
        force = f"V_{n}" if torsion.of_storey else f"F_{n}"
        work.given(f"V_{n}", found.shear, FORCE)
        title, moment = tr("Accidental torsion at level {level}", level=n), work[force] * accidental
        work.let(f"M_{n}", title, f"{force}·{formula}", moment, torsion.clause, MOMENT)
        found.accidental_torsion = moment
        if (es := level.eccentricity) is not None:
            outward = accidental if es >= 0 else -accidental
            found.eccentricities = [(1 + torsion.amplification) * es + outward, es - outward]
            if limits := [limit for limit in (torsion.limit, torsion.regular_up_to) if limit]:
                message = tr(
                    "The static eccentricity is over the {limit} of the plan size that the "
                    "declared regularity and ductility allow.",
                    limit=min(limits),
                )
                met, title = within(abs(es) / level.width, min(limits)), tr("Static eccentricity")
                checks.append(
                    Check.limit("eccentricity", title, torsion.clause, met, message, storey=str(n))
                )
    return checks


def _drift(
    work: Workings,
    stack: Stack,
    quake: Earthquake,
    given: list[WeighedLevel],
    levels: list[SeismicLevel],
) -> list[Check]:
    scale = quake.displacement_scale
    moved = [scale * displacement for displacement in stack.displacements or []]
    if period := rayleigh_period(stack.weights, quake.forces, moved):
        work.notes.values["rayleigh_period"] = TIME(period)
    if not quake.drift:
        work.notes.lacks_input("drift", tr("Drift: no limit is given."))
    checks, edges = [], _edge_drifts(given)
    storeys = zip(levels, _storey_drifts(moved), storey_heights(stack.elevations), strict=True)
    for index, (level, centre, height) in enumerate(storeys):
        level.drifts = {}
        level.inelastic_displacement = quake.inelastic and quake.inelastic * moved[index]
        drifts = {"centre": abs(centre), "edges": abs(centre)}
        if edges:
            edge = max(abs(centre), *(scale * abs(drift) for drift in edges[index]))
            drifts |= {"edges": edge, "edges_less_centre": edge - abs(centre)}
        for rule in quake.drift:
            if rule.at not in drifts:
                reason = tr("{title}: the levels have no edge displacements.", title=rule.title)
                work.notes.lacks_input(rule.id, reason)
                continue
            n = f"{rule.id}_{index + 1}"
            demand = work.given(f"m_{rule.id}", rule.multiplier) * work.given(
                f"δ_{n}", drifts[rule.at], SIZE
            )
            work.let(f"Δ_{n}", rule.title, f"m_{rule.id}·δ_{n}", demand, rule.clause, SIZE)
            level.drifts[rule.id], allowed = demand, rule.limits[index] * height
            checks.append(
                Check.compare(
                    rule.id, rule.title, rule.clause, SIZE, demand, allowed, storey=str(index + 1)
                )
            )
    return checks
