"""Which words of a block are checked, and what else could stand in their place."""
