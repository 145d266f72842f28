"""plausible.py COUNTS.tsv ESTIMATES.tsv: a check against nonsense where no truth is known.

COUNTS.tsv is from cases-clean --negative keep, and ESTIMATES.tsv from rt-summarize --level 0.9 with
the default generation interval. The yardstick is crude but blind to weekday patterns: the R implied
by the growth from the week before each day to the week after it, as the median over 15 days, from
May 2020 on, where both weeks hold 1,000 cases.

distance  mean absolute difference between the median and the yardstick
spikes    days per 1,000 on which they differ by more than 0.4
decisive  of the days with the yardstick above 1.25 or below 0.8, the share whose interval lies
          wholly on that side of 1
"""
import itertools
import sys
from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from epidemic import default_interval
from score import estimates_of, rows


def yardstick(path: str) -> Iterator[tuple[tuple[str, str], float]]:
    weight = default_interval()
    for region, group in itertools.groupby(rows(path), lambda row: row["region"]):
        days = list(group)
        weeks = np.convolve([float(day["cases"].replace("NA", "nan")) for day in days], np.ones(7))
        weeks = np.where(weeks >= 1000, weeks, np.nan)[: len(days)]
        growth = np.log(weeks[7:] / weeks[:-7]) / 7
        for day, rate in zip(days[7:], np.median(sliding_window_view(growth, 15), axis=1)):
            if day["date"] >= "2020-05-01" and not np.isnan(rate):
                discount = np.exp(-rate * np.arange(1, len(weight) + 1))
                yield (region, day["date"]), float(1 / (discount @ weight))


def main() -> None:
    """A day without an estimate counts as R = 1, undecided."""
    estimates = estimates_of(rows(sys.argv[2]))
    pairs = [(r, *estimates.get(key, (1, 1, 1))) for key, r in yardstick(sys.argv[1])]
    r, median, lower, upper = np.array(pairs).T
    gap = abs(median - r)
    decisive = np.concatenate([lower[r > 1.25] > 1, upper[r < 0.8] < 1]).mean()
    print("distance\tspikes\tdecisive")
    print(f"{gap.mean():.3f}\t{1000 * (gap > 0.4).mean():.1f}\t{decisive:.3f}")


if __name__ == "__main__":
    main()
