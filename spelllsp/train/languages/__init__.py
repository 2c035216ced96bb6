"""Build and install a language, from a Hunspell dictionary and wordfreq's frequencies."""
