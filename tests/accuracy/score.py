"""score.py LEVEL TRUTH.tsv ESTIMATES.tsv...: judges intervals against the true R.

Prints, per task, noise class and any `group` of the truth:
mean absolute error, interval score (the width plus
2 / (1 - LEVEL) times the miss; lower is better), coverage, the share of rows with an estimate, the
share whose interval misses by more than 0.05, and the median's mean error. A missing estimate is
scored as R = 1 with the interval 0.5 to 2.
"""
import collections
import csv
import sys
from collections.abc import Iterable, Iterator

Estimates = dict[tuple[str, str], tuple[float, float, float]]

NO_ESTIMATE = (1.0, 0.5, 2.0)


def rows(path: str) -> Iterator[dict[str, str]]:
    with open(path, newline="", encoding="utf-8") as file:
        yield from csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)


def estimates_of(summary: Iterable[dict[str, str]]) -> Estimates:
    return {
        (row["region"], row["date"]): (
            float(row["median"]),
            float(row["lower"]),
            float(row["upper"]),
        )
        for row in summary
        if row["median"] != "NA"
    }


def interval_score(level: float, estimate: tuple[float, float, float], r: float) -> float:
    _, lower, upper = estimate
    return upper - lower + 2 / (1 - level) * max(lower - r, r - upper, 0)


def main() -> None:
    level = float(sys.argv[1])
    estimates = estimates_of(row for path in sys.argv[3:] for row in rows(path))
    groups = collections.defaultdict(list)
    for row in rows(sys.argv[2]):
        key, r = (row["region"], row["date"]), float(row["r"])
        median, lower, upper = estimates.get(key, NO_ESTIMATE)
        miss = max(lower - r, r - upper, 0)
        task = "realtime" if "@" in key[0] else "hindsight"
        for noise in {key[0].split("-")[0], row.get("group") or "-", "all"} - {"-"}:
            score = interval_score(level, (median, lower, upper), r)
            groups[task, noise].append(
                (abs(median - r), score, miss == 0, key in estimates, miss > 0.05, median - r)
            )
    print("task\tnoise\tmae\tinterval_score\tcoverage\tanswered\twrong\tbias")
    for group, got in sorted(groups.items()):
        print(*group, *(f"{sum(column) / len(column):.3f}" for column in zip(*got)), sep="\t")


if __name__ == "__main__":
    main()
