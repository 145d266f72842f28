// The table of regions as a CSV file, with the columns of a summary stream.
"use strict";

/** @typedef {string | number | null} CsvValue */

/** @param {CsvValue} value */
function csvCell(value) {
  if (value === null || Number.isNaN(value)) return "";
  return typeof value === "number" ? String(Number(value.toPrecision(10))) : `"${value.replace(/"/g, '""')}"`;
}

const DATE_WORDS = [
  "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?",
  "sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?|am|pm",
].join("|");
const DATE_WORD = new RegExp(`(^|[^a-z])(?:${DATE_WORDS})(?![a-z])`, "gi");

/**
 * With an apostrophe where a spreadsheet would see a formula, quoted or not, or would make 06001 a
 * number, 05-14 or Mar 5 a date, and TRUE a truth value.
 * @param {string} name
 */
function csvName(name) {
  const plain = name.normalize("NFKC").trim();
  const wordless = plain.replace(DATE_WORD, (_, before) => `${before}1`);
  const numeric = /\d/.test(plain) && /^[\d.($€£][\d\s.,:/()%$€£e+-]*$/i.test(wordless);
  return numeric || /^([=+\-@]|(true|false)$)/i.test(plain) ? `'${name}` : name;
}

/**
 * @param {number} day
 * @param {boolean} numbered
 */
function csvDate(day, numbered) {
  return numbered ? day : dateOf(day).toISOString().slice(0, 10);
}

/**
 * @param {Briefing} briefing
 * @param {Region} region
 * @returns {Record<string, CsvValue>}
 */
function csvRow(briefing, region) {
  const { latest } = region;
  const none = { median: null, lower: null, upper: null };
  const [r, growth, next] = [latest, latest && latest.growth, nextWeek(region)].map((estimate) => estimate || none);
  const doubling = latest && latest.standing !== Standing.WEAK ? doublingOf(latest.growth) : null;
  return {
    region: csvName(region.name),
    date: latest && csvDate(region.first + latest.day, region.numbered),
    trend: briefing.groupOf(region).id,
    p_above_1: latest && latest.above,
    median: r.median,
    lower: r.lower,
    upper: r.upper,
    level: region.level,
    growth_rate: growth.median,
    growth_lower: growth.lower,
    growth_upper: growth.upper,
    doubling_days: doubling && Number(doubling.days.toPrecision(3)),
    [briefing.rates ? "recent_value" : `recent_per_${briefing.period === WEEK ? "week" : "day"}`]:
      briefing.levelOf(region),
    next_week: next.median,
    next_week_lower: next.lower,
    next_week_upper: next.upper,
    share_seen: latest && latest.seen,
    pool_weight: latest && latest.pooled,
    flags: latest && briefing.meanings(latest.flags).map(({ word }) => word).join(","),
  };
}

/**
 * The byte-order mark tells Excel that the names are UTF-8.
 * @param {Briefing} briefing
 * @param {Region[]} regions
 */
function csvOf(briefing, regions) {
  const header = Object.keys(csvRow(briefing, briefing.regions[0])).join(",");
  const rows = regions.map((region) => Object.values(csvRow(briefing, region)).map(csvCell).join(","));
  return `\ufeff${[header, ...rows].join("\r\n")}\r\n`;
}

/**
 * @param {Briefing} briefing
 * @param {Region[]} regions
 */
function saveCsv(briefing, regions) {
  const [largest] = briefing.regions;
  const href = URL.createObjectURL(new Blob([csvOf(briefing, regions)], { type: "text/csv" }));
  html("a", { href, download: `rt-${csvDate(briefing.today(largest), largest.numbered)}.csv` }).click();
}
