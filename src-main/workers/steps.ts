import { setImmediate } from 'node:timers/promises';
import type { Channel } from './worker.ts';

const REPORT_EVERY_MS = 200;

export interface StepReport<Result> {
  steps: number;
  result: Result;
}

/** Runs a simulation to its end, and reports now and then, so that Stop has a result to keep. */
export async function runSteps<Result>(
  steps: Iterable<() => Result>,
  channel: Channel<StepReport<Result>>,
): Promise<void> {
  let [count, reportAt] = [0, 0];
  let latest: (() => Result) | undefined;
  for (latest of steps) {
    count++;
    const now = Date.now();
    if (now < reportAt) continue;
    channel.send({ steps: count, result: latest() });
    // Summing up a large simulation takes time, which must stay a small part of the whole.
    reportAt = Date.now() + Math.max(REPORT_EVERY_MS, 10 * (Date.now() - now));
    await setImmediate();
  }
  if (latest) channel.send({ steps: count, result: latest() });
}
