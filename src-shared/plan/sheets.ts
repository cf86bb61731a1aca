import type { Alternative } from '../shop/shop.ts';

/**
 * What each kind of column holds once its text is understood. Text that was not understood stays as typed, and is marked.
 * - text: a string; number and minutes: a number; flag: true
 * - moment: `2027-03-15`, `2027-03-15T06:00`, or minutes from the start; time: `06:00`
 * - days and names: a list of strings; choice: one of the column's choices
 * - machines: the name of a work center or machine, or a list of alternatives
 */
export type ColumnKind =
  | 'text'
  | 'number'
  | 'minutes'
  | 'flag'
  | 'moment'
  | 'time'
  | 'days'
  | 'names'
  | 'choice'
  | 'machines';

export interface Column {
  title: string;
  kind: ColumnKind;
  required?: boolean;
  choices?: readonly string[];
  /** Many shops have no use for it, so it stays out of sight until a cell is filled. */
  isExtra?: boolean;
  /** A number from 0 to 1, shown as a percentage. */
  isShare?: boolean;
  /** A list that means one thing when it is empty, which is written `none`, and another when it is left out. */
  canBeNone?: boolean;
}

export type Cell = string | number | boolean | string[] | Alternative[];
/** An empty cell has no entry. */
export type Cells = Record<string, Cell>;

export interface Row {
  /** Never reused and never shown, so that undo and scenarios find their row whatever was renamed or sorted. */
  key: string;
  /** Rows stand in ascending order; a row between two others takes a number between theirs. */
  order: number;
  cells: Cells;
}

const jobColumns = {
  id: { title: 'Job', kind: 'text', required: true },
  part: { title: 'Part', kind: 'text' },
  description: { title: 'Description', kind: 'text', isExtra: true },
  customer: { title: 'Customer', kind: 'text' },
  quantity: { title: 'Quantity', kind: 'number' },
  release: { title: 'Release', kind: 'moment' },
  due: { title: 'Due', kind: 'moment' },
  weight: { title: 'Weight', kind: 'number' },
  value: { title: 'Value', kind: 'number' },
  after: { title: 'After jobs', kind: 'names' },
  makes: { title: 'Makes item', kind: 'text', isExtra: true },
  hold: { title: 'On hold', kind: 'flag', isExtra: true },
} satisfies Record<string, Column>;

const attendanceColumns = {
  attendSetup: { title: 'Attend setup', kind: 'number', isExtra: true, isShare: true },
  attendRun: { title: 'Attend run', kind: 'number', isExtra: true, isShare: true },
} satisfies Record<string, Column>;

const stepColumns = {
  seq: { title: 'Step', kind: 'number', required: true },
  name: { title: 'Description', kind: 'text' },
  on: { title: 'Machine', kind: 'machines', required: true },
  setup: { title: 'Setup', kind: 'minutes' },
  run: { title: 'Run (lot)', kind: 'minutes' },
  runPerPiece: { title: 'Run per piece', kind: 'minutes' },
  wait: { title: 'Wait', kind: 'minutes' },
  family: { title: 'Family', kind: 'text' },
  uninterrupted: { title: 'Uninterrupted', kind: 'flag' },
  ...attendanceColumns,
  tools: { title: 'Tools', kind: 'names', isExtra: true },
  sendAhead: { title: 'Send ahead', kind: 'number', isExtra: true },
  /** Step numbers, as text. */
  after: { title: 'After steps', kind: 'names', isExtra: true, canBeNone: true },
  split: { title: 'Sublots', kind: 'number', isExtra: true },
  crew: { title: 'Crew size', kind: 'number', isExtra: true },
  note: { title: 'Note for operator', kind: 'text', isExtra: true },
} satisfies Record<string, Column>;

const pinColumns = {
  pinMachine: { title: 'Pinned to', kind: 'text' },
  pinStart: { title: 'Pinned at', kind: 'moment' },
  pinOperator: { title: 'Given to', kind: 'text', isExtra: true },
} satisfies Record<string, Column>;

const routingColumns = {
  job: { title: 'Job', kind: 'text', required: true },
  ...stepColumns,
  quantity: { title: 'Step quantity', kind: 'number', isExtra: true },
  size: { title: 'Size in load', kind: 'number', isExtra: true },
  release: { title: 'Release', kind: 'moment' },
  status: { title: 'Status', kind: 'choice', choices: ['running', 'done'] },
  machine: { title: 'Running on', kind: 'text' },
  doneQuantity: { title: 'Pieces done', kind: 'number' },
  back: { title: 'Back on', kind: 'moment', isExtra: true },
  ...pinColumns,
} satisfies Record<string, Column>;

/** A line of a bill of material. With no step, the first step takes it. */
const billColumns = {
  seq: { title: 'Step', kind: 'number' },
  item: { title: 'Item', kind: 'text', required: true },
  perPiece: { title: 'Per piece', kind: 'number' },
  quantity: { title: 'Per lot', kind: 'number' },
} satisfies Record<string, Column>;

const useColumns = { job: routingColumns.job, ...billColumns };
const partColumn: Column = { title: 'Part', kind: 'text', required: true };
const everyColumn: Column = { title: 'Days apart', kind: 'number', isExtra: true };

