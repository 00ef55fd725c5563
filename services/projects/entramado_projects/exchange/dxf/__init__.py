"""DXF plans."""
