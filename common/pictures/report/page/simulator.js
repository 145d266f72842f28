// Four months at a fixed R. The model ran in C: here its curves are only scaled to the initial count.
"use strict";

const DEFAULT_R = 1.1;
const DEFAULT_INITIAL = 1000;
const SWEEP_MILLISECONDS = 90; // for each step of the slider
const NO_CASES = -600; // a log growth under this stands for a count of 0
const WIDEST_BAND = 4; // as in common/pictures/chart/projection_chart.c

const COURSE = { label: "projected", line: "line plain", place: 0 };
const BAND = { label: "at the ends of the interval for R", area: "band plain", place: 1 };

/** @param {number[]} values */
function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

class Simulator {
  /**
   * @param {ReportData} data
   * @param {(region: Region) => void} onChoose
   */
  constructor(data, onChoose) {
    this.data = data;
    /** @type {Region | null} */
    this.region = null;
    /** @type {Outlook | null} The region's own R, until the slider is moved. */
    this.outlook = null;
    this.initial = DEFAULT_INITIAL; // the field shows a region's rounded
    this.timer = 0;
    this.slider = byId("r", HTMLInputElement);
    this.field = byId("initial", HTMLInputElement);
    this.picker = byId("region", HTMLSelectElement);
    this.chart = new Chart("outlook-chart", "Projection by day", 300);
    this.rates = false; // the region's values are not counts
    this.format = formatCount;

    fill(this.slider, { max: (data.steps.length - 1) / data.stepsPerUnit, step: 1 / data.stepsPerUnit }, []);
    this.field.max = String(data.mostCases);
    const options = data.regions.map(({ name }, index) => new Option(name, String(index)));
    for (const option of options.sort((a, b) => nameOrder.compare(a.text, b.text))) this.picker.add(option);

    this.picker.addEventListener("change", () =>
      this.picker.value ? onChoose(data.regions[Number(this.picker.value)]) : this.show(null)
    );
    this.slider.addEventListener("input", () => {
      this.pause();
      this.outlook = null;
      this.draw();
    });
    this.field.addEventListener("input", () => {
      if (this.field.validity.valid) this.initial = this.field.valueAsNumber;
      this.draw();
    });
    this.onClick("reset", () => this.resetInitial());
    this.onClick("restore", () => this.region && this.region.outlook && this.resetR());
    this.onClick("play", () => (this.timer ? this.pause() : this.play()));
    this.show(null);
  }

  /**
   * @param {string} id
   * @param {() => unknown} change
   */
  onClick(id, change) {
    byId(id, HTMLElement).addEventListener("click", () => {
      change();
      this.draw();
    });
  }

  /** @param {Region | null} region */
  show(region) {
    this.region = region;
    this.picker.value = region ? String(this.data.regions.indexOf(region)) : "";
    this.nameValues();
    this.resetR();
    this.resetInitial();
    this.draw();
  }

  /** Rates have no total, and are not infections. */
  nameValues() {
    const rates = (this.rates = Boolean(this.region && this.region.rates));
    const name = rates ? this.data.measure || "Value" : `${this.data.measure || "Infections"} a day`;
    this.format = rates ? formatRate : formatCount;
    setText("initial-label", `${name} at the start`);
    setText("total-label", this.data.measure ? "Total" : "Total infections");
    setText("last-label", rates ? "At the end" : "A day, at the end");
    setText("outlook-heading", name);
    byId("total-result", HTMLElement).hidden = rates;
  }

  resetR() {
    this.pause();
    this.outlook = this.region && this.region.outlook;
    this.slider.value = String(this.outlook ? this.outlook.median : DEFAULT_R);
  }

  resetInitial() {
    const { region } = this;
    this.initial = region && region.outlook ? region.outlook.today * (this.rates ? region.period : 1) : DEFAULT_INITIAL;
    this.field.value = String(Number(this.rates ? this.initial.toPrecision(4) : this.initial.toFixed(2)));
  }

