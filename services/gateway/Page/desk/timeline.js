// A route's day along the time axis. Styles place each part from its times, so a new axis redraws nothing.
import { element, fill, make, span } from "../dom.js";
import { moment, openingHours, percent } from "../words.js";
import { standFor } from "./chips.js";
import { desk } from "./desk.js";

const mostTicks = 12;
const clockSteps = [15, 30, 60, 120, 240, 720];

/**
 * @param {string} className
 * @param {number | null} from Null for an open end.
 * @param {number | null} to
 * @param {string} title
 */
function part(className, from, to, title, text = "") {
  const made = make("span", { className: `part ${className}`, title }, text);
  if (from !== null) made.style.setProperty("--from", `${from}`);
  if (to !== null) made.style.setProperty("--to", `${to}`);
  return made;
}

/**
 * @param {number} from
 * @param {number} to
 */
const between = (from, to) => `${moment(from, desk.traits)}–${moment(to, desk.traits)}`;

/** @param {Step} step */
function nameOf({ type, id }) {
  const deed = { start: "Start", stop: "", reload: "Reload", break: "Break", end: "End" }[type];
  return [deed, id].filter(Boolean).join(": ");
}

/** @param {Step} step */
const windowsOf = ({ type, id }) => (type === "break" ? [] : desk.places.get(id ?? "")?.windows ?? []);

/** @param {Step} step */
const hasBreak = step => desk.score?.routes.some(({ steps }) => steps.includes(step) && steps.some(({ type }) => type === "break"));

/**
 * When a stop is reached, in words.
 * @param {Step} step
 */
export function arrivalOf(step) {
  const { arrival, start, likely, isLate, lateChance } = step;
  const at = moment(arrival, desk.traits);

  // The timetable puts a break where it costs least. On simulated days, a driver puts it off for as long as that is safe.
  const proviso = likely && (arrival > likely.to + 1 || arrival < likely.from - 1) && hasBreak(step) ? " if the break moves" : "";
  return [
    at,
    likely && likely.to > likely.from && `likely ${between(likely.from, likely.to)}${proviso}`,
    moment(start, desk.traits) !== at && `waits until ${moment(start, desk.traits)}`,
    isLate && "late",
    lateChance && `late on ${percent(lateChance)} of days`,
  ].filter(Boolean).join(", ");
}

/**
 * The wait, the work and the likely range of one step.
 * @param {Step} step
 * @param {string} label
 */
function partsOf(step, label) {
  const { type, arrival, start, departure, likely, isLate } = step;
  const title = `${nameOf(step)}, ${between(start, departure)}${isLate ? ", late" : ""}`;
  return [
    start > arrival && part("wait", arrival, start, `Waiting, ${between(arrival, start)}`),
    likely && likely.to > likely.from && part("likely", likely.from, likely.to, `${nameOf(step)}: ${arrivalOf(step)}`),
    part(`work ${type}${isLate ? " late" : ""}`, start, departure, title, type === "break" ? "B" : isLate ? "!" : label),
  ].filter(made => made instanceof Node);
}

/** @param {Step} step */
const windowParts = step =>
  windowsOf(step).map(window => part("window", window.earliest, window.deadline, `Open ${openingHours([window], desk.traits)}`));

/**
 * @param {RouteScore} figures
 * @param {number} route The index of the route.
 */
export function track({ steps }, route) {
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const made = make("div", { className: "track", ariaHidden: "true" }, part("drive", first.start, last.arrival, "Driving"));
  let position = 0;
  for (const step of steps) {
    const isStop = step.type === "stop" || step.type === "reload";
    const parts = partsOf(step, isStop ? `${position + 1}` : step.departure > step.start ? "D" : "");
    if (isStop) {
      // The window of the selected stop is the only one that shows here.
      const spot = { id: step.id ?? "", route, position: position++ };
      made.prepend(...windowParts(step).map(window => standFor(window, spot)));
      standFor(parts[parts.length - 1], spot);
    }
    made.append(...parts);
  }
  return made;
}

/**
 * A line for each step, with its windows.
 * @param {RouteScore} figures
 */
export const timetable = ({ steps }) =>
  make("ol", { className: "timetable" }, ...steps.map(step => {
    const open = openingHours(windowsOf(step), desk.traits);
    return make(
      "li",
      {},
      make("b", {}, nameOf(step)),
      ` ${arrivalOf(step)}${open && ` · open ${open}`}`,
      make("div", { className: "track", ariaHidden: "true" }, ...windowParts(step), ...partsOf(step, "")),
    );
  }));

export function showAxis() {
  const routes = desk.score?.routes ?? [];
  const isTimed = desk.traits.hasTimes && routes.length > 0;
  element("axis").hidden = element("legend").hidden = !isTimed;
  element("legend-likely").hidden = !desk.traits.timesVary;
  if (!isTimed) return;
  const ends = routes.map(({ steps }) => steps[steps.length - 1]).map(end => Math.max(end.departure, end.likely?.to ?? 0));
  const earliest = Math.min(...routes.map(({ steps }) => steps[0].start));
  const step = tickStep((Math.max(...ends) - earliest) / mostTicks);
  const first = Math.floor(earliest / step) * step;
  const ticks = Math.max(1, Math.ceil((Math.max(...ends) - first) / step));
  const { style } = element("fleet");
  style.setProperty("--first", `${first}`);
  style.setProperty("--last", `${first + ticks * step}`);
  style.setProperty("--ticks", `${ticks}`);
  fill(element("axis"), ...Array.from({ length: ticks }, (_, i) => span("", moment(first + i * step, desk.traits))));
}

/** @param {number} least */
function tickStep(least) {
  const power = 10 ** Math.floor(Math.log10(least || 1));
  const steps = [...desk.traits.clock ? clockSteps : [], ...[1, 2, 5, 10].map(factor => factor * power)];
  return steps.find(step => step >= least) ?? least;
}
