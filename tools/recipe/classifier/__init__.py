"""The `classifier` step: fit the screens, classifiers and thresholds. Start at `build`."""
