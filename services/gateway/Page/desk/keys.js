// The keyboard: arrows go from stop to stop, and with Shift they take the stop along.
import { element, reporting } from "../dom.js";
import { leaveOut, move, shift, togglePin } from "./actions.js";
import { rowAt, spotAt } from "./chips.js";
import { desk } from "./desk.js";

/** @type {Record<string, number>} */
const along = { ArrowLeft: -1, ArrowRight: 1 };

/** @type {Record<string, number>} */
const across = { ArrowUp: -1, ArrowDown: 1 };

/** @param {ParentNode} parent */
const chipsIn = parent => /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(".chip")]);

/**
 * @param {HTMLElement} chip
 * @param {string} key
 */
function neighbour(chip, key) {
  const groups = [...document.querySelectorAll("#vehicles .stops"), element("left-out-list")];
  const group = groups.findIndex(group => group.contains(chip));
  const position = chipsIn(groups[group]).indexOf(chip);
  const within = along[key] ?? (group === groups.length - 1 ? across[key] : undefined);
  const sibling = within === undefined ? undefined : chipsIn(groups[group])[position + within];
  const next = groups[group + across[key]];
  const others = next ? chipsIn(next) : [];
  return sibling ?? others[Math.min(position, others.length - 1)];
}

/**
 * What a key does on a stop; null if nothing.
 * @param {KeyboardEvent} event
 * @param {HTMLElement} chip
 * @param {import("./draft.js").Spot} spot
 * @returns {(() => unknown) | null}
 */
function actionOn({ key, shiftKey }, chip, spot) {
  if (key === "Delete" || key === "Backspace") return () => leaveOut(spot);
  if (key.toLowerCase() === "p") return () => togglePin(spot);
  if (!(key in along || key in across)) return null;
  if (!shiftKey) {
    const next = neighbour(chip, key);
    return () => {
      next?.focus();
      next?.click();
    };
  }
  if (key in along) return () => shift(spot, along[key]);

  // The orders left out count as one more row, below the last vehicle.
  const rows = desk.rows.filter(row => !row.isOffRoad);
  const own = rowAt(chip);
  const next = (own ? rows.indexOf(own) : rows.length) + across[key];
  return () => (next === rows.length ? leaveOut(spot) : move(spot, rows[next]));
}

addEventListener("keydown", event => {
  const { target, key } = event;
  if (!(target instanceof HTMLElement) || !element("desk").checkVisibility() || target.closest("dialog, input")) return;
  const spot = spotAt(target);

  /** @type {(() => unknown) | null} */
  let action = null;
  if (event.ctrlKey || event.metaKey) {
    if (key.toLowerCase() === "z") action = () => (event.shiftKey ? desk.redo() : desk.undo());
    if (key === "y") action = () => desk.redo();
  } else if (spot && !event.altKey) {
    action = actionOn(event, target, spot);
  }
  if (!action) return;
  event.preventDefault();
  reporting(action);
});
