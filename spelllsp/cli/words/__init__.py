"""List the unknown words by frequency, add them to a dictionary, or find entries no longer used."""

from spelllsp.cli.words.command import add_arguments, run

__all__ = ["add_arguments", "run"]
