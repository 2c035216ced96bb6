"""The tables that a check reads: lexicon, channel, candidates, n-grams and the networks."""
