// The form for an order that came after the plan was made.
import { dialog, element, field, fill, make, onConfirm, options } from "../dom.js";
import { desk } from "./desk.js";

const minutesInDay = 24 * 60;

const isOnEarth = () => typeof desk.board.places[0].site.lat === "number";

function open() {
  const { traits, places } = desk.board;
  /** @type {HTMLFormElement} */ (dialog("order").querySelector("form")).reset();

  /** @type {[string, string][]} */
  const known = places.map(({ site }) => [site.id, site.id]);
  known.sort(([first], [second]) => first.localeCompare(second));
  fill(element("order-at"), ...options(traits.takesNewPlaces ? [["", "A new place"], ...known] : known));
  const { stop } = desk.selection;
  if (known.some(([id]) => id === stop) && !traits.takesNewPlaces) field("order-at").value = stop ?? "";
  element("order-place-label").textContent = isOnEarth() ? "Latitude, longitude" : "x, y";
  field("order-place").placeholder = coordinatesOf(places[0].site);
  fill(element("order-amounts"), ...traits.loads.map(name =>
    make("label", {}, `To deliver: ${name}`, make("input", { type: "number", min: "0", step: "any", required: true }))));
  element("order-times").hidden = !traits.hasTimes;
  element("order-service-label").textContent = traits.clock ? "Minutes at the stop" : "Time at the stop";
  for (const id of ["order-earliest", "order-deadline"]) field(id).type = traits.clock ? "time" : "number";
  askForPlace();
  dialog("order").showModal();
}

/** @param {Site} site */
const coordinatesOf = ({ lat, lon, x, y }) => `such as ${lat ?? x}, ${lon ?? y}`;

function askForPlace() {
  const isNew = field("order-at").value === "";
  field("order-place").disabled = !isNew;
  /** @type {HTMLElement} */ (field("order-place").closest("label")).hidden = !isNew;
}

/** @returns {Site} */
function site() {
  const id = field("order-name").value.trim();
  if (field("order-at").value) return { id };
  const numbers = field("order-place").value.trim().split(/\s*[,;]\s*|\s+/).map(Number);
  if (numbers.length !== 2 || !numbers.every(Number.isFinite)) {
    throw new Error(`Give the place as two numbers with a point before the decimals, ${field("order-place").placeholder}.`);
  }
  return isOnEarth() ? { id, lat: numbers[0], lon: numbers[1] } : { id, x: numbers[0], y: numbers[1] };
}

/** For a fleet that works past midnight, an early time is on the next morning. */
function timeIn(/** @type {string} */ id) {
  const { value, valueAsNumber } = field(id);
  if (!value) return null;
  if (!desk.traits.clock) return valueAsNumber;
  const minutes = valueAsNumber / 60_000;
  const lastEnd = Math.max(0, ...(desk.score?.routes ?? []).map(({ steps }) => steps[steps.length - 1].departure));
  const firstStart = Math.min(...(desk.score?.routes ?? []).map(({ steps }) => steps[0].start));
  return firstStart - minutes > minutes + minutesInDay - lastEnd && lastEnd > minutesInDay ? minutes + minutesInDay : minutes;
}

async function add() {
  const window = { earliest: timeIn("order-earliest"), deadline: timeIn("order-deadline") };

  /** @type {AddedOrder} */
  const order = {
    site: site(),
    at: field("order-at").value || null,
    delivery: [...element("order-amounts").querySelectorAll("input")].map(input => input.valueAsNumber),
    window: window.earliest === null && window.deadline === null ? null : window,
    service: desk.traits.hasTimes ? field("order-service").valueAsNumber || 0 : 0,
    note: field("order-note").value.trim() || null,
  };
  const draft = { ...desk.draft, added: [...desk.draft.added, order] };

  // Asked first, so that a refusal leaves the form open.
  await desk.scoreOf(draft);
  desk.selection.stop = order.site.id;
  await desk.edit(draft, `Added ${order.site.id}. Move it to a vehicle, or solve again.`);
}

element("add-order").onclick = open;
element("order-at").onchange = askForPlace;
onConfirm("order", add);
