"""The `spelllsp-server` command: LSP and nothing else. Start at `server`."""
