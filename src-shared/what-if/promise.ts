import { type Clock, wallText } from '../shop/clock.ts';
import type { Moment } from '../shop/shop.ts';

/** A job that an offer makes finish later. Times are minutes from the plan's start. */
export interface Setback {
  job: string;
  customer?: string;
  due: number | null;
  before: number;
  after: number;
  /** The part of the delay that lies past its due date. */
  addedLateness: number;
}

/** One date for a new job, and its price. */
export interface Offer {
  finish: number;
  /** Added lateness times weight, over all other jobs. */
  cost: number;
  /** The hardest hit first. */
  setbacks: Setback[];
}

export interface Promises {
  /** The first makes no other job later. Each after it is sooner, and costs the same or more. */
  offers: Offer[];
  /** Its finish with the shop to itself, which no schedule can beat. */
  alone: number;
}

/** The due date that promising a finish sets: the end of that day, where there are days. */
export const promisedDue = (finish: number, clock: Clock | undefined): Moment =>
  clock ? wallText(clock.wallOf(Math.max(0, finish - 1))).slice(0, 10) : finish;
