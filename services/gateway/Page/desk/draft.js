// The edits that can be made to a draft. Each returns a new one, so the old one serves for undo.

/**
 * @typedef {object} Spot Where a stop is. A depot may be on many routes, so its id alone would not say.
 * @property {string} id
 * @property {number} route Its route's index, or `nowhere`.
 * @property {number} position
 */

/**
 * @typedef {object} Row One vehicle: with its route, idle, or off the road.
 * @property {string} key Stays the same from edit to edit.
 * @property {string} name
 * @property {Vehicle} vehicle
 * @property {DraftRoute | null} route
 * @property {number} index Its route's, or `nowhere`. On the drivers' sheets, that route's number is one more.
 * @property {string} colour
 * @property {boolean} isOffRoad
 */

export const nowhere = -1;

/** All bear white digits. Red is kept for what is wrong. */
const colours = ["#1f62c9", "#b35f00", "#0b7d59", "#8a45b8", "#0c7f9c", "#7d6028", "#b23c83", "#557a14", "#4f5f80"];
const mostIdleRows = 50;

/**
 * @param {Draft} draft
 * @param {Board} board
 * @returns {Row[]}
 */
export function rowsOf(draft, board) {
  /** @type {Row[]} */
  const rows = [];
  let idleRows = 0;
  for (const [number, vehicle] of board.vehicles.entries()) {
    const indexes = [...draft.routes.keys()].filter(index => draft.routes[index].vehicle === vehicle.id);
    const offRoad = draft.offRoad.filter(id => id === vehicle.id).length;
    const hasIdle = indexes.length + offRoad < (vehicle.count ?? Infinity) && idleRows++ < mostIdleRows;
    const onRoad = hasIdle ? [...indexes, nowhere] : indexes;
    for (const [i, index] of [...onRoad, ...Array(offRoad).fill(nowhere)].entries()) {
      rows.push({
        key: `${number}/${i}`,
        name: vehicle.count === 1 ? vehicle.id : `${vehicle.id} #${i + 1}`,
        vehicle,
        route: draft.routes[index] ?? null,
        index,
        colour: colours[rows.length % colours.length],
        isOffRoad: i >= onRoad.length,
      });
    }
  }
  return rows;
}

/**
 * The board's places and those of the added orders, by id.
 * @param {Draft} draft
 * @param {Board} board
 */
export function placesOf(draft, board) {
  const places = new Map(board.places.map(place => [place.site.id, place]));
  for (const { site, at, delivery, window, note } of draft.added) {
    places.set(site.id, {
      site: { ...places.get(at ?? "")?.site ?? site, id: site.id },
      isDepot: false,
      windows: window ? [window] : [],
      delivery,
      pickup: [],
      details: note ? { Note: note } : {},
    });
  }
  return places;
}

/**
 * @param {Draft} draft
 * @param {string} id An order's.
 * @returns {Spot}
 */
export function spotOf(draft, id) {
  const route = draft.routes.findIndex(route => route.stops.includes(id));
  return { id, route, position: draft.routes[route]?.stops.indexOf(id) ?? 0 };
}

/**
 * Drops the routes without orders, and lists the others in the order of the fleet.
 * @param {Draft} draft
 * @param {Board} board
 * @returns {Draft}
 */
export function tidied(draft, board) {
  const depots = new Set(board.places.filter(place => place.isDepot).map(place => place.site.id));
  const numbers = new Map(board.vehicles.map((vehicle, number) => [vehicle.id, number]));
  const routes = draft.routes.filter(route => route.stops.some(stop => !depots.has(stop)));
  routes.sort((first, second) => (numbers.get(first.vehicle) ?? 0) - (numbers.get(second.vehicle) ?? 0));
  return { ...draft, routes, held: draft.held.filter(id => !depots.has(id)) };
}

/**
 * @param {Draft} draft
 * @param {number} index
 * @param {(route: DraftRoute) => Partial<DraftRoute>} change
 * @returns {Draft}
 */
const withRoute = (draft, index, change) => ({
  ...draft,
  routes: draft.routes.map((route, i) => (i === index ? { ...route, ...change(route) } : route)),
});

/**
 * @param {string[]} ids
 * @param {string} id
 * @param {boolean} isIn
 */
const including = (ids, id, isIn) => [...ids.filter(other => other !== id), ...isIn ? [id] : []];

/**
 * @param {Draft} draft
 * @param {Spot} spot
 */
const without = (draft, { id, route, position }) =>
  withRoute(draft, route, ({ stops, pinned }) => ({ stops: stops.toSpliced(position, 1), pinned: including(pinned, id, false) }));

/**
 * A pin goes along with its stop.
 * @param {Draft} draft
 * @param {Spot} spot
 * @param {Row} row
 * @param {number} position Among the row's stops without this one.
 */
export function moved(draft, spot, row, position) {
  const { id } = spot;
  const isPinned = draft.routes[spot.route]?.pinned.includes(id) ?? false;
  const rest = withHeld(without(draft, spot), id, false);
  const routes = row.route ? rest.routes : [...rest.routes, { vehicle: row.vehicle.id, stops: [], pinned: [], isLocked: false }];
  return withRoute({ ...rest, routes }, row.route ? row.index : routes.length - 1, ({ stops, pinned }) => ({
    stops: stops.toSpliced(position, 0, id),
    pinned: including(pinned, id, isPinned),
  }));
}

/**
 * @param {Draft} draft
 * @param {Spot} spot
 */
export const leftOut = (draft, spot) => withHeld(without(draft, spot), spot.id, true);

/**
 * @param {Draft} draft
 * @param {string} id
 * @param {boolean} isHeld
 * @returns {Draft}
 */
export const withHeld = (draft, id, isHeld) => ({ ...draft, held: including(draft.held, id, isHeld) });

/**
 * @param {Draft} draft
 * @param {Spot} spot
 * @param {boolean} isPinned
 */
export const withPin = (draft, { id, route }, isPinned) =>
  withRoute(draft, route, ({ pinned }) => ({ pinned: including(pinned, id, isPinned) }));

/**
 * @param {Draft} draft
 * @param {Row} row
 * @param {boolean} isLocked
 */
export const withLock = (draft, row, isLocked) => withRoute(draft, row.index, () => ({ isLocked }));

/**
 * Its orders are left out, but not held, so the solver may give them to others.
 * @param {Draft} draft
 * @param {Row} row
 * @returns {Draft}
 */
export const offRoad = (draft, row) => ({
  ...draft,
  routes: draft.routes.filter((_, index) => index !== row.index),
  offRoad: [...draft.offRoad, row.vehicle.id],
});

/**
 * @param {Draft} draft
 * @param {Row} row
 * @returns {Draft}
 */
export const onRoad = (draft, row) => ({ ...draft, offRoad: draft.offRoad.toSpliced(draft.offRoad.indexOf(row.vehicle.id), 1) });

/**
 * @param {Draft} draft
 * @param {string} id An added order's.
 * @returns {Draft}
 */
export const withoutAdded = (draft, id) => ({
  ...withHeld(without(draft, spotOf(draft, id)), id, false),
  added: draft.added.filter(order => order.site.id !== id),
});

/**
 * The vehicle's name for each order that a draft serves.
 * @param {Draft} draft
 * @param {Board} board
 */
export function vehiclesOf(draft, board) {
  const names = new Map(rowsOf(draft, board).flatMap(row => row.route?.stops.map(stop => [stop, row.name]) ?? []));
  for (const place of board.places.filter(place => place.isDepot)) names.delete(place.site.id);
  return names;
}
