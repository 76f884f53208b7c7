// Keeps the map, the vehicles and the side in step with the desk, and so with each other.
import { element, field, reporting } from "../dom.js";
import { rowAt, spotAt } from "./chips.js";
import { desk } from "./desk.js";
import "./drag.js";
import { resetFleet, showFleet } from "./fleet.js";
import "./keys.js";
import "./late-order.js";
import { PlanMap } from "./map.js";
import { showLeftOut, showSelected } from "./side.js";
import { outcomeOfEdit, showTotals } from "./totals.js";

/** @type {PlanMap | null} */
let map = null;

/** @param {string} selector */
const all = selector => /** @type {HTMLElement[]} */ ([...element("desk").querySelectorAll(selector)]);

/** @param {string | null} id */
const standingFor = id => (id === null ? [] : all(`[data-stop="${CSS.escape(id)}"]`));

/** @param {string | null} id */
const chipOf = id => standingFor(id).find(node => node.matches(".chip"));

function markSelection() {
  const { stop, row } = desk.selection;
  for (const node of all("[aria-current]")) node.ariaCurrent = null;
  for (const node of [...standingFor(stop), ...all(`[data-row="${row}"]`)]) node.ariaCurrent = "true";
  showSelected();
}

function showToolbar() {
  const { isEditable, entry } = desk;
  for (const id of ["solve-again", "add-order", "save"]) field(id).disabled = !isEditable;
  field("undo").disabled = !isEditable || desk.past.length === 0;
  field("redo").disabled = !isEditable || desk.future.length === 0;
  const unsaved = desk.isKept ? "Changed, and not saved yet" : "Not saved, and this browser cannot keep it";
  element("version").textContent = isEditable ? entry.label ?? unsaved : "";
  element("news").textContent = outcomeOfEdit();
  element("news").className = desk.check;
}

desk.on("reset", () => {
  resetFleet();
  map?.remove();
  map = PlanMap.open();
});

desk.on("changed", () => {
  const focused = spotAt(document.activeElement);
  showToolbar();
  showTotals();
  showFleet();
  showLeftOut();
  markSelection();
  if (desk.check !== "waiting") map?.show();
  if (focused && !spotAt(document.activeElement)) chipOf(focused.id)?.focus();
});

desk.on("selected", () => {
  markSelection();
  map?.showSelection(true);
  const node = chipOf(desk.selection.stop) ?? all(".row[aria-current]")[0];
  node?.scrollIntoView({ block: "nearest" });
});

desk.on("shown", () => map?.resize());
new ResizeObserver(() => map?.resize()).observe(element("map"));

element("desk").addEventListener("click", ({ target }) => {
  const spot = spotAt(target);
  if (!spot) return;
  if (desk.places.get(spot.id)?.isDepot) desk.select(null, rowAt(/** @type {Element} */ (target))?.key);
  else desk.select(spot.id);
});
element("undo").onclick = () => reporting(() => desk.undo());
element("redo").onclick = () => reporting(() => desk.redo());
addEventListener("beforeunload", event => desk.id && !desk.isKept && desk.entry.label === null && event.preventDefault());
