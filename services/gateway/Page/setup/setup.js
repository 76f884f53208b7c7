// Takes the user's files, has the server read them after each answer, and starts the job.
import { call, mapSources } from "../api.js";
import { button, element, field, fill, make, reporting, showError } from "../dom.js";
import { withoutFlags } from "../words.js";
import { changeReading, noAnswers, parametersOf, recallAnswers, rememberAnswers } from "./answers.js";
import { showQuestions } from "./questions.js";
import { showTables } from "./tables.js";
import { jobParameters, keptWishes, readingParameters, resetWishes, showWishes, suggestWishes } from "./wishes.js";

/**
 * @typedef {object} Choices What the views of a reading may change.
 * @property {import("./answers.js").Answers} answers
 * @property {string | null} problem The file of sites, or the problem file. Null until the server has told them apart.
 * @property {Record<string, string>} named The file that each parameter, such as `history`, names.
 * @property {() => Promise<void>} changed
 */

/** @type {File[]} */
let files = [];

/** @type {Reading | null} */
let reading = null;
let latest = new AbortController();

/** @type {Choices} */
const choices = { answers: noAnswers(), problem: null, named: {}, changed: read };

/**
 * @param {"readings" | "jobs"} route
 * @param {[string, string][]} further
 * @param {AbortSignal} [signal]
 */
async function submit(route, further, signal) {
  const body = new FormData();
  for (const file of files) body.append(file.name === choices.problem ? "problem" : "file", file);
  const given = [...Object.entries(choices.named), ...parametersOf(choices.answers), ...readingParameters()];
  const query = new URLSearchParams([...given, ...further]);
  return (await call(`${route}?${query}`, { method: "POST", body, signal })).json();
}

async function read() {
  latest.abort();
  const { signal } = (latest = new AbortController());
  showError(null);
  field("start").disabled = true;
  element("reading-state").textContent = files.length > 0 ? "Reading…" : "";
  if (files.length === 0) return;
  try {
    const isFirst = choices.problem === null;
    /** @type {Reading} */
    const found = await submit("readings", [], signal);
    Object.assign(choices, { problem: found.problem, named: found.files });
    if (isFirst && takeRemembered(found)) return await read();
    if (suggestWishes(found, await mapSources(), choices.answers.wishes)) return await read();
    rememberAnswers(found, choices.answers);
    show((reading = found));
  } finally {
    if (!signal.aborted) element("reading-state").textContent = "";
  }
}

/**
 * True if the files must be read again.
 * @param {Reading} found
 */
function takeRemembered(found) {
  choices.answers = recallAnswers(found) ?? noAnswers();
  element("remembered").hidden = !changeReading(choices.answers);
  return changeReading(choices.answers);
}

/** @param {Reading} found */
function show(found) {
  element("reading").hidden = found.tables.length === 0 && !found.obstacle;
  element("wishes").hidden = false;
  showQuestions(found, choices);
  showTables(found, choices);
  showWishes(found);

  // The tables above say what these notes do.
  const notes = found.notes.filter(note => !/^(Read .* from |Not planned with.*\(--column)/.test(note));
  fill(element("reading-notes"), ...notes.map(note => make("li", {}, withoutFlags(note))));
  field("start").disabled = Boolean(found.obstacle);
  const doubtful = found.tables.flatMap(table => table.columns).filter(column => column.suggestedRole);
  const unused = doubtful.map(column => `“${column.heading}”`).join(", ");
  element("start-hint").textContent = found.obstacle
    ? "First settle what the files leave open."
    : unused && `⚠ The plan will not heed ${unused}, until you say what that means.`;
}

/** @param {File[]} chosen */
function choose(chosen) {
  files = chosen;
  reading = null;
  Object.assign(choices, { answers: noAnswers(), problem: null, named: {} });
  resetWishes();
  element("reading").hidden = element("wishes").hidden = true;
  fill(element("chosen"), ...files.map(file => {
    const remove = () => choose(files.filter(other => other !== file));
    return make("li", {}, file.name, button("×", remove, { ariaLabel: `Remove ${file.name}` }));
  }));
  return read();
}

/**
 * Text tables add to the files that are there. A workbook starts afresh, as tomorrow's has another name.
 * @param {File[]} picked
 */
async function chooseOwn(picked) {
  // A copy stays readable when the user saves the file again.
  const copies = await Promise.all(picked.map(async file => new File([await file.arrayBuffer()], file.name)));
  /** @param {File} file */
  const isWorkbook = file => /\.xls[xmb]?$/i.test(file.name);
  /** @param {File} file */
  const isReplaced = file => copies.some(copy => copy.name === file.name || (isWorkbook(copy) && isWorkbook(file)));
  const kept = field("example").value ? [] : files.filter(file => !isReplaced(file));
  field("example").value = field("files").value = "";
  await choose([...kept, ...copies]);
}

async function chooseExample() {
  const names = field("example").value.split(" ").filter(Boolean);
  const fetched = names.map(async name => new File([await (await fetch(`examples/${name}`)).blob()], name));
  await choose(await Promise.all(fetched));
}

async function start() {
  if (!reading) return;
  choices.answers.wishes = keptWishes();
  rememberAnswers(reading, choices.answers);
  field("start").disabled = true;
  try {
    location.hash = (await submit("jobs", jobParameters())).id;
  } finally {
    field("start").disabled = false;
  }
}

/** For files that were chosen before the key was entered. */
export const readAgain = () => (reading ? null : read());

element("example").onchange = () => reporting(chooseExample);
element("files").onchange = () => reporting(() => chooseOwn([...field("files").files ?? []]));
element("forget").onclick = () => {
  choices.answers = noAnswers();
  element("remembered").hidden = true;
  reporting(read);
};
for (const id of ["basis", "day", "roads", "holdout"]) element(id).onchange = () => reporting(read);
element("wishes").onsubmit = event => {
  event.preventDefault();
  reporting(start);
};
document.ondragover = event => event.preventDefault();
document.ondrop = event => {
  event.preventDefault();
  const dropped = [...event.dataTransfer?.files ?? []];
  if (dropped.length === 0) return;
  location.hash = "";
  reporting(() => chooseOwn(dropped));
};
