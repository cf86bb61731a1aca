// What enumeration.js needs to know of a shop. Changeovers are `*` to `*`, and parts are listed before their assemblies.

export const up = (minutes) => Math.max(0, Math.ceil(minutes - 1e-9));
export const isIn = (periods = [], time) => periods.some(({ from, to }) => from <= time && time < to);

function machinesOf({ machines, changeovers }) {
  return machines.map((machine) => {
    const center = machine.workCenter ?? machine.id;
    const minutes = changeovers.find(({ on }) => on === center)?.minutes ?? 0;
    const changeover = (from, to) => (from === undefined || from === to ? 0 : minutes);
    return { ...machine, names: [machine.id, center], hasChangeovers: minutes > 0, changeover };
  });
}

function wayOf(job, operation, machine, listed, people) {
  const { quantity = 1 } = job;
  const { setup = 0, run = 0, runPerPiece = 0, operator, doneQuantity = 0, status, pin } = { ...operation, ...listed };
  const left = quantity - doneQuantity;
  const rounds = machine.capacity ? Math.max(1, up((operation.size ?? left) / machine.capacity)) : 1;
  const setupLeft = status === 'running' ? 0 : setup;
  const work = up(setupLeft + (rounds * (left / quantity) * (run + runPerPiece * quantity)) / (machine.speed ?? 1));
  const can = ({ runs = [], sets = runs }, part) =>
    (part === 'run' ? runs : sets).some((name) => machine.names.includes(name));
  const isListed = people.some((person) => can(person, 'run') || can(person, 'setup'));
  const share = (field) =>
    isListed || operator ? ((machine.capacity ? undefined : operation[field]) ?? machine[field] ?? 1) : 0;
  const given = people.find(({ id }) => id === pin?.operator);
  let firstOpen = 0;
  while (work > 0 && isIn(machine.down, firstOpen)) firstOpen++;
  return {
    machine,
    setup: up(setupLeft),
    work,
    fixed: status === 'running' ? firstOpen : pin?.start,
    shares: { setup: share('attendSetup'), run: share('attendRun') },
    allows(index, part) {
      const person = people[index];
      if (operator) return person.id === operator;
      return given && can(given, part) ? person === given : !isListed || can(person, part);
    },
  };
}

export function factsOf(shop) {
  const machines = machinesOf(shop);
  const people = shop.operators ?? [];
  const steps = [];
  for (const job of shop.jobs) {
    const { quantity = 1 } = job;
    const sends = (operation) => (operation?.sendAhead < quantity ? operation.sendAhead : 0);
    const operations = job.operations.filter(({ status }) => status !== 'done');
    const parts = (job.after ?? []).map((id) => steps.findLastIndex((step) => step.job.id === id));
    operations.forEach((operation, index) => {
      const { on, pin, doneQuantity = 0 } = operation;
      const only = operation.machine ?? pin?.machine;
      const left = quantity - doneQuantity;
      const isRunning = operation.status === 'running';
      const ways = machines
        .filter(({ id }) => id === (only ?? id))
        .flatMap((machine) => {
          const listed = Array.isArray(on) && on.filter((way) => way.machine === machine.id);
          const here = listed || (machine.names.includes(on) ? [{}] : []);
          return here.map((way) => wayOf(job, operation, machine, way, people));
        });
      steps.push({
        ...{ job, parts, ways, isRunning, isFirst: index === 0, isLast: index === operations.length - 1 },
        seq: operation.seq,
        release: isRunning ? 0 : Math.max(job.release ?? 0, operation.release ?? 0),
        wait: operation.wait ?? 0,
        family: operation.family ?? '',
        tools: operation.tools ?? [],
        size: operation.size ?? left,
        uninterrupted: operation.uninterrupted,
        hasSent: sends(operation) > 0 && doneQuantity >= sends(operation),
        head: Math.max(0, sends(operation) - doneQuantity) / left,
        tail: Math.min(1, sends(operations[index - 1]) / left),
      });
    });
  }
  const periods = [...machines.flatMap(({ down = [] }) => down), ...people.flatMap(({ away = [] }) => away)];
  const times = steps.flatMap(({ release, ways }) => [release, ...ways.map(({ fixed = 0 }) => fixed)]);
  const lastEvent = Math.max(...periods.map(({ to }) => to), ...times);
  return { steps, machines, people, tools: shop.tools ?? [], lastEvent };
}
