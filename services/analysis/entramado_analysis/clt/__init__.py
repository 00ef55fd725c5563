"""Diaphragms of cross-laminated timber panels (Fuentes 2022)."""
