// Says how a solve is going, and lets the user stop it.
import { call, jobPath } from "./api.js";
import { element, reporting } from "./dom.js";
import { amount, percent } from "./words.js";

/** @type {Record<string, string>} */
const stages = {
  estimate: "Reading the files",
  tune: "Comparing settings",
  backtest: "Replaying past days",
  solve: "Looking for a better plan",
  evaluate: "Trying the plan on many days",
  finish: "Writing the report",
};

/** @type {Record<string, string>} */
const verdicts = {
  optimal: "Proved optimal",
  feasible: "The best plan found",
  infeasible: "No plan exists",
  unknown: "No plan found",
};

/** @type {Record<string, string>} */
const partialVerdicts = { infeasible: "Not every order fits", unknown: "The best plan found for some of the orders" };

/** The first cost seen of the job that is shown. */
let first = { id: "", objective: 0 };

/** @param {Job} job */
export function showProgress(job) {
  element("state").textContent = stateOf(job);
  element("progress").hidden = Boolean(job.ended);
  element("progress-text").textContent = progressOf(job);
  element("cancel").onclick = () => reporting(() => call(jobPath(job.id), { method: "DELETE" }));
}

/** @param {Job} job */
function stateOf(job) {
  if (job.state === "queued") return "Waiting for a worker";
  if (job.state === "failed") return "Failed";
  if (job.stage) return stages[job.stage] ?? "Working";
  const { status = "", objective } = job.solve ?? job.result ?? {};
  const outcome = (typeof objective === "number" && partialVerdicts[status]) || verdicts[status];
  return [job.state === "cancelled" && "Stopped", outcome].filter(Boolean).join(". ") || "Done";
}

/** @param {Job} job */
function progressOf({ id, progress, days }) {
  if (days) return `${days.done} of ${days.total} days are replayed.`;
  if (typeof progress?.objective !== "number") return "No plan that serves every order yet. If you stop, you get the best for some.";
  const { seconds, objective, gap } = progress;
  if (first.id !== id) first = { id, objective };
  const saved = objective < first.objective ? `, down from ${amount(first.objective)}` : "";
  const room = gap === null ? "" : ` No plan is more than ${percent(gap)} better.`;
  return `After ${amount(Math.round(seconds))} s the best plan scores ${amount(objective)}${saved}.${room}`;
}
