"""A whole building: its loads taken to the ground, and its walls, decks and members designed."""
