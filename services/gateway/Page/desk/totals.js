// The figures by which a whole plan is judged, on the desk and in a comparison.
import { element, fill, make, span } from "../dom.js";
import { amount, distance, duration, percent, signed } from "../words.js";
import { desk } from "./desk.js";

/**
 * @typedef {object} Total
 * @property {string} name
 * @property {(score: Score) => number} of
 * @property {(value: number) => string} write
 * @property {boolean} [isFault] Whether any value above 0 needs the dispatcher.
 */

/** @param {number[]} values */
const sum = values => values.reduce((total, value) => total + value, 0);

/**
 * @param {Traits} traits
 * @returns {Total[]}
 */
export function totalsFor(traits) {
  /** @type {(Total | false)[]} */
  const totals = [
    { name: "Cost", of: score => score.cost ?? Infinity, write: amount },
    { name: "Vehicles", of: score => score.routes.length, write: amount },
    { name: "Distance", of: score => sum(score.routes.map(route => route.distance)), write: length => distance(length, traits) },
    traits.hasTimes && {
      name: "Working time",
      of: score => sum(score.routes.map(route => route.duration)),
      write: time => duration(time, traits),
    },
    traits.loadsVary && {
      name: "Days too full, worst route",
      of: score => Math.max(0, ...score.routes.map(route => route.overloadChance)),
      write: percent,
    },
    traits.timesVary && {
      name: "Days late, worst route",
      of: score => Math.max(0, ...score.routes.map(route => route.lateChance ?? 0)),
      write: percent,
    },
    { name: "Orders left out", of: score => score.leftOut.length, write: amount },
    {
      name: "Limits broken",
      of: score => score.faults.length + sum(score.routes.map(route => route.faults.length)),
      write: amount,
      isFault: true,
    },
  ];
  return totals.filter(total => total !== false);
}

export function showTotals() {
  const { score, before } = desk;
  element("totals").ariaBusy = `${desk.check !== "done"}`;
  fill(element("totals"), ...totalsFor(desk.traits).map(({ name, of, write, isFault }) => {
    const change = score && before && signed(of(score) - of(before), write);
    const className = isFault && score && of(score) > 0 ? "over" : "";
    const value = make("dd", { className }, score ? write(of(score)) : "–", change && span("was", change));
    return make("div", {}, make("dt", {}, name), value);
  }));
  fill(element("plan-faults"), ...(score?.faults ?? []).map(fault => make("p", { className: "fault" }, fault)));
}

/** What the last edit did, and what it cost. A screen reader says this. */
export function outcomeOfEdit() {
  const { score, before, message } = desk;
  if (desk.check === "offline") return `${message} No connection: your changes are kept, and are checked once it is back.`;
  if (desk.check !== "done" || !score || !before) return message;
  const cost = signed((score.cost ?? 0) - (before.cost ?? 0), amount);
  const broken = desk.rows.filter(row => desk.figuresOf(row)?.faults.length).map(row => row.name);
  const hasSameOrders = score.leftOut.length === before.leftOut.length;
  return [
    message,
    cost && hasSameOrders && `Cost ${cost}.`,
    !hasSameOrders && `Left out: ${score.leftOut.length || "none"}.`,
    broken.length > 0 && `A limit is broken on ${broken.join(", ")}.`,
  ].filter(Boolean).join(" ");
}
