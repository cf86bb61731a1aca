import type { Cell, ColumnKind } from '#shared/plan/sheets.ts';
import { parseWall, wallText } from '#shared/shop/clock.ts';

/** `WO-009` and 2 give `WO-011`. */
export function countOn(name: string, steps: number): string | undefined {
  const match = /(?<!\d)\d{1,15}$/.exec(name);
  const number = match ? Number(match[0]) + steps : -1;
  return number < 0 ? undefined : name.slice(0, match!.index) + String(number).padStart(match![0].length, '0');
}

/** `Lathe 2` gives `Lathe 3`, and `Saw` gives `Saw 2`, or the next that is free. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  for (let steps = 1; ; steps++) {
    const candidate = countOn(name, steps) ?? `${name} ${steps + 1}`;
    if (!taken.has(candidate)) return candidate;
  }
}

type Series = (place: number) => Cell | undefined;

function countingFrom(first: Cell | undefined, second: Cell | undefined, kind: ColumnKind): Series | undefined {
  if (typeof first === 'number' && typeof second === 'number') {
    return (place) => Number((first + place * (second - first)).toPrecision(12));
  }
  if (typeof first !== 'string' || typeof second !== 'string' || kind === 'time') return undefined;
  const numberOf = (text: string): number =>
    kind === 'moment' ? (parseWall(text) ?? NaN) : Number(/\d+$/.exec(text)?.[0]);
  const [from, step] = [numberOf(first), numberOf(second) - numberOf(first)];
  if (!step) return undefined;
  return (place) =>
    kind === 'moment' ? wallText(from + place * step).slice(0, first.length) : countOn(first, place * step);
}

/** What the fill handle makes of some cells: evenly spaced numbers, dates and names count on, and the rest repeats. */
export function seriesOf(seeds: (Cell | undefined)[], kind: ColumnKind): Series {
  const counting = countingFrom(seeds[0], seeds[1], kind);
  return counting && seeds.every((seed, place) => seed === counting(place))
    ? counting
    : (place) => seeds[place % seeds.length];
}
