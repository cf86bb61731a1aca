import { ScheduleBuilder } from '#shared/schedule/builder.ts';
import { predecessorsOf, successorsOf } from '#shared/schedule/problem.ts';
import { completionsIn } from '#shared/schedule/schedule.ts';
import { setupOn } from '#shared/timing/parts.ts';
import { tightened } from '#shared/timing/shifter.ts';
import type { Run } from '#main/solvers/run.ts';
import type { Task } from '#main/solvers/task.ts';
import { MISS_COST } from '../shop/draft.ts';
import { Goal } from '../shop/goal.ts';
import { List } from './list.ts';

/** Anneals the order in which the kernel places the work. */
export async function searchFloor({ problem, objective, permutation }: Task, run: Run): Promise<void> {
  if (!run.best || permutation) return;
  const { random } = run;
  const count = problem.operations.length;
  const goal = new Goal(problem, objective, 'search');
  goal.aimAt(completionsIn(problem, run.best.schedule));
  const list = new List(problem, run.best.schedule);
  const builder = new ScheduleBuilder(problem);
  builder.mark();

  function costOfList(): number {
    builder.rewind();
    for (let place = 0; place < count; place++) list.put(builder, place);
    const jobs = completionsIn(problem, builder.schedule).reduce((sum, time, job) => sum + goal.cost(job, time), 0);
    return jobs + goal.changeoverCost * builder.totalChangeover + MISS_COST * builder.overrun;
  }

  let [cost, best] = [Infinity, Infinity];
  for (let moves = 1; run.spend(count / 4) && !run.proven; moves++) {
    for (let left = 1 + random.below(3); left > 0; left--) {
      const op = random.below(count);
      const draw = random.next();
      const first = Math.max(-1, ...predecessorsOf(problem, op).map((other) => list.place[other])) + 1;
      const last = Math.min(count, ...successorsOf(problem, op).map((other) => list.place[other])) - 1;
      const eligible = problem.eligible[op];
      if (draw < 0.6) list.move(op, first + random.below(last - first + 1));
      else if (draw < 0.8) list.set(list.machine, op, eligible[random.below(eligible.length)]);
      else if (draw < 0.87) list.set(list.favoured, op, random.below(problem.people.length + 1) - 1);
      else if (draw < 0.93) list.set(list.joins, op, 1 - list.joins[op]);
      else if (list.place[op] + 1 < count) {
        const next = list.order[list.place[op] + 1];
        list.set(list.stand, op, list.stand[op] ? 0 : setupOn(problem, next, list.machine[next]));
      }
    }
    const tried = costOfList();
    if (tried > cost - goal.unit * 0.5 * (1 - run.progress) * Math.log(1 - random.next())) list.undo();
    else cost = tried;
    list.keep();
    if (tried < best && builder.overrun === 0) run.offer(builder.schedule);
    best = Math.min(best, tried);
    if (moves % 64 === 0) await run.pause();
  }
  run.offer(tightened(problem, run.best.schedule));
}
