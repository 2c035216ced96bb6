"""Autocorrect: `triggers` finds what is due, `handlers` sends it, and `history` follows it."""
