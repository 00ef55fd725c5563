"""Joints of dowel-type fasteners. `check` is the way in; each code has its own package."""
