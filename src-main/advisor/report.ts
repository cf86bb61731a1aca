import { type Advice, type AdviceRequest, adviceTable, type Remedy } from '#shared/advice/advice.ts';
import { hoursOf, subjectOf } from '#shared/advice/fix.ts';
import { fixWords } from '#shared/advice/words.ts';
import { inLanguage } from '#shared/catalogue.ts';
import { type Language, LANGUAGES, say, type Values } from '#shared/language.ts';
import { timesAlone } from '#shared/schedule/alone.ts';
import { recompile } from '#shared/schedule/prepare.ts';
import type { Problem } from '#shared/problem/problem.ts';
import { completionsIn } from '#shared/problem/schedule.ts';
import { relaxed } from '#shared/problem/unpegged.ts';
import { MINUTES_A_DAY, NEVER } from '#shared/shop/limits.ts';
import type { Objective } from '#shared/shop/objective.ts';
import { countWords, dueWords, durationWords, momentWords, sentences } from '#shared/words.ts';
import type { Findings } from './findings.ts';
import { lateCount, type Tried } from './workshop.ts';

/** In a shop of more operations, the usual time is enough for only some of the candidates. */
const QUICKLY_SEARCHED = 300;

export interface Report extends Advice {
  /** Each with its schedule, and the one that its effect is measured against. */
  remedies: (Remedy & { tried: Tried; before: Tried })[];
}

export interface Question {
  problem: Problem;
  request: AdviceRequest;
  objective: Objective;
  /** The job that is asked about, or -1. */
  job: number;
  /** The planner's own schedule, if it is up to date. */
  current?: Tried;
  justInTime?: number;
}

/** To what `durationWords` shows in full, so that a limit is never understated. */
function roundedUp(minutes: number): number {
  const grain = minutes < 60 ? 1 : minutes < 3 * MINUTES_A_DAY ? 60 : MINUTES_A_DAY;
  return grain * Math.ceil(minutes / grain);
}

function effectsOf({ problem, objective, job, justInTime }: Question, before: Tried, after: Tried): string[] {
  const { clock, due, jobs } = problem;
  const span = (minutes: number): string => durationWords(minutes, clock);
  const others = [...jobs.keys()].filter((other) => other !== job);
  const turning = (from: Tried, to: Tried): number =>
    others.filter((other) => from.completions[other] > due[other] && to.completions[other] <= due[other]).length;
  const saved = turning(before, after) - turning(after, before);
  // Just in time puts an early job off to its margin in any case.
  const expected = (other: number): number =>
    Math.max(before.completions[other], justInTime === undefined || due[other] === NEVER ? 0 : due[other] - justInTime);
  const setBack = others.reduce((most, other) => Math.max(most, after.completions[other] - expected(other)), 0);
  const effects: string[] = [];
  if (job >= 0) {
    const [was, is] = [before.completions[job], after.completions[job]];
    effects.push(
      say(is <= due[job] ? '{job} on time' : '{job} {gain} sooner, still {delay} late', {
        job: jobs[job].id,
        gain: span(was - is),
        delay: span(is - due[job]),
      }),
    );
  }
  if (lateCount(problem, after.completions) === 0) effects.push(say('every job on time'));
  else {
    if (saved)
      effects.push(
        say(
          saved > 0
            ? '{count, plural, one {# more job} other {# more jobs}} on time'
            : '{count, plural, one {# more job} other {# more jobs}} late',
          { count: Math.abs(saved) },
        ),
      );
    const change = (100 * (after.value - before.value)) / before.value;
    // Rounded down, so that a gain is never overstated.
    const percent = Math.abs(change) < 10 ? Math.floor(10 * Math.abs(change)) / 10 : Math.floor(Math.abs(change));

    if (objective === 'weighted-tardiness' && percent > 0 && percent < Infinity)
      effects.push(
        say(change < 0 ? 'lateness down {percent, number}%' : 'lateness up {percent, number}%', { percent }),
      );
    if (objective === 'max-lateness' && change)
      effects.push(
        say(change < 0 ? 'worst delay down {time}' : 'worst delay up {time}', {
          time: span(Math.abs(after.value - before.value)),
        }),
      );
  }
  const worst = { isOne: job >= 0, time: span(clock ? roundedUp(setBack) : setBack) };
  if (jobs.length > 1)
    effects.push(
      say(
        setBack > 0
          ? '{isOne, select, true {no other} other {none}} later by more than {time}'
          : '{isOne, select, true {no other} other {none}} later',
        worst,
      ),
    );
  return effects;
}

function remedyOf(question: Question, before: Tried, tried: Tried): Report['remedies'][number] {
  const { fixes, value } = tried;
  const { clock, jobs } = question.problem;
  const hours = hoursOf(fixes);
  const kind = fixes.length > 1 ? 'package' : (fixes.at(0)?.kind ?? 'sequence');
  const actions = fixes.map((fix) => fixWords(fix, clock));
  if (question.job >= 0) actions.push(say('Give {job} priority', { job: jobs[question.job].id }));
  else if (kind === 'sequence') actions.push(say('Change only the order of the work'));
  const price = hours ? countWords(hours, 'hour') : 'no extra hours';
  const effects = effectsOf(question, before, tried);
  const clauses = actions.map((action, at) => (at ? action[0].toLowerCase() + action.slice(1) : action));
  const title = `${clauses.join(clauses.length > 2 ? '; ' : ', and ')}: ${[price, ...effects].join('; ')}`;
  return {
    id: fixes.length === 1 ? subjectOf(fixes[0]) : kind,
    kind,
    title,
    actions,
    price,
    effects,
    hours,
    value,
    tried,
    before,
  };
}

