import type { Cells } from '../plan/sheets.ts';
import { parseWall } from '../shop/clock.ts';
import { MINUTES_A_DAY } from '../shop/limits.ts';
import type { Alternative } from '../shop/shop.ts';
import { countWords, dayWords, numberWords } from '../words.ts';
import type { Import } from './import.ts';
import { someOf } from './report.ts';

const JOBS_SEARCHED = 50;

function hourWords(minutes: number): string {
  const whole = Math.round(minutes);
  if (minutes < 60)
    return minutes > 0 && minutes < 1 ? `${numberWords(minutes * 60)} s` : `${numberWords(minutes)} min`;
  return `${numberWords(Math.floor(whole / 60))} h${whole % 60 ? ` ${whole % 60} min` : ''}`;
}

function stepWords(step: Cells, quantity: number, words: (minutes: number) => string): string {
  const options = typeof step.on === 'string' ? [{ machine: step.on }] : (step.on as Alternative[]);
  const {
    setup = 0,
    run = 0,
    runPerPiece = 0,
    wait = 0,
  } = { ...step, ...options[0] } as Alternative & { wait?: number };
  const work = setup + run + runPerPiece * quantity;
  const place = options
    .map(({ machine }) => machine)
    .slice(0, 3)
    .join(' or ');
  const away = wait >= MINUTES_A_DAY && words === hourWords ? countWords(wait / MINUTES_A_DAY, 'day') : words(wait);
  if (!work && wait) return `${away} at ${place}`;
  const parts = [
    setup && `${words(setup)} setup`,
    runPerPiece && quantity > 1 && `${words(runPerPiece)} a piece`,
  ].filter(Boolean);
  return `${words(work)} on ${place}${parts.length ? ` (${parts.join(', ')})` : ''}${wait ? ` and a wait of ${away}` : ''}`;
}

/** One job of the file in words and hours, so that a wrong unit is seen at a glance. */
export function exampleOf({ incoming, tables, obstacle }: Import): string | undefined {
  if (obstacle || incoming.heading || tables.length === 0) return undefined;
  const jobs = (incoming.sheets.jobs ?? [])
    .filter(({ id }) => !incoming.closed.has(String(id)))
    .slice(0, JOBS_SEARCHED);
  const ids = new Set(jobs.map(({ id }) => id));
  const open = (incoming.sheets.routings ?? []).filter(({ job, status }) => ids.has(job) && status !== 'done');
  const steps = Map.groupBy(open, ({ job }) => job);
  // A job of several pieces shows whether a time was taken for one or for all.
  const routed = jobs.filter(({ id }) => steps.has(id));
  const job = routed.find(({ id, quantity }) => Number(quantity) > 1 && steps.get(id)!.length > 1) ?? routed[0];
  if (!job) return undefined;
  const hasUnits = tables.some(({ columns }) =>
    columns.some(({ unit, unitColumn, field }) => unit ?? unitColumn ?? field === 'standard'),
  );
  const due = parseWall(String(job.due));
  const facts = [
    job.quantity !== undefined && countWords(Number(job.quantity), 'piece') + (job.part ? ` of ${job.part}` : ''),
    job.due !== undefined && `due ${due === undefined ? `at ${job.due}` : dayWords(due)}`,
  ].filter(Boolean);
  const route = steps
    .get(job.id)!
    .map((step) => stepWords(step, Number(job.quantity ?? 1), hasUnits ? hourWords : numberWords));
  return `Job ${job.id}${facts.length ? ` (${facts.join(', ')})` : ''} takes ${someOf(
    route.map((words, at) => (at ? `then ${words}` : words)),
    5,
  )}.`;
}
