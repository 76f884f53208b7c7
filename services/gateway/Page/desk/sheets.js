// The drivers' sheets of the plan on the desk, to print or to download.
import { post, send } from "../api.js";
import { element, field, fill, make, reporting, tabulate } from "../dom.js";
import { counted, dateAndTime } from "../words.js";
import { desk } from "./desk.js";

export async function showSheets() {
  const { draft } = desk;
  field("print").disabled = true;
  fill(element("sheet-list"));

  /** @type {[PlanSheets, Score]} */
  const [{ drivers, leftOut }, score] = await Promise.all([post(`${desk.path}/draft/sheets`, draft), desk.scoreOf(draft)]);
  const broken = score.routes.filter(route => route.faults.length > 0).length;
  const missed = score.leftOut.filter(order => order.isRequired).length;
  const warnings = [
    broken > 0 && `A limit is broken on ${counted(broken, "route")}. Each such sheet says so.`,
    missed > 0 && `The plan leaves out ${counted(missed, "order")}.`,
    ...score.faults,
  ];
  fill(element("sheet-warnings"), ...warnings.map(warning => warning && make("p", { className: "fault" }, warning)));
  fill(
    element("sheet-list"),
    ...drivers.map(({ title, totals, steps }) => sheet(title, totals, steps)),
    leftOut && sheet("Left out", "", leftOut),
  );
  field("print").disabled = false;
}

/**
 * Its last line tells the morning's sheet from a later one.
 * @param {string} title
 * @param {string} totals
 * @param {Table} table
 */
function sheet(title, totals, table) {
  const caption = [element("title").textContent, desk.entry.label, dateAndTime(new Date().toISOString())].filter(Boolean).join(" · ");
  return make("article", {}, make("h2", {}, title), make("p", {}, totals), tabulate({ ...table, caption }));
}

async function download() {
  const workbook = await (await send(`${desk.path}/draft/workbook`, desk.draft)).blob();
  const href = URL.createObjectURL(workbook);
  make("a", { href, download: "plan.xlsx" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

element("print").onclick = () => print();
element("workbook").onclick = () => reporting(download);
