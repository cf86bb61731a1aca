/** Runs long work that Ctrl+C stops, with a status line for it where standard error is a terminal. */
export async function stoppable<Result>(
  work: (signal: AbortSignal, status: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const status = (text: string): void => void (process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`));
  process.on('SIGINT', stop);
  try {
    return await work(stopper.signal, status);
  } finally {
    process.off('SIGINT', stop);
    status('');
  }
}
