import type { Job, Operation } from './shop.ts';

/** Sums of decimal sizes leave floating-point dust. */
export const SIZE_DUST = 1e-9;

export const piecesLeft = ({ quantity = 1 }: Job, { doneQuantity = 0 }: Operation): number =>
  Math.max(0, quantity - doneQuantity);

/** The room that a step takes in a load. */
export const sizeOf = (job: Job, operation: Operation): number => operation.size ?? piecesLeft(job, operation);

/** How many times a machine of this capacity must run for a step of this size. */
export const roundsFor = (size: number, capacity: number | undefined): number =>
  capacity ? Math.max(1, Math.ceil(size / capacity - SIZE_DUST)) : 1;

/** A step that is away comes back with all its pieces at once. */
export const sendsAhead = ({ quantity = 1 }: Job, { sendAhead, back }: Operation): boolean =>
  sendAhead !== undefined && sendAhead < quantity && back === undefined;
