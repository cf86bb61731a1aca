// CPU time for all that a drag does at each new position: re-timing, the checker, the effect and the rows.
// A shop file as the argument, such as a staffed one of 5,000 operations, is measured too.
import { readFileSync } from 'node:fs';
import { effectOf } from '#shared/daily/effect.ts';
import { Mover } from '#shared/daily/move.ts';
import { ganttLines } from '#shared/gantt/lines.ts';
import { retimedView } from '#shared/plan/stored-schedule.ts';
import { Random } from '#shared/random.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { parseShop } from '#shared/shop/parse.ts';
import type { Shop } from '#shared/shop/shop.ts';
import { largeShop, plainView, report } from './gantt-shop.ts';

function measure(what: string, shop: Shop, target: number): void {
  const view = plainView(problemOf(shop));
  const { problem, schedule } = view;
  const mover = new Mover(problem, schedule);
  const random = new Random(1);
  const times: number[] = [];
  while (times.length < 200) {
    const op = random.below(problem.operations.length);
    const machine = problem.eligible[op][random.below(problem.eligible[op].length)];
    const before = process.threadCpuUsage();
    const result = mover.try({ op, machine, withLoad: true, start: schedule.start[op] + 1 + random.below(3000) });
    if ('refusal' in result) continue;
    const moved = retimedView(view, problem, result.schedule);
    effectOf(view, moved);
    ganttLines(moved, problem.people.length ? 'person' : 'machine', {});
    const { user, system } = process.threadCpuUsage(before);
    times.push((user + system) / 1000);
  }
  report(`A drag on ${problem.operations.length} operations${what}`, times, target);
}

measure('', largeShop(5000, 4), 50);
for (const file of process.argv.slice(2))
  measure(` of ${file}`, parseShop(JSON.parse(readFileSync(file, 'utf8'))), 100);
