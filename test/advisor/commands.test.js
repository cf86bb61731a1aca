import { expect, test } from 'vitest';
import { storedSchedule } from '#shared/plan/stored-schedule.ts';
import { scenariosOf } from '#shared/plan/scenario.ts';
import { startBackEnd } from '../support/back-end.js';
import { fridayShop, job } from './support.js';

// Ten hours by Saturday night: it ends on Monday at 10:00, 34 hours late.
const shop = fridayShop({
  machines: [{ id: 'Mill', calendar: 'Days' }],
  jobs: [job('A', '2027-03-20', { on: 'Mill', run: 600 })],
});

test('Stop keeps what was found, which opens as a scenario and is refused once the plan has changed', async () => {
  const { backEnd, planner, call } = await startBackEnd(shop);
  await expect(call('advise')).rejects.toThrow('needs a schedule that is up to date');
  const operations = [{ job: 'A', seq: 10, machine: 'Mill', start: 0, end: 4440 }];
  const value = storedSchedule(planner.session.problem(), { objective: 'weighted-tardiness', operations });
  planner.session.commit('Schedule', [{ record: 'schedule', value }]);
  let advice;
  backEnd.listen(({ name, data }) => {
    if (name !== 'advice' || !data.advice) return;
    ({ advice } = data);
    if (advice.remedies.length) planner.stop('advise');
  });
  await call('advise', { threads: 1, seconds: 600 });
  const [{ id, title, actions }] = advice.remedies;
  expect((await call('remedySchedules', { id })).map(({ value }) => value)).toEqual([34 * 60, 0]);

  await expect(call('adoptRemedy', { id, title: 'An earlier sentence' })).rejects.toThrow('Read it again');
  await call('remedyAsScenario', { id, title });
  const [scenario] = scenariosOf(planner.session.plan);
  expect(scenario.name).toBe(actions[0]);
  await call('applyScenario', { id: scenario.id });
  expect(planner.session.reading.shop.calendars[0].overtime).toHaveLength(1);
  await expect(call('adoptRemedy', { id, title })).rejects.toThrow('The plan has changed');
}, 60_000);

test('a remedy that is adopted keeps the plan just in time', async () => {
  const early = job('B', '2027-03-26T16:00', { on: 'Saw', run: 60 });
  const machines = [...shop.machines, { id: 'Saw', calendar: 'Days' }];
  const { backEnd, planner, call } = await startBackEnd({ ...shop, machines, jobs: [...shop.jobs, early] });
  const lastHour = { job: 'B', seq: 10, machine: 'Saw', start: 7 * 1440 + 360, end: 7 * 1440 + 420 };
  const operations = [{ job: 'A', seq: 10, machine: 'Mill', start: 0, end: 4440 }, lastHour];
  const outcome = { objective: 'weighted-tardiness', operations, justInTime: { margin: 60 } };
  planner.session.commit('Schedule', [
    { record: 'schedule', value: storedSchedule(planner.session.problem(), outcome) },
  ]);
  let remedy;
  backEnd.listen(({ name, data }) => {
    remedy = (name === 'advice' && data.advice?.remedies.find(({ hours }) => hours > 0)) || remedy;
    if (remedy) planner.stop('advise');
  });
  await call('advise', { threads: 1, seconds: 600 });
  await call('adoptRemedy', { id: remedy.id, title: remedy.title });
  expect(planner.session.schedule).toMatchObject({ value: 0, justInTime: { margin: 60 }, operations: [{}, lastHour] });
}, 60_000);
