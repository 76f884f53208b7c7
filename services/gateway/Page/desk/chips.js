// A stop as something to click, drag or move by the keys.
import { make, span } from "../dom.js";
import { desk } from "./desk.js";

/** @typedef {import("./draft.js").Spot} Spot */

/**
 * Makes an element stand for a stop.
 * @template {HTMLElement} Made
 * @param {Made} made
 * @param {Spot} spot
 */
export function standFor(made, { id, route, position }) {
  Object.assign(made.dataset, { stop: id, route, position });
  return made;
}

/**
 * @param {EventTarget | null} target
 * @returns {Spot | null}
 */
export function spotAt(target) {
  const data = target instanceof Element && /** @type {HTMLElement | null} */ (target.closest("[data-stop]"))?.dataset;
  return data ? { id: data.stop ?? "", route: Number(data.route), position: Number(data.position) } : null;
}

/** @param {Element | null} target */
export function rowAt(target) {
  const key = /** @type {HTMLElement | null | undefined} */ (target?.closest("[data-row]"))?.dataset.row;
  return desk.rows.find(row => row.key === key);
}

/**
 * @param {Spot} spot
 * @param {string} mark Its number, which is also where a finger takes hold of it.
 * @param {string[]} tags Such as "late".
 */
export function chip(spot, mark, tags) {
  const name = desk.places.get(spot.id)?.isDepot ? `Reload at ${spot.id}` : spot.id;
  const made = make(
    "button",
    { type: "button", className: "chip", tabIndex: spot.position === 0 ? 0 : -1 },
    span("grip", mark),
    span("name", name),
    ...tags.map(tag => span(`tag ${tag}`, tag)),
  );
  return standFor(made, spot);
}
