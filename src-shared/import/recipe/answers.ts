import type { Choices } from '../choices.ts';
import { LATER, type Question } from '../report.ts';
import { patched, type TableRecipe } from './recipe.ts';

/** The choices, once the planner has said more of some tables. */
export function withTables(choices: Choices, ...patches: TableRecipe[]): Choices {
  const keys = patches.flatMap(({ name, columns = {} }) =>
    Object.entries(columns).map(([title, column]) => ({ key: (name && `${name}!`) + title, column })),
  );
  // These outrank a recipe, so the older word must go.
  const without = <Value>(byKey: Record<string, Value> | undefined, said: 'means' | 'unit'): typeof byKey =>
    byKey &&
    Object.fromEntries(
      Object.entries(byKey).filter(([name]) => !keys.some(({ key, column }) => key === name && column[said])),
    );
  return {
    ...choices,
    columns: without(choices.columns, 'means'),
    units: without(choices.units, 'unit'),
    recipe: patched(choices.recipe, ...patches),
  };
}

/** The choices, once a question has one of its options for an answer. */
export function answered(choices: Choices, { choice, patches }: Question, option: string): Choices {
  if (option === LATER && /^(columns|recipe)$/.test(choice)) return { ...choices, keepForLater: true };
  if (patches?.[option]) return withTables(choices, ...patches[option]);
  if (choice !== 'columns') return { ...choices, [choice]: option };
  const at = option.lastIndexOf('=');
  return { ...choices, columns: { ...choices.columns, [option.slice(0, at)]: option.slice(at + 1) } };
}