const sheets = {
  jobs: { title: 'Jobs', columns: jobColumns },
  routings: { title: 'Routings', columns: routingColumns },
  machines: {
    title: 'Machines',
    columns: {
      id: { title: 'Machine', kind: 'text', required: true },
      workCenter: { title: 'Work center', kind: 'text' },
      calendar: { title: 'Calendar', kind: 'text' },
      speed: { title: 'Speed', kind: 'number' },
      unlimited: { title: 'Unlimited', kind: 'flag' },
      family: { title: 'Set up for', kind: 'text' },
      ...attendanceColumns,
      capacity: { title: 'Load capacity', kind: 'number', isExtra: true },
      department: { title: 'Department', kind: 'text', isExtra: true },
      timeFactor: { title: 'Time factor', kind: 'number', isExtra: true },
      spread: { title: 'Spread', kind: 'number', isExtra: true, isShare: true },
    },
  },
  downtime: {
    title: 'Downtime',
    columns: {
      machine: { title: 'Machine', kind: 'text', required: true },
      from: { title: 'From', kind: 'moment', required: true },
      to: { title: 'To', kind: 'moment', required: true },
      every: everyColumn,
    },
  },
  /** One row a shift. A row with only a name is a calendar with no shifts. */
  calendars: {
    title: 'Calendars',
    columns: {
      id: { title: 'Calendar', kind: 'text', required: true },
      days: { title: 'Days', kind: 'days' },
      from: { title: 'From', kind: 'time' },
      to: { title: 'To', kind: 'time' },
      first: { title: 'First day', kind: 'moment', isExtra: true },
      every: everyColumn,
    },
  },
  /** A holiday with a `to` covers every day up to it. */
  exceptions: {
    title: 'Holidays and overtime',
    columns: {
      calendar: { title: 'Calendar', kind: 'text', required: true },
      kind: { title: 'Kind', kind: 'choice', choices: ['holiday', 'overtime'], required: true },
      from: { title: 'From', kind: 'moment', required: true },
      to: { title: 'To', kind: 'moment' },
      name: { title: 'Occasion', kind: 'text', isExtra: true },
      every: everyColumn,
    },
  },
  changeovers: {
    title: 'Changeovers',
    columns: {
      on: { title: 'Work center', kind: 'text', required: true },
      from: { title: 'From family', kind: 'text' },
      to: { title: 'To family', kind: 'text' },
      minutes: { title: 'Minutes', kind: 'minutes', required: true },
    },
  },
  people: {
    title: 'People',
    columns: {
      id: { title: 'Person', kind: 'text', required: true },
      calendar: { title: 'Calendar', kind: 'text' },
      runs: { title: 'Runs', kind: 'names' },
      sets: { title: 'Sets', kind: 'names', canBeNone: true },
    },
  },
  /** A day with no `to` is that whole day. */
  absences: {
    title: 'Absences',
    columns: {
      operator: { title: 'Person', kind: 'text', required: true },
      from: { title: 'From', kind: 'moment', required: true },
      to: { title: 'To', kind: 'moment' },
      every: everyColumn,
    },
  },
  tools: {
    title: 'Tools',
    columns: { id: { title: 'Tool', kind: 'text', required: true }, count: { title: 'Count', kind: 'number' } },
  },
  items: {
    title: 'Items',
    columns: {
      id: { title: 'Item', kind: 'text', required: true },
      description: { title: 'Description', kind: 'text' },
      unit: { title: 'Unit', kind: 'text' },
      onHand: { title: 'On hand', kind: 'number' },
      leadTime: { title: 'Lead time', kind: 'minutes' },
    },
  },
  receipts: {
    title: 'Receipts',
    columns: {
      item: { title: 'Item', kind: 'text', required: true },
      at: { title: 'Arrives', kind: 'moment', required: true },
      quantity: { title: 'Quantity', kind: 'number', required: true },
      id: { title: 'Purchase order', kind: 'text' },
    },
  },
  uses: { title: 'Job materials', columns: useColumns },
  sublotPins: {
    title: 'Sublot pins',
    columns: {
      job: routingColumns.job,
      seq: routingColumns.seq,
      sublot: { title: 'Sublot', kind: 'number', required: true },
      ...pinColumns,
    },
  },
  // The sheets below are kept in the plan, but are no part of the shop.
  partRoutings: {
    title: 'Part routings',
    columns: { part: partColumn, ...stepColumns },
  },
  partUses: { title: 'Part materials', columns: { part: partColumn, ...billColumns } },
  archivedJobs: {
    title: 'Finished jobs',
    columns: {
      ...jobColumns,
      finished: { title: 'Finished', kind: 'moment' },
      outcome: {
        title: 'Outcome',
        kind: 'choice',
        choices: ['finished', 'presumed', 'unlisted', 'cancelled'],
        isExtra: true,
      },
      plannedFinish: { title: 'Planned finish', kind: 'moment', isExtra: true },
    },
  },
  archivedRoutings: { title: 'Finished routings', columns: routingColumns },
  archivedUses: { title: 'Finished materials', columns: useColumns },
} satisfies Record<string, Sheet>;

export interface Sheet {
  title: string;
  columns: Record<string, Column>;
}

export type SheetName = keyof typeof sheets;
export const SHEETS: Record<SheetName, Sheet> = sheets;
export const SHEET_NAMES = Object.keys(sheets) as SheetName[];

const keyPrefix = Math.random().toString(36).slice(2, 10);
let keysMade = 0;

/** A row with a key that no other row has, in this plan or its scenarios. Undefined cells are left out. */
export function newRow(order: number, given: Record<string, Cell | undefined>): Row {
  const cells: Cells = {};
  for (const column in given) if (given[column] !== undefined) cells[column] = given[column];
  return { key: keyPrefix + (keysMade++).toString(36), order, cells };
}
