// The plan on a map. Leaflet takes a string for markup, so every label here is an element.
import { mapSources } from "../api.js";
import { element, reporting, span } from "../dom.js";
import { desk } from "./desk.js";
import { Roads } from "./roads.js";
import { leftOutOrders } from "./side.js";

/** @typedef {import("./draft.js").Row} Row */

/** Plane coordinates are scaled to this size, whatever their unit. */
const planeSize = 256;
const margin = 28;
const markSize = 20;

/** With more orders than this, stops are drawn smaller. */
const manyOrders = 200;
const mostMarked = 300;

export class PlanMap {
  /** @type {Map<string, { shows: string, line: L.Polyline, all: L.LayerGroup }>} */
  #routes = new Map();
  #leftOut = L.layerGroup();
  #selected = L.layerGroup();

  /** The map keeps the whole plan in view until the user moves it. */
  #isMoved = false;
  #isRemoved = false;
  #isOnEarth;
  #project;
  #map;
  #roads;

  /** Null where the sites have no coordinates. */
  static open() {
    const sites = desk.board.places.map(place => place.site);
    const isOnEarth = sites.every(site => typeof site.lat === "number");
    const hasMap = isOnEarth || sites.every(site => typeof site.x === "number");
    element("map").hidden = !hasMap;
    return hasMap ? new PlanMap(isOnEarth) : null;
  }

