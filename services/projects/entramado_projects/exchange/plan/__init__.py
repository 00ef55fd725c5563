"""Turns what an architect drew into what carries load. All lengths are in mm."""
