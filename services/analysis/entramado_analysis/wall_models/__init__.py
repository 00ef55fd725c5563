"""Shear walls by finite elements, nail by nail (Rodríguez 2024)."""
