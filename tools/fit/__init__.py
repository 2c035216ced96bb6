"""Fit every head of the shipped model. `heads` lists them, and `fitter` has the one procedure."""
