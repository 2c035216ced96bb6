"""Set up this folder: settings, the project's terms and a baseline. No document is changed."""

from spelllsp.cli.init.command import add_arguments, run

__all__ = ["add_arguments", "run"]
