"""Run independent refits through joblib."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from riverstock.fitting.progress import progress

Result = TypeVar("Result")


def run_replicates(
    task: Callable[[Any], Result], cases: Sequence[Any], *, label: str = "Replicates"
) -> list[Result]:
    """`task(case)` for each case, in order, with a progress bar if it takes long.

    Runs in this process unless it is called inside `joblib.parallel_config`, which can name more
    workers or a Dask cluster. Put any random numbers or seeds in the cases, and the results will
    not depend on the workers.
    """
    from joblib import Parallel, delayed
    from joblib.parallel import get_active_backend

    streams = get_active_backend()[0].supports_return_generator
    parallel = Parallel(return_as="generator" if streams else "list")
    return list(progress(parallel(delayed(task)(case) for case in cases), label, len(cases)))
