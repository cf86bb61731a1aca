import { resolve } from 'node:path';
import type { Edit } from '#shared/plan/edit.ts';
import { Plan } from '#shared/plan/plan.ts';
import { onFile } from '../file-errors.ts';
import { Backups } from '../store/backups.ts';
import { openDatabase, readData, writeChanges } from '../store/database.ts';
import { migrate, MIGRATIONS } from '../store/migrations.ts';
import { PlanFile, replacePlan, writePlanFile } from '../store/plan-file.ts';
import { userFolders } from '../store/settings.ts';

export const writePlan = (path: string, plan: Plan): Promise<void> => writePlanFile(resolve(path), plan.toData());

/** The command line has no undo, so a backup stands in for it. */
async function editPlan(path: string, edits: Edit[]): Promise<void> {
  const backups = new Backups(userFolders().dataFolder);
  const file = await PlanFile.open(path, backups);
  try {
    if (edits.length) await backups.take(path, 'import', (draft) => file.copyTo(draft));
    file.commit(edits);
  } finally {
    file.close();
  }
}

/** Copies all that a plan holds, with edits if given. It does not claim the original, which may be open in a window. */
export async function copyPlan(from: string, to: string, edits: Edit[] = []): Promise<void> {
  if (resolve(from) === resolve(to)) return editPlan(resolve(to), edits);
  const original = onFile(from, () => openDatabase(from, MIGRATIONS.length));
  try {
    await replacePlan(resolve(to), async (draft) => {
      await original.backup(draft);
      if (edits.length === 0) return;
      const copy = openDatabase(draft, MIGRATIONS.length);
      try {
        migrate(copy, MIGRATIONS);
        writeChanges(copy, new Plan(readData(copy, from)).with(edits), edits);
      } finally {
        copy.close();
      }
    });
  } finally {
    original.close();
  }
}
