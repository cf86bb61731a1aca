import * as z from 'zod';
import type { Edit } from '../../plan/edit.ts';
import type { Plan } from '../../plan/plan.ts';
import { UserError } from '../../user-error.ts';
import { type Choices, choicesSchema } from '../choices.ts';
import { fieldsOf, type MappedColumn, type MappedLink, type MappedTable } from '../mapped-column.ts';
import { likeness } from './fitting.ts';
import { type ColumnRecipe, type Link, type Recipe, recipeSchema, type TableRecipe } from './recipe.ts';

const FORMAT = 'shopwright-recipe/1';
const RECORD = 'recipe';
const MOST_TABLES = 100;

/** The choices that are about all the tables, not any one. */
const habitsSchema = choicesSchema.pick({
  encoding: true,
  separator: true,
  dateOrder: true,
  decimal: true,
  urgent: true,
  leadDays: true,
  timesBy: true,
  skillLevel: true,
  otherColumns: true,
  madeParts: true,
});
const savedSchema = z.strictObject({ format: z.literal(FORMAT), ...habitsSchema.shape, ...recipeSchema.shape });

/** A recipe as a file or a plan holds it. */
export type SavedRecipe = z.infer<typeof savedSchema>;

/** Without the entries that say nothing. */
const tidy = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

function columnRecipe(table: MappedTable, column: MappedColumn): ColumnRecipe {
  const { field, chosen, unit, unitColumn, per, base, step, machine, values } = column;
  // An empty column has shown nothing yet.
  if (!field || (!values.filled && !chosen && step === undefined)) return { means: chosen };
  const { kind } = fieldsOf(table)[field];
  const isOpen = field === 'run' || field === 'machine-time';
  const counted = kind === 'minutes' ? { unit, unitColumn: unitColumn?.name, per: isOpen ? per : undefined, base } : {};
  return { means: field, ...counted, step, machine };
}

export const linkRecipe = ({ column, table, key, isList, limit, isOr }: MappedLink): Link =>
  tidy({ column: column.name, table: table.name, key: key.name, isList, limit, isOr });

/** All that the reader goes by in a table, as plain data. */
export function tableRecipe(table: MappedTable): TableRecipe {
  const { name, role, said, links, rowsAre, unlisted } = table;
  const { columns = [], constants = [] } = Object.groupBy(table.columns, ({ index }) =>
    index < 0 ? 'constants' : 'columns',
  );
  const isLinkable = role !== 'ignore' && (links.length > 0 || said.links);
  return tidy({
    name,
    role,
    headerRow: said.headerRow,
    asItStands: said.asItStands,
    layout: said.layout,
    unmatched: said.unmatched,
    columns: Object.fromEntries(columns.map((column) => [column.name, columnRecipe(table, column)])),
    links: isLinkable ? links.map(linkRecipe) : undefined,
    constants: constants.length
      ? Object.fromEntries(constants.map(({ field, constant }) => [field!, constant!]))
      : undefined,
    formulas: said.formulas,
    filters: said.filters,
    rows: rowsAre,
    unlisted,
  });
}

/** The recipe in force. A table that only the proposal left out is judged again next time. */
export function recipeOf(tables: MappedTable[], choices: Choices): SavedRecipe {
  const kept = tables.flatMap((table) => {
    const { role, said, columns, isWaiting } = table;
    const titles = Object.fromEntries(columns.flatMap(({ name, index }) => (index < 0 ? [] : [[name, {}]])));
    // What a table was taken for while it stood alone says nothing, but the planner's word on its columns does.
    if (isWaiting)
      return { ...said, ...(said.role === 'orders' && { role: undefined }), columns: { ...titles, ...said.columns } };
    return role !== 'ignore' || said.role === 'ignore' ? tableRecipe(table) : [];
  });
  if (choices.headerRow !== undefined) for (const table of kept) table.headerRow ??= choices.headerRow;
  return tidy({ format: FORMAT, ...habitsSchema.parse(choices), tables: kept });
}

export const savedRecipe = (plan: Plan | undefined): SavedRecipe | undefined =>
  savedSchema.safeParse(plan?.record(RECORD)).data;

export function choicesOf({ format, tables, ...habits }: SavedRecipe): Choices & { recipe: Recipe } {
  return { ...habits, recipe: { tables } };
}

/** Keeps a recipe in the plan, beside what it says of tables that came on other days. */
export function keepRecipe(plan: Plan, recipe: SavedRecipe): Edit[] {
  const old = savedRecipe(plan);
  const isReplaced = (table: TableRecipe): boolean =>
    recipe.tables.some(({ name, columns = {} }) => likeness(table, name, Object.keys(columns)) > 0);
  // Files that came alone have no names, and links need them to differ.
  const others = (old?.tables ?? [])
    .filter((table) => !isReplaced(table))
    .map((table, at) => {
      const isTaken = recipe.tables.some(({ name }) => name === table.name);
      return isTaken ? { ...table, name: `${table.name} ${table.role} ${at + 1}`.trim() } : table;
    });
  const hasOrders = recipe.tables.some(({ role }) => role === 'orders');
  const tables = [...recipe.tables, ...others].sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const value = savedSchema.parse({
    ...(hasOrders ? recipe : { ...recipe, ...old }),
    tables: tables.slice(0, MOST_TABLES),
  });
  return recipe.tables.length === 0 || JSON.stringify(value) === JSON.stringify(old) ? [] : [{ record: RECORD, value }];
}

export const recipeFileOf = (recipe: SavedRecipe): string => `${JSON.stringify(recipe, null, 2)}\n`;

/** The choices that a recipe's file makes. */
export function choicesOfRecipeFile(text: string, name = 'The recipe'): Choices {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UserError(`${name} is not JSON (${(error as Error).message}). Correct it, or save the recipe again.`);
  }
  const { data: saved, error } = savedSchema.safeParse(data);
  if (saved) return choicesOf(saved);
  const faults = error.issues.slice(0, 5).map(({ path, message }) => `${path.join('.') || 'The top'}: ${message}.`);
  throw new UserError(
    [`${name} is no recipe that Shopwright can read. Correct it, or save it again.`, ...faults].join('\n'),
  );
}
