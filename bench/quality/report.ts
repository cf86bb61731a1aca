import { availableParallelism, cpus, totalmem } from 'node:os';
import { numberWords } from '#shared/words.ts';
import { type Case, SET_TARGETS } from './cases.ts';

export interface Result {
  value: number;
  bound?: number;
  proven: boolean;
  seconds: number;
  megabytes: number;
}

export type Side = 'product' | 'baseline';

/** `limit` is in seconds. A result is missing where that side was not run, and null where it found no schedule. */
export type Measured = Case & { limit: number } & Partial<Record<Side, Result | null>>;

const gapOf = (value: number, best: number): number => 100 * (value / best - 1);

export function runLine({ set, name, limit, best, target }: Measured, label: string, result: Result | null): string {
  const title = `${set}/${name}, ${limit} s, ${label}`;
  if (!result) return `${title}: no schedule`;
  const { value, proven, seconds } = result;
  const against = best ? `, ${gapOf(value, best).toFixed(2)}% above ${best}` : target ? `, target ${target}` : '';
  return `${title}: ${value}${proven ? ' proven' : ''} in ${seconds.toFixed(1)} s${against}`;
}

/** A lone case shows its value, and a set its mean percentage above the best known. */
function cellOf(cases: Measured[], side: Side, target = Infinity): string {
  const results = cases.map((one) => one[side]);
  if (results.includes(undefined)) return '';
  const figures = cases.flatMap(({ [side]: result, best }) =>
    result ? [best === undefined ? result.value : gapOf(result.value, best)] : [],
  );
  if (figures.length === 0) return 'no schedule';
  const mean = (figures.reduce((a, b) => a + b) / figures.length).toFixed(2);
  const proven = results.filter((result) => result?.proven).length;
  const missing = cases.length - figures.length;
  return [
    ...(cases[0].best === undefined ? [numberWords(figures[0]), proven && 'proven'] : [`${mean}%`, `${proven} proven`]),
    missing && `no schedule for ${missing}`,
    Number(mean) > target && 'target missed',
  ]
    .filter(Boolean)
    .join(', ');
}

const rowOf = (cells: string[]): string => `| ${cells.join(' | ')} |`;

const titleOf = ({ set, name, best, limit }: Measured): string =>
  best !== undefined ? set : set === 'curve' ? `${set}: ${name} in ${limit} s` : `${set}: ${name}`;

export function rowsOf(measured: Measured[]): string[] {
  return [...Map.groupBy(measured, titleOf)].map(([title, cases]) => {
    const [{ set, best, product }] = cases;
    const isSet = best !== undefined;
    const target = isSet ? SET_TARGETS[set] : cases[0].target;
    const most = (field: 'seconds' | 'megabytes'): number => Math.max(...cases.map((one) => one.product?.[field] ?? 0));
    return rowOf([
      isSet ? `${title} (${cases.length})` : title,
      target === undefined ? '' : `≤ ${isSet ? `${target}%` : numberWords(target)}`,
      cellOf(cases, 'product', target),
      !isSet && product?.bound !== undefined ? numberWords(product.bound, 0) : '',
      cellOf(cases, 'baseline'),
      `${most('seconds').toFixed(1)} s, ${numberWords(most('megabytes'), 0)} MB`,
    ]);
  });
}

export function report(measured: Measured[]): string {
  const head = ['Set', 'Target', 'Shopwright', 'Its bound', 'Plain CP-SAT', 'Its most time and memory'];
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
  return [rowOf(head), rowOf(head.map(() => '---')), ...rowsOf(measured), '', hardware].join('\n');
}
