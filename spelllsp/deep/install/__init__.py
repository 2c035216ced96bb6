"""The deep reader's base model, in the user's data folder. Only `source` uses the network."""
