"""SciPy's side of the curve fits."""
from scipy.interpolate import splrep

from peer import Array, Job


def smooth(x: Array, y: Array, w: Array, s: Array) -> Job:
    def job() -> list[Array]:
        t, c, _ = splrep(x, y, w, k=3, s=s[0])
        return [t, c[:len(t) - 4]]
    return job
