"""What the simulations share. It is independent of the C code that it is used to judge."""
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Series = NDArray[np.float64]
Row = Sequence[object]


def default_interval() -> Series:
    """Log-normal density (mean 4.7, sd 2.9) at days 1 to 30, summing to one."""
    variance = np.log(1 + (2.9 / 4.7) ** 2)
    day = np.arange(1, 31)
    weight: Series = np.exp(-((np.log(day / 4.7) + variance / 2) ** 2) / (2 * variance)) / day
    return weight / float(weight.sum())


def write(path: Path, header: Row, rows: Iterable[Row]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join("\t".join(map(str, row)) + "\n" for row in [header, *rows]))


def write_task(folder: Path, weight: Series, full: list[Row], realtime: list[Row]) -> None:
    """The series whole, the series cut short, and the generation interval that made them."""
    header = ["region", "date", "cases", "span"][: len(full[0])]
    write(folder / "full.tsv", header, full)
    write(folder / "realtime.tsv", header, realtime)
    lags = [(day + 1, f"{w:.10g}") for day, w in enumerate(weight)]
    write(folder / "interval.tsv", ["day", "weight"], lags)
