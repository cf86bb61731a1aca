import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const LAUNCHER = join(import.meta.dirname, '..', 'bin', 'shopwright.js');

/** The resident memory of a process and all below it. Only Linux tells; elsewhere it is 0. */
function megabytesOf(pid: number): number {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((sum, child) => sum + megabytesOf(Number(child)), own);
  } catch {
    return 0;
  }
}

/** Runs a Node script to its end, or to the time limit. `output` is missing if it failed. */
export async function measureProcess(
  args: string[],
  limitSeconds: number,
): Promise<{ output?: string; seconds: number; megabytes: number }> {
  const startedAt = performance.now();
  const { SHOPWRIGHT_STARTED_AT, ...env } = process.env;
  const child = spawn(process.execPath, args, {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: limitSeconds * 1000,
    killSignal: 'SIGKILL',
  });
  let megabytes = 0;
  const watch = setInterval(() => (megabytes = Math.max(megabytes, megabytesOf(child.pid!))), 50);
  const [chunks, [code]] = await Promise.all([child.stdout.toArray(), once(child, 'exit')]);
  clearInterval(watch);
  const seconds = (performance.now() - startedAt) / 1000;
  return { output: code === 0 ? Buffer.concat(chunks).toString() : undefined, seconds, megabytes };
}
