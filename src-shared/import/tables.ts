import { quote } from '../shop/fault.ts';
import { UserError } from '../user-error.ts';
import { choicesAsRecipe, columnsOf, requireColumns } from './columns.ts';
import type { Known } from './known.ts';
import { findHeader, isUnitsRow } from './header.ts';
import { laidOutAs, rearrange, stacked } from './layouts/rearrange.ts';
import { cast, type MappedTable } from './mapped-column.ts';
import { HELP_SHEET, PLAN_SHEET, withOwnColumnsKept } from './own-files.ts';
import { fitted, isNamedAlike, layered } from './recipe/fitting.ts';
import type { Recipe, Role, TableRecipe } from './recipe/recipe.ts';
import { Report } from './report.ts';
import { isBlank, type Raw, type Source, type SourceTable, textOf } from './source.ts';
import { addFormulas } from './formulas/columns.ts';
import { isAmong, PLACES } from './fields.ts';
import type { Choices } from './choices.ts';

interface Setting {
  /** Shopwright wrote the workbook. */
  isOwn: boolean;
  known: Known;
  /** The plan's recipe. */
  saved?: Recipe;
  /** The choices that were saved with it. */
  habits?: Choices;
}

/** -1 where the best row for it is a name and a fraction, as those below it are. */
function headerIn(rows: Raw[][]): number {
  const { index, score } = findHeader(rows);
  return index === 0 && score < 1 && rows[0].some((raw) => /^\d+\.\d+$/.test(textOf(raw))) ? -1 : index;
}

function opened(source: SourceTable, headerRow: number | undefined, isOwn: boolean): MappedTable {
  const { name, rows, origins } = source;
  // In Shopwright's own workbook a full first row is the header, whatever the names below it look like.
  const isOnTop = origins ?? (isOwn && rows[0].filter((raw) => !isBlank(raw)).length > 1);
  const headerIndex = isOnTop ? 0 : headerRow === undefined ? headerIn(rows) : headerRow - 1;
  const firstIndex = headerIndex + (headerIndex >= 0 && !isOnTop && isUnitsRow(rows[headerIndex + 1]) ? 2 : 1);
  const columns = columnsOf(source, headerIndex, firstIndex);
  return { ...source, headerIndex, firstIndex, columns, said: { name }, links: [] };
}

const OF_ORDERS = ['job', 'quantity', 'due'];
/** The meanings of the columns that a layout puts in front. */
const ADDED: Record<string, string[] | undefined> = { demand: OF_ORDERS, shortages: OF_ORDERS, stacked: ['job'] };

/** Gives a table and its columns what has been said of them. */
function bind(table: MappedTable, said: TableRecipe, all: MappedTable[]): void {
  const named = ({ columns }: MappedTable, name: string | undefined) => columns.find((column) => column.name === name);
  table.said = said;
  for (const [at, field] of ADDED[said.layout!]?.entries() ?? []) table.columns[at].chosen = field;
  if (said.role) cast(table, said.role);
  else if (table.isHidden) cast(table, 'ignore', 'The workbook hides it.');
  else cast(table, table.sheet as Role | undefined);
  [table.rowsAre, table.unlisted] = [said.rows, said.unlisted];
  for (const [name, { means, unitColumn, unit, per, base }] of Object.entries(said.columns ?? {})) {
    const column = named(table, name);
    if (!column) continue;
    Object.assign(column, { chosen: means ?? column.chosen, unitColumn: named(table, unitColumn) });
    Object.assign(column, { unit: unit ?? (unitColumn ? undefined : column.unit), per: per ?? column.per });
    column.base = base ?? column.base;
  }
  table.links = (said.role === 'ignore' ? [] : (said.links ?? [])).map((link) => {
    const other = all.find(({ name }) => name === link.table)!;
    return { ...link, column: named(table, link.column)!, table: other, key: named(other, link.key)! };
  });
}

/** What still holds of a table whose parts were taken for jobs, once there are orders. */
function withoutJobs({ name, headerRow, formulas, filters, columns = {} }: TableRecipe): TableRecipe {
  const kept = Object.entries(columns).map(([title, { means, unit }]) => [
    title,
    { unit, ...(isAmong(PLACES, means) && { means }) },
  ]);
  return { name, headerRow, formulas, filters, columns: Object.fromEntries(kept) };
}

