"""records.py SEED DIR: weekly totals of a season that is unlike the two before it.

A model that expects each wave to turn as the earlier ones did must still follow clear data. A
region is named KIND-INTERVAL-N, with @DAY appended for a cut. Only its third season is judged:

growth    it keeps growing at one rate, to as much as 30 times the earlier peaks
plateau   it rises to between half and 5 times those peaks, and stays there
trough    it does not come, and the counts stay low or keep falling
"""
import itertools

import numpy as np
from numpy.random import Generator

from epidemic import Series, Task, gamma_interval, pressure, write_family

KINDS, REPEATS, CUTS, USUAL_DAYS = ["growth", "plateau", "trough"], 24, 3, 2 * 364
INTERVALS = {"flu": (2.6, 1.5), "covid": (4.7, 2.9)}


def growth_rates(kind: str, height: float, rng: Generator) -> Series:
    """Of each day. The usual seasons start from a trough, and are e^height above it at the peak."""
    t = np.arange(USUAL_DAYS + 1) / 364
    usual = np.diff(height * np.sin(np.pi * t) ** 4)
    rate = rng.uniform(0.015, 0.06)
    if kind == "growth":
        unusual = np.full(int((height + rng.uniform(1, 3.4)) / rate), rate)
    elif kind == "plateau":
        rising = np.full(int((height + rng.uniform(-0.7, 1.6)) / rate), rate)
        unusual = np.r_[rising, np.zeros(rng.integers(35, 120))]
    else:
        unusual = np.full(rng.integers(100, 200), rng.choice([0, -0.01]))
    return np.convolve(np.r_[usual, unusual], np.ones(10) / 10, "valid")


def make_task(name: str, rng: Generator) -> Task:
    task = Task(gamma_interval(*INTERVALS[name]))
    for kind, n in itertools.product(KINDS, range(REPEATS)):
        rates = growth_rates(kind, rng.uniform(2, 4), rng)
        infections = rng.uniform(3, 30) * np.exp(np.cumsum(rates[: len(rates) // 7 * 7]))
        r = infections / np.maximum(pressure(infections, task.weight), 1e-9)
        totals = infections.reshape(-1, 7).sum(axis=1)
        cases = rng.poisson(totals * rng.lognormal(0, rng.uniform(0.03, 0.12), len(totals)))
        cuts = len(r) - 1 - 7 * rng.choice(5, CUTS, replace=False)
        scored = np.arange(USUAL_DAYS, len(r))
        task.add(f"{kind}-{name}-{n}", np.repeat(cases / 7, 7), r, scored, cuts, every=7)
    return task


if __name__ == "__main__":
    write_family(INTERVALS, make_task)
