import type { Problem } from '#shared/problem/problem.ts';
import { inTurn, phrase, verbatim } from '#shared/working/phrase.ts';
import { type Cell, MOST_ROWS, table, type TableSection } from '#shared/working/working.ts';
import { possibleMoves } from './branching.ts';
import { type Move, PartialSchedule } from './partial-schedule.ts';

const MOST_COLUMNS = 20;

/** Giffler and Thompson's work array for the moves of one schedule: a row for each conflict, and one for the result. */
export function workArray(problem: Problem, moves: Move[]): TableSection {
  const pairs = moves.slice(0, MOST_COLUMNS).toSorted((a, b) => a.machine - b.machine || a.op - b.op);
  const jobName = (op: number): string => problem.jobs[problem.jobOf[op]].id;
  const partial = new PartialSchedule(problem);
  const jobs = [...problem.partsFirst];
  const isPlaced = (op: number): boolean => op < partial.next[problem.jobOf[op]];
  const cells = (possible: Move[], conflict: Move[]): Cell[] =>
    pairs.map(({ op, machine, end }) => {
      const move = possible.find((other) => other.op === op && other.machine === machine);
      if (!move) return isPlaced(op) ? end : '';
      return conflict.includes(move) ? `${move.end}*` : move.end;
    });

  const rows: Cell[][] = [];
  for (const move of moves) {
    if (rows.length === MOST_ROWS - 1) break;
    const possible = possibleMoves(partial, jobs);
    if (isPlaced(move.op)) continue;
    const conflict = possible.filter(
      ({ machine, start, holds }) => holds && machine === move.machine && start < move.end,
    );
    const winner = phrase('{job} on {machine}', { job: jobName(move.op), machine: problem.machines[move.machine].id });
    if (conflict.length > 1) rows.push([rows.length + 1, ...cells(possible, conflict), winner]);
    partial.make(move);
  }
  rows.push([phrase('End'), ...pairs.map(({ end }) => end), '']);
  const columns = pairs.map(({ op, machine }) => verbatim(`${problem.machines[machine].id}/${jobName(op)}`));
  const cut =
    moves.length > MOST_COLUMNS &&
    phrase('Only the first {count} operations placed have a column.', { count: MOST_COLUMNS });
  const note = inTurn(
    'Each column is machine/job, and holds the time at which that operation can end. A star marks a conflict.',
    cut,
  );
  return table('Work array', ['Level', ...columns, 'Goes first'], rows, { note, marked: [rows.length - 1] });
}
