"""The deep reader: a transformer's second opinion on a text.

Start at `readers`, which chooses between `roberta`, our own, and `gguf`, a model of the user's.
Either runs in a child `process`. `install` fetches and keeps the base model of the first.
"""
