"""The `network` step: train the context network. Start at `training`."""
