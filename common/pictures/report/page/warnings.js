// What a reader must know about a region's recent data before acting on its estimate.
"use strict";

/**
 * @typedef {(briefing: Briefing, region: Region) => boolean} Condition
 * @typedef {{text: string, applies: Condition}} Warning
 */

const MOST_WARNED = 3; // regions that a warning names

/** @type {(...words: string[]) => Condition} */
const latestHas = (...words) => (briefing, { latest }) => latest !== null && briefing.hasFlag(latest.flags, ...words);

/** @type {(...words: string[]) => Condition} */
const latelyHad = (...words) => (briefing, { recentFlags }) => briefing.hasFlag(recentFlags, ...words);

/** @type {Warning[]} The gravest first. docs/streams.md explains the flags. */
const WARNINGS = [
  { text: "Reporting seems to have stopped", applies: latelyHad("silent") },
  { text: "The last reports changed abruptly, which may be real or may be reporting", applies: latestHas("abrupt") },
  {
    text: "The latest estimate is of an earlier date",
    applies: (briefing, region) => region.latest !== null && briefing.ageOf(region) > 0,
  },
  { text: "The forecast was made from older data", applies: (_, region) => hasOldForecast(region) },
  {
    text: "There is under a week of recent counts, so the daily level and the what-if may be far off",
    applies: (_, { shortWeek }) => shortWeek,
  },
  { text: "The latest reports are incomplete, and were completed by a nowcast", applies: latelyHad("nowcast") },
  { text: "There is little local data to go on", applies: latestHas("few-cases") },
  { text: "The series has only just begun, or begun again, so Rt may be overstated", applies: latestHas("warmup") },
  { text: "The model could not follow the counts, so Rt may be far off", applies: latestHas("edge") },
  { text: "A recent backlog or outlier was set aside", applies: latelyHad("dump", "outlier") },
  { text: "Recent reports were corrected", applies: latelyHad("negative", "correction", "backfill", "duplicate") },
  {
    text: "Some recent days were reported late or not at all",
    applies: latelyHad("held", "missing", "no-denominator"),
  },
  { text: "A recent holiday disturbed reporting", applies: latelyHad("holiday") },
  { text: "Recent values are under the detection limit", applies: latelyHad("below-limit") },
];

/**
 * @param {Region[]} regions The largest first.
 * @param {number} total
 */
function whereWords(regions, total) {
  if (regions.length === total) return total === 1 ? "" : " All regions.";
  // A name may hold a comma.
  const names = regions.slice(0, MOST_WARNED).map(({ name }) => name).join("; ");
  const others = regions.length - MOST_WARNED;
  return others > 0 ? ` ${names}; and ${others.toLocaleString("en")} more.` : ` ${names}.`;
}

/** @param {Briefing} briefing */
function showWarnings(briefing) {
  const { regions } = briefing;
  const items = WARNINGS.flatMap(({ text, applies }) => {
    const warned = regions.filter((region) => applies(briefing, region));
    return warned.length ? [html("li", {}, `${text}.`, html("span", {}, whereWords(warned, regions.length)))] : [];
  });
  if (!regions.some(({ recentFlags }) => briefing.hasFlag(recentFlags, "nowcast"))) {
    items.push(html("li", {}, "The latest reports were taken as complete. If they are not, growth is understated."));
  }
  byId("warnings", HTMLElement).replaceChildren(...items);
}
