"""Cross-laminated timber slabs."""