  /** Sweeps R upwards from where it is, or from 0 if it is at the top. */
  play() {
    const atTop = () => this.slider.value === this.slider.max;
    if (atTop()) this.slider.value = "0";
    this.outlook = null;
    this.setTimer(
      window.setInterval(() => {
        this.slider.stepUp();
        if (atTop()) this.pause();
        this.draw();
      }, SWEEP_MILLISECONDS)
    );
  }

  pause() {
    window.clearInterval(this.timer);
    this.setTimer(0);
  }

  /** @param {number} timer */
  setTimer(timer) {
    this.timer = timer;
    setText("play", timer ? "Pause" : "Play");
    byId("results", HTMLElement).setAttribute("aria-live", timer ? "off" : "polite");
  }

  /** @param {number} count */
  limited(count) {
    return count <= this.data.mostCases ? count : Infinity;
  }

  /**
   * Infections on each day, which are Infinity past the limit.
   * @param {Packed} growth
   */
  course(growth) {
    let logGrowth = 0;
    return unpack(growth).map((step) => {
      logGrowth += step;
      return !this.initial || logGrowth < NO_CASES ? 0 : this.limited(this.initial * Math.exp(logGrowth));
    });
  }

  notice() {
    if (!this.field.validity.valid) {
      const wanted = this.rates ? "value" : "count";
      return `Give a ${wanted} from 0 to 10\u00b9\u2075. These numbers are still for ${this.format(this.initial)}.`;
    }
    if (!this.region) return "";
    const { name, latest, outlook, obstacle } = this.region;
    if (!outlook) return `${name} has ${obstacle}, so these numbers are not its own.`;
    return this.outlook && latest && latest.standing === Standing.WEAK ? "This R is unreliable." : "";
  }

  describeR() {
    const { region, outlook } = this;
    const r = formatR(outlook ? outlook.median : this.slider.valueAsNumber);
    setText("r-value", r);
    this.slider.setAttribute("aria-valuetext", r);
    setAvailable(byId("restore", HTMLElement), Boolean(region && region.outlook && !outlook));
    if (region && outlook) {
      const interval = formatInterval(outlook.lower, outlook.upper, formatR);
      const where = region.name + (this.data.dating === Dating.BY_INFECTION ? ", dated like the counts" : "");
      setText("r-source", `The latest in ${where}${interval && `; ${intervalName(region.level)} ${interval}`}`);
    } else {
      setText("r-source", "");
    }
  }

  draw() {
    const { outlook } = this;
    const step = Math.round(this.slider.valueAsNumber * this.data.stepsPerUnit);
    const cases = this.course(outlook ? outlook.growth : this.data.steps[step]);
    const [lower, upper] = [outlook && outlook.lowerGrowth, outlook && outlook.upperGrowth].map((growth) =>
      growth ? this.course(growth) : cases.map(() => NaN)
    );
    /** @type {(id: string, measure: (course: number[]) => number) => void} */
    const report = (id, measure) => {
      setText(id, this.format(measure(cases)));
      setText(`${id}-band`, formatInterval(measure(lower), measure(upper), this.format));
    };
    report("total", (course) => (Number.isNaN(course[0]) ? NaN : this.limited(sum(course))));
    report("last", (course) => course[course.length - 1]);
    this.describeR();
    setText("notice", this.notice());
    this.chart.show(this.picture(cases, lower, upper));
  }

  /**
   * @param {number[]} cases
   * @param {number[]} lower
   * @param {number[]} upper
   * @returns {Picture}
   */
  picture(cases, lower, upper) {
    const region = this.region && this.region.outlook && this.region;
    const peak = Math.max(this.rates ? 0 : 1, this.initial, ...cases.filter(Number.isFinite)) || 1;
    return {
      first: region ? region.first + region.days : 1,
      numbered: !region || region.numbered,
      days: cases.length,
      limits: [0, 1.04 * Math.max(peak, ...upper.filter((count) => count <= WIDEST_BAND * peak))],
      paint: (frame) => {
        frame.add(BAND, BAND.area, frame.band(lower, upper));
        frame.add(COURSE, COURSE.line, frame.line(cases));
        frame.markOverflow(cases, upper);
      },
      describe: (day) => formatEstimate(estimateOn({ median: cases, lower, upper }, day), this.format),
    };
  }
}
