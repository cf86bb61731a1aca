// How did we do? Week by week, from what was reported. Nothing that was only taken from the plan counts.
import { type DayLog, dayLogs, type Pace, presumedOf, type Slip } from '../daily/history.ts';
import type { Table } from '../documents/table.ts';
import { type Message, say } from '../language.ts';
import type { Plan } from '../plan/plan.ts';
import type { Cell } from '../plan/sheets.ts';
import { stepKey } from '../plan/steps.ts';
import { heldJobs } from '../shop/assemblies.ts';
import { isBareDate, parseWall, startOfDay, weekdayOf } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import type { Shop } from '../shop/shop.ts';
import { dateWords, numberWords, percentWords, someOf } from '../words.ts';
import { keptBookings } from './bookings.ts';
import { workedSteps } from './worked-steps.ts';

/** As many as fit on one page with their causes. */
const WEEKS_SHOWN = 8;
const NOON = 12 * 60;

const CAUSES: Record<Exclude<Slip, 'unknown'>, Message> = {
  down: 'The machine was down',
  absent: 'The person was absent',
  hold: 'The job was put on hold',
  vendor: 'Not back from a vendor',
  begun: 'Begun, but not finished in time',
  'earlier step': 'An earlier step was not finished',
  behind: 'The machine was behind with its list',
  'passed over': 'Later work was done first',
  'not begun': 'Not begun, for no known reason',
};

export interface Tally {
  yes: number;
  no: number;
  /** The reports leave it open. */
  unknown: number;
}

export interface Week {
  /** Wall time. */
  monday: number;
  onTime: Tally;
  safe: Tally;
  listed: Tally;
  minutes: { worked: number; estimated: number };
  /** The machine of each step that slipped. */
  slips: { cause: keyof typeof CAUSES; machine: string }[];
}

const tally = (): Tally => ({ yes: 0, no: 0, unknown: 0 });
const emptyWeek = (monday: number): Week => ({
  monday,
  onTime: tally(),
  safe: tally(),
  listed: tally(),
  minutes: { worked: 0, estimated: 0 },
  slips: [],
});

/** The days that a morning's news may be of: from the morning before to the last weekday, or to the same day after noon. */
function daysOf({ since, at }: Pick<DayLog, 'since' | 'at'>): { first: number; last: number } {
  const first = startOfDay(parseWall(since)!);
  let last = startOfDay(parseWall(at)! - NOON);
  while (last > first && weekdayOf(last) > 4) last -= MINUTES_A_DAY;
  return { first, last: Math.max(first, last) };
}

/** A moment at midnight is the end of the day before. */
function dayOf(moment: Cell | undefined): number | undefined {
  const wall = typeof moment === 'string' ? parseWall(moment) : undefined;
  return wall === undefined || isBareDate(String(moment)) ? wall : startOfDay(wall - 1);
}

/** The weeks that have anything to tell, the latest first. */
export function weeksOf(plan: Plan, shop: Shop): Week[] {
  const weeks = new Map<number, Week>();
  function weekOf(wall: number): Week {
    const monday = startOfDay(wall) - weekdayOf(wall) * MINUTES_A_DAY;
    return weeks.get(monday) ?? weeks.set(monday, emptyWeek(monday)).get(monday)!;
  }
  const logs = dayLogs(plan);
  const firstSafe = new Map(logs.toReversed().flatMap(({ safe = {} }) => Object.entries(safe)));
  const mornings = new Map(logs.map((log) => [log.at, daysOf(log)]));

  for (const { key, cells } of plan.rows('archivedJobs')) {
    const days = cells.outcome === 'finished' ? mornings.get(String(cells.finished)) : undefined;
    const [due, safe] = [dayOf(cells.due), dayOf(firstSafe.get(key))];
    if (days) {
      const verdict = (day: number): keyof Tally => (days.last <= day ? 'yes' : days.first > day ? 'no' : 'unknown');
      if (due !== undefined) weekOf(days.last).onTime[verdict(due)]++;
      if (safe !== undefined) weekOf(Math.min(safe, days.last)).safe[verdict(safe)]++;
    } else if (cells.outcome === 'presumed') {
      const planned = dayOf(cells.plannedFinish);
      if (planned !== undefined && due !== undefined) weekOf(planned).onTime.unknown++;
      if (planned !== undefined && safe !== undefined) weekOf(planned).safe.unknown++;
    }
  }
  // A job that is still open has missed its safe date too. Waiting for it to end would flatter the latest weeks.
  const today = startOfDay(parseWall(logs.at(-1)?.at ?? '') ?? 0);
  const [held, steps] = [heldJobs(shop.jobs), Map.groupBy(plan.rows('routings'), ({ cells }) => cells.job)];
  for (const { key, cells } of plan.rows('jobs')) {
    const safe = dayOf(firstSafe.get(key));
    if (safe === undefined || safe >= today || held.has(String(cells.id))) continue;
    weekOf(safe).safe[steps.get(cells.id)?.some((row) => presumedOf(plan, row)) ? 'unknown' : 'no']++;
  }

  for (const log of logs) {
    // A second run for the same morning may have brought the news.
    const done = new Set(log.steps.filter(({ status }) => status === 'done').map(stepKey));
    for (const { slip, machine, ...step } of log.listed ?? []) {
      const week = weekOf(mornings.get(log.at)!.last);
      if (!slip || done.has(stepKey(step))) week.listed.yes++;
      else if (slip === 'unknown' || log.steps.length === 0) week.listed.unknown++;
      else {
        week.listed.no++;
        week.slips.push({ cause: slip, machine });
      }
    }
  }
  function count(week: Week, { minutes, estimate }: Pick<Pace, 'minutes' | 'estimate'>): void {
    week.minutes.worked += minutes;
    week.minutes.estimated += estimate;
  }
  for (const step of workedSteps(plan, shop, keptBookings(plan)).worked)
    if (step.at !== undefined) count(weekOf(step.at), step);
  const booked = new Set([...weeks.values()].filter(({ minutes }) => minutes.estimated > 0));
  for (const { at, paces = [] } of logs) {
    for (const pace of paces) {
      const week = weekOf(mornings.get(at)!.last);
      if (!booked.has(week)) count(week, pace);
    }
  }
  return [...weeks.values()].sort((a, b) => b.monday - a.monday).slice(0, WEEKS_SHOWN);
}

