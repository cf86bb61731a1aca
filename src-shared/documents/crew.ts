import { say } from '../language.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import type { Problem } from '../problem/problem.ts';
import { minuteOf, startOfDay } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import { capitalised, dayWords } from '../words.ts';
import { type Choices, DOCUMENT_TITLES } from './choices.ts';
import { widthFor } from './facts.ts';
import { tableOf } from './fields.ts';
import { type Content, tight } from './html.ts';
import { CELL_PADDING, type Page, type Size, TEXT } from './printout.ts';
import { select } from './selection.ts';
import { chosenShifts, stretchWords, type Shift } from './shifts.ts';
import type { Table } from './table.ts';
import { shortened, textWidth } from './text-fit.ts';

/** A page is drawn at the largest of these at which all fit. */
const SCALES = [1.3, 1.15, 1, 0.9, 0.8, 0.72];
const [STRIP_WIDTH, PLACE_GAP] = [36, 4];
const [BAND, ROW_PADDING] = [5, 1.6];

/** One person's time at one machine, over any number of steps. */
interface Place {
  machine: string;
  from: number;
  to: number;
  onlySets: boolean;
}

function placesOf({ problem, schedule }: ScheduleView, { person, turns }: Shift): Place[] {
  const places: Place[] = [];
  for (const { op, from, to, stretches } of turns) {
    const machine = problem.machines[schedule.machine[op]].id;
    const onlySets = stretches.at(-1)!.kind !== 'run';
    const last = places.findLast((place) => place.machine === machine);
    if (!last || problem.people[person].timetable.nextOpen(last.to) < from)
      places.push({ machine, from, to, onlySets });
    else Object.assign(last, { to: Math.max(last.to, to), onlySets: last.onlySets && onlySets });
  }
  return places;
}

/** The shifts that start on each chosen day. With no days chosen, on the first on which anyone has work. */
function crewByDay(view: ScheduleView, choices: Choices): [day: number, shifts: Shift[]][] {
  const { clock } = view.problem;
  const shifts = chosenShifts(view, choices, select(view, choices));
  const days = [...Map.groupBy(shifts, ({ from }) => (clock ? startOfDay(clock.wallOf(from)) : 0))];
  return days.filter(([, own]) => own.some(({ turns }) => turns.length > 0)).slice(0, choices.days ?? 1);
}

/** Those who are away for some of the day, and have no shift in it. */
function absentOn({ shop, clock }: Problem, day: number, shifts: Shift[]): string[] {
  const [first, last] = clock ? [clock.minuteOf(day), clock.minuteOf(day + MINUTES_A_DAY)] : [0, 0];
  const there = new Set(shifts.map(({ person }) => person));
  return (shop.operators ?? []).flatMap(({ id, away }, person) => {
    const isAway = away?.some(({ from, to }) => minuteOf(from, clock) < last && minuteOf(to, clock, 'end') > first);
    return isAway && !there.has(person) ? id : [];
  });
}

/** The shift from end to end, darker the more machines the person has. */
function strip({ from, to, turns }: Shift): Content {
  const bars = turns.flatMap(({ stretches }) =>
    stretches.map((part) => tight`<rect x="${part.from - from}" width="${part.to - part.from}" height="1"/>`),
  );
  return tight`<svg width="${STRIP_WIDTH - 3}mm" height="2.6mm" viewBox="0 0 ${to - from} 1" preserveAspectRatio="none" fill-opacity="0.5" shape-rendering="crispEdges" style="display:block;outline:0.15mm solid #000">${bars}</svg>`;
}

interface Row {
  height: number;
  hours: string;
  draw(): Content;
}

