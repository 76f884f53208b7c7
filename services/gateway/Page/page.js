// @ts-check
/**
 * @typedef {{ seconds: number, objective: ?number, bound: ?number, gap: ?number }} Progress
 * @typedef {{ status?: string, objective?: ?number, reason?: string, notes?: string[] }} Result
 * @typedef {{ id: string, type: string, title: string, state: string, stage: ?string, created: string, ended: ?string,
 *   progress: ?Progress, notes: string[], error: ?string, result: ?Result, solve: ?Result }} Job
 */

const roles = ["problem", "sites", "history", "distances", "named in the problem"];
const stages = new Map([
  ["estimate", "Reading the files"], ["tune", "Comparing settings"], ["solve", "Solving"], ["evaluate", "Simulating"], ["finish", "Writing the report"],
]);
const verdicts = new Map([["optimal", "Proved optimal"], ["feasible", "The best plan found"], ["infeasible", "No plan exists"], ["unknown", "No plan found"]]);
const partialVerdicts = new Map([["infeasible", "Not every order fits"], ["unknown", "The best plan found for some of the orders"]]);

/** @type {Map<string, { file: File, role: string }>} */
const chosen = new Map();
let watching = new AbortController();

/** @param {string} id */
const element = id => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const field = id => /** @type {HTMLInputElement} */ (element(id));

/**
 * @param {string} tag
 * @param {...(Node | string)} content Strings go in as text, never as markup.
 */
