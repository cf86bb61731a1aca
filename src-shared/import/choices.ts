import * as z from 'zod';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import { recipeSchema } from './recipe/recipe.ts';

export const UNITS = { s: 'seconds', min: 'minutes', h: 'hours', d: 'days' } as const;
export type Unit = keyof typeof UNITS;
export const MINUTES_IN: Record<Unit, number> = { s: 1 / 60, min: 1, h: 60, d: MINUTES_A_DAY };

/** The calendar of a machine that never closes. */
export const ALWAYS_OPEN = 'none';
/** Stands in for a file's name. */
export const PASTED = 'Pasted text';

const text = z.string().max(1000);
const unit = z.enum(Object.keys(UNITS) as Unit[]);

/** What the planner has said about a file. Whatever is left out is found from the file, or asked. */
export const choicesSchema = z
  .object({
    /** It is laid over the plan's recipe, and `columns` and `units` over both. */
    recipe: recipeSchema,
    /** Passes over the plan's recipe. */
    fresh: z.boolean(),
    encoding: text,
    separator: z.string().min(1).max(2),
    /** A worksheet's name, or `*` for all. */
    sheet: text,
    /** From 1; 0 for a table with no header. */
    headerRow: z.number().int().min(0),
    /** By a column's title or letter: a field, or `ignore`. */
    columns: z.record(z.string(), text),
    units: z.record(z.string(), unit),
    /** For times whose unit the file does not give. */
    unit,
    runPer: z.enum(['piece', 'lot']),
    dateOrder: z.enum(['dmy', 'mdy', 'ymd']),
    decimal: z.enum(['point', 'comma']),
    /** Which end of a scale of priorities is urgent; `none` weighs no job by it. */
    urgent: z.enum(['low', 'high', 'none']),
    leadDays: z.enum(['calendar', 'working']),
    /** How a table of times beside an order of machines has its columns. */
    timesBy: z.enum(['step', 'machine']),
    /** The least level in a skills matrix at which a person works alone. */
    skillLevel: text,
    /** Columns with no meaning become the planner's own, or are passed over. */
    otherColumns: z.enum(['keep', 'ignore']),
    /** Items that a bill needs, and that have routings but no order: each gets a job, or they are short. */
    madeParts: z.enum(['jobs', 'short']),
    /** Takes the good rows however many are bad. */
    skipBadRows: z.boolean(),
    /** Tables that cannot be read without others wait for those in the plan. */
    keepForLater: z.boolean(),
    start: text,
    timeZone: text,
    /** For new machines; `none` is always open. */
    calendar: text,
    gone: z.enum(['remove', 'keep']),
    /** Whose value stands in each cell that both the planner and the file have changed. */
    conflicts: z.record(z.string(), z.enum(['plan', 'file'])),
  })
  .partial();
export type Choices = z.infer<typeof choicesSchema>;

/** The choices that hold for every file with the same header. */
export const lastingChoices = ({
  start,
  timeZone,
  calendar,
  gone,
  skipBadRows,
  keepForLater,
  fresh,
  conflicts,
  ...lasting
}: Choices): Choices => lasting;
