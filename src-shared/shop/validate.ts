import { numberWords } from '../words.ts';
import { findCircle } from './assemblies.ts';
import { clockOf, isBareDate, isTimeZone, parseTimeOfDay, parseWall } from './clock.ts';
import { type Fault, quote, quoteMoment, stepPlace } from './fault.ts';
import { FieldRules } from './field-rules.ts';
import { LIMITS } from './limits.ts';
import { sublotCount, sublotPinsOf } from './lots.ts';
import type { Job, Operation, Shift, Shop } from './shop.ts';
import { checkMachineOnFloor, checkPeople, checkTools, stepOnFloorCheck } from './validate-floor.ts';
import { checkLinks, checkLot } from './validate-routing.ts';
import { checkStock } from './validate-stock.ts';
import { machinesByName, workCenterOf } from './work-centers.ts';

/** What is wrong with the shop's values and references. What needs timing is judged in schedule/feasibility.ts. */
export function validateShop(shop: Shop): Fault[] {
  const heading = new FieldRules(undefined).at(shop, 'Plan');
  checkHeading(shop, heading);
  if (heading.faults.length) return heading.faults;

  const rules = new FieldRules(clockOf(shop));
  checkCalendars(shop, rules);
  checkMachines(shop, rules);
  checkChangeovers(shop, rules);
  checkPeople(shop, rules);
  checkTools(shop, rules);
  checkJobs(shop, rules);
  checkStock(shop, rules);
  return rules.faults;
}

function checkHeading(shop: Shop, rules: FieldRules): void {
  if (shop.timeZone !== undefined && !isTimeZone(shop.timeZone)) {
    rules.error('timeZone', `the time zone ${quote(shop.timeZone)} is unknown. Use a name such as Europe/Berlin.`);
  }
  if (shop.start !== undefined && !((parseWall(shop.start) ?? Infinity) < parseWall('9000-01-01')!)) {
    rules.error('start', `the start ${quote(shop.start)} is not a real date. Write it as 2027-03-15T06:00.`);
  }
  rules.range('spread', shop.spread, 0, LIMITS.spread);
  // A number of sublots that is out of bounds is named on its step.
  const lotsIn = ({ operations }: Job): number =>
    operations.reduce((sum, step) => sum + (sublotCount(step) > LIMITS.sublots ? 1 : sublotCount(step)), 0);
  const counts = {
    operations: shop.jobs.reduce((sum, job) => sum + lotsIn(job), 0),
    machines: shop.machines.length,
    calendars: shop.calendars.length,
    people: shop.operators?.length ?? 0,
    tools: shop.tools?.length ?? 0,
    items: shop.items?.length ?? 0,
  };
  for (const noun of ['operations', 'machines', 'calendars', 'people', 'tools', 'items'] as const) {
    if (counts[noun] <= LIMITS[noun]) continue;
    const [count, limit] = [counts[noun], LIMITS[noun]].map((number) => numberWords(number));
    rules.error(noun, `it has ${count} ${noun}; the limit is ${limit}. Split the shop into several plans.`);
  }
}

function checkCalendars(shop: Shop, rules: FieldRules): void {
  const ids = new Set<string>();
  const inUse = new Set([...shop.machines, ...(shop.operators ?? [])].map(({ calendar }) => calendar));
  for (const calendar of shop.calendars) {
    const place = `Calendar ${calendar.id}`;
    rules.at(calendar, place).id('calendar', calendar.id, ids);
    for (const holiday of calendar.holidays ?? []) {
      if (isBareDate(holiday) && parseWall(holiday) !== undefined) continue;
      rules.error('holidays', `the holiday ${quote(holiday)} is not a real date. Write it as 2027-03-26.`);
    }
    if (shop.start === undefined && calendar.shifts.length && inUse.has(calendar.id)) {
      rules.error('id', 'it has shifts, but the shop has no start. Give the plan a start date.');
    }
    for (const shift of calendar.shifts) checkShift(shift, rules.at(shift, place));
    for (const period of calendar.overtime ?? []) rules.at(period, `${place}, overtime`).period(period);
  }
}

function checkShift(shift: Shift, rules: FieldRules): void {
  for (const field of ['from', 'to'] as const) {
    if (parseTimeOfDay(shift[field]) !== undefined) continue;
    rules.error(field, `${quote(shift[field])} is not a time of day. Use 00:00 to 24:00.`);
  }
  const { days, first, every } = shift;
  rules.every(every);
  if (first === undefined && every === undefined) {
    if (!days) rules.error('days', 'a shift has no days. Enter its weekdays, or its first day and how often it comes.');
  } else if (days?.length) {
    rules.error('days', 'a shift has weekdays, and also comes every so many days. Clear one of the two.');
  } else if (first === undefined) {
    rules.error('first', `a shift comes every ${every} days, but from when? Enter its first day.`);
  } else if (!isBareDate(first) || parseWall(first) === undefined) {
    rules.error('first', `first ${quoteMoment(first)} is not a day. Enter a date with no time, such as 2027-03-15.`);
  } else if (every === undefined) {
    rules.error('every', `a shift begins on ${first}, but how often? Enter the days until it comes again.`);
  }
}

function checkMachines(shop: Shop, rules: FieldRules): void {
  const calendars = new Set(shop.calendars.map(({ id }) => id));
  const ids = new Set<string>();
  for (const machine of shop.machines) {
    rules.at(machine, `Machine ${machine.id}`).id('machine', machine.id, ids);
    rules.range('speed', machine.speed, 0.001, 1000);
    rules.range('timeFactor', machine.timeFactor, 0.001, 1000);
    rules.range('spread', machine.spread, 0, LIMITS.spread);
    checkMachineOnFloor(machine, rules);
    if (machine.calendar !== undefined && !calendars.has(machine.calendar)) {
      rules.error('calendar', `there is no calendar ${quote(machine.calendar)}. Add it, or choose another.`);
    }
    for (const period of machine.down ?? []) rules.at(period, `Machine ${machine.id}, downtime`).period(period);
  }
}

