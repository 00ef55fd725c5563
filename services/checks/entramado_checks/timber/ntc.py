"""What the two editions of Mexico City's timber rules share."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, Real
from entramado.tables import read_table
from entramado_checks.timber.rows import Flag
from entramado_checks.timber.section import Axis
from entramado_checks.timber.trial import Trial, either, some

CONFIRMATION = tr(
    "The text was not at hand. Every rule comes from Rosas 1998, whose worked examples bear out "
    "only the factors that they use. The edition is superseded."
)
CLEAR_OF_THE_END = 80.0  # mm: nearer the end than this, a short bearing earns nothing.


def short_bearing_factor(edition: str, length: Real) -> Real:
    rows = read_table("entramado_checks.timber", "ntc_bearing_length")
    listed = [
        (10 * float(r["bearing_length_cm"]), float(r["factor"]))
        for r in rows
        if r["edition"] == edition
    ]
    return np.interp(length, *np.transpose(listed))


def deflection_limit(span: Array, short: float, brittle_finishes: bool) -> Array:
    """`short` is the share of a span of up to 3.5 m that it may deflect."""
    long = span / 480 + 3 if brittle_finishes else span / 240 + 5
    return np.where(span <= 3500 * (1 + 1e-9), short * span, long)


def forbid_light_wood(t: Trial, too_light: bool, clause: str) -> None:
    message = tr("These rules are for wood whose relative density is over 0.35.")
    t.forbid("material", clause, too_light, message)
    message = tr("These rules are for solid timber, not glulam.")
    t.forbid("material", clause, t.timber.product == "glulam", message)


def lateral_length(t: Trial, axis: Axis) -> Real:
    """`lateral`. Where only the least eccentricity bends a column, its buckling length serves."""
    lateral, pushed = t.rows.lateral, t["P"] > 0
    if not some(pushed):
        return lateral
    across = t.rows.length_weak if axis.strong else t.rows.length_strong
    return either(np.isnan(lateral) & (t[axis.symbol("M")] == 0), across, lateral)


def both_applied(t: Trial) -> Flag:
    """Where the caller bends the member about both axes, by a moment or an eccentric load."""
    x, y = ((t[f"M{name}"] > 0) | (t[f"e{name}"] > 0) for name in "xy")
    return x & y
