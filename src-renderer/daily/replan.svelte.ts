import { type Replan, replanSchema } from '#shared/daily/replan.ts';
import { app } from '../app/app.svelte.ts';

const DEFAULTS = replanSchema.parse({});

/** Starting afresh holds for one press of Schedule, so that it is never left on by mistake. */
export const replanning = $state({ afresh: false });

export const replanSetting = (name: 'frozen' | 'tolerance'): number => app.preference(name, DEFAULTS[name]);

/** What replanning adds to the input of the command `schedule`. */
export function replanRequest(): { replan: Replan } {
  const { afresh } = replanning;
  replanning.afresh = false;
  return { replan: { afresh, frozen: replanSetting('frozen'), tolerance: replanSetting('tolerance') } };
}
