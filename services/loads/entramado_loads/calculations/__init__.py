"""One action at a time, as the public routes ask for it."""
