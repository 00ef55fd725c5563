"""Beams from their spans and loads: statics, pattern loading and deflection."""
