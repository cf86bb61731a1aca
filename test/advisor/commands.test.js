import { expect, test } from 'vitest';
import { scenariosOf } from '#shared/what-if/scenario.ts';
import { startBackEnd } from '../support/back-end.js';
import { fridayShop, job } from './support.js';

test('Stop keeps what was found, which opens as a scenario and is refused once the plan has changed', async () => {
  const jobs = [job('A', '2027-03-20', { on: 'Mill', run: 600 })];
  const { backEnd, planner, call } = await startBackEnd(
    fridayShop({ machines: [{ id: 'Mill', calendar: 'Days' }], jobs }),
  );
  await expect(call('advise')).rejects.toThrow('needs a schedule that is up to date');
  await call('schedule', { request: { method: 'rule:edd' } });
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
