import fc from 'fast-check';
import { Random } from '#shared/random.ts';
import { prepare } from '#shared/schedule/prepare.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { randomShop, WEEKDAYS } from './shops.js';

const FLOOR_FEATURES = ['people', 'tools', 'sending ahead', 'loads'];

/** A seeded shop that draws on every feature of the machines, and on these of the floor. */
export function randomFloorShop(seed, { features = FLOOR_FEATURES, ...size } = {}) {
  const shop = randomShop(seed, size);
  const random = new Random(seed + 1);
  const pick = (items) => items[random.below(items.length)];
  const maybe = (share, fields) => (random.next() < share ? fields : {});
  const steps = shop.jobs.flatMap(({ operations }) => operations);
  const addToSteps = (fields) => steps.forEach((step) => Object.assign(step, fields(step)));
  const shares = () => ({
    ...maybe(0.25, { attendSetup: pick([0, 0.5]) }),
    ...maybe(0.6, { attendRun: pick([0, 0.5, 1 / 3]) }),
  });

  if (features.includes('people')) {
    shop.calendars.push(
      { id: 'Early', shifts: [{ days: WEEKDAYS, from: '04:00', to: '10:00' }] },
      { id: 'Late', shifts: [{ days: WEEKDAYS, from: '10:00', to: '23:30' }] },
    );
    shop.operators = [
      {
        id: 'Ana',
        calendar: pick(['Early', undefined]),
        runs: ['Lathe', 'Paint'],
        ...maybe(0.3, { away: [{ from: 50, to: 400 }] }),
      },
      {
        id: 'Ben',
        calendar: pick(['Late', 'Days']),
        runs: ['Lathe 1', 'Paint'],
        ...maybe(0.5, { sets: pick([[], ['Lathe']]) }),
      },
      ...Object.values(
        maybe(0.5, [{ id: 'Cy', calendar: pick(['Late', 'Nights']), runs: ['Lathe', pick(['Vendor', 'Paint'])] }]),
      ),
    ];
    for (const machine of shop.machines) Object.assign(machine, shares());
    addToSteps(() => maybe(0.15, shares()));
    addToSteps(({ on, pin }) => {
      if (!Array.isArray(on)) return pin ? maybe(0.3, { pin: { ...pin, operator: 'Ana' } }) : {};
      const named = [
        { ...on[0], operator: 'Ana' },
        { ...on[1], operator: 'Ben', run: 30 },
        { ...on[1], operator: 'Ana' },
      ];
      return maybe(0.7, { on: [...named, ...Object.values(maybe(0.3, [on[0]]))] });
    });
  }
  if (features.includes('tools')) {
    shop.tools = [{ id: 'Jig' }, { id: 'Die', count: 2 }];
    addToSteps(() => maybe(0.45, { tools: pick([['Jig'], ['Die'], ['Die', 'Jig']]) }));
  }
  if (features.includes('sending ahead')) {
    addToSteps(() => ({ ...maybe(0.6, { sendAhead: pick([1, 1, 3]) }), ...maybe(0.1, { doneQuantity: 1 }) }));
    for (const [first, second] of shop.jobs.map(({ operations }) => operations)) {
      if (first.status !== 'running' || !first.sendAhead || !second || Array.isArray(second.on)) continue;
      Object.assign(second, maybe(0.6, { status: 'running', machine: second.on.replace('Lathe', 'Lathe 1') }));
    }
  }
  if (features.includes('loads') && (features.length === 1 || random.next() < 0.6)) {
    shop.machines.find(({ id }) => id === 'Paint').capacity = pick([8, 12, 30]);
    addToSteps(() => ({ ...maybe(0.6, { family: 'red' }), ...maybe(0.2, { size: pick([0, 2.5]) }) }));
  }
  addToSteps(({ on, status }) =>
    on === 'Vendor' && status === 'running' ? maybe(0.6, { back: random.below(900) - 100 }) : {},
  );
  return parseShop(shop);
}

/** Problems of valid random shops with a floor, for fast-check. A failure prints the seed of the shop. */
export const randomFloorProblems = (size) =>
  fc
    .nat()
    .map((seed) => ({
      seed,
      problem: prepare(randomFloorShop(seed, size)).problem,
      [fc.toStringMethod]: () => `seed ${seed}`,
    }))
    .filter(({ problem }) => problem?.floor && problem.operations.length > 0);
