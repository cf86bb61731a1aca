import { partsFirst } from '../shop/assemblies.ts';
import { type Clock, minuteOf } from '../shop/clock.ts';
import { NEVER } from '../shop/limits.ts';
import type { Alternative, Job, Operation, Shop } from '../shop/shop.ts';
import type { Timetable } from '../shop/timetable.ts';
import { machinesByName, workCenterOf } from '../shop/work-centers.ts';
import { ChangeoverTable, NOT_SET_UP } from './changeover-table.ts';
import { NONE, type Problem, type ProblemMachine, startFrom, wholeMinutes, workOn } from './problem.ts';

/** Setup and run minutes that are left, with a listed machine's times in place of the operation's. */
export function timesLeft(job: Job, operation: Operation, listed?: Alternative): { setup: number; run: number } {
  const quantity = job.quantity ?? 1;
  const shareLeft = operation.doneQuantity ? Math.max(0, 1 - operation.doneQuantity / quantity) : 1;
  const perPiece = listed?.runPerPiece ?? operation.runPerPiece ?? 0;
  return {
    setup: operation.status === 'running' ? 0 : (listed?.setup ?? operation.setup ?? 0),
    run: shareLeft * ((listed?.run ?? operation.run ?? 0) + perPiece * quantity),
  };
}

function compileMachines(shop: Shop, timetables: Timetable[], numberOf: (family: string) => number): ProblemMachine[] {
  const tables = new Map<string, ChangeoverTable>();
  for (const [workCenter, rules] of Map.groupBy(shop.changeovers, ({ on }) => on)) {
    const table = new ChangeoverTable(rules, numberOf);
    if (table.longest > 0) tables.set(workCenter, table);
  }
  return shop.machines.map((machine, index) => ({
    id: machine.id,
    workCenter: workCenterOf(machine),
    speed: machine.speed ?? 1,
    unlimited: machine.unlimited ?? false,
    timetable: timetables[index],
    changeovers: machine.unlimited ? undefined : tables.get(workCenterOf(machine)),
    family: machine.family ? numberOf(machine.family) : NOT_SET_UP,
  }));
}

function compileAssemblies(shop: Shop, jobs: Job[]): Pick<Problem, 'parts' | 'assemblies' | 'partsFirst'> {
  const indexOf = new Map(jobs.map(({ id }, index) => [id, index]));
  const parts: number[][] = jobs.map(() => []);
  const assemblies: number[][] = jobs.map(() => []);
  const order: number[] = [];
  // A job with no steps at all is complete when its parts are, so it hands them on.
  const standsFor = new Map<string, number[]>();
  for (const position of partsFirst(shop.jobs)) {
    const { id, after, operations } = shop.jobs[position];
    const awaited = after ? [...new Set(after.flatMap((part) => standsFor.get(part)!))] : [];
    const job = indexOf.get(id);
    standsFor.set(id, job !== undefined ? [job] : operations.length ? [] : awaited);
    if (job === undefined) continue;
    order.push(job);
    parts[job] = awaited;
    for (const part of awaited) assemblies[part].push(job);
  }
  return { parts, assemblies, partsFirst: Int32Array.from(order) };
}

/** Indexes a shop that is valid and settled. Callers start from prepare.ts. */
export function compile(shop: Shop, clock: Clock | undefined, timetables: Timetable[]): Problem {
  const families = new Map<string, number>();
  const numberOf = (family: string): number => families.get(family) ?? families.set(family, families.size).size - 1;
  const machines = compileMachines(shop, timetables, numberOf);
  const machineIndex = new Map(machines.map(({ id }, index) => [id, index]));
  const alone = machines.map((_, index) => Int32Array.of(index));
  const groups = new Map([...machinesByName(shop.machines)].map(([name, group]) => [name, Int32Array.from(group)]));

  const isLeft = ({ status }: Operation): boolean => status !== 'done';
  const jobs = shop.jobs.filter((job) => job.operations.some(isLeft));
  const stepsLeft = jobs.map((job) => job.operations.filter(isLeft));
  const operations = stepsLeft.flat();
  const count = operations.length;
  const problem: Problem = {
    shop,
    clock,
    machines,
    jobs,
    firstOperation: new Int32Array(jobs.length + 1),
    jobRelease: Int32Array.from(jobs, ({ release }) => minuteOf(release ?? 0, clock)),
    due: Int32Array.from(jobs, ({ due }) => minuteOf(due ?? NEVER, clock, 'end')),
    weight: Float64Array.from(jobs, ({ weight }) => weight ?? 1),
    ...compileAssemblies(shop, jobs),
    operations,
    jobOf: new Int32Array(count),
    eligible: [],
    setup: new Float64Array(count),
    run: new Float64Array(count),
    listedWork: [],
    release: new Int32Array(count),
    wait: new Int32Array(count),
    family: new Int32Array(count),
    uninterrupted: new Uint8Array(count),
    running: new Uint8Array(count),
    fixedStart: new Int32Array(count).fill(NONE),
  };

  function addMachines(job: Job, operation: Operation): void {
    const only = operation.status === 'running' ? operation.machine : operation.pin?.machine;
    if (typeof operation.on === 'string') {
      problem.eligible.push(only === undefined ? groups.get(operation.on)! : alone[machineIndex.get(only)!]);
      problem.listedWork.push(undefined);
      return;
    }
    const listed = operation.on.filter(({ machine }) => only === undefined || machine === only);
    const eligible = Int32Array.from(listed, ({ machine }) => machineIndex.get(machine)!);
    problem.eligible.push(eligible);
    problem.listedWork.push(
      eligible.map((machine, index) => {
        const { setup, run } = timesLeft(job, operation, listed[index]);
        return wholeMinutes(setup + run / machines[machine].speed);
      }),
    );
  }

  let op = 0;
  jobs.forEach((job, index) => {
    for (const operation of stepsLeft[index]) {
      addMachines(job, operation);
      const { setup, run } = timesLeft(job, operation);
      problem.jobOf[op] = index;
      problem.setup[op] = setup;
      problem.run[op] = run;
      problem.wait[op] = wholeMinutes(operation.wait ?? 0);
      problem.family[op] = numberOf(operation.family ?? '');
      problem.uninterrupted[op] = operation.uninterrupted ? 1 : 0;
      if (operation.status === 'running') {
        const machine = problem.eligible[op][0];
        problem.running[op] = 1;
        problem.fixedStart[op] = startFrom(problem, op, machine, 0, workOn(problem, op, machine));
      } else {
        problem.release[op] = Math.max(0, problem.jobRelease[index], minuteOf(operation.release ?? 0, clock));
        problem.fixedStart[op] = minuteOf(operation.pin?.start ?? NONE, clock);
      }
      op++;
    }
    problem.firstOperation[index + 1] = op;
  });
  return problem;
}
