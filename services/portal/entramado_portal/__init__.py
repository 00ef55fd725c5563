"""The front of the platform: its documents, codes, jobs, organizations, keys and console."""
