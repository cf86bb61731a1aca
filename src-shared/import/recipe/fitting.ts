import { folded } from '../../folded.ts';
import { quote } from '../../shop/fault.ts';
import { UserError } from '../../user-error.ts';
import type { Choices } from '../choices.ts';
import { isAmong, RUNS, SHARED } from '../fields.ts';
import type { MappedTable } from '../mapped-column.ts';
import type { Report } from '../report.ts';
import { senseOf } from '../titles/sense.ts';
import { patched, type Recipe, type TableRecipe } from './recipe.ts';

/** The share of its titles by which a table is known under another name. */
const SAME_TITLES = 0.7;

const withoutDate = (name: string): string =>
  folded(name).replace(/[\d\W_]+/gu, (marks) => marks.replace(/[^\p{L}]/gu, ''));

/** `orders 2027-03-15` is tomorrow's `orders 2027-03-14`. */
export const isNamedAlike = (a: string, b: string): boolean => withoutDate(a) === withoutDate(b);

/** How well a recipe's table fits a real one; 0 if it is another. With `isSaid`, a name is enough. */
export function likeness(said: TableRecipe, name: string, titles: string[], isSaid = false): number {
  const held = new Set(titles.map(folded));
  const wanted = Object.keys(said.columns ?? {}).filter((title) => !Object.hasOwn(said.formulas ?? {}, title));
  const shared = wanted.filter((title) => held.has(folded(title))).length;
  const byName = said.name === name ? 2 : +(name !== '' && isNamedAlike(said.name, name));
  // Sheets of one name are told apart by the order of their files, so a name must not outrank a full set of titles.
  if (isSaid && byName)
    return wanted.length > 2 && shared < wanted.length / 2 ? 0.5 : 2 * byName + shared / (held.size + 1);
  // New columns may have been added, so it is the recipe's titles that count, unless they are only a few of many.
  const share = shared / Math.max(wanted.length, isSaid ? 1 : held.size / 2);
  return share >= (byName && name ? 0.5 : SAME_TITLES) ? share + byName / 4 + shared / held.size : 0;
}

/**
 * What a recipe says of these tables, under their names of today. Links that no longer fit are dropped, to be found
 * again. With a report, the recipe is the planner's word of today, so what does not fit is said.
 */
export function fitted(recipe: Recipe | undefined, tables: MappedTable[], report?: Report): TableRecipe[] {
  const pairs = (recipe?.tables ?? []).flatMap((said) =>
    tables.map((table) => {
      const titles = table.columns.map(({ name }) => name);
      return { said, table, fit: likeness(said, table.name, titles, !!report) };
    }),
  );
  const found = new Map<string, MappedTable>();
  for (const { said, table, fit } of pairs.sort((a, b) => b.fit - a.fit)) {
    if (fit && !found.has(said.name) && ![...found.values()].includes(table)) found.set(said.name, table);
  }
  const titleIn = (table: MappedTable | undefined, title: string): string | undefined =>
    [title, folded(title)].flatMap(
      (wanted, at) => table?.columns.find(({ name }) => (at ? folded(name) : name) === wanted)?.name ?? [],
    )[0];

  return (recipe?.tables ?? []).flatMap((said) => {
    const table = found.get(said.name);
    if (!table) report?.note('The recipe names tables that are not among these files', quote(said.name));
    if (!table) return [];
    const links = said.links?.map((link) => {
      const other = found.get(link.table) ?? tables.find(({ name }) => name === link.table);
      return {
        ...link,
        column: titleIn(table, link.column)!,
        table: other?.name as string,
        key: titleIn(other, link.key)!,
      };
    });
    const isLinked = links?.every(({ column, key }) => column !== undefined && key !== undefined);
    if (links && !isLinked)
      report?.note(
        "The recipe's links name a table or column that is not there, so they were found anew for",
        quote(table.name),
      );
    const filters = said.filters?.map((filter) => {
      const column = titleIn(table, filter.column);
      if (column !== undefined) return { ...filter, column };
      throw new UserError(
        `The recipe filters ${table.name || 'the table'} by the column ${quote(filter.column)}, which it lacks. Export that column too, or start a new recipe.`,
      );
    });
    const columns = Object.entries(said.columns ?? {}).map(([title, column]) => [
      titleIn(table, title) ?? title,
      column,
    ]);
    const { links: _, ...others } = said;
    return {
      ...others,
      name: table.name,
      columns: Object.fromEntries(columns),
      ...(filters && { filters }),
      ...(isLinked && { links }),
    };
  });
}

/** Today's word laid over the plan's recipe. A meaning that is given to another column leaves the old one. */
export function layered(saved: TableRecipe[], today: TableRecipe[], { unit, runPer, sheet }: Choices): Recipe {
  const kindOf = (means: string | undefined): string | undefined => (isAmong(RUNS, means) ? 'run' : means);
  const isOtherSheet = sheet !== undefined && !saved.some(({ name, role }) => name === sheet && role !== 'ignore');
  const kept = (isOtherSheet ? [] : saved).map((table) => {
    const said = today.flatMap(({ name, columns = {} }) => (name === table.name ? Object.values(columns) : []));
    const moved = new Set(
      said.flatMap(({ means }) => (means === 'ignore' || isAmong(SHARED, means) ? [] : (kindOf(means) ?? []))),
    );
    const columns = Object.entries(table.columns ?? {}).map(([title, column]) => {
      if (column.step === undefined && moved.has(kindOf(column.means)!)) return [title, {}];
      const sense = senseOf(title);
      const isOpen = column.means === 'run' || column.means === 'machine-time';
      return [
        title,
        {
          ...column,
          ...(unit && column.unit && !sense.unit && { unit }),
          ...(runPer && isOpen && !sense.per && { per: runPer }),
        },
      ];
    });
    return { ...table, columns: Object.fromEntries(columns) };
  });
  return patched({ tables: kept }, ...today);
}
