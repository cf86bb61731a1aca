import type { ScheduleView } from '../plan/stored-schedule.ts';
import { capitalised } from '../words.ts';
import { type Choices, DOCUMENT_TITLES, type DocumentKind } from './choices.ts';
import { dispatchPages, dispatchTable } from './dispatch.ts';
import { ganttPages } from './gantt.ts';
import { latePages, lateTable } from './late.ts';
import { bodyOf, type Edition, imprintOf, type Printout, sizeOf } from './printout.ts';
import { select } from './selection.ts';
import { travelerPages, travelerTable } from './traveler.ts';

const PAGES = { dispatch: dispatchPages, gantt: ganttPages, traveler: travelerPages, late: latePages };

/** The documents that are lists, for xlsx and CSV. */
export const TABLES = { dispatch: dispatchTable, traveler: travelerTable, late: lateTable };

/** Always at least one page, which says so when the choices leave no work. */
export function printoutOf(kind: DocumentKind, view: ScheduleView, choices: Choices, edition: Edition): Printout {
  const size = sizeOf(choices.paper, kind !== 'traveler');
  const pages = PAGES[kind](view, choices, bodyOf(size));
  if (pages.length === 0) {
    const note = capitalised(select(view, choices).words.join(' · '));
    pages.push({ heading: 'No work in this choice', note, body: () => '' });
  }
  const { isOutOfDate = false } = edition;
  return { title: DOCUMENT_TITLES[kind], size, pages, imprint: imprintOf(view, edition), isOutOfDate };
}
