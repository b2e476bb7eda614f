"""SciPy's side of the races. It takes one JSON request a line from scipy.ts, and answers with one.

Arrays travel as files of doubles in the folder that the argument names.
"""
import ctypes
import json
import os
import re
import sys
import time
from pathlib import Path

import numpy as np
import scipy
import scipy.linalg as sl
import scipy.sparse as sp
import scipy.sparse.linalg as spl


def inverse(a):
    """SuperLU as an expert sets it up for a symmetric matrix."""
    lu = spl.splu(a, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})
    return spl.LinearOperator(a.shape, lu.solve, dtype=float)


def lower_bands(a):
    """LAPACK's storage of a symmetric band."""
    rows, cols = a.nonzero()
    return np.array([np.pad(a.diagonal(-k), (0, k)) for k in range(max(rows - cols) + 1)])


LIBRARY = {"np": np, "sl": sl, "sp": sp, "spl": spl, "inverse": inverse, "lower_bands": lower_bands}
names, results = {}, {}


def read(name, form, shape=None):
    data = np.fromfile(name)
    if form == "triplets":
        row, col, value = data.reshape(-1, 3).T
        return sp.csr_matrix((value, (row.astype(np.int32), col.astype(np.int32))), shape=shape)
    return (data.view(complex) if form == "complex" else data).reshape(shape or -1)


def version():
    """The version of SciPy, and that of OpenBLAS where Linux tells which copy was loaded."""
    maps = Path("/proc/self/maps")
    paths = re.findall(r"/\S*/libopenblas[^/\s]*", maps.read_text()) if maps.exists() else []
    describe = paths and getattr(ctypes.CDLL(paths[0]), "openblas_get_config", None)
    if not describe:
        return {"version": scipy.__version__}
    describe.restype = ctypes.c_char_p
    return {"version": scipy.__version__, "blas": " ".join(describe().decode().split()[:2])}


def load(inputs, setup):
    results.clear()
    names.clear()
    names.update(LIBRARY, **{name: read(name, **description) for name, description in inputs.items()})
    exec(setup, names)
    return {}


def turn(call, ms):
    work = eval("lambda: " + call, names)
    calls, elapsed, start = 0, 0, time.perf_counter()
    while elapsed < ms:
        results[call] = work()
        calls, elapsed = calls + 1, 1000 * (time.perf_counter() - start)
    return {"ms": elapsed / calls}


def answer(call):
    """A call gives values, (values, columns) or (U, values, Vh). Vectors are written one after another."""
    result = results[call]
    if not isinstance(result, tuple):
        parts = {"values": np.asarray(result)}
    elif len(result) == 2:
        parts = {"values": result[0], "vectors": result[1].swapaxes(-1, -2)}
    else:
        parts = {"values": result[1], "vectors": result[2].conj(), "left": result[0].swapaxes(-1, -2)}
    for name, array in parts.items():
        np.array([array.real, array.imag] if np.iscomplexobj(array) else array, order="C").tofile(name)
    return {name: "complex" if np.iscomplexobj(array) else "real" for name, array in parts.items()}


ACTIONS = {"version": version, "load": load, "turn": turn, "answer": answer}
os.chdir(sys.argv[1])
for line in sys.stdin:
    request = json.loads(line)
    try:
        reply = ACTIONS[request.pop("action")](**request)
    except Exception as error:
        reply = {"failure": repr(error)}
    print(json.dumps(reply), flush=True)
