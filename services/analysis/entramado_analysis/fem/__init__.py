"""What the finite-element models share. All but `backbones` may import SciPy: import them late."""
