import { writeFileSync } from 'node:fs';
import { outcomeOf } from '#shared/import/ask/outcome.ts';
import { answered } from '#shared/import/recipe/answers.ts';
import { type Choices, choicesSchema } from '#shared/import/choices.ts';
import { exampleOf } from '#shared/import/example.ts';
import { type Import, planImport } from '#shared/import/import.ts';
import { importSummary } from '#shared/import/preview.ts';
import { bearsOnWork, describeBadCell, LATER, outcomeWords, type Question, unanswered } from '#shared/import/report.ts';
import type { Source } from '#shared/import/source.ts';
import type { Plan } from '#shared/plan/plan.ts';
import { UserError } from '#shared/user-error.ts';
import { countWords, someOf } from '#shared/words.ts';
import { UNATTENDED } from '#main/exchange/shop-file.ts';
import type { InputFlags } from './input-flags.ts';
import { flagsOf } from './recipe-flags.ts';
import { plain } from './output.ts';

const MOST_LISTED = 50;
/** Behind more characters than this, an answer's words would not be found. */
const LONG_FLAGS = 120;
/** Each answer is tried by an import of its own, so the work is said only while that reads no more cells than this. */
const MOST_CELLS_TRIED = 1_000_000;

/** The work that each option of a question gives, where they differ. */
type Outcomes = (question: Question) => string[];

const say = (line: string): void => console.error(plain(line));
const flagOf = ({ choice }: Question): string =>
  `--${choice.replace(/^columns$/, 'column').replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;

function listed(lines: string[], count = lines.length): string[] {
  return [...lines.slice(0, MOST_LISTED), ...(count > MOST_LISTED ? [`…and ${count - MOST_LISTED} more.`] : [])];
}

function askByFlag(question: Question, outcomes: string[] = []): string {
  const options = Object.entries(question.options).map(([value, words], at) => {
    const patches = question.patches?.[value];
    const flags =
      value === LATER
        ? '--keep-for-later'
        : (patches?.flatMap(flagsOf).join(' ') ??
          `${flagOf(question)} ${/^[\w-]+$/.test(value) ? value : `"${value}"`}`);
    const said = [patches || words !== value ? words : '', outcomes[at] ? `[${outcomes[at]}]` : ''].join(' ').trim();
    if (flags.length > LONG_FLAGS) return `\n  ${said}:\n    ${flags}`;
    return flags && `\n  ${flags}${said && `   ${said}`}`;
  });
  return `${question.text} Give one of:${options.join('')}`;
}

/** Says what was passed over, assumed and changed. */
function tell(made: Import, flags: InputFlags): void {
  const { report, start, calendar, changes } = made;
  for (const { name, role, reason, columns, links, matched } of made.incoming.heading ? [] : made.cards) {
    if (reason) say(`Left out ${name}. ${reason} --role changes that.`);
    if (role === 'ignore') continue;
    const meanings = columns.flatMap(({ title, means, unit, isSure }) =>
      means ? `${title}=${means}${unit ? ` (${unit})` : ''}${isSure ? '' : ' (check)'}` : [],
    );
    say(`Columns${name && ` of ${name} (${role})`}: ${someOf(meanings, 30)}. --column changes them.`);
    const found = matched ? ` ${matched.found} of ${countWords(matched.of, 'row')} find one there.` : '';
    if (links.length) say(`Linked as by ${flagsOf({ name, links }).join(' ')}.${found}`);
  }
  const example = exampleOf(made);
  if (example) say(example);
  for (const note of report.notes) say(note);
  if (report.hasUnusedColumns) {
    say('--other-columns keep, or --column "TITLE=own", keeps such columns as your own.');
  }
  for (const question of report.questions.filter(
    ({ choice }) => /^(columns|recipe)$/.test(choice) || choicesIn(flags)[choice] === undefined,
  )) {
    const { text, options, answer, usual, patches } = question;
    const taken = `Taken as: ${options[answer ?? usual!]}.`;
    say(
      answer === undefined || patches
        ? `${askByFlag(question)}\n${taken}`
        : `${text} ${taken} ${flagOf(question)} changes that.`,
    );
  }
  if (calendar && !flags.calendar) say('--calendar gives new machines another calendar.');
  if (start && !(flags.start && flags.timeZone)) {
    say(`The plan starts at ${start.start} in the time zone ${start.timeZone}. --start and --time-zone change that.`);
  }
  if (!flags.into) return;
  for (const line of listed(changes.map(({ kind, job, detail }) => `${kind.padEnd(8)}${job}: ${detail}`))) say(line);
  say(`Merged into ${flags.into}: ${importSummary(made)}.`);
}

/** The choices that the flags make, and no others. */
export function choicesIn(flags: InputFlags): Choices {
  const given = Object.entries({ ...flags, columns: flags.column, units: flags.columnUnit });
  return Object.fromEntries(given.filter(([name, value]) => name in choicesSchema.shape && value !== undefined));
}

function saveRecipe(path: string, text: string | undefined): void {
  if (text === undefined) return say('A file that Shopwright wrote needs no recipe, so none was saved.');
  if (!/\.json$/i.test(path))
    throw new UserError(`A recipe is JSON, and must not replace a table. End ${path} in .json.`);
  writeFileSync(path, text);
  say(`Saved the recipe as ${path}. --recipe reads by it.`);
}

/** Whatever needs the planner's word stops the import, and is named with its flag. */
export function requireAnswered(
  { obstacle, report, recipeFile, cards, incoming }: Import,
  flags: InputFlags,
  outcomes?: Outcomes,
): void {
  // Even a recipe that leaves something open is a start for the planner to edit.
  if (flags.saveRecipe) saveRecipe(flags.saveRecipe, recipeFile);
  const open = unanswered(report.questions).map((question) => askByFlag(question, outcomes?.(question)));
  if (obstacle) {
    const isOpen = open.length === 0 && cards.length > 0 && Object.keys(incoming.sheets).length === 0;
    const remedy = isOpen
      ? ' Name a column as in --column "TITLE=job" (or machine, run…), give --header-row, or edit the file that --save-recipe writes.'
      : '';
    throw new UserError([obstacle + remedy, ...open].join('\n'));
  }
  if (open.length) throw new UserError(open.join('\n'));
  const bad = listed(report.badCells.map(describeBadCell), Math.max(report.badCells.length, report.badRowCount));
  const badRows = countWords(report.badRowCount, 'bad row');
  if (bad.length && !flags.skipBadRows) {
    const offers = report.questions.filter(({ patches }) => patches).map((question) => askByFlag(question));
    throw new UserError(
      [...bad, ...offers, `Nothing was imported: ${badRows}. --skip-bad-rows takes the good ones.`].join('\n'),
    );
  }
  if (bad.length) for (const line of [...bad, `Left out ${badRows}.`]) say(line);
}

export function importAsFlagged(source: Source, flags: InputFlags, into?: Plan): Import {
  // UTC, because the computer's own zone must never change a result.
  const importBy = (choices: Choices): Import =>
    planImport(source, choices, { into, now: Date.now(), timeZone: 'UTC' });
  const choices = { ...UNATTENDED, ...choicesIn(flags) };
  const made = importBy(choices);
  const cells = source.tables.reduce((sum, { rows }) => sum + rows.reduce((count, row) => count + row.length, 0), 0);
  requireAnswered(made, flags, (question) => {
    const options = Object.keys(question.options);
    if (!bearsOnWork(question) || cells * options.length > MOST_CELLS_TRIED) return [];
    return outcomeWords(options.map((option) => outcomeOf(answered(choices, question, option), importBy)));
  });
  tell(made, flags);
  return made;
}
