"""Frames, between the formats that hold them and our own."""
