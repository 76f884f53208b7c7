// What the gateway sends and takes, as far as the page uses it. docs/service.md describes the routes.

interface Job {
  id: string;
  type: string;
  title: string;
  state: string;
  stage: string | null;
  created: string;
  ended: string | null;
  parent: string | null;
  progress: { seconds: number; objective: number | null; bound: number | null; gap: number | null } | null;
  days: { done: number; total: number } | null;
  notes: string[];
  error: string | null;
  result: Result | null;
  solve: Result | null;
}

interface Result {
  status?: string;
  objective?: number | null;
  reason?: string;
  notes?: string[];
  summary?: string[];
}

interface Table {
  columns: { title: string; isNumber: boolean }[];
  rows: string[][];
  caption: string;
}

interface Summary {
  lines: string[];
  tables: Table[];
}

interface PlanSheets {
  drivers: { title: string; totals: string; steps: Table }[];
  leftOut: Table | null;
}

interface MapSources {
  roads: string[];
  osrm: string[];
  tiles: string | null;
  tileCredit: string | null;
}

type Point = [number, number];

interface MapLines {
  lines: Point[][];
  caption: string;
}

interface Reading {
  problem: string;
  files: Record<string, string>;
  tables: TablePreview[];
  roles: Record<string, string[]>;
  obstacle: OpenQuestion | null;
  doubts: OpenQuestion[];
  notes: string[];
  kind: string | null;
  traits: Traits | null;
  lastDay: string | null;
}

interface TablePreview {
  file: string;
  sheet: string | null;
  holds: string | null;
  isIgnored: boolean;
  columns: ColumnPreview[];
  rows: RowPreview[];
}

interface ColumnPreview {
  heading: string;
  role: string | null;
  suggestedRole: string | null;
  reading: string | null;
  isUsed: boolean | null;
  isIgnored: boolean;
}

interface RowPreview {
  line: number;
  cells: string[];
}

interface OpenQuestion {
  message: string;
  option: string | null;
  choices: string[];
  cell: { headings: string[]; row: RowPreview; column: number | null } | null;
}

interface ChanceLimits {
  overload: number | null;
  late: number | null;
}

interface Traits {
  orders: number;
  loads: string[];
  clock: boolean;
  distanceUnit: string | null;
  hasTimes: boolean;
  loadsVary: boolean;
  timesVary: boolean;
  takesLateLimit: boolean;
  takesPins: boolean;
  takesNewPlaces: boolean;
  limits: ChanceLimits;
}

interface Site {
  id: string;
  lat?: number | null;
  lon?: number | null;
  x?: number | null;
  y?: number | null;
}

interface OpeningWindow {
  earliest: number | null;
  deadline: number | null;
}

interface Place {
  site: Site;
  isDepot: boolean;
  windows: OpeningWindow[];
  delivery: number[];
  pickup: number[];
  details: Record<string, string>;
}

interface Vehicle {
  id: string;
  count: number | null;
  capacity: number[];
  start: string | null;
  end: string | null;
}

interface Board {
  traits: Traits;
  places: Place[];
  vehicles: Vehicle[];
}

interface Draft {
  routes: DraftRoute[];
  added: AddedOrder[];
  offRoad: string[];
  held: string[];
  limits: ChanceLimits;
}

interface DraftRoute {
  vehicle: string;
  stops: string[];
  pinned: string[];
  isLocked: boolean;
}

interface AddedOrder {
  site: Site;
  at: string | null;
  delivery: number[];
  window: OpeningWindow | null;
  service: number;
  note: string | null;
}

interface Score {
  cost: number | null;
  faults: string[];
  routes: RouteScore[];
  leftOut: { site: string; isRequired: boolean; reason: string }[];
}

interface RouteScore {
  vehicle: string;
  stops: string[];
  cost: number | null;
  distance: number;
  duration: number;
  overloadChance: number;
  lateChance: number | null;
  faults: string[];
  loads: { mean: number; capacity: number; overloadChance: number; isWithinRisk: boolean }[];
  steps: Step[];
}

interface Step {
  type: "start" | "stop" | "reload" | "break" | "end";
  id: string | null;
  arrival: number;
  start: number;
  departure: number;
  likely: { from: number; to: number } | null;
  isLate: boolean;
  lateChance: number | null;
}

interface Version {
  number: number;
  name: string;
  saved: string;
  cost: number | null;
}
