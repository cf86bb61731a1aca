// The forms that a question about the tables takes.
import { quote } from '../../shop/fault.ts';
import { fieldsOf, type MappedColumn, type MappedTable, samplesOf, withSamples } from '../mapped-column.ts';
import type { ColumnRecipe, TableRecipe } from '../recipe/recipe.ts';
import { LATER, type Question } from '../report.ts';

export const MOST_OPTIONS = 20;

const WHICH = {
  job: 'names the job',
  machine: 'names the machine or work center',
  run: 'gives the time that a step takes',
  quantity: 'gives the number of pieces',
  due: 'gives the due date',
};
export type Needed = keyof typeof WHICH;

export const answerOf = ({ key }: MappedColumn, field: string): string => `${key}=${field}`;

export function askWhich(field: Needed, columns: MappedColumn[], more: Question['options'] = {}): Question | undefined {
  const options = columns.slice(0, MOST_OPTIONS).map((column) => [answerOf(column, field), withSamples(column)]);
  const all = { ...Object.fromEntries(options), ...more };
  return Object.keys(all).length
    ? { choice: 'columns', text: `Which column ${WHICH[field]}?`, options: all }
    : undefined;
}

export type Option = [words: string, ...patches: TableRecipe[]];

/** A question whose options each say something of some tables. */
export function askRecipe(text: string, options: Option[]): Question {
  return {
    choice: 'recipe',
    text,
    options: Object.fromEntries(options.map(([words]) => [words, words])),
    patches: Object.fromEntries(options.map(([words, ...patches]) => [words, patches])),
  };
}

/** Shows a column's values, and offers some meanings for it. */
export function askMeaning(column: MappedColumn, fields: string[], known = fieldsOf({})): Question {
  const wordsFor = (field: string): string => (field === 'ignore' ? 'Leave it out' : known[field].title);
  return {
    choice: 'columns',
    text: `What is the column ${quote(column.title)} (${samplesOf(column.values).join(', ') || 'empty'})?`,
    options: Object.fromEntries(fields.map((field) => [answerOf(column, field), wordsFor(field)])),
  };
}

/** The same word on several columns of a table. */
export const saying = (
  { name }: MappedTable,
  columns: MappedColumn[],
  said: string | ((column: MappedColumn) => ColumnRecipe),
): TableRecipe => ({
  name,
  columns: Object.fromEntries(columns.map((one) => [one.name, typeof said === 'string' ? { means: said } : said(one)])),
});

export function withOptions(question: Question, ...more: Option[]): Question {
  const { options, patches } = askRecipe('', more);
  return { ...question, options: { ...question.options, ...options }, patches: { ...question.patches, ...patches } };
}

/** What the tables lack may be in a file that the planner does not have today. */
export const withLater = (question: Question): Question => ({
  ...question,
  options: { ...question.options, [LATER]: 'That comes in another file: keep what is here until then' },
});

/** A question that does not stop the command line. Its last option is how the tables are read meanwhile. */
export const mildly = (question: Question): Question => ({ ...question, usual: Object.keys(question.options).at(-1) });
