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

/** A result is missing where that side was not run, and null where it found no schedule. */
export type Measured = Case & { product?: Result | null; baseline?: Result | null };

function cellOf(cases: Measured[], side: 'product' | 'baseline'): string {
  const results = cases.map((one) => one[side]);
  if (results.includes(undefined)) return '';
  const gaps = cases.flatMap(({ [side]: result, best }) => (result ? [100 * (result.value / best! - 1)] : []));
  if (gaps.length === 0) return 'no schedule';
  const proven = results.filter((result) => result?.proven).length;
  if (cases[0].best === undefined) return `${numberWords(results[0]!.value)}${proven ? ', proven' : ''}`;
  const mean = gaps.reduce((a, b) => a + b) / gaps.length;
  const missing = gaps.length < cases.length ? `, no schedule for ${cases.length - gaps.length}` : '';
  return `${mean.toFixed(2)}%, ${proven} proven${missing}`;
}

export function report(measured: Measured[]): string {
  const rows = [...Map.groupBy(measured, ({ set, name, best }) => (best === undefined ? `${set}: ${name}` : set))].map(
    ([title, cases]) => {
      const [{ set, best, target, product }] = cases;
      const most = (field: 'seconds' | 'megabytes'): number =>
        Math.max(...cases.map((one) => one.product?.[field] ?? 0));
      return [
        best === undefined ? title : `${title} (${cases.length})`,
        target !== undefined ? `≤ ${numberWords(target)}` : set in SET_TARGETS ? `≤ ${SET_TARGETS[set]}%` : '',
        cellOf(cases, 'product'),
        best === undefined && product?.bound !== undefined ? numberWords(product.bound, 0) : '',
        cellOf(cases, 'baseline'),
        `${most('seconds').toFixed(1)} s, ${numberWords(most('megabytes'), 0)} MB`,
      ];
    },
  );
  const head = ['Set', 'Target', 'Shopwright', 'Its bound', 'Plain CP-SAT', 'Its most time and memory'];
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
  return [...[head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`), '', hardware].join('\n');
}
