"""What a sawn piece's size means in the NDS Supplement: its class, its values and its factors."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, Real
from entramado.schemas.materials import Timber
from entramado.schemas.members import MemberOptions
from entramado.tables import is_recalled, read_table
from entramado.units.symbols import INCH
from entramado_checks.timber.rows import Flag
from entramado_checks.timber.trial import some

_SLACK = 0.05  # Inches: metric sizes such as 89 and 140 mm are a hair over their originals.
_WIDTHS = np.array([2, 2, 2, 3, 4, 5, 6, 8, 8, 10, 10, 12, 12, 14, 14, 16])  # By whole inches.
COLUMNS = (
    *("CF_Fb_2_3in_thick", "CF_Fb_4in_thick", "CF_Ft", "CF_Fc"),
    *("Cfu_2_3in_thick", "Cfu_4in_thick"),
)


@dataclass(frozen=True)
class Nominal:
    """Nominal sizes in inches."""

    thickness: Real
    width: Array
    is_dimension: Flag  # Up to 4 in thick. The others are timbers.
    is_full_four: Flag  # Thick enough for the higher size factor of 4 in stock.
    is_beam: Flag  # A timber more than 2 in wider than it is thick.


def nominal_sizes(thin: Real, wide: Real, options: MemberOptions) -> Nominal:
    """A size between two of the tables takes the larger, which has the lower size factor."""
    thin, wide = thin / INCH, wide / INCH
    thickness: Real = np.ceil(thin - _SLACK)
    width: Real = np.ceil(wide - _SLACK)
    is_full_four = thin >= 3.5 - _SLACK
    if options.nominal_thickness:
        thickness = _stated(options.nominal_thickness, thin, "nominal_thickness")
    if options.nominal_width:
        width = _stated(options.nominal_width, wide, "nominal_width")
    return Nominal(
        thickness,
        _WIDTHS[np.minimum(width, len(_WIDTHS) - 1).astype(int)],
        thin < 4.5 - _SLACK,
        is_full_four,
        wide > thin + 2 + _SLACK,
    )


def _stated(nominal: float, actual: Real, name: str) -> float:
    inches = nominal / INCH
    if some(np.abs(inches - actual - 0.4) > 0.7):
        raise InvalidInput(
            tr("This nominal size does not fit the section. Leave it out, and it is inferred."),
            "options",
            name,
        )
    return round(inches)


def rows_by_size(timber: Timber, size: Nominal) -> Array:
    """The place in `timber.by_size` of each piece's values, or -1 if it has none."""
    found = np.full(np.broadcast(size.width, size.is_dimension).shape, -1)
    thick = np.logical_not(size.is_dimension)
    classes = {
        "dimension": size.is_dimension & (size.thickness >= 2),
        "beams_stringers": thick & size.is_beam,
        "posts_timbers": thick & np.logical_not(size.is_beam),
    }
    for place, row in enumerate(timber.by_size):
        fits = (size.width >= row.least_width) & (size.width <= (row.most_width or np.inf))
        found = np.where(classes[row.size_class] & fits, place, found)
    return found


@cache
def size_factor_table(grade: str) -> tuple[Array, Array]:
    """The COLUMNS for each nominal width, and whether the factors were recalled."""
    rows = [
        row
        for row in read_table("entramado_checks.timber", "nds_size_factors")
        if row["grades"] == grade
    ]
    factors, recalled = np.ones((len(COLUMNS), 17)), np.zeros(17, dtype=bool)
    for row in rows:
        widths = slice(int(row["nominal_width_min_in"]), int(row["nominal_width_max_in"] or 16) + 1)
        factors[:, widths] = [[float(row[column] or 1)] for column in COLUMNS]
        # Where only the flat use factor of 4 in stock was recalled, the size factors are sound.
        recalled[widths] = is_recalled(row["evidence"].partition(";")[0])
    return factors, recalled
