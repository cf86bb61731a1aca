// Reads .xlsx and .xlsm. docs/workbooks.md says why no library does.
import type { Raw } from '#shared/import/source.ts';
import { builtInFormat, type NumberReader, readerOf } from './formats.ts';
import { type Formula, workOut } from './formulas.ts';
import type { Parts } from './parts.ts';
import { columnOf, placeOf, Worksheet } from './worksheet.ts';
import { type Attributes, decoded, elementsOf, isTrue, unprefixed, walk, withControls } from './xml.ts';

/** A cell as nearly every program writes it: with its address, and no formula or markup. */
const PLAIN_CELL =
  /<c r="([A-Z]+)(\d+)"(?: s="(\d+)")?(?: t="(\w+)")?(?: s="(\d+)")?(?:\/>|><v>([^<&\r]*)<\/v><\/c>|><is><t>([^<&\r]*)<\/t><\/is><\/c>)/g;
const EMPTIED_ROW = /<row r="\d+"(?![^>]*hidden="[1to])[^>/]*><\/row>/g;
/** A comment may hide a cell, and a cell with no address counts from the one before it. */
const NEEDS_PARSER = /<!|<c(?! r=")[\s/>]/;

export interface Contents {
  /** Only those that hold cells: no charts, dialogs or macros. */
  sheets: { name: string; path: string; isHidden: boolean }[];
  stringsPath: string;
  stylesPath: string;
  isFrom1904: boolean;
  /** The program that wrote it has asked Excel to work out every formula. */
  isUncalculated: boolean;
}

export function contentsOf(parts: Parts): Contents {
  const xml = parts.text(parts.workbookPath);
  if (!xml) throw new Error('it holds no workbook');
  const relations = parts.relations(parts.workbookPath);
  const pathOf = (wanted: string): string => relations.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`;
  const sheets = elementsOf(xml, 'sheet').flatMap((sheet) => {
    const name = withControls(decoded(sheet.name));
    const { id } = unprefixed(sheet);
    const { kind, path = '' } = relations.find((relation) => relation.id === id) ?? {};
    // Old macro modules are listed with no part.
    if (!id || (kind && kind !== 'worksheet')) return [];
    if (!parts.has(path)) throw new Error(`the sheet ${name} is missing`);
    return { name, path, isHidden: /hidden/i.test(sheet.state ?? '') };
  });
  return {
    sheets,
    stringsPath: pathOf('sharedStrings'),
    stylesPath: pathOf('styles'),
    isFrom1904: isTrue(elementsOf(xml, 'workbookPr')[0]?.date1904),
    isUncalculated: isTrue(elementsOf(xml, 'calcPr')[0]?.fullCalcOnLoad),
  };
}

/** The number format of each style. A workbook may define any id anew. */
export function formatsOf(styles: string): string[] {
  const defined = new Map<number, string>();
  const ids: number[] = [];
  let list = '';
  walk(styles, (name, attributes) => {
    if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
    const id = Number(attributes().numFmtId ?? 0);
    if (name === 'numFmt' && list === 'numFmts') defined.set(id, decoded(attributes().formatCode));
    if (name === 'xf' && list === 'cellXfs') ids.push(id);
  });
  return ids.map((id) => defined.get(id) ?? builtInFormat(id));
}

/** Joins the runs of a text, without the hints on how to pronounce it. */
class Runs {
  #text = '';
  #beforeHint = '';

  open(name: string): void {
    if (name === 'rPh') this.#beforeHint = this.#text;
  }

  close(name: string, text: string): void {
    if (name === 't') this.#text += text;
    else if (name === 'rPh') this.#text = this.#beforeHint;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return withControls(text);
  }
}

function sharedStrings(xml: string): string[] {
  const [strings, runs] = [[] as string[], new Runs()];
  walk(
    xml,
    (name) => runs.open(name),
    (name, text) => (name === 'si' ? strings.push(runs.take()) : runs.close(name, text)),
  );
  return strings;
}

/** Excel shows such a date as it is written, whatever zone follows it. */
function isoText(value: string): string {
  const [span, hours = 0, minutes = 0, seconds = 0] =
    /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.\d+)?S)?$/.exec(value) ?? [];
  if (span) return [hours, minutes, seconds].map((part) => String(part).padStart(2, '0')).join(':');
  return value.replace(/^(1899-12-3[01]|1904-01-01)?T|(\.\d+)?Z?$/g, '').replace(/T00:00(:00)?$/, '');
}

class XlsxReader {
  readonly sheets: Worksheet[] = [];
  readonly #strings: string[];
  readonly #readers: (NumberReader | undefined)[];
  readonly #withNoValue: Formula[] = [];
  /** Some programs store 0 for every formula. Nothing once a formula has shown another value. */
  #withZero: Formula[] | undefined;

  constructor(parts: Parts) {
    const contents = contentsOf(parts);
    this.#withZero = contents.isUncalculated ? [] : undefined;
    this.#strings = sharedStrings(parts.text(contents.stringsPath));
    this.#readers = formatsOf(parts.text(contents.stylesPath)).map((format) => readerOf(format, contents.isFrom1904));
    for (const { name, path, isHidden } of contents.sheets) {
      const sheet = Object.assign(new Worksheet(name, this.sheets.at(-1)), {
        isHidden,
        isFrom1904: contents.isFrom1904,
      });
      this.#readSheet(this.#takePlainCells(parts.text(path), sheet), sheet);
      this.sheets.push(sheet);
    }
    workOut([...this.#withNoValue, ...(this.#withZero ?? [])], this.sheets);
  }

  /** Reads them four times as fast as the parser does, and gives what is left for it. */
  #takePlainCells(xml: string, sheet: Worksheet): string {
    if (NEEDS_PARSER.test(xml)) return xml;
    const left: string[] = [];
    let end = 0;
    PLAIN_CELL.lastIndex = 0;
    for (let found; (found = PLAIN_CELL.exec(xml)); end = PLAIN_CELL.lastIndex) {
      if (found.index > end) left.push(xml.slice(end, found.index));
      const { 1: letters, 2: row, 3: style, 4: type, 5: laterStyle, 6: value, 7: text } = found;
      const reader = this.#readers[Number(style ?? laterStyle ?? 0)];
      const raw = text === undefined ? this.#rawOf(type, value, reader) : withControls(text);
      sheet.put(Number(row) - 1, columnOf(letters), raw);
    }
    return left.join('').replace(EMPTIED_ROW, '') + xml.slice(end);
  }

  /** Some ERPs leave out the addresses of rows and cells, as the format allows. */
  #readSheet(xml: string, sheet: Worksheet): void {
    const runs = new Runs();
    let [row, column] = [-1, -1];
    let cell: Attributes = {};
    let value: string | undefined;
    let formula: string | undefined;
    const open = (name: string, attributes: () => Attributes): void => {
      if (name === 'c') {
        cell = attributes();
        value = formula = undefined;
        if (cell.r) [row, column] = placeOf(cell.r);
        else column++;
      } else if (name === 'row') {
        const { r, hidden } = attributes();
        [row, column] = [r ? Number(r) - 1 : row + 1, -1];
        if (hidden && isTrue(hidden)) sheet.hiddenRows.push(row);
      } else if (name === 'mergeCell') {
        const [[top, left], end] = (attributes().ref ?? '').split(':').map(placeOf);
        sheet.merged.push({ top, left, bottom: end?.[0] ?? top });
      } else runs.open(name);
    };
    walk(xml, open, (name, text) => {
      if (name === 'v') value ??= text;
      else if (name === 'f') formula = text;
      else if (name === 'is') [cell.t, value] = ['inlineStr', runs.take()];
      else if (name !== 'c') runs.close(name, text);
      else {
        const reader = this.#readers[Number(cell.s ?? 0)];
        if (formula !== undefined) this.#noteFormula({ sheet, row, column, text: formula, reader }, cell.t, value);
        sheet.put(row, column, this.#rawOf(cell.t, value, reader));
      }
    });
  }

  #rawOf(type: string | undefined, value = '', reader?: NumberReader): Raw {
    if (type === 'inlineStr') return value;
    if (type === 'str') return withControls(value);
    const number = Number(value);
    if (number === 0 && value.trim() === '') return null;
    if (type === 'b') return isTrue(value);
    if (type === 'd') return isoText(value);
    if (type !== 's') return !Number.isFinite(number) ? value : reader ? reader(number) : number;
    if (this.#strings[number] === undefined) throw new Error('a cell refers to a text that is missing');
    return this.#strings[number];
  }

  #noteFormula(formula: Formula, type: string | undefined, value: string | undefined): void {
    if (value === undefined || (value === '' && type !== 'str' && type !== 'inlineStr'))
      this.#withNoValue.push(formula);
    else if (value === '0') this.#withZero?.push(formula);
    else this.#withZero = undefined;
  }
}

export const readXlsx = (parts: Parts): Worksheet[] => new XlsxReader(parts).sheets;
