// Replays the history of the plan on the desk, in a job of its own.
import { call, follow, get, jobPath } from "./api.js";
import { element, field, fill, make, point, reporting } from "./dom.js";
import { withoutFlags } from "./words.js";

/**
 * Shows the job's last backtest, if it has had one.
 * @param {string} id
 * @param {AbortSignal} signal Set when the user goes elsewhere.
 */
export async function openBacktest(id, signal) {
  clear();
  element("backtest-form").onsubmit = event => {
    event.preventDefault();
    reporting(async () => {
      const response = await call(`${jobPath(id)}/backtest?timeLimit=${field("backtest-seconds").value}`, { method: "POST" });
      await watch((await response.json()).id, signal);
    });
  };

  /** @type {{ jobs: Job[] }} */
  const { jobs } = await get("jobs", signal);
  const last = jobs.find(job => job.parent === id && job.type === "backtest");
  if (last) await watch(last.id, signal);
}

function clear() {
  fill(element("backtest-summary"));
  point("backtest-report", "href", null);
  showRunning(false);
}

/** @param {boolean} isRunning */
function showRunning(isRunning) {
  element("backtest-form").hidden = isRunning;
  element("backtest-progress").hidden = !isRunning;
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function watch(id, signal) {
  clear();
  showRunning(true);
  element("backtest-stop").onclick = () => reporting(() => call(jobPath(id), { method: "DELETE" }));
  const job = await follow(id, signal, ({ days }) => {
    element("backtest-days").textContent = days ? `${days.done} of ${days.total} days are replayed.` : "Reading the history…";
    Object.assign(element("backtest-bar"), { max: days?.total ?? 1, value: days?.done ?? 0 });
  });
  showRunning(false);
  fill(
    element("backtest-summary"),
    job.error && make("p", { className: "fault" }, withoutFlags(job.error)),
    ...(job.result?.summary ?? []).map(line => make("p", {}, withoutFlags(line))),
  );
  if (job.result) point("backtest-report", "href", await (await call(`${jobPath(id)}/report`, { signal })).blob());
}
