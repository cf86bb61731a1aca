// Changes to a worksheet's XML that keep the library from dropping or misreading cells, and what it leaves out.
import type { Raw } from '#shared/import/source.ts';

export function columnNumber(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = 26 * number + letters.charCodeAt(at) - 64;
  return number;
}

/** By style: the width of formats such as 00000, which show 731 as the id 00731. */
export function paddedStyles(styles = ''): Map<string, number> {
  const widths = new Map<string | undefined, number>();
  const idOf = (tag: string): string | undefined => /numFmtId="(\d+)"/.exec(tag)?.[1];
  for (const [tag] of styles.matchAll(/<numFmt [^<>]*>/g)) {
    const zeros = /formatCode="(0{2,30})"/.exec(tag)?.[1];
    if (zeros) widths.set(idOf(tag), zeros.length);
  }
  const formats = styles.slice(styles.indexOf('<cellXfs'), styles.indexOf('</cellXfs>')).match(/<xf\b[^<>]*>/g) ?? [];
  return new Map(
    formats.flatMap((tag, style) => (widths.has(idOf(tag)) ? [[`${style}`, widths.get(idOf(tag))!]] : [])),
  );
}

/** Turns into text what the library would drop unseen: errors, formulas with no result, and leading zeros. */
export function keepAsText(xml: string, padded: Map<string, number>): string {
  if (padded.size === 0 && !xml.includes('t="e"') && !xml.includes('<f>')) return xml;
  const visible = xml
    .replace(/(<(?:\w+:)?c [^<>]*\bt=")e"/g, '$1str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>#N/A</v></c>',
    );
  if (padded.size === 0) return visible;
  return visible.replace(/<c (r="\w+") s="(\d+)"(?: t="n")?><v>(\d+)<\/v>/g, (cell, address, style, digits: string) =>
    padded.has(style) ? `<c ${address} t="str"><v>${digits.padStart(padded.get(style)!, '0')}</v>` : cell,
  );
}

/** The library reads an ISO date in the computer's zone, and refuses a time alone. As text, both are read rightly. */
export function withIsoDatesAsText(xml: string): string {
  if (!xml.includes('t="d"') && !xml.includes("t='d'")) return xml;
  const cell = /(<(?:\w+:)?c [^<>]*\bt=["'])d(["'][^<>]*>(?:<(?:\w+:)?f[\s>][^<]*<[^<>]*>)?\s*<(?:\w+:)?v>)([^<]*)/g;
  return xml.replace(cell, (_, before: string, between: string, value: string) => {
    const [span, hours = 0, minutes = 0, seconds = 0] =
      /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.\d+)?S)?$/.exec(value) ?? [];
    const clock = [hours, minutes, seconds].map((part) => String(part).padStart(2, '0')).join(':');
    // Excel shows a cell's date as it is written, whatever zone follows it.
    const text = span
      ? clock
      : value.replace(/^(1899-12-3[01]|1904-01-01)?T|(\.\d+)?Z?$/g, '').replace(/T00:00(:00)?$/, '');
    return `${before}str${between}${text}`;
  });
}

/** What a worksheet holds beyond its cells. */
export interface Layout {
  /** Each range as its first and last row and column, from 0. */
  merged: [top: number, left: number, bottom: number, right: number][];
  hiddenRows: number[];
}

export function layoutOf(xml: string): Layout {
  const ranges = xml
    .slice(xml.lastIndexOf('sheetData'))
    .matchAll(/<(?:\w+:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)["']/g);
  const hidden = xml.includes('hidden=')
    ? xml.matchAll(/<(?:\w+:)?row\s[^<>]*\bhidden=["'](?:1|true)["'][^<>]*>/g)
    : [];
  return {
    merged: [...ranges].map(([, left, top, right, bottom]) => [
      +top - 1,
      columnNumber(left) - 1,
      +bottom - 1,
      columnNumber(right) - 1,
    ]),
    hiddenRows: [...hidden].map(([tag]) => Number(/\sr=["'](\d+)/.exec(tag)?.[1])),
  };
}

/** A cell that is merged downwards speaks for each of its rows. One that is merged across is a title, and stays one cell. */
export function fillMerged(rows: Raw[][], { merged }: Layout): void {
  let budget = rows.length * (rows[0]?.length ?? 0);
  for (const [top, left, bottom] of merged) {
    const raw = rows[top]?.[left] ?? null;
    for (let row = top + 1; raw !== null && row <= bottom && row < rows.length && budget-- > 0; row++)
      rows[row][left] = raw;
  }
}
