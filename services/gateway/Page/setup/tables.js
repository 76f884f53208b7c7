// Shows how each sheet and column was read, and lets the user correct it.
import { button, element, make, refill, select, span } from "../dom.js";
import { labelOf } from "./roles.js";

/** @typedef {import("./setup.js").Choices} Choices */

/**
 * By what a table holds: its label, and the parameter that names its file.
 * @type {Record<string, { label: string, parameter?: string }>}
 */
const contents = {
  sites: { label: "Sites" },
  depots: { label: "Depots", parameter: "depots" },
  orders: { label: "The day's orders", parameter: "orders" },
  vehicles: { label: "Vehicles", parameter: "fleet" },
  history: { label: "Past orders", parameter: "history" },
  calendar: { label: "What is known of each day", parameter: "calendar" },
  distances: { label: "Distances", parameter: "distances" },
  times: { label: "Travel times", parameter: "times" },
  trips: { label: "Past trips", parameter: "trips" },
};

/** The sheets that a workbook does not use unasked. */
const matrices = ["distances", "times", "trips"];
const ignore = "(ignore)";

/**
 * @param {Reading} reading
 * @param {Choices} choices
 */
export function showTables(reading, choices) {
  refill(element("tables"), ...reading.tables.map(table => {
    const name = table.sheet === null ? table.file : `${table.file}, sheet “${table.sheet}”`;
    const isChosen = reading.tables.some(other => other.file === reading.problem);
    const isAlone = reading.tables.filter(other => other.file === table.file).length === 1;
    const holds = isChosen && (isAlone ? fileControl : sheetControl)(table, `What ${name} holds`, choices);
    const body = isChosen && ["sites", "depots", "orders", "vehicles", null].includes(table.holds) ? roleList : firstRows;
    return make(
      "article",
      { className: "table" },
      make("header", {}, make("h3", {}, name), holds),
      !table.isIgnored && make("div", { className: "scroll" }, body(table, reading, choices)),
    );
  }));
}

/**
 * @param {TablePreview} table
 * @param {string} label
 * @param {Choices} choices
 */
function fileControl({ file }, label, choices) {
  const named = Object.keys(contents).find(holds => choices.named[contents[holds].parameter ?? ""] === file);

  /** @type {[string, string][]} */
  const listed = Object.entries(contents).map(([holds, content]) => [holds, content.label]);
  return select(label, [...listed, ["", "Not used"]], file === choices.problem ? "sites" : named ?? "", holds => {
    nameFile(choices, file, holds, Object.keys(contents));
    if (holds === "sites") choices.problem = file;
    return choices.changed();
  });
}

/**
 * @param {TablePreview} table
 * @param {string} label
 * @param {Choices} choices
 */
function sheetControl({ file, sheet, holds, isIgnored }, label, choices) {
  const isMatrix = holds === null || matrices.includes(holds);
  const offered = isMatrix ? matrices : [holds];
  const named = matrices.find(matrix => choices.named[matrix] === file);

  /** @type {[string, string][]} */
  const listed = offered.map(each => [each, contents[each].label]);
  if (isMatrix) listed.unshift(["", holds === null ? "Not known" : "Not used"]);
  const value = isIgnored ? ignore : isMatrix ? (holds && named) ?? "" : holds;
  return select(label, [...listed, [ignore, "Leave this sheet out"]], value, chosen => {
    setIgnored(choices, sheet ?? "", chosen === ignore);
    if (isMatrix) nameFile(choices, file, chosen, matrices);
    return choices.changed();
  });
}

/**
 * @param {Choices} choices
 * @param {string} file
 * @param {string} holds
 * @param {string[]} former What it no longer holds.
 */
function nameFile({ named }, file, holds, former) {
  for (const { parameter = "" } of former.map(each => contents[each])) {
    if (named[parameter] === file) delete named[parameter];
  }
  const parameter = contents[holds]?.parameter;
  if (parameter) named[parameter] = file;
}

/**
 * @param {Choices} choices
 * @param {string} name
 * @param {boolean} isIgnored
 */
function setIgnored({ answers }, name, isIgnored) {
  answers.ignored = [...answers.ignored.filter(other => other !== name), ...isIgnored ? [name] : []];
}

/** @param {TablePreview} table */
function firstRows({ columns, rows }) {
  const head = make("tr", {}, ...columns.map(column => make("th", {}, column.heading)));
  return make("table", {}, head, ...rows.map(row => make("tr", {}, ...row.cells.map(cell => make("td", {}, cell)))));
}

/**
 * A line for each column, so that even a wide table is seen whole.
 * @param {TablePreview} table
 * @param {Reading} reading
 * @param {Choices} choices
 */
function roleList(table, reading, choices) {
  const { sites, vehicles } = reading.roles;
  const roles = table.holds === null ? [...sites, ...vehicles] : table.holds === "vehicles" ? vehicles : sites;
  const head = make("tr", {}, ...["Column", "First cells", "Read as", ""].map(title => make("th", {}, title)));
  return make("table", { className: "roles" }, head, ...table.columns.map((column, i) => {
    /** @param {string} role */
    function choose(role) {
      const { answers } = choices;
      answers.columns = answers.columns.filter(([heading]) => heading !== column.heading);
      setIgnored(choices, column.heading, role === ignore);
      if (role && role !== ignore) answers.columns.push([column.heading, role]);
      return choices.changed();
    }
    return make(
      "tr",
      { className: column.suggestedRole ? "doubtful" : "" },
      make("th", { scope: "row" }, column.heading),
      make("td", { className: "samples" }, table.rows.map(row => row.cells[i]).filter(Boolean).join(" · ")),
      make("td", {}, roleControl(column, roles, choose)),
      make("td", {}, remark(column, table, choose)),
    );
  }));
}

/**
 * @param {ColumnPreview} column
 * @param {string[]} roles
 * @param {(role: string) => unknown} choose
 */
function roleControl({ heading, role, isIgnored }, roles, choose) {
  /** @type {[string, string][]} */
  const listed = [...new Set([...roles, role ?? roles[0]])].map(each => [each, labelOf(each)]);
  listed.sort(([, first], [, second]) => first.localeCompare(second));
  const unsaid = role || isIgnored ? "As its heading says" : "Not planned with";
  const value = isIgnored ? ignore : role ?? "";
  return select(`The meaning of ${heading}`, [["", unsaid], [ignore, "Leave it out"], ...listed], value, choose);
}

/**
 * @param {ColumnPreview} column
 * @param {TablePreview} table
 * @param {(role: string) => unknown} choose
 */
function remark({ role, suggestedRole, reading, isUsed, isIgnored }, table, choose) {
  if (suggestedRole) return button(`Use as ${labelOf(suggestedRole).toLowerCase()}?`, () => choose(suggestedRole));
  if (isUsed && role) return span("hint", `✓ used${reading ? `: ${reading}` : ""}`);
  if (isIgnored || isUsed === null) return "";
  return span("hint", role || table.holds === "vehicles" ? "not used in this plan" : "only for the drivers' sheets");
}
