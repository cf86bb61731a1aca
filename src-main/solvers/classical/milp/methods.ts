import { LINEAR_FEATURES } from '#shared/problem/features.ts';
import { VALUE_TOLERANCE } from '#shared/schedule/score.ts';
import type { MethodOption } from '#shared/solving.ts';
import { numberWords } from '#shared/words.ts';
import { inTurn, phrase, type Said, spoken } from '#shared/working/phrase.ts';
import { type Section, table, text } from '#shared/working/working.ts';
import { needsFlowShop, routeOf } from '../flow-shop/model.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import type { Run } from '#main/solvers/run.ts';
import {
  cannotAimAt,
  needsAtMost,
  needsExactly,
  needsFreeOrder,
  needsMakespan,
  needsOneMachineAStep,
} from '#main/solvers/needs.ts';
import { bowmanModel, bowmanSize } from './bowman.ts';
import { type Formulation, type Frame, frameOf, oneAtATime, queuesOf } from './frame.ts';
import { type Answer, solveWithHighs } from './highs.ts';
import { manneModel } from './manne.ts';
import { flowFormDoubt, wagnerFlowShop, wagnerJobShop } from './wagner.ts';

const MOST_OPERATIONS = 2000;
const MOST_VARIABLES = 40_000;
const MOST_COEFFICIENTS = 400_000;
/** Beyond this a solver's tolerances amount to whole minutes. */
const MOST_TIME = 1_000_000;
/** How far HiGHS's figures may be from the truth. */
const SOLVER_TOLERANCE = 1e-3;
const GROUP = 'Integer programs';

function needsLinearShop(task: Task): string | undefined {
  const { problem } = task;
  return (
    needsOneMachineAStep(task) ??
    needsAtMost(MOST_OPERATIONS, 'operations', problem.operations.length) ??
    needsAtMost(MOST_TIME, 'minutes of work and waiting', oneAtATime(problem))
  );
}

const needsRoom = (count: number, most = MOST_VARIABLES, noun = 'variables'): string | undefined =>
  count <= most
    ? undefined
    : `its model is too large to build: about ${numberWords(count, 0)} ${noun}, against a limit of ${numberWords(most)}`;

const pairsOnMachines = ({ problem }: Task): number =>
  queuesOf(problem).reduce((sum, { length }) => sum + length ** 2, 0);

function proveBound({ problem, objective }: Task, run: Run, { bound }: Answer): void {
  if (!Number.isFinite(bound)) return;
  const value = run.best?.score.value ?? Infinity;
  if (objective !== 'weighted-tardiness' || problem.weight.every(Number.isInteger)) {
    run.prove(Math.ceil(bound - SOLVER_TOLERANCE) + 0);
  } else run.prove(value - bound <= 10 * VALUE_TOLERANCE ? value : bound - SOLVER_TOLERANCE);
}

function answerWords({ optimal, value, bound }: Answer, relaxed: boolean): Said {
  const figures = { value: numberWords(value + 0, 3), bound: numberWords(bound + 0, 3) };
  if (value === Infinity) return 'HiGHS found no solution in the time, so a heuristic schedule stands in.';
  if (relaxed)
    return phrase("The relaxation's optimum is {value}. Its fractional solution was rounded to a sequence.", figures);
  if (optimal) return phrase('HiGHS solved the model: its optimum is {value}.', figures);
  const stopped = Number.isFinite(bound)
    ? 'HiGHS stopped at {value} and a bound of {bound}.'
    : 'HiGHS stopped at {value}.';
  return inTurn(phrase(stopped, figures), 'The better of that and a heuristic schedule is kept.');
}

function solver(formulate: (task: Task, frame: Frame) => Formulation, { relaxed = false } = {}): Method['solve'] {
  return async function solve(this: Method, task, run) {
    const frame = frameOf(task);
    const { model, legend, read, doubt, presolve = true } = formulate(task, frame);
    const names = 'Jobs, steps and machines are numbered from 1, in the order of the shop.';
    const lp = model.text(
      [`${this.name}, for ${task.objective}.`, names, ...legend.map((said) => spoken(phrase(said)))],
      { relaxed },
    );
    const size = [
      [phrase('Variables'), model.variables],
      [phrase('Of which 0 or 1'), relaxed ? 0 : model.binaries.length],
      [phrase('Constraints'), model.constraints],
    ];
    const kinds = [...model.kinds].map(([kind, count]) => [phrase(kind), count]);
    const show = (result: Section[]): void => {
      const tables = [
        table('The model', ['Size', 'Count'], size, { note: inTurn(...legend) }),
        table('Constraints', ['Kind', 'Count'], kinds),
      ];
      run.show({ title: this.name, sections: [...result, ...(doubt ? [text(doubt)] : []), ...tables], lp });
    };

    // The process is ended if HiGHS overruns, so a schedule and the model go out first.
    if (!relaxed) run.offer(frame.heuristic);
    show([text('HiGHS was stopped at the time limit.')]);
    const answer = await solveWithHighs(lp, { relaxed, presolve }, run, (values) => {
      const schedule = read(values);
      if (schedule) run.offer(schedule);
    });
    if (!run.best) run.offer(frame.heuristic);
    if (!doubt) proveBound(task, run, answer);
    show([text(answerWords(answer, relaxed))]);
  };
}

