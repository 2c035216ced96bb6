"""Our own deep reader: RoBERTa with adapters, which scores every edit at every word.

In the checker's process, `answers` sends out `sentences` and gets back `edits`, and `mix` weighs
them with the classifier's odds. The child process is `worker`, and its steps are in `reading`.
"""
