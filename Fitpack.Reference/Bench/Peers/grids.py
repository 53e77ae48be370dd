"""SciPy's side of the fits to values on a grid."""
from scipy.interpolate import dfitpack

from peer import Array, Job


def fit(x: Array, y: Array, z: Array, s: Array) -> Job:
    def job() -> list[Array]:
        nx, tx, ny, ty, c, _, _ = dfitpack.regrid_smth(x, y, z, s=s[0])
        return [tx[:nx], ty[:ny], c[:(nx - 4) * (ny - 4)]]
    return job
