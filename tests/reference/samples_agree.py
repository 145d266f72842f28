"""samples_agree.py SOURCE FILE: whether the stream on standard input has every value that pandas
finds in a file of samples or rates, on its day or in its week, and no others."""

import datetime
import importlib
import sys
from typing import Any

pd: Any = importlib.import_module("pandas")  # it comes without types

# The columns of the region, the date and the value, and the days that a value stands for.
COLUMNS = {
    "amelag": ([], "datum", "viruslast", 7),
    "eawag": (["wwtp", "Target"], "sample_date", "Load", 1),
    "flusurv": ([], "date", "WEEKLY RATE", 7),
    "nssp": (["hsa_nci_id", "state"], "week_end", "flu", 7),
    "nwss": (["site"], "sample_collect_date", "pcr_target_avg_conc", 1),
    "nwss-states": (["state", "pathogen"], "week_end", "wval", 7),
    "nz": (["SampleLocation"], "Collected", "sars_gcl", 1),
    "nz-weeks": (["SampleLocation"], "week_end_date", "copies_per_day_per_person", 7),
    "rivm": ([], "Date_measurement", "RNA_flow_per_100000", 1),
}


def end_of_mmwr_week(year: int, week: int) -> Any:
    """Week 1 is the one from Sunday to Saturday that holds 4 January."""
    fourth = datetime.date(year, 1, 4)
    return fourth + datetime.timedelta((5 - fourth.weekday()) % 7 + 7 * (week - 1))


def read_flusurv(path: str) -> Any:
    table = pd.read_csv(path, skiprows=2, quoting=3, on_bad_lines="skip", low_memory=False)
    table = table[(table.filter(like="CATEGORY") == "Overall").all(axis=1)]
    weeks = zip(table["YEAR.1"].astype(int), table["WEEK"].astype(int))
    return table.assign(date=[end_of_mmwr_week(*week) for week in weeks])


def read_table(source: str, path: str) -> Any:
    if source == "flusurv":
        return read_flusurv(path)
    if source == "rivm":
        return pd.read_json(path)
    if source == "nz-weeks":
        return pd.read_excel(path, sheet_name="ww_site")
    table = pd.read_csv(path, sep="\t" if ".tsv" in path else ",", thousands=",")
    if source == "nwss":
        table["sample_collect_date"] = pd.to_datetime(table["sample_collect_date"], dayfirst=True)
        values = table["pcr_target_avg_conc"]
        detected = table["pcr_target_detect"] == "yes"
        table["pcr_target_avg_conc"] = values.where(detected, table["lod_sewage"] / 2)
    return table[table["typ"] == "SARS-CoV-2"] if source == "amelag" else table


def main() -> None:
    regions, date, value, days = COLUMNS[sys.argv[1]]
    table = read_table(sys.argv[1], sys.argv[2])
    table = table.assign(
        region=table[regions].astype(str).agg(", ".join, axis=1) if regions else "all",
        date=pd.to_datetime(table[date]),
        value=pd.to_numeric(table[value]),
    )
    wanted = table.groupby(["region", "date"], as_index=False)["value"].mean().dropna()
    got = pd.read_csv(sys.stdin, sep="\t", parse_dates=["date"], dtype={"region": str})
    got = got[got["cases"].notna() & (got["span"] > 0)]
    both = wanted.merge(got, on=["region", "date"], how="outer")
    close = (both["cases"] * days - both["value"]).abs() <= 1e-8 * both["value"]
    wrong = both[~close | (both["span"] != days)]
    print(f"{got['region'].nunique()} regions, {len(both)} values, {len(wrong)} differ")
    if len(wrong) > 0 or len(both) == 0:
        sys.exit(str(wrong))


if __name__ == "__main__":
    main()
