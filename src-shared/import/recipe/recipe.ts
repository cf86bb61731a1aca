import * as z from 'zod';

/** What a table can be, in the planner's words. Before any colon stands its name. */
export const ROLES = {
  orders: 'Orders: with or without their steps',
  steps: 'Steps',
  details: 'Details: parts, rates, links, machines for a step',
  machines: 'Machines',
  changeovers: 'Changeovers',
  bill: 'Bill of material',
  stock: 'Stock',
  purchases: 'Purchases',
  people: 'People',
  absences: 'Absences',
  tools: 'Tools',
  calendars: 'Calendars',
  exceptions: 'Holidays and overtime',
  downtime: 'Downtime',
  ignore: 'Left out',
} as const;
export type Role = keyof typeof ROLES;

/** What several rows are that have the same job or part, and no step numbers to tell them apart. */
export const ROWS = {
  steps: 'Steps, one after another',
  parallel: 'Steps, side by side where they share a number',
  choices: 'A choice: any one machine does the step',
  jobs: 'Jobs of their own, one for each row',
  repeats: 'Repeats of one step, which count once',
  bookings: 'Bookings: the times of one step, or on one machine, add up',
  together: 'Needed together: the first is the machine, and the others are held as tools',
} as const;

/** How a table lies, where that is not a job or a step on each row. */
export const LAYOUTS = {
  turned: 'On its side: the titles stand in the first column',
  stacked: 'With the sheets that have the same titles, each sheet being one job',
  demand: 'Each number under a date, week or month is an order for that many',
  shortages: 'Each negative number under a date, week or month is an order for that many',
} as const;

const text = z.string().max(1000);

const columnSchema = z
  .strictObject({
    /** One of the meanings of the table's role, or `ignore`. */
    means: text,
    unit: z.enum(['s', 'min', 'h', 'd']),
    /** The column that gives the unit row by row. */
    unitColumn: text,
    /** What a run time covers; `rate` makes it the pieces that are made in its unit. */
    per: z.enum(['piece', 'lot', 'rate']),
    /** The 100 of "hours for 100 pieces". */
    base: z.number().positive(),
    /** Where a row holds several steps, the one that the column belongs to. */
    step: z.number(),
    /** Where each machine has its columns, the one that the column belongs to. For yes or no, what is ticked. */
    machine: text,
  })
  .partial();

/** A row belongs to those rows of `table` whose `key` holds what its `column` holds. */
const linkSchema = z.strictObject({
  column: text,
  /** Its own table's name makes the row a step of the row that it names. */
  table: text,
  key: text,
  /** A cell on either side may list several keys. */
  isList: z.boolean().optional(),
  /** The column is a limit on the key, such as the widest order that a machine takes, or a range such as `>4, <8`. */
  limit: z.enum(['least', 'most', 'range']).optional(),
  /** It finds further rows, where otherwise it would narrow those that the links before it find. */
  isOr: z.boolean().optional(),
});

/** Takes only the rows that hold one of the values, or with `not`, only the others. An empty text is an empty cell. */
const filterSchema = z.strictObject({
  column: text,
  values: z.array(text),
  not: z.boolean().optional(),
  /** A job or part that has no row with these values keeps those with its first. */
  isPreferred: z.boolean().optional(),
});

const tableSchema = z
  .strictObject({
    role: z.enum(Object.keys(ROLES) as Role[]),
    /** From 1; 0 for a table with no header. */
    headerRow: z.number().int().min(0),
    /** By title. */
    columns: z.record(z.string(), columnSchema),
    /** Toward the orders. All of them must hold, so two make a key of two columns. */
    links: z.array(linkSchema),
    /** By meaning: what every row would hold, if the table had that column. */
    constants: z.record(z.string(), text),
    /** By title: columns that are worked out from others, as in Excel. One with the title of a real column corrects it. */
    formulas: z.record(z.string(), z.string().max(4000)),
    filters: z.array(filterSchema),
    rows: z.enum(Object.keys(ROWS) as (keyof typeof ROWS)[]),
    /** What becomes of steps whose job the orders do not list. */
    unlisted: z.enum(['keep', 'skip']),
    /** What becomes of orders that find no row in it. */
    unmatched: z.enum(['keep', 'skip']),
    layout: z.enum(Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[]),
    /** The table is read as it stands, though it seems to hold routes in cells or to lie on its side. */
    asItStands: z.boolean(),
  })
  .partial()
  .extend({ name: text });

/** How some tables are read. Whatever it leaves out is proposed from the tables, or asked. */
export const recipeSchema = z.strictObject({ tables: z.array(tableSchema) });

export type ColumnRecipe = z.infer<typeof columnSchema>;
export type Link = z.infer<typeof linkSchema>;
export type Filter = z.infer<typeof filterSchema>;
export type TableRecipe = z.infer<typeof tableSchema>;
export type Recipe = z.infer<typeof recipeSchema>;

/** Columns change one by one. A new role drops what was said under the old one; anything else is replaced whole. */
export function patched(recipe: Recipe | undefined, ...patches: TableRecipe[]): Recipe {
  const tables = new Map(recipe?.tables.map((table) => [table.name, table]));
  for (const patch of patches) {
    const old = tables.get(patch.name);
    const isRecast = patch.role && old?.role && patch.role !== old.role;
    const kept = isRecast
      ? { headerRow: old.headerRow, filters: old.filters, formulas: old.formulas, layout: old.layout }
      : old;
    const columns = new Map(Object.entries((!isRecast && old?.columns) || {}));
    for (const [title, column] of Object.entries(patch.columns ?? {})) {
      const isOther = column.means !== undefined && column.means !== (columns.get(title)?.means ?? column.means);
      columns.set(title, { ...(!isOther && columns.get(title)), ...column });
    }
    tables.set(patch.name, { ...kept, ...patch, columns: Object.fromEntries(columns) });
  }
  return { tables: [...tables.values()] };
}
