"""Times one job of native.ts, read from standard input, and prints the median in milliseconds."""
import json
import statistics
import sys
import time

import numpy as np
import scipy.linalg as sl
import scipy.sparse as sp
import scipy.sparse.linalg as spl

job = json.load(sys.stdin)
names = {"np": np, "sl": sl, "sp": sp, "spl": spl, **{name: np.fromfile(name) for name in job["inputs"]}}
exec(job.get("setup", ""), names)
call = compile(job["call"], "call", "eval")

times = []
while not times or (times[0] < 2 and (len(times) < 4 or sum(times) < 0.7)):
    start = time.perf_counter()
    names["result"] = eval(call, names)
    times.append(time.perf_counter() - start)

np.asarray(eval(job.get("answer", "result"), names), dtype=float).ravel().tofile(".answer")
print(1000 * statistics.median(times[1:] or times))
