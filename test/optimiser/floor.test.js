import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calm } from '#main/solvers/replan/calm.ts';
import { ListDraft } from '#main/solvers/search/list/list-draft.ts';
import { ListMoves } from '#main/solvers/search/list/list-moves.ts';
import { List } from '#main/solvers/search/list/list.ts';
import { Roller } from '#main/solvers/search/rolls/roller.ts';
import { scheduleByRule } from '#main/solvers/rules/lay-out.ts';
import { ruleNamed } from '#main/solvers/rules/priorities.ts';
import { Goal } from '#main/solvers/search/goal.ts';
import { negotiate, newPlan } from '#main/solvers/search/prices/pricing.ts';
import { movedOperations } from '#shared/daily/changes.ts';
import { Random } from '#shared/random.ts';
import { ScheduleBuilder, timeJobOrder } from '#shared/schedule/builder.ts';
import { followSequence } from '#shared/schedule/follow.ts';
import { problemOf } from '#shared/schedule/prepare.ts';
import { changeoversIn, completionsIn, copySchedule, orderByStart } from '#shared/problem/schedule.ts';
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { randomFloorProblems } from '../support/floor-shops.js';
import { mixedProblem } from '../support/stock-shops.js';
import { checked, solveHere } from '../support/solving.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Times the whole list in a new builder, and scores that schedule from nothing. */
function expectFullRecalculationAgrees(draft, goal) {
  const { list } = draft;
  const builder = new ScheduleBuilder(list.problem);
  for (let place = 0; place < list.order.length; place++) list.put(builder, place);
  const { schedule, overrun } = builder;
  expect([...draft.start, ...draft.end].join()).toBe([...schedule.start, ...schedule.end].join());
  if (overrun > 0) return undefined;
  const jobs = [...completionsIn(list.problem, schedule)].map((time, job) => goal.cost(job, time));
  const cost = sum(jobs) + goal.changeoverCost * sum(changeoversIn(list.problem, schedule));
  expect(draft.cost / cost).toBeCloseTo(1, 4);
  return schedule;
}

test.each(OBJECTIVES)('a list’s %s equals a full recalculation, after a move and after its undo', (objective) => {
  const seen = { kept: 0, undone: 0 };
  const property = fc.property(randomFloorProblems({ jobs: 7, steps: 3 }), ({ seed, problem }) => {
    const start = timeJobOrder(problem, problem.partsFirst);
    fc.pre(start !== undefined);
    const random = new Random(seed);
    const goal = new Goal(problem, objective, 'search');
    goal.aimAt(completionsIn(problem, start));
    const list = new List(problem);
    list.write(orderByStart(problem, start), start);
    const draft = new ListDraft(list, goal);
    const moves = new ListMoves(draft, random);
    draft.timeAll();
    for (let move = 0; move < 80; move++) {
      if (move % 2) draft.advance();
      if (draft.cursor === list.order.length) draft.restart();
      moves.propose();
      // With nothing allowed it gives up halfway, which the next try must cope with too.
      const isKept = move % 3 ? draft.try(1e5, Infinity) : draft.try(0, 0);
      if (isKept) draft.keep();
      else list.undo();
      seen[isKept ? 'kept' : 'undone']++;
      const schedule = expectFullRecalculationAgrees(draft, goal);
      if (schedule && move % 10 === 9) checked(problem, schedule);
    }
  });
  fc.assert(property, { seed: OBJECTIVES.indexOf(objective), numRuns: 5, endOnFailure: true });
  expect(Math.min(seen.kept, seen.undone)).toBeGreaterThan(30);
});

const budgetOf = (iterations) => {
  let spent = 0;
  return (more) => (spent += more) / iterations;
};

function rollerOf(problem, seed) {
  const random = new Random(seed);
  const known = scheduleByRule({ problem, objective: 'makespan', options: {} }, ruleNamed('fcfs'), random);
  fc.pre(known !== undefined);
  const plan = newPlan({ problem, objective: OBJECTIVES[seed % 5] }, { known, slots: 96, usable: 0.9 }, random);
  for (let round = 0; round < 5; round++) negotiate(plan, round / 5);
  return new Roller(plan, random);
}

function rolled(roller, iterations, from) {
  const windows = [...roller.roll(budgetOf(iterations), from)].length;
  return { windows, sketch: roller.sketch() };
}

test('the engine’s own schedules pass the checker, from the start and from the head of another', () => {
  let [windows, repeated] = [0, 0];
  const property = fc.property(randomFloorProblems({ jobs: 45, steps: 3, pins: false }), ({ seed, problem }) => {
    const roller = rollerOf(problem, seed);
    const first = rolled(roller, 3000);
    checked(problem, first.sketch);
    repeated += roller.timed(first.sketch).end.every((end, op) => end <= first.sketch.end[op]);
    const { sketch } = rolled(roller, 2000, { head: { schedule: first.sketch, share: 0.5 } });
    checked(problem, sketch);
    for (const op of orderByStart(problem, first.sketch).slice(0, 10))
      expect(sketch.end[op]).toBe(first.sketch.end[op]);
    windows += first.windows;
  });
  fc.assert(property, { seed: 3, numRuns: 20, endOnFailure: true });
  expect(windows).toBeGreaterThan(80);
  // The kernel may pick another of a step's named people.
  expect(repeated).toBeGreaterThanOrEqual(18);
});