function make(tag, ...content) {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

/** @param {?string} message */
function showError(message) {
  element("error").textContent = message;
  element("error").hidden = !message;
}

/** @param {() => Promise<unknown>} action */
const reporting = action => action().catch(error => error.name === "AbortError" || showError(error.message));

/**
 * @param {string} path
 * @param {RequestInit} [request]
 */
async function call(path, request) {
  const key = field("key").value.trim();
  const response = await fetch(`v1/jobs${path}`, { ...request, headers: key ? { Authorization: `Bearer ${key}` } : {} });
  if (response.status === 401) element("key-field").hidden = false;
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new Error(response.status === 401 ? "Enter a valid API key." : problem.detail ?? `The server answered ${response.status}.`);
}

/**
 * Reports and maps need the key, so they are fetched here and shown from memory.
 * @param {string} id
 * @param {string} attribute
 * @param {?Blob} blob
 */
function point(id, attribute, blob) {
  URL.revokeObjectURL(element(id).getAttribute(attribute) ?? "");
  element(id).hidden = !blob?.size;
  if (blob?.size) element(id).setAttribute(attribute, URL.createObjectURL(blob));
}

/** @param {File} file */
async function guessRole(file) {
  if (!/\.(csv|tsv|xlsx?)$/i.test(file.name)) return "problem";
  if (/dist|matrix/i.test(file.name)) return "distances";
  const head = /\.xls/i.test(file.name) ? "" : await file.slice(0, 2000).text();
  return /\b(lat|latitude|x)\b/i.test(head) || (!/\b(date|day)\b/i.test(head) && /site|store|customer/i.test(file.name)) ? "sites" : "history";
}

/** @param {string} role */
const withRole = role => [...chosen.values()].find(entry => entry.role === role)?.file;

function showChosen() {
  element("chosen").replaceChildren(...[...chosen].map(([name, entry]) => {
    const select = /** @type {HTMLSelectElement} */ (make("select", ...[...roles, "remove"].map(role => make("option", role))));
    select.value = entry.role;
    select.ariaLabel = `The role of ${name}`;
    select.onchange = () => {
      entry.role = select.value;
      if (entry.role === "remove") chosen.delete(name);
      showChosen();
    };
    return make("li", name, select);
  }));
  element("table-fields").hidden = field("table-fields").disabled = !withRole("sites") || Boolean(withRole("problem"));
  field("start").disabled = !withRole("sites") && !withRole("problem");
}

/** @param {File[]} files */
async function choose(files) {
  if (field("example").value) chosen.clear();
  for (const file of files) chosen.set(file.name, { file, role: await guessRole(file) });
  for (const entry of chosen.values()) {
    if (withRole("problem") && entry.role !== "problem") entry.role = "named in the problem";
  }
  showChosen();
}

/** @param {File[]} files */
async function chooseOwn(files) {
  await choose(files);
  field("example").value = field("files").value = "";
}

function problemFromTables() {
  const history = withRole("history")?.name;
  const problem = {
    version: 1,
    kind: "cvrp",
    sites: withRole("sites")?.name,
    distances: withRole("distances")?.name,
    fleet: { capacity: field("capacity").valueAsNumber },
    demand: history && { history, holdout: field("holdout").valueAsNumber },
    risk: history && { measure: "cvar", level: field("level").valueAsNumber },
    tables: { dates: field("dates").value || undefined, decimal: field("decimal").value || undefined },
  };
  return new File([JSON.stringify(problem)], problem.sites ?? "problem");
}

async function start() {
  const body = new FormData();
  const problem = withRole("problem") ?? problemFromTables();
  body.append("problem", problem);
  for (const { file } of chosen.values()) {
    if (file !== problem) body.append("file", file);
  }
  const query = new URLSearchParams({ type: field("tune").checked ? "tune" : "solve", timeLimit: field("seconds").value });
  location.hash = (await (await call(`?${query}`, { method: "POST", body })).json()).id;
}

/** @param {Job} job */
function show(job) {
  /** @param {number | null | undefined} value */
  const amount = value => value?.toLocaleString("en", { maximumFractionDigits: 2 }) ?? "–";
  const solve = job.solve ?? job.result;
  const status = solve?.status ?? "";
  const outcome = (typeof solve?.objective === "number" && partialVerdicts.get(status)) || verdicts.get(status);
  const verdict = [job.state === "cancelled" && "Stopped", outcome, solve?.reason].filter(Boolean).join(". ");
  element("state").textContent = job.state === "queued" ? "Waiting for a worker"
    : job.state === "failed" ? "Failed"
    : stages.get(job.stage ?? "") ?? (verdict || "Done");
  element("cost").textContent = amount(job.progress?.objective);
  element("bound").textContent = amount(job.progress?.bound);
  element("gap").textContent = typeof job.progress?.gap === "number" ? `${amount(100 * job.progress.gap)}%` : "–";
  element("elapsed").textContent = job.progress?.seconds.toFixed(1) ?? "–";
  element("notes").replaceChildren(...[...job.notes, ...solve?.notes ?? []].map(note => make("li", note)));
  element("cancel").hidden = Boolean(job.ended);
  showError(job.error);
}

/**
 * Yields each state of a job, and connects again when the stream breaks. EventSource cannot send the key.
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<Job>}
 */
async function* events(id, signal) {
  for (;; await new Promise(resume => setTimeout(resume, 1000))) {
    try {
      const reader = (await call(`/${id}/events`, { signal })).body?.pipeThrough(new TextDecoderStream()).getReader();
      for (let text = "", chunk; (chunk = await reader?.read())?.value;) {
        const lines = (text + chunk?.value).split("\n");
        text = lines.pop() ?? "";
        yield* lines.filter(line => line.startsWith("data:")).map(line => JSON.parse(line.slice("data:".length)));
      }
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      showError("The server cannot be reached. Trying again…");
    }
  }
}

async function watch() {
  watching.abort();
  const { signal } = watching = new AbortController();
  const id = encodeURIComponent(location.hash.slice(1));
  point("report", "href", null);
  point("result", "href", null);
  point("workbook", "href", null);
  point("map", "src", null);
  showError(null);
  await listJobs();
  let drawn;
  for await (const job of id ? events(id, signal) : []) {
    show(job);
    if (job.progress?.objective !== drawn || job.ended) point("map", "src", await (await call(`/${id}/map`, { signal })).blob());
    drawn = job.progress?.objective;
    if (!job.ended) continue;
    point("result", "href", job.result && new Blob([JSON.stringify(job.solve ?? job.result, null, 2)], { type: "application/json" }));
    if (job.result && job.type !== "estimate") point("report", "href", await (await call(`/${id}/report`, { signal })).blob());
    if (job.result) point("workbook", "href", await (await call(`/${id}/workbook`, { signal })).blob());
    return listJobs();
  }
}

async function listJobs() {
  /** @type {{ jobs: Job[] }} */
  const { jobs } = await (await call("?limit=8")).json();
  element("recent").hidden = jobs.length === 0;
  element("jobs").replaceChildren(...jobs.map(job =>
    make("li", Object.assign(make("a", job.title), { href: `#${job.id}` }), ` · ${job.state} · ${new Date(job.created).toLocaleString()}`)));
}

element("example").onchange = () => reporting(async () => choose(await Promise.all(field("example").value.split(" ").filter(Boolean)
  .map(async name => new File([await (await fetch(`examples/${name}`)).blob()], name)))));
element("files").onchange = () => reporting(() => chooseOwn([...field("files").files ?? []]));
element("cancel").onclick = () => reporting(() => call(`/${encodeURIComponent(location.hash.slice(1))}`, { method: "DELETE" }));
element("key").onchange = window.onhashchange = () => reporting(watch);
element("form").onsubmit = event => {
  event.preventDefault();
  reporting(start);
};
document.ondragover = event => event.preventDefault();
document.ondrop = event => {
  event.preventDefault();
  reporting(() => chooseOwn([...event.dataTransfer?.files ?? []]));
};
reporting(watch);
