"""Any GGUF language model as the deep reader, where the classifier is in doubt.

Start at `opinion`. Its steps are `doubt`, `questions` and `weights`. The child process is `worker`,
and only `transformer`, which runs there, imports llama.cpp.
"""
