"""IFC. These modules import IfcOpenShell, so they are imported only when a file needs them."""