  /** @param {boolean} isOnEarth */
  constructor(isOnEarth) {
    this.#isOnEarth = isOnEarth;
    this.#project = isOnEarth ? onEarth : onPlane(desk.board.places.map(place => place.site));
    const crs = isOnEarth ? L.CRS.EPSG3857 : L.CRS.Simple;

    // With fading, the name of the stop chosen before would linger beside the new one.
    const options = { crs, zoomSnap: 0.25, minZoom: -2, maxZoom: 18, fadeAnimation: false };
    this.#map = L.map(element("map"), options).setView([0, 0], 0);

    // The routes fade as one pane while the chosen one is drawn over them, so choosing redraws none.
    for (const pane of ["routes", "chosen"]) this.#map.createPane(pane);
    this.#map.attributionControl.setPrefix(false);
    this.#map.on("dragstart zoomstart", () => (this.#isMoved = true));
    this.#map.on("click", () => desk.select(null));
    this.#map.addLayer(this.#leftOut).addLayer(this.#selected);
    this.#roads = isOnEarth ? new Roads(this.#map, caption => this.#credit(caption)) : null;
    for (const { site } of desk.board.places.filter(place => place.isDepot)) {
      this.#mark(site.id, "depot", "D", `Depot: ${site.id}`).setZIndexOffset(-1000).addTo(this.#map);
    }
    if (isOnEarth) reporting(() => this.#addBackground());
  }

  remove() {
    this.#isRemoved = true;
    this.#map.remove();
  }

  /** Leaflet cannot measure a map that is hidden, so this follows each change of size. */
  resize() {
    if (element("map").clientHeight === 0) return;
    this.#map.invalidateSize({ animate: false });
    if (this.#isMoved) return;
    const points = [...desk.places.keys()].map(id => this.#pointOf(id));
    this.#map.fitBounds(points, { padding: [margin, margin], animate: false, maxZoom: this.#isOnEarth ? 16 : 3 });
    this.#isMoved = false;
  }

  show() {
    const rows = desk.rows.filter(row => row.route);
    for (const [key, { all }] of this.#routes) {
      if (rows.some(row => row.key === key)) continue;
      all.remove();
      this.#routes.delete(key);
    }
    for (const row of rows) this.#showRoute(row);
    this.#leftOut.clearLayers();
    for (const { site } of leftOutOrders().slice(0, mostMarked)) {
      this.#mark(site, "left-out", "×", `Left out: ${site}`).on("click", () => desk.select(site)).addTo(this.#leftOut);
    }
    this.showSelection(false);
    if (desk.isEditable) this.#followRoads(rows);
  }

  /** @param {boolean} pans Whether to bring the selected stop into view. */
  showSelection(pans) {
    const { stop, row: key } = desk.selection;
    const row = desk.rows.find(row => row.key === key && row.route);
    element("map").classList.toggle("has-choice", Boolean(row));
    this.#selected.clearLayers();
    if (row) {
      const style = { pane: "chosen", color: row.colour, weight: 5, interactive: false };
      L.polyline(this.#lineOf(row), style).addTo(this.#selected);
    }
    for (const [position, id] of row?.route?.stops.slice(0, mostMarked).entries() ?? []) {
      if (desk.places.get(id)?.isDepot) continue;
      this.#mark(id, "stop", `${position + 1}`, id, row?.colour).on("click", () => desk.select(id)).addTo(this.#selected);
    }
    if (stop === null) return;
    const point = this.#pointOf(stop);
    L.tooltip({ permanent: true, direction: "top", offset: [0, -markSize / 2], className: "chosen" })
      .setLatLng(point).setContent(span("", stop)).addTo(this.#selected);
    if (pans) this.#map.panInside(point, { padding: [2 * margin, 2 * margin] });
  }

  /** @param {Row} row */
  #showRoute(row) {
    const stops = row.route?.stops ?? [];
    const path = this.#pathOf(row);
    const shows = JSON.stringify([stops, path, row.index, row.colour]);
    if (this.#routes.get(row.key)?.shows === shows) return;
    this.#routes.get(row.key)?.all.remove();
    const choose = () => desk.select(null, row.key);
    const label = `Route ${row.index + 1}: ${row.name}`;
    const isCrowded = desk.places.size > manyOrders;
    const common = { pane: "routes", bubblingMouseEvents: false };
    const line = L.polyline(this.#lineOf(row), { ...common, color: row.colour, weight: isCrowded ? 1.5 : 3 })
      .bindTooltip(() => span("", label), { sticky: true }).on("click", choose);

    // An edge that does not show makes a dot easier to hit.
    const edge = { opacity: 0, weight: isCrowded ? 4 : 12 };
    const style = { ...common, ...edge, radius: isCrowded ? 2.5 : 5.5, fillColor: row.colour, fillOpacity: 1 };
    const dots = stops.filter(id => !desk.places.get(id)?.isDepot).map(id =>
      L.circleMarker(this.#pointOf(id), style).bindTooltip(() => span("", `${id} (${row.name})`)).on("click", () => desk.select(id)));

    // Routes crowd near the depot, so the number goes by the farthest stop.
    const reaches = stops.map(id => this.#map.distance(path[0], this.#pointOf(id)));
    const badge = this.#mark(stops[reaches.indexOf(Math.max(...reaches))], "route", `${row.index + 1}`, label, row.colour).on("click", choose);
    const all = L.layerGroup([line, ...dots, badge]).addTo(this.#map);
    this.#routes.set(row.key, { shows, line, all });
  }

  /** @param {Row[]} rows */
  async #followRoads(rows) {
    if (!(await this.#roads?.learn(rows.map(row => this.#pathOf(row)))) || this.#isRemoved) return;
    for (const row of desk.rows) this.#routes.get(row.key)?.line.setLatLngs(this.#lineOf(row));
    this.showSelection(false);
  }

  async #addBackground() {
    const { tiles, tileCredit } = await mapSources();
    if (this.#isRemoved) return;
    if (tiles) L.tileLayer(tiles, { opacity: 0.7 }).addTo(this.#map);
    else this.#roads?.showStreets();
    if (tiles && tileCredit) this.#credit(tileCredit);
    this.#map.fire("moveend");
  }

  /** @param {string} text */
  #credit(text) {
    this.#map.attributionControl.addAttribution(span("", text).outerHTML);
  }

  /**
   * @param {string} id
   * @param {string} className
   * @param {string} sign
   * @param {string} label
   * @param {string} [colour]
   */
  #mark(id, className, sign, label, colour) {
    const html = span(`mark ${className}`, sign);
    if (colour) html.style.setProperty("--colour", colour);

    // A route's number stands beside its stop, which can still be clicked.
    const [anchor, pane] = className === "route" ? [-2, "routes"] : [markSize / 2, "markerPane"];
    const icon = L.divIcon({ html, className: "", iconSize: [markSize, markSize], iconAnchor: [anchor, anchor] });
    return L.marker(this.#pointOf(id), { icon, pane, keyboard: false }).bindTooltip(() => span("", label));
  }

  /** @param {Row} row */
  #lineOf(row) {
    return this.#roads?.line(this.#pathOf(row)) ?? this.#pathOf(row);
  }

  /** @param {Row} row */
  #pathOf({ vehicle, route }) {
    return [vehicle.start, ...route?.stops ?? [], vehicle.end].filter(id => id !== null).map(id => this.#pointOf(id));
  }

  /** @param {string} id */
  #pointOf(id) {
    return this.#project(/** @type {Place} */ (desk.places.get(id)).site);
  }
}

/** @type {(site: Site) => Point} */
const onEarth = ({ lat, lon }) => [lat ?? 0, lon ?? 0];

/**
 * @param {Site[]} sites
 * @returns {(site: Site) => Point}
 */
function onPlane(sites) {
  const xs = sites.map(site => site.x ?? 0);
  const ys = sites.map(site => site.y ?? 0);
  const [left, bottom] = [Math.min(...xs), Math.min(...ys)];
  const scale = planeSize / (Math.max(Math.max(...xs) - left, Math.max(...ys) - bottom) || 1);
  return ({ x, y }) => [((y ?? 0) - bottom) * scale, ((x ?? 0) - left) * scale];
}
