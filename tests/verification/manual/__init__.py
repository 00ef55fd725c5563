"""Writes the verification manual: `python -m tests.verification.manual`."""