const NOTHING = '–';

/** A narrow column breaks before the figures in brackets, not among them. */
const unbroken = (text: string): string => text.replace(/\(.*\)/, (figures) => figures.replaceAll(' ', '\u00a0'));

function tallyWords(tallies: Tally[]): string {
  const [yes, no, unknown] = (['yes', 'no', 'unknown'] as const).map((kind) =>
    tallies.reduce((sum, one) => sum + one[kind], 0),
  );
  const known =
    yes + no > 0 &&
    say('{share} ({some, number} of {all, number})', {
      share: percentWords(yes / (yes + no)),
      some: yes,
      all: yes + no,
    });
  return [known, unknown && say('{count, number} not known', { count: unknown })].filter(Boolean).join(', ') || NOTHING;
}

function hoursWords(weeks: Week[]): string {
  const [worked, estimated] = (['worked', 'estimated'] as const).map((kind) =>
    weeks.reduce((sum, { minutes }) => sum + minutes[kind] / 60, 0),
  );
  return estimated
    ? say('{share} ({worked} h for {estimated} h)', {
        share: percentWords(worked / estimated),
        worked: numberWords(worked, 0),
        estimated: numberWords(estimated, 0),
      })
    : NOTHING;
}

const commonest = <Item, Key>(items: Item[], keyOf: (item: Item) => Key): [Key, Item[]][] =>
  [...Map.groupBy(items, keyOf)].sort(([, a], [, b]) => b.length - a.length);

/** The same on screen, on paper and in Excel. */
export function reviewTables(weeks: Week[]): Table[] {
  const rowOf = (name: string, some: Week[]): string[] => [
    name,
    ...(['onTime', 'safe', 'listed'] as const).map((measure) =>
      unbroken(tallyWords(some.map((week) => week[measure]))),
    ),
    unbroken(hoursWords(some)),
    commonest(
      some.flatMap(({ slips }) => slips),
      ({ cause }) => cause,
    ).map(([cause]) => say(CAUSES[cause]))[0] ?? NOTHING,
  ];
  const titles: Message[] = [
    'Week of',
    'Jobs shipped on time',
    'Safe dates kept',
    'Work done as listed',
    'Hours against estimates',
    'Main cause of slips',
  ];
  const slips = weeks.flatMap((week) => week.slips);
  const byWeek: Table = {
    title: say('By week'),
    columns: titles.map((title) => ({ title: say(title), kind: 'text' })),
    rows: [
      ...weeks.map((week) => rowOf(dateWords(week.monday, 'day', 'month'), [week])),
      ...(weeks.length > 1 ? [rowOf(say('All'), weeks)] : []),
    ],
  };
  const causes: Table = {
    title: say('Why listed steps slipped'),
    columns: [
      { title: say('Cause'), kind: 'text' },
      { title: say('Steps'), kind: 'number' },
      { title: say('Share'), kind: 'text' },
      { title: say('Mostly at'), kind: 'text' },
    ],
    rows: commonest(slips, ({ cause }) => cause).map(([cause, own]) => [
      say(CAUSES[cause]),
      own.length,
      percentWords(own.length / slips.length),
      someOf(
        commonest(own, ({ machine }) => machine).map(([machine, { length }]) => `${machine} (${length})`),
        3,
      ),
    ]),
  };
  return slips.length ? [byWeek, causes] : [byWeek];
}
