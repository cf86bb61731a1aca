import type { Joined, RowsOf } from '../join.ts';
import { holdsSteps, holdsTimes, isSpare, type MappedTable } from '../mapped-column.ts';
import type { Proposal } from '../propose/propose.ts';
import { type Question, unanswered } from '../report.ts';
import { doubtAcross, doubtLostColumn, doubtOf, mildDoubtsOf } from './columns.ts';
import {
  doubtJob,
  doubtLots,
  doubtStatuses,
  doubtStepReached,
  doubtSwitch,
  doubtUnlisted,
  offerNoMachine,
} from './jobs.ts';
import { offerChart, offerLimit, offerMachineColumns, offerTicks } from './offers.ts';
import { askMeaning } from './question.ts';
import { doubtRoutes, judgeRows } from './rows.ts';
import { doubtSpan } from './times.ts';

interface Scene extends Proposal {
  all: MappedTable[];
  joins: Joined[];
  rowsOf: RowsOf;
  planHasQuantities: boolean;
}

/**
 * What the tables leave in doubt, though they can be read. Of the questions that must be answered only the first is
 * given, since its answer may settle the others. The mild ones come when none of those is left.
 */
export function doubtsIn({ all, routes, maybeMachine, joins, rowsOf, planHasQuantities }: Scene): Question[] {
  const [used, spare] = [all.filter(({ role }) => role !== 'ignore'), all.filter(isSpare)];
  const hops = routes.flat().filter(({ readings }) => readings.length);
  const isLinked = routes.some(({ length }) => length > 1);
  const ofRows = joins.map(judgeRows);
  const ordered = routes.filter(([{ table }]) => table.role === 'orders').slice(0, 1);
  const doubts = [
    () => [doubtLostColumn(used), maybeMachine && askMeaning(maybeMachine, ['machine', 'part', 'customer', 'ignore'])],
    () =>
      hops
        .filter(({ table }) => holdsSteps(table) || holdsTimes(table))
        .map((hop) => (holdsTimes(hop.table) && offerMachineColumns(hop.table)) || doubtOf(hop, all, isLinked)),
    () => joins.map((join) => doubtLots(join) ?? doubtStepReached(join) ?? doubtSpan(join) ?? doubtRoutes(join)),
    () => ofRows,
    () => [doubtAcross(used, planHasQuantities), doubtUnlisted(joins, rowsOf)],
    () =>
      ordered.flatMap((route) => [offerChart(route, spare, true), offerTicks(route, spare), offerLimit(route, spare)]),
    () =>
      hops.flatMap((hop) => [
        doubtJob(hop.table),
        ...mildDoubtsOf(hop, all),
        doubtStatuses(hop.table),
        doubtSwitch(hop.table),
        offerNoMachine(hop.table),
      ]),
  ];
  const mild: Question[] = [];
  for (const question of doubts.values().flatMap((doubt) => doubt())) {
    if (question && unanswered([question]).length) return [question];
    if (question) mild.push(question);
  }
  return mild;
}
