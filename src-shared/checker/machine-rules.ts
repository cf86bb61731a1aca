import { type Clock, minuteOf } from '../shop/clock.ts';
import type { Machine, Shop } from '../shop/shop.ts';
import { type Complain, type Entry, roundUp } from './entries.ts';

const centerOf = (machine: Machine): string => machine.workCenter ?? machine.id;

/** The operations and loads that hold each machine, in order of start. */
export function queuesOf(entries: Entry[]): Entry[][] {
  const holding = entries.filter(({ machine, way }) => !machine.unlimited && way.work > 0);
  return [...Map.groupBy(holding, ({ machine }) => machine).values()].map((queue) =>
    queue.sort((a, b) => a.start - b.start),
  );
}

export function machineIsEligible(shop: Shop, entries: Entry[], complain: Complain): void {
  const centers = new Set(shop.machines.map(centerOf));
  for (const entry of entries) {
    const { on } = entry.operation;
    const { machine } = entry;
    const isEligible = Array.isArray(on)
      ? on.some((option) => option.machine === machine.id)
      : on === (centers.has(on) ? centerOf(machine) : machine.id);
    if (!isEligible) complain(entry, `cannot be done on ${machine.id}`);
  }
}

export function oneAtATime(queues: Entry[][], complain: Complain): void {
  for (const queue of queues) {
    for (let index = 1; index < queue.length; index++) {
      const before = queue[index - 1];
      if (queue[index].start < before.end)
        complain(queue[index], `overlaps job ${before.job.id} on ${before.machine.id}`);
    }
  }
}

/** Fills in each entry's changeover. */
export function chargeChangeovers(shop: Shop, queues: Entry[][]): void {
  const rules = new Map<string, number>();
  for (const { on, from, to, minutes } of shop.changeovers) {
    const key = `${on}\0${from}\0${to}`;
    if (!rules.has(key)) rules.set(key, roundUp(minutes));
  }
  if (rules.size === 0) return;
  for (const queue of queues) {
    const rule = (from: string, to: string): number | undefined =>
      rules.get(`${centerOf(queue[0].machine)}\0${from}\0${to}`);
    let from = queue[0].machine.family || undefined;
    for (const entry of queue) {
      const to = entry.operation.family ?? '';
      if (from !== undefined && [entry, ...entry.mates].every(({ operation }) => operation.status !== 'running')) {
        const wildcard = from === to ? 0 : (rule(from, '*') ?? rule('*', to) ?? rule('*', '*') ?? 0);
        entry.changeover = from === '*' && to === '*' ? 0 : (rule(from, to) ?? wildcard);
      }
      from = to;
    }
  }
}

export function decisionsAreKept(clock: Clock | undefined, entries: Entry[], complain: Complain): void {
  for (const entry of entries) {
    const { pin, status, machine } = entry.operation;
    if (status === 'running' && machine !== entry.machine.id)
      complain(entry, `is running on ${machine}, but was moved`);
    if (pin && pin.machine !== entry.machine.id) complain(entry, `is pinned to ${pin.machine}, but was moved`);
    if (pin?.start !== undefined && minuteOf(pin.start, clock) !== entry.start) {
      complain(entry, `is pinned at ${pin.start}, but was moved`);
    }
  }
}

/** One job order must explain every machine's queue, so "directly before" may form no circle. */
export function oneJobOrder(queues: Entry[][], violations: string[]): void {
  const followers = new Map<string, string[]>();
  const leaders = new Map<string, number>();
  for (const queue of queues) {
    queue.forEach(({ job }, index) => {
      if (!followers.has(job.id)) followers.set(job.id, []);
      leaders.set(job.id, (leaders.get(job.id) ?? 0) + (index > 0 ? 1 : 0));
      if (index > 0) followers.get(queue[index - 1].job.id)!.push(job.id);
    });
  }
  const ordered = [...leaders.keys()].filter((id) => leaders.get(id) === 0);
  for (const id of ordered) {
    for (const follower of followers.get(id)!) {
      leaders.set(follower, leaders.get(follower)! - 1);
      if (leaders.get(follower) === 0) ordered.push(follower);
    }
  }
  if (ordered.length < leaders.size) violations.push('the machines do not take the jobs in one order');
}