/** Every table that has rows, laid out plainly, with what the planner and the plan's recipe say of it. */
export function openTables(
  source: Source,
  { isOwn, known, saved, habits = {} }: Setting,
  report: Report,
): MappedTable[] {
  const { choices } = report;
  const filled = (isOwn ? withOwnColumnsKept(source.tables) : source.tables).filter(
    ({ name, rows }) => !(isOwn && [PLAN_SHEET, HELP_SHEET].includes(name)) && rows.some((row) => !row.every(isBlank)),
  );
  // These two are needed before a table can be known by its titles.
  const byName = ({ name }: SourceTable, recipe: Recipe | undefined): TableRecipe | undefined =>
    recipe?.tables.find((one) => one.name === name) ?? recipe?.tables.find((one) => isNamedAlike(one.name, name));
  const early = (table: SourceTable): Partial<TableRecipe> => {
    const old = byName(table, saved);
    const fits =
      old?.headerRow !== undefined && fitted({ tables: [old] }, [opened(table, old.headerRow, isOwn)]).length > 0;
    return {
      asItStands: old?.asItStands,
      layout: old?.layout,
      headerRow: fits ? old.headerRow : undefined,
      ...byName(table, choices.recipe),
    };
  };
  const hints = new Map(filled.map((table) => [table.name, early(table)]));
  const first = filled.find(({ name }) => hints.get(name)!.layout === 'stacked');
  const given = first ? stacked(first, filled) : filled;
  const isLeft = ({ name, isHidden }: SourceTable): boolean => {
    const { role, asItStands, layout, headerRow } = hints.get(name)!;
    return isOwn || !!asItStands || !!layout || headerRow !== undefined || (role ? role === 'ignore' : !!isHidden);
  };
  const laidOut = [
    ...rearrange(
      given.filter((table) => !isLeft(table)),
      known,
      report,
    ),
    ...given
      .filter(isLeft)
      .map((table) => laidOutAs(table, { headerRow: choices.headerRow, ...hints.get(table.name) })),
  ];
  const placeOf = ({ name }: SourceTable): number => given.findIndex((table) => table.name === name);
  const tables = laidOut
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map((table) => {
      const { kept, isFrom1904 } = given[placeOf(table)] ?? {};
      return opened(
        { ...table, kept, isFrom1904 },
        hints.get(table.name)?.headerRow ?? (kept ? undefined : choices.headerRow),
        isOwn,
      );
    });

  // Links and filters may name a column that a formula adds.
  const formulas = [isOwn ? undefined : saved, choices.recipe].flatMap((recipe) => {
    const bare = recipe?.tables.map(({ name, columns, formulas }) => ({ name, columns, formulas })) ?? [];
    return fitted({ tables: bare }, tables, recipe === saved ? undefined : new Report({}));
  });
  if (formulas.some((said) => said.formulas) && fitted(saved, tables).length) report.assume(habits);
  const tableOf = (name: string): MappedTable => tables.find((table) => table.name === name)!;
  addFormulas(
    new Map(formulas.flatMap(({ name, formulas }) => (formulas ? [[tableOf(name), formulas]] : []))),
    tables,
    report,
  );

  const remembered = (isOwn ? [] : fitted(saved, tables)).map((said) =>
    tableOf(said.name).kept === 'parts' ? withoutJobs(said) : said,
  );
  const stated = fitted(choices.recipe, tables, report);
  const lost = [...remembered, ...stated].flatMap(({ name, columns = {} }) =>
    Object.keys(columns).map((title) => (name && `${name}!`) + title),
  );
  requireColumns(choices, tables, lost);
  if (choices.sheet !== undefined && choices.sheet !== '*' && !tables.some(({ name }) => name === choices.sheet)) {
    const names = tables.map(({ name }) => quote(name)).join(', ');
    throw new UserError(`There is no sheet ${quote(choices.sheet)} with rows. Choose from ${names}.`);
  }
  const today = [...stated, ...tables.map((table) => choicesAsRecipe(table, choices, lost))];
  const recipe = layered(remembered, today, choices);
  for (const table of tables)
    bind(
      table,
      recipe.tables.find(({ name }) => name === table.name)!,
      tables,
    );
  return tables;
}
