// CPU time for all that a drag does at each new position: re-timing, the checker, the effect and the rows.
import { effectOf } from '#shared/daily/effect.ts';
import { Mover } from '#shared/daily/move.ts';
import { ganttRows } from '#shared/gantt/rows.ts';
import { viewOf } from '#shared/plan/stored-schedule.ts';
import { Random } from '#shared/random.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { toPlacements } from '#shared/schedule/schedule.ts';
import { largeShop, plainView, report } from './gantt-shop.ts';

const view = plainView(problemOf(largeShop(5000, 4)));
const { problem, schedule, stored } = view;
const mover = new Mover(problem, schedule);
const random = new Random(1);
const times: number[] = [];
while (times.length < 200) {
  const op = random.below(problem.operations.length);
  const machine = problem.eligible[op][random.below(problem.eligible[op].length)];
  const before = process.threadCpuUsage();
  const result = mover.try({ op, machine, start: schedule.start[op] + random.below(3000) });
  if ('refusal' in result) continue;
  const moved = viewOf({ ...stored, operations: toPlacements(problem, result.schedule) }, problem);
  effectOf(view, moved);
  ganttRows(moved, 'machine');
  const { user, system } = process.threadCpuUsage(before);
  times.push((user + system) / 1000);
}
report(`A drag on ${problem.operations.length} operations`, times, 50);
