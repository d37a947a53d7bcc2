"""pyhf's time for the refits of the impacts, on one thread: pyhf_impacts.py WORKSPACE IMPACTS [--every N]

Each free nuisance parameter is held at its fitted value plus and minus its error, and plus and minus the width
of its constraint if it has one. As in Loupe, a refit starts from the best fit. pyhf keeps its defaults: numpy
backend, scipy optimiser. Loading, the best fit and its errors are not timed. With --every N only every N-th
parameter is refitted, and the time is scaled up.
"""
import argparse
import gzip
import json
import logging
import os
import sys
import time

# NumPy reads these when it is imported.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np  # noqa: E402
import pyhf  # noqa: E402

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("workspace")
parser.add_argument("impacts", help="the result.json of Loupe's impacts, which gives the errors")
parser.add_argument("--every", type=int, default=1)
args = parser.parse_args()
logging.disable(logging.ERROR)

with gzip.open(args.workspace, "rt") if args.workspace.endswith(".gz") else open(args.workspace) as file:
    workspace = pyhf.Workspace(json.load(file))
with open(args.impacts) as result:
    impacts = json.load(result)["impacts"]
model = workspace.model()
config = model.config
data = workspace.data(model)
bounds = config.suggested_bounds()
best = pyhf.infer.mle.fit(data, model)
widths: list[float] = []
for name in config.par_order:
    parameters = config.param_set(name)
    widths += parameters.width() if parameters.constrained else [0.0] * parameters.n_parameters


def steps(name: str, error: float) -> list[tuple[int, float]]:
    """Returns a parameter's index with each value at which it is held."""
    index = config.par_names.index(name if name in config.par_names else name.removesuffix("[0]"))
    sizes = [size for size in (error, widths[index]) if size > 0]
    return [(index, float(np.clip(best[index] + sign * size, *bounds[index]))) for size in sizes for sign in (1, -1)]


def refit(index: int, value: float) -> bool:
    """Returns whether the fit converged."""
    start, fixed = list(best), list(config.suggested_fixed())
    start[index], fixed[index] = value, True
    try:
        pyhf.infer.mle.fit(data, model, start, bounds, fixed)
    except pyhf.exceptions.FailedMinimization:
        return False
    return True


wanted = [steps(impact["name"], impact["error"]) for impact in impacts]
timed = [step for own in wanted[::args.every] for step in own]
began = time.perf_counter()
converged = sum(refit(*step) for step in timed)
elapsed = time.perf_counter() - began
print(f"{len(timed)} refits in {elapsed:.1f} s, {len(timed) - converged} failed", file=sys.stderr)
refits = sum(map(len, wanted))
print(json.dumps({"refits": refits, "seconds": elapsed * refits / len(timed)}))
