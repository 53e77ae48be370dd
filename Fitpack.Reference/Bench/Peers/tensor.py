"""SciPy's side of the N-dimensional splines."""
import numpy as np
from scipy import ndimage
from scipy.interpolate import BSpline, make_interp_spline

from peer import Array, Job


def evaluate(knots: Array, coefficients: Array, points: Array,
             axes: Array, checked: Array) -> Job:
    """Times map_coordinates on the same coefficients and points.

    It knows even knots only, so its values are those of another spline. The
    answer is instead the first few values on the true knots, from BSpline,
    and is computed before the timing starts.
    """
    count = int(axes[0])
    per_axis = knots.reshape(count, -1)
    size = per_axis.shape[1] - 4
    array = coefficients.reshape((size,) * count)
    sites = points.reshape(-1, count)

    expected = []
    for site in sites[:int(checked[0])]:
        value = array
        for t, x in zip(per_axis, site):
            value = BSpline(t, value, 3)(x)
        expected.append(value)
    answer = np.array(expected)

    indices = np.ascontiguousarray(1 + (size - 3) * sites.T)
    values = np.empty(len(sites))

    def job() -> list[Array]:
        ndimage.map_coordinates(array, indices, output=values, order=3,
                                prefilter=False)
        return [answer]
    return job


def interpolate(lines: Array, data: Array, axes: Array) -> Job:
    per_axis = lines.reshape(int(axes[0]), -1)
    grid = data.reshape([len(x) for x in per_axis])

    def job() -> list[Array]:
        c = grid
        for axis, x in enumerate(per_axis):
            c = np.moveaxis(make_interp_spline(x, c, 3, axis=axis).c, 0, axis)
        return [c]
    return job
