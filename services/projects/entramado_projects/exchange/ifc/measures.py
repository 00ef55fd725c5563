"""The sizes of an IFC file's derived units, and the properties that are given in them."""

from typing import Any

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.ifc.document import Document, Entity, size_of

# The powers of force and length, for a unit that a file leaves to follow from those two.
_POWERS = {
    "AREAUNIT": (0, 2),
    "MOMENTOFINERTIAUNIT": (0, 4),
    "TORQUEUNIT": (1, 1),
    "LINEARFORCEUNIT": (1, -1),
    "LINEARSTIFFNESSUNIT": (1, -1),
    "ROTATIONALSTIFFNESSUNIT": (1, 1),
    "MODULUSOFELASTICITYUNIT": (1, -2),
    "SHEARMODULUSUNIT": (1, -2),
}


class Measures:
    def __init__(self, document: Document, account: Account) -> None:
        self._document, self._account = document, account

    def size(self, kind: str) -> float:
        """In N and mm."""
        units = self._document.units
        if kind in units:
            return size_of(units[kind])
        force, length = _POWERS.get(kind, (None, None))
        if force is None or length is None or (force and "FORCEUNIT" not in units):
            raise InvalidInput(
                tr("The file uses the unit {unit} and does not declare it.", unit=kind), "file"
            )
        self._account.warnings.add(
            "unit_derived",
            tr("These units are not declared: they are made from those of force and length."),
            kind,
        )
        return (size_of(units["FORCEUNIT"]) if force else 1) * self._document.scale**length

    def properties(self, owner: Entity, kinds: dict[str, str]) -> dict[str, float]:
        """Those of a material or a profile that `kinds` names, with the kind of their unit."""
        found = {}
        for name, (value, unit) in self._stated(owner).items():
            known = unit or kinds.get(name) in (*self._document.units, *_POWERS)
            if name in kinds and known and isinstance(value, int | float) and value > 0:
                found[name] = value * (size_of(unit) if unit else self.size(kinds[name]))
        return found

    def _stated(self, owner: Entity) -> dict[str, tuple[Any, Entity]]:
        if self._document.file.schema == "IFC2X3":  # There they are attributes.
            return {
                name: (value, None)
                for group in self._document.file.get_inverse(owner)
                if group.is_a("IfcMaterialProperties") or group.is_a("IfcProfileProperties")
                for name, value in group.get_info().items()
                if value is not None
            }
        return {
            item.Name: (item.NominalValue.wrappedValue, item.Unit)
            for group in owner.HasProperties
            for item in group.Properties
            if item.is_a("IfcPropertySingleValue") and item.NominalValue
        }
