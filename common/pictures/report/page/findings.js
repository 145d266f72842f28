// The answer that the page opens with, and the same for one region.
"use strict";

const MOST_NAMED = 5; // growing regions that get a line of their own

/** @type {Record<string, string>} Those that are not written in lower case. */
const DISEASE_NAMES = {
  covid: "early COVID-19",
  omicron: "COVID-19 (Omicron)",
  rsv: "RSV",
  ebola: "Ebola",
  sars: "SARS",
  mers: "MERS",
};

/**
 * "1 is", "3 of 56 regions are".
 * @param {number} count
 * @param {string} among
 */
function soManyAre(count, among = "") {
  return `${count.toLocaleString("en")}${among && ` of ${among}`} ${count === 1 ? "is" : "are"}`;
}

/**
 * @param {Briefing} briefing
 * @param {Region} region The only one.
 */
function singleHeadline(briefing, region) {
  const group = briefing.groupOf(region);
  const name = region.name === "all" ? "the epidemic" : region.name;
  if (group === UNKNOWN) return `there is no recent estimate for ${name}.`;
  if (group === UNRELIABLE) return `the estimate for ${name} is unreliable.`;
  if (group === UNCLEAR) return `it is unclear whether ${name} is growing or declining.`;
  return group === UNSTATED ? `this is the latest estimate for ${name}.` : `${name} is ${group.label}.`;
}

/** @param {Briefing} briefing */
function headline(briefing) {
  const { regions } = briefing;
  if (regions.length === 1) return singleHeadline(briefing, regions[0]);
  const all = counted(regions.length, "region");
  const counts = TRENDS.map((group) => briefing.regionsIn(group).length);
  const [growing, likely, , likelyDeclining, declining] = counts;
  if (!counts.some(Boolean)) return `no trend can be given for any of the ${all}.`;
  const falling = declining + likelyDeclining;
  const untold = briefing.regionsIn(UNRELIABLE).length + briefing.regionsIn(UNKNOWN).length;
  const rest = [
    falling ? ` ${soManyAre(falling)} declining, or likely to be.` : "",
    untold ? ` For ${untold.toLocaleString("en")} there is no reliable estimate.` : "",
  ].join("");
  if (growing) {
    const more = likely ? `, and another ${soManyAre(likely)} likely growing` : "";
    return `${soManyAre(growing, all)} growing${more}.${rest}`;
  }
  if (likely) return `${soManyAre(likely, all)} likely growing.${rest}`;
  return `none of the ${all} shows clear growth.${rest}`;
}

/**
 * How surely and how fast, and Rt.
 * @param {Briefing} briefing
 * @param {Region} region
 */
function latestWords(briefing, region) {
  const { latest, first, numbered } = region;
  if (!latest) return "";
  const date = briefing.ageOf(region) > 0 ? `as of ${formatDay(first + latest.day, numbered)}` : "";
  return [date, chanceWords(latest), paceWords(latest), `Rt ${formatEstimate(latest, formatR)}`]
    .filter(Boolean)
    .join("; ");
}

/**
 * Where the growth rate could be either side of 0, both ends of the doubling time.
 * @param {Latest} latest
 */
function eitherWayWords({ growth }) {
  if (!growth || !growth.lower || !growth.upper || doublingOf(growth)) return "";
  const [doubling, halving] = [growth.upper, growth.lower].map(formatDoubling);
  return `The interval runs from halving in ${halving} days to doubling in ${doubling}.`;
}

/**
 * Where the latest estimate rests on few reported infections, the last one that rests on most.
 * @param {Briefing} briefing
 * @param {Region} region
 */
function seenWords(briefing, { latest, history, first, numbered }) {
  if (!latest || latest.seen === null) return "";
  const share = `So far ${formatChance(latest.seen)} of that day's infections have been reported.`;
  const [flags, r] = [unpack(history.flags), unpackBand(history.r)];
  let day = latest.day;
  while (day >= 0 && briefing.hasFlag(flags[day], "mostly-unseen")) day--;
  if (day < 0 || day === latest.day || Number.isNaN(r.median[day])) return share;
  const earlier = formatEstimate(estimateOn(r, day), formatR);
  return `${share} On ${formatDay(first + day, numbered)}, the last day with half reported, Rt was ${earlier}.`;
}

/**
 * The paragraphs above a region's charts.
 * @param {Briefing} briefing
 * @param {Region} region
 */
