import { ownCells } from '../../plan/own-columns.ts';
import type { Cells } from '../../plan/sheets.ts';
import type { MappedColumn } from '../mapped-column.ts';
import { OWN_MARK, unmarked } from '../own-titles.ts';
import { type Raw, textOf } from '../source.ts';
import type { FoundJob, OwnTexts } from './found.ts';

const MOST_CHARACTERS = 2000;

export function keepOwn(holder: { own?: OwnTexts }, row: Raw[], columns: MappedColumn[]): void {
  for (const { index, title } of columns) {
    const text = textOf(row[index]);
    if (text) (holder.own ??= new Map()).set(title, (holder.own.get(title) ?? new Set<string>()).add(text));
  }
}

const textIn = (own: OwnTexts | undefined, title: string): string => {
  const texts = [...(own?.get(title) ?? [])];
  return texts.length > 1 ? texts.join('; ').slice(0, MOST_CHARACTERS) : (texts[0] ?? '');
};

/** Moves to the job each column that says the same on all its steps, or stands on its first row only. */
export function liftToJobs(jobs: FoundJob[], columns: MappedColumn[], levels: Map<string, 'job' | 'step'>): void {
  for (const { title } of columns) {
    const lists = jobs.map(({ steps }) => steps.map(({ own }) => textIn(own, title)));
    const isOfJob = lists.every((texts) => texts.every((text) => text === texts[0]) || !texts.slice(1).some(Boolean));
    if ((OWN_MARK.exec(title)?.[1] ?? levels.get(title) ?? (isOfJob ? 'job' : 'step')) === 'step') continue;
    for (const job of jobs) {
      const texts = [job, ...job.steps].flatMap(({ own }) => [...(own?.get(title) ?? [])]);
      if (texts.length) (job.own ??= new Map()).set(title, new Set(texts));
      for (const { own } of job.steps) own?.delete(title);
    }
  }
}

export const ownCellsOf = (own: OwnTexts | undefined): Cells | undefined =>
  own && ownCells(Object.fromEntries([...own.keys()].map((title) => [unmarked(title), textIn(own, title)])));
