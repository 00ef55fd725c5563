"""From force and displacement to the figures of the standards."""