function regionFinding(briefing, region) {
  const { latest } = region;
  const words = latest ? ` ${capitalized(latestWords(briefing, region))}.` : "";
  const remarks = [
    latest && eitherWayWords(latest),
    seenWords(briefing, region),
    latest && latest.pooled !== null && `The estimate leans ${formatShare(latest.pooled)} on the rest of its group.`,
    ...WARNINGS.filter(({ applies }) => applies(briefing, region)).map(({ text }) => `${text}.`),
  ];
  return [
    html("p", {}, trendTag(briefing, region), words),
    html("p", { class: "quiet" }, remarks.filter(Boolean).join(" ")),
  ];
}

/**
 * The largest of the regions that are growing, and then of those that likely are.
 * @param {Briefing} briefing
 * @param {(region: Region) => void} onChoose
 */
function showGrowing(briefing, onChoose) {
  const { regions } = briefing;
  const growing = regions.length === 1 ? regions : [GROWING, LIKELY_GROWING].flatMap((g) => briefing.regionsIn(g));
  const items = growing.slice(0, MOST_NAMED).map((region) => {
    const name = html("button", { type: "button", class: "link" }, region.name);
    name.addEventListener("click", () => onChoose(region));
    return html("li", {}, trendTag(briefing, region), " ", name, ": ", latestWords(briefing, region));
  });
  byId("growing", HTMLElement).replaceChildren(...items);
  const others = growing.length - items.length;
  const doubtful = briefing.regionsIn(UNRELIABLE).filter(({ latest }) => latest && trendOf(latest) === GROWING).length;
  const remarks = [
    others && `These are the largest; the table has ${others.toLocaleString("en")} more.`,
    doubtful && regions.length > 1 && `Not counted: ${counted(doubtful, "unreliable estimate")} of growth.`,
  ];
  setText("growing-others", remarks.filter(Boolean).join(" "));
}

/** @param {ReportData} data */
function diseaseWords({ interval }) {
  if (!interval) return "Not recorded with these estimates.";
  const { disease, mean, uncertain } = interval;
  const days = `${mean.toFixed(1)} days from one infection to the next, on average`;
  const sureness = uncertain ? "with its uncertainty allowed for" : "taken as exact";
  const name = disease ? capitalized(DISEASE_NAMES[disease] || disease) : "Given by its generation interval";
  return `${name}: ${days}, ${sureness}.`;
}

/** @param {Briefing} briefing */
function datingWords({ data, regions }) {
  if (data.dating === Dating.UNDATED) return "As in the table that was given.";
  if (data.dating === Dating.BY_REPORT) {
    return "Those of the counts, with no delay allowed for: the trend is that of infections some time ago.";
  }
  const means = regions.flatMap(({ delay }) => (delay === null ? [] : [delay])).sort((a, b) => a - b);
  const ends = new Set([...means.slice(0, 1), ...means.slice(-1)].map((mean) => mean.toFixed(1)));
  const delay = ends.size ? `, ${[...ends].join(" to ")} days before the report on average` : "";
  return `By date of infection${delay}. The last days' infections are mostly not yet reported, so their trend is `
    + "largely carried forward from earlier days.";
}

/** @param {Briefing} briefing */
function treatmentWords({ data, regions, rates }) {
  const pooled = regions.some(({ latest }) => latest && latest.pooled !== null);
  const remarks = [
    rates && "The values are not counts, and are taken to be proportional to infections.",
    data.denominator && "Counts are shown as reported, but their trend is judged against a denominator, such as tests.",
    pooled && "Regions are pooled: a small one's estimate leans on the rest of its group.",
  ];
  return remarks.filter(Boolean).join(" ");
}

/**
 * @param {Briefing} briefing
 * @param {(region: Region) => void} onChoose
 */
function showFindings(briefing, onChoose) {
  setText("headline", `As of ${briefing.date()}, ${headline(briefing)}`);
  showGrowing(briefing, onChoose);
  setText("disease", diseaseWords(briefing.data));
  setText("dating", datingWords(briefing));
  const treatment = treatmentWords(briefing);
  setText("treatment", treatment);
  byId("treatment", HTMLElement).hidden = byId("treatment-name", HTMLElement).hidden = !treatment;
  setText("interval-name", briefing.intervalName);
  showWarnings(briefing);
}
