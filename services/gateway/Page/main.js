// Shows the start page, or the job that the address names.
import { get } from "./api.js";
import { element, field, fill, make, reporting, showError } from "./dom.js";
import { watch } from "./job.js";
import { readAgain } from "./setup/setup.js";
import { dateAndTime } from "./words.js";

const jobsListed = 8;

let showing = new AbortController();

async function show() {
  showing.abort();
  showing = new AbortController();
  const id = location.hash.slice(1);
  showError(null);
  element("setup").hidden = element("motto").hidden = Boolean(id);
  element("job").hidden = element("job-bar").hidden = !id;
  await (id ? watch(id, showing.signal) : Promise.all([listJobs(), readAgain()]));
}

async function listJobs() {
  /** @type {{ jobs: Job[] }} */
  const { jobs } = await get("jobs");
  const own = jobs.filter(job => !job.parent).slice(0, jobsListed);
  element("recent").hidden = own.length === 0;
  fill(element("jobs"), ...own.map(job =>
    make("li", {}, make("a", { href: `#${job.id}` }, job.title), make("p", { className: "hint" }, whenAndHow(job)))));
}

/**
 * A job that was stopped has kept its plan, so "cancelled" would mislead.
 * @param {Job} job
 */
const whenAndHow = ({ created, state }) => `${dateAndTime(created)} · ${state === "cancelled" ? "stopped" : state}`;

// The key outlasts a reload, but not the tab.
field("key").value = sessionStorage.getItem("routing.key") ?? "";
element("key-field").hidden = !field("key").value;
field("key").onchange = () => {
  sessionStorage.setItem("routing.key", field("key").value);
  reporting(show);
};
element("dismiss").onclick = () => showError(null);
window.onhashchange = () => reporting(show);
reporting(show);
