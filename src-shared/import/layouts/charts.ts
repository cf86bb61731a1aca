import { ONLY_TOTAL } from '../data-rows.ts';
import { isWrittenDate, periodIn } from '../dates.ts';
import { looksNumeric } from '../header.ts';
import { keyOf } from '../keys.ts';
import { isBlank, type Raw, type SourceTable, textOf } from '../source.ts';
import { claimTo, senseOf, STRENGTH } from '../titles/sense.ts';
import { type Outline, outlineOf, rearranged, turned } from './outline.ts';

/** Of work centers, in one table. */
const MOST_CHARTED = 200;
const OF_CHANGES = /change|set.?up|from|r.st|wechsel|von|cambio|troca|切换|换型|段取/i;

/** A chart with the same names down its side and along its top, as a list of changeovers. Nothing for any other table. */
export function changeoverChart({ table, titles, rows, headerRow }: Outline): SourceTable | undefined {
  // A chart for each work center has that in a column before the names.
  for (const side of [0, 1]) {
    const top = [...titles.keys()].filter((at) => at > side && titles[at]);
    if (0.8 * rows.length > MOST_CHARTED * top.length) continue;
    const names = new Set(rows.map(({ cells }) => keyOf(textOf(cells[side]))));
    if (
      top.length < 2 ||
      top.length < 0.8 * names.size ||
      top.filter((at) => names.has(keyOf(titles[at]))).length < 0.8 * top.length
    )
      continue;
    const cells = rows.flatMap(({ cells, origin }) =>
      top.flatMap((at) =>
        looksNumeric(cells[at]) ? { cells: [cells[side], titles[at], cells[at], ...cells.slice(0, side)], origin } : [],
      ),
    );
    // Jobs 1, 2, 3 on machines 1, 2, 3 look the same, but for their diagonal.
    const isHollow = cells.every(
      ({ cells: [from, to, time] }) => keyOf(textOf(from)) !== keyOf(String(to)) || !parseFloat(textOf(time)),
    );
    if (cells.length === 0 || !(isHollow || OF_CHANGES.test(`${table.name} ${titles[side]}`))) continue;
    if (/dist|km|travel/i.test(`${table.name} ${titles[side]}`)) continue;
    const unit = [titles[side], table.name, ...table.rows.slice(0, headerRow - 1).map(([raw]) => textOf(raw))]
      .map((text) => senseOf(text).unit)
      .find(Boolean);
    const header = [
      'From family',
      'To family',
      unit ? `Changeover (${unit})` : 'Changeover',
      ...(side ? ['Work center'] : []),
    ];
    return { ...rearranged(table.name, header, cells, headerRow), sheet: 'changeovers' };
  }
  return undefined;
}

const OF_DEMAND = /demand|orders|call.?offs?|requirements|bedarf|abruf|pedidos|需求/i;

/** The columns of a table whose titles are days, weeks or months, each with its period. */
export function periodsIn(titles: string[]): Map<number, string> {
  // W1, W2, W3 are as likely work stations.
  if (titles.some((title) => /^[sw]\W?0?1\b/i.test(title))) return new Map();
  return new Map(titles.flatMap((title, at) => (at > 0 && periodIn(title) ? [[at, periodIn(title)!]] : [])));
}

/** An order for each amount of this sign under a period, so that one that is no number shows as a bad row. It keeps the other cells of its row. */
export function withDemandSpread({ table, titles, rows, headerRow }: Outline, sign: 1 | -1): SourceTable {
  const periods = periodsIn(titles);
  const others = [...titles.keys()].filter((at) => !periods.has(at) && titles[at]);
  const part = others.find((at) => claimTo(senseOf(titles[at]), 'part') > STRENGTH.inside) ?? others[0];
  const counts = new Map<string, number>();
  const orders = rows
    .filter(({ cells }) => !ONLY_TOTAL.test(textOf(cells[part])))
    .flatMap(({ cells, origin }) =>
      [...periods].flatMap(([at, period]) => {
        const text = textOf(cells[at]);
        if (!/[1-9]/.test(text) || text.startsWith('-') !== sign < 0) return [];
        const name = `${textOf(cells[part])} ${period}`;
        const count = counts.set(name, (counts.get(name) ?? 0) + 1).get(name)!;
        const quantity = typeof cells[at] === 'number' ? sign * cells[at] : text.replace('-', '');
        return {
          cells: [count > 1 ? `${name}/${count}` : name, quantity, period, ...others.map((one) => cells[one])],
          origin,
        };
      }),
    );
  return rearranged(table.name, ['Order', 'Quantity', 'Due', ...others.map((at) => titles[at])], orders, headerRow);
}

/** A sheet that is named for demand, and holds nothing but parts one way and days the other. Nothing for any other table. */
export function demandChart(outline: Outline): SourceTable | undefined {
  const { table, titles, rows } = outline;
  const top = [...titles.keys()].filter((at) => at > 0 && titles[at]);
  const isAmount = (raw: Raw): boolean => isBlank(raw) || looksNumeric(raw) || /^\d+ \p{L}+\.?$/u.test(textOf(raw));
  if (!OF_DEMAND.test(table.name) || top.length < 2 || rows.length === 0) return undefined;
  if (!rows.every(({ cells }) => top.every((at) => isAmount(cells[at])))) return undefined;
  if (top.every((at) => isWrittenDate(titles[at]))) {
    const isOfParts = !claimTo(senseOf(titles[0]), 'job', 'machine', 'work-center');
    return isOfParts ? withDemandSpread({ ...outline, titles: titles.with(0, 'Part') }, 1) : undefined;
  }
  const isPart = (at: number): boolean => senseOf(titles[at]).claims.every(({ strength }) => strength < STRENGTH.whole);
  const areDaysDown = top.every(isPart) && rows.every(({ cells }) => isWrittenDate(textOf(cells[0])));
  return areDaysDown ? demandChart(outlineOf(turned(outline, 'Part'), {})) : undefined;
}
