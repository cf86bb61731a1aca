import { startOfDay, wallAt, wallText, weekdayOf } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';

const dayText = (wall: number): string => wallText(wall).slice(0, 10);

/** The next 25 December and 1 January, on which the sample shops are closed. */
export function sampleHolidays(now: number, timeZone: string): string[] {
  const today = dayText(wallAt(now, timeZone));
  const year = Number(today.slice(0, 4));
  return [year, year + 1]
    .flatMap((one) => [`${one}-01-01`, `${one}-12-25`])
    .filter((day) => day >= today)
    .slice(0, 2);
}

/** The date some working days from today; on a day off, day 0 is the next working day. */
export function workingDay(now: number, timeZone: string, offset: number): string {
  const holidays = sampleHolidays(now, timeZone);
  const isOff = (day: number): boolean => weekdayOf(day) > 4 || holidays.includes(dayText(day));
  let day = startOfDay(wallAt(now, timeZone));
  for (let left = offset; left > 0 || isOff(day); day += MINUTES_A_DAY) if (!isOff(day)) left--;
  return dayText(day);
}
