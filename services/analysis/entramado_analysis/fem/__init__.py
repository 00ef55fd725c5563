"""What the finite-element models share. SciPy is imported here, so import these late."""
