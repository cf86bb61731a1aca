import { dueWords } from '../words.ts';
import { heldJobs } from './assemblies.ts';
import { type Clock, isOverdue, minuteOf } from './clock.ts';
import { type Fault, quoteMoment, stepPlace } from './fault.ts';
import { inOrder, reversed, type Waits } from './graph.ts';
import { NEVER } from './limits.ts';
import { hasWorkLeft, piecesLeft, piecesOf, sendsAhead, SIZE_DUST, sizeOf, sublotCount, sublotPinsOf } from './lots.ts';
import { inStepOrder, namedBefore, stepsBefore } from './routing.ts';
import type { Job, Operation, Pin, Shop } from './shop.ts';
import { stockWarnings } from './stock-warnings.ts';
import type { Timetable } from './timetable.ts';
import { machinesByName } from './work-centers.ts';

export interface Settled {
  shop: Shop;
  warnings: Fault[];
  /** The record as entered, for a record that settling replaced. */
  entered: Map<object, object>;
}

type Warn = (field: string, message: string, more?: Pick<Fault, 'resolved' | 'isOverdue'>) => void;

const warnOfStatus = (warn: Warn, resolved: string): void =>
  warn('status', `${resolved} Correct either status.`, { resolved });

interface Behind {
  done?: Operation;
  running?: Operation;
  isOver?: boolean;
}

/** Most steps have nothing that could contradict anything. */
const isPlain = ({ status, pin, back, sendAhead, split, sublotPins }: Operation): boolean =>
  (status ?? pin ?? back ?? sendAhead ?? split ?? sublotPins) === undefined;

/** By step: whether it could send pieces ahead. They go to the very next step only, one to one, with neither split. */
function overlapsIn(steps: Operation[], named: Waits, before: Waits): boolean[] {
  if (steps.every(({ sendAhead }) => sendAhead === undefined)) return [];
  return reversed(before).map(
    ([next, another], index) =>
      next !== undefined &&
      another === undefined &&
      before[next].length === 1 &&
      named[next].includes(index) &&
      sublotCount(steps[index]) + sublotCount(steps[next]) === 2,
  );
}

/** A running step with none holds no machine and no tool. */
function hasRunLeft(job: Job, step: Operation, machine: string): boolean {
  const ways = typeof step.on === 'string' ? [step] : step.on.filter((way) => way.machine === machine);
  const takesTime = ({
    run = step.run,
    runPerPiece = step.runPerPiece,
  }: Pick<Operation, 'run' | 'runPerPiece'>): boolean => Boolean(run || (runPerPiece && piecesOf(job, step) !== 0));
  return ways.some(takesTime) && !(step.doneQuantity && piecesLeft(job, step) === 0);
}

/**
 * Resolves reports from the floor that contradict each other or the clock, so that they never block a plan.
 * The result has no held jobs, steps in order, a machine on all running work, and `split` and `sendAhead` only where
 * they count. Solvers and the checker both start from it.
 * `amiss` holds running steps, as entered, that timing has shown to be too close behind the step before, or to pause.
 */
