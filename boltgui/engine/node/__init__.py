"""What a node adds to its members' checks: the plate that they share, under their forces of one case."""
