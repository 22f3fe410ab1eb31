"""Other programs doing Roughcast's work: `peers.py numpy` on the CPU, or `peers.py cupy` on an NVIDIA GPU.

compare.js names one job a line, and gets its seconds per patch back as JSON.
"""

import importlib
import json
import sys
import time

sys.dont_write_bytecode = True
peer = importlib.import_module(f"peers_{sys.argv[1]}")
print(json.dumps(peer.VERSIONS), flush=True)
jobs = {}
for line in sys.stdin:
    if line not in jobs:
        options = json.loads(line)
        jobs[line] = getattr(peer, f"{options.pop('job', 'patches')}_job")(**options)
        jobs[line][0]()
    work, patches, error = jobs[line]
    start = time.perf_counter()
    work()
    print(json.dumps({"seconds": (time.perf_counter() - start) / patches, "error": error}), flush=True)
