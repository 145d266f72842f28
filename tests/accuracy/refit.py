"""refit.py latent|walk STEPS DIR COMPILER...: refits a model's table of numbers, and rewrites it.

Every number in the table that has a decimal point is free. Each step multiplies all of them by
random factors, builds rt-posterior with those and with their inverses, scores both on one batch of
epidemics, and moves towards the better (SPSA: Spall 1992). The result is the mean of the last
third of the steps. With 0 steps it only prints the scores of the table as it stands.

The simulations use seeds that no test or page reports. If SHARED holds the contests of trends,
they count too. COMPILER, given the table's file and `-o PROGRAM`, must build rt-posterior.
"""
import collections
import math
import os
import re
import subprocess
import sys
import zlib
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

import score
import trend
from epidemic import Series

HERE = Path(__file__).resolve().parent
TABLES = {"latent": "latent/tuning.c", "walk": "walk/ways.c"}
NUMBER = re.compile(r"/\*.*?\*/|(\d+\.\d+(?:e-\d+)?)", re.DOTALL)
SEEDS, BATCHES = range(101, 105), 24
# In logs: how far a step probes and first moves, and the share of the way back that it is drawn.
PROBE, RATE, PULL, LARGEST_SLOPE = 0.12, 0.035, 0.001, 2.5
# A prior weight matters less than the other numbers, and moves this many times as far.
PRIOR, PRIOR_REACH = re.compile(r"(\n *\{|prior = )$"), 3
# These shares must stay under 1, so it is their odds that move.
SHARE = re.compile(r"(damping|retained|remembered|lasting|doubt) = $")

# Each family's weight in the loss, and the regions of it that count.
FAMILIES = {
    "latent": {
        "seasons": (1.0, ""),
        "records": (1.0, ""),
        "delayed": (1.5, ""),
        "signals": (1.5, ""),
        "outbreaks": (0.3, "weekly"),
        "artefacts": (0.1, "week"),
    },
    "walk": {
        "surveillance": (2.0, ""),
        "outbreaks": (1.0, "(?!weekly)"),
        "artefacts": (0.3, "(?!week)"),
        **{name: (0.5, "") for name in ["clusters", "steps", "spreading", "levels"]},
    },
}
# Each contest's disease, the weight of each of its seasons, and the days of history that it keeps.
CONTESTS, SEASON_WEIGHT, CONTEST_DAYS = {"flu": "influenza", "covid": "omicron"}, 1.5, 7 * 70


class Job(NamedTuple):
    family: str
    likelihoods: Path
    flags: list[str]
    latest: bool


class Batch(NamedTuple):
    jobs: list[Job]
    truth: dict[tuple[str, str], dict[tuple[str, str], float]]  # by family and task
    weeks: list[trend.Week]


def run(command: str, text: str = "") -> str:
    return subprocess.check_output(["bash", "-o", "pipefail", "-c", command], input=text, text=True)


def batch_of(region: str) -> int:
    return zlib.crc32(region.encode()) % BATCHES


def deal(stream: str, tag: str, wanted: str, job: Job, batches: list[Batch], days: int) -> None:
    """Adds the last days of the wanted regions to their batches, with the tag before each name."""
    header, *lines = stream.splitlines(keepends=True)
    regions = collections.defaultdict(list)
    for line in lines:
        regions[line.partition("\t")[0]].append(tag + line)
    for number, batch in enumerate(batches):
        names = [r for r in regions if re.match(wanted, r) and batch_of(tag + r) == number]
        own = job._replace(likelihoods=job.likelihoods.with_suffix(f".{number}"))
        if own not in batch.jobs:
            own.likelihoods.write_text(header)
            batch.jobs.append(own)
        with own.likelihoods.open("a") as file:
            file.writelines(line for name in names for line in regions[name][-days:])


def add_family(family: str, wanted: str, seed: int, folder: Path, batches: list[Batch]) -> None:
    subprocess.check_call([sys.executable, "-B", HERE / f"{family}.py", str(seed), folder])
    for counts in sorted([*folder.glob("*/full.tsv"), *folder.glob("*/realtime.tsv")]):
        task = counts.parent
        delay = f"file:{task}/delay.tsv" if (task / "delay.tsv").exists() else None
        delay = "gamma:6,4" if task.name == "shed" else delay
        rates = family == "signals"
        interval = "lognormal:4.7,2.9" if rates else f"file:{task}/interval.tsv"
        stream = run(
            f"cases-clean --quiet {'--rates' if rates else '--daily'} {counts} | cases-repair"
            f" --quiet | rt-likelihood --quiet --model robust --generation-interval {interval}"
        )
        flags = ["--delay", delay] if delay else []
        job = Job(family, counts, flags, counts.stem == "realtime")
        deal(stream, f"{seed}/", wanted, job, batches, sys.maxsize)
    for row in score.rows(str(folder / "truth.tsv")):
        if re.match(wanted, row["region"]):
            region = f"{seed}/{row['region']}"
            group = family, "realtime" if "@" in region else "hindsight"
            truth = batches[batch_of(region)].truth.setdefault(group, {})
            truth[region, row["date"]] = float(row["r"])


