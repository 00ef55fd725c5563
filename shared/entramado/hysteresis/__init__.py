"""What the lab and the analysis both need: the equal-energy curve and the SAWS law."""