function rowOf(view: ScheduleView, shift: Shift, width: number, nameWidth: number): Row {
  const { problem } = view;
  const room = width - nameWidth - STRIP_WIDTH - 2 * CELL_PADDING;
  const lines: Content[][] = [[]];
  let used = 0;
  for (const { machine, from, to, onlySets } of placesOf(view, shift)) {
    const [hours, name, task] = [
      stretchWords(problem, from, to),
      shortened(machine, room - 55, TEXT.points, true),
      onlySets ? ` ${say('(set up)')}` : '',
    ];
    // These lines do not wrap, so they are measured as if all were bold.
    const needed = textWidth(`${hours} ${name}${task}`, TEXT.points, true);
    if (used > 0 && used + needed > room) [used, lines[lines.length]] = [0, []];
    used += needed + PLACE_GAP;
    lines.at(-1)!.push(tight`<span>${hours} <b>${name}</b>${task}</span> `);
  }
  const height = lines.length * TEXT.line + ROW_PADDING;
  const places = used
    ? lines.map((line) => tight`<div class="line">${line}</div>`)
    : tight`<span class="faint">${say('No work planned')}</span>`;
  const name = shortened(problem.people[shift.person].id, nameWidth - 2 * CELL_PADDING, TEXT.points, true);
  return {
    height,
    hours: stretchWords(problem, shift.from, shift.to),
    draw: () =>
      tight`<tr style="height:${height.toFixed(1)}mm"><td class="strong">${name}</td> <td>${strip(shift)}</td> <td>${places}</td></tr>\n`,
  };
}

const beginsBand = (rows: Row[], index: number): boolean => rows[index].hours !== rows[index - 1]?.hours;

function onPages(rows: Row[], room: number): Row[][] {
  const pages: Row[][] = [[]];
  let used = 0;
  rows.forEach((row, index) => {
    const height = row.height + (beginsBand(rows, index) ? BAND : 0);
    if (used > 0 && used + height > room) [used, pages[pages.length]] = [BAND, []];
    used += height;
    pages.at(-1)!.push(row);
  });
  return pages;
}

/** A page a day. Only a crew too large for the smallest print takes more. */
export function crewPages(view: ScheduleView, choices: Choices, body: Size): Page[] {
  const { problem } = view;
  const narrowed = select(view, { ...choices, days: undefined, firstDay: undefined }).words;
  const widest = problem.people.reduce((most, { id }) => widthFor(id, most), 24);
  const nameWidth = Math.min(body.width / 4, widest + 1);
  return crewByDay(view, choices).flatMap(([day, shifts]) => {
    const pagesAt = (scale: number): Row[][] =>
      onPages(
        shifts.map((shift) => rowOf(view, shift, body.width / scale, nameWidth)),
        (body.height - 2) / scale,
      );
    const scale = SCALES.find((one) => pagesAt(one).length === 1) ?? SCALES.at(-1)!;
    const absent = choices.people || choices.shift ? [] : absentOn(problem, day, shifts);
    const count = say('{count, plural, one {# person} other {# people}}', {
      count: new Set(shifts.map(({ person }) => person)).size,
    });
    const note = capitalised(
      [...narrowed, count, ...(absent.length ? [say('absent: {names}', { names: absent.join(', ') })] : [])].join(
        ' · ',
      ),
    );
    return pagesAt(scale).map((rows) => ({
      heading: problem.clock ? capitalised(dayWords(day)) : say('Who is where'),
      note,
      key: say('The strip is the shift from end to end: white is free, and darker means more machines at once.'),
      body() {
        const lines = rows.map((row, index) => [
          beginsBand(rows, index) && tight`<tr style="height:${BAND}mm"><th colspan="3">${row.hours}</th></tr>`,
          row.draw(),
        ]);
        return tight`<table style="width:${(body.width / scale).toFixed(1)}mm;zoom:${scale}"><colgroup><col style="width:${nameWidth.toFixed(1)}mm"><col style="width:${STRIP_WIDTH}mm"><col></colgroup><tbody>${lines}</tbody></table>`;
      },
    }));
  });
}

export function crewTable(view: ScheduleView, choices: Choices): Table {
  const { people, clock } = view.problem;
  const lines = crewByDay(view, choices)
    .flatMap(([, shifts]) => shifts)
    .flatMap((shift) => {
      const places: (Place | undefined)[] = placesOf(view, shift);
      return (places.length ? places : [undefined]).map((place) => ({ shift, place }));
    });
  return tableOf(DOCUMENT_TITLES.crew, clock, lines, [
    ['Person', 'text', ({ shift }) => people[shift.person].id],
    ['Shift start', 'moment', ({ shift }) => shift.from],
    ['Shift end', 'moment', ({ shift }) => shift.to],
    ['Machine', 'text', ({ place }) => place?.machine],
    ['From', 'moment', ({ place }) => place?.from],
    ['Until', 'moment', ({ place }) => place?.to],
    ['Setup only', 'text', ({ place }) => (place?.onlySets ? say('yes') : null)],
  ]);
}
