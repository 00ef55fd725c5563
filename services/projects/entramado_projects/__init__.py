"""Takes a building through the other services, and reports, exchanges and stores it."""