/** Why the job stays late, from the firmest reason to the weakest. */
function whyStillLate({ problem, request, job }: Question): string {
  const { shop, clock, due, jobs } = problem;
  const values = { job: jobs[job].id, due: dueWords(due[job], clock), hours: request.hours };
  if (due[job] <= 0) return say('{job} stays late: it was due {due}, before the plan starts.', values);
  const aloneIn = (each: Problem): number => completionsIn(each, timesAlone(relaxed(each)))[job];
  const roundTheClock = aloneIn(
    recompile({
      ...shop,
      machines: shop.machines.map((machine) => (machine.unlimited ? machine : { ...machine, calendar: undefined })),
      operators: shop.operators?.map(({ calendar, ...person }) => person),
    }),
  );
  const alone = aloneIn(problem);
  const facts = (finish: number): Values => ({ ...values, earliest: momentWords(finish, clock) });
  if (roundTheClock > due[job])
    return say(
      '{job} stays late: even with the shop to itself, day and night, it could not finish before {earliest}, and it is due {due}.',
      facts(roundTheClock),
    );
  const budget = say(
    '{job} stays late: nothing that was tried is enough within {hours, plural, one {# extra hour} other {# extra hours}}.',
    values,
  );
  return sentences(
    budget,
    alone > due[job]
      ? say(
          'With the shop to itself in the usual hours it could not finish before {earliest}, and it is due {due}.',
          facts(alone),
        )
      : say('With the shop to itself it would be on time, so look at the pinned, frozen and running work in its way.'),
  );
}

function summaryOf(question: Question, findings: Findings, remedies: Report['remedies'], isFinal: boolean): string {
  const { problem, job, current } = question;
  if (job >= 0) {
    const { id } = problem.jobs[job];
    if (findings.delay(current!) === 0) return say('{job} is on time already.', { job: id });
    const hours = Math.min(...remedies.filter(({ tried }) => findings.delay(tried) === 0).map((each) => each.hours));
    if (hours < Infinity)
      return say(
        '{job} can be on time, with {hours, plural, =0 {no extra hours} one {# extra hour} other {# extra hours}}.',
        { job: id, hours },
      );
    const dear = findings.dearPriority;
    if (isFinal && dear && findings.delay(dear) === 0) {
      const others = lateCount(problem, dear.completions) - findings.mostLate + 1;
      return say(
        '{job} can be on time, but the way that was found makes {others} other jobs late. If it is worth that, expedite it.',
        { job: id, others },
      );
    }
    return isFinal ? whyStillLate(question) : say('No way has been found yet to make {job} on time.', { job: id });
  }
  const late = lateCount(problem, findings.base.completions);
  const isReordered = remedies.some(({ kind }) => kind === 'sequence');
  if (late === 0)
    return say(
      isReordered
        ? 'No job need be late: another order of the work is enough.'
        : 'No job is late, so no remedy is needed.',
    );
  const state = isReordered
    ? say('A better order of the work leaves {late, plural, one {# job} other {# jobs}} late.', { late })
    : say('{late, plural, one {# job is} other {# jobs are}} late in the best schedule found for the shop as it is.', {
        late,
      });
  if (remedies.length === Number(isReordered))
    return sentences(
      state,
      say(isFinal ? 'No change of the shop that was tried helps.' : 'No remedy has been found yet.'),
      isFinal && problem.operations.length > QUICKLY_SEARCHED && say('More time may find one.'),
    );
  return sentences(
    state,
    say(
      isReordered
        ? 'Each remedy includes that order, and is measured against it.'
        : 'Each remedy is measured against it.',
    ),
  );
}

function inWords(question: Question, findings: Findings, isFinal: boolean): Report {
  const { objective, job, current } = question;
  const { base } = findings;
  // One job is late in the planner's own schedule, and the question is what it costs to change that.
  const offers = findings.offers.map((tried) => remedyOf(question, job >= 0 ? current! : base, tried));
  // A gain too small to be named is no reason to move any work.
  const isWorthIt = ({ cost, completions }: Tried): boolean =>
    base.cost < cost &&
    (job >= 0 ||
      cost - base.cost >= findings.leastGain ||
      lateCount(question.problem, base.completions) < lateCount(question.problem, completions));
  const reordered = current && isWorthIt(current) ? [remedyOf(question, current, base)] : [];
  const remedies = (findings.needsRescue ? [...offers, ...reordered] : [...reordered, ...offers]).filter(
    ({ tried }) => job < 0 || findings.delay(tried) < findings.delay(current!),
  );
  const value = job >= 0 ? current!.value : base.value;
  return { objective, value, summary: summaryOf(question, findings, remedies, isFinal), remedies };
}

/** What has been found, in the planner's words. It `isFinal` once the search has had all its time. */
export function reportOf(question: Question, findings: Findings, isFinal: boolean): Report {
  const report = inWords(question, findings, isFinal);
  if (report.remedies.length === 0) return report;
  const tables = (Object.keys(LANGUAGES) as Language[]).map((language) => [
    language,
    inLanguage(language, () => adviceTable(inWords(question, findings, isFinal))),
  ]);
  return { ...report, tables: Object.fromEntries(tables) };
}
