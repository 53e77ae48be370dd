"""SciPy's side of the fits on a sphere."""
from scipy.interpolate import dfitpack

from peer import Array, Job


def least_squares(teta: Array, phi: Array, r: Array, w: Array,
                  tt: Array, tp: Array, eps: Array) -> Job:
    def job() -> list[Array]:
        _, _, c, _, _ = dfitpack.spherfit_lsq(
            teta, phi, r, tt.copy(), tp.copy(), w=w, eps=eps[0])
        return [c]
    return job
