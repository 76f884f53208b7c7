// Beside the map: the stop that is selected, and the orders left out.
import { button, element, fill, make, refill, select, span } from "../dom.js";
import { amount, openingHours, sentence } from "../words.js";
import { leaveOut, move, removeAdded, shift, toggleHeld, togglePin } from "./actions.js";
import { chip } from "./chips.js";
import { desk } from "./desk.js";
import { nowhere, spotOf } from "./draft.js";
import { arrivalOf } from "./timeline.js";

const mostListed = 300;

/** From the draft, so that an order shows here before the server has answered. */
export function leftOutOrders() {
  if (!desk.score) return [];
  const served = new Set(desk.draft.routes.flatMap(route => route.stops));
  const reasons = new Map(desk.score.leftOut.map(order => [order.site, order]));
  const ids = desk.check === "done" ? reasons.keys() : desk.places.keys();
  return [...ids]
    .filter(id => !served.has(id) && desk.places.get(id)?.isDepot === false)
    .map(id => reasons.get(id) ?? { site: id, isRequired: true, reason: "" })
    .sort((first, second) => Number(second.isRequired) - Number(first.isRequired));
}

export function showLeftOut() {
  const orders = leftOutOrders();
  element("left-out-title").textContent = `Left out: ${orders.length || "none"}`;
  if (desk.check !== "waiting") element("desk").classList.toggle("leaves-out", orders.length > 0);
  const items = orders.slice(0, mostListed).map(({ site, isRequired, reason }, position) => {
    const tags = [...isRequired ? [] : ["optional"], ...desk.draft.held.includes(site) ? ["held"] : []];
    return make("li", {}, chip({ id: site, route: nowhere, position }, "×", tags), reason && span("hint", sentence(reason)));
  });
  const more = orders.length - items.length;
  fill(element("left-out-list"), ...items, more > 0 && make("li", {}, `And ${more} more, which the sheets list.`));
}

export function showSelected() {
  const place = desk.places.get(desk.selection.stop ?? "");
  element("help").hidden = Boolean(place);
  if (!place) return fill(element("selected"));
  const { id } = place.site;
  const row = desk.rows.find(row => row.key === desk.selection.row);
  const step = row && desk.figuresOf(row)?.steps.find(step => step.type === "stop" && step.id === id);
  const facts = [
    ["Arrives", desk.traits.hasTimes && step && arrivalOf(step)],
    ["Open", openingHours(place.windows, desk.traits)],
    ["Deliver", amounts(place.delivery)],
    ["Collect", amounts(place.pickup)],
    ...Object.entries(place.details),
  ].filter(([, value]) => value);
  refill(
    element("selected"),
    make("h3", {}, id, span("hint", row ? ` on ${row.name}` : " is left out")),
    desk.isEditable && make("div", { className: "inline" }, ...controls(id)),
    make("p", { className: "facts" }, ...facts.map(([name, value]) => span("", make("b", {}, `${name}: `), value))),
  );
}

/** @param {number[]} loads */
const amounts = loads =>
  loads.flatMap((load, i) => (load > 0 ? `${desk.traits.loads[i]} ${desk.traits.loadsVary ? "about " : ""}${amount(load, 1)}` : [])).join(", ");

/** @param {string} id */
function controls(id) {
  const spot = spotOf(desk.draft, id);
  const route = desk.draft.routes[spot.route];
  const others = desk.rows.filter(row => !row.isOffRoad && row.key !== desk.selection.row);

  /** @type {[string, string][]} */
  const targets = others.map(row => [row.key, row.route ? row.name : `${row.name} (idle)`]);
  const moveTo = select("Move to", [["", "Move to…"], ...targets], "", key => move(spot, others.find(row => row.key === key)));
  const remove = desk.draft.added.some(order => order.site.id === id) && button("Delete order", () => removeAdded(id));
  if (!route) {
    const label = desk.draft.held.includes(id) ? "Let the solver place it" : "Hold it out";
    return [moveTo, button(label, () => toggleHeld(id)), remove];
  }
  const isPinned = route.pinned.includes(id);
  const pin = { ariaPressed: `${isPinned}`, ariaLabel: "Pin this stop" };
  return [
    moveTo,
    button("Earlier", () => shift(spot, -1), { disabled: spot.position === 0 }),
    button("Later", () => shift(spot, 1), { disabled: spot.position === route.stops.length - 1 }),
    desk.traits.takesPins && button(isPinned ? "✓ Pinned" : "Pin", () => togglePin(spot), pin),
    button("Leave out", () => leaveOut(spot)),
    remove,
  ];
}
