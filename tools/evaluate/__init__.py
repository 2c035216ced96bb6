"""Measure the real engine and its rivals, and write the docs' accuracy tables from the counts.

To add a table, give `parts.PARTS` a function that counts, give `tables.TABLES` one that lays the
counts out, and put its markers in a page.
"""
