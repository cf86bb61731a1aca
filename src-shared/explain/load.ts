import { holdsMachine, type Problem, readyTime } from '../schedule/problem.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { startOfDay } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';

/** A longer schedule is charted by week, or by several. A shop with no dates gets equal periods. */
const MOST_DAYS = 120;
const PLAIN_PERIODS = 20;

export interface CenterLoad {
  workCenter: string;
  /** Minutes in each period: open on its machines, at work, and of work that is ready but not begun when it ends. */
  capacity: number[];
  load: number[];
  backlog: number[];
  /** Load over capacity, up to the schedule's last operation. */
  utilisation: number;
}

export interface ShopLoad {
  /** Period p runs from edges[p] to edges[p + 1]. */
  edges: number[];
  daysAPeriod: number;
  /** The busiest first: that one is the bottleneck. Unlimited machines have no capacity to fill, and are left out. */
  centers: CenterLoad[];
}

function periodsUntil({ clock }: Problem, end: number): Omit<ShopLoad, 'centers'> {
  const days = end / MINUTES_A_DAY;
  const daysAPeriod = days <= MOST_DAYS ? 1 : 7 * Math.ceil(days / 7 / MOST_DAYS);
  const edges = [0];
  for (let period = 1; edges.at(-1)! < end; period++) {
    edges.push(
      clock
        ? clock.minuteOf(startOfDay(clock.wallOf(0)) + period * daysAPeriod * MINUTES_A_DAY)
        : period * Math.ceil(end / PLAIN_PERIODS),
    );
  }
  return { edges, daysAPeriod };
}

export function loadOf(problem: Problem, schedule: Schedule): ShopLoad {
  const end = schedule.end.reduce((a, b) => Math.max(a, b), 0);
  const { edges, daysAPeriod } = periodsUntil(problem, end);
  const zeros = (): number[] => edges.slice(1).fill(0);
  const centers = new Map<string, CenterLoad & { open: number }>();
  for (const { workCenter, timetable, unlimited } of problem.machines) {
    if (unlimited) continue;
    if (!centers.has(workCenter)) {
      centers.set(workCenter, {
        workCenter,
        capacity: zeros(),
        load: zeros(),
        backlog: zeros(),
        utilisation: 0,
        open: 0,
      });
    }
    const center = centers.get(workCenter)!;
    center.open += timetable.openBefore(end);
    center.capacity = center.capacity.map(
      (open, period) => open + timetable.openBefore(edges[period + 1]) - timetable.openBefore(edges[period]),
    );
  }

  schedule.machine.forEach((machine, op) => {
    if (!holdsMachine(problem, op, machine)) return;
    const { workCenter, timetable } = problem.machines[machine];
    const center = centers.get(workCenter)!;
    const [ready, start, finish] = [readyTime(problem, op, schedule.end), schedule.start[op], schedule.end[op]];
    const doneBy = (time: number): number => timetable.openBefore(Math.min(finish, Math.max(start, time)));
    const work = doneBy(finish) - doneBy(start);
    for (let period = edges.findLastIndex((edge) => edge <= ready); edges[period] < finish; period++) {
      center.load[period] += doneBy(edges[period + 1]) - doneBy(edges[period]);
      if (start >= edges[period + 1]) center.backlog[period] += work;
    }
    center.utilisation += work / center.open;
  });
  const loads = [...centers.values()].map(({ open, ...center }) => center);
  return { edges, daysAPeriod, centers: loads.sort((a, b) => b.utilisation - a.utilisation) };
}
