"""Shares a storey's lateral force among its walls, through a flexible or a rigid deck."""
