import { type ChangeoverTable, changeoverTablesOf } from '#shared/problem/changeover-table.ts';
import { withFloor } from '#shared/problem/compile-floor.ts';
import { listOf } from '#shared/problem/links.ts';
import { NONE, type Problem } from '#shared/problem/problem.ts';
import type { Schedule } from '#shared/problem/schedule.ts';
import { type Stint, stintsOf } from '#shared/problem/staff.ts';
import { MINUTES_A_WEEK, NEVER } from '#shared/shop/limits.ts';
import { FixedWork } from '#shared/timing/fixed-work.ts';
import { Kernel } from '#shared/timing/kernel.ts';
import { STINT } from '#shared/timing/stints.ts';
import type { Address, Engine } from '../engine/engine.ts';
import type { PricedPlan } from '../prices/priced-plan.ts';
import { forksOf, teamBitsOf } from '../rivals.ts';
import { TUNING } from '../tuning.ts';
import { Rosters } from './rosters.ts';
import { type WayList, Ways } from './ways.ts';

/** The room for the levels of people and tools: a base, and so much for each step. */
const LEVEL_BYTES = { base: 2 ** 24, step: 512 };

/** A plan's shop as the engine's records. source/shop.as says what their fields mean. */
export class Model {
  readonly problem: Problem;
  readonly engine: Engine;
  readonly shop: Address;
  readonly steps: Address[];
  readonly machines: Address[];
  readonly people: Address[];
  readonly tools: Address[];
  readonly #ways: WayList[];

  constructor(plan: PricedPlan) {
    const { engine, goal } = plan;
    const problem = withFloor(plan.problem);
    const count = problem.operations.length;
    const rosters = new Rosters(engine, problem, Math.min(NEVER - 1, 2 * plan.grid.horizon + MINUTES_A_WEEK));
    this.problem = problem;
    this.engine = engine;
    this.people = rosters.people;
    this.tools = problem.tools.map(({ count }) => engine.record('Tool', { count }));
    this.steps = engine.records('Step', count);
    this.machines = this.#writeMachines(rosters);
    const ways = new Ways(engine, problem, { rosters, machines: this.machines, fallbackCost: goal.fallbackCost });
    this.#ways = problem.operations.map((_, op) => ways.of(op));
    const stations = this.#writeSteps(plan, ways);
    this.shop = engine.record('Shop', {
      steps: engine.row(this.steps),
      machines: engine.row(this.machines),
      teams: engine.row([...rosters.teams.values()]),
      stations: engine.row(stations),
      profiles: engine.row([...this.people, ...this.tools]),
      mix: engine.record('Mix', { ...TUNING.listMoves, ...TUNING.mix }),
      lag: TUNING.tariff.lag * goal.unit,
      missCost: TUNING.goal.missCost,
      list: engine.calls.newRow(count),
    });
    engine.calls.defineShop(this.shop, LEVEL_BYTES.base + LEVEL_BYTES.step * count);
    this.#writeFixedWork();
  }

  /** The way in which a schedule does a step. */
  wayIn({ machine, staff }: Schedule, op: number): Address {
    const here = this.#ways[op].ways.filter((way) => way.machine === machine[op]);
    const person = here.length > 1 ? stintsOf(staff, op)[0]?.person : NONE;
    return (here.find((way) => way.person === person) ?? here[0]).record;
  }

  /** Adds to the stints that the engine has in hand. */
  addStint({ person, from, to, share }: Stint & { share: number }): void {
    const open = this.problem.people[person].timetable.openBefore(from);
    this.engine.calls.addStint(this.people[person], from, to, share, open);
  }

  #writeMachines(rosters: Rosters): Address[] {
    const { problem, engine } = this;
    const tables = new Map<ChangeoverTable | undefined, { changeovers: Address; rowOfFamily: Address }>();
    for (const [table, rowOfFamily] of changeoverTablesOf(problem)) {
      const changeovers = engine.row(table.rows.map((row) => engine.row(row)));
      tables.set(table, { rowOfFamily: engine.row(rowOfFamily), changeovers });
    }
    const teams = teamBitsOf(problem);
    return problem.machines.map(({ timetable, unlimited, changeovers, family }, index) => {
      const { capacity } = problem.floor!.machines[index];
      return engine.record('Machine', {
        index,
        hours: rosters.ofMachine(timetable),
        pace: timetable.pace,
        isUnlimited: Number(unlimited),
        capacity,
        family,
        teams: teams[index],
        ...tables.get(changeovers),
      });
    });
  }

  /** Gives the stations. */
  #writeSteps(plan: PricedPlan, ways: Ways): Address[] {
    const { problem, engine, steps } = this;
    const floor = problem.floor!;
    const forks = forksOf(problem);
    const keys = new Map([...new Set(problem.eligible)].map((machines) => [machines, machines.join()]));
    const stations = Map.groupBy(steps.keys(), (op) => keys.get(problem.eligible[op]));
    const rowOf = (ops: number[]): Address => engine.row(ops.map((op) => steps[op]));
    const noTools = engine.row([]);
    return [...stations.values()].map((ops) => {
      const station = engine.record('Station', { queue: engine.calls.newRow(ops.length) });
      for (const op of ops) {
        const list = this.#ways[op];
        engine.write('Step', steps[op], {
          way: list.ways[0].record,
          job: problem.jobOf[op],
          family: problem.family[op],
          release: problem.release[op],
          wait: problem.wait[op],
          isUninterrupted: problem.uninterrupted[op],
          forks: forks[problem.jobOf[op]],
          minutes: ways.minutesOf(op, list),
          ways: list.row,
          tools: floor.tools[op].length ? engine.row(floor.tools[op].map((tool) => this.tools[tool])) : noTools,
          before: rowOf(listOf(problem.before, op)),
          after: rowOf(listOf(problem.after, op)),
          sender: floor.sender[op] === NONE ? 0 : steps[floor.sender[op]],
          headShare: floor.headShare[op],
          tailShare: floor.tailShare[op],
          size: floor.size[op],
          need: plan.records[op],
          station,
        });
      }
      return station;
    });
  }

  /** Pinned and running work keeps the times and people that the kernel gives it in an empty shop. */
  #writeFixedWork(): void {
    const { problem, engine, steps } = this;
    const kernel = new Kernel(problem);
    const { queues, changeover } = new FixedWork(kernel);
    const { start, end } = kernel.schedule;
    const { stints, first, last, lead } = kernel.floor!.bookings;
    problem.fixedStart.forEach((time, op) => {
      if (time === NONE) return;
      engine.write('Step', steps[op], { isFixed: 1, start: start[op], end: end[op], sent: kernel.sent[op] });
      engine.calls.beginStints();
      for (let at = first[lead[op]]; at < last[lead[op]]; at += STINT) {
        const [person, from, to, share] = stints.numbers.subarray(at, at + STINT);
        // The lead of a load takes its people for all.
        this.addStint({ person, from, to, share: lead[op] === op ? share : 0 });
      }
      engine.calls.keepStints(steps[op]);
    });
    queues.forEach((queue, machine) => {
      const firstFixed = queue.reduceRight((next, { op }, place) => {
        const isFree = place === queue.length - 1 && !problem.uninterrupted[op];
        const mostChangeover = isFree ? NEVER : changeover[op];
        return engine.record('Fixed', {
          start: start[op],
          end: end[op],
          family: problem.family[op],
          mostChangeover,
          next,
        });
      }, 0);
      engine.write('Machine', this.machines[machine], { firstFixed });
    });
  }
}
