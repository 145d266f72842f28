"""seasons.py SEED DIR: weekly admissions in four respiratory seasons, of twelve regions each.

Waves come from seasonal forcing, waning immunity and chance, and from none of the estimator's
priors. The regions of a season differ in size, timing and luck. A region is named
SIZE-SEASON-NUMBER, with @DAY appended for a cut. The generation interval is gamma:3.2,1.7.
"""
import sys

import numpy as np
from numpy.random import Generator

from epidemic import Series, Task, write_family

WEEKS, REGIONS, SEASONS, SETTLING, FIRST_SCORED = 60, 12, 4, 3 * 364, 56
SIZES = {"low": 30, "mid": 150, "high": 1000}  # mean of weekly admissions
LAGS = np.arange(1, 21)
WEIGHT: Series = LAGS ** ((3.2 / 1.7) ** 2 - 1) * np.exp(-LAGS * 3.2 / 1.7**2)
WEIGHT /= WEIGHT.sum()


def wander(days: int, sd: float, memory: int, rng: Generator) -> Series:
    """Noise smoothed twice, so that it has a slope."""
    kernel = np.arange(1, 8 * memory) * np.exp(-np.arange(1, 8 * memory) / memory)
    noise = rng.normal(size=days + len(kernel) - 1)
    return sd * np.convolve(noise, kernel / np.linalg.norm(kernel), "valid")


def epidemic(shared: Series, rng: Generator) -> tuple[Series, Series]:
    """R, and the share of the population that is newly infected, once the waves have settled."""
    days, lags = len(shared), len(WEIGHT)
    own = wander(days, 0.03, 8, rng)
    forcing = 0.2 * np.cos((np.arange(days) - rng.normal(0, 12)) * 2 * np.pi / 364)
    contact = 1.45 * np.exp(shared + own + forcing)
    new, r, susceptible = np.full(days + lags, 1e-4), np.zeros(days), 0.7
    for day in range(days):
        pressure = new[day : day + lags] @ WEIGHT[::-1]
        new[day + lags] = contact[day] * susceptible * pressure + 4e-6
        r[day] = new[day + lags] / pressure
        susceptible += (1 - susceptible) / 500 - new[day + lags]
    return r[-7 * WEEKS :], new[-7 * WEEKS :]


def admissions(infections: Series, size: float, rng: Generator) -> Series:
    """Each week's, shared among its days. Emergency visits are drawn too, and not yet used."""
    total = infections.reshape(-1, 7).sum(axis=1)
    total, scatter = total / total.mean(), rng.uniform(0.03, 0.15)
    cases = rng.poisson(size * total * rng.lognormal(0, scatter, WEEKS))
    share = np.exp(wander(WEEKS, 0.1, 6, rng))
    rng.poisson(8 * size * total * share * rng.lognormal(0, 0.04, WEEKS))
    return np.repeat(cases / 7, 7)


def make_task(_: str, __: Generator) -> Task:
    """Each season has a seed of its own: 1 to 4 for the first SEED, and so on."""
    task, last = Task(WEIGHT), SEASONS * int(sys.argv[1])
    scored, cuts = np.arange(FIRST_SCORED, 7 * WEEKS), 7 * np.arange(19, WEEKS, 8) + 6
    for season in range(last - SEASONS + 1, last + 1):
        rng = np.random.default_rng(season)
        shared = wander(SETTLING + 7 * WEEKS + 7 * int(rng.integers(52)), 0.04, 8, rng)
        for n, size in zip(range(REGIONS), [*SIZES] * REGIONS):
            r, infections = epidemic(shared, rng)
            cases = admissions(infections, SIZES[size], rng)
            task.add(f"{size}-{season}-{n}", cases, r, scored, cuts, every=7)
    return task


if __name__ == "__main__":
    write_family(["flu"], make_task)
