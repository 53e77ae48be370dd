"""SciPy's side of the curve evaluations."""
from scipy.interpolate import dfitpack

from peer import Array, Job


def evaluate(t: Array, c: Array, x: Array) -> Job:
    return lambda: [dfitpack.splev(t, c, 3, x)]


def derivative(t: Array, c: Array, x: Array) -> Job:
    return lambda: [dfitpack.splder(t, c, 3, x, 1)]
