"""Help in a settings file: `outline` finds its keys, for `faults` to underline and `offers`."""
