import type { Heading } from '../plan/edit.ts';
import type { Cells, SheetName } from '../plan/sheets.ts';
import { wallText } from '../shop/clock.ts';
import type { Shop } from '../shop/shop.ts';
import type { Question } from './report.ts';

/** A cell as the file has it. A Date's UTC fields read as wall time. */
export type Raw = string | number | boolean | Date | null | undefined;

/**
 * Why the plan keeps a table. It holds `orders` that have no steps yet, or steps whose `parts` stand in for jobs; it is
 * `waiting` for what it links to, as `changeovers` do for steps; each list of orders has `needed` it; or it is `stored`
 * in the routings of parts, with others.
 */
export type Kept = 'orders' | 'parts' | 'waiting' | 'changeovers' | 'needed' | 'stored';

export interface SourceTable {
  /** The worksheet's name, or the file's if several came together; else empty. */
  name: string;
  rows: Raw[][];
  /** Its cells have addresses, so none can have slipped into the next column. */
  isWorksheet?: boolean;
  /** Its workbook counts days from 1904, as Excel for the Mac did. */
  isFrom1904?: boolean;
  /** The workbook hides this sheet. */
  isHidden?: boolean;
  /** The numbers of the rows that the worksheet hides. */
  hiddenRows?: number[];
  /** For a table that was rearranged, with its header on top: the number that each row has in the file. */
  origins?: number[];
  /** For a table that lay on its side: the row of the file that each column was. */
  turnedRows?: number[];
  /** For a table that was made of several: the one that each row stands in. */
  sources?: string[];
  /** The sheet of the plan that it was rearranged into. */
  sheet?: SheetName;
  /** It came on an earlier day. */
  kept?: Kept;
}

export const rowNumber = ({ origins }: SourceTable, index: number): number => origins?.[index] ?? index + 1;

/** A row of the file. */
export interface Origin {
  table: string;
  /** From 1. */
  row: number;
}

/** A file that has been read, but not yet understood: either tables or a whole shop. */
export interface Source {
  name: string;
  tables: SourceTable[];
  shop?: Shop;
  questions: Question[];
  /** What was passed over in reading it. */
  warnings?: string[];
}

/** What a file speaks for, of one person. */
export interface Scope {
  columns: Set<string>;
  /** The work centers of a skills matrix, which says nothing of any other. */
  ticked?: string[];
}

/** What a file says, in the plan's own terms. */
export interface Incoming {
  /** Present when the file holds a whole shop. */
  heading?: Heading;
  /** Shopwright wrote the file, or it is shop JSON, so it means just what it says. */
  isOwn?: boolean;
  sheets: Partial<Record<SheetName, Cells[]>>;
  /** The columns that the file speaks for. A merge leaves the others as they are. */
  columns: Partial<Record<SheetName, Set<string>>>;
  /** Jobs with a bad row, of which a merge removes nothing. */
  damaged: Set<string>;
  /** Jobs with nothing left to do, which are of interest only if the plan has them. */
  closed: Set<string>;
  /** Those of them that were called off, not finished. */
  cancelled: Set<string>;
  /** Names that stand for outside work, folded. */
  vendors: Set<string>;
  /** Those of them that count their lead time in working days. */
  weekdayVendors: Set<string>;
  /** How many machines each work center has, where the file says. */
  machineCounts: Map<string, number>;
  /** The other names, folded, that a list of machines has for each, such as its key in a database. */
  machineAliases: Map<string, string>;
  /** By routing: the rows that it came from, every row that was linked to make it, and the day it was sent to a vendor. */
  facts: Map<Cells, { origins: Origin[]; trail?: Origin[]; sent?: string }>;
  /** By person, for those from a roster or a skills matrix. */
  scopes: Map<Cells, Scope>;
  /** Machines that a step names together with their work center. */
  groupedMachines: Cells[];
  /** Its steps hold nothing but their progress. */
  isProgressReport?: boolean;
  /** Whether step numbers were made up from the order of the rows. */
  isNumberedByRow: boolean;
  /** It holds anew the steps of parts that have stood in for jobs. */
  replacesPartJobs?: boolean;
}

export const nothingIncoming = (): Incoming => ({
  sheets: {},
  columns: {},
  damaged: new Set(),
  closed: new Set(),
  cancelled: new Set(),
  vendors: new Set(),
  weekdayVendors: new Set(),
  machineCounts: new Map(),
  machineAliases: new Map(),
  facts: new Map(),
  scopes: new Map(),
  groupedMachines: [],
  isNumberedByRow: false,
});

const wallOfDate = (date: Date): number => Math.round(date.getTime() / 60_000);

/** Most cells need no tidying. */
const PLAIN = /^(?:\w[ -~]*[!-~]|\w?)$/;

/** Tidied of what exports and web pages leave behind, and of the guards that keep Excel from computing a text. */
export function textOf(raw: Raw): string {
  if (raw instanceof Date) return wallText(wallOfDate(raw)).replace('T00:00', '').replace('T', ' ');
  if (typeof raw !== 'string') return String(raw ?? '');
  if (PLAIN.test(raw)) return raw;
  const text = /[^ -~]/.test(raw)
    ? raw
        .normalize()
        .replace(/[^\P{Cc}\n\t]|[\u200b\u200e\u200f\ufeff]/gu, '')
        .replace(/[\u00a0\u202f]/g, ' ')
    : raw;
  return text.trim().replace(/^'(?=[=+@-])|^="(.*)"$/, '$1');
}

/** A workbook holds the duration 26:00 as a moment of the day after its day 0. */
export const shownText = (text: string): string =>
  text.replace(
    /^(?:1899-12-(3[01])|1900-01-(\d\d))(?: (\d\d):(\d\d))?$/,
    (_, early, late, hours = 0, minutes = '00') => `${24 * (early ? early - 30 : +late + 1) + +hours}:${minutes}`,
  );

export function isBlank(raw: Raw): boolean {
  if (typeof raw !== 'string') return raw === null || raw === undefined;
  // Tidying leaves a letter or digit that stands in front.
  return !/^\w/.test(raw) && textOf(raw) === '';
}

/** `A`, `B`, … `AA` */
export const columnLetter = (index: number): string =>
  (index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
