// What a column can mean, in a dispatcher's words. A role that is not here goes by its own name.

/** @type {Record<string, string>} */
const labels = {
  id: "Name",
  lat: "Latitude",
  lon: "Longitude",
  latLon: "Latitude and longitude",
  depot: "Is a depot",
  window: "Delivery window",
  earliest: "Earliest time",
  deadline: "Latest time",
  service: "Time at the stop",
  setup: "Time to set up",
  release: "Goods ready at",
  prize: "Cost of leaving out",
  group: "One of a group",
  skills: "Equipment",
  vehicles: "Allowed vehicles",
  demand: "Amount to deliver",
  pickup: "Amount to collect",
  count: "How many",
  useAll: "Must drive",
  initialLoad: "Aboard at the start",
  breakLoad: "Most aboard at a break",
  start: "Starts at",
  end: "Ends at",
  fixedCost: "Cost for the day",
  distanceCost: "Cost by distance",
  timeCost: "Cost by time",
  shift: "Working hours",
  break: "Length of the break",
};

/** @param {string} role With a digit after it for a further window or break. */
export function labelOf(role) {
  const [, name, number] = /^(.*?)(\d?)$/.exec(role) ?? [];
  const words = name.charAt(0).toUpperCase() + name.slice(1).replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);
  return `${labels[name] ?? words} ${number}`.trim();
}
