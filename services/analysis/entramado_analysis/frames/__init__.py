"""Frames and trusses in space, by the stiffness method."""
