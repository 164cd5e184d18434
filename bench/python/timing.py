"""What the Python benchmarks share."""

import math
import time
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

Key = TypeVar("Key")


def best_times(calls: Mapping[Key, Callable[[], object]], rounds: int, repeats: int = 1) -> dict[Key, float]:
    """The least time that each call took. The calls take turns, so that all meet the same machine."""
    best = dict.fromkeys(calls, math.inf)
    for _ in range(rounds):
        for key, call in calls.items():
            start = time.perf_counter()
            for _ in range(repeats):
                call()
            best[key] = min(best[key], (time.perf_counter() - start) / repeats)
    return best


def print_table(heading: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
    heading = list(heading)
    print("| " + " | ".join(heading) + " |\n|---|" + "--:|" * (len(heading) - 1))
    for row in rows:
        print("| " + " | ".join(row) + " |")
    print(flush=True)
