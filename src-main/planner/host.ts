import type { Spawn } from '../workers/worker.ts';

/** All that differs between Electron and the browser host. */
export interface Host {
  kind: 'electron' | 'browser';
  dataFolder: string;
  plansFolder: string;
  spawn: Spawn;
  /** Nothing where the host cannot make a PDF, and the window then offers the print dialog. */
  pdf(html: string): Promise<Buffer | undefined>;
  choosePath?(purpose: 'open' | 'save', suggested: string): Promise<string | undefined>;
}
