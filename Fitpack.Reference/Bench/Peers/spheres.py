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


def smooth_grid(iopt: Array, ider: Array, u: Array, v: Array,
                r: Array, s: Array) -> Job:
    def job() -> list[Array]:
        nu, tu, nv, tv, c, _, _ = dfitpack.regrid_smth_spher(
            iopt.astype("i"), ider.astype("i"), u, v, r, 0, 0, s[0])
        return [tu[:nu], tv[:nv], c[:(nu - 4) * (nv - 4)]]
    return job
