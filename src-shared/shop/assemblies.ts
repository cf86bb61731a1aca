import type { Job } from './shop.ts';

/** Job indexes with every part before its assembly. Jobs on or behind a circle are left out. */
export function partsFirst(jobs: Job[]): number[] {
  const indexOf = new Map(jobs.map((job, index) => [job.id, index]));
  const feeds = new Map<number, number[]>();
  const waiting = jobs.map((job, index) => {
    const parts = (job.after ?? []).flatMap((id) => indexOf.get(id) ?? []);
    for (const part of parts) {
      if (!feeds.has(part)) feeds.set(part, []);
      feeds.get(part)!.push(index);
    }
    return parts.length;
  });
  const order = [...jobs.keys()].filter((index) => waiting[index] === 0);
  for (const part of order) {
    for (const assembly of feeds.get(part) ?? []) if (--waiting[assembly] === 0) order.push(assembly);
  }
  return order;
}

/** One circle of jobs that wait for each other, or an empty list. */
export function findCircle(jobs: Job[]): Job[] {
  const free = new Set(partsFirst(jobs));
  const stuck = new Map(jobs.filter((_, index) => !free.has(index)).map((job) => [job.id, job]));
  const path = new Set<Job>();
  let job = stuck.values().next().value;
  while (job && !path.has(job)) {
    path.add(job);
    job = stuck.get(job.after?.find((id) => stuck.has(id)) ?? '');
  }
  return job ? [...path].slice([...path].indexOf(job)) : [];
}