test('a calm roll with no time repeats the schedule that it follows', () => {
  const property = fc.property(randomFloorProblems({ jobs: 30, steps: 3, pins: false }), ({ seed, problem }) => {
    const roller = rollerOf(problem, seed);
    const previous = roller.timed(rolled(roller, 2000).sketch);
    const { sketch } = rolled(roller, 1e-9, { calm: { previous, followed: previous, price: 1 } });
    expect([sketch.start.join(), sketch.end.join()]).toEqual([previous.start.join(), previous.end.join()]);
  });
  fc.assert(property, { seed: 4, numRuns: 10, endOnFailure: true });
});

test('with crews, branches, sublots and materials, the kernel makes a valid schedule of a roll', () => {
  const problems = Array.from({ length: 16 }, (_, seed) => mixedProblem(seed, { jobs: 30, steps: 3, pins: false }));
  const staffed = problems.filter((problem) => problem?.floor);
  for (const [seed, problem] of staffed.entries()) {
    const roller = rollerOf(problem, seed);
    checked(problem, roller.timed(rolled(roller, 2000).sketch));
  }
  expect(staffed.length).toBeGreaterThan(3);
});

/** One person with three breaks a day, some short jobs, and a long one on each of the first machines. */
function withLongSteps(steps, attendRun = 1) {
  const days = ['mon', 'tue', 'wed', 'thu', 'fri'];
  const shifts = [10, 12, 14, 16].map((hour) => ({ days, from: `${hour}:00`, to: `${hour + 1}:00` }));
  const machines = ['A', 'B', 'C'];
  const short = Array.from({ length: 12 }, (_, at) => ({ on: machines[at % 3], run: 10 + at }));
  const all = [...steps.map((step, at) => ({ on: machines[at], ...step })), ...short];
  return problemOf(
    parseShop({
      timeZone: 'UTC',
      start: '2027-03-15T10:00',
      calendars: [{ id: 'Day', shifts }],
      machines: machines.map((id) => ({ id, calendar: 'Day', attendRun })),
      operators: [{ id: 'Ana', calendar: 'Day', runs: machines }],
      jobs: all.map((step, id) => ({ id, due: 600, operations: [{ seq: 1, ...step }] })),
    }),
  );
}

test.each([
  ['free', { run: 60 * 1900 }],
  ['pinned', { run: 60 * 300, pin: { machine: 'A', start: 0 } }],
])('a %s step of very many stints is rolled', (_, step) => {
  const problem = withLongSteps([step]);
  checked(problem, rolled(rollerOf(problem, 1), 30).sketch);
});

test('a roll that outgrows the engine’s room ends with no schedule', () => {
  const problem = withLongSteps([{ run: 60 * 1900 }, { run: 60 * 1900 }], 0.5);
  expect(rolled(rollerOf(problem, 1), 30).sketch).toBeUndefined();
});

/** Lots that take 10 minutes of setup and 100 of half a person's time, on two machines that one person tends. */
const tended = (lots) =>
  parseShop({
    machines: ['A', 'B'].map((id) => ({ id, workCenter: 'Mill', attendRun: 0.5 })),
    operators: [{ id: 'Ana', runs: ['Mill'] }],
    jobs: Array.from({ length: lots }, (_, id) => ({ id, operations: [{ seq: 1, on: 'Mill', setup: 10, run: 100 }] })),
  });

test('the search has one person set up two machines and then tend both, where a rule runs one at a time', async () => {
  const problem = problemOf(tended(70));
  expect((await solveHere(problem, 'rule:fcfs')).value).toBe(70 * 110);
  // At best each pair takes 120 minutes.
  expect((await solveHere(problem, 'auto', { iterations: 150_000 })).value).toBeLessThan(1.1 * 35 * 120);
});

test('among a hundred people, a rule finds the one start at which a step fills its shift', async () => {
  const shop = parseShop({
    start: '2027-03-15T00:00',
    timeZone: 'UTC',
    calendars: [{ id: 'Early', shifts: [{ days: ['mon', 'tue'], from: '06:30', to: '14:30' }] }],
    machines: [{ id: 'Kiln', calendar: 'Early' }],
    operators: Array.from({ length: 100 }, (_, id) => ({ id: `P${id}`, runs: ['Kiln'] })),
    jobs: ['1', '2'].map((id) => ({ id, operations: [{ seq: 1, on: 'Kiln', run: 480, uninterrupted: true }] })),
  });
  expect([...(await solveHere(problemOf(shop), 'rule:fcfs')).schedule.start]).toEqual([390, 1830]);
});

test('a calm replan of a staffed shop meets its limit, and moves less than the free search', async () => {
  const [{ problem }] = fc.sample(randomFloorProblems({ jobs: 40, steps: 3, pins: false }), { seed: 5, numRuns: 1 });
  const objective = 'weighted-tardiness';
  const previous = copySchedule((await solveHere(problem, 'rule:edd')).schedule);
  const { schedule: best, value } = await solveHere(problem, 'auto', { iterations: 60_000 });
  const limit = (value + checked(problem, followSequence(problem, previous))[objective]) / 2;
  const calmest = calm(problem, { objective, previous, best, limit, seed: 1 }, budgetOf(60_000));
  expect(checked(problem, calmest)[objective]).toBeLessThanOrEqual(limit);
  expect(movedOperations(problem, previous, calmest).length).toBeLessThan(
    0.7 * movedOperations(problem, previous, best).length,
  );
});
