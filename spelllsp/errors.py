"""The one exception that the commands and the server show to the user as it is."""


class SpelllspError(Exception):
    """Something that the user can mend. The message names the cause."""


class TooManyUnknown(SpelllspError):
    """A text has so many unknown words that it would take minutes to check."""
