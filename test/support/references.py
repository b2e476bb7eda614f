"""Prints SciPy's spectrum of a Matrix Market file, or of the pencil of two, as JSON."""
import json
import sys

import numpy as np
import scipy.io
import scipy.linalg as sl


def read(path):
    a = scipy.io.mmread(path)
    return (a.toarray() if hasattr(a, "toarray") else a) * 1.0


def finite_values(a, b):
    """Condenses the massless unknowns out of a symmetric pencil."""
    heavy = b.any(axis=1)
    if not heavy.all():
        coupling = a[~heavy][:, heavy]
        a = a[heavy][:, heavy] - coupling.T @ sl.solve(a[~heavy][:, ~heavy], coupling)
    return sl.eigh(a, b[heavy][:, heavy])[0]


def spectrum(a, b=None):
    if b is not None:
        return finite_values(a, b)
    if a.shape[0] != a.shape[1]:
        return sl.svdvals(a)
    if np.array_equal(a, a.conj().T):
        return sl.eigvalsh(a, driver="ev")
    if np.array_equal(a, -a.conj().T):
        return 1j * sl.eigvalsh(-1j * a, driver="ev")
    return sl.eigvals(a)


matrices = [read(path) for path in sys.argv[1:]]
values = np.sort(spectrum(*matrices))
rows, cols = matrices[0].shape
reference = {"n": min(rows, cols), "singular": rows != cols, "norm": abs(values).max(), "values": values.real.tolist()}
if np.iscomplexobj(values):
    reference["valuesImag"] = values.imag.tolist()
print(json.dumps(reference))
