import { deliveryWords, jobIdsOf } from '../documents/buying.ts';
import { amountWords } from '../documents/material.ts';
import { orderBy, purchasesOf } from '../explain/purchases.ts';
import { whyLate } from '../explain/why-late.ts';
import type { Conflict } from '../import/merge/outcome.ts';
import { inLanguage } from '../catalogue.ts';
import { type Language, language, type Message, say } from '../language.ts';
import { type BriefFacts, briefFacts } from './brief-facts.ts';
import { presumedOf } from '../daily/history.ts';
import type { Plan } from '../plan/plan.ts';
import type { ScheduleView } from '../plan/stored-schedule.ts';
import { isFirstStep, NONE } from '../problem/problem.ts';
import { stintsOf } from '../problem/staff.ts';
import { jobsAtRisk, type Standing, standingOf } from '../plan/standing.ts';
import { summaryOf } from '../plan/summary.ts';
import { NEVER } from '../shop/limits.ts';
import {
  capitalised,
  dayWords,
  dueWords,
  durationWords,
  momentWords,
  numberWords,
  percentWords,
  sentences,
  someOf,
  timeWords,
} from '../words.ts';
import type { Paper } from '../documents/choices.ts';
import { type Content, type Html, tight } from '../documents/html.ts';
import { bodyOf, type Edition, imprintOf, type Printout, sizeOf } from '../documents/printout.ts';
import { type Cell, HEADING, heading, LINE, type Section, stacked } from '../documents/sections.ts';
import { listedStart, stepWords } from '../documents/steps.ts';

/** In millimetres. */
const GAP = 8;

const MARKS: Record<Standing, Message | undefined> = { late: 'LATE', 'at risk': 'RISK', 'on time': undefined };

const strong = (text: string): Cell => ({ text, style: 'strong' });

function sectionsOf(
  view: ScheduleView,
  facts: BriefFacts,
): Record<'late' | 'atRisk' | 'onTime' | 'away' | 'starts', Section> {
  const { problem, schedule, completions } = view;
  const { clock, jobs, due, jobOf } = problem;
  const machineOf = (op: number): string => problem.machines[schedule.machine[op]].id;

  const spareOf = (job: number): string =>
    due[job] === NEVER ? '' : durationWords(Math.abs(due[job] - completions[job]), clock);
  const outlook = (job: number): Cell => ({ text: spareOf(job), mark: MARKS[standingOf(view, job)] });
  const jobCells = (job: number): Cell[] => [
    strong(jobs[job].id),
    jobs[job].customer ?? jobs[job].part,
    dueWords(due[job], clock),
    momentWords(completions[job], clock),
    spareOf(job),
  ];
  const jobColumns: Message[] = ['Job', jobs.some(({ customer }) => customer) ? 'Customer' : 'Part', 'Due', 'Complete'];
  const awaits = (op: number): number =>
    !isFirstStep(problem, op) && problem.operations[op - 1].back !== undefined ? op - 1 : NONE;
  function placeOf(op: number): string {
    const [stint] = stintsOf(schedule.staff, op);
    const place = `${machineOf(op)}${stint ? `, ${problem.people[stint.person].id}` : ''}`;
    return awaits(op) === NONE ? place : say('{place}, if back from {vendor}', { place, vendor: machineOf(op - 1) });
  }
  return {
    late: {
      title: 'Newly late',
      columns: [...jobColumns, 'Late by'],
      items: facts.newlyLate.map((job) => () => [
        jobCells(job),
        sentences(facts.arrived.has(job) && say('New, and late already.'), whyLate(view, job).cause),
      ]),
      none: 'No job has become late.',
    },
    atRisk: {
      title: 'At risk',
      columns: [...jobColumns, 'Safe date'],
      items: jobsAtRisk(view)
        .sort((a, b) => due[a] - due[b])
        .map((job) => () => [jobCells(job).with(-1, momentWords(view.safe![job], clock))]),
      none: 'Every job that is on time has its safe date in time too.',
    },
    onTime: {
      title: 'Back on time',
      columns: [...jobColumns, 'To spare'],
      items: facts.backOnTime.map((job) => () => [jobCells(job)]),
      none: 'No late job has come back on time.',
    },
    away: {
      title: 'Due back from vendors',
      columns: ['Job', 'Vendor', 'Back', 'To spare'],
      items: facts.away.map(({ op, back }) => () => {
        const text = dueWords(back, clock);
        const when: Cell =
          back < 0
            ? { text, mark: 'OVERDUE' }
            : back <= facts.tonight
              ? strong(say('{when} Today', { when: text }))
              : text;
        return [[strong(jobs[jobOf[op]].id), machineOf(op), when, outlook(jobOf[op])]];
      }),
      none: 'Nothing is at a vendor.',
    },
    starts: {
      title: 'Must start today',
      columns: ['Job', 'Step', 'Where', 'At', 'To spare'],
      items: facts.starts.map((op) => () => {
        const at = clock ? timeWords(clock.wallOf(listedStart(view, op))) : String(schedule.start[op]);
        return [[strong(jobs[jobOf[op]].id), stepWords(problem, op), placeOf(op), at, outlook(jobOf[op])]];
      }),
      none: facts.mayWait ? 'No job is that close to its due date.' : 'No step starts today.',
      footnote: facts.mayWait
        ? say('Work also starts on {count, plural, one {# job} other {# jobs}} with a working day or more to spare.', {
            count: facts.mayWait,
          })
        : undefined,
    },
  };
}

