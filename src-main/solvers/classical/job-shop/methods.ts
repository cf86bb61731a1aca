import { UNPINNED_FEATURES } from '#shared/problem/features.ts';
import { numberWords } from '#shared/words.ts';
import { inTurn, phrase } from '#shared/working/phrase.ts';
import { type Section, text } from '#shared/working/working.ts';
import { needsSearchableFlowShop, searchByLastMachine } from '../flow-shop/branch-and-bound.ts';
import { flowOf, permutationDoubt } from '../flow-shop/model.ts';
import type { Method } from '#main/solvers/method.ts';
import type { Task } from '#main/solvers/task.ts';
import { offerRuleSchedules } from '#main/solvers/rules/starts.ts';
import type { Run } from '#main/solvers/run.ts';
import { needsAtMost, needsFreeOrder } from '#main/solvers/needs.ts';
import { OUT_OF_TIME } from '../verdict.ts';
import { PartialSchedule } from './partial-schedule.ts';
import { completeBranchings, MOST_OPERATIONS, ShopSearch } from './shop-search.ts';
import { workArray } from './work-array.ts';

const needsSearchableShop = (task: Task): string | undefined =>
  needsFreeOrder(task) ?? needsAtMost(MOST_OPERATIONS, 'operations', task.problem.operations.length);

function searchShop(task: Task, run: Run, prune: boolean): Section[] {
  const { problem, objective } = task;
  const partial = new PartialSchedule(problem);
  const search: ShopSearch = new ShopSearch(partial, {
    objective,
    jobs: [...problem.partsFirst],
    prune,
    onBetter: () => run.offer(partial.schedule),
    // A bound from elsewhere ends the search only once there is a tree to show.
    goOn: () => run.spend() && !(run.proven && search.tree.full),
  });
  const branchings = completeBranchings(partial);
  const bound = search.minimise(branchings);
  if (!run.best) offerRuleSchedules(task, run);
  if (bound < Infinity) run.prove(bound);

  const reached = phrase(
    branchings.length > 1
      ? 'The search reached {count, plural, one {# schedule} other {# schedules}}.'
      : 'The search reached {count, plural, one {# active schedule} other {# active schedules}}.',
    { count: search.schedules },
  );
  const best = phrase('The best has {objective} {value}.', {
    objective: phrase(objective),
    value: numberWords(search.value, 3),
  });
  const sections = [
    text(
      search.best
        ? inTurn(reached, best)
        : 'The search reached no schedule in the time, so a dispatching rule stands in.',
    ),
    text(run.proven ? 'No schedule does better.' : OUT_OF_TIME),
  ];
  if (branchings.length > 1) {
    sections.push(text('With changeovers the best schedule need not be active, so all other sequencings come next.'));
  }
  if (search.best) sections.push(workArray(problem, search.best));
  const note = inTurn(
    'Each node settles a conflict in favour of one job.',
    prune ? 'It is pruned unless its bound beats the best schedule so far.' : 'None is pruned.',
  );
  return [...sections, search.tree.section(note, ['Start', 'End'])];
}

export const activeSchedules: Method = {
  id: 'active-schedules',
  name: 'All active schedules',
  group: 'Job shop, exact',
  summary: 'Settles every conflict for a machine in every possible way, and keeps the best schedule.',
  authors: 'Giffler and Thompson (1960)',
  exact: true,
  features: UNPINNED_FEATURES,
  whyNot: needsSearchableShop,
  solve: (task, run) => run.show({ title: activeSchedules.name, sections: searchShop(task, run, false) }),
};

/** Left to itself it takes the flow-shop form wherever that form's proof holds. */
function takesFlowForm(task: Task): boolean {
  if (task.options.form !== 'auto') return task.options.form === 'flow-shop';
  return task.permutation || (!needsSearchableFlowShop(task) && !permutationDoubt(task, flowOf(task.problem)));
}

export const brooksWhite: Method = {
  id: 'brooks-white',
  name: 'Brooks-White lower bounds',
  group: 'Job shop, exact',
  summary: 'Settles each conflict in favour of the job with the least lower bound, then goes back for any better way.',
  authors: 'Brooks and White (1965)',
  exact: true,
  options: [
    {
      id: 'form',
      name: 'Form',
      kind: 'choice',
      default: 'auto',
      choices: [
        { id: 'auto', name: 'To suit the shop' },
        { id: 'job-shop', name: 'Job shop' },
        { id: 'flow-shop', name: 'Flow shop' },
      ],
    },
  ],
  features: UNPINNED_FEATURES,
  whyNot: (task) => (takesFlowForm(task) ? needsSearchableFlowShop(task) : needsSearchableShop(task)),
  solve(task, run) {
    const sections = takesFlowForm(task) ? searchByLastMachine(task, run) : searchShop(task, run, true);
    run.show({ title: brooksWhite.name, sections });
  },
};