function checkChangeovers(shop: Shop, rules: FieldRules): void {
  const families = new Map(shop.machines.map((machine) => [workCenterOf(machine), new Set<string>()]));
  for (const changeover of shop.changeovers) {
    const { on, from, to, minutes } = changeover;
    rules.at(changeover, `Changeover on ${on} from ${from || 'no family'} to ${to || 'no family'}`);
    rules.minutes('minutes', minutes);
    const named = families.get(on)?.add(from).add(to);
    if (!named) {
      const machine = shop.machines.find(({ id }) => id === on);
      const remedy = machine ? `Name that machine's work center, ${workCenterOf(machine)}.` : 'Correct the name.';
      rules.error('on', `there is no work center ${quote(on)}. ${remedy}`);
    } else if (named.size > LIMITS.changeoverFamilies) {
      rules.error('on', `${on} names more than ${LIMITS.changeoverFamilies} families. Use * for the common cases.`);
      return;
    }
  }
}

function checkJobs(shop: Shop, rules: FieldRules): void {
  const known = new Set(shop.jobs.map(({ id }) => id));
  const names = new Map(
    [...machinesByName(shop.machines)].map(([name, group]) => [name, new Set(group.map((m) => shop.machines[m].id))]),
  );
  const machines = new Set(shop.machines.map(({ id }) => id));
  const checkOnFloor = stepOnFloorCheck(shop, rules);
  const ids = new Set<string>();
  for (const job of shop.jobs) {
    rules.at(job, `Job ${job.id}`).id('job', job.id, ids);
    rules.range('quantity', job.quantity, 0, LIMITS.quantity);
    rules.range('weight', job.weight, 0, LIMITS.weight);
    rules.range('value', job.value, -1e15, 1e15);
    rules.moment('release', job.release);
    rules.moment('due', job.due, 'any');
    for (const part of job.after ?? []) {
      if (!known.has(part)) rules.error('after', `it comes after ${quote(part)}, which is no job. Add or remove it.`);
    }
    const steps = new Set<number>();
    for (const operation of job.operations) {
      rules.at(operation, stepPlace(job, operation));
      if (steps.has(operation.seq)) rules.error('seq', `the job has two steps ${operation.seq}. Renumber one.`);
      steps.add(operation.seq);
      checkTimes(operation, rules);
      checkLot(job, operation, rules);
      checkOnFloor(operation);
      // Work that is done may name a machine that has since been sold.
      if (operation.status !== 'done') checkMachineNames(operation, names, machines, rules);
      for (const pin of sublotPinsOf(operation)) {
        rules.at(pin, `${stepPlace(job, operation)}, sublot ${pin.sublot}`).moment('pin start', pin.start);
        checkOnFloor({ seq: operation.seq, on: operation.on, pin });
        checkMachineNames({ ...operation, pin }, names, machines, rules);
      }
    }
    checkLinks(job, rules);
  }
  const circle = findCircle(shop.jobs);
  if (circle.length) {
    const chain = [...circle.slice(0, 10), circle[0]].map(({ id }) => id).join(' after ');
    rules.at(circle[0], `Job ${circle[0].id}`).error('after', `assemblies form a circle: ${chain}. Remove one link.`);
  }
}

function checkTimes(operation: Operation, rules: FieldRules): void {
  rules.range('seq', operation.seq, -1e12, 1e12);
  for (const times of typeof operation.on === 'string' ? [operation] : [operation, ...operation.on]) {
    rules.minutes('setup', times.setup);
    rules.minutes('run', times.run);
    rules.minutes('runPerPiece', times.runPerPiece);
  }
  rules.minutes('wait', operation.wait);
  rules.moment('release', operation.release);
  rules.moment('pin start', operation.pin?.start);
}

function checkMachineNames(
  { on, pin, status, machine }: Operation,
  names: Map<string, Set<string>>,
  machines: Set<string>,
  rules: FieldRules,
): void {
  const eligible = typeof on === 'string' ? names.get(on) : new Set(on.map((option) => option.machine));
  if (!eligible)
    return rules.error('on', `there is no machine or work center ${quote(on)}. Add it, or correct the name.`);
  if (typeof on !== 'string') {
    if (!on.length) return rules.error('on', 'its list of machines is empty. Name at least one.');
    const ways =
      eligible.size < on.length ? new Set(on.map((way) => JSON.stringify([way.machine, way.operator]))) : eligible;
    if (ways.size < on.length) rules.error('on', 'its list names a machine twice. Keep one of the two.');
    for (const id of eligible) {
      if (!machines.has(id)) rules.error('on', `there is no machine ${quote(id)}. Add it, or correct the name.`);
    }
  }
  const choices = (): string => [...eligible].slice(0, 6).join(', ');
  if (pin && !eligible.has(pin.machine)) {
    rules.error('pin', `it is pinned to ${quote(pin.machine)}, which cannot do it. Unpin it, or choose ${choices()}.`);
  }
  if (status !== 'running') return;
  if (machine === undefined) {
    if (eligible.size > 1 && !pin) rules.error('machine', `it is running, but on which machine? Enter ${choices()}.`);
  } else if (!eligible.has(machine)) {
    rules.error('machine', `it is running on ${quote(machine)}, which cannot do it. Choose ${choices()}.`);
  }
}
