"""The Structural Analysis Format."""
