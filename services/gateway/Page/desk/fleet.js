// The list of vehicles, each with its figures, its timeline and its stops. Only the rows that changed are drawn anew.
import { button, element, make, span } from "../dom.js";
import { amount, counted, distance, moment, percent, sentence } from "../words.js";
import { toggleLock, toggleOffRoad } from "./actions.js";
import { chip } from "./chips.js";
import { desk } from "./desk.js";
import { showAxis, timetable, track } from "./timeline.js";

/** @typedef {import("./draft.js").Row} Row */

/** About how far a forecast's chance may be off. */
const chanceError = 0.02;

/** @type {Map<string, { shows: string, node: HTMLElement }>} */
let drawn = new Map();

/** @type {Set<string>} The rows whose timetable is open. */
const unfolded = new Set();

export function resetFleet() {
  drawn.clear();
  unfolded.clear();
}

export function showFleet() {
  const list = element("vehicles");
  const focusedLabel = list.contains(document.activeElement) && document.activeElement?.ariaLabel;
  const earlier = drawn;
  drawn = new Map();
  for (const [i, row] of desk.rows.entries()) {
    const figures = desk.figuresOf(row);
    const was = changedChances(figures, desk.figuresOf(row, desk.before));
    const shows = JSON.stringify([row, figures, was, desk.isEditable, desk.draft.limits]);
    const known = earlier.get(row.key);
    const node = known?.shows === shows ? known.node : drawRow(row, figures, was);
    drawn.set(row.key, { shows, node });
    if (list.children[i] === node) continue;
    if (list.children[i]) list.children[i].replaceWith(node);
    else list.append(node);
  }
  while (list.children.length > desk.rows.length) list.lastElementChild?.remove();
  if (focusedLabel) [...list.querySelectorAll("button")].find(control => control.ariaLabel === focusedLabel)?.focus();
  showAxis();
}

/**
 * The chances before the last edit, where it changed them.
 * @param {RouteScore | undefined} now
 * @param {RouteScore | undefined} before
 */
const changedChances = (now, before) => ({
  overload: before && before.overloadChance !== now?.overloadChance ? before.overloadChance : null,
  late: before && before.lateChance !== now?.lateChance ? before.lateChance : null,
});

/**
 * @param {Row} row
 * @param {RouteScore | undefined} figures
 * @param {ChanceLimits} was
 */
function drawRow(row, figures, was) {
  const { route } = row;
  const isCurrent = JSON.stringify(figures?.stops) === JSON.stringify(route?.stops);
  const title = button("", () => desk.select(null, row.key), { className: "vehicle", ariaLabel: row.name });
  title.append(span("badge", route ? `${row.index + 1}` : "–"), row.name);
  const state = row.isOffRoad ? "Off the road" : route ? figures && totalsOf(figures) : "Idle. Drop a stop here to use it.";
  const node = make(
    "li",
    { className: `row ${route ? "" : "idle"} ${isCurrent ? "" : "stale"} ${figures?.faults.length ? "broken" : ""}` },
    make("header", {}, title, span("facts", state), controls(row)),
    figures && make("div", { className: "gauges" }, ...figures.loads.map(gauge), ...chances(figures, was)),
    figures && desk.traits.hasTimes && track(figures, row.index),
    route && stopList(row, route, isCurrent ? figures : undefined),
    ...(figures?.faults ?? []).map(fault => make("p", { className: "fault" }, sentence(fault))),
    figures && desk.traits.hasTimes && foldedTimetable(row, figures),
  );
  node.dataset.row = row.key;
  node.style.setProperty("--colour", row.colour);
  return node;
}

/** @param {RouteScore} figures */
function totalsOf({ steps, distance: length, cost }) {
  const { traits } = desk;
  const hours = `${moment(steps[0].start, traits)}–${moment(steps[steps.length - 1].start, traits)}`;
  const stops = counted(steps.filter(step => step.type === "stop").length, "stop");
  const driven = (traits.distanceUnit ? "" : "distance ") + distance(length, traits);
  return [stops, driven, traits.hasTimes && hours, `cost ${amount(cost)}`].filter(Boolean).join(" · ");
}

/** @param {Row} row */
function controls(row) {
  if (!desk.isEditable) return null;
  const { route, name, isOffRoad, vehicle } = row;
  const pin = { ariaPressed: `${Boolean(route?.isLocked)}`, ariaLabel: `Pin the route of ${name}` };
  const offRoad = { ariaPressed: `${isOffRoad}`, ariaLabel: `Take ${name} off the road` };
  return span(
    "controls",
    route && desk.traits.takesPins && button(route.isLocked ? "✓ Route pinned" : "Pin route", () => toggleLock(row), pin),
    vehicle.count !== null && button(isOffRoad ? "Put back" : "Take off the road", () => toggleOffRoad(row), offRoad),
  );
}

/**
 * @param {RouteScore["loads"][number]} load
 * @param {number} number
 */
function gauge({ mean, capacity, isWithinRisk }, number) {
  const bar = span(`bar ${isWithinRisk ? "" : "over"}`);
  bar.style.setProperty("--fill", `${capacity > 0 ? Math.min(1, mean / capacity) : Math.sign(mean)}`);
  const usually = desk.traits.loadsVary ? "usually " : "";
  return span("gauge", bar, `${desk.traits.loads[number]}: ${usually}${amount(mean, 1)} of ${amount(capacity, 1)}`);
}

/**
 * @param {RouteScore} figures
 * @param {ChanceLimits} was
 */
function chances({ overloadChance, lateChance, loads }, was) {
  /**
   * @param {string} className
   * @param {string} words
   * @param {number} chance
   * @param {number | null} earlier
   */
  const show = (className, words, chance, earlier) =>
    span(`chance ${className}`, `${words} on `, make("b", {}, percent(chance)), " of days",
      earlier !== null && span("was", `${chance > earlier ? "▲" : "▼"} was ${percent(earlier)}`));

  // A forecast's limit is held on other samples than those that give the chance, which may then lie above it.
  const allowed = desk.draft.limits.overload ?? desk.traits.limits.overload ?? 1;
  const isOver = loads.some(load => !load.isWithinRisk || load.overloadChance > allowed + chanceError);
  return [
    desk.traits.loadsVary && show(`overload ${isOver ? "over" : ""}`, "Too full", overloadChance, was.overload),
    lateChance !== null && show("lateness", "Late somewhere", lateChance, was.late),
  ];
}

/**
 * @param {Row} row
 * @param {DraftRoute} route
 * @param {RouteScore | undefined} figures
 */
function stopList(row, { stops, pinned }, figures) {
  const late = figures?.steps.filter(step => step.type === "stop" && step.isLate).map(step => step.id);
  return make("div", { className: "stops", role: "group", ariaLabel: `The stops of ${row.name}` }, ...stops.map((id, position) => {
    const tags = [...pinned.includes(id) ? ["pinned"] : [], ...late?.includes(id) ? ["late"] : []];
    return chip({ id, route: row.index, position }, `${position + 1}`, tags);
  }));
}

/**
 * @param {Row} row
 * @param {RouteScore} figures
 */
function foldedTimetable({ key }, figures) {
  const open = unfolded.has(key);
  const details = make("details", { open }, make("summary", {}, "Timetable and windows"), open && timetable(figures));
  details.ontoggle = () => {
    if (!details.open) unfolded.delete(key);
    else unfolded.add(key);
    if (details.open && details.children.length === 1) details.append(timetable(figures));
  };
  return details;
}
