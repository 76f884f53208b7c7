// What the user has said about some files. It is remembered by the files' headings, which tomorrow's will share.
import { recall, remember } from "../storage.js";

/**
 * @typedef {object} Answers
 * @property {Record<string, string>} options By query parameter, such as `dates`.
 * @property {[string, string][]} columns Each heading whose role was chosen, and that role.
 * @property {string[]} ignored Headings and sheets.
 * @property {Record<string, string>} wishes By the id of a field of the form that starts the job.
 */

/** @typedef {{ headings: string[], answers: Answers }} Layout */

/** Files are of one layout if this share of their headings is common, which allows for a new column. */
const leastLikeness = 0.7;
const mostLayouts = 30;

/** @returns {Answers} */
export const noAnswers = () => ({ options: {}, columns: [], ignored: [], wishes: {} });

/** @param {Answers} answers */
export const changeReading = answers =>
  Object.keys(answers.options).length + answers.columns.length + answers.ignored.length > 0;

/**
 * A history's headings may be days, which differ in every file.
 * @param {Reading} reading
 */
function headingsOf({ tables }) {
  const headings = tables.flatMap(table => [table.sheet ?? "", ...table.columns.map(column => column.heading)]);
  return [...new Set(headings.filter(heading => /\p{L}/u.test(heading)))];
}

/**
 * @param {Layout} layout
 * @param {string[]} headings
 */
function isAlike(layout, headings) {
  const common = headings.filter(heading => layout.headings.includes(heading)).length;
  return common > 0 && common >= leastLikeness * Math.max(headings.length, layout.headings.length);
}

/**
 * The answers last given for files like these, without those on columns and sheets that are gone.
 * @param {Reading} reading
 * @returns {Answers | null}
 */
export function recallAnswers(reading) {
  /** @type {Layout | undefined} */
  const layout = recall("layouts").find(layout => isAlike(layout, headingsOf(reading)));
  if (!layout) return null;
  const names = reading.tables.flatMap(table => [table.sheet, ...table.columns.map(column => column.heading)]);
  const { options, columns, ignored, wishes } = layout.answers;
  /** @param {[string, string]} entry */
  const stillHolds = ([option, value]) => !["sheet", "quantity"].includes(option) || names.includes(value);
  return {
    options: Object.fromEntries(Object.entries(options).filter(stillHolds)),
    columns: columns.filter(([heading]) => names.includes(heading)),
    ignored: ignored.filter(name => names.includes(name)),
    wishes,
  };
}

/**
 * @param {Reading} reading
 * @param {Answers} answers
 */
export function rememberAnswers(reading, answers) {
  const headings = headingsOf(reading);
  const others = recall("layouts").filter(layout => !isAlike(layout, headings));
  if (headings.length > 0) remember("layouts", [{ headings, answers }, ...others], mostLayouts);
}

/**
 * @param {Answers} answers
 * @returns {[string, string][]}
 */
export const parametersOf = ({ options, columns, ignored }) => [
  ...Object.entries(options),
  ...columns.map(([heading, role]) => /** @type {[string, string]} */ (["column", `${role}=${heading}`])),
  ...ignored.map(name => /** @type {[string, string]} */ (["ignore", name])),
];
