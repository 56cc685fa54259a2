"""A batch of queries from Python, beside the same from C.

Python gives new arrays, whose pages the system must supply. C is timed so too, and into memory that it has used before.

queries.py HOST
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import forchup

QUERIES, ROUNDS = 200_000, 15

random = np.random.default_rng(1)
model = forchup.Grid(np.exp(random.normal(size=(20, 20, 20))), (1, 1, 1), beta=1.0).upscale((4, 4, 4), border=0)
blocks, gradients = random.integers(64, size=QUERIES), 10 * random.normal(size=(QUERIES, 3))
ours, theirs = [], []
with tempfile.TemporaryDirectory() as folder:
    model.save(Path(folder, "model"))
    Path(folder, "queries").write_bytes(blocks.tobytes() + gradients.tobytes())
    for _ in range(ROUNDS):
        start = time.perf_counter()
        u, jacobian = model.velocity_and_jacobian(blocks, gradients, 1, 1)
        ours.append(time.perf_counter() - start)
        *seconds, last = map(
            float, subprocess.check_output([Path(sys.argv[1]).resolve(), str(QUERIES)], cwd=folder).split()
        )
        theirs.append(seconds)
        assert last == u[-1, -1]
python, (new, used) = np.median(ours), np.median(theirs, axis=0)
print(f"A velocity with its Jacobian, in a batch of {QUERIES}: {python / QUERIES * 1e9:.0f} ns from Python")
print(f"Over C into new memory: {python / new:.2f} (target: at most 1.2); into used memory: {python / used:.2f}")
