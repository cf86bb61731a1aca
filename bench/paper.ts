// CPU time from a change of choice to the first page of the preview, and for each page scrolled to, on 50,000 operations.
import { DOCUMENT_TITLES, type DocumentKind } from '#shared/documents/choices.ts';
import { printoutOf } from '#shared/documents/documents.ts';
import { printedPage } from '#shared/documents/printout.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { largeShop, plainView, report } from './gantt-shop.ts';

function millisecondsOf(work: () => unknown): number {
  const before = process.threadCpuUsage();
  work();
  const { user, system } = process.threadCpuUsage(before);
  return (user + system) / 1000;
}

const view = plainView(problemOf(largeShop(50_000, 10)));
for (const kind of Object.keys(DOCUMENT_TITLES) as DocumentKind[]) {
  const printout = () => printoutOf(kind, view, { paper: 'A4' }, { name: 'Large shop', printedAt: Date.now() });
  const preview = () => printedPage(printout(), 0);
  report(
    `${DOCUMENT_TITLES[kind]}, preview`,
    [1, 2, 3].map(() => millisecondsOf(preview)),
    1000,
  );
  const whole = printout();
  const count = Math.min(20, whole.pages.length);
  const pages = Array.from({ length: count }, (_, index) => Math.floor((index * whole.pages.length) / count));
  report(
    `  one of ${whole.pages.length} pages`,
    pages.map((page) => millisecondsOf(() => printedPage(whole, page))),
    200,
  );
}
