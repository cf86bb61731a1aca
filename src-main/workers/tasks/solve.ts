import { recompile } from '../../../src-shared/schedule/prepare.ts';
import type { Shop } from '../../../src-shared/shop/shop.ts';
import { methodNamed } from '../../solvers/catalogue.ts';
import type { Task } from '../../solvers/method.ts';
import { type Finding, Run, type RunSettings } from '../../solvers/run.ts';
import type { Channel } from '../worker.ts';

interface Input {
  shop: Shop;
  method: string;
  task: Omit<Task, 'problem'>;
  settings: RunSettings;
}

/** One lane of a solve. */
export default async function solveLane(input: Input, channel: Channel<Finding>): Promise<void> {
  const task = { ...input.task, problem: recompile(input.shop) };
  const run = new Run(task, input.settings, channel.send);
  channel.onMessage((finding) => run.receive(finding));
  try {
    await methodNamed(input.method).solve(task, run);
  } finally {
    run.flush();
  }
}
