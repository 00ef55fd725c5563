"""The contracts between the services, and with the outside. Quantities are inner floats."""
