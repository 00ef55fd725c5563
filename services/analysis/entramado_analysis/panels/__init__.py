"""What light-frame walls and diaphragms share: their codes, their panels and their nails."""
