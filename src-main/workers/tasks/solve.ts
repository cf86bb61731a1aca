import type { Aim } from '#shared/problem/aim.ts';
import { sampleShop } from '#shared/samples/sample-shop.ts';
import { recompile } from '#shared/schedule/prepare.ts';
import type { Shop } from '#shared/shop/shop.ts';
import { methodNamed } from '#main/solvers/catalogue.ts';
import type { Task } from '#main/solvers/task.ts';
import { offerRuleSchedules } from '#main/solvers/rules/starts.ts';
import { type Finding, Run, type RunSettings } from '#main/solvers/run.ts';
import type { Channel } from '../worker.ts';

const REHEARSAL_COPIES = 40;

interface Input {
  shop: Shop;
  hours?: Int32Array[];
  aim?: Aim;
  method: string;
  task: Omit<Task, 'problem'>;
  settings: RunSettings;
}

/** Has a waiting process compile what the first schedule runs through, which otherwise takes longer than running it. */
export function rehearse(): void {
  const sample = sampleShop(Date.now(), 'UTC');
  const jobs = Array.from({ length: REHEARSAL_COPIES }, (_, copy) =>
    sample.jobs.slice(1).map((job) => ({ ...job, id: `${copy} ${job.id}`, after: undefined })),
  ).flat();
  const problem = recompile({ ...sample, jobs });
  const task: Task = { problem, objective: 'weighted-tardiness', permutation: false, options: {} };
  offerRuleSchedules(task, new Run(task, { seed: 1, deadline: 0, bound: 0, lane: 0, lanes: 1 }, () => {}));
}

/** One lane of a solve. */
export default async function solveLane(input: Input, channel: Channel<Finding>): Promise<void> {
  const task = { ...input.task, problem: { ...recompile(input.shop, undefined, input.hours), aim: input.aim } };
  const run = new Run(task, input.settings, channel.send);
  channel.onMessage((finding) => run.receive(finding));
  try {
    await methodNamed(input.method).solve(task, run);
  } finally {
    run.flush();
  }
}
