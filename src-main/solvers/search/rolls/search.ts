import type { Run } from '#main/solvers/run.ts';
import type { Task } from '#main/solvers/task.ts';
import { annealList, descend } from '../list/search.ts';
import { offerStarts } from '../starts.ts';
import { TUNING } from '../tuning.ts';
import { Rolls } from './rolls.ts';

const { rolls: tuning } = TUNING;

/**
 * Plans and rolls. Each stage gives a schedule, whatever time it has.
 * Rolls end several percent apart, so more time goes to more of them as well as to more thorough ones.
 */
export async function searchByRolls(task: Task, run: Run): Promise<void> {
  const { floor, operations } = task.problem;
  const rolls = new Rolls(task, run);
  const shareFor = (effort: number, most: number): number => Math.min(most, effort / rolls.effortLeft);

  /** The last turn takes all but the time in which the kernel times its result. */
  function turn<Result>(effort: number, work: () => Promise<Result>): Promise<Result> {
    const all = 1 - shareFor(tuning.timingEffort, 0.5);
    return run.phase(shareFor(effort, 1) > tuning.lastTurn * all ? all : shareFor(effort, 1), work);
  }

  if (!(await run.phase(tuning.planShare, () => rolls.plan()))) return;
  // The first roll is quick, so that there is a good schedule soon, unless there is time for no other.
  // The first of several lanes then makes a hasty one, in case the others end too late.
  const shortEffort = run.lane === 0 && run.lanes > 1 ? tuning.hastyEffort : Infinity;
  const firstEffort = rolls.effortLeft < tuning.effortForTwo ? shortEffort : tuning.firstEffort;
  const isValid = await turn(firstEffort, () => rolls.roll(0));
  // Rolls know too little of pins to keep many that are tight.
  if (!isValid && !floor) return;
  if (!run.best) offerStarts(task, run);
  if (!run.best) return annealList(task, run);
  if (!isValid) await run.phase(tuning.descentShare, () => descend(task, run));

  const effort = tuning.effort * rolls.effortLeft ** tuning.thoroughness;
  const mayAnneal = floor !== undefined && operations.length <= tuning.wholeUpTo;
  for (let anneals = mayAnneal; !run.proven && run.spend(0) && rolls.effortLeft > tuning.leastEffort;) {
    const { value } = run.best.score;
    const late = (run.progress - tuning.afresh) / (1 - tuning.afresh);
    if (late <= 0) {
      await run.phase(tuning.planShare, () => rolls.plan());
      await turn(effort, () => rolls.roll(0));
    } else {
      const kept = tuning.mostKept * late;
      await (anneals ? turn(effort, () => rolls.annealWhole()) : turn(effort * (1 - kept), () => rolls.roll(kept)));
      // Which of the two pays depends on the shop, so each goes on for as long as it does.
      if (mayAnneal && run.best.score.value >= value) anneals = !anneals;
    }
    await run.pause();
  }
}
