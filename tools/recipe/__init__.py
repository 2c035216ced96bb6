"""The recipe for the shipped English model. Start at `__main__`."""
