import { type Import, planImport } from '#shared/import/import.ts';
import { importSummary } from '#shared/import/preview.ts';
import { describeBadCell, type Question, someOf } from '#shared/import/report.ts';
import type { Source } from '#shared/import/source.ts';
import type { Plan } from '#shared/plan/plan.ts';
import { UserError } from '#shared/user-error.ts';
import { countWords } from '#shared/words.ts';
import { unanswered } from '#main/exchange/shop-file.ts';
import type { InputFlags } from './input-flags.ts';
import { plain } from './output.ts';

const MOST_LISTED = 50;

const say = (line: string): void => console.error(plain(line));
const flagOf = ({ choice }: Question): string => `--${choice.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;

function listed(lines: string[], count = lines.length): string[] {
  return [...lines.slice(0, MOST_LISTED), ...(count > MOST_LISTED ? [`…and ${count - MOST_LISTED} more.`] : [])];
}

function askByFlag(question: Question): string {
  const options = Object.entries(question.options).map(([value, words]) => {
    const argument = /^[\w-]+$/.test(value) ? value : `"${value}"`;
    return `\n  ${flagOf(question)} ${argument}${words === value ? '' : `   ${words}`}`;
  });
  return `${question.text} Give one of:${options.join('')}`;
}

/** Says what was passed over, assumed and changed. */
function tell(made: Import, flags: InputFlags): void {
  const { report, start, calendar, changes } = made;
  for (const { name, columns } of made.tables.filter(({ sheet }) => !sheet)) {
    const meanings = columns.flatMap(({ title, field, unit }) =>
      field ? `${title}=${field}${unit ? ` (${unit})` : ''}` : [],
    );
    say(`Columns${name && ` of ${name}`}: ${someOf(meanings, 30)}. --column changes them.`);
  }
  for (const note of report.notes) say(note);
  for (const question of report.questions.filter(({ choice }) => flags[choice] === undefined)) {
    say(`${question.text} Taken as: ${question.options[question.answer!]}. ${flagOf(question)} changes that.`);
  }
  if (calendar && !flags.calendar) say('--calendar gives new machines another calendar.');
  if (start && !(flags.start && flags.timeZone)) {
    say(`The plan starts at ${start.start} in the time zone ${start.timeZone}. --start and --time-zone change that.`);
  }
  if (!flags.into) return;
  for (const line of listed(changes.map(({ kind, job, detail }) => `${kind.padEnd(8)}${job}: ${detail}`))) say(line);
  say(`Merged into ${flags.into}: ${importSummary(made)}.`);
}

/** Imports as the flags say. Whatever needs the planner's word stops it, and is named with its flag. */
export function importAsFlagged(source: Source, flags: InputFlags, into?: Plan): Import {
  const choices = { ...flags, columns: flags.column, units: flags.columnUnit };
  // UTC, because the computer's own zone must never change a result.
  const made = planImport(source, choices, { into, now: Date.now(), timeZone: 'UTC' });
  const { obstacle, report } = made;
  const open = unanswered(report.questions).map(askByFlag);
  if (obstacle) {
    const remedy = / column /.test(obstacle)
      ? ' Name it as in --column "TITLE=job" (or machine, run…), or give --header-row.'
      : '';
    throw new UserError([...open, obstacle + remedy].join('\n'));
  }
  if (open.length) throw new UserError(open.join('\n'));
  const bad = listed(report.badCells.map(describeBadCell), Math.max(report.badCells.length, report.badRowCount));
  const badRows = countWords(report.badRowCount, 'bad row');
  if (bad.length && !flags.skipBadRows) {
    throw new UserError([...bad, `Nothing was imported: ${badRows}. --skip-bad-rows takes the good ones.`].join('\n'));
  }
  if (bad.length) for (const line of [...bad, `Left out ${badRows}.`]) say(line);
  tell(made, flags);
  return made;
}
