import { expect, test } from 'vitest';
import { inLanguage } from '#shared/catalogue.ts';
import { newRow } from '#shared/plan/sheets.ts';
import { lapsedChanges } from '#shared/plan/scenario.ts';
import { comparisonTable } from '#shared/what-if/tables.ts';
import { startBackEnd } from '../support/back-end.js';
import { plainShop } from '../support/shops.js';

// Job 1 first leaves job 2 late by 6; job 2 first leaves job 1 late by 1.
const shop = () => plainShop([[['A', 6]], [['A', 4]]], [{ due: 9 }, { due: 4 }]);
const QUICK = { threads: 1, iterations: 500 };

async function start() {
  const started = await startBackEnd(shop());
  async function compare(command) {
    const rows = {};
    const stop = started.backEnd.listen(({ data }) => data?.contender && (rows[data.contender.id] = data.contender));
    await started.call(command, QUICK);
    stop();
    return rows;
  }
  return { ...started, compare, session: started.planner.session };
}

test('every rule and the optimiser are compared, and one is adopted unless the plan has changed', async () => {
  const { call, compare, session } = await start();
  const rows = await compare('compareMethods');
  expect(Object.keys(rows)).toHaveLength(20);
  expect([rows['rule:fcfs'].value, rows['rule:edd'].value, rows.auto.value]).toEqual([6, 1, 1]);
  expect(session.schedule).toBeUndefined();

  await call('adoptSchedule', { id: 'rule:fcfs' });
  expect(session.schedule).toMatchObject({ method: 'rule:fcfs', value: 6, status: 'feasible' });
  await call('edit', {
    label: 'Edit',
    edits: [{ sheet: 'jobs', key: session.plan.rows('jobs')[0].key, set: { due: 7 } }],
  });
  await expect(call('adoptSchedule', { id: 'auto' })).rejects.toThrow(/plan has changed/);
});

test('scenarios follow the plan, leave it alone, and are applied in one undo step', async () => {
  const { call, compare, session } = await start();
  const down = (machine) => ({
    label: 'Down',
    edits: [{ sheet: 'downtime', put: newRow(1, { machine, from: 0, to: 2 }) }],
  });
  await call('saveScenario', { id: 'scenario:a', name: 'A down', changes: [down('A')] });
  await call('saveScenario', { id: 'scenario:b', name: 'Z down', changes: [down('Z')] });
  const { key } = session.plan.rows('routings')[0];
  await call('edit', { label: 'Edit', edits: [{ sheet: 'routings', key, set: { run: 8 } }] });

  const rows = await compare('compareScenarios');
  expect([rows.unchanged.measures.makespan, rows['scenario:a'].measures.makespan]).toEqual([12, 14]);
  expect(rows['scenario:b'].failure).toMatch(/no machine .Z./);
  const printed = (code) => inLanguage(code, () => comparisonTable('Scenario', [rows['scenario:b']]).rows[0].at(-1));
  expect([printed('en'), printed('zh')]).toEqual([rows['scenario:b'].failure, '其表格有错误，须先更正。']);
  expect(session.plan.rows('downtime')).toEqual([]);

  await call('applyScenario', { id: 'scenario:a' });
  expect(session.plan.rows('downtime')).toHaveLength(1);
  expect(session.status.scheduleIsCurrent).toBe(true);
  await call('dropScenario', { id: 'scenario:b' });
  expect(session.plan.recordNames('scenario:')).toEqual([]);
  await call('undo');
  await call('undo');
  expect([session.plan.rows('downtime').length, session.plan.recordNames('scenario:').length]).toEqual([0, 2]);

  const gone = { label: 'Due', edits: [{ sheet: 'jobs', key: 'gone', set: { due: 1 } }] };
  expect(lapsedChanges(session.plan, { changes: [down('A'), gone] })).toEqual([gone]);
});

test('a promised job goes in with its date and its schedule', async () => {
  const { call, session } = await start();
  const job = { id: '3', like: { job: '2' }, quantity: 1 };
  await expect(call('promiseDate', job)).rejects.toThrow(/Press Schedule first/);
  await call('schedule', { request: { method: 'rule:edd' } });
  await expect(call('promiseDate', { ...job, id: '1' })).rejects.toThrow(/already a job/);
  expect((await call('promiseDate', job)).offers.map(({ finish }) => finish)).toEqual([14, 8, 4]);

  await call('acceptOffer', { offer: 1 });
  expect(session.plan.rows('jobs').at(-1).cells).toEqual({ id: '3', quantity: 1, due: 8 });
  expect([session.status.scheduleIsCurrent, session.schedule.value]).toEqual([true, 5]);
  await expect(call('acceptOffer', { offer: 0 })).rejects.toThrow(/Ask again/);
});

test('Stop keeps the replays that are done', async () => {
  const { backEnd, call, planner } = await start();
  await call('schedule', { request: { method: 'rule:edd' } });
  backEnd.listen(({ name }) => name === 'whatIf' && planner.stop('simulateRisk'));
  const { runs, jobs } = await call('simulateRisk', { runs: 100_000, spread: 0, breakdownEvery: 0 });
  expect(runs).toBeLessThan(100_000);
  expect(jobs.map(({ onTime }) => onTime)).toEqual([0, 1]);
});
