// Tries every schedule of a tiny shop, minute by minute, straight from the rules in docs/model.md: every start, machine,
// load and person, and every way to stand. It shares no code with the product. The shop is settled and has no dates.
import { OBJECTIVES } from '#shared/shop/objective.ts';
import { factsOf, isIn, up } from './enumeration-facts.js';

/** `load` is the step that heads its load; `sentIn` and `overIn` count down its wait, once that has begun. */
const WAITING = { way: -1, load: -1, setup: 0, run: 0, person: -1, sentIn: -1, overIn: -1 };

const isActive = ({ way, overIn }) => way >= 0 && overIn < 0;
const product = (lists) => lists.reduce((all, list) => all.flatMap((some) => list.map((one) => [...some, one])), [[]]);

/** Every choice of steps to start now, as far as their own jobs allow. */
function starts({ steps }, state, time) {
  let choices = [state];
  steps.forEach((step, at) => {
    if (state[at].way >= 0) return;
    choices = choices.flatMap((now) => [
      ...(step.ways.some(({ fixed }) => fixed === undefined || fixed > time) ? [now] : []),
      ...step.ways.flatMap((way, index) => {
        if ((way.fixed ?? time) !== time || time < step.release) return [];
        if (way.work > 0 && isIn(way.machine.down, time)) return [];
        if (step.parts.some((last) => now[last].overIn !== 0)) return [];
        if (!step.isFirst && now[at - 1].overIn !== 0) {
          const isSent = steps[at - 1].hasSent || now[at - 1].sentIn === 0;
          const isWhole = way.machine.capacity || steps[at - 1].ways[now[at - 1].way]?.machine.capacity;
          if (!isSent || isWhole || way.work === 0) return [];
        }
        if (way.machine.capacity && !step.isLast && now[at + 1].way >= 0) return [];
        return [now.with(at, { ...WAITING, way: index, overIn: way.work === 0 ? step.wait : -1 })];
      }),
    ]);
  });
  return choices;
}

/** Puts the steps that start now on their machines, in loads where they meet. Nothing if they do not fit. */
function occupy({ steps, machines, tools }, state, families) {
  const wayOf = (at) => steps[at].ways[state[at].way];
  const active = [...state.keys()].filter((at) => isActive(state[at]));
  const lacks = ({ id, count = 1 }) => active.filter((at) => steps[at].tools.includes(id)).length > count;
  if (tools.some(lacks)) return undefined;
  const next = { state: [...state], families: [...families], changeover: 0 };
  const starting = active.filter((at) => state[at].load < 0);
  for (const load of Map.groupBy(starting, (at) => (wayOf(at).machine.unlimited ? at : wayOf(at).machine)).values()) {
    const { machine } = wayOf(load[0]);
    const { family } = steps[load[0]];
    let changeover = 0;
    if (!machine.unlimited) {
      if (active.some((at) => wayOf(at).machine === machine && !load.includes(at))) return undefined;
      const size = load.reduce((sum, at) => sum + steps[at].size, 0);
      if (load.length > 1 && !(size <= machine.capacity && load.every((at) => steps[at].family === family))) return;
      const index = machines.indexOf(machine);
      if (!load.some((at) => steps[at].isRunning)) changeover = machine.changeover(families[index], family);
      if (machine.hasChangeovers) next.families[index] = family;
    }
    const setup = Math.max(...load.map((at) => wayOf(at).setup));
    const run = Math.max(...load.map((at) => wayOf(at).work)) - setup;
    for (const at of load) next.state[at] = { ...state[at], load: load[0], setup: changeover + setup, run };
    next.changeover += changeover;
  }
  return next;
}

/** What a load can do in this minute: stand (undefined), run by itself (-1) or be worked at by a person. */
function movesOf({ steps, people }, state, load, isNew, time) {
  const ways = load.map((at) => steps[at].ways[state[at].way]);
  const { setup, person } = state[load[0]];
  const part = setup > 0 ? 'setup' : 'run';
  const mustWork =
    load.some((at) => steps[at].uninterrupted) || (isNew && ways.every(({ fixed }) => fixed === undefined));
  const standing = mustWork ? [] : [{ load }];
  if (isIn(ways[0].machine.down, time)) return standing;
  const share = Math.max(...ways.map((way) => way.shares[part]));
  if (share === 0) return [{ load, person: -1, share }];
  const isThere = (one) => !isIn(people[one].away, time);
  if (person >= 0 && isThere(person)) return [{ load, person, share }];
  const able = [...people.keys()].filter((one) => isThere(one) && ways.every((way) => way.allows(one, part)));
  return [...standing, ...able.map((one) => ({ load, person: one, share }))];
}

