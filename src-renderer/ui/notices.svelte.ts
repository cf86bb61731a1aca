import { messageOf } from '#shared/user-error.ts';

interface Notice {
  message: string;
  kind: 'info' | 'warning' | 'error';
}

const INFO_MS = 5000;

export const notices = $state<Notice[]>([]);

export function dismiss(message: string): void {
  const index = notices.findIndex((notice) => notice.message === message);
  if (index >= 0) notices.splice(index, 1);
}

/** A short message in the corner. Warnings and errors stay until they are dismissed or pushed out. */
export function notify(message: string, kind: Notice['kind'] = 'info'): void {
  dismiss(message);
  notices.push({ message, kind });
  if (notices.length > 3) notices.shift();
  if (kind === 'info') setTimeout(() => dismiss(message), INFO_MS);
}

/** Runs work and shows its failure, if any, in place of throwing it. */
export async function attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    notify(messageOf(error), 'error');
    return undefined;
  }
}
