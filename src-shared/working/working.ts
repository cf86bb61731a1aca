import { phrase, type Said, type Values, type Words } from './phrase.ts';

export type Cell = Words | number;

export interface TableSection {
  kind: 'table';
  title: Words;
  note?: Words;
  columns: Words[];
  rows: Cell[][];
  /** The rows that stand out. */
  marked?: number[];
  /** How many more rows there would be. */
  omitted: number;
}

export type Fate = 'branched' | 'pruned' | 'dominated' | 'complete' | 'open';

export interface TreeNode {
  /** An index into the nodes, or ROOT. */
  parent: number;
  label: Words;
  bound: number;
  /** One figure for each of the tree's columns. */
  figures: number[];
  fate: Fate;
}

export const ROOT = -1;

export interface TreeSection {
  kind: 'tree';
  note: Words;
  columns: Words[];
  nodes: TreeNode[];
  omitted: number;
}

export type Point = [x: number, y: number];

/** Two jobs' progress, one on each axis. In a block both would need the same machine. */
export interface PlaneSection {
  kind: 'plane';
  jobs: [string, string];
  size: Point;
  blocks: { machine: string; from: Point; to: Point }[];
  omitted: number;
  path: Point[];
}

export interface HistogramSection {
  kind: 'histogram';
  /** Bar i counts the makespans from `from + i × width`, for `width` whole values. */
  from: number;
  width: number;
  counts: number[];
  mean: number;
  deviation: number;
}

export type Section = { kind: 'text'; text: Words } | TableSection | TreeSection | PlaneSection | HistogramSection;

/** How a method reached its result, as plain data for the "Show the working" view. */
export interface Working {
  title: string;
  sections: Section[];
  /** An integer program, in CPLEX LP format. */
  lp?: string;
}

/** Working is for reading, so a large problem shows only its beginning. */
export const MOST_ROWS = 200;
const MOST_NAMES = 60;

export const text = (said: Said, values?: Values): Section => ({ kind: 'text', text: phrase(said, values) });

export function table(
  title: Said,
  columns: Said[],
  rows: Cell[][],
  { total = rows.length, note, marked }: { note?: Said; marked?: number[]; total?: number } = {},
): TableSection {
  const shown = rows.slice(0, MOST_ROWS);
  const words = { title: phrase(title), note: note && phrase(note), columns: columns.map((said) => phrase(said)) };
  return { kind: 'table', ...words, rows: shown, marked, omitted: total - shown.length };
}

/** `6 4 3 1`, cut short where there are too many to read. */
export const orderWords = (names: string[]): string =>
  names.slice(0, MOST_NAMES).join(names.some((name) => name.includes(' ')) ? ', ' : ' ') +
  (names.length > MOST_NAMES ? ' …' : '');
