import type { Random } from '#shared/random.ts';
import type { FlowTimes } from '#main/solvers/classical/flow-shop/insertion.ts';
import { flowOf, needsFlowShop } from '#main/solvers/classical/flow-shop/model.ts';
import type { Method } from '#main/solvers/method.ts';
import { needsNothingBeyond } from '#main/solvers/needs.ts';
import type { Run } from '#main/solvers/run.ts';
import { Beam, type Guide, stepWork } from './beam.ts';
import { BestOrder } from './best-order.ts';
import { TimedOrder } from './timed-order.ts';

/** The guides that the lanes begin with, in turn: one spares the first machines, the other the fullest. */
const GUIDES: Guide[] = [
  { idle: 1.1, regret: 0.55, tilt: 0.35, focus: 1 },
  { idle: 1.1, regret: 0.55, tilt: 0.1, focus: 3 },
];
/** Narrow beams try this many guides at each width, within this share of the beams' budget. */
const TRIALS = 6;
const TRIAL_SHARE = 0.35;
const WIDENING = 4;
/** A beam's rows hold at most this many numbers, which is about 100 MB for its two layers. */
const MOST_CELLS = 12_000_000;
const MOST_WIDTH = 100_000;
const JOBS_AN_ITERATION = 50;

/** The lanes' shares for annealing, in turn. It adds little to a good beam, but makes up for a guide that suits the shop badly. */
const ANNEALING_SHARES = [0.08, 0.25];
/** The first temperature, as a share of the mean time of a step. */
const WARMTH = 0.5;
/** How many places a job may move at once. */
const REACH = 30;
/** Table cells that are filled between two pauses: a few milliseconds' worth. */
const BATCH_CELLS = 2_000_000;

function varied({ idle, regret, tilt, focus }: Guide, random: Random): Guide {
  const noise = (): number => 2 * random.next() - 1;
  return {
    idle: idle * 1.5 ** noise(),
    regret: regret * 1.5 ** noise(),
    tilt: Math.max(-0.9, Math.min(0.9, tilt + 0.2 * noise())),
    focus: Math.max(0, Math.min(8, focus + 1.5 * noise())),
  };
}

/** Ever wider beams find the guide that suits the shop, and then one as wide as the budget allows follows it. */
async function searchByBeams(flow: FlowTimes, best: BestOrder, run: Run): Promise<void> {
  const goOn = (): boolean => run.spend(0) && !run.proven;
  const mostWidth = Math.ceil(Math.min(3 ** flow.jobs, MOST_WIDTH, MOST_CELLS / (flow.jobs + flow.machines)));
  let passWork = 0;
  for (let left = flow.jobs; left > 0; left--) passWork += stepWork(left);
  let spent = 0;
  /** The width at which this much work for each order would use up a share of the budget, at the pace so far. */
  const affordable = (work: number, share: number): number =>
    run.progress === 0 ? Infinity : Math.max(1, Math.floor((share * spent) / run.progress / work));

  async function pass(guide: Guide, width: number): Promise<number> {
    const beam = new Beam(flow, guide, width);
    for (let workLeft = passWork, unpaused = 0; beam.length < flow.jobs;) {
      const work = stepWork(flow.jobs - beam.length);
      const done = beam.width * work;
      beam.step(Math.min(width, affordable(workLeft, 1 - run.progress)));
      workLeft -= work;
      spent += done;
      // Out of time, a lone order is still finished if that is quick.
      if (!run.spend(done / JOBS_AN_ITERATION) && workLeft * flow.machines > BATCH_CELLS) break;
      if ((unpaused += done * flow.machines) < BATCH_CELLS) continue;
      unpaused = 0;
      await run.pause();
    }
    const { jobs, flowTime } = beam.best();
    best.consider(jobs);
    await run.pause();
    return flowTime;
  }

  let guide = GUIDES[run.lane % GUIDES.length];
  await pass(guide, 1);
  for (let width = WIDENING; width < mostWidth; width *= WIDENING) {
    if (width > affordable(TRIALS * passWork, TRIAL_SHARE - run.progress)) break;
    for (let trial = 0, least = Infinity; trial < TRIALS && goOn(); trial++) {
      const tried = trial === 0 ? guide : varied(guide, run.random);
      const flowTime = await pass(tried, width);
      if (flowTime < least) [guide, least] = [tried, flowTime];
    }
  }
  for (let tried = guide; goOn(); tried = varied(guide, run.random)) {
    // Room to spare, since wide beams work faster than the narrow ones that set the pace.
    await pass(tried, Math.min(mostWidth, 2 * affordable(passWork, 1 - run.progress)));
  }
}

/** Simulated annealing by shifts and swaps of nearby jobs, from the best order of all lanes. */
async function anneal(flow: FlowTimes, best: BestOrder, run: Run): Promise<void> {
  const { random } = run;
  const warmth = (WARMTH * flow.times.reduce((a, b) => a + b, 0)) / flow.times.length;
  const batch = Math.min(1000, Math.ceil(BATCH_CELLS / flow.times.length));
  const order = new TimedOrder(flow).load(best.jobs);
  for (let goOn = run.spend(0); goOn && !run.proven; goOn = run.spend(batch)) {
    if (best.catchUp()) order.load(best.jobs);
    const temperature = warmth * (1 - run.progress);
    for (let move = 0; move < batch; move++) {
      const from = random.below(flow.jobs);
      const first = Math.max(0, from - REACH);
      const to = first + random.below(Math.min(flow.jobs, from + REACH + 1) - first);
      const allowed = -temperature * Math.log(1 - random.next());
      if (move % 2 ? order.trySwap(from, to, allowed) : order.tryShift(from, to, allowed)) {
        best.keep(order.jobs, order.flowTime);
      }
    }
    best.offer();
    await run.pause();
  }
}

/** Searches the job orders of a plain flow shop for the least total flow time. */
export const flowTimeSearch: Pick<Method, 'whyNot' | 'solve'> = {
  whyNot: (task) => needsFlowShop(task) ?? needsNothingBeyond(task.problem, []),
  async solve(task, run) {
    const flow = flowOf(task.problem);
    const timer = new TimedOrder(flow);
    const best = new BestOrder(task, run, (jobs) => timer.load(jobs).flowTime);
    await run.phase(1 - ANNEALING_SHARES[run.lane % ANNEALING_SHARES.length], () => searchByBeams(flow, best, run));
    await anneal(flow, best, run);
  },
};
