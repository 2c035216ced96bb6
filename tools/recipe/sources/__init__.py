"""Readers of what the steps start from: the prose, word lists, pronunciations and real mistakes."""
