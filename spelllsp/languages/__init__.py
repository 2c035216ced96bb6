"""Languages other than English: which there are, which one a text is in, and the installed ones.

Each is a `Model` like any other. `train/languages` builds one.
"""
