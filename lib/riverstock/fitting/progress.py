"""A progress bar that appears only when a run turns out to be long."""

from collections.abc import Iterable
from typing import TypeVar

from tqdm import tqdm

Item = TypeVar("Item")


def progress(items: Iterable[Item], label: str, total: int | None = None) -> Iterable[Item]:
    """Set the environment variable TQDM_DISABLE to hide it."""
    layout = "{desc} {percentage:3.0f}% |{bar}| {remaining} left"
    return tqdm(items, desc=label, total=total, delay=2, leave=False, bar_format=layout)
