import fc from 'fast-check';
import { Random } from '#shared/random.ts';
import { prepare } from '#shared/schedule/prepare.ts';
import { parseShop } from '#shared/shop/parse.ts';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];

/** A shop with no dates from routings such as [[['A', 3], ['B', 2]], …]; `jobs` adds fields to each job. */
export function plainShop(routings, jobs = []) {
  const machines = [...new Set(routings.flat().map(([machine]) => String(machine)))].sort();
  return parseShop({
    machines: machines.map((id) => ({ id })),
    jobs: routings.map((steps, index) => ({
      id: String(index + 1),
      ...jobs[index],
      operations: steps.map(([on, run], step) => ({ seq: step + 1, on: String(on), run })),
    })),
  });
}

/** A seeded shop that draws on every feature of the model. It starts on the Friday before a clock change. */
export function randomShop(seed, { jobs = 3, steps = 2, pins = true } = {}) {
  const random = new Random(seed);
  const chance = (share) => random.next() < share;
  const pick = (items) => items[random.below(items.length)];
  const maybe = (share, fields) => (chance(share) ? fields : {});
  const family = () => pick(['red', 'blue', 'green', undefined]);
  const centers = { Lathe: ['Lathe 1', 'Lathe 2'], Paint: ['Paint'], Vendor: ['Vendor'] };

  function operation(step) {
    const center = pick(['Lathe', 'Lathe', 'Paint', 'Paint', 'Vendor']);
    const listed = chance(0.15) && [
      { machine: 'Lathe 2', run: random.below(200) },
      { machine: 'Paint', setup: 5 },
    ];
    const machine = pick(listed ? listed.map((option) => option.machine) : centers[center]);
    return {
      seq: 10 * (step + 1),
      on: listed || center,
      ...maybe(0.9, { setup: random.below(4) * 7.5, run: random.below(120), runPerPiece: random.below(100) / 10 }),
      family: family(),
      ...maybe(0.25, { wait: random.below(300) }),
      ...maybe(0.2, { uninterrupted: true }),
      ...maybe(0.1, { release: random.below(900) }),
      ...maybe(step === 0 ? 0.12 : 0, { status: 'running', machine, doneQuantity: 1 }),
      ...maybe(step === 0 ? 0.08 : 0, { status: 'done' }),
      ...maybe(pins ? 0.12 : 0, { pin: { machine, ...maybe(0.5, { start: 4400 * step + random.below(400) }) } }),
    };
  }

  const shop = parseShop({
    timeZone: 'Europe/Berlin',
    start: '2027-03-26T08:00',
    calendars: [
      {
        id: 'Days',
        shifts: [
          { days: WEEKDAYS, from: '08:00', to: '12:00' },
          { days: WEEKDAYS, from: '12:30', to: '19:00' },
        ],
        ...maybe(0.3, { holidays: ['2027-03-30'], overtime: [{ from: '2027-03-27T08:00', to: '2027-03-27T11:00' }] }),
      },
      { id: 'Nights', shifts: [{ days: [...WEEKDAYS, 'sat'], from: '22:00', to: '06:00' }] },
    ],
    machines: [
      { id: 'Lathe 1', workCenter: 'Lathe', calendar: pick(['Days', undefined]), family: family() },
      { id: 'Lathe 2', workCenter: 'Lathe', calendar: pick(['Days', 'Nights']), speed: pick([0.8, 1, 1.5]) },
      { id: 'Paint', calendar: pick(['Days', undefined]), ...maybe(0.4, { down: [{ from: 100, to: 190 }] }) },
      { id: 'Vendor', calendar: 'Days', unlimited: true },
    ],
    changeovers: [
      { on: 'Lathe', from: '*', to: '*', minutes: pick([0, 20]) },
      { on: 'Paint', from: 'red', to: 'blue', minutes: random.below(90) },
      { on: 'Paint', from: 'blue', to: '*', minutes: random.below(30) },
      { on: 'Paint', from: '*', to: 'red', minutes: random.below(60) },
    ],
    jobs: Array.from({ length: jobs }, (_, index) => ({
      id: `J${index + 1}`,
      quantity: pick([2, 5, 10]),
      weight: pick([1, 2, 0.5]),
      ...maybe(0.3, { release: random.below(600) - 100 }),
      ...maybe(0.85, { due: random.below(300 * jobs) - 50 }),
      ...maybe(index > 0 ? 0.2 : 0, { after: [`J${1 + random.below(index)}`] }),
      operations: Array.from({ length: 1 + random.below(steps) }, (_, step) => operation(step)),
    })),
  });
  return shop;
}

/** Problems of valid random shops, for fast-check. A failure prints the seed of the shop. */
export const randomProblems = (size) =>
  fc
    .nat()
    .map((seed) => ({
      seed,
      problem: prepare(randomShop(seed, size)).problem,
      [fc.toStringMethod]: () => `seed ${seed}`,
    }))
    .filter(({ problem }) => problem?.operations.length > 0);
