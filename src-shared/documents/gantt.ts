import { inLanguage } from '../catalogue.ts';
import { language, type Message, say } from '../language.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { startOfDay } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import type { Stretch } from '../shop/timetable.ts';
import { arrivalWords, capitalised, dayWords, dueWords, hoursWords, sentences } from '../words.ts';
import { type Choices, DOCUMENT_TITLES } from './choices.ts';
import { SCALE_HEIGHT, Tile } from './gantt-drawing.ts';
import { label, legend, LEGEND_HEIGHT } from './gantt-shapes.ts';
import { barsWithin, type Chart, chartOf, type Lane, laneGroups, lanesWithin } from './gantt-tiles.ts';
import { type Content, tight } from './html.ts';
import { bodyOf, type Edition, font, FONT_ADJUST, imprintOf, type Page, type Size, sizeOf } from './printout.ts';
import { shortened } from './text-fit.ts';

function spanWords({ problem: { clock } }: ScheduleView, [from, to]: Stretch): string {
  if (!clock) return say('Time {from, number} to {to, number}', { from, to });
  const [first, last] = [clock.wallOf(from), clock.wallOf(to)];
  if (last > startOfDay(first) + MINUTES_A_DAY) {
    return say('{from} to {to}', { from: arrivalWords(from, clock), to: dueWords(to, clock) });
  }
  const hours = `, ${hoursWords(first, last)}`;
  return dayWords(first) + (last - first === MINUTES_A_DAY ? '' : hours);
}

const heightOf = (lanes: Lane[]): number => lanes.reduce((sum, { height }) => sum + height, SCALE_HEIGHT);

function drawing(chart: Chart, tile: Tile, lanes: Lane[]): Content {
  const bars = tile.draw(lanes);
  const remedy = say(chart.view.problem.clock ? 'Choose fewer days a page.' : 'Choose larger paper.');
  const remark = tile.unlabelled
    ? sentences(
        say('No room to label {count, plural, one {# bar} other {# bars}}.', { count: tile.unlabelled }),
        remedy,
      )
    : '';
  return [bars, legend(heightOf(lanes), tile.marks, remark, chart.titleWidth + chart.plotWidth)];
}

const keyOf = ({ axis, view }: Chart): string =>
  sentences(
    axis.shopHours && say('Time when the whole shop is closed is drawn shorter.'),
    view.problem.floor?.machines.some(({ capacity }) => capacity) && say('+2: a load, with two more steps in it.'),
  );

/** Tiled by time and by rows. A tile with no work in it is left out. */
export function ganttPages(view: ScheduleView, choices: Choices, body: Size): Page[] {
  // The frame's line needs a little room at the right.
  const chart = chartOf(view, choices, body.width - 0.5);
  if (!chart) return [];
  const part = (what: Message, index: number, count: number): string[] =>
    count > 1 ? [say(what, { number: index + 1, count })] : [];
  return chart.spans.flatMap((span, across) => {
    const heading = capitalised(spanWords(view, span));
    const groups = laneGroups(lanesWithin(chart, span), body.height - SCALE_HEIGHT - LEGEND_HEIGHT);
    return groups.flatMap((lanes, down) => {
      if (lanes.every((lane) => barsWithin(view, lane, span).length === 0)) return [];
      const place = [
        ...part('across {number} of {count}', across, chart.spans.length),
        ...part('down {number} of {count}', down, groups.length),
      ];
      const [width, height] = [body.width.toFixed(1), body.height.toFixed(1)];
      return {
        heading,
        note: capitalised([...chart.words, ...place].join(' · ')),
        key: keyOf(chart),
        body: () =>
          tight`<svg class="chart" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">${drawing(chart, new Tile(chart, span), lanes)}</svg>`,
      };
    });
  });
}

/** One uncut drawing, at the scale of the pages. */
export const ganttSvg = (view: ScheduleView, choices: Choices, edition: Edition): string =>
  inLanguage(choices.language, () => wholeDrawing(view, choices, edition));

function wholeDrawing(view: ScheduleView, choices: Choices, edition: Edition): string {
  const [margin, head] = [8, 14];
  const pageWidth = bodyOf(sizeOf(choices.paper, true)).width;
  const chart = chartOf(view, choices, pageWidth);
  const whole: Stretch | undefined = chart && [chart.spans[0][0], chart.spans.at(-1)![1]];
  const tile = chart && new Tile(chart, whole!);
  const [name, version] = imprintOf(view, edition);
  const title = `${shortened(name, pageWidth - 90, 15, true)}: ${say(DOCUMENT_TITLES.gantt)}`;
  const about = chart ? [spanWords(view, whole!), ...chart.words, version] : [say('No work in this choice'), version];
  const width = Math.ceil(Math.max(pageWidth, tile?.width ?? 0) + 2 * margin);
  const height = Math.ceil(head + heightOf(chart?.lanes ?? []) + LEGEND_HEIGHT + 2 * margin);
  return String(tight`<svg xmlns="http://www.w3.org/2000/svg" lang="${language()}" width="${width}mm" height="${height}mm" viewBox="${-margin} ${-margin - head} ${width} ${height}" font-family="${font()}" style="font-size-adjust:${FONT_ADJUST}">
<title>${title}</title>
<rect x="${-margin}" y="${-margin - head}" width="${width}" height="${height}" fill="#fff"/>
${label(edition.isOutOfDate ? `${title} (${say('OUT OF DATE')})` : title, 0, 5 - head, 15, true)}
${label(about.join(' · '), 0, 10.5 - head, 9)}
${chart && drawing(chart, tile!, chart.lanes)}
</svg>
`);
}
