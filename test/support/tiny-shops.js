import { Random } from '#shared/random.ts';
import { prepare } from '#shared/schedule/prepare.ts';
import { parseShop } from '#shared/shop/parse.ts';
import { enumerate } from './enumeration.js';

/** A seeded shop of three or four steps of a few minutes each, with every feature. Absences stand for shifts. */
function tinyShop(seed) {
  const random = new Random(seed);
  const pick = (...items) => items[random.below(items.length)];
  const maybe = (share, fields) => (random.next() < share ? fields : {});
  const period = (from = random.below(7)) => ({ from, to: from + 1 + random.below(5) });
  const shares = () => ({ ...maybe(0.3, { attendSetup: pick(0, 0.5) }), ...maybe(0.5, { attendRun: pick(0, 0.5) }) });
  const [hasPeople, hasTools, sends, hasOven] = [0.75, 0.35, 0.5, 0.45].map((share) => random.next() < share);

  function operation(index, isRunning) {
    const center = hasOven ? pick('Mill', 'Oven', 'Oven', 'Oven', 'Bench') : pick('Mill', 'Mill', 'Oven', 'Bench');
    const listed = random.next() < 0.2 && [
      { machine: 'Mill 1', run: 1 + random.below(4), ...maybe(hasPeople ? 0.8 : 0, { operator: 'Ana' }) },
      { machine: 'Oven', run: random.below(4), ...maybe(hasPeople ? 0.5 : 0, { operator: 'Ben' }) },
      ...(hasPeople ? [{ machine: 'Mill 1', operator: 'Ben', setup: 1 }] : []),
    ];
    const machine = listed || center === 'Mill' ? 'Mill 1' : center;
    const given = maybe(hasPeople && !listed ? 0.3 : 0, { operator: 'Ana' });
    return {
      seq: index + 1,
      on: listed || center,
      ...maybe(0.95, { setup: pick(0, 0, 1, 1.5), run: 1 + random.below(4) }),
      family: pick('red', 'red', 'red', 'blue'),
      ...maybe(0.15, { wait: pick(1, 2) }),
      ...maybe(0.15, { uninterrupted: true }),
      ...maybe(0.15, shares()),
      ...maybe(hasTools ? 0.6 : 0, { tools: ['Jig'] }),
      ...maybe(sends ? 0.8 : 0, { sendAhead: pick(1, 1, 2), ...maybe(0.15, { doneQuantity: 1 }) }),
      ...maybe(0.2, { size: pick(0, 1.5, 7) }),
      ...maybe(Number(isRunning), { status: 'running', machine }),
      ...maybe(0.1, { pin: { machine, ...given, ...maybe(0.6, { start: 4 * index + random.below(4) }) } }),
    };
  }

  const routing = (length, running) => Array.from({ length }, (_, step) => operation(step, step < running));
  const person = (id, runs) => ({ id, runs, ...maybe(0.6, { away: [period()] }) });
  const machine = (id, fields) => ({ id, ...fields, ...shares(), ...maybe(0.25, { down: [period()] }) });
  return parseShop({
    machines: [
      machine('Mill 1', { workCenter: 'Mill', ...maybe(0.5, { family: 'blue' }) }),
      ...pick([], [machine('Mill 2', { workCenter: 'Mill', speed: pick(1, 2) })]),
      machine('Oven', maybe(Number(hasOven), { capacity: pick(4, 6, 8) })),
      machine('Bench', maybe(0.3, { unlimited: true })),
    ],
    changeovers: pick([], [], [{ on: pick('Mill', 'Oven'), from: '*', to: '*', minutes: pick(1, 2) }]),
    ...maybe(Number(hasPeople), {
      operators: [
        person('Ana', pick(['Mill', 'Oven'], ['Mill', 'Oven', 'Bench'], ['Mill'])),
        { ...person('Ben', pick([], ['Mill 1'], ['Mill', 'Oven'])), ...maybe(0.4, { sets: pick([], ['Mill']) }) },
      ],
    }),
    tools: [{ id: 'Jig', count: pick(1, 1, 2) }],
    jobs: pick([1, 1, 1], [2, 1], [2, 1], [3], [2, 2], [3, 1]).map((steps, index) => ({
      id: `J${index + 1}`,
      quantity: pick(2, 3, 4),
      weight: pick(1, 2, 0.5),
      ...maybe(0.2, { release: random.below(4) }),
      ...maybe(0.85, { due: random.below(9) }),
      ...maybe(index > 0 ? 0.12 : 0, { after: ['J1'] }),
      operations: routing(steps, pick(0, 0, 0, 0, 0, 0, 0, 0, 1, sends ? 2 : 0)),
    })),
  });
}

const solved = new Map();

/** The tiny shops of these seeds that have a floor and a schedule, each with its optima. Test files share them. */
export function solvedTinyShops(count = 200, first = 0) {
  return Array.from({ length: count }, (_, index) => first + index).flatMap((seed) => {
    if (!solved.has(seed)) {
      const { problem } = prepare(tinyShop(seed));
      const optima = problem?.floor && enumerate(problem.shop);
      solved.set(seed, optima ? [{ seed, problem, optima }] : []);
    }
    return solved.get(seed);
  });
}
