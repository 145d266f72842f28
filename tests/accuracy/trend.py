"""trend.py CONTEST_FOLDER DISEASE: is it growing? A real contest of weekly data, replayed.

For each round, rt-estimate gets the revisions that were known then. Its last row is held
against what happened: the final count of the next two weeks over that of the last two. Region-weeks
with under 40 cases in the last two weeks are left out. Prints, for each season:

brier     the mean squared error of p_above_1; saying 0.5 throughout scores 0.25
called    of the weeks that rose or fell by a factor of 1.5, the share called so with P over 0.9
wrong     of all calls with P over 0.9, the share in the wrong direction
abrupt    the share of the last rows that have this flag
"""
import collections
import csv
import datetime
import gzip
import math
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

Table = list[dict[str, str]]


class Week(NamedTuple):
    group: str
    region: str
    as_of: str
    last_date: str
    growth: float  # the log of the ratio of the totals

    @property
    def name(self) -> str:
        return f"{self.region}@{self.as_of}"


def parse(lines: Iterable[str]) -> Table:
    return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def read(path: Path) -> Table:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        return parse(file)


def weeks_after(date: str, weeks: int) -> str:
    return str(datetime.date.fromisoformat(date) + datetime.timedelta(weeks=weeks))


def outcomes(folder: Path) -> Iterator[Week]:
    final = {
        (row["region"], row["date"]): row["cases"] for row in read(folder / "revisions.tsv.gz")
    }
    for row in read(folder / "targets.tsv.gz"):
        region, last = row["region"], row["last_date"]
        counts = [final.get((region, weeks_after(last, n)), "NA") for n in (-1, 0, 1, 2)]
        if row["date"] == weeks_after(last, 2) and "NA" not in counts:
            before, after = sum(map(float, counts[:2])), sum(map(float, counts[2:]))
            if before >= 40:
                growth = math.log((after + 0.5) / (before + 0.5))
                yield Week(row["group"], region, row["as_of"], last, growth)


def as_known(folder: Path, weeks: list[Week]) -> str:
    """A revisions stream, in which each of those region-weeks is a region of its own."""
    by_region = collections.defaultdict(list)
    for row in read(folder / "revisions.tsv.gz"):
        by_region[row["region"]].append(row)
    lines = ["region\tdate\tas_of\tcases\tspan"]
    for week in weeks:
        lines += [
            "\t".join([week.name, row["date"], row["as_of"], row["cases"], row["span"]])
            for row in by_region[week.region]
            if row["as_of"] <= week.as_of and row["date"] <= week.last_date
        ]
    return "\n".join(lines) + "\n"


def figures(weeks: list[Week], summary: Table) -> dict[str, dict[str, float]]:
    """By group. A week without an estimate of its last date counts as P = 0.5."""
    rows = {(row["region"], row["date"]): row for row in summary if row["p_above_1"] != "NA"}
    groups = collections.defaultdict(list)
    for week in weeks:
        row = rows.get((week.name, week.last_date), {"p_above_1": "0.5", "flags": "-"})
        right = float(row["p_above_1"]) if week.growth > 0 else 1 - float(row["p_above_1"])
        groups[week.group].append((right, abs(week.growth) > math.log(1.5), row["flags"]))
    return {
        group: {
            "brier": fmean((1 - p) ** 2 for p, _, _ in got),
            "called": fmean([p > 0.9 for p, clear, _ in got if clear] or [math.nan]),
            "wrong": fmean([p < 0.1 for p, _, _ in got if abs(p - 0.5) > 0.4] or [0]),
            "abrupt": fmean("abrupt" in flags for _, _, flags in got),
        }
        for group, got in sorted(groups.items())
    }


def main() -> None:
    folder = Path(sys.argv[1])
    weeks = list(outcomes(folder))
    command = ["rt-estimate", "--quiet", "--latest", "--disease", sys.argv[2]]
    done = subprocess.check_output(command, input=as_known(folder, weeks), text=True)
    print("season\tbrier\tcalled\twrong\tabrupt")
    for group, got in figures(weeks, parse(done.splitlines())).items():
        print(group, *(f"{value:.3f}" for value in got.values()), sep="\t")


if __name__ == "__main__":
    main()
