"""Stands in for a GGUF model's process. Its own arguments are words that it finds very unlikely."""

import os
import sys

from spelllsp.deep.process.serving import serve


def open_lanes(count, disliked):
    def totals(start, endings):
        if "abort" in start:
            os.abort()
        if "input" in start:
            return [len(os.read(0, 1))]
        return [-20.0 - 30 * sum(word in disliked for word in each.split()) for each in endings]

    return [lambda questions: [totals(*each) for each in questions]] * count


serve(open_lanes, sys.argv[1:])
