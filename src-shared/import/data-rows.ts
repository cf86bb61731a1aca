import { type FieldName, FIELDS, isAmong, isField, PLACES } from './fields.ts';
import { columnWith, type MappedTable } from './mapped-column.ts';
import type { Report } from './report.ts';
import { folded } from '../folded.ts';
import { isBlank, type Raw, rowNumber, textOf } from './source.ts';

const TOTAL_WORD = String.raw`(?:(?:grand|sub|job|order|report)[ -]?)?totals?|sum|(?:zwischen|gesamt|end)?summe|gesamt(?:ergebnis)?|ergebnis|totale|totaal|razem|suma|итого|合计|合計`;
const TOTAL = new RegExp(String.raw`^[*\s]*(?:${TOTAL_WORD})(?:[\s:]|$)|\s(?:${TOTAL_WORD}):?$`, 'i');
export const ONLY_TOTAL = new RegExp(String.raw`^(?:${TOTAL_WORD}):?$`, 'i');
const RULE = /^[-=_*:+`\s]*$/;

const firstText = (row: Raw[]): string => textOf(row.find((raw) => textOf(raw) !== ''));
/** Page numbers aside. */
const titleKey = (row: Raw[]): string => firstText(row).replace(/\d+/g, '');

/** Keeps one of the routings that a column tells apart for each job or part. A row that names none belongs to all. */
function preferring(table: MappedTable, at: number, wanted: Set<string>): (row: Raw[]) => boolean {
  const owner = columnWith(table, 'job') ?? table.links[0]?.column ?? columnWith(table, 'part');
  const routeOf = (row: Raw[]): string => folded(textOf(row[at]));
  let name = '';
  const owned = Map.groupBy(table.rows.slice(table.firstIndex), (row) => (name = textOf(row[owner?.index]) || name));
  const kept = [...owned.values()].flatMap((rows) => {
    const routes = rows.map(routeOf).filter(Boolean);
    const taken = routes.find((route) => wanted.has(route)) ?? routes[0];
    return rows.filter((row) => [taken, ''].includes(routeOf(row)));
  });
  const all = new Set(kept);
  return (row) => all.has(row);
}

/** Whether a row passes the recipe's filters. A row that names no job has the job's cells of the row above. */
function filterOf(table: MappedTable): (index: number) => boolean {
  const job = columnWith(table, 'job');
  const tests = (table.said.filters ?? []).map(({ column, values, not = false, isPreferred }) => {
    const { index: at, field } = table.columns.find(({ name }) => name === column)!;
    const isOfJob = job && !(field && isField(field) && FIELDS[field].of === 'step');
    const wanted = new Set(values.map(folded));
    if (isPreferred) return preferring(table, at, wanted);
    let text = '';
    return (row: Raw[]): boolean => {
      text = textOf(row[at]) || (isOfJob && isBlank(row[job.index]) ? text : '');
      return wanted.has(folded(text)) !== not;
    };
  });
  return (index) => tests.map((test) => test(table.rows[index])).every(Boolean);
}

/** The indexes of the rows that hold data. Titles, totals, blank rows and repeated headers are reported. */
export function dataRows(table: MappedTable, isOwn: boolean, report: Report): number[] {
  const { name, rows, headerIndex, firstIndex, columns } = table;
  const header = (rows[headerIndex] ?? []).map((raw) => folded(textOf(raw)));
  const titled = header.flatMap((title, index) => (title ? [index] : []));
  const titles = new Set(rows.slice(0, Math.max(0, headerIndex)).map(titleKey));
  const places = columns.filter(({ field, index }) => index >= 0 && isAmong(PLACES, field));
  const isMatrix = columns.some(({ field }) => field === 'machine-time');
  const isNamed = (row: Raw[]): boolean =>
    columns.some(
      ({ field, index }) =>
        field &&
        (field === 'step' || !/^(number|minutes)$/.test(FIELDS[field as FieldName].kind)) &&
        textOf(row[index]),
    );

  const isPlaced = (raw: Raw): boolean => textOf(raw) !== '' && !ONLY_TOTAL.test(textOf(raw));

  function reasonToPass(row: Raw[], index: number): string | undefined {
    const first = firstText(row);
    if (first === '' || (!isOwn && RULE.test(first) && row.every((raw) => RULE.test(textOf(raw))))) return 'blank rows';
    if (index < headerIndex) return 'title rows';
    if (isOwn && table.sheet) return undefined;
    if (titled.length && titled.every((column) => folded(textOf(row[column])) === header[column])) {
      return 'repeated headers';
    }
    if (isOwn || places.some(({ index }) => isPlaced(row[index]))) return undefined;
    if (!isMatrix && titleKey(row).length > 5 && titles.has(titleKey(row))) return 'title rows';
    const isTotal = (raw: Raw): boolean => typeof raw === 'string' && raw.length < 80 && TOTAL.test(raw.trim());
    return (places.length || isMatrix ? row.some(isTotal) : ONLY_TOTAL.test(first)) ? 'totals' : undefined;
  }
  const mayBeNameless = !table.sheet && !table.links.length && !table.said.links && !isOwn;
  const isNameless = (row: Raw[]): boolean =>
    mayBeNameless && !isNamed(row) && !places.some(({ index }) => isPlaced(row[index]));

  const isWanted = filterOf(table);
  const last = rows.findLastIndex((row) => firstText(row) !== '');
  const indexes: number[] = [];
  for (let index = 0; index <= last; index++) {
    if (index >= headerIndex && index < firstIndex) continue;
    const [reason, row] = [reasonToPass(rows[index], index), rowNumber(table, index)];
    if (reason) report.passOver(reason, name, row, 'routine');
    else if (isNameless(rows[index])) report.passOver('rows that name no job or step', name, row);
    else if (!isWanted(index)) report.passOver('rows that a filter leaves out', name, row, 'routine');
    else indexes.push(index);
  }
  for (const row of table.hiddenRows ?? []) report.note(`Took rows that are hidden in ${name} too`, `row ${row}`);
  report.rowCount += indexes.length;
  return indexes;
}
