import { type Clock, minuteOf } from '../shop/clock.ts';
import type { Shop } from '../shop/shop.ts';
import { type Complain, type Entry, isAway, piecesToDo, roundUp } from './entries.ts';

export function startsAfterRelease(clock: Clock | undefined, entries: Entry[], complain: Complain): void {
  for (const entry of entries) {
    const releases = entry.operation.status === 'running' ? [0] : [0, entry.job.release, entry.operation.release];
    if (releases.some((release) => entry.start < minuteOf(release ?? 0, clock))) {
      complain(entry, 'starts before its release');
    }
  }
}

export function stepsRunInOrder(byJob: Map<string, Entry[]>, complain: Complain): void {
  for (const steps of byJob.values()) {
    for (let index = 1; index < steps.length; index++) {
      const [before, step] = [steps[index - 1], steps[index]];
      if (step.start >= before.over) continue;
      const pieces = piecesSentAhead(before, step);
      if (pieces === undefined) complain(step, 'starts before the step before is over');
      else {
        waitsForFirstPieces(before, step, pieces, complain);
        doesNotOvertake(before, step, pieces, complain);
      }
    }
  }
}

function piecesSentAhead(before: Entry, step: Entry): number | undefined {
  const { sendAhead = Infinity } = before.operation;
  const isWhole = before.machine.capacity || step.machine.capacity || isAway(before);
  return isWhole || sendAhead >= (before.job.quantity ?? 1) ? undefined : sendAhead;
}

function minutesWorkedBefore({ worked }: Entry, time: number): number {
  return worked.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(to, time) - from), 0);
}

function waitsForFirstPieces(before: Entry, step: Entry, pieces: number, complain: Complain): void {
  const toMake = pieces - (before.operation.doneQuantity ?? 0);
  if (toMake <= 0) return;
  const { setup, work } = before.way;
  const needed = before.changeover + setup + roundUp(((work - setup) * toMake) / piecesToDo(before));
  const sentAt = step.start - (before.over - before.end);
  if (needed === 0 || minutesWorkedBefore(before, sentAt) < needed) {
    complain(step, `starts before the step before has made ${pieces} pieces`);
  }
}

function doesNotOvertake(before: Entry, step: Entry, pieces: number, complain: Complain): void {
  const { setup, work } = step.way;
  const tail = roundUp((work - setup) * Math.min(1, pieces / piecesToDo(step)));
  const left = step.changeover + work - minutesWorkedBefore(step, before.over);
  if (step.end < before.over || left < tail) complain(step, 'overtakes the step before');
}

export function partsComeFirst(shop: Shop, byJob: Map<string, Entry[]>, complain: Complain): void {
  const jobs = new Map(shop.jobs.map((job) => [job.id, job]));
  for (const job of shop.jobs) {
    const steps = byJob.get(job.id)!;
    if (!steps.length || !job.after) continue;
    const first = steps.reduce((a, b) => (b.start < a.start ? b : a));
    const parts = new Set(job.after);
    for (const id of parts) {
      const last = byJob.get(id)?.at(-1);
      if (last && first.start < last.over) complain(first, `starts before job ${id} is complete`);
      const part = jobs.get(id);
      if (part?.operations.length === 0) part.after?.forEach((inner) => parts.add(inner));
    }
  }
}
