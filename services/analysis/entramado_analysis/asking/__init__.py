"""The calls that walls, decks and buildings make to the checks service."""
