"""What to do about each suspect: whether to report it, with which fixes, in which tier."""