/** The state a minute later, or nothing if a step would overtake the one before it. */
function advance({ steps }, state, moves) {
  const lessOne = (minutes) => (minutes > 0 ? minutes - 1 : minutes);
  const next = state.map((one) => ({ ...one, person: -1, sentIn: lessOne(one.sentIn), overIn: lessOne(one.overIn) }));
  for (const { load, person } of moves) {
    for (const at of person === undefined ? [] : load) {
      const [step, one] = [steps[at], next[at]];
      const { setup, work, machine } = step.ways[one.way];
      if (--one[one.setup > 0 ? 'setup' : 'run'] > 0) one.person = person;
      const left = one.setup + one.run;
      if (!step.isFirst && state[at - 1].overIn !== 0 && left < up((work - setup) * step.tail)) return undefined;
      const hasMade = step.head && one.setup === 0 && work - setup - one.run >= up((work - setup) * step.head);
      if (hasMade && !machine.capacity && one.sentIn < 0) one.sentIn = step.wait;
      if (left === 0) one.overIn = step.wait;
    }
  }
  const overtakes = (one, at) => !steps[at].isFirst && one.overIn >= 0 && next[at - 1].overIn !== 0;
  if (next.some(overtakes)) return undefined;
  return next.map((one) => (one.overIn === 0 ? { ...WAITING, way: 0, overIn: 0 } : one));
}

/** Each objective's value so far, in the order of OBJECTIVES, once a job is complete at this time. */
const counted = (values, { release = 0, due = Infinity, weight = 1 }, time) =>
  OBJECTIVES.map(
    (objective, index) =>
      ({
        makespan: Math.max(values[index], time),
        'max-lateness': Math.max(values[index], time - due),
        'weighted-tardiness': values[index] + weight * Math.max(0, time - due),
        'late-jobs': values[index] + Number(time > due),
        'flow-time': values[index] + time - release,
        changeover: values[index],
      })[objective],
  );

function placementsOf({ steps, people }, last) {
  const placements = [];
  const minutes = [];
  for (let minute = last; minute; minute = minute.before) minutes.unshift(minute);
  minutes.forEach(({ state, moves }, time) => {
    state.forEach(({ way }, at) => {
      const { job, seq, ways } = steps[at];
      if (way >= 0) placements[at] ??= { job: job.id, seq, machine: ways[way].machine.id, start: time, end: time };
    });
    for (const { load, person } of moves) {
      for (const at of person === undefined ? [] : load) {
        placements[at].end = time + 1;
        if (person >= 0) (placements[at].staff ??= []).push({ operator: people[person].id, from: time, to: time + 1 });
      }
    }
  });
  return placements;
}

/** By objective: the least value and a schedule that has it. Nothing if the shop has no schedule. */
export function enumerate(shop) {
  const facts = factsOf(shop);
  const { steps, people } = facts;
  const nothing = OBJECTIVES.map((objective) => (objective === 'max-lateness' ? -Infinity : 0));
  const families = facts.machines.map(({ family }) => family);
  let layer = [{ state: steps.map(() => WAITING), families, values: nothing, trails: [] }];
  let best;
  const seen = new Map();
  /** Keeps the better value of each objective, with the way to it. */
  const improves = (known, values, trails) =>
    values.filter((value, index) => {
      if (value >= known.values[index]) return false;
      [known.values[index], known.trails[index]] = [value, trails[index]];
      return true;
    }).length > 0;
  const unknown = () => ({ values: OBJECTIVES.map(() => Infinity), trails: [] });

  for (let time = 0; layer.length > 0; time++) {
    // Once nothing depends on the clock any more, it is no use to reach the same state later.
    if (time <= facts.lastEvent) seen.clear();
    const later = new Map();
    for (const node of layer) {
      for (const started of starts(facts, node.state, time)) {
        const occupied = occupy(facts, started, node.families);
        if (!occupied) continue;
        const { state } = occupied;
        const loads = Map.groupBy(
          [...state.keys()].filter((at) => isActive(state[at])),
          (at) => state[at].load,
        );
        const choices = [...loads].map(([lead, load]) => movesOf(facts, state, load, started[lead].load < 0, time));
        for (const moves of product(choices)) {
          const taken = (one) => moves.reduce((sum, { person, share }) => sum + (person === one ? share : 0), 0);
          const next = people.every((_, one) => taken(one) <= 1) && advance(facts, state, moves);
          if (!next) continue;
          let values = node.values.map((value, at) => value + (OBJECTIVES[at] === 'changeover') * occupied.changeover);
          steps.forEach(({ isLast, job, wait }, at) => {
            if (!isLast || node.state[at].overIn >= 0 || next[at].overIn < 0) return;
            values = counted(values, job, time + Number(state[at].overIn < 0) + wait);
          });
          const trails = values.map((_, index) => ({ state, moves, before: node.trails[index] }));
          if (next.every(({ overIn }) => overIn >= 0)) {
            improves((best ??= unknown()), values, trails);
            continue;
          }
          const key = next.map((one) => Object.values(one)).join() + occupied.families;
          if (!seen.has(key)) seen.set(key, unknown());
          if (!improves(seen.get(key), values, trails)) continue;
          if (!later.has(key)) later.set(key, { state: next, families: occupied.families, ...unknown() });
          improves(later.get(key), values, trails);
        }
      }
    }
    layer = [...later.values()];
  }
  const resultOf = (index) => ({
    value: best.values[index] === -Infinity ? 0 : best.values[index],
    placements: placementsOf(facts, best.trails[index]),
  });
  return best && Object.fromEntries(OBJECTIVES.map((objective, index) => [objective, resultOf(index)]));
}
