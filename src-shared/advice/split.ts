import type { Job, Operation, Placement } from '../shop/shop.ts';
import type { Split } from './fix.ts';

// A job's steps run one after another, so two machines at once need two jobs. The halves become parts of the job, which
// keeps its name, due date and weight and is complete only when both are. Parts have no due date, so lateness is
// counted exactly as before.

/** The jobs for the steps before the split one, and for its two halves. */
export const partsOfSplit = ({ job }: Pick<Split, 'job'>): [before: string, first: string, second: string] => [
  `${job} start`,
  `${job} A`,
  `${job} B`,
];

/** The jobs that stand for this one once a step of it is split. */
export function splitJob(job: Job, split: Split): Job[] {
  const { operations, id, due, weight, value, after, own, ...shared } = job;
  const [beforeId, ...halfIds] = partsOfSplit(split);
  const { sendAhead, ...step } = operations.find(({ seq }) => seq === split.seq)!;
  const isBegun = operations.some(({ seq, status }) => seq < step.seq && status !== 'done');
  const before = operations.filter(({ seq }) => isBegun && seq < step.seq);
  const rest = operations.filter((other) => other.seq !== step.seq && !before.includes(other));
  if (!rest.some(({ seq, status }) => seq > step.seq && status !== 'done'))
    rest.push({ seq: step.seq, name: 'Join the halves', on: split.machines[0] });

  const halves = split.pieces.map((quantity, half): Job => {
    const shareOf = <Times extends { run?: number }>(times: Times): Times =>
      times.run ? { ...times, run: (times.run * quantity) / job.quantity! } : times;
    const own: Operation = { ...shareOf(step), on: typeof step.on === 'string' ? step.on : step.on.map(shareOf) };
    const awaited = isBegun ? [beforeId] : after;
    return { id: halfIds[half], ...shared, quantity, ...(awaited && { after: awaited }), operations: [own] };
  });
  const start = isBegun ? [{ id: beforeId, ...shared, ...(after && { after }), operations: before }] : [];
  return [{ ...job, after: halfIds, operations: rest }, ...start, ...halves];
}

/** A schedule of the whole job as a start for the split one. It is no valid schedule until it is timed again. */
export function splitPlacements(placements: Placement[], split: Split): Placement[] {
  const [before, first, second] = partsOfSplit(split);
  return placements.flatMap((placement) => {
    if (placement.job !== split.job || placement.seq > split.seq) return placement;
    if (placement.seq < split.seq) return { ...placement, job: before };
    const { seq, machine, start, end } = placement;
    const other = split.machines.find((id) => id !== machine)!;
    return [
      { ...placement, job: first },
      { job: second, seq, machine: other, start, end },
      { job: split.job, seq, machine: split.machines[0], start, end },
    ];
  });
}

/** The other way round: the whole lot takes the place of its first half. */
export function joinedPlacements(placements: Placement[], split: Split): Placement[] {
  const [before, first, second] = partsOfSplit(split);
  return placements
    .filter(({ job, seq }) => job !== second && !(job === split.job && seq === split.seq))
    .map((placement) => ([before, first].includes(placement.job) ? { ...placement, job: split.job } : placement));
}
