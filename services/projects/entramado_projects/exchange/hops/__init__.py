"""Grasshopper components, served by the Hops protocol."""
