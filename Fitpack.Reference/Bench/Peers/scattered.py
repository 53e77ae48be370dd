"""SciPy's side of the scattered fits and the surface evaluations."""
from scipy.interpolate import dfitpack

from peer import Array, Job


def least_squares(x: Array, y: Array, z: Array, w: Array,
                  tx: Array, ty: Array, eps: Array) -> Job:
    def job() -> list[Array]:
        _, _, c, _, _ = dfitpack.surfit_lsq(
            x, y, z, len(tx), tx.copy(), len(ty), ty.copy(), w,
            0, 1, 0, 1, 3, 3, eps[0], lwrk2=1)
        return [c]
    return job


def smooth(x: Array, y: Array, z: Array, w: Array,
           s: Array, nxest: Array, eps: Array) -> Job:
    def job() -> list[Array]:
        nx, tx, ny, ty, c, *_ = dfitpack.surfit_smth(
            x, y, z, w, 0, 1, 0, 1, 3, 3, s=s[0], eps=eps[0], lwrk2=1,
            nxest=int(nxest[0]), nyest=int(nxest[0]))
        return [tx[:nx], ty[:ny], c[:(nx - 4) * (ny - 4)]]
    return job


def evaluate_grid(tx: Array, ty: Array, c: Array, x: Array, y: Array) -> Job:
    return lambda: [dfitpack.bispev(tx, ty, c, 3, 3, x, y)[0]]


def evaluate_points(tx: Array, ty: Array, c: Array, x: Array, y: Array) -> Job:
    return lambda: [dfitpack.bispeu(tx, ty, c, 3, 3, x, y)[0]]
