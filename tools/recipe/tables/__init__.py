"""The `tables` step: the lexicon, channel, candidates and n-grams. Start at `build`."""
