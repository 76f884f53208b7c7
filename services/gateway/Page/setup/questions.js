// Asks what the files leave open, beside the cell that raised it.
import { button, element, field, make, refill, reporting, select } from "../dom.js";
import { withoutFlags } from "../words.js";

/** @typedef {import("./setup.js").Choices} Choices */

/**
 * By option: the question, and the label of each answer. One without any takes a number.
 * @type {Record<string, { asks: string, labels?: Record<string, string> }>}
 */
const wording = {
  dates: {
    asks: "How are dates written?",
    labels: { "day-first": "Day first: 03/04 is 3 April", "month-first": "Month first: 03/04 is 4 March" },
  },
  decimal: {
    asks: "Which mark stands before the decimals?",
    labels: { point: "A point: 1.5 is one and a half", comma: "A comma: 1,5 is one and a half" },
  },
  encoding: {
    asks: "In which alphabet is the file written?",
    labels: {
      "windows-1252": "Western European",
      "windows-1250": "Central European",
      "windows-1251": "Cyrillic",
      "windows-1253": "Greek",
      "windows-1254": "Turkish",
      "windows-1257": "Baltic",
      shift_jis: "Japanese",
      gb18030: "Chinese",
    },
  },
  repeats: { asks: "What do two rows for one site and day mean?", labels: { sum: "Two orders: add them up" } },
  returns: {
    asks: "What should become of negative quantities?",
    labels: { ignore: "Leave them out", net: "Take them off that day's orders" },
  },
  missing: {
    asks: "What does it mean that a site has no row on a day?",
    labels: { zero: "It ordered nothing", gap: "Its order is not known" },
  },
  sheet: { asks: "Which sheet is meant?" },
  quantity: { asks: "Which column is the quantity?" },
  speed: { asks: "How fast do the vehicles drive on average, in km/h?" },
  capacity: { asks: "How much does one vehicle hold?" },
};

/**
 * @param {Reading} reading
 * @param {Choices} choices
 */
export function showQuestions(reading, choices) {
  const open = [reading.obstacle, ...reading.doubts].filter(question => question !== null);
  const answered = Object.keys(choices.answers.options).filter(option => !open.some(asked => asked.option === option));
  refill(
    element("questions"),
    ...open.map(question => card(question, reading, choices)),
    ...answered.map(option => {
      const withdraw = () => answer(choices, option, "");
      const undo = button("Take back", withdraw, { ariaLabel: `Take back: ${questionOn(option)}` });
      return make("p", { className: "answered" }, control(option, [], reading, choices), undo);
    }),
  );
}

/** @param {string} option */
const questionOn = option => wording[option]?.asks ?? `What is the ${option}?`;

/**
 * @param {OpenQuestion} question
 * @param {Reading} reading
 * @param {Choices} choices
 */
function card(question, reading, choices) {
  const { message, option, cell } = question;
  const blocks = question === reading.obstacle;
  const advice = message.includes("--column") ? "Say below what the columns mean, or correct"
    : field("basis").value ? "Choose again under “Plan for”, or correct"
    : "Correct";
  return make(
    "div",
    { className: blocks ? "question blocks" : "question" },
    make("h3", {}, !blocks ? "Please check" : option ? "One answer is needed" : "This cannot be planned yet"),
    !message.startsWith(`--${option}: is missing`) && make("p", {}, withoutFlags(message)),
    cell && raisedBy(cell),
    option
      ? control(option, question.choices, reading, choices)
      : make("p", { className: "hint" }, `${advice} the file and drop it here again.`),
  );
}

/** @param {NonNullable<OpenQuestion["cell"]>} cell */
function raisedBy({ headings, row, column }) {
  const head = make("tr", {}, make("th", {}, "Row"), ...headings.map(heading => make("th", {}, heading)));
  const cells = row.cells.map((text, i) => make("td", {}, i === column ? make("mark", {}, text || "(empty)") : text));
  const table = make("table", {}, head, make("tr", {}, make("td", {}, `${row.line}`), ...cells));
  return make("div", { className: "scroll" }, table);
}

/**
 * @param {string} option
 * @param {string[]} offered
 * @param {Reading} reading
 * @param {Choices} choices
 */
function control(option, offered, reading, choices) {
  const asks = questionOn(option);
  const given = choices.answers.options[option] ?? "";
  const labels = wording[option]?.labels;
  const values = labels ? Object.keys(labels) : offered.length > 0 ? offered : namesFor(option, reading);
  if (values.length > 0) {
    /** @type {[string, string][]} */
    const listed = values.map(value => [value, labels?.[value] ?? value]);
    return make("label", {}, asks, select(asks, [["", "Choose…"], ...listed], given, value => answer(choices, option, value)));
  }
  const input = make("input", { type: "number", min: "0", step: "any", value: given, ariaLabel: asks });
  input.onchange = () => reporting(() => answer(choices, option, input.value));

  // Leaving the field gives the answer, so the button only has to take the focus.
  return make("label", {}, asks, make("span", { className: "inline" }, input, !given && button("Go on", () => {})));
}

/**
 * @param {string} option
 * @param {Reading} reading
 */
function namesFor(option, { tables }) {
  const counted = tables.filter(table => table.holds === "history" || table.holds === "trips");
  if (option === "quantity") return counted.flatMap(table => table.columns.map(column => column.heading));
  return option === "sheet" ? tables.flatMap(table => table.sheet ?? []) : [];
}

/**
 * @param {Choices} choices
 * @param {string} option
 * @param {string} value Empty to take the answer back.
 */
function answer(choices, option, value) {
  if (value) choices.answers.options[option] = value;
  else delete choices.answers.options[option];
  return choices.changed();
}
