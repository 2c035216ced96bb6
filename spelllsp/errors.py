"""The one exception that the commands and the server show to the user as it is."""


class SpelllspError(Exception):
    """Something that the user can mend. The message names the cause."""
