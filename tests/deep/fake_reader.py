"""Stands in for the transformer's process. Its arguments are words that it finds very unlikely."""

import json
import os
import sys

print("null", flush=True)
for line in sys.stdin:
    start, endings = json.loads(line)
    if "abort" in start:
        os.abort()
    totals = [-20.0 - 30 * sum(word in sys.argv[1:] for word in each.split()) for each in endings]
    print(json.dumps([start, endings, totals]), flush=True)
