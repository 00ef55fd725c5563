"""Stored projects. A revision or a run is added, and never changed."""
