"""How likely each candidate is: the channel, the context models, and the classifier."""
