import type { FlowTimes } from './insertion.ts';
import { stageTimes } from './model.ts';

/** The beginning of a job order: `order` holds every job, the first `length` of them in their places. */
interface Beginning {
  order: Int32Array;
  length: number;
  /** When each machine is free after those. */
  free: Int32Array;
}

/** A makespan that no order with this beginning can beat. Given `figures`, it adds its parts for the working. */
export type FlowBound = (beginning: Beginning, figures?: number[]) => number;

/** For each job and machine, the job's time on all later machines. */
function tailsOf({ machines, times }: FlowTimes): Int32Array {
  const tails = new Int32Array(times.length);
  for (let cell = times.length - 2; cell >= 0; cell--) {
    if ((cell + 1) % machines !== 0) tails[cell] = tails[cell + 1] + times[cell + 1];
  }
  return tails;
}

/** Lomnicki (1965): a machine must do all the work left, and the last job must then pass the later machines. */
export function machineBound(flow: FlowTimes): FlowBound {
  const { jobs, machines, times } = flow;
  const tails = tailsOf(flow);
  return ({ order, length, free }, figures) => {
    let bound = 0;
    for (let machine = 0; machine < machines; machine++) {
      let work = 0;
      let tail = 0;
      for (let place = length; place < jobs; place++) {
        const cell = order[place] * machines + machine;
        if (times[cell] === 0) continue;
        if (work === 0 || tails[cell] < tail) tail = tails[cell];
        work += times[cell];
      }
      figures?.push(free[machine] + work + tail);
      bound = Math.max(bound, free[machine] + work + tail);
    }
    figures?.push(bound);
    return bound;
  };
}

/**
 * McMahon and Burton (1967): one job must pass from a machine to the end, and each other job either goes before it on
 * that machine or after it on the last.
 */
export function jobBound(flow: FlowTimes): FlowBound {
  const { jobs, machines, times } = flow;
  const tails = tailsOf(flow);
  return ({ order, length, free }, figures) => {
    let bound = 0;
    for (let machine = 0; machine < machines - 1; machine++) {
      let others = 0;
      let longest = 0;
      for (let place = length; place < jobs; place++) {
        const row = order[place] * machines;
        const shorter = Math.min(times[row + machine], times[row + machines - 1]);
        others += shorter;
        if (shorter > 0) longest = Math.max(longest, times[row + machine] + tails[row + machine] - shorter);
      }
      bound = Math.max(bound, free[machine] + others + longest);
    }
    figures?.push(bound);
    return bound;
  };
}

/**
 * Brooks and White (1965): each job reaches the last machine with no conflict but those settled on the first, and the
 * last machine takes the jobs as they arrive.
 */
export function lastMachineBound(flow: FlowTimes): FlowBound {
  const { jobs, machines } = flow;
  const first = stageTimes(flow, 0);
  const last = stageTimes(flow, machines - 1);
  const lead = stageTimes(flow, 0, machines - 1);
  const arrival = new Int32Array(jobs);
  const queue = new Int32Array(jobs);
  return ({ order, length }) => {
    for (let place = 0, firstFree = 0; place < jobs; place++) {
      const job = order[place];
      arrival[job] = (first[job] > 0 ? firstFree : 0) + lead[job];
      if (place < length) firstFree += first[job];
      let slot = place;
      for (; slot > 0 && arrival[queue[slot - 1]] > arrival[job]; slot--) queue[slot] = queue[slot - 1];
      queue[slot] = job;
    }
    let end = 0;
    for (const job of queue) end = Math.max(end, arrival[job]) + last[job];
    return end;
  };
}
