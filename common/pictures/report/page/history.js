// The chosen region's cases and Rt over time. The keys are those of rt-plot's charts.
"use strict";

/**
 * @typedef {object} Days A region's history, unpacked.
 * @property {number[]} counts
 * @property {number[]} smooth
 * @property {string[][]} words Each day's flags.
 * @property {number[]} standing
 * @property {number[]} oddity
 * @property {Band} r
 * @property {Band} [nowcast]
 * @property {Band} [infections]
 */

const FIRST_PERIOD = 90; // days; a briefing is about now

const ABOVE = { label: "above 1", area: "band above", line: "line above", place: 0 };
const BELOW = { label: "below 1", area: "band below", line: "line below", place: 1 };
const UNSETTLED = { label: "provisional", area: "band dark provisional", line: "line dark provisional", place: 2 };
const WEAK = { label: "unreliable", area: "band weak", line: "line weak", place: 3 };
const REPORTED = { label: "reported", area: "bars", place: 0 };
const SAMPLED = { label: "reported", mark: "solid weak", symbol: SYMBOLS.dot, place: 0 };
const NOWCAST = { label: "nowcast, with interval", area: "band expected", line: "line expected", place: 1 };
const INFECTIONS = { label: "infections, with interval", area: "band infected", line: "line infected", place: 1 };
const PARTLY_SEEN = { label: "partly seen so far", area: "veil", place: 4 };
const MOSTLY_UNSEEN = { label: "mostly unseen", area: "veil thick", place: 4 };

/** @type {Map<number, Key>} Those without a symbol go in a strip under the bars. */
const ODDITIES = new Map([
  [Oddity.MISSING, { label: "missing", mark: "solid dark", place: 5 }],
  [Oddity.SHARED, { label: "part of a report of several days", mark: "solid shared", place: 5 }],
  [Oddity.SUSPECT, { label: "dump or outlier", mark: "hollow suspect", symbol: SYMBOLS.circle, place: 5 }],
  [Oddity.CORRECTED, { label: "correction", mark: "solid corrected", symbol: SYMBOLS.diamond, place: 5 }],
]);

/**
 * @param {Frame} frame
 * @param {Days} days
 */
function paintUnseen(frame, { words }) {
  /** @type {(day: number) => boolean} */
  const unseen = (day) => words[day].includes("mostly-unseen");
  frame.add(PARTLY_SEEN, PARTLY_SEEN.area, frame.columns((day) => words[day].includes("partly-seen") && !unseen(day)));
  frame.add(MOSTLY_UNSEEN, MOSTLY_UNSEEN.area, frame.columns(unseen));
}

/**
 * @param {Frame} frame
 * @param {Days} days
 */
function paintRt(frame, { r: { median, lower, upper }, standing }) {
  /** @type {(wanted: number) => string[]} */
  const outlines = (wanted) => [
    frame.band(lower, upper, (day) => standing[day] === wanted),
    frame.line(median, (day) => standing[day] === wanted),
  ];
  frame.content.append(path("reference", `M${frame.left},${frame.y(1)}H${frame.right}`));
  const [weak, firm, provisional] = [Standing.WEAK, Standing.FIRM, Standing.PROVISIONAL].map(outlines);
  ["band", "line"].forEach((part, i) => {
    frame.add(WEAK, `${part} weak`, weak[i]);
    frame.add(ABOVE, `${part} above`, firm[i], [1, Infinity]);
    frame.add(BELOW, `${part} below`, firm[i], [-Infinity, 1]);
    frame.add(UNSETTLED, `${part} above provisional`, provisional[i], [1, Infinity]);
    frame.add(UNSETTLED, `${part} below provisional`, provisional[i], [-Infinity, 1]);
  });
  frame.markOverflow(median, upper);
}

/**
 * @param {Frame} frame
 * @param {Days} days
 */
function paintOddities(frame, { counts, oddity }) {
  for (const [code, odd] of ODDITIES) {
    /** @type {(value: number, day: number) => string} */
    const symbol = (value, day) =>
      value === code ? `M${frame.x(day)},${frame.y(counts[day] || 0, 0)}${odd.symbol}` : "";
    /** @type {(run: Limits) => string} */
    const strip = ([first, last]) => {
      const width = Math.max(1, (last - first + 1) * frame.dayWidth);
      return `M${frame.x(first - 0.5)},${frame.bottom + 2}h${width}v4h${-width}`;
    };
    const marks = odd.symbol ? oddity.map(symbol) : frame.runs((day) => oddity[day] === code).map(strip);
    frame.addMarks(odd, marks.join(""));
  }
}

/** @param {Region} region */
function smoothName({ smoothed }) {
  return smoothed ? "smoothed" : "centred 7-day mean";
}

/**
 * @param {Frame} frame
 * @param {Days} days
 * @param {Region} region
 */
