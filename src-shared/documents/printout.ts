import { inLanguage } from '../catalogue.ts';
import { type Language, language, say } from '../language.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { wallAt } from '../shop/clock.ts';
import { stampWords } from '../words.ts';
import { type Paper, PAPERS } from './choices.ts';
import { type Content, html, type Html } from './html.ts';
import { documentHtml } from './page.ts';
import { pointsToFit, shortened, textWidth } from './text-fit.ts';

/** Which schedule is printed, and when. */
export interface Edition {
  name: string;
  /** The number of a published version; none for the working schedule. */
  version?: number;
  isOutOfDate?: boolean;
  /** A timestamp. */
  printedAt: number;
}

export interface Page {
  /** What the page is about, such as a machine. */
  heading: string;
  /** Under the heading, and in the foot. */
  note: string;
  key?: string;
  /** Drawn only when it is looked at, since a schedule may fill thousands of pages. */
  body(): Content;
}

/** In millimetres. */
export interface Size {
  width: number;
  height: number;
}

/** A document that is already cut into pages, so that the preview, the printer and the PDF all show the same. */
export interface Printout {
  title: string;
  language?: Language;
  size: Size;
  pages: Page[];
  /** The plan's name, then its version and the print time. */
  imprint: [name: string, edition: string];
  isOutOfDate: boolean;
}

const MARGIN = 10;
const HEAD = 15;
const FOOT = 9;
const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";
/** For Chinese pages alone, since these fonts have wide apostrophes. */
const CHINESE_FONT = FONT.replace(/(?=sans-serif)/, "'Microsoft YaHei', 'PingFang SC', 'Noto Sans CJK SC', ");
export const font = (): string => (language() === 'zh' ? CHINESE_FONT : FONT);
/** Arial's digit, in ems. A computer that lacks the font gets its own at the same width, so that text still fits. */
export const FONT_ADJUST = 'ch-width 0.556';
export const TEXT = { points: 8, line: 3.6, titlePoints: 7.5 };
export const CELL_PADDING = 1;

export function sizeOf(paper: Paper, isLandscape: boolean): Size {
  const [short, long] = PAPERS[paper];
  return isLandscape ? { width: long, height: short } : { width: short, height: long };
}

/** What is left between the margins, the head and the foot. */
export const bodyOf = ({ width, height }: Size): Size => ({
  width: width - 2 * MARGIN,
  height: height - 2 * MARGIN - HEAD - FOOT,
});

/** A timestamp as the shop's clock shows it, or the computer's where the shop names no zone. */
export const shopStamp = (timestamp: number, timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone): string =>
  stampWords(wallAt(timestamp, timeZone));

export function imprintOf({ stored }: ScheduleView, { name, version, printedAt }: Edition): Printout['imprint'] {
  const stamp = (timestamp: number): string => shopStamp(timestamp, stored.shop.timeZone);
  const which =
    version === undefined
      ? say('Working version of {when}', { when: stamp(stored.madeAt) })
      : say('Version {version}', { version });
  return [name, `${which} · ${say('printed {when}', { when: stamp(printedAt) })}`];
}

