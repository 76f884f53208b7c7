// Drags a stop. Pointer events serve a mouse and a finger alike, which the browser's own dragging does not.
import { element, reporting, span } from "../dom.js";
import { leaveOut, move } from "./actions.js";
import { rowAt, spotAt } from "./chips.js";
import { desk } from "./desk.js";

/** @typedef {import("./draft.js").Spot} Spot */
/** @typedef {{ node: Element, className: string, drop: () => unknown }} Target */

/** A press that moves less is a click. */
const leastPixels = 5;
const edgePixels = 40;
const scrollPixels = 12;

/**
 * Among a row's stops, the gap that is nearest. Anywhere else on the row, the best place.
 * @param {Spot} spot
 * @param {number} x
 * @param {number} y
 * @returns {Target | null}
 */
function targetAt(spot, x, y) {
  const under = document.elementFromPoint(x, y);
  if (under?.closest("#left-out")) return { node: element("left-out"), className: "drop-on", drop: () => leaveOut(spot) };
  const row = rowAt(under);
  const node = under?.closest("[data-row]");
  if (!row || !node || row.isOffRoad) return null;
  const stops = [...under?.closest(".stops, .row > .track")?.querySelectorAll(".chip, .work[data-stop]") ?? []];
  if (stops.length === 0) return { node, className: "drop-on", drop: () => move(spot, row) };

  const boxes = stops.map(stop => stop.getBoundingClientRect());
  const gaps = boxes.map(box => Math.hypot(Math.max(box.left - x, x - box.right, 0), 100 * Math.max(box.top - y, y - box.bottom, 0)));
  const nearest = gaps.indexOf(Math.min(...gaps));
  const isAfter = x > boxes[nearest].left + boxes[nearest].width / 2;
  const gap = nearest + (isAfter ? 1 : 0);
  const position = row.index === spot.route && spot.position < gap ? gap - 1 : gap;
  return { node: stops[nearest], className: isAfter ? "drop-after" : "drop-before", drop: () => move(spot, row, position) };
}

/**
 * @param {PointerEvent} press
 * @param {Spot} spot
 */
function drag(press, spot) {
  const ended = new AbortController();
  const { signal } = ended;
  const ghost = span("ghost", spot.id);
  let pointer = press;

  /** @type {Target | null} */
  let target = null;

  function aim() {
    target?.node.classList.remove(target.className);
    target = signal.aborted ? null : targetAt(spot, pointer.clientX, pointer.clientY);
    target?.node.classList.add(target.className);
    ghost.style.translate = `${pointer.clientX}px ${pointer.clientY}px`;
  }

  function scrollAtEdges() {
    const list = element("vehicles");
    const { top, bottom, left } = list.getBoundingClientRect();
    const { clientX: x, clientY: y } = pointer;
    const direction = x < left ? 0 : y > bottom - edgePixels ? 1 : y < top && y > top - 2 * edgePixels ? -1 : 0;
    if (direction !== 0 && !signal.aborted) {
      list.scrollTop += direction * scrollPixels;
      aim();
    }
    if (!signal.aborted) requestAnimationFrame(scrollAtEdges);
  }

  /** @param {boolean} drops */
  function end(drops) {
    const reached = target;
    ended.abort();
    aim();
    ghost.remove();
    if (drops && reached) reporting(reached.drop);
  }

  addEventListener("pointermove", event => {
    pointer = event;
    if (!ghost.isConnected) {
      if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < leastPixels) return;
      document.body.append(ghost);
      scrollAtEdges();
    }
    aim();
  }, { signal });
  addEventListener("pointerup", () => end(true), { signal });
  addEventListener("pointercancel", () => end(false), { signal });
  addEventListener("keydown", event => event.key === "Escape" && end(false), { signal });
}

element("desk").addEventListener("pointerdown", event => {
  const spot = spotAt(event.target);
  if (spot && event.isPrimary && event.button === 0 && desk.isEditable) drag(event, spot);
});
