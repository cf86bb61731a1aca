import { type Clock, isBareDate, minuteOf, parseTimeOfDay, parseWall, startOfDay, weekdayOf } from './clock.ts';
import { LIMITS, MINUTES_A_DAY, MINUTES_A_WEEK, NEVER } from './limits.ts';
import { type Calendar, type Moment, type Period, type Shift, type Shop, WEEKDAYS } from './shop.ts';
import { merged, type Stretch, Timetable } from './timetable.ts';

/** A stretch of wall time and its repeats, from the start to the horizon. */
function repeats([from, to]: Stretch, days: number, clock: Clock | undefined): Stretch[] {
  const minuteAt = (wall: number): number => clock?.minuteOf(wall) ?? wall;
  const [start, horizon] = [0, LIMITS.horizon].map((minute) => clock?.wallOf(minute) ?? minute);
  const step = days * MINUTES_A_DAY;
  const stretches: Stretch[] = [];
  for (let by = Math.max(0, Math.floor((start - to) / step)) * step; from + by <= horizon; by += step) {
    stretches.push([minuteAt(from + by), minuteAt(to + by)]);
  }
  return stretches;
}

/** Every time that the periods come, in minutes from the start. */
export function stretchesOf(periods: Period[] | undefined, clock: Clock | undefined): Stretch[] {
  const wallOf = (moment: Moment, bareDay: number): number =>
    typeof moment === 'number'
      ? (clock?.wallOf(moment) ?? moment)
      : parseWall(moment)! + (isBareDate(moment) ? bareDay : 0);
  return (periods ?? []).flatMap(({ from, to, every }): Stretch[] => {
    const first: Stretch = [minuteOf(from, clock), minuteOf(to, clock, 'end')];
    if (every === undefined) return [first];
    const step = every * MINUTES_A_DAY;
    return [first, ...repeats([wallOf(from, 0) + step, wallOf(to, MINUTES_A_DAY) + step], every, clock)];
  });
}

/** In minutes from the midnight that begins its day. */
function hoursOf(shift: Shift): Stretch {
  const [from, to] = [parseTimeOfDay(shift.from)!, parseTimeOfDay(shift.to)!];
  return [from, to <= from ? to + MINUTES_A_DAY : to];
}

function calendarStretches(calendar: Calendar, clock: Clock | undefined): Stretch[] {
  const stretches = stretchesOf(calendar.overtime, clock);
  if (!clock) return merged(stretches);
  const shiftsByWeekday = WEEKDAYS.map((weekday) =>
    merged(calendar.shifts.filter((shift) => shift.days?.includes(weekday)).map(hoursOf), Infinity),
  );
  const holidays = new Set(calendar.holidays?.map(parseWall));
  // Yesterday's night shift may still be on at the start.
  const firstDay = startOfDay(clock.wallOf(0)) - MINUTES_A_DAY;
  const lastDay = clock.wallOf(LIMITS.horizon);
  const firstWeekday = weekdayOf(firstDay);
  for (let week = firstDay; week <= lastDay; week += MINUTES_A_WEEK) {
    // Asking the clock is the slow part, and in all but two weeks a year one answer serves for every shift.
    const ahead = week - clock.minuteOf(week);
    const beyond = week + MINUTES_A_WEEK + 2 * MINUTES_A_DAY;
    const isSteady = beyond - clock.minuteOf(beyond) === ahead && clock.wallOf(week - ahead) === week;
    for (let index = 0; index < 7; index++) {
      const day = week + index * MINUTES_A_DAY;
      if (holidays.has(day)) continue;
      for (const shift of shiftsByWeekday[(firstWeekday + index) % 7]) {
        const from = day + shift[0];
        const to = day + shift[1];
        stretches.push(isSteady ? [from - ahead, to - ahead] : [clock.minuteOf(from), clock.minuteOf(to)]);
      }
    }
  }
  for (const shift of calendar.shifts) {
    if (shift.first === undefined) continue;
    const [from, to] = hoursOf(shift);
    const [first, step] = [parseWall(shift.first)!, shift.every! * MINUTES_A_DAY];
    for (let day = first + Math.max(0, Math.ceil((firstDay - first) / step)) * step; day <= lastDay; day += step) {
      if (!holidays.has(day)) stretches.push([clock.minuteOf(day + from), clock.minuteOf(day + to)]);
    }
  }
  return merged(stretches, LIMITS.horizon);
}

/** Each machine's timetable, then each person's. Those with the same calendar and closed times share one object. */
export function timetablesOf(
  shop: Pick<Shop, 'calendars' | 'machines' | 'operators'>,
  clock: Clock | undefined,
): Timetable[] {
  const calendars = new Map(shop.calendars.map((calendar) => [calendar.id, calendar]));
  const timetables = new Map<string, Timetable>();
  const timetableOf = (calendar: string | undefined, down: Stretch[]): Timetable => {
    const key = JSON.stringify([calendar, down]);
    let timetable = timetables.get(key);
    if (!timetable) {
      if (down.length) timetable = timetableOf(calendar, []).without(new Timetable(down));
      else if (calendar === undefined) timetable = new Timetable([[0, NEVER]]);
      else timetable = new Timetable(calendarStretches(calendars.get(calendar)!, clock));
      timetables.set(key, timetable);
    }
    return timetable;
  };
  // Repeats reach as far as calendars do, and nothing is open beyond.
  const closedBy = (periods: Period[] = []): Stretch[] =>
    merged(stretchesOf(periods, clock).concat(periods.some(({ every }) => every) ? [[LIMITS.horizon, NEVER]] : []));
  return [
    ...shop.machines.map(({ calendar, down }) => timetableOf(calendar, closedBy(down))),
    ...(shop.operators ?? []).map(({ calendar, away }) => timetableOf(calendar, closedBy(away))),
  ];
}
