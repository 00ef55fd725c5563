"""The materials service: timber, hold-downs, fasteners and commercial sizes."""
