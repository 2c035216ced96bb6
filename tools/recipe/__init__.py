"""The recipe for the shipped English model, with a folder for each step. Start at `__main__`.

What `spelllsp train` or `eval` needs, for any text, is in `spelllsp.train`; what only the shipped
model needs (its sources, its labelled data, PyTorch) is here.
"""