def add_contest(source: Path, disease: str, folder: Path, batches: list[Batch]) -> None:
    weeks = list(trend.outcomes(source))
    stream = run(
        "cases-nowcast --quiet | cases-repair --quiet |"
        f" rt-likelihood --quiet --model robust --disease {disease}",
        trend.as_known(source, weeks),
    )
    tag = f"{source.name}/"
    deal(stream, tag, "", Job("trend", folder / source.name, [], True), batches, CONTEST_DAYS)
    for week in weeks:
        week = week._replace(region=tag + week.region)
        batches[batch_of(week.name)].weeks.append(week)


def prepare(model: str, folder: Path) -> list[Batch]:
    batches = [Batch([], {}, []) for _ in range(BATCHES)]
    for seed in SEEDS:
        for family, (_, wanted) in FAMILIES[model].items():
            add_family(family, wanted, seed, folder / family, batches)
    for name, disease in CONTESTS.items() if model == "latent" else []:
        source = Path(os.environ.get("SHARED", "")) / "benchmarks" / name
        if source.is_dir():
            add_contest(source, disease, folder, batches)
    return batches


def is_share(found: re.Match[str]) -> bool:
    return SHARE.search(found.string[: found.start()]) is not None


def log_of(found: re.Match[str]) -> float:
    number = float(found[1])
    return math.log(number / (1 - number) if is_share(found) else number)


def with_logs(source: str, logs: Series) -> str:
    values = iter(np.exp(logs))

    def spell(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        if is_share(found):
            return f"{min(1 - 1 / (1 + next(values)), 0.9999):.4f}"
        return np.format_float_positional(next(values), 3, fractional=False, trim="0")

    return NUMBER.sub(spell, source)


def build(source: str, program: Path) -> Path:
    program.with_suffix(".c").write_text(source)
    compiler, *flags = sys.argv[4:]
    subprocess.check_call([compiler, program.with_suffix(".c"), *flags, "-o", program])
    return program


def figures(program: Path, batch: Batch) -> dict[tuple[str, str], float]:
    """Each family's interval scores, and each contest's Brier score."""
    summaries: dict[str, trend.Table] = collections.defaultdict(list)
    for job in batch.jobs:
        summaries[job.family] += trend.parse(
            run(
                f"{program} --quiet --method walk {' '.join(job.flags)} {job.likelihoods} |"
                f" rt-summarize --quiet --level 0.9 {'--latest' * job.latest}"
            ).splitlines()
        )
    got = {}
    for (family, task), truth in batch.truth.items():
        estimates = score.estimates_of(summaries[family])
        got[family, task] = fmean(
            score.interval_score(0.9, estimates.get(key, score.NO_ESTIMATE), r)
            for key, r in truth.items()
        )
    for group, own in trend.figures(batch.weeks, summaries["trend"]).items():
        got["trend", group] = own["brier"]
    return got


def loss(source: str, program: Path, batch: Batch) -> float:
    weights = {name: weight for name, (weight, _) in FAMILIES[sys.argv[1]].items()}
    got = figures(build(source, program), batch)
    return sum(weights.get(name, SEASON_WEIGHT) * math.log(x) for (name, _), x in got.items())


def report(source: str, folder: Path, batches: list[Batch], pool: ProcessPoolExecutor) -> None:
    program = build(source, folder / "as-it-stands")
    every = list(pool.map(figures, [program] * BATCHES, batches))
    for key in sorted(every[0]):
        print(*key, f"{fmean(got[key] for got in every if key in got):.4f}", sep="\t", flush=True)


def main() -> None:
    table = HERE.parents[1] / "common/maths" / TABLES[sys.argv[1]]
    steps, folder, source = int(sys.argv[2]), Path(sys.argv[3]), table.read_text()
    batches, rng = prepare(sys.argv[1], folder), np.random.default_rng(0)
    numbers = [found for found in NUMBER.finditer(source) if found[1]]
    logs = start = np.array([log_of(found) for found in numbers])
    reach = [PRIOR_REACH if PRIOR.search(source[: found.start()]) else 1 for found in numbers]
    path, slopes = [], []
    with ProcessPoolExecutor(2) as pool:
        for step in range(steps):
            signs = rng.choice([-1, 1], len(logs)) * reach
            sources = [with_logs(source, logs + x * signs) for x in (PROBE, -PROBE)]
            programs = [folder / "up", folder / "down"]
            up, down = pool.map(loss, sources, programs, [batches[step % BATCHES]] * 2)
            slopes.append(abs(up - down))
            slope = (up - down) / (fmean(slopes[-50:]) + 1e-12)
            move = RATE * (1 - step / steps / 2) * np.clip(slope, -LARGEST_SLOPE, LARGEST_SLOPE)
            logs = logs - move * signs - PULL * (logs - start)
            path.append(logs)
        if steps:
            source = with_logs(source, np.mean(path[2 * steps // 3 :], axis=0))
            table.write_text(source)
        report(source, folder, batches, pool)


if __name__ == "__main__":
    main()
