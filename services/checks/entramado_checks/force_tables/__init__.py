"""Member forces from other programs: read with each one's signs and axes, and then checked."""