export function settleShop(
  shop: Shop,
  clock: Clock | undefined,
  timetables: Timetable[],
  amiss = { overtaking: new Set<object>(), pausing: new Set<object>() },
): Settled {
  const warnings: Fault[] = [];
  const entered = new Map<object, object>();
  const names = machinesByName(shop.machines);
  const machineIndex = new Map(shop.machines.map(({ id }, index) => [id, index]));
  const unfinished = new Set(shop.jobs.filter(hasWorkLeft).map(({ id }) => id));
  const runningOn = new Map<string, { job: Job; step: Operation }[]>();
  const toolsLeft = new Map(shop.tools?.map(({ id, count = 1 }) => [id, count]));

  const warnOn =
    (record: object, place: string): Warn =>
    (field, message, more) =>
      void warnings.push({ severity: 'warning', place, message, record, field, ...more });

  /** The machine that a running step is on. */
  const machineOf = ({ machine, pin, on }: Operation): string =>
    machine ?? pin?.machine ?? (typeof on === 'string' ? shop.machines[names.get(on)![0]].id : on[0].machine);
  const isInLoad = (step: Operation): boolean =>
    step.status === 'running' && shop.machines[machineIndex.get(machineOf(step))!].capacity !== undefined;

  /** What the steps behind each step report: the last that is done, and a running one that shows it to be over. */
  function reportsBehind(job: Job, steps: Operation[], order: number[], after: Waits, mayOverlap: boolean[]): Behind[] {
    const behind = steps.map((): Behind => ({}));
    for (const index of order.toReversed()) {
      const [step, own] = [steps[index], behind[index]];
      for (const later of after[index]) {
        const next = steps[later];
        own.done ??= behind[later].done ?? (next.status === 'done' ? next : undefined);
        const running = behind[later].running ?? (next.status === 'running' ? next : undefined);
        if (!running) continue;
        own.running = running;
        // Work that has begun and sends pieces ahead may go on beside the running step that it feeds.
        const feeds =
          mayOverlap[index] &&
          !behind[later].isOver &&
          sendsAhead(job, step) &&
          (step.status === 'running' || !!step.doneQuantity) &&
          !isInLoad(step) &&
          !isInLoad(next);
        own.isOver ||= !feeds;
      }
    }
    return behind;
  }

  function settleJob(job: Job): Job {
    const steps = inStepOrder(job.operations);
    if (steps.every(isPlain)) return { ...job, operations: steps };
    const named = namedBefore(steps);
    const after = reversed(named);
    const order = inOrder(named, after);
    const before = stepsBefore(steps);
    const mayOverlap = overlapsIn(steps, named, before);
    const behind = reportsBehind(job, steps, order, after, mayOverlap);

    const operations = [...steps];
    for (const index of order) {
      const step = steps[index];
      if (step.status === 'done') continue;
      const warn = warnOn(step, stepPlace(job, step));
      const { running, done, isOver } = behind[index];
      let settled: Operation;
      if (isOver) {
        const made = piecesLeft(job, step) > 0 && step.sendAhead === undefined && Math.floor(step.doneQuantity ?? 0);
        const resolved = `step ${running!.seq} is already running, so this one is taken as done.`;
        if (made) warn('status', `${resolved} Correct either status, or enter ${made} under Send ahead if both go on.`);
        else warnOfStatus(warn, resolved);
        settled = { ...step, status: 'done' };
      } else {
        if (done)
          warn('status', `step ${done.seq} is done but this one is not, so it stays planned. Mark it done if it is.`);
        const isHeldUp = before[index].some((earlier) => !operations[earlier].status) || amiss.overtaking.has(step);
        settled = step.status === 'running' ? settleRunning(job, step, isHeldUp, warn) : settleWaiting(step, warn);
        settled = settleBack(settled, warn);
        if (step.sendAhead !== undefined && after[index].length > 0 && !mayOverlap[index])
          settled = { ...settled, sendAhead: undefined };
        if (step.split !== undefined || step.sublotPins) settled = settleSublots(job, step, settled);
        // Running work that has to wait its turn has taken its material all the same.
        if (step.uses && step.status && !settled.status) settled = { ...settled, uses: undefined };
      }
      if (settled !== step) entered.set(settled, step);
      operations[index] = settled;
    }

    const settled = { ...job, operations };
    const awaited = job.after?.find((id) => unfinished.has(id));
    if (awaited !== undefined && operations.some(({ status }) => status === 'running')) {
      const message = `it is running before job ${awaited} is complete, so it no longer waits for its parts.`;
      warnOn(job, `Job ${job.id}`)('after', message);
      delete settled.after;
    }
    return settled;
  }

  function settleRunning(job: Job, step: Operation, isHeldUp: boolean, warn: Warn): Operation {
    const { pin, release, uninterrupted, ...running } = step;
    const machine = machineOf(step);
    const given =
      pin?.operator !== undefined && pin.machine === machine ? { machine, operator: pin.operator } : undefined;
    const waiting = { ...running, status: undefined, uninterrupted, pin: given ?? { machine } };
    const others = runningOn.get(machine) ?? [];
    const tools = step.back === undefined ? new Set(step.tools) : [];
    const lacking = [...tools].find((tool) => !toolsLeft.get(tool));
    if (isHeldUp) {
      warn(
        'status',
        `it would run out of pieces from the step before, so it goes on at ${machine} when it has enough.`,
      );
      const on = typeof step.on === 'string' ? step.on : step.on.map(({ setup, ...option }) => option);
      return { ...waiting, on, setup: undefined };
    }
    const goesOn = { ...running, machine, ...(given && { pin: given }) };
    if (!hasRunLeft(job, step, machine)) return goesOn;
    if (others.length && !hasRoom(machine, [...others, { job, step }])) {
      warnOfStatus(warn, `${machine} is already running job ${others[0].job.id}, so this one waits there.`);
      return waiting;
    }
    if (lacking !== undefined) {
      warnOfStatus(warn, `other running work holds every ${lacking}, so this one waits.`);
      return waiting;
    }
    for (const tool of tools) toolsLeft.set(tool, toolsLeft.get(tool)! - 1);
    if (!shop.machines[machineIndex.get(machine)!].unlimited) runningOn.set(machine, [...others, { job, step }]);
    // Where machines are all there is, nothing can be chosen so as to spare it a pause.
    if (!uninterrupted || !shop.operators?.length) return goesOn;
    if (!amiss.pausing.has(step)) return { ...goesOn, uninterrupted };
    warn(
      'uninterrupted',
      `it is running, but ${machine} or its people are not free until it ends, so it pauses. Check that it may.`,
    );
    return goesOn;
  }

  /** Whether these steps can be one load. */
  function hasRoom(machine: string, load: { job: Job; step: Operation }[]): boolean {
    const { capacity } = shop.machines[machineIndex.get(machine)!];
    const kindOf = ({ family, pin, on }: Operation): string => {
      const named = typeof on === 'string' ? [] : on.flatMap((way) => (way.machine === machine && way.operator) || []);
      return JSON.stringify([family ?? '', pin?.operator, named.length > 1 ? on : named]);
    };
    return (
      capacity !== undefined &&
      new Set(load.map(({ step }) => kindOf(step))).size === 1 &&
      load.reduce((sum, { job, step }) => sum + sizeOf(job, step), 0) <= capacity + SIZE_DUST
    );
  }

  function settleBack(step: Operation, warn: Warn): Operation {
    if (step.back === undefined) return step;
    if (step.status === 'running' && shop.machines[machineIndex.get(step.machine!)!].unlimited) {
      if (isOverdue(step.back, clock)) {
        const was = dueWords(minuteOf(step.back, clock, 'end'), clock);
        warn(
          'back',
          `${step.machine} is overdue: the job was to be back ${was}. It is planned as if it came now. Ask for a new date.`,
          { isOverdue: true },
        );
      }
      return step;
    }
    const { back, ...rest } = step;
    warn(
      'back',
      `it is not running at a vendor, so its return at ${quoteMoment(back)} does not count. Clear it, or mark the step running.`,
    );
    return rest;
  }

  /** A pin less a time that cannot be kept, with the minute that the work must still wait for. */
  function settlePin<Given extends Pin>(step: Operation, given: Given, warn: Warn): { pin: Given; release?: number } {
    const { start, machine } = given;
    if (start === undefined) return { pin: given };
    const pin = { ...given, start: undefined };
    const minute = minuteOf(start, clock);
    if (minute < 0) {
      warn(
        'pin start',
        `its pin at ${quoteMoment(start)} is in the past, so only ${machine} is kept. Move or clear the pin.`,
      );
      return { pin };
    }
    const hasTimes = [step, ...(typeof step.on === 'string' ? [] : step.on)].some(
      (times) => times.setup || times.run || times.runPerPiece,
    );
    if (!hasTimes || timetables[machineIndex.get(machine)!].nextOpen(minute) === minute) return { pin: given };
    warn(
      'pin start',
      `${machine} is closed at ${quoteMoment(start)}, so the step starts there later. Move or clear the pin.`,
    );
    return { pin, release: minute };
  }

  function settleWaiting(step: Operation, warn: Warn): Operation {
    if (!step.pin) return step;
    const { pin, release } = settlePin(step, step.pin, warn);
    if (release === undefined) return pin === step.pin ? step : { ...step, pin };
    return { ...step, pin, release: Math.max(release, minuteOf(step.release ?? 0, clock)) };
  }

  /** A sublot has no release of its own, so a pin in closed time moves on to the next open minute. */
  function settleSublots(job: Job, step: Operation, settled: Operation): Operation {
    if (sublotCount(step) === 1) return { ...settled, split: undefined, sublotPins: undefined };
    if (!step.sublotPins) return settled;
    const sublotPins = sublotPinsOf(step).map((given) => {
      const { pin, release } = settlePin(step, given, warnOn(given, `${stepPlace(job, step)}, sublot ${given.sublot}`));
      const start = release === undefined ? NEVER : timetables[machineIndex.get(pin.machine)!].nextOpen(release);
      return start < NEVER ? { ...pin, start } : pin;
    });
    return { ...settled, sublotPins };
  }

  const held = heldJobs(shop.jobs);
  const settled = { ...shop, jobs: shop.jobs.filter(({ id }) => !held.has(id)).map(settleJob) };
  return { shop: settled, warnings: warnings.concat(stockWarnings(settled, clock)), entered };
}
