"""Fit the weights for a GGUF model: `python -m tools.fit_gguf DIR`."""
