"""A reader in a process of its own: `reader` remembers its answers, `child` is the parent's end of
the pipes, and `serving` is the other."""
