"""From a series of tests to an entry of the catalogue."""
