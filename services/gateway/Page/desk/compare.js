// Two plans side by side: the one on the desk, the solver's, saved versions, or another job's.
import { get, jobPath, post } from "../api.js";
import { button, element, field, fill, make, options, reporting, span, tabulate } from "../dom.js";
import { amount, dateAndTime, howOften, percent, signed } from "../words.js";
import { desk } from "./desk.js";
import { vehiclesOf } from "./draft.js";
import { totalsFor } from "./totals.js";
import { labelOf, listVersions, solversLabel } from "./versions.js";

/** @typedef {{ label: string, job: string, part: string | null }} Source A part is a route under the job. */
/** @typedef {{ draft: Draft, board: Board, score: Score }} Side */

const mostOtherJobs = 10;

/** @type {Source[]} */
let sources = [];
let comparisons = 0;

export async function showComparison() {
  fill(element("comparison"));

  /** @type {[Version[], { jobs: Job[] }]} */
  const [versions, { jobs }] = await Promise.all([listVersions(), get("jobs")]);
  const own = [
    { label: solversLabel, job: desk.id, part: "draft", remark: "" },
    ...versions.map(version => ({
      label: labelOf(version),
      job: desk.id,
      part: `versions/${version.number}`,
      remark: `cost ${amount(version.cost)} · ${dateAndTime(version.saved)}`,
    })),
  ];
  const others = jobs.filter(job => job.id !== desk.id && !job.parent && job.ended && job.progress).slice(0, mostOtherJobs);
  sources = [
    { label: "The plan on the desk", job: desk.id, part: null },
    ...own,
    ...others.map(job => ({ label: `${job.title}, solved ${dateAndTime(job.created)}`, job: job.id, part: "draft" })),
  ];
  for (const id of ["first-plan", "second-plan"]) fill(element(id), ...options(sources.map(({ label }, i) => [`${i}`, label])));
  field("first-plan").value = "1";
  fill(element("versions"), ...own.map(source => {
    const open = button("Open", () => openOnDesk(source), { ariaLabel: `Open ${source.label}`, disabled: !desk.isEditable });
    return make("li", {}, open, source.label, span("hint", source.remark));
  }));
  await compare();
}

/** @param {Source} source */
async function openOnDesk({ label, part }) {
  await desk.edit(await get(`${desk.path}/${part}`), `Opened “${label}”.`, { label });
  desk.announce("opened");
}

/**
 * @param {Source} source
 * @returns {Promise<Side>}
 */
async function load({ label, job, part }) {
  const path = jobPath(job);
  const draft = part === null ? desk.draft : await get(`${path}/${part}`);
  if (!draft) throw new Error(`“${label}” has no routes to compare.`);
  const board = job === desk.id ? desk.board : await get(`${path}/board`);
  return { draft, board, score: await post(`${path}/draft/check`, draft) };
}

async function compare() {
  const mine = ++comparisons;
  const [first, second] = await Promise.all(["first-plan", "second-plan"].map(id => load(sources[Number(field(id).value)])));
  if (mine !== comparisons) return;
  const moves = movesBetween(first, second);
  fill(
    element("comparison"),
    tabulate(totalsOf(first, second)),
    make("h3", {}, `Orders on another vehicle: ${moves.rows.length || "none"}`),
    moves.rows.length > 0 && tabulate(moves),
  );
}

/**
 * @param {Side} first
 * @param {Side} second
 * @returns {Table}
 */
function totalsOf(first, second) {
  const sides = [first, second];
  const loadsVary = sides.some(side => side.board.traits.loadsVary);
  const timesVary = sides.some(side => side.board.traits.timesVary);
  const rows = totalsFor({ ...desk.traits, loadsVary, timesVary }).map(({ name, of, write }) => {
    const points = (/** @type {number} */ share) => `${amount(100 * share, 1)} points`;
    const difference = signed(of(second.score) - of(first.score), write === percent ? points : write);
    return [name, ...sides.map(side => write(of(side.score))), difference || "the same"];
  });

  /** @param {keyof ChanceLimits} risk */
  const allowed = risk => sides.map(({ draft, board }) => draft.limits[risk] ?? board.traits.limits[risk])
    .map(chance => (chance === null ? "–" : howOften(chance)));
  if (loadsVary) rows.push(["A vehicle may be too full on", ...allowed("overload"), ""]);
  if (timesVary) rows.push(["A stop may be late on", ...allowed("late"), ""]);
  const columns = ["", "A", "B", "B against A"].map((title, i) => ({ title, isNumber: i > 0 }));
  return { columns, rows, caption: "" };
}

/**
 * @param {Side} first
 * @param {Side} second
 * @returns {Table}
 */
function movesBetween(first, second) {
  const [before, after] = [first, second].map(side => vehiclesOf(side.draft, side.board));
  const rows = [...new Set([...before.keys(), ...after.keys()])]
    .filter(id => before.get(id) !== after.get(id))
    .map(id => [id, before.get(id) ?? "not served", after.get(id) ?? "not served"]);
  return { columns: ["Order", "In A", "In B"].map(title => ({ title, isNumber: false })), rows, caption: "" };
}

for (const id of ["first-plan", "second-plan"]) element(id).onchange = () => reporting(compare);
