import { shareOf } from '../propose/values.ts';
import { PLACES } from '../fields.ts';
import type { Known } from '../known.ts';
import { type Outline, turned } from '../layouts/outline.ts';
import { folded } from '../../folded.ts';
import { type SourceTable, textOf } from '../source.ts';
import { namesProcess } from '../titles/lexicon.ts';
import { claimTo, senseOf, STRENGTH } from '../titles/sense.ts';
import { tickOf } from './ticks.ts';

const MOST_ROWS = 2000;
const ROWS_JUDGED = 100;
const HEADCOUNT = /\b(people|operators|workers|persons|headcount|crew size)\b/i;
const OF_SKILLS = /skill|qualifi|competen|training|polyval/i;

/** The machines that the other tables name. */
function machinesIn(outlines: Outline[]): Set<string> {
  const names = outlines.flatMap(({ titles, rows }) =>
    [...titles.keys()]
      .filter((at) => claimTo(senseOf(titles[at]), ...PLACES) > STRENGTH.inside)
      .flatMap((at) => rows.slice(0, MOST_ROWS).map(({ cells }) => textOf(cells[at]))),
  );
  return new Set([...new Set(names)].map(folded));
}

/** A skills matrix whose corner does not say so, or that has its people along the top, as a table of people. */
export function skillsMatrix(outline: Outline, known: Known, all: Outline[]): SourceTable | undefined {
  const { table, titles, rows } = outline;
  if (titles.length < 2 || rows.length === 0 || rows.length > MOST_ROWS) return undefined;
  const corner = senseOf(titles[0]);
  const top = titles.slice(1);
  const isTitled = top.some(
    (title) =>
      senseOf(title).number === undefined &&
      claimTo(
        senseOf(title),
        'unit',
        'job',
        'uninterrupted',
        'work-center',
        'count',
        'quantity',
        'machine-count',
        'efficiency',
      ) > STRENGTH.inside,
  );
  if (isTitled || top.some((title) => HEADCOUNT.test(title)) || claimTo(corner, 'job', 'part') > STRENGTH.inside)
    return undefined;
  const marks = rows
    .slice(0, ROWS_JUDGED)
    .flatMap(({ cells }) => cells.slice(1, titles.length).map(textOf))
    .filter(Boolean);
  if (shareOf(marks, tickOf) + shareOf(marks, (mark) => tickOf(mark) === 0) < 0.8) return undefined;

  if (!marks.some((mark) => !/^(no|0)$/.test(String(tickOf(mark))))) return undefined;

  const side = rows.map(({ cells }) => textOf(cells[0]));
  // The same names both ways say which may follow which.
  if (shareOf(side, (name) => top.includes(name)) > 0.5) return undefined;
  const elsewhere = machinesIn(all.filter((other) => other !== outline));
  const isKnown = (name: string): boolean => known.machines.has(folded(name)) || elsewhere.has(folded(name));
  const machineness = (names: string[]): number =>
    2 * shareOf(names, isKnown) +
    shareOf(names, namesProcess) -
    2 * shareOf(names, (name) => known.people.has(folded(name)));
  const saysPlaces = claimTo(corner, ...PLACES) > STRENGTH.inside && !/[/\\]/.test(titles[0]);
  const isTurned = saysPlaces || machineness(side) > machineness(top);
  const [machines, people] = isTurned ? [side, top] : [top, side];
  // Small numbers may be times, and `Unlimited: yes` is no person.
  const areNames = people.every(
    (name) => /^\p{L}{2}/u.test(name) && !/^(job|unlimited|active|speed|capacity)/i.test(name),
  );
  if (people.some((name) => /[a-z]_[a-z]+_/.test(name))) return undefined;
  const parts = new Set([...known.jobs.values()].map(folded));
  if (people.some((name) => name && parts.has(folded(name)))) return undefined;
  const isTicked = shareOf(marks, (mark) => !/\d/.test(mark)) > 0.5;
  const isSkills =
    OF_SKILLS.test(`${table.name} ${titles[0]}`) || (areNames && (isTicked || shareOf(machines, isKnown) > 0.5));
  if (!isSkills || !(saysPlaces || machineness(machines) > 0 || OF_SKILLS.test(table.name))) return undefined;
  if (isTurned) return { ...turned(outline, 'Person'), sheet: 'people' };
  return claimTo(corner, 'person') ? undefined : { ...table, sheet: 'people' };
}
