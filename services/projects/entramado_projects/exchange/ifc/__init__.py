"""IFC and BCF. Only the reading process imports these modules, and with them IfcOpenShell."""
