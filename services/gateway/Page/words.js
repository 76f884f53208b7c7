// Figures and messages as a dispatcher reads them.

const minutesInHour = 60;
const minutesInDay = 24 * minutesInHour;
const amounts = [0, 1, 2].map(digits => new Intl.NumberFormat("en", { maximumFractionDigits: digits }));
const smallAmounts = new Intl.NumberFormat("en", { maximumSignificantDigits: 2 });

/** The chances that the user may allow. */
const chances = [0.5, 0.2, 0.1, 0.05, 0.02, 0.01];

/** @param {number | null | undefined} value */
export function amount(value, digits = 2) {
  if (typeof value !== "number") return "–";
  return (value !== 0 && Math.abs(value) < 0.1 ** digits ? smallAmounts : amounts[digits]).format(value);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} share */
export const percent = share => `${amount(100 * share)}%`;

/** @param {number} share */
export const howOften = share => (share > 0 && Number.isInteger(1 / share) ? `1 day in ${1 / share}` : `${percent(share)} of days`);

/** @type {[string, string][]} */
export const chanceChoices = chances.map(share => [`${share}`, howOften(share)]);

/**
 * A difference with its sign; empty if it would read as none.
 * @param {number} difference
 * @param {(value: number) => string} write
 */
export function signed(difference, write) {
  const rounding = 1e-6;
  return Math.abs(difference) < rounding ? "" : `${difference > 0 ? "+" : "−"}${write(Math.abs(difference))}`;
}

/**
 * @param {number} time
 * @param {Traits} traits
 */
export function moment(time, { clock }) {
  if (!clock) return amount(time, 1);
  const minutes = Math.round(time);
  const days = Math.floor(minutes / minutesInDay);
  const parts = [Math.floor((minutes % minutesInDay) / minutesInHour), minutes % minutesInHour];
  return parts.map(part => `${part}`.padStart(2, "0")).join(":") + (days > 0 ? ` +${days}` : "");
}

/**
 * @param {number} time
 * @param {Traits} traits
 */
export function duration(time, { clock }) {
  if (!clock) return amount(time, 1);
  const minutes = Math.round(time);
  const hours = Math.floor(minutes / minutesInHour);
  return `${hours > 0 ? `${hours} h ` : ""}${minutes % minutesInHour} min`;
}

/**
 * @param {number} length
 * @param {Traits} traits
 */
export const distance = (length, { distanceUnit }) => `${amount(length, 1)} ${distanceUnit ?? ""}`.trim();

/**
 * @param {OpeningWindow[]} windows
 * @param {Traits} traits
 */
export function openingHours(windows, traits) {
  /** @param {OpeningWindow} window */
  function inWords({ earliest, deadline }) {
    if (earliest === null) return deadline === null ? "any time" : `until ${moment(deadline, traits)}`;
    return deadline === null ? `from ${moment(earliest, traits)}` : `${moment(earliest, traits)}–${moment(deadline, traits)}`;
  }
  return windows.map(inWords).join(", ");
}

/** @param {string} time */
export const dateAndTime = time => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

/** @param {string} text */
export const sentence = text => text.charAt(0).toUpperCase() + text.slice(1) + (text.endsWith(".") ? "" : ".");

/**
 * A message without its advice on command-line options, for which the page has controls.
 * @param {string} message
 */
export function withoutFlags(message) {
  const [first, ...rest] = message.replace(/ \(--[a-z].*?\)(?=[,.])/g, "").split(/(?<=\.) (?=[A-Z]|--)/);
  return [first, ...rest.filter(part => !/(^| )--[a-z]/.test(part))].join(" ");
}
