// A step that is done leaves the schedule, and its wait with it. So while a job cools or dries, what follows is
// released when the wait is over. Each new day lifts these releases, takes in the progress, and sets them again.
import type { Cell, Row } from '../plan/sheets.ts';
import { minuteOf } from '../shop/clock.ts';
import type { Alternative, Moment } from '../shop/shop.ts';
import type { Day, Returns } from './day.ts';

const WAIT_MARK = '+wait';

/** A step of no time that stands for the wait after a job's last step, and keeps the job in the schedule. */
export const isWaitRow = ({ key }: Row): boolean => key.endsWith(WAIT_MARK);

const firstPlace = (on: Cell): string => (Array.isArray(on) ? (on[0] as Alternative).machine : String(on));

/** Plans from before `back` hold a step at a vendor as done, with its return in `returns`. */
function markAway(day: Day, { key, cells }: Row): void {
  const place = firstPlace(cells.on);
  const machines = day.plan.rows('machines').filter(({ cells }) => cells.id === place || cells.workCenter === place);
  if (!machines[0]?.cells.unlimited) return;
  day.set('routings', key, { status: 'running', machine: machines[0].cells.id, back: day.returns[key] });
  delete day.returns[key];
}

export function liftWaits(day: Day): void {
  const { plan, returns } = day;
  if (Object.keys(returns).length === 0) return;
  plan.apply(plan.rows('routings').flatMap((row) => (isWaitRow(row) ? { sheet: 'routings', remove: row.key } : [])));
  const steps = day.stepsByJob();
  for (const { cells: job } of plan.rows('jobs')) {
    const own = steps.get(job.id) ?? [];
    const lastOfParts = Array.isArray(job.after)
      ? job.after.flatMap((part) => steps.get(part as string)?.at(-1) ?? [])
      : [];
    own.forEach(({ key, cells: { release } }, place) => {
      const awaited = place > 0 ? [own[place - 1]] : lastOfParts;
      if (release && awaited.some((row) => returns[row.key] === release))
        day.set('routings', key, { release: undefined });
    });
    const latest = own.findLast(({ cells }) => cells.status !== undefined);
    if (latest?.cells.status === 'done' && minuteOf(returns[latest.key] ?? 0, day.clock) > 0) markAway(day, latest);
  }
}

export function holdWaits(day: Day): void {
  const held: Returns = {};
  for (const steps of day.stepsByJob().values()) {
    const place = steps.findLastIndex(({ cells }) => cells.status !== undefined);
    const [done, next] = [steps[place], steps.at(place + 1)];
    const release = done?.cells.status === 'done' && day.returns[done.key];
    const isOver = (moment: Moment): boolean =>
      !release || !(minuteOf(release, day.clock) > minuteOf(moment, day.clock));
    if (!release || isOver(0)) continue;
    held[done.key] = release;
    if (!next) {
      const { job, seq, on } = done.cells;
      const cells = { job, seq: Number(seq) + 1, name: `Wait after step ${seq}`, on: firstPlace(on), release };
      day.plan.apply([{ sheet: 'routings', put: { key: done.key + WAIT_MARK, order: done.order, cells } }]);
    } else if (!isOver((next.cells.release ?? 0) as Moment)) day.set('routings', next.key, { release });
  }
  day.plan.apply([{ record: 'returns', value: Object.keys(held).length ? held : undefined }]);
}
