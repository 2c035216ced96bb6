"""From text to a model, and from a model to its scores. Start at `build`."""
