import { UserError } from '../../user-error.ts';
import { countWords, numberWords } from '../../words.ts';
import type { Choices } from '../choices.ts';
import { type Hours, Work } from '../example.ts';
import type { Import } from '../import.ts';
import { type Question, unanswered } from '../report.ts';

const hoursOf = (made: Import): Hours => new Work(made, made.base.with(made.edits)).hours;

function hourWords({ total, slowest, unit }: Hours): string {
  const [least, most] = [total, slowest].map((hours) => numberWords(hours, total < 1 ? 3 : total < 1000 ? 1 : 0));
  return (least === most ? least : `${least} to ${most}`) + (unit ? ' h' : ' in all');
}

/** The work that some choices give: `22 jobs`, `40 steps`, `134.2 h` and any bad rows. What hangs on a further answer is not said. */
export function outcomeOf(choices: Choices, importBy: (choices: Choices) => Import): string[] {
  try {
    return workWords(choices, importBy);
  } catch (error) {
    // An answer that is refused says why when it is given.
    if (error instanceof UserError) return [];
    throw error;
  }
}

function workWords(choices: Choices, importBy: (choices: Choices) => Import): string[] {
  const made = importBy(choices);
  if (made.obstacle || made.cards.some(({ isWaiting }) => isWaiting)) return [];
  const [hours, { questions, badRowCount }] = [hoursOf(made), made.report];
  const isOpen = (...some: Question['choice'][]): boolean =>
    unanswered(questions).some(({ choice }) => some.includes(choice));
  const time = isOpen('unit', 'decimal')
    ? ''
    : isOpen('runPer')
      ? `${hourWords(hours)} by the lot or ${hourWords(hoursOf(importBy({ ...choices, runPer: 'piece' })))} by the piece`
      : hourWords(hours);
  const counts = [countWords(hours.jobCount - hours.bareCount, 'job'), countWords(hours.stepCount, 'step')];
  return [...counts, time, badRowCount ? countWords(badRowCount, 'bad row') : ''];
}
