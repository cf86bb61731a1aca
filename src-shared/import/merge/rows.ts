import { folded } from '../../folded.ts';
import { type Cell, type Cells, type SheetName, SHEETS } from '../../plan/sheets.ts';
import type { Report } from '../report.ts';
import type { Incoming } from '../source.ts';
import type { Draft } from './draft.ts';
import { valueWords } from './outcome.ts';
import { cellsOf, firstColumn, isNamed, type Pair } from './pairs.ts';

export interface Merging {
  draft: Draft;
  incoming: Incoming;
  report: Report;
}

/** Sheets in which the rows under one name make a whole, so that the first file's take the place of the plan's. */
const WHOLES = /^(calendars|partRoutings|partUses)$/;

/** The columns that a file speaks for in some rows. */
export function columnsOf({ columns }: Incoming, sheet: SheetName, rows: readonly Cells[]): Set<string> {
  const spoken = new Set(columns[sheet]);
  for (const cells of rows) for (const column in cells) spoken.add(column);
  if (isNamed(sheet)) spoken.delete('id');
  return spoken;
}

/** Merges one row of the file, and says what came of it. `cells` is the plan's row afterwards. */
export function mergeRow(
  draft: Draft,
  sheet: SheetName,
  file: Cells,
  columns: Set<string>,
  pair: Pair | undefined,
): { kind: 'new' | 'changed' | 'same' | 'deleted'; cells: Cells } {
  if (pair?.row) {
    const cells = draft.merged(sheet, pair, file, columns);
    return { kind: draft.update(sheet, pair.row, cells).length ? 'changed' : 'same', cells };
  }
  if (pair && staysDeleted(draft, sheet, pair, file, columns)) return { kind: 'deleted', cells: file };
  draft.add(sheet, file);
  return { kind: 'new', cells: file };
}

export function staysDeleted(draft: Draft, sheet: SheetName, pair: Pair, file: Cells, columns: Set<string>): boolean {
  const news = draft.news(pair, file, columns);
  const comesBack = draft.comesBack(sheet, pair, news.length ? () => valueWords(sheet, news, file) : undefined);
  if (comesBack) draft.forget(sheet, pair);
  else draft.file(sheet, pair, file, columns);
  return !comesBack;
}

/**
 * Merges a sheet whose rows stand under a name, such as a machine's downtime. A file speaks for the names that it has,
 * and for those in `silenced`, of which it has no row any more. Gives the rows that are new, and those that left.
 */
export function mergeSheet(
  { draft, incoming, report }: Merging,
  sheet: SheetName,
  rows = incoming.sheets[sheet],
  silenced: Cell[] = [],
): { added: Cells[]; removed: Cells[] } {
  const [added, removed]: Cells[][] = [[], []];
  if (!rows || rows.length + silenced.length === 0) return { added, removed };
  const [pairs, columns, first] = [draft.pairs(sheet), columnsOf(incoming, sheet, rows), firstColumn(sheet)];
  const groups = Map.groupBy(rows, (cells) => cells[first]);
  const note = (name: Cell): void => report.note(`${SHEETS[sheet].title} changed as the file says`, String(name));
  draft.speaksFor(sheet, columns);
  for (const name of new Set([...groups.keys(), ...silenced])) {
    const known = pairs.left(name);
    const replaces = draft.isPlanners || (WHOLES.test(sheet) && known.every(({ filed }) => !filed));
    for (const cells of groups.get(name) ?? []) {
      const { kind } = mergeRow(draft, sheet, cells, columns, pairs.take(cells));
      if (kind === 'new') added.push(cells);
      if (kind === 'changed' || (kind === 'new' && known.length && sheet !== 'absences')) note(name);
    }
    // A roster of next week does not take back who is away in this one.
    for (const pair of sheet === 'absences' && !incoming.heading ? [] : pairs.left(name)) {
      if (!pair.filed && !replaces) continue;
      // To keep a receipt that has come in would count it twice.
      const leaves = draft.leaves(sheet, pair, sheet === 'receipts' ? 'file' : 'plan');
      draft.forget(sheet, pair);
      if (!leaves || !pair.row) continue;
      draft.remove(sheet, pair);
      removed.push(pair.row.cells);
      note(name);
    }
  }
  return { added, removed };
}

/** A list of people, tools or items. Nothing leaves it, since a file may list one shift or one store. */
export class Listed {
  readonly added: string[] = [];
  /** Those that were added only because something names them. */
  readonly named: string[] = [];
  readonly #draft: Draft;
  readonly #sheet: SheetName;
  readonly #spellings = new Map<string, Cell>();

  /** `prepare` may complete a row of the file from its pair, and gives the columns that it speaks for. */
  constructor(
    { draft, incoming, report }: Merging,
    sheet: SheetName,
    prepare?: (cells: Cells, pair: Pair | undefined) => Set<string> | undefined,
  ) {
    [this.#draft, this.#sheet] = [draft, sheet];
    const [pairs, rows = []] = [draft.pairs(sheet), incoming.sheets[sheet]];
    const usual = columnsOf(incoming, sheet, rows);
    for (const pair of pairs.all) this.#learn(cellsOf(pair).id);
    for (const cells of rows) {
      const pair = pairs.take(cells);
      const columns = prepare?.(cells, pair) ?? usual;
      const { kind, cells: result } = mergeRow(draft, sheet, cells, columns, pair);
      if (columns !== usual || cells === rows[0]) draft.speaksFor(sheet, columns);
      if (kind === 'new') this.added.push(String(cells.id));
      if (kind === 'changed') report.note(`${SHEETS[sheet].title} changed as the file says`, String(result.id));
      this.#learn(result.id);
    }
  }

  #learn(id: Cell): void {
    this.#spellings.set(String(id), id);
    if (!this.#spellings.has(folded(String(id)))) this.#spellings.set(folded(String(id)), id);
  }

  /** The plan's spelling of a name. One that it never had is added. */
  resolve(name: Cell): string {
    const known = this.#spellings.get(String(name)) ?? this.#spellings.get(folded(String(name)));
    if (known !== undefined) return String(known);
    this.#draft.add(this.#sheet, { id: name });
    this.#learn(name);
    this.named.push(String(name));
    return String(name);
  }
}
