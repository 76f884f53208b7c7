// Has the solver plan what is not pinned. Its plan comes back as one more edit, which can be undone.
import { Unreachable, follow, get, jobPath, post } from "../api.js";
import { dialog, element, field, fill, onConfirm, options, reporting, showError } from "../dom.js";
import { showProgress } from "../progress.js";
import { chanceChoices, counted, howOften, withoutFlags } from "../words.js";
import { desk } from "./desk.js";
import { vehiclesOf } from "./draft.js";

/** Set when the user leaves the plan. */
let leaving = new AbortController().signal;

function open() {
  const { draft, traits } = desk;
  for (const risk of /** @type {const} */ (["overload", "late"])) {
    const own = traits.limits[risk];
    const first = `As first planned${own === null ? "" : `: ${howOften(own)}`}`;
    const control = field(`again-${risk}`);
    fill(control, ...options([["", first], ...chanceChoices]));
    control.value = `${draft.limits[risk] ?? ""}`;
    const applies = risk === "overload" ? traits.loadsVary : traits.timesVary && traits.takesLateLimit;
    /** @type {HTMLElement} */ (control.closest("label")).hidden = !applies;
  }
  const free = draft.routes.filter(route => !route.isLocked);
  const kept = [
    counted(free.flatMap(route => route.pinned).length, "pinned stop"),
    counted(draft.routes.length - free.length, "pinned route"),
    `${counted(draft.held.length, "order")} held out`,
  ].filter(count => !count.startsWith("0"));
  element("again-kept").textContent =
    kept.length > 0 ? `It keeps ${kept.join(", ")}.` : "It may undo your own moves, since nothing is pinned.";
  dialog("again").showModal();
}

async function start() {
  /** @param {string} id */
  const chance = id => (field(id).value ? Number(field(id).value) : null);
  const limits = { overload: chance("again-overload"), late: chance("again-late") };
  const query = `timeLimit=${field("again-seconds").value}&fewChanges=${field("again-few").checked}`;
  const draft = { ...desk.draft, limits };
  const { id } = await post(`${desk.path}/draft/solve?${query}`, draft);
  desk.solving = { id, limits };
  desk.keepWork();
  reporting(() => resumeSolving(leaving));
}

/**
 * Follows the solve that is under way, if any, also after a reload.
 * @param {AbortSignal} signal
 */
export async function resumeSolving(signal) {
  leaving = signal;
  if (!desk.solving) return;
  const { id, limits } = desk.solving;
  const start = desk.entry.draft;
  const state = element("state").textContent;

  /** @type {Draft | null} */
  let best = null;

  /** @type {number | null | undefined} */
  let drawn;
  try {
    await desk.preview(start);
    const job = await follow(id, signal, async job => {
      showProgress(job);
      if (!job.ended && job.progress?.objective === drawn) return;

      /** @type {Draft | null} */
      const found = await get(`${jobPath(id)}/draft`, signal);
      best = found && { ...start, limits, routes: withLocked(found.routes, start) };
      drawn = job.progress?.objective;
      if (!job.ended) await desk.preview(best);
    });
    if (typeof job.result?.objective !== "number") {
      throw new Error(withoutFlags(job.error ?? job.result?.reason ?? "It was stopped before it had a plan."));
    }
  } catch (error) {
    if (signal.aborted || error instanceof Unreachable || !(error instanceof Error)) throw error;
    showError(`Your plan is as it was. ${error.message}`);
    best = null;
  }
  element("state").textContent = state;
  element("progress").hidden = true;
  desk.solving = null;

  // The changes are then shown against the dispatcher's plan, and not against the solver's last but one.
  await desk.preview(start);
  await (best ? desk.edit(best, `Solved again: ${changesFrom(start, best)}.`) : desk.show(desk.entry, ""));
}

/**
 * A pinned route that breaks a limit is not given to the solver, and comes back here.
 * @param {DraftRoute[]} routes
 * @param {Draft} start
 */
function withLocked(routes, start) {
  const solved = new Set(routes.map(route => JSON.stringify(route.stops)));
  return [...routes, ...start.routes.filter(route => route.isLocked && !solved.has(JSON.stringify(route.stops)))];
}

/**
 * @param {Draft} before
 * @param {Draft} after
 */
function changesFrom(before, after) {
  const [first, second] = [before, after].map(draft => vehiclesOf(draft, desk.board));
  const moved = [...first].filter(([id, vehicle]) => second.get(id) !== vehicle).length;
  const placed = [...second.keys()].filter(id => !first.has(id)).length;
  return `${moved ? counted(moved, "order") : "no order"} moved${placed ? `, and ${placed} found a place` : ""}`;
}

element("solve-again").onclick = open;
onConfirm("again", start);
