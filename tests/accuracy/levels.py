"""levels.py SEED DIR: epidemics with a calm R, in which the share of cases that get reported moved
to a new level 6 to 14 days before the end, as when a case definition changes.

A region is named KIND-INTERVAL-SIZE-N@DAY, and only its last day is judged. The share is 1.3 to 3
times as large (`up`), or as small (`down`).
"""
import itertools

from numpy.random import Generator

from artefacts import INTERVALS, SIZES, calm_epidemic
from epidemic import Task, write_family

REPEATS = 60


def make_task(name: str, rng: Generator) -> Task:
    task = Task(INTERVALS[name])
    for kind, size, n in itertools.product(["up", "down"], SIZES, range(REPEATS)):
        days = int(rng.integers(50, 110))
        r, cases = calm_epidemic(days, task.weight, SIZES[size], rng)
        cases[-rng.integers(6, 15) :] *= rng.uniform(1.3, 3) ** (1 if kind == "up" else -1)
        region = f"{kind}-{name}-{size}-{n}@{days - 1:03d}"
        task.realtime += [(region, day, f"{count:.0f}", 1) for day, count in enumerate(cases)]
        task.truth.append((region, days - 1, f"{r[-1]:.4f}"))
    return task


if __name__ == "__main__":
    write_family(INTERVALS, make_task)
