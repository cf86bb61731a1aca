// What the cards' columns mean, and the changes to a recipe that give one another meaning.
import { FIELDS, isAmong, isField, SHARED, TICKS } from '#shared/import/fields.ts';
import type { Card } from '#shared/import/recipe/cards.ts';
import type { ColumnRecipe, TableRecipe } from '#shared/import/recipe/recipe.ts';

export type CardColumn = Card['columns'][number];

/** A row of a roster may hold these several times. */
const REPEATED = ['ignore', 'skill', 'weekday', 'date'];

/** A file that came alone has no name for its table. */
export const nameOf = (table: string): string => table || 'The table';

/** How a formula of the table `within` names a column. */
export const referenceTo = (table: string, title: string, within: string): string =>
  table === within ? `[${title}]` : `[${table}!${title}]`;

export const holdsWork = ({ role }: Card): boolean => role === 'orders' || role === 'steps' || role === 'details';

export const isOfStep = (means: string | undefined): boolean =>
  means !== undefined && isField(means) && FIELDS[means].of === 'step' && !isAmong(['unit', 'status', ...TICKS], means);

/**
 * The column that had the meaning gives it up, unless a row may hold it several times. Where a row `isWide` and holds
 * several steps, the second column with a meaning is of the second step.
 */
export function withMeaning(card: Card, column: CardColumn, means: string, isWide: boolean): TableRecipe {
  const { title, step, machine } = column;
  const others = card.columns.filter((other) => other !== column && other.means === means);
  if (isWide && isOfStep(means) && means !== 'machine-time' && step === undefined)
    return withEntry(card, column, { means, step: others.length + 1 });
  const isNumbered = (one: string): string => one.replace(/\d+/g, '#');
  const isShared = step !== undefined || REPEATED.includes(means) || isAmong(SHARED, means);
  const rivals = others.filter(
    (other) => !isShared && !other.step && !(holdsRoute(means) && isNumbered(other.title) === isNumbered(title)),
  );
  const freed = rivals.map((other): [string, ColumnRecipe] => [other.title, { means: 'ignore' }]);
  const said = { means, ...(step !== undefined && isOfStep(means) && { step, machine }) };
  return { name: card.name, columns: Object.fromEntries([...freed, [title, said]]) };
}

/** `Machine 1`, `Machine 2` and `Time 1`, `Time 2` are steps side by side. */
const holdsRoute = (means: string): boolean => /^(machine|work-center|description|setup|run)/.test(means);

/** Puts the columns of the row's one step into its first, or takes all columns out of their steps. */
export function withWidth({ name, columns }: Card, isWide: boolean): TableRecipe {
  const ofSteps = columns.filter(({ means }) => isOfStep(means));
  const entries = ofSteps.map(({ title, means, step }) => [
    title,
    isWide ? { means, step: 1 } : { means: step === undefined ? means : 'ignore' },
  ]);
  return { name, columns: Object.fromEntries(entries) };
}

export function withConstant({ name, constants }: Card, meaning: string, text: string | undefined): TableRecipe {
  const others = Object.entries(constants).filter(([means]) => means !== meaning);
  return { name, constants: Object.fromEntries(text === undefined ? others : [...others, [meaning, text]]) };
}

/** Each table under the one that it links to, the orders first. */
export function asTree(cards: Card[]): { card: Card; depth: number }[] {
  const parentOf = (card: Card): Card | undefined =>
    cards.find(
      ({ name }) => name !== card.name && card.links.findLast(({ table }) => table !== card.name)?.table === name,
    );
  const placed = new Map<Card, number>();
  const place = (card: Card, depth: number): void => {
    if (placed.has(card)) return;
    placed.set(card, depth);
    for (const other of cards) if (parentOf(other) === card) place(other, depth + 1);
  };
  // The second round is for links that run in a circle.
  for (const card of [...cards.filter((one) => !parentOf(one)), ...cards]) place(card, 0);
  return [...placed].map(([card, depth]) => ({ card, depth }));
}

/** The other columns keep their steps, which would else be counted on from this one's. */
export function withEntry({ name, columns }: Card, changed: CardColumn, said: ColumnRecipe): TableRecipe {
  const kin = columns.filter(
    (column) => column === changed || column.step !== undefined || (column.means && column.means === changed.means),
  );
  const isRenamed = ({ step, machine }: CardColumn): boolean =>
    Object.keys(said).join() === 'machine' &&
    step !== undefined &&
    step === changed.step &&
    machine === changed.machine;
  const entries = kin.map((column) => {
    const { title, means, step, machine } = column;
    return [title, { means, step, machine, ...((title === changed.title || isRenamed(column)) && said) }];
  });
  return { name, columns: Object.fromEntries(entries) };
}
