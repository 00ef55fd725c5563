"""Roof trusses: their layout, statics and design."""
