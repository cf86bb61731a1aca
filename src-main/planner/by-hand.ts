import type { Handlers } from '#shared/commands/command.ts';
import type { dailyCommands } from '#shared/commands/daily.ts';
import { carriedOver, retimed } from '#shared/daily/carry-over.ts';
import { deliberateStarts, Mover } from '#shared/daily/move.ts';
import { releaseStalePins } from '#shared/daily/pins.ts';
import { restated } from '#shared/daily/restate.ts';
import { operationOf, type Step, stepKey, stepWords } from '#shared/daily/steps.ts';
import type { Edit, RowEdit } from '#shared/plan/edit.ts';
import { newRow } from '#shared/plan/sheets.ts';
import { isCurrent, type StoredSchedule } from '#shared/plan/stored-schedule.ts';
import { readPlan, requireProblem } from '#shared/plan/to-shop.ts';
import { NONE, type Problem } from '#shared/schedule/problem.ts';
import { fromPlacements, type Schedule } from '#shared/schedule/schedule.ts';
import { momentOf } from '#shared/shop/clock.ts';
import { quote } from '#shared/shop/fault.ts';
import { UserError } from '#shared/user-error.ts';
import { countWords } from '#shared/words.ts';
import { lowerBound } from '../solvers/bounds/lower-bound.ts';
import type { Planner } from './planner.ts';

export function requireIdle({ activities }: Planner): void {
  if (activities.includes('schedule')) throw new UserError('A schedule is being made. Wait for it, or stop it first.');
}

/** The plan's schedule, which must be up to date and not about to be replaced. */
export function currentSchedule(planner: Planner): { stored: StoredSchedule; problem: Problem } {
  requireIdle(planner);
  const { session } = planner;
  const stored = session.schedule;
  if (!stored) throw new UserError('There is no schedule yet. Press Schedule first.');
  const problem = session.problem();
  if (!isCurrent(stored, problem)) throw new UserError('The schedule is out of date. Schedule again first.');
  return { stored, problem };
}

/** `keepsBound` says that no schedule became possible that was not before, so what was proven still holds. */
function scheduleEdit(stored: StoredSchedule, problem: Problem, schedule: Schedule, keepsBound: boolean): Edit {
  const bound = keepsBound && !stored.permutation ? stored.bound : lowerBound({ problem, objective: stored.objective });
  const baseline = isCurrent(stored, problem) ? stored.baseline : undefined;
  const changed = { ...stored, shop: problem.shop, permutation: false, madeAt: Date.now(), baseline };
  return { record: 'schedule', value: restated(changed, problem, schedule, bound) };
}

function requireOperation(problem: Problem, step: Step): number {
  const op = operationOf(problem, step);
  if (op === NONE) throw new UserError(`${stepWords(step)} is not in the schedule. Choose a step that is left to do.`);
  return op;
}

function requireMachine(problem: Problem, name: string): number {
  const machine = problem.machines.findIndex(({ id }) => id === name);
  if (machine === NONE) throw new UserError(`There is no machine ${quote(name)}. Choose one from the Machines sheet.`);
  return machine;
}

type ByHand = Pick<typeof dailyCommands, 'moveOperation' | 'pinOperations' | 'markDown'>;

export const byHandHandlers = (planner: Planner): Handlers<ByHand> => ({
  moveOperation({ step, machine, start, before }) {
    const { stored, problem } = currentSchedule(planner);
    const mover = new Mover(problem, fromPlacements(problem, stored.operations));
    const what = { op: requireOperation(problem, step), machine: requireMachine(problem, machine) };
    const next = before ? requireOperation(problem, before) : NONE;
    if (before && (next === what.op || !mover.queues[what.machine].includes(next))) {
      throw new UserError(`${stepWords(before)} is not another step in the list of ${machine}. Choose one that is.`);
    }
    const result = mover.try(start === undefined ? { ...what, before: next } : { ...what, start });
    if ('refusal' in result) throw new UserError(result.refusal);
    planner.session.commit(`Move ${stepWords(step)}`, [scheduleEdit(stored, problem, result.schedule, true)]);
  },

  pinOperations({ steps, pinned }) {
    const { stored, problem } = currentSchedule(planner);
    const { plan } = planner.session;
    const schedule = fromPlacements(problem, stored.operations);
    const rows = new Map(plan.rows('routings').map((row) => [stepKey(row.cells), row]));
    const edits = steps.map((step): RowEdit => {
      const op = requireOperation(problem, step);
      if (problem.running[op]) throw new UserError(`${stepWords(step)} is running, so it stays where it is anyway.`);
      const pinMachine = pinned ? problem.machines[schedule.machine[op]].id : null;
      const pinStart = pinned ? momentOf(schedule.start[op], problem.clock) : null;
      return {
        sheet: 'routings',
        key: rows.get(stepKey(step))!.key,
        set: { pinMachine, pinStart, ...(!pinned && { pinOperator: null }) },
      };
    });
    const changed = requireProblem(readPlan(plan.with(edits)));
    const label = `${pinned ? 'Pin' : 'Unpin'} ${steps.length > 1 ? countWords(steps.length, 'step') : stepWords(steps[0])}`;
    planner.session.commit(label, [...edits, scheduleEdit(stored, changed, schedule, pinned)]);
  },

  markDown({ machine, from, to }) {
    const { stored, problem } = currentSchedule(planner);
    const { plan } = planner.session;
    requireMachine(problem, machine);
    if (to <= from) throw new UserError('The downtime ends before it begins. Swap or correct the two times.');
    const period = { from: momentOf(from, problem.clock), to: momentOf(to, problem.clock) };
    const edits: Edit[] = [{ sheet: 'downtime', put: newRow(plan.nextOrder('downtime'), { machine, ...period }) }];
    const earliest = deliberateStarts(problem, fromPlacements(problem, stored.operations));
    const retime = (changed: Problem): Schedule | undefined => retimed(changed, carriedOver(changed, stored), earliest);
    const released = releaseStalePins(plan.with(edits), (changed) => retime(changed) !== undefined);
    edits.push(...released.edits);
    const changed = requireProblem(readPlan(plan.with(edits)));
    // Where the old sequence would miss a pin, the schedule is left out of date for the optimiser.
    const schedule = retime(changed);
    if (schedule) edits.push(scheduleEdit(stored, changed, schedule, false));
    planner.session.commit(`Mark ${machine} down`, edits);
    return released.notes;
  },
});
