/** A permutation flow shop: every job holds every machine, in one route. */
export interface FlowTimes {
  jobs: number;
  machines: number;
  /** Job j takes times[j * machines + k] on the k-th machine of the route. */
  times: Int32Array;
}

/** Finds a job's best place in an order, trying all places in O(jobs × machines) together (Taillard, 1990). */
export class Inserter {
  /** The makespan that the last search for a place came to. */
  makespan = 0;
  readonly #flow: FlowTimes;
  /** Row p: when the first p jobs have left each machine, and how long the jobs from p on need from each machine. */
  readonly #heads: Int32Array;
  readonly #tails: Int32Array;

  constructor(flow: FlowTimes) {
    this.#flow = flow;
    this.#heads = new Int32Array((flow.jobs + 1) * flow.machines);
    this.#tails = new Int32Array((flow.jobs + 1) * flow.machines);
  }

  /** The first of the best places for `job` among the first `length` jobs of `order`, from 0 to `length`. */
  bestPlace(order: Int32Array, length: number, job: number): number {
    const { machines, times } = this.#flow;
    const heads = this.#heads;
    const tails = this.#tails;
    tails.fill(0, length * machines, (length + 1) * machines);
    for (let place = 0; place < length; place++) {
      const front = order[place] * machines;
      const row = place * machines;
      for (let machine = 0, end = 0; machine < machines; machine++) {
        end = Math.max(end, heads[row + machine]) + times[front + machine];
        heads[row + machines + machine] = end;
      }
      const back = order[length - 1 - place] * machines;
      const backRow = (length - 1 - place) * machines;
      for (let machine = machines - 1, need = 0; machine >= 0; machine--) {
        need = Math.max(need, tails[backRow + machines + machine]) + times[back + machine];
        tails[backRow + machine] = need;
      }
    }
    const own = job * machines;
    let best = 0;
    let least = 0x7fffffff;
    for (let place = 0; place <= length; place++) {
      const row = place * machines;
      let makespan = 0;
      for (let machine = 0, end = 0; machine < machines && makespan < least; machine++) {
        end = Math.max(end, heads[row + machine]) + times[own + machine];
        makespan = Math.max(makespan, end + tails[row + machine]);
      }
      if (makespan >= least) continue;
      least = makespan;
      best = place;
    }
    this.makespan = least;
    return best;
  }

  /** Puts the job in its best place, so that the order has `length + 1` jobs, and gives that place. */
  insert(order: Int32Array, length: number, job: number): number {
    const place = this.bestPlace(order, length, job);
    order.copyWithin(place + 1, place, length);
    order[place] = job;
    return place;
  }
}

/** Each job's time on all machines. */
export const jobTotals = ({ jobs, machines, times }: FlowTimes): number[] =>
  Array.from({ length: jobs }, (_, job) =>
    times.subarray(job * machines, (job + 1) * machines).reduce((a, b) => a + b, 0),
  );

/**
 * Nawaz, Enscore and Ham (1983): takes the jobs longest first and puts each in its best place so far.
 * `goOn` hears of every insertion; once it says no, the jobs that are left go to the end.
 */
export function nehOrder(
  flow: FlowTimes,
  goOn: (job: number, place: number, makespan: number) => boolean = () => true,
): Int32Array {
  const totals = jobTotals(flow);
  const order = Int32Array.from(totals.keys()).sort((a, b) => totals[b] - totals[a] || a - b);
  const inserter = new Inserter(flow);
  for (let length = 0; length < flow.jobs; length++) {
    const job = order[length];
    const place = inserter.insert(order, length, job);
    if (!goOn(job, place, inserter.makespan)) break;
  }
  return order;
}
