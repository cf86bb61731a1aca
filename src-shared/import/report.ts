import { quote } from '../shop/fault.ts';
import { someOf } from '../words.ts';
import type { Choices } from './choices.ts';
import type { TableRecipe } from './recipe/recipe.ts';

/** Something that the file leaves open. With no answer, nothing is imported. */
export interface Question {
  /** For `columns`, each value is `COLUMN=MEANING`. */
  choice: keyof Omit<
    Choices,
    'separator' | 'headerRow' | 'units' | 'skipBadRows' | 'keepForLater' | 'fresh' | 'conflicts' | 'start' | 'timeZone'
  >;
  text: string;
  /** Each value of the choice, in words. */
  options: Record<string, string>;
  /** What an option says of the tables, where it is no value of the choice. */
  patches?: Record<string, TableRecipe[]>;
  answer?: string;
  /** The file speaks for no option, so the planner's region may answer. */
  isTossUp?: boolean;
  /** The option by which the tables are read meanwhile. The window waits for an answer; the command line says so, and goes on. */
  usual?: string;
}

/** An option of any question about what the tables lack. It makes the choice `keepForLater`. */
export const LATER = 'later';

/** Whether a question's answers may give different work. */
export const bearsOnWork = ({ choice }: Question): boolean =>
  /^(columns|recipe|sheet|unit|runPer|decimal|timesBy|madeParts)$/.test(choice);

/** The outcomes of a question's options, each without what all of them have in common. */
export function outcomeWords(outcomes: string[][]): string[] {
  const differs = (part: string, at: number): boolean => outcomes.some((other) => other.length && other[at] !== part);
  const isAlone = outcomes.length > 1 && outcomes.filter(({ length }) => length).length === 1;
  return outcomes.map((parts) => parts.filter((part, at) => part && (isAlone || differs(part, at))).join(', '));
}

/** Those that stop an import where nobody can be asked. */
export const unanswered = (questions: Question[]): Question[] =>
  questions.filter(({ answer, usual }) => (answer ?? usual) === undefined);

export interface BadCell {
  sheet: string;
  row: number;
  column: string;
  /** In a table on its side, where `column` is the title of the row: the letter of the cell's column. */
  letter?: string;
  value: string;
  /** What is wrong, and the remedy. */
  message: string;
}

const MOST_BAD_CELLS = 1000;

export const describeBadCell = ({ sheet, row, column, letter, value, message }: BadCell): string =>
  `${sheet ? `Sheet ${sheet}, row` : 'Row'} ${row}, column ${letter ? `${letter} (${column})` : column}: ${value ? quote(value) : 'the cell'} ${message}`;

/** Notes by their text, each with the items that it lists. */
export type Notes = Record<string, (string | number)[]>;

const noteWords = ([text, [...items]]: [string, Iterable<string | number>]): string =>
  items.length ? `${text}: ${someOf(items)}.` : text;

/** In words: what these notes add to those that were told before, and those that add nothing. */
export function againstTold(notes: Notes, told: Notes = {}): { news: string[]; repeated: string[] } {
  const [news, repeated]: string[][] = [[], []];
  for (const [text, items] of Object.entries(notes)) {
    const known = new Set(told[text]);
    const added = items.filter((item) => !known.has(item));
    if (text in told && added.length === 0) repeated.push(noteWords([text, items]));
    else news.push(noteWords([text, added]));
  }
  return { news, repeated };
}

/** All that an import has to tell or ask the planner. */
export class Report {
  choices: Choices;
  readonly questions: Question[] = [];
  /** The first thousand. */
  readonly badCells: BadCell[] = [];
  /** How many rows held data, good or bad. */
  rowCount = 0;
  readonly #notes = new Map<string, Set<string | number>>();
  /** The texts of the notes that only tell how the export is laid out, which is the same every day. */
  readonly #routine = new Set<string>();
  hasUnusedColumns = false;
  /** A row that is linked to many others is read many times. */
  readonly #badRows = new Set<string>();
  readonly #badCells = new Set<string>();

  constructor(choices: Choices) {
    this.choices = choices;
  }

  /** Takes choices that were made on an earlier day, where none is made today. */
  assume(earlier: Choices): void {
    this.choices = {
      ...earlier,
      ...Object.fromEntries(Object.entries(this.choices).filter(([, value]) => value !== undefined)),
    };
  }

  get badRowCount(): number {
    return this.#badRows.size;
  }

  get notes(): string[] {
    return [...this.#notes].map(noteWords);
  }

  /** The notes that are not routine. */
  get notable(): Notes {
    const notes = [...this.#notes].filter(([text]) => !this.#routine.has(text));
    return Object.fromEntries(notes.map(([text, items]) => [text, [...items]]));
  }

  /** Notes with the same text become one, which lists their items. */
  note(text: string, item?: string | number): void {
    if (!this.#notes.has(text)) this.#notes.set(text, new Set());
    if (item !== undefined) this.#notes.get(text)!.add(item);
  }

  /** A note that a morning leaves out. */
  routine(text: string, item: string): void {
    this.#routine.add(text);
    this.note(text, item);
  }

  passOver(what: string, sheet: string, row: number, kind: 'note' | 'routine' = 'note'): void {
    this[kind](`Passed over ${what}${sheet && ` in ${sheet}`}`, `row ${row}`);
  }

  /** Gives the planner's answer, else the one that the file's origin suggests, which is then shown as an answer. */
  ask<Choice extends Exclude<Question['choice'], 'columns' | 'recipe'>>(
    choice: Choice,
    text: string,
    options: Question['options'],
    likely?: Choices[Choice],
    isTossUp = false,
  ): Choices[Choice] {
    const answer = this.choices[choice] ?? likely;
    // One answer holds for all the tables.
    if (this.questions.some((asked) => asked.choice === choice && asked.answer === answer)) return answer;
    this.questions.push({ choice, text, options, answer, ...(isTossUp && { isTossUp }) });
    return answer;
  }

  /** Takes over the report of some side tables, whose bad rows stop nothing. */
  takeAsNotes(other: Report): void {
    for (const [text, items] of other.#notes)
      this.#notes.set(text, new Set([...(this.#notes.get(text) ?? []), ...items]));
    for (const text of other.#routine) this.#routine.add(text);
    this.hasUnusedColumns ||= other.hasUnusedColumns;
    this.questions.push(...other.questions);
    for (const [sheet, cells] of Map.groupBy(other.badCells, ({ sheet }) => sheet)) {
      const rows = [...new Set(cells.map(({ row }) => row))];
      this.note(`Left out bad rows of ${sheet} (${someOf(rows)}). ${describeBadCell(cells[0])}`);
    }
  }

  bad(cell: BadCell): void {
    const row = `${cell.sheet}!${cell.letter ?? cell.row}`;
    this.#badRows.add(row);
    if (this.badCells.length >= MOST_BAD_CELLS || this.#badCells.has(`${row}!${cell.column}`)) return;
    this.#badCells.add(`${row}!${cell.column}`);
    this.badCells.push({ ...cell, value: cell.value.slice(0, 200) });
  }
}
