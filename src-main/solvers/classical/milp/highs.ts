import type { Highs } from 'highs';
import type { Run } from '#main/solvers/run.ts';

export type Values = (variable: string) => number;

export interface Answer {
  optimal: boolean;
  /** No solution is below this. */
  bound: number;
  /** The value of the best solution, or Infinity. */
  value: number;
}

/** HiGHS looks at the clock only now and then, and its answer still has to be read. */
const SHARE_OF_TIME = 0.92;

/** These relaxations are weak, so time is better spent on branching than on cuts and sub-searches. */
const SETTINGS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_pool_soft_limit: 1,
  mip_pscost_minreliable: 0,
  mip_allow_restart: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
} as const;

let loading: Promise<Highs> | undefined;

/** Solves a model in LP format within the run's time, and reports every better solution on the way. */
export async function solveWithHighs(
  lp: string,
  { relaxed, presolve }: { relaxed: boolean; presolve: boolean },
  run: Run,
  onSolution: (values: Values) => void,
): Promise<Answer> {
  const highs = await (loading ??= import('highs').then(({ default: load }) => load()));
  // HiGHS blocks the thread, so whatever there is must be on its way first.
  run.flush();
  await run.pause();
  const { callbackType, modelStatus } = highs.constants;
  const answer = { optimal: false, bound: -Infinity, value: Infinity };
  if (!run.spend(0)) return answer;

  return highs.withModel({ format: 'lp', data: lp }, (model) => {
    const { numCols } = model.getDimensions();
    const columns = new Map(Array.from({ length: numCols }, (_, column) => [model.getColName(column), column]));
    const take = (solution: Float64Array, value: number): void => {
      answer.value = value;
      onSolution((variable) => solution[columns.get(variable)!]);
      run.flush();
    };
    model.options.set({ ...SETTINGS, presolve: presolve ? 'on' : 'off', time_limit: SHARE_OF_TIME * run.secondsLeft });
    model.run({
      [callbackType.mipImprovingSolution]: ({ data }) => void take(data.mip_solution!, data.objective_function_value!),
      [callbackType.mipInterrupt]: (event) => void (run.spend() || event.interrupt()),
    });
    answer.optimal = model.getModelStatus() === modelStatus.optimal;
    if (answer.optimal) {
      take(model.getSolution().colValue, model.getObjectiveValue());
      answer.bound = answer.value;
    } else if (!relaxed && [modelStatus.timeLimit, modelStatus.interrupted].some((s) => s === model.getModelStatus())) {
      answer.bound = Number(model.info.get('mip_dual_bound'));
    }
    return answer;
  });
}
