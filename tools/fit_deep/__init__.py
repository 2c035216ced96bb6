"""Fit the deep reader's weights: `python -m tools.fit_deep DIR`."""
