// Asks in plain words which day to plan for and how much risk to take, and turns that into a job's parameters.
import { element, field, fill, options } from "../dom.js";
import { chanceChoices, counted } from "../words.js";

/** What is kept for tomorrow's file. The day is not. */
const keptFields = ["basis", "overload", "spread", "late", "roads", "seconds"];

/** For tables, which state no risk of their own. */
const usual = { overload: "0.1", spread: "0.2", late: "0.1" };

const dayMilliseconds = 24 * 60 * 60 * 1000;

/** A history that ended longer ago than this is not about tomorrow. */
const recentDays = 14;

let hasSuggested = { travel: false, day: false };

/** @param {Reading} reading */
const isOfTables = reading => reading.tables.some(table => table.file === reading.problem);

/**
 * @param {Reading} reading
 * @param {string} role
 */
const sitesHave = (reading, role) =>
  reading.tables.some(table => table.holds !== "vehicles" && table.columns.some(column => column.role === role));

/** @param {Reading} reading */
const hasHistory = reading => reading.tables.some(table => table.holds === "history" && !table.isIgnored);

/** @param {string} id */
const isAsked = id => !element(id).closest("[hidden]:not(#wishes)");

/**
 * @param {string} id
 * @param {boolean} asked
 */
const ask = (id, asked) => (/** @type {HTMLElement} */ (element(id).closest("label")).hidden = !asked);

export function resetWishes() {
  hasSuggested = { travel: false, day: false };
  for (const id of ["overload", "late"]) fill(element(id), ...options([["", "As the file says"], ...chanceChoices]));
  for (const id of ["basis", "day", "spread", "roads", "holdout"]) field(id).value = "";
}

/**
 * Fills the form in, once for each set of files. True if they must then be read again.
 * @param {Reading} reading
 * @param {MapSources} sources
 * @param {Record<string, string>} kept
 */
export function suggestWishes(reading, sources, kept) {
  const before = `${readingParameters()}`;
  if (!hasSuggested.travel) suggestTravel(reading, sources, kept);
  if (!hasSuggested.day && !reading.obstacle) suggestDay(reading, kept);
  return `${readingParameters()}` !== before;
}

/**
 * @param {Reading} reading
 * @param {MapSources} sources
 * @param {Record<string, string>} kept
 */
function suggestTravel(reading, sources, kept) {
  hasSuggested.travel = true;

  /** @type {[string, string][]} */
  const roads = [];
  for (const name of sources.roads) roads.push([`roads=${name}`, `The roads of ${name}`]);
  for (const name of sources.osrm) roads.push([`osrm=${name}`, `The roads of the server ${name}`]);
  fill(element("roads"), ...options([...roads, ["", "Straight lines, or your own table"]]));
  const isOnEarth = sitesHave(reading, "lat") || sitesHave(reading, "latLon");
  if (!isOfTables(reading) || !isOnEarth || reading.files.distances) field("roads").value = "";
  ask("roads", roads.length > 0 && isOfTables(reading));
  if (!isOfTables(reading)) return;
  for (const [id, value] of Object.entries({ ...usual, ...kept })) {
    if (id !== "basis") field(id).value = value;
  }
}

/**
 * @param {Reading} reading
 * @param {Record<string, string>} kept
 */
function suggestDay(reading, kept) {
  hasSuggested.day = true;
  const today = Date.now() - new Date().getTimezoneOffset() * 60_000;
  const last = Date.parse(reading.lastDay ?? "");
  const eve = today - last > recentDays * dayMilliseconds ? last : today;
  field("day").value = new Date(eve + dayMilliseconds).toISOString().slice(0, "yyyy-mm-dd".length);
  const canForecast = isOfTables(reading) && hasHistory(reading);
  field("basis").value = canForecast ? kept.basis ?? (reading.lastDay ? "forecast" : "") : "";
}

/** @param {Reading} reading */
export function showWishes(reading) {
  const { traits } = reading;
  const isForecast = field("basis").value === "forecast";
  const hasOrders = sitesHave(reading, "demand") && reading.kind === "vrp";
  element("plain-basis").textContent = hasOrders ? "The orders in the table" : "Any day like those of the history";
  ask("basis", isForecast || (hasHistory(reading) && !reading.obstacle));
  ask("day", isForecast);
  const day = field("day").valueAsDate;
  element("weekday").textContent = day?.toLocaleDateString("en-GB", { dateStyle: "full", timeZone: "UTC" }) ?? "";
  ask("holdout", isOfTables(reading) && hasHistory(reading) && !isForecast);
  ask("overload", Boolean(traits?.loadsVary));
  ask("spread", Boolean(traits?.takesLateLimit && !traits.timesVary));
  field("spread").onchange = () => showWishes(reading);
  ask("late", Boolean(traits?.takesLateLimit && (traits.timesVary || field("spread").value)));
  for (const id of ["overload", "late"]) {
    /** @type {HTMLElement} */ (element(id).firstElementChild).hidden = isOfTables(reading);
  }
  element("start").textContent = traits ? `Plan ${counted(traits.orders, "order")}` : "Plan";
}

/**
 * Those that change how the files are read.
 * @returns {[string, string][]}
 */
export function readingParameters() {
  const query = new URLSearchParams();
  const [source, ...name] = field("roads").value.split("=");
  if (source) query.set(source, name.join("="));
  if (field("basis").value && field("day").value) query.set("for", field("day").value);
  if (field("holdout").valueAsNumber > 0) query.set("holdout", field("holdout").value);
  return [...query];
}

/** @returns {[string, string][]} */
export function jobParameters() {
  /** @param {string} id */
  const answer = id => (isAsked(id) ? field(id).value : "");
  /** @param {string} id */
  const level = id => (1 - Number(answer(id))).toFixed(4);
  return Object.entries({
    type: field("tune").checked ? "tune" : "solve",
    timeLimit: field("seconds").value,
    ...(answer("overload") && { risk: "chance", level: level("overload") }),
    ...(answer("spread") && { timeSpread: answer("spread") }),
    ...(answer("late") && { lateness: "chance", lateLevel: level("late") }),
  });
}

export const keptWishes = () => Object.fromEntries(keptFields.filter(isAsked).map(id => [id, field(id).value]));
