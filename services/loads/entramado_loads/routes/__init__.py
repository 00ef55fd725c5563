"""The HTTP routes of the loads service."""
