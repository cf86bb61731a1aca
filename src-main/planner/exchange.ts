import type { Handlers } from '#shared/commands/command.ts';
import type { exchangeCommands } from '#shared/commands/exchange.ts';
import { outcomeOf } from '#shared/import/ask/outcome.ts';
import { type Import, planImport } from '#shared/import/import.ts';
import { importSummary, previewerOf, resultOf, valuesIn } from '#shared/import/preview.ts';
import { SHEET_NAMES } from '#shared/plan/sheets.ts';
import { type Given, keepFile } from '../exchange/kept-file.ts';
import { requireSettled } from '../exchange/shop-file.ts';
import { HeldImport } from './held-import.ts';
import type { Planner } from './planner.ts';

export function exchangeHandlers(planner: Planner, held = new HeldImport(planner)): Handlers<typeof exchangeCommands> {
  /** The last import worked out from a file, and all that it depends on. */
  const lastOf = new WeakMap<Given['source'], { made: Import; basis: unknown[] }>();
  const previewers = new WeakMap<Import, ReturnType<typeof previewerOf>>();

  const settingOf = (merge: boolean) => ({
    into: merge ? planner.session.plan : undefined,
    now: Date.now(),
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  });

  /** The one that was previewed, unless the plan or the choices have changed since. */
  function importOf({ source, choices }: Given, merge: boolean): Import {
    const into = merge ? planner.session.plan : undefined;
    const basis = [
      JSON.stringify(choices),
      into,
      into?.record('heading'),
      ...SHEET_NAMES.map((sheet) => into?.rows(sheet)),
    ];
    const last = lastOf.get(source);
    if (last?.basis.every((part, index) => part === basis[index])) return last.made;
    const made = planImport(source, choices, settingOf(merge));
    lastOf.set(source, { made, basis });
    return made;
  }

  return {
    holdImport: ({ others = [], skipsUnread, ...first }) =>
      held.hold(
        [first, ...others].map(({ name, content }) => ({ name, bytes: Buffer.from(content, 'base64') })),
        skipsUnread,
      ),

    async previewImport({ id, choices, merge, follow }) {
      const made = importOf(await held.read(id, choices), merge);
      if (!previewers.has(made)) previewers.set(made, previewerOf(made));
      return previewers.get(made)!(follow);
    },

    async importOutcome({ id, choices, merge }) {
      const { source } = await held.read(id, choices);
      return outcomeOf(choices, (tried) => planImport(source, tried, settingOf(merge)));
    },

    importValues: async ({ id, choices, merge, table, column }) =>
      valuesIn(importOf(await held.read(id, choices), merge), table, column),

    async applyImport({ id, choices, merge }) {
      const file = await held.read(id, choices);
      // Worked out and committed in the same turn, so that no edit can come between.
      const made = importOf(file, merge);
      requireSettled(made);
      const kept = keepFile(file, made, resultOf(made));
      if (merge) planner.session.commit('Import', [...made.edits, ...kept]);
      else await planner.create(file.source.shop?.name ?? file.source.name, resultOf(made).with(kept).toData());
      held.remember(file);
      held.drop(id);
      return importSummary(made);
    },

    dropImport: ({ id }) => held.drop(id),

    async shopWorkbook({ blank }) {
      const { writeWorkbook } = await import('../exchange/spreadsheets.ts');
      return (await writeWorkbook(blank ? undefined : planner.session.plan)).toString('base64');
    },
  };
}
