"""Times a SciPy job for `fitpack bench`: peer.py MODULE.FUNCTION FOLDER RUNS.

The function takes the arrays FOLDER/*.in by name and returns the job, so that
its preparation is not timed. The job returns its answer as a list of arrays.
"""
import importlib
import pathlib
import sys
import time
from typing import Any, Callable

import numpy as np

Array = np.ndarray[Any, np.dtype[np.float64]]
Job = Callable[[], list[Array]]


def main(name: str, folder: pathlib.Path, runs: int) -> None:
    module, function = name.split(".")
    inputs = {path.stem: np.fromfile(path) for path in folder.glob("*.in")}
    job: Job = getattr(importlib.import_module(module), function)(**inputs)
    answer = job()
    best = float("inf")
    for _ in range(runs):
        start = time.perf_counter()
        job()
        best = min(best, time.perf_counter() - start)
    flat = np.concatenate([np.ravel(part) for part in answer])
    flat.astype(np.float64).tofile(folder / "answer.out")
    print(1000 * best)


if __name__ == "__main__":
    main(sys.argv[1], pathlib.Path(sys.argv[2]), int(sys.argv[3]))