/** Only on a day that has any. */
function conflictSection(conflicts: Conflict[]): Section[] {
  const items: Section['items'] = conflicts.map((conflict) => () => {
    const { place, what, plan, file } = conflict.translated?.[language()] ?? conflict;
    return [[strong(place), what, plan, file, say(conflict.chosen === 'plan' ? 'Yours stands' : "The file's")]];
  });
  const columns: Message[] = ['Where', 'What', 'Yours', 'In the file', 'Now'];
  return items.length ? [{ title: 'Changed both in the plan and in the file', columns, items }] : [];
}

/** Only on a day on which a shortage holds up work, as nothing else on the page would say why its jobs slip. */
function shortageSection(view: ScheduleView, { tonight }: BriefFacts): Section[] {
  const items: Section['items'] = purchasesOf(view)
    .filter((purchase) => purchase.action === 'order' && orderBy(purchase) < tonight)
    .map((purchase) => () => {
      const { item, supply } = purchase;
      const here = deliveryWords(supply.at, view.problem.clock);
      return [[strong(item.id), amountWords({ item, ...supply }), here, someOf(jobIdsOf(view, purchase), 3)]];
    });
  const columns: Message[] = ['Item', 'Short by', 'Here if ordered today', 'For jobs'];
  const footnote = say('Nobody has ordered these. Until a receipt is entered, their jobs slip day by day.');
  return items.length ? [{ title: 'Must order today', columns, items, footnote }] : [];
}

function bottleneckLines({ bottleneck, out }: BriefFacts): Html[] {
  const line = (text: Content): Html => tight`<div class="wraps two" style="line-height:${LINE}mm">${text}</div>`;
  if (!bottleneck) return [heading(say("Today's bottleneck")), line(say('No work is planned for today.'))];
  const { name, load, capacity, backlog, people } = bottleneck;
  const hours = (minutes: number): string => say('{hours} h', { hours: numberWords(minutes / 60) });
  const full = say('Busy for {load} of {capacity} ({share}).', {
    load: hours(load),
    capacity: hours(capacity),
    share: percentWords(load / capacity),
  });
  const names = someOf(people?.filter((person) => !out.includes(person)) ?? [], 4);
  const more = people
    ? say(names ? 'Work waits for {names}.' : 'Work waits for them.', { names })
    : backlog > 0 && say('{time} of work is left waiting tonight.', { time: hours(backlog) });
  return [heading(say("Today's bottleneck: {name}", { name })), line(sentences(full, more))];
}

/** One page for the production meeting. `earlier` is the schedule of the day before; `plan` has the morning's news. */
export const briefOf = (
  view: ScheduleView,
  earlier: ScheduleView | undefined,
  paper: Paper,
  edition: Edition,
  plan?: Plan,
  language?: Language,
): Printout => ({ ...inLanguage(language, () => onOnePage(view, earlier, paper, edition, plan)), language });

function onOnePage(
  view: ScheduleView,
  earlier: ScheduleView | undefined,
  paper: Paper,
  edition: Edition,
  plan?: Plan,
): Printout {
  const conflicts = plan?.record<Conflict[]>('conflicts') ?? [];
  const presumed = plan
    ?.rows('routings')
    .filter((row) => row.cells.status === 'running' && presumedOf(plan, row)).length;
  const size = sizeOf(paper, true);
  const { width, height } = bodyOf(size);
  const facts = briefFacts(view, earlier);
  const { late, atRisk, onTime, away, starts } = sectionsOf(view, facts);
  const { clock, jobs } = view.problem;
  const { lateness = say('{count, plural, one {# job} other {# jobs}}', { count: jobs.length }), finish } =
    summaryOf(view);
  const note = [
    capitalised(`${lateness}; ${finish}`),
    facts.out.length && say('Out: {names}', { names: someOf(facts.out, 5) }),
    facts.down.length && say('Down: {names}', { names: someOf(facts.down, 5) }),
    presumed &&
      say('Progress taken as planned, not reported: {count, plural, one {# step} other {# steps}}', {
        count: presumed,
      }),
  ];
  const half = (width - GAP) / 2;
  const column = (content: Content): Html => tight`<div style="flex:none;width:${half}mm">${content}</div>`;
  const page = {
    heading: clock ? capitalised(dayWords(clock.wallOf(0))) : edition.name,
    note: note.filter(Boolean).join(' · '),
    key: sentences(
      earlier && say('Compared with the schedule of {when}.', { when: momentWords(0, earlier.problem.clock) }),
      say("To spare: from a job's completion to its due date. The least comes first."),
    ),
    body: () =>
      tight`<div style="display:flex;gap:${GAP}mm">${[
        column(stacked([late, ...(view.safe ? [atRisk] : []), onTime, away], { width: half, height })),
        column([
          bottleneckLines(facts),
          stacked([starts, ...shortageSection(view, facts), ...conflictSection(conflicts)], {
            width: half,
            height: height - HEADING - 2 * LINE,
          }),
        ]),
      ]}</div>`,
  };
  return {
    title: say('Morning brief'),
    size,
    pages: [page],
    imprint: imprintOf(view, edition),
    isOutOfDate: edition.isOutOfDate ?? false,
  };
}
