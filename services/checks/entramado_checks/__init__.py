"""Checks and sizes members, joints and foundations."""
