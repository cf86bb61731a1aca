import { spawnSync } from 'node:child_process';

const PATIENCE_MS = 15_000;

/** What one of the system's own programs prints, or nothing if it is missing, forbidden, slow or fails. */
export function askSystem(program: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: PATIENCE_MS,
    windowsHide: true,
  });
  return (status === 0 && stdout.trim()) || undefined;
}

/** The answer comes escaped, since the console's code page would spoil a name such as Jürgen. */
export function askPowerShell(expression: string): string | undefined {
  const command = `[Uri]::EscapeDataString([string](${expression}))`;
  const answer = askSystem('powershell.exe', '-NoProfile', '-NonInteractive', '-Command', command);
  return answer && decodeURIComponent(answer);
}
