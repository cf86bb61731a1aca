import type { ScheduleView } from '../plan/stored-schedule.ts';
import { type AloneTimes, timesAlone } from '../schedule/alone.ts';
import { holdsMachine, lastOperation, NONE, operationsOf, predecessorsOf, readyTime } from '../schedule/problem.ts';
import { machineSequences } from '../schedule/schedule.ts';
import { durationWords, momentWords } from '../words.ts';

/** What a job's time is spent on, in the order in which it happens at a step. */
export const USES_OF_TIME = {
  parts: 'Waiting for parts',
  queue: 'Queueing',
  closed: 'Closed time',
  changeover: 'Changeover',
  work: 'Work',
  wait: 'Waits',
} as const;
export type UseOfTime = keyof typeof USES_OF_TIME;
export type TimeSplit = Record<UseOfTime, number>;

export interface StepTime {
  op: number;
  /** From the end of the step before to the end of this one's wait. Parts include material with a later release. */
  split: TimeSplit;
  /** The jobs that held the machine while it queued, the longest first. The rest of the queueing was at an idle one. */
  behind: { job: number; minutes: number }[];
}

export interface Explanation {
  /** Its release, or the plan's start. The split adds up to the time from there to its completion. */
  from: number;
  completion: number;
  /** Minutes late; 0 when on time. */
  delay: number;
  split: TimeSplit;
  steps: StepTime[];
  /** The operations, first to last, of which each waited for the one before; the last is the job's own. */
  chain: number[];
  /** Its completion with the shop to itself and its parts, and whether even that is late. */
  alone: number;
  lateEvenAlone: boolean;
  /** The job that it waits for last, if it is an assembly that waits. */
  lastPart: number | undefined;
  /** One sentence. */
  cause: string;
}

type Shown = Pick<ScheduleView, 'problem' | 'schedule' | 'changeovers' | 'completions'>;

const surveys = new WeakMap<Shown, { before: Int32Array; alone: AloneTimes }>();

/** What all jobs' explanations share: the operation before each on its machine, and the times in an empty shop. */
function surveyOf(view: Shown): { before: Int32Array; alone: AloneTimes } {
  if (!surveys.has(view)) {
    const { problem, schedule } = view;
    const before = new Int32Array(problem.operations.length).fill(NONE);
    machineSequences(problem, schedule).forEach((sequence, machine) => {
      const holding = sequence.filter((op) => holdsMachine(problem, op, machine));
      holding.forEach((op, place) => (before[op] = holding[place - 1] ?? NONE));
    });
    surveys.set(view, { before, alone: timesAlone(problem) });
  }
  return surveys.get(view)!;
}

function stepTime(view: Shown, op: number, since: number): StepTime {
  const { problem, schedule, changeovers } = view;
  const { before } = surveyOf(view);
  const { timetable } = problem.machines[schedule.machine[op]];
  const open = (from: number, to: number): number => timetable.openBefore(to) - timetable.openBefore(from);
  const [ready, start, end] = [readyTime(problem, op, schedule.end), schedule.start[op], schedule.end[op]];

  const behind = new Map<number, number>();
  for (let other = before[op]; other !== NONE && schedule.end[other] > ready; other = before[other]) {
    const job = problem.jobOf[other];
    behind.set(job, (behind.get(job) ?? 0) + open(Math.max(ready, schedule.start[other]), schedule.end[other]));
  }
  return {
    op,
    split: {
      parts: ready - since,
      queue: open(ready, start),
      closed: end - ready - open(ready, end),
      changeover: changeovers[op],
      work: open(start, end) - changeovers[op],
      wait: problem.wait[op],
    },
    behind: [...behind].map(([job, minutes]) => ({ job, minutes })).sort((a, b) => b.minutes - a.minutes),
  };
}

