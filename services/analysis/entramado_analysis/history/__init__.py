"""The response of a building to a recorded earthquake."""
