"""The stiffness that an analysis takes for a timber."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.materials import Timber


def mean_modulus(timber: Timber, *place: str | int) -> float:
    """Of a grade whose values depend on the size, the least."""
    modulus = timber.e or min((sized.e for sized in timber.by_size if sized.e), default=None)
    if modulus is None:
        raise InvalidInput(
            tr("The analysis needs the material's modulus, “e”. Add it."), *place, "e"
        )
    return modulus
