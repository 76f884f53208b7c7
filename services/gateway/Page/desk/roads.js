// The roads of the operator's map: under the plan, and as the way that each leg takes.
import { get, post } from "../api.js";
import { desk } from "./desk.js";

const legsAtOnce = 500;

export class Roads {
  /** @type {Map<string, Point[] | null>} Null while a leg is asked for. */
  #legs = new Map();
  #hasLegs = true;
  #hasStreets = true;
  #path = desk.path;
  #streets = L.polyline([], { color: "#c3c9d1", weight: 1.5, interactive: false, renderer: L.canvas() });
  #fetching = new AbortController();

  /**
   * @param {L.Map} map
   * @param {(caption: string) => void} credit
   */
  constructor(map, credit) {
    this.map = map;
    this.credit = credit;
  }

  /** For a map without tiles. */
  showStreets() {
    this.#streets.addTo(this.map);
    this.map.on("moveend", () => this.#loadStreets());
  }

  /**
   * A line through some places: by road where that is known, and otherwise straight.
   * @param {Point[]} points
   */
  line(points) {
    return legsOf(points).flatMap(leg => this.#legs.get(`${leg}`) ?? leg);
  }

  /**
   * Asks for the legs that are not known yet. True if any came.
   * @param {Point[][]} paths
   */
  async learn(paths) {
    if (!this.#hasLegs) return false;
    const unknown = paths.flatMap(legsOf).filter(leg => !this.#legs.has(`${leg}`));
    let hasLearnt = false;
    for (const leg of unknown) this.#legs.set(`${leg}`, null);
    for (let first = 0; first < unknown.length && this.#hasLegs; first += legsAtOnce) {
      const legs = unknown.slice(first, first + legsAtOnce);
      try {
        /** @type {MapLines | null} */
        const found = await post(`${this.#path}/legs`, { legs });
        this.#hasLegs = found !== null;
        if (!found) break;
        legs.forEach((leg, i) => this.#legs.set(`${leg}`, found.lines[i]));
        this.credit(found.caption);
        hasLearnt = true;
      } catch {
        // Straight lines will do until the next edit asks again.
        for (const leg of legs) this.#legs.delete(`${leg}`);
      }
    }
    return hasLearnt;
  }

  async #loadStreets() {
    if (!this.#hasStreets) return;
    this.#fetching.abort();
    const { signal } = (this.#fetching = new AbortController());
    const box = this.map.getBounds().pad(0.2);
    const query = `south=${box.getSouth()}&west=${box.getWest()}&north=${box.getNorth()}&east=${box.getEast()}`;

    /** @type {MapLines | null | undefined} */
    const found = await get(`${this.#path}/streets?${query}`, signal).catch(() => undefined);
    this.#hasStreets = found !== null;
    if (!found) return;
    this.#streets.setLatLngs(found.lines);
    this.credit(found.caption);
  }
}

/** @param {Point[]} points */
const legsOf = points => points.slice(1).map((end, i) => [points[i], end]);
