// Builds the page's elements. Strings only ever go in as text, so no name can become markup.

/** @typedef {Node | string | false | null | undefined} Content */

/** @param {string} id */
export const element = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const field = id => /** @type {HTMLInputElement} */ (element(id));

/** @param {string} id */
export const dialog = id => /** @type {HTMLDialogElement} */ (element(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Content} content
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...content) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  fill(made, ...content);
  return made;
}

/**
 * @param {Element} parent
 * @param {...Content} content
 */
export function fill(parent, ...content) {
  parent.replaceChildren(...content.filter(part => typeof part === "string" || part instanceof Node));
}

/**
 * @param {string} className
 * @param {...Content} content
 */
export const span = (className, ...content) => make("span", { className }, ...content);

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Partial<HTMLButtonElement>} [properties]
 */
export const button = (label, action, properties) =>
  make("button", { type: "button", onclick: () => reporting(action), ...properties }, label);

/** @param {[string, string][]} choices Each value, and its label. */
export const options = choices => choices.map(([value, label]) => make("option", { value }, label));

/**
 * @param {string} label
 * @param {[string, string][]} choices
 * @param {string} value
 * @param {(value: string) => unknown} choose
 */
export function select(label, choices, value, choose) {
  const made = make("select", { ariaLabel: label }, ...options(choices));
  made.value = value;
  made.onchange = () => reporting(() => choose(made.value));
  return made;
}

/** @param {Table} table */
export function tabulate({ columns, rows, caption }) {
  /** @param {number} column */
  const style = column => ({ className: columns[column].isNumber ? "number" : "" });
  const head = make("tr", {}, ...columns.map((column, i) => make("th", style(i), column.title)));
  const body = rows.map(cells => make("tr", {}, ...cells.map((cell, i) => make("td", style(i), cell))));
  const table = make("table", {}, make("thead", {}, head), make("tbody", {}, ...body));
  return make("div", { className: "scroll" }, table, caption && make("p", { className: "hint" }, caption));
}

/** @param {?string} message */
export function showError(message) {
  element("error-text").textContent = message;
  element("error").hidden = !message;
}

/** @param {unknown} error */
export const messageOf = error => (error instanceof Error ? error.message : String(error));

/**
 * Runs what the user asked for, and shows why if it fails.
 * @param {() => unknown} action
 */
export async function reporting(action) {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof DOMException && error.name === "AbortError")) showError(messageOf(error));
  }
}

/**
 * A dialog's form closes only once its action has worked, so a refusal loses nothing that was typed.
 * @param {string} id
 * @param {() => Promise<unknown>} action
 */
export function onConfirm(id, action) {
  const form = /** @type {HTMLFormElement} */ (dialog(id).querySelector("form"));
  const refusal = make("p", { className: "fault", role: "alert", hidden: true });
  form.lastElementChild?.before(refusal);
  form.querySelector(".cancel")?.addEventListener("click", () => dialog(id).close());
  dialog(id).onclose = () => (refusal.hidden = true);
  form.onsubmit = async event => {
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    try {
      await action();
      dialog(id).close();
    } catch (error) {
      refusal.textContent = messageOf(error);
      refusal.hidden = false;
    }
    form.ariaBusy = null;
  };
}

/**
 * Reports and pictures need the key, so they are fetched and then shown from memory.
 * @param {string} id
 * @param {"href" | "src"} attribute
 * @param {?Blob} blob
 */
export function point(id, attribute, blob) {
  URL.revokeObjectURL(element(id).getAttribute(attribute) ?? "");
  element(id).hidden = !blob?.size;
  if (blob?.size) element(id).setAttribute(attribute, URL.createObjectURL(blob));
}

/**
 * Draws a part of the page anew, and gives the focus back to the control of the same label.
 * @param {HTMLElement} parent
 * @param {...Content} content
 */
export function refill(parent, ...content) {
  /** @param {Element} control */
  const labelOf = control => control.ariaLabel ?? control.textContent;
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  fill(parent, ...content);
  if (!focused) return;
  const controls = /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(focused.tagName)]);
  controls.find(control => labelOf(control) === labelOf(focused))?.focus();
}
