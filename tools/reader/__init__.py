"""Train the deep reader's adapters, and fit its mix with the classifier."""
