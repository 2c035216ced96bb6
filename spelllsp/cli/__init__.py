"""The `spelllsp` command. Start at `main`."""
