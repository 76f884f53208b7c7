// The plan that is being worked on: its draft, its score, what is selected, and the steps to undo. Views listen to it.
import { Refused, jobPath, post } from "../api.js";
import { messageOf, showError } from "../dom.js";
import { recall, remember } from "../storage.js";
import { checked } from "./checks.js";
import { placesOf, rowsOf, tidied } from "./draft.js";

/** @typedef {{ draft: Draft, label: string | null }} Entry A label names a stored plan that the draft is the same as. */
/** @typedef {{ id: string, limits: ChanceLimits }} Solving A job that solves the draft again, and its limits. */
/** @typedef {{ id: string, entry: Entry, past: Entry[], solving: Solving | null, versions: number }} Work */
/** @typedef {"changed" | "selected" | "shown" | "opened" | "reset"} News */

const mostUndos = 200;
const mostUndosKept = 20;

/** @type {Draft} */
const blank = { routes: [], added: [], offRoad: [], held: [], limits: { overload: null, late: null } };

class Desk extends EventTarget {
  id = "";
  board = /** @type {Board} */ (/** @type {unknown} */ (null));

  /** @type {Entry} */
  entry = { draft: blank, label: null };

  /** @type {Entry[]} */
  past = [];

  /** @type {Entry[]} */
  future = [];

  /** @type {Draft | null} A solver's plan so far, which cannot be edited. */
  previewed = null;

  /** @type {Solving | null} */
  solving = null;

  /** How many saved versions the job had when this browser last looked. */
  versions = 0;

  /** @type {import("./draft.js").Row[]} */
  rows = [];

  /** @type {Map<string, Place>} */
  places = new Map();

  /** @type {Score | null} The latest, which is of an earlier draft until `check` is done. */
  score = null;

  /** @type {Score | null} The one before the last edit. */
  before = null;

  /** @type {"done" | "waiting" | "offline"} */
  check = "done";

  /** What the last edit did. */
  message = "";

  /** False if this browser would lose the draft on a reload. */
  isKept = true;

  /** @type {{ stop: string | null, row: string | null }} */
  selection = { stop: null, row: null };

  #checking = new AbortController();

  get draft() {
    return this.previewed ?? this.entry.draft;
  }

  get isEditable() {
    return this.previewed === null;
  }

  get traits() {
    return this.board.traits;
  }

  get path() {
    return jobPath(this.id);
  }

  /**
   * @param {News} news
   * @param {() => unknown} listener
   */
  on(news, listener) {
    this.addEventListener(news, listener);
  }

  /** @param {News} news */
  announce(news) {
    if (this.id) this.dispatchEvent(new Event(news));
  }

  /**
   * @param {string} id
   * @param {Board} board
   */
  open(id, board) {
    Object.assign(this, { id, board, previewed: blank, past: [], future: [], solving: null, score: null, before: null });
    Object.assign(this, { check: "done", message: "", selection: { stop: null, row: null } });
    this.#layOut();
    this.announce("reset");
    this.announce("changed");
  }

  close() {
    this.id = "";
    this.#checking.abort();
  }

  /** @returns {Work | undefined} What this browser kept of the job. */
  keptWork() {
    return recall("work").find(work => work.id === this.id);
  }

  keepWork() {
    const { id, entry, solving, versions } = this;
    const work = { id, entry, past: this.past.slice(-mostUndosKept), solving, versions };
    this.isKept = remember("work", [work, ...recall("work").filter(other => other.id !== id)]);
  }

  /** @param {Draft | null} draft */
  async preview(draft) {
    if (!draft) return;
    this.previewed = tidied(draft, this.board);
    this.message = "";
    await this.#score(null, false);
  }

  /**
   * Shows an entry, without a step to undo.
   * @param {Entry} entry
   * @param {string} message
   * @param {string | null} [settle] A stop to move to the best place on its route.
   */
  async show(entry, message, settle = null) {
    this.entry = { ...entry, draft: tidied(entry.draft, this.board) };
    this.previewed = null;
    this.message = message;
    this.keepWork();
    await this.#score(settle, message !== "");
  }

  /**
   * @param {Draft} draft
   * @param {string} message
   * @param {{ settle?: string | null, label?: string }} [how]
   */
  async edit(draft, message, { settle = null, label } = {}) {
    this.past = [...this.past, this.entry].slice(-mostUndos);
    this.future = [];
    showError(null);
    await this.show({ draft, label: label ?? null }, message, settle);
  }

  undo() {
    return this.#step(this.past, this.future, "Undone.");
  }

  redo() {
    return this.#step(this.future, this.past, "Redone.");
  }

  /**
   * @param {Draft} draft
   * @returns {Promise<Score>}
   */
  scoreOf(draft) {
    return post(`${this.path}/draft/check`, draft);
  }

  /**
   * A row's figures, which are of its earlier stops while a check is under way.
   * @param {import("./draft.js").Row} row
   * @param {Score | null} [score]
   * @returns {RouteScore | undefined}
   */
  figuresOf({ key, vehicle, route }, score = this.score) {
    const ordinal = Number(key.split("/")[1]);
    return route ? score?.routes.filter(scored => scored.vehicle === vehicle.id)[ordinal] : undefined;
  }

  /**
   * @param {string | null} stop
   * @param {string | null} [row] By default the stop's.
   */
  select(stop, row = this.#rowOf(stop)) {
    this.selection = { stop, row };
    this.announce("selected");
  }

  /** @param {string | null} stop */
  #rowOf(stop) {
    return this.rows.find(row => stop !== null && row.route?.stops.includes(stop))?.key ?? null;
  }

  /**
   * @param {Entry[]} from
   * @param {Entry[]} to
   * @param {string} message
   */
  async #step(from, to, message) {
    const entry = this.isEditable && from.pop();
    if (!entry) return;
    to.push(this.entry);
    await this.show(entry, message);
  }

  #layOut() {
    this.rows = rowsOf(this.draft, this.board);
    this.places = placesOf(this.draft, this.board);
    const { stop } = this.selection;
    if (stop !== null) this.selection = { stop: this.places.has(stop) ? stop : null, row: this.#rowOf(stop) };
  }

  /**
   * Shows the draft at once, and its figures when they come.
   * @param {string | null} settle
   * @param {boolean} compares Whether to show what changed since the last score.
   */
  async #score(settle, compares) {
    this.#checking.abort();
    const { signal } = (this.#checking = new AbortController());
    this.check = "waiting";

    // The server works while the page draws.
    const answer = checked(this.path, this.draft, settle, signal, () => {
      this.check = "offline";
      this.announce("changed");
    });
    this.#layOut();
    if (this.isEditable) this.announce("changed");
    try {
      const { draft, score } = await answer;
      if (!signal.aborted) this.#accept(draft, score, compares);
    } catch (error) {
      if (!signal.aborted) await this.#refuse(error);
    }
  }

  /**
   * @param {Draft} draft
   * @param {Score} score
   * @param {boolean} compares
   */
  #accept(draft, score, compares) {
    if (draft !== this.draft) {
      this.entry = { ...this.entry, draft };
      this.keepWork();
    }
    Object.assign(this, { before: compares ? this.score : null, score, check: "done" });
    this.#layOut();
    this.announce("changed");
  }

  /**
   * Only the edit that was refused is taken back.
   * @param {unknown} error
   */
  async #refuse(error) {
    const entry = error instanceof Refused && this.isEditable && this.past.pop();
    showError(`${entry ? "That change was not made. " : ""}${messageOf(error)}`);
    if (entry) await this.show(entry, "");
  }
}

export const desk = new Desk();
