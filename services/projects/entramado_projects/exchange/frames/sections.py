"""The properties of profiles that are no solid rectangle or circle. Fillets are left out."""

import math

from entramado.i18n import tr
from entramado.schemas.frames import RoundSection, SectionProperties
from entramado.schemas.materials import Section
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.frames.structure import Shape


def i_shape(b: float, d: float, web: float, flange: float) -> SectionProperties:
    clear = d - 2 * flange
    return SectionProperties(
        area=2 * b * flange + clear * web,
        i_strong=(b * d**3 - (b - web) * clear**3) / 12,
        i_weak=(2 * flange * b**3 + clear * web**3) / 12,
        j=(2 * b * flange**3 + (d - flange) * web**3) / 3,
    )


def box(b: float, d: float, wall: float) -> SectionProperties:
    inner_b, inner_d = b - 2 * wall, d - 2 * wall
    return SectionProperties(
        area=b * d - inner_b * inner_d,
        i_strong=(b * d**3 - inner_b * inner_d**3) / 12,
        i_weak=(d * b**3 - inner_d * inner_b**3) / 12,
        j=2 * wall * ((b - wall) * (d - wall)) ** 2 / (b + d - 2 * wall),
    )


def pipe(diameter: float, wall: float) -> SectionProperties:
    bore = diameter - 2 * wall
    inertia = math.pi * (diameter**4 - bore**4) / 64
    area = math.pi * (diameter**2 - bore**2) / 4
    return SectionProperties(area=area, i_strong=inertia, i_weak=inertia, j=2 * inertia)


def reconciled(
    name: str, by_size: Shape | None, stated: SectionProperties | None, account: Account
) -> Shape | None:
    """Sizes outrank the properties that a file states, which are often stale."""
    if by_size is None or stated is None:
        return by_size or stated
    area = math.pi * by_size.diameter**2 / 4 if isinstance(by_size, RoundSection) else by_size.area
    if not math.isclose(area, stated.area, rel_tol=0.1):
        reason = tr("The stated area of these sections contradicts their sizes, which are used.")
        account.warnings.add("section_contradicted", reason, name)
        return by_size
    # The stated figures of a rolled profile include its fillets.
    complete = stated.i_strong and stated.i_weak and stated.j
    return stated if complete and not isinstance(by_size, Section | RoundSection) else by_size
