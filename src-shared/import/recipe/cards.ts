import type { Unit } from '../choices.ts';
import type { Matched } from '../join.ts';
import { fieldsOf, type MappedTable, samplesOf } from '../mapped-column.ts';
import { type ColumnRecipe, type Filter, type Link, type Role, ROLES, type TableRecipe } from './recipe.ts';
import { tableRecipe } from './saved.ts';
import { isBlank } from '../source.ts';

/** A table as the recipe in force reads it, with the evidence that a planner needs to judge that. */
export interface Card extends Pick<TableRecipe, 'name' | 'rows' | 'unlisted' | 'unmatched' | 'asItStands' | 'layout'> {
  role: Role;
  /** Why it is left out, if the planner did not say so. */
  reason?: string;
  isHidden?: boolean;
  /** It came on an earlier day, and the plan has kept it. */
  isKept?: boolean;
  /** The plan will keep it until the files come that it needs. */
  isWaiting?: boolean;
  rowCount: number;
  headerRow: number;
  /** What its columns and constants may mean, in the planner's words. */
  meanings: Record<string, string>;
  columns: {
    /** As a recipe names it. */
    title: string;
    means?: string;
    /** Whether its title and values leave no doubt of that. */
    isSure: boolean;
    isTime: boolean;
    unit?: Unit;
    per?: ColumnRecipe['per'];
    base?: number;
    step?: number;
    machine?: string;
    samples: string[];
  }[];
  links: Link[];
  matched?: Matched;
  constants: Record<string, string>;
  formulas: Record<string, string>;
  filters: Filter[];
}

function cardOf(table: MappedTable, matched: Matched | undefined): Card {
  const fields = fieldsOf(table);
  const { role = 'orders', links = [], constants = {}, formulas = {}, filters = [], ...recipe } = tableRecipe(table);
  const columns = table.columns.filter(({ index }) => index >= 0);
  return {
    ...recipe,
    ...{ role, links, constants, formulas, filters, matched },
    reason: table.reason,
    isHidden: table.isHidden,
    isKept: table.kept && true,
    isWaiting: table.isWaiting,
    rowCount: Math.max(0, 1 + table.rows.findLastIndex((row) => !row.every(isBlank)) - table.firstIndex),
    headerRow: table.headerIndex + 1,
    meanings: Object.fromEntries(Object.entries(fields).map(([field, { title }]) => [field, title])),
    columns: columns.map(({ name, field, isSure = false, unit, per, base, step, machine, values }) => ({
      ...{ title: name, means: field, isSure, unit, per, base, step, machine },
      isTime: field !== undefined && fields[field].kind === 'minutes',
      samples: samplesOf(values),
    })),
  };
}

/** The orders first, and the tables that are left out last. */
export function cardsOf(tables: MappedTable[], matched: Map<MappedTable, Matched>): Card[] {
  const order = Object.keys(ROLES);
  return tables
    .map((table) => cardOf(table, matched.get(table)))
    .sort((a, b) => order.indexOf(a.role) - order.indexOf(b.role));
}
