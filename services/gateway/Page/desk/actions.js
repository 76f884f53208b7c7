// What a dispatcher can do to a stop or a vehicle, by mouse, touch or keyboard alike.
import { counted } from "../words.js";
import { desk } from "./desk.js";
import * as drafts from "./draft.js";

/** @typedef {import("./draft.js").Spot} Spot */
/** @typedef {import("./draft.js").Row} Row */

/** @param {Spot} spot */
const isOrder = ({ id }) => !desk.places.get(id)?.isDepot;

/**
 * @param {Draft} draft
 * @param {string} message
 * @param {string | null} [settle]
 */
const edit = (draft, message, settle) => (desk.isEditable ? desk.edit(draft, message, { settle }) : null);

/**
 * @param {Spot} spot
 * @param {Row | undefined} row
 * @param {number} [position] Among the row's stops without this one. By default the best.
 */
export function move(spot, row, position) {
  if (!row || row.isOffRoad) return;
  const isWithin = row.route !== null && row.index === spot.route;
  const others = (row.route?.stops.length ?? 0) - (isWithin ? 1 : 0);
  if (position !== undefined && (position < 0 || position > others || (isWithin && position === spot.position))) return;
  if (isOrder(spot)) desk.selection.stop = spot.id;
  const draft = drafts.moved(desk.draft, spot, row, position ?? others);
  const settle = position === undefined && others > 0 && isOrder(spot) ? spot.id : null;
  return edit(draft, `Moved ${spot.id} ${isWithin ? "within" : "to"} ${row.name}.`, settle);
}

/**
 * @param {Spot} spot
 * @param {number} places Later if positive.
 */
export function shift(spot, places) {
  const row = desk.rows.find(row => row.route && row.index === spot.route);
  return move(spot, row, spot.position + places);
}

/** @param {Spot} spot */
export const leaveOut = spot =>
  spot.route === drafts.nowhere ? null : edit(drafts.leftOut(desk.draft, spot), `Took ${spot.id} out of the plan.`);

/** @param {Spot} spot */
export function togglePin(spot) {
  const route = desk.draft.routes[spot.route];
  if (!route || !isOrder(spot) || !desk.traits.takesPins) return;
  const isPinned = route.pinned.includes(spot.id);
  return edit(drafts.withPin(desk.draft, spot, !isPinned), `${isPinned ? "Unpinned" : "Pinned"} ${spot.id}.`);
}

/** @param {string} id */
export function toggleHeld(id) {
  const isHeld = desk.draft.held.includes(id);
  return edit(drafts.withHeld(desk.draft, id, !isHeld), isHeld ? `The solver may place ${id}.` : `${id} stays out.`);
}

/** @param {string} id */
export const removeAdded = id => edit(drafts.withoutAdded(desk.draft, id), `Removed the order ${id}.`);

/** @param {Row} row */
export function toggleLock(row) {
  const isLocked = Boolean(row.route?.isLocked);
  return edit(drafts.withLock(desk.draft, row, !isLocked), `${isLocked ? "Unpinned" : "Pinned"} the route of ${row.name}.`);
}

/** @param {Row} row */
export function toggleOffRoad(row) {
  if (row.isOffRoad) return edit(drafts.onRoad(desk.draft, row), `${row.name} is back on the road.`);
  const stops = row.route ? ` “Solve again” finds a place for its ${counted(row.route.stops.length, "stop")}.` : "";
  return edit(drafts.offRoad(desk.draft, row), `${row.name} is off the road.${stops}`);
}
