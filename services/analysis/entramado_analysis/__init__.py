"""Shares forces among walls and decks, and solves finite-element models."""