function paintCases(frame, days, region) {
  const { counts, smooth, nowcast, infections } = days;
  const line = { label: smoothName(region), line: "line plain", place: 1 };
  if (region.rates && region.period === 1) frame.addPoints(SAMPLED, counts);
  else frame.add(REPORTED, REPORTED.area, frame.bars(counts, region.period));
  if (!infections) frame.add(line, line.line, frame.line(smooth));
  if (nowcast) frame.addBand(NOWCAST, nowcast);
  if (infections) frame.addBand(INFECTIONS, infections);
  paintOddities(frame, days);
  frame.markOverflow(counts, nowcast ? nowcast.upper : [], infections ? infections.upper : []);
}

/**
 * @param {Days} days
 * @param {number} day
 * @param {Region} region
 */
function describeCases({ counts, smooth, nowcast, infections }, day, region) {
  const format = formatterOf(region);
  /** @type {(name: string, band?: Band) => string} */
  const estimated = (name, band) =>
    band && !Number.isNaN(band.median[day]) ? `${name} ${formatEstimate(estimateOn(band, day), format)}` : "";
  return [
    `reported ${format(counts[day])}${region.period === WEEK ? " for its week" : ""}`,
    estimated("nowcast", nowcast),
    estimated("infections", infections),
    infections || Number.isNaN(smooth[day]) ? "" : `${smoothName(region)} ${format(smooth[day])}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/**
 * @param {Days} days
 * @param {number} day
 * @param {Region} region
 */
function describeRt({ r, words }, day, region) {
  const interval = formatInterval(r.lower[day], r.upper[day], formatR);
  return [
    Number.isNaN(r.median[day]) ? "no estimate" : `Rt ${formatR(r.median[day])}`,
    interval && `, ${intervalName(region.level)} ${interval}`,
    words[day].length ? ` (${words[day].join(", ")})` : "",
  ].join("");
}

class RegionHistory {
  /** @param {Briefing} briefing */
  constructor(briefing) {
    this.briefing = briefing;
    /** @type {Region | null} */
    this.region = null;
    this.wantedDays = FIRST_PERIOD;
    this.period = byId("period", HTMLSelectElement);
    this.cases = new Chart("cases-chart", "Reports by day", 230);
    this.rt = new Chart("rt-chart", "Rt by day", 230);
    this.rt.onPoint = this.cases.onPoint = (day) => {
      this.rt.point(day);
      this.cases.point(day);
    };
    this.period.addEventListener("change", () => {
      this.wantedDays = Number(this.period.value);
      if (this.region) this.draw(this.region);
    });
    setText("rt-heading", ["Rt", "Rt, dated like the counts", "Rt, by date of infection"][briefing.data.dating]);
  }

  /** @param {Region} region */
  show(region) {
    this.region = region;
    const infected = region.history.infections ? ", with infections by date of infection" : "";
    setText("history-heading", region.name);
    setText("cases-heading", this.briefing.measure(region, region.period) + infected);
    byId("finding", HTMLElement).replaceChildren(...regionFinding(this.briefing, region));
    this.period.replaceChildren(
      new Option("All days", "Infinity"),
      ...region.periods.slice(1).map(({ days }) => new Option(`Last ${days} days`, String(days)))
    );
    this.draw(region);
  }

  /**
   * @param {Region} region
   * @param {number} count Of its last days.
   * @returns {Days}
   */
  unpackDays({ history }, count) {
    const flags = unpack(history.flags).slice(-count).map((bits) => this.briefing.meanings(bits));
    return {
      counts: unpack(history.counts).slice(-count),
      smooth: unpack(history.smooth).slice(-count),
      words: flags.map((meanings) => meanings.map(({ word }) => word)),
      standing: flags.map((meanings) => Math.max(0, ...meanings.map(({ standing }) => standing))),
      oddity: flags.map((meanings) => Math.max(0, ...meanings.map(({ oddity }) => oddity))),
      r: unpackBand(history.r, -count),
      nowcast: history.nowcast && unpackBand(history.nowcast, -count),
      infections: history.infections && unpackBand(history.infections, -count),
    };
  }

  /** @param {Region} region */
  draw(region) {
    const index = Math.max(0, region.periods.findIndex(({ days }) => days === this.wantedDays));
    const period = region.periods[index];
    this.period.selectedIndex = index;
    const days = this.unpackDays(region, period.days);
    const dates = { first: region.first + region.days - period.days, numbered: region.numbered, days: period.days };
    this.cases.show({
      ...dates,
      limits: period.cases,
      paint: (frame) => {
        paintUnseen(frame, days);
        paintCases(frame, days, region);
      },
      describe: (day) => describeCases(days, day, region),
    });
    this.rt.show({
      ...dates,
      limits: period.r,
      paint: (frame) => {
        paintUnseen(frame, days);
        paintRt(frame, days);
      },
      describe: (day) => describeRt(days, day, region),
    });
  }
}
