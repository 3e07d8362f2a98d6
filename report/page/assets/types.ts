// The data that cli/page writes into a report, and the library that draws it. Only tsc reads this file.

declare const Chart: typeof import('chart.js').Chart;
type AnyChart = import('chart.js').Chart;
type ChartConfig = import('chart.js').ChartConfiguration;
type ChartScale = import('chart.js').Scale;
type ChartPlugin = import('chart.js').Plugin;
type Dots = import('chart.js').ChartDataset<'scatter'>;
type Pen = CanvasRenderingContext2D;

/** The index of a T in the report's pool, which holds once what many runs have in common. */
type Pooled<T> = number & { readonly pooled?: T };

interface ReportData {
  kind: 'simulate' | 'optimize' | 'compare' | 'experiment';
  title: string;
  file: string;
  version: string;
  unit: 's' | 'min' | 'h' | 'd';
  /** The fab's clock at time 0, in microseconds since 1970. */
  start: number | null;
  summary: string[];
  doubts: string[];
  layout: Pooled<LayoutData>;
  run?: Pooled<RunData>;
  search?: SearchData;
  /** A record for each of the search's rules. */
  paired?: { means: Pooled<RecordsData>; differences: Pooled<RecordsData> };
  /** The text of summary.json, which is a StudyData. */
  study?: string;
  pool: unknown[];
}

interface MachineData {
  name: string;
  area: string;
  tools: number;
  batch: number;
  in_wafers: boolean;
  place: number;
}
interface LayoutData {
  machines: MachineData[];
  flow: Pooled<FlowData>;
}
interface FlowData {
  moves: [from: number, to: number, steps: number, reworks: number][];
  timers: [from: number, to: number, shortest: number, longest: number, onExpiry: number][];
  loops: number[][];
}

interface RecordShape {
  labels: string[];
  figures: string[];
  names: string[][];
}
/** The numbers go record by record. A list that would hold only nulls is empty. */
type RecordsData = [shape: Pooled<RecordShape>, means: (number | null)[], ci95: (number | null)[]];

interface RunData {
  layout: Pooled<LayoutData>;
  until: number | null;
  warmup: number;
  replications: number;
  growing: boolean;
  objectives: Pooled<RecordsData>;
  fab: Pooled<RecordsData>;
  products: Pooled<RecordsData>;
  machines: Pooled<RecordsData>;
  areas: Pooled<RecordsData>;
  timers: Pooled<RecordsData>;
  wip: Pooled<RecordsData>;
  schedule: Pooled<ScheduleData> | null;
}

interface ScheduleData {
  /** Times are in microseconds. */
  jobs: Pooled<[id: string, product: string, ready: number, due: number | null, weight: number][]>;
  steps: Pooled<string[]>;
  /** How many operations at the end were left out. */
  omitted: number;
  packed: string;
}

interface Entry {
  values: (number | null)[];
  violation: number;
  run: Pooled<RunData> | null;
}
interface ConstraintData {
  objective: string;
  at_most: number | null;
  at_least: number | null;
}
interface SearchData {
  objectives: string[];
  constraints: ConstraintData[];
  compromise: number;
  /** The command for a point, but for its number. */
  replay: string;
  points: (Entry & {
    settings: [path: string, value: string][];
    fresh: [mean: number | null, ci95: number | null][];
  })[];
  rules: (Entry & { name: string; same: string[]; command: string })[];
  failures: { name: string; cause: string }[];
  progress: Record<string, number>[];
}

interface StudyRow {
  measure: string;
  factor: string | null;
  level: string | null;
  split_by: string | null;
  split_level: string | null;
  runs: number;
  mean: number | null;
  sd: number | null;
  ci95: number | null;
  difference: number | null;
  difference_ci95: number | null;
  pairing: 'paired' | 'unpaired' | null;
}
interface ContestRow {
  measure: string;
  rule: string;
  policy: string;
  split_level: string | null;
  rules: number | null;
  searches: number | null;
  difference: number | null;
  difference_ci95: number | null;
}
interface StudyData {
  seed: number;
  runs: number;
  instances: number;
  unit: string;
  summary: StudyRow[];
  rules: ContestRow[];
}
