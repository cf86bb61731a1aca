import { type Problem } from '#shared/problem/problem.ts';
import { copySchedule, type Schedule } from '#shared/problem/schedule.ts';
import { NEVER } from '#shared/shop/limits.ts';
import type { Lists } from './lists.ts';

/** How far a replay has come: what the floor changes as it works, and a morning's replan reads. */
export class Progress {
  /** A start or an end is NEVER until it is known. */
  readonly schedule: Schedule;
  /** By operation: how many steps it still waits for, and when it is there as far as the others go. */
  readonly awaited: Int32Array;
  readonly ready: Int32Array;
  /** By operation: its start on today's list, and the working minutes that it has left once it has begun. */
  readonly listed: Int32Array;
  readonly left: Int32Array;
  /** By machine: the steps that it has not begun, and what it is set up for. */
  readonly queues: number[][];
  readonly family: Int32Array;
  /** In the lists' order, all steps before `front` were over by the last morning, and none from `reach` on has begun. */
  front = 0;
  reach = 0;

  constructor(problem: Problem, planned: Schedule, lists: Lists) {
    this.schedule = copySchedule({ ...planned, staff: undefined });
    this.schedule.start.fill(NEVER);
    this.schedule.end.fill(NEVER);
    this.awaited = lists.awaited.slice();
    this.ready = problem.release.slice();
    this.listed = planned.start.slice();
    this.left = new Int32Array(planned.start.length);
    this.queues = lists.ofMachine.map((list) => list.slice());
    this.family = new Int32Array(problem.machines.map(({ family }) => family));
  }
}
