"""The deep reader: a small transformer's second opinion where the classifier is in doubt.

Start at `opinion`. Its steps are `doubt`, `questions`, `reader` and `weights`. The reader's child
process is `worker`, and only `transformer`, which runs there, imports llama.cpp.
"""
