import type { Publication } from '#shared/plan/stored-schedule.ts';
import { call } from '../app/back-end.ts';

/** The open plan's published versions, newest first. */
class Versions {
  list = $state.raw<Publication[]>([]);

  async load(): Promise<void> {
    this.list = [];
    this.list = await call('publications', {});
  }

  async publish(): Promise<Publication> {
    const publication = await call('publish', {});
    this.list = [publication, ...this.list];
    return publication;
  }
}

export const versions = new Versions();
