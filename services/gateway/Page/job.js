// Follows a job. A plan of routes goes on the desk, and any other is shown as its tables.
import { call, follow, get, jobPath } from "./api.js";
import { openBacktest } from "./backtest.js";
import { showComparison } from "./desk/compare.js";
import { desk } from "./desk/desk.js";
import { showSheets } from "./desk/sheets.js";
import { resumeSolving } from "./desk/solve-again.js";
import { restoreWork, solversLabel } from "./desk/versions.js";
import "./desk/views.js";
import { element, fill, make, point, reporting, showError, tabulate } from "./dom.js";
import { showProgress } from "./progress.js";
import { withoutFlags } from "./words.js";

const tabs = /** @type {HTMLButtonElement[]} */ ([...element("tabs").querySelectorAll("button")]);

/** @type {Record<string, () => unknown>} */
const onOpening = { desk: () => desk.announce("shown"), compare: showComparison, sheets: showSheets };

/** @param {string} name */
function openTab(name) {
  for (const tab of tabs) {
    tab.ariaCurrent = tab.value === name ? "page" : null;
    element(tab.value).hidden = tab.value !== name;
  }
  return onOpening[name]?.();
}

/** @param {string[]} names */
function offerTabs(...names) {
  for (const tab of tabs) tab.hidden = !names.includes(tab.value);
}

/**
 * @param {string} id
 * @param {AbortSignal} signal Set when the user goes elsewhere.
 */
export async function watch(id, signal) {
  clear();
  /** @type {Board | null} */
  let board = null;
  /** @type {number | null | undefined} */
  let drawn;
  const job = await follow(id, signal, async job => {
    element("title").textContent = job.title;
    showProgress(job);
    const hasProblem = job.stage !== "estimate" && job.stage !== "tune" && job.type !== "backtest";
    if (!board && hasProblem && (board = await get(`${jobPath(id)}/board`, signal))) {
      desk.open(id, board);
      offerTabs("desk");
      openTab("desk");
    }
    if (job.ended || job.progress?.objective === drawn) return;
    if (board) await desk.preview(await get(`${jobPath(id)}/draft`, signal));
    else point("picture", "src", await download(id, "map", signal));
    drawn = job.progress?.objective;
  });
  showError(job.error && withoutFlags(job.error));
  if (board && (await restoreWork(signal))) {
    offerTabs("desk", "compare", "outcome", "sheets", desk.traits.loadsVary ? "backtest" : "");
    reporting(() => resumeSolving(signal));
    reporting(() => openBacktest(id, signal));
  } else {
    offerTabs();
    openTab("outcome");
  }
  await showOutcome(job, signal, Boolean(board));
}

function clear() {
  desk.close();
  offerTabs();
  openTab("outcome");
  for (const id of ["title", "state", "summary", "notes"]) fill(element(id));
  element("job-bar").className = "";
  element("before-edits").hidden = true;
  point("report", "href", null);
  point("result", "href", null);
  point("picture", "src", null);
}

/**
 * @param {Job} job
 * @param {AbortSignal} signal
 * @param {boolean} isOnDesk If so, the desk shows the routes better than a table does.
 */
async function showOutcome(job, signal, isOnDesk) {
  const result = job.solve ?? job.result;
  const notes = [...new Set([...job.notes, ...result?.notes ?? []])];
  fill(element("notes"), ...notes.map(note => make("li", {}, withoutFlags(note))));
  if (!result) return;
  point("result", "href", new Blob([JSON.stringify(result, null, 2)], { type: "application/json" }));
  if (job.type === "estimate") return;
  point("report", "href", await download(job.id, "report", signal));
  if (!isOnDesk) point("picture", "src", await download(job.id, "map", signal));

  /** @type {Summary | null} */
  const summary = await get(`${jobPath(job.id)}/summary`, signal);
  const tables = isOnDesk ? [] : summary?.tables ?? [];
  fill(element("summary"), ...(summary?.lines ?? result.summary ?? []).map(line => make("p", {}, line)), ...tables.map(tabulate));
}

/**
 * @param {string} id
 * @param {string} part
 * @param {AbortSignal} signal
 */
const download = async (id, part, signal) => (await call(`${jobPath(id)}/${part}`, { signal })).blob();

for (const tab of tabs) tab.onclick = () => reporting(() => openTab(tab.value));
desk.on("changed", () => {
  // "Proved optimal" is not said of a plan that was changed since.
  const isChanged = desk.isEditable && desk.entry.label !== solversLabel;
  element("job-bar").className = isChanged ? "changed" : "";
  element("before-edits").hidden = !isChanged;
});
desk.on("opened", () => openTab("desk"));