/** The step or part whose end made the operation ready, or NONE if a release did. */
function awaited({ problem, schedule }: Shown, op: number): number {
  const ready = readyTime(problem, op, schedule.end);
  return predecessorsOf(problem, op).find((other) => schedule.end[other] + problem.wait[other] === ready) ?? NONE;
}

function criticalChain(view: Shown, job: number): number[] {
  const { problem, schedule } = view;
  const { before } = surveyOf(view);
  const chain: number[] = [];
  for (let op = lastOperation(problem, job); op !== NONE;) {
    chain.push(op);
    if (problem.fixedStart[op] !== NONE) break;
    const queued = before[op] !== NONE && schedule.end[before[op]] > readyTime(problem, op, schedule.end);
    op = queued ? before[op] : awaited(view, op);
  }
  return chain.reverse();
}

function causeOf(
  view: Shown,
  job: number,
  { steps, alone, lateEvenAlone, completion, lastPart }: Omit<Explanation, 'cause'>,
): string {
  const { problem, schedule } = view;
  const { clock } = problem;
  if (problem.due[job] < 0) return 'It was due before the plan starts.';
  if (lateEvenAlone) {
    const pinned = steps.some(({ op }) => problem.fixedStart[op] !== NONE && !problem.running[op]);
    const earliest = `the earliest it could finish${pinned ? ', pinned as it is,' : ''} is ${momentWords(alone, clock)}`;
    return `It could not be on time even alone in the shop${lastPart === undefined ? '' : ' with its parts'}: ${earliest}.`;
  }
  if (completion === alone) return 'Nothing holds it up: it finishes as early as it could alone in the shop.';

  const queueAt = Map.groupBy(steps, ({ op }) => problem.machines[schedule.machine[op]].workCenter);
  const total = (group: StepTime[]): number => group.reduce((sum, { split }) => sum + split.queue, 0);
  const [workCenter, group] = [...queueAt].reduce((a, b) => (total(b[1]) > total(a[1]) ? b : a));
  const first = steps[0].op;
  const partsDelay = readyTime(problem, first, schedule.end) - surveyOf(view).alone.ready[first];
  if (partsDelay > 0 && 2 * partsDelay >= completion - alone) {
    const part = problem.jobs[lastPart!].id;
    return `It waits ${durationWords(steps[0].split.parts, clock)} for its parts, of which ${part} comes last.`;
  }
  if (total(group) === 0) return 'It never queues, but loses time to changeovers, closed time or a slower machine.';
  const [longest] = group.flatMap(({ behind }) => behind).sort((a, b) => b.minutes - a.minutes);
  const where = longest ? `, longest behind ${problem.jobs[longest.job].id}` : ', though the machine is idle';
  return `It queues ${durationWords(total(group), clock)}${clock ? ' of open time' : ''} at ${workCenter}${where}.`;
}

/** Where a job's time goes in a schedule. The job need not be late. */
export function whyLate(view: Shown, job: number): Explanation {
  const { problem, schedule, completions } = view;
  const ops = operationsOf(problem, job);
  const from = Math.min(Math.max(0, problem.jobRelease[job]), readyTime(problem, ops[0], schedule.end));
  const steps = ops.map((op, step) => stepTime(view, op, step ? schedule.end[op - 1] + problem.wait[op - 1] : from));
  const split = { parts: 0, queue: 0, closed: 0, changeover: 0, work: 0, wait: 0 };
  for (const step of steps) for (const use of Object.keys(split) as UseOfTime[]) split[use] += step.split[use];

  const last = ops.at(-1)!;
  const part = awaited(view, ops[0]);
  const alone = surveyOf(view).alone.end[last] + problem.wait[last];
  const completion = completions[job];
  const due = problem.due[job];
  const facts = {
    from,
    completion,
    delay: Math.max(0, completion - due),
    split,
    steps,
    chain: criticalChain(view, job),
    alone,
    lateEvenAlone: alone > due,
    lastPart: part === NONE ? undefined : problem.jobOf[part],
  };
  return { ...facts, cause: causeOf(view, job, facts) };
}
