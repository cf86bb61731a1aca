import { inLanguage } from '../catalogue.ts';
import { say } from '../language.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { capitalised } from '../words.ts';
import { buyingPages, buyingTable } from './buying.ts';
import { type Choices, DOCUMENT_TITLES, type DocumentKind } from './choices.ts';
import { crewPages, crewTable } from './crew.ts';
import { dispatchPages, dispatchTable } from './dispatch.ts';
import { ganttPages } from './gantt.ts';
import { latePages, lateTable } from './late.ts';
import { personPages, personTable } from './person-lists.ts';
import { pickPages, pickTable } from './picks.ts';
import { bodyOf, type Edition, imprintOf, type Printout, sizeOf } from './printout.ts';
import { releasePages, releaseTable } from './releases.ts';
import { select } from './selection.ts';
import type { Table } from './table.ts';
import { travelerPages, travelerTable } from './traveler.ts';

const PAGES: Record<DocumentKind, typeof ganttPages> = {
  dispatch: (view, choices, body) => (choices.per === 'person' ? personPages : dispatchPages)(view, choices, body),
  gantt: ganttPages,
  traveler: travelerPages,
  late: latePages,
  crew: crewPages,
  releases: releasePages,
  picks: pickPages,
  buying: buyingPages,
};

/** The documents that are lists, for xlsx and CSV. */
export const TABLES: Record<Exclude<DocumentKind, 'gantt'>, typeof lateTable> = {
  dispatch: (view, choices) => (choices.per === 'person' ? personTable : dispatchTable)(view, choices),
  traveler: travelerTable,
  late: lateTable,
  crew: crewTable,
  releases: releaseTable,
  picks: pickTable,
  buying: buyingTable,
};

export const documentTable = (kind: keyof typeof TABLES, view: ScheduleView, choices: Choices): Table =>
  inLanguage(choices.language, () => TABLES[kind](view, choices));

/** Always at least one page, which says so when the choices leave no work. */
export function printoutOf(kind: DocumentKind, view: ScheduleView, choices: Choices, edition: Edition): Printout {
  const { language } = choices;
  return inLanguage(language, () => {
    const size = sizeOf(choices.paper, kind !== 'traveler');
    const pages = PAGES[kind](view, choices, bodyOf(size));
    if (pages.length === 0) {
      const note = capitalised(select(view, choices).words.join(' · '));
      pages.push({ heading: say('No work in this choice'), note, body: () => '' });
    }
    const { isOutOfDate = false } = edition;
    return { title: say(DOCUMENT_TITLES[kind]), language, size, pages, imprint: imprintOf(view, edition), isOutOfDate };
  });
}
