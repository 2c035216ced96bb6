"""Misspellings in names. There is no sentence to read, so the file's other names stand in for it.

`unknown_parts` has what the model says of a part alone, `vocabulary` what the file says,
`weighing` turns both into a probability, and `report` makes the findings.
"""
