import { wallText } from '../shop/clock.ts';

const NUMERIC = /^(\d{1,4})([./-])(\d\d?)\2(\d{1,4})(?:([ T]+)(\d\d?):\d\d(:\d\d)?(?:\.\d+)?( ?[ap]m)?)?/i;
const NAMED = /^(\d\d?)([ -])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\2(\d\d(?:\d\d)?)(?!\d)/i;
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

/** Writes wall times as a file writes its own dates, with the time of day. A style that is not known gives ISO. */
export function dateWriter(samples: string[], order: 'dmy' | 'mdy' | 'ymd'): (wall: number) => string {
  const numeric = samples.flatMap((text) => [NUMERIC.exec(text)].filter((match) => match !== null));
  const named = samples.map((text) => NAMED.exec(text)).find(Boolean);
  const [, , , , , gap = ' ', , seconds, half] = numeric.find((match) => match[5]) ?? [];
  const hasShort = (...groups: number[]): boolean =>
    numeric.some((match) => groups.some((at) => match[at]?.length === 1));
  const [padsDate, padsHour] = [!hasShort(1, 3, 4), !hasShort(6)];

  function dateOf(year: string, month: string, day: string): string {
    if (numeric.length) {
      const [, first, mark, , last] = numeric[0];
      const [m, d] = padsDate ? [month, day] : [+month, +day];
      if (first.length === 4 || order === 'ymd') return [year.slice(-first.length), m, d].join(mark);
      return [...(order === 'mdy' ? [m, d] : [d, m]), year.slice(-last.length)].join(mark);
    }
    if (!named) return [year, month, day].join(samples.some((text) => /^20\d{6}$/.test(text)) ? '' : '-');
    const name = MONTHS.slice(3 * +month - 3, 3 * +month);
    return [day, /[a-z]/.test(named[3]) ? name : name.toUpperCase(), year.slice(-named[4].length)].join(named[2]);
  }

  return (wall) => {
    const [year, month, day, hour, minute] = wallText(wall).split(/\D/);
    const shown = String(half ? +hour % 12 || 12 : +hour).padStart(padsHour ? 2 : 1, '0');
    const suffix = half?.replace(/[ap]/i, (letter) => (/[ap]/.test(letter) ? 'ap' : 'AP')[+(+hour >= 12)]) ?? '';
    return `${dateOf(year, month, day)}${gap}${shown}:${minute}${seconds ? ':00' : ''}${suffix}`;
  };
}
