import { type Clock, minuteOf } from './clock.ts';
import { type Fault, quote, stepPlace } from './fault.ts';
import type { Job, Operation, Shop } from './shop.ts';
import type { Timetable } from './timetable.ts';
import { machinesByName } from './work-centers.ts';

export interface Settled {
  shop: Shop;
  warnings: Fault[];
  /** The record as entered, for a record that settling replaced. */
  entered: Map<object, object>;
}

const hasWorkLeft = (job: Job): boolean => job.operations.some(({ status }) => status !== 'done');

/**
 * Resolves reports from the floor that contradict each other or the clock, so that they never block a plan.
 * The result has steps in order and a machine on all running work. Solvers and the checker both start from it.
 */
export function settleShop(shop: Shop, clock: Clock | undefined, timetables: Timetable[]): Settled {
  const warnings: Fault[] = [];
  const entered = new Map<object, object>();
  const names = machinesByName(shop.machines);
  const machineIndex = new Map(shop.machines.map(({ id }, index) => [id, index]));
  const unfinished = new Set(shop.jobs.filter(hasWorkLeft).map(({ id }) => id));
  const runningOn = new Map<string, string>();

  function settleJob(job: Job): Job {
    const steps = job.operations.toSorted((a, b) => a.seq - b.seq);
    const running = steps.findLast(({ status }) => status === 'running');
    const lastDone = steps.findLast(({ status }) => status === 'done');

    const operations = steps.map((step) => {
      if (step.status === 'done') return step;
      const warn = (field: string, message: string): void => {
        warnings.push({ severity: 'warning', place: stepPlace(job, step), message, record: step, field });
      };
      let settled: Operation;
      if (running && step.seq < running.seq) {
        warn('status', `step ${running.seq} is already running, so this one is taken as done. Correct either status.`);
        settled = { ...step, status: 'done' };
      } else {
        if (lastDone && step.seq < lastDone.seq) {
          warn(
            'status',
            `step ${lastDone.seq} is done but this one is not, so it stays planned. Mark it done if it is.`,
          );
        }
        settled = step === running ? settleRunning(job, step, warn) : settlePin(step, warn);
      }
      if (settled !== step) entered.set(settled, step);
      return settled;
    });

    const settled = { ...job, operations };
    const awaited = job.after?.find((id) => unfinished.has(id));
    if (awaited !== undefined && operations.some(({ status }) => status === 'running')) {
      const message = `it is running before job ${awaited} is complete, so it no longer waits for its parts.`;
      warnings.push({ severity: 'warning', place: `Job ${job.id}`, message, record: job, field: 'after' });
      delete settled.after;
    }
    return settled;
  }

  function settleRunning(job: Job, step: Operation, warn: (field: string, message: string) => void): Operation {
    const { pin, release, uninterrupted, ...running } = step;
    const onlyMachine = typeof step.on === 'string' ? shop.machines[names.get(step.on)![0]].id : step.on[0].machine;
    const machine = step.machine ?? pin?.machine ?? onlyMachine;
    const other = runningOn.get(machine);
    if (other !== undefined && !shop.machines[machineIndex.get(machine)!].unlimited) {
      warn('status', `${machine} is already running job ${other}, so this one waits there. Correct either status.`);
      return { ...running, status: undefined, uninterrupted, pin: { machine } };
    }
    runningOn.set(machine, job.id);
    return { ...running, machine };
  }

  function settlePin(step: Operation, warn: (field: string, message: string) => void): Operation {
    if (step.pin?.start === undefined) return step;
    const { machine, start } = step.pin;
    const minute = minuteOf(start, clock);
    if (minute < 0) {
      warn(
        'pin start',
        `its pin at ${quote(start)} is in the past, so only ${machine} is kept. Move or clear the pin.`,
      );
      return { ...step, pin: { machine } };
    }
    const hasTimes = [step, ...(typeof step.on === 'string' ? [] : step.on)].some(
      (times) => times.setup || times.run || times.runPerPiece,
    );
    if (!hasTimes || timetables[machineIndex.get(machine)!].nextOpen(minute) === minute) return step;
    warn(
      'pin start',
      `${machine} is closed at ${quote(start)}, so the step starts there later. Move or clear the pin.`,
    );
    return { ...step, pin: { machine }, release: Math.max(minute, minuteOf(step.release ?? 0, clock)) };
  }

  return { shop: { ...shop, jobs: shop.jobs.map(settleJob) }, warnings, entered };
}
