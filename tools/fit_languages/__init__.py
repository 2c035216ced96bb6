"""Fit what the languages other than English share, and list their commonest words."""
