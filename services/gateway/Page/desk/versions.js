// Saves the draft on the server, and finds the one to go on with when a plan is opened.
import { get, post } from "../api.js";
import { dialog, element, field, onConfirm } from "../dom.js";
import { desk } from "./desk.js";

export const solversLabel = "The solver's plan";

/** @param {Version} version */
export const labelOf = ({ number, name }) => `Version ${number}${name && `: ${name}`}`;

/**
 * @param {AbortSignal} [signal]
 * @returns {Promise<Version[]>}
 */
export const listVersions = async signal => (await get(`${desk.path}/versions`, signal)).versions;

/**
 * Opens what this browser was working on, or else the last saved version, or else the solver's plan.
 * @param {AbortSignal} signal
 * @returns {Promise<boolean>} False if the job has no plan.
 */
export async function restoreWork(signal) {
  const [versions, solved] = await Promise.all([listVersions(signal), get(`${desk.path}/draft`, signal)]);
  const last = versions.at(-1);
  const work = desk.keptWork();
  const isOvertaken = work && work.entry.label !== null && !work.solving && work.versions < versions.length;
  desk.versions = versions.length;
  if (work && !isOvertaken) {
    Object.assign(desk, { past: work.past, solving: work.solving });
    await desk.show(work.entry, "");
  } else if (last) {
    await desk.show({ draft: await get(`${desk.path}/versions/${last.number}`, signal), label: labelOf(last) }, "");
  } else if (solved) {
    await desk.show({ draft: solved, label: solversLabel }, "");
  } else {
    return false;
  }
  return true;
}

async function save() {
  const { entry } = desk;
  const query = new URLSearchParams({ name: field("version-name").value.trim() });

  /** @type {Version} */
  const version = await post(`${desk.path}/versions?${query}`, entry.draft);
  entry.label = labelOf(version);
  Object.assign(desk, { versions: version.number, before: null, message: `Saved as version ${version.number}.` });
  desk.keepWork();
  desk.announce("changed");
}

element("save").onclick = () => {
  field("version-name").value = "";
  dialog("saving").showModal();
};
onConfirm("saving", save);
