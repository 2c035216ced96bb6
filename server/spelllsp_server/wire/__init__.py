"""Speaking LSP: framing, the lifecycle, positions, URIs, our names, and what the client can do."""
