import type { Host } from '../../planner/host.ts';

export const pdfByBrowser: Host['pdf'] = async () => undefined;