export const bowman: Method = {
  id: 'bowman',
  name: "Bowman's integer program",
  group: GROUP,
  summary: 'Decides for every unit of time which operations run in it.',
  authors: 'Bowman (1959)',
  exact: true,
  features: LINEAR_FEATURES,
  whyNot: (task) =>
    needsLinearShop(task) ?? needsFreeOrder(task) ?? needsMakespan(task) ?? needsRoom(bowmanSize(frameOf(task))),
  solve: solver((_, frame) => bowmanModel(frame)),
};

export const manne: Method = {
  id: 'manne',
  name: "Manne's integer program",
  group: GROUP,
  summary: 'Decides for every two operations on a machine which goes first.',
  authors: 'Manne (1960)',
  exact: true,
  features: LINEAR_FEATURES,
  whyNot: (task) =>
    needsLinearShop(task) ??
    needsFreeOrder(task) ??
    cannotAimAt('changeover', task) ??
    needsRoom(pairsOnMachines(task) / 2),
  options: [{ id: 'tighten', name: 'Add implied constraints that speed up the proof', kind: 'switch', default: true }],
  solve: solver(({ objective, options }, frame) => manneModel(frame, objective, options.tighten === true)),
};

const WAGNER_FORM: MethodOption = {
  id: 'form',
  name: 'Form',
  kind: 'choice',
  default: 'auto',
  choices: [
    { id: 'auto', name: 'To suit the shop' },
    { id: 'job-shop', name: 'Job shop' },
    { id: 'flow-shop', name: 'Flow shop' },
    { id: 'three-machine', name: 'Three machines' },
  ],
};

/** Left to itself, the integer program takes the flow-shop form where its proof holds, and rounding wherever it can. */
function takesFlowForm(task: Task, relaxed: boolean): boolean {
  if (task.options.form !== 'auto') return task.options.form !== 'job-shop';
  return task.permutation || (!needsFlowShop(task) && (relaxed || !flowFormDoubt(task)));
}

function wagnerForms(relaxed: boolean): Pick<Method, 'group' | 'options' | 'features' | 'whyNot' | 'solve'> {
  return {
    group: GROUP,
    options: [WAGNER_FORM],
    features: LINEAR_FEATURES,
    whyNot(task) {
      const unfit = needsLinearShop(task) ?? needsMakespan(task);
      if (unfit) return unfit;
      if (!takesFlowForm(task, relaxed)) return needsFreeOrder(task) ?? needsRoom(pairsOnMachines(task));
      const { problem, options } = task;
      return (
        needsFlowShop(task) ??
        (options.form === 'three-machine' ? needsExactly(3, 'machines', routeOf(problem).length) : undefined) ??
        needsRoom(problem.jobs.length ** 2) ??
        needsRoom(2 * problem.jobs.length ** 2 * routeOf(problem).length, MOST_COEFFICIENTS, 'coefficients')
      );
    },
    solve: solver(
      (task, frame) =>
        takesFlowForm(task, relaxed) ? wagnerFlowShop(task.problem, flowFormDoubt(task)) : wagnerJobShop(frame),
      { relaxed },
    ),
  };
}

export const wagner: Method = {
  id: 'wagner',
  name: "Wagner's integer program",
  summary: "Decides which job has each place in each machine's order.",
  authors: 'Wagner (1959)',
  exact: true,
  ...wagnerForms(false),
};

export const lpRounding: Method = {
  id: 'lp-rounding',
  name: 'Rounded linear program',
  summary: "Solves Wagner's model with fractions allowed, then rounds the answer to a sequence.",
  authors: 'Dantzig (1960); Giglio and Wagner (1964)',
  exact: false,
  ...wagnerForms(true),
};
