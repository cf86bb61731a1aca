import { timeJobOrder } from '../../../src-shared/schedule/builder.ts';
import type { Schedule } from '../../../src-shared/schedule/schedule.ts';
import type { Method, Task } from '../method.ts';
import type { Run } from '../run.ts';
import { dispatch } from './dispatch.ts';
import { type Rule, RULES } from './priorities.ts';

function scheduleByRule({ problem, permutation }: Task, rule: Rule): Schedule | undefined {
  const schedule = dispatch(problem, rule.priority(problem));
  if (!schedule || !permutation) return schedule;
  const startOf = (job: number): number => schedule.start[problem.firstOperation[job]];
  return timeJobOrder(
    problem,
    problem.partsFirst.toSorted((a, b) => startOf(a) - startOf(b)),
  );
}

/** Gives a search its start: offers the schedules of the rules that tend to suit the objective, the quickest first. */
export function offerRuleSchedules(task: Task, run: Run): void {
  for (const rule of RULES) {
    const schedule = scheduleByRule(task, rule);
    if (schedule) run.offer(schedule);
    if (run.best && !run.spend(0)) return;
  }
}

export const ruleMethods: Method[] = RULES.map((rule) => ({
  id: `rule:${rule.id}`,
  name: rule.name,
  group: 'Rules',
  summary: rule.summary,
  exact: false,
  whyNot: () => undefined,
  solve(task, run) {
    const schedule = scheduleByRule(task, rule);
    if (schedule) run.offer(schedule);
  },
}));
