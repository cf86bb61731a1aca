// .xls and .xlsb, through SheetJS.
import { type CellObject, read, set_cptable } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import type { Raw } from '#shared/import/source.ts';
import { type NumberReader, readerOf } from './formats.ts';
import { type Formula, workOut } from './formulas.ts';
import { Worksheet } from './worksheet.ts';

set_cptable(codePages);

export function readBinary(bytes: Buffer): Worksheet[] {
  const { SheetNames, Sheets, Workbook } = read(bytes, {
    dense: true,
    cellNF: true,
    cellHTML: false,
  });
  const readers = new Map<string, NumberReader | undefined>();

  const isFrom1904 = Boolean(Workbook?.WBProps?.date1904);
  /** Programs that cannot calculate store 0 or an empty text for every formula. Nothing once one has shown another value. */
  let unworked = [] as Formula[] | undefined;

  function readerFor({ z: format = '' }: CellObject): NumberReader | undefined {
    const code = String(format);
    if (!readers.has(code)) readers.set(code, readerOf(code, isFrom1904));
    return readers.get(code);
  }

  function rawOf(cell: CellObject): Raw {
    const { t: type, v: value, w: shown } = cell;
    if (type === 'e') return shown ?? '#N/A';
    if (typeof value !== 'number') return value;
    if (!Number.isFinite(value)) return '#NUM!';
    return readerFor(cell)?.(value) ?? value;
  }

  function take(sheet: Worksheet, row: number, column: number, cell: CellObject): void {
    const [raw, text] = [rawOf(cell), cell.f];
    sheet.put(row, column, raw);
    if (text === undefined) return;
    const mayBeTrue = cell.v === 0 || text.includes('""');
    if (cell.v || cell.t === 'b') unworked = undefined;
    else unworked?.push({ sheet, row, column, text, reader: readerFor(cell), ...(mayBeTrue && { otherwise: raw }) });
  }

  const sheets: Worksheet[] = [];
  for (const [index, name] of SheetNames.entries()) {
    const { '!data': rows = [], '!merges': merges = [], '!rows': looks = [], '!type': type } = Sheets[name] ?? {};
    if (type && type !== 'sheet') continue;
    const sheet = new Worksheet(name, sheets.at(-1));
    sheet.isFrom1904 = isFrom1904;
    sheet.isHidden = Boolean(Workbook?.Sheets?.[index]?.Hidden);
    (rows as CellObject[][]).forEach((cells, row) => cells.forEach((cell, at) => take(sheet, row, at, cell)));
    for (const { s: from, e: to } of merges) sheet.merged.push({ top: from.r, left: from.c, bottom: to.r });
    looks.forEach((look, row) => look?.hidden && sheet.hiddenRows.push(row));
    sheets.push(sheet);
  }
  workOut(unworked ?? [], sheets);
  return sheets;
}
