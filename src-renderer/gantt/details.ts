import { delayOf, minutesOf } from '#shared/gantt/bars.ts';
import type { ScheduleView } from '#shared/plan/stored-schedule.ts';
import { NONE } from '#shared/schedule/problem.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { dueWords, durationWords, momentWords, numberWords } from '#shared/words.ts';

/** `Thu 18 Mar, 3 h late`; nothing for a job with no due date. */
export function dueFact(view: ScheduleView, job: number): string | undefined {
  const { due, clock } = view.problem;
  if (due[job] === NEVER) return undefined;
  const delay = delayOf(view, job);
  return `${dueWords(due[job], clock)}, ${delay ? `${durationWords(delay, clock)} late` : 'on time'}`;
}

/** What there is to say about a bar, for the eye and for a screen reader. */
export function detailsOf(view: ScheduleView, op: number): { title: string; facts: [string, string][] } {
  const { problem, schedule } = view;
  const { clock } = problem;
  const job = problem.jobs[problem.jobOf[op]];
  const { seq, name, pin, doneQuantity, family } = problem.operations[op];
  const { changeover, setup, run } = minutesOf(view, op);
  const duration = (minutes: number): string | undefined => (minutes ? durationWords(minutes, clock) : undefined);
  const pinned = pin && (problem.fixedStart[op] === NONE ? ', pinned to the machine' : ', pinned');
  const facts = {
    Step: name ? `${seq} ${name}` : String(seq),
    Machine: problem.machines[schedule.machine[op]].id + (problem.running[op] ? ', running' : (pinned ?? '')),
    Start: momentWords(schedule.start[op], clock),
    Finish: momentWords(schedule.end[op], clock),
    Changeover: duration(changeover),
    Setup: duration(setup),
    Run: duration(run),
    'Then waits': duration(problem.wait[op]),
    Family: family,
    Quantity: job.quantity && numberWords(job.quantity) + (doneQuantity ? `, ${numberWords(doneQuantity)} done` : ''),
    Customer: job.customer,
    Due: dueFact(view, problem.jobOf[op]),
  };
  return {
    title: job.part ? `${job.id} · ${job.part}` : job.id,
    facts: Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1])),
  };
}
