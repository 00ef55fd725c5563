"""What every Entramado service shares: the contracts between them, and their plumbing."""

__version__ = "0.1.0"