export const PAGE_STYLE = `
  .page {
    all: initial; display: flex; flex-direction: column; box-sizing: border-box; padding: ${MARGIN}mm; contain: strict;
    font: ${TEXT.points}pt/${TEXT.line}mm ${FONT}; font-size-adjust: ${FONT_ADJUST};
    color: #000; background: #fff; print-color-adjust: exact;
  }
  .page:lang(zh) { font-family: ${CHINESE_FONT}; }
  .head { flex: none; height: ${HEAD}mm; }
  .foot { flex: none; height: ${FOOT}mm; display: grid; align-content: end; font-size: 7pt; line-height: 2.9mm; }
  .body { flex: 1; min-height: 0; }
  .line { display: flex; gap: 4mm; align-items: baseline; min-width: 0; white-space: nowrap; }
  .grow { flex: 1; }
  .cut { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  h2 { margin: 0; font-size: 15pt; line-height: 8mm; }
  .title { font-size: 11pt; font-weight: bold; }
  .note { font-size: 9pt; line-height: 4.5mm; }
  .note.long { font-size: 7.5pt; line-height: 3mm; }
  .two { -webkit-line-clamp: 2; }
  .faint { color: #444; }
  .strong { font-weight: bold; }
  .mark { padding: 0 0.8mm; background: #000; color: #fff; font-weight: bold; }
  .flag { font-weight: bold; font-style: italic; }
  table { width: 100%; border-collapse: collapse; table-layout: fixed; font: inherit; }
  th, td { box-sizing: border-box; padding: 0 ${CELL_PADDING}mm; text-align: left; white-space: nowrap; overflow: hidden; }
  thead th { border-bottom: 0.4mm solid #000; vertical-align: bottom; white-space: normal; font-size: ${TEXT.titlePoints}pt; line-height: 3.2mm; }
  tbody td { border-bottom: 0.2mm solid #777; }
  tbody th { background: #e4e4e4; }
  .number { text-align: right; }
  .start { padding-left: 3mm; }
  .blank { border-left: 0.2mm solid #777; border-right: 0.2mm solid #777; }
  .open td { border-bottom: 0; }
  .open .blank { border-bottom: 0.2mm solid #777; }
  .grouped td:first-child { padding-left: 1.6mm; background: linear-gradient(#000, #000) left / 0.6mm 100% no-repeat; }
  .wraps {
    display: -webkit-box; -webkit-box-orient: vertical; overflow: hidden; white-space: normal; overflow-wrap: anywhere;
  }
  .barcode, .chart { display: block; }
  .barcode { margin: auto; }`;

export const printedPage = (printout: Printout, index: number): Html =>
  inLanguage(printout.language, () => pageOf(printout, index));

function pageOf({ title, size, pages, imprint, isOutOfDate }: Printout, index: number): Html {
  const { heading, note, key, body } = pages[index];
  const warning = isOutOfDate && html`<span class="title mark">${say('OUT OF DATE')}</span>`;
  const { width } = bodyOf(size);
  const room = width - textWidth(title, 11, true) - (isOutOfDate ? textWidth(say('OUT OF DATE'), 11, true) + 11 : 5);
  const points = pointsToFit(heading, room, 15, 9, true);
  // A hair short of the paper, so that rounding never spills a blank page.
  return html`<section class="page" lang="${language()}" style="width:${size.width}mm;height:${size.height - 0.4}mm">
    <div class="head">
      <div class="line">
        <h2 class="cut grow" style="font-size:${points}pt">${shortened(heading, room, points, true)}</h2>
        ${warning}<span class="title">${title}</span>
      </div>
      <div class="note wraps two ${textWidth(note, 9) > width && 'long'}">${note}</div>
    </div>
    <div class="body">${body()}</div>
    <div class="foot">
      <div class="wraps two faint">${key}</div>
      <div class="line">
        <span class="cut strong">${imprint[0]}</span><span class="grow">${imprint[1]}</span>
        <span class="strong">${say('Page {number} of {count}', { number: index + 1, count: pages.length })}</span>
      </div>
    </div>
  </section>`;
}

/** A whole, self-contained document. The caller may draw the pages itself, to show progress. */
export function printoutHtml(
  printout: Printout,
  drawn = printout.pages.map((_, index) => printedPage(printout, index)),
): string {
  const { title, size, imprint } = printout;
  const style = `${PAGE_STYLE}
    @page { size: ${size.width}mm ${size.height}mm; margin: 0; }
    body { margin: 0; }
    .page + .page { break-before: page; }
    @media screen { body { background: #ccc; } .page { margin: 6mm auto; content-visibility: auto; } }`;
  return inLanguage(printout.language, () => documentHtml(`${imprint[0]}: ${title}`, style, drawn));
}
