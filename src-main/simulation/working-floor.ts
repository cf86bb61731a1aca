import { Heap } from '#shared/heap.ts';
import { changeoverOn, NONE, type Problem, workOn } from '#shared/problem/problem.ts';
import type { Schedule } from '#shared/problem/schedule.ts';
import { NEVER } from '#shared/shop/limits.ts';
import { fitsLoad, worksInLoads } from '#shared/timing/loads.ts';
import { headMinutes, tailMinutes } from '#shared/timing/overlap.ts';
import { NO_MATES, type Parts } from '#shared/timing/parts.ts';
import { Hands } from './hands.ts';
import type { Lists, Turn } from './lists.ts';
import type { Luck } from './luck.ts';
import type { Mornings } from './mornings.ts';
import { Progress } from './progress.ts';
import { Toolroom } from './toolroom.ts';

/** The minutes that a machine waits past the listed start for the top of its list. */
const PATIENCE = 30;
/** Two years. Work that lies further off only follows its lists. */
const MOST_MORNINGS = 500;

/** What all replays of one schedule share. */
export interface Setting {
  problem: Problem;
  planned: Schedule;
  lists: Lists;
  mornings: Mornings;
  /** By operation, to be written over: its real parts. */
  parts: Parts[];
}

/**
 * One replay, from event to event. Each machine takes the top of its list, or the next step that is there once the top is
 * overdue. People take the turns that are listed for them, and stand in where a turn is due.
 *
 * Work is done at stations. A machine is one, and so is each step that holds no machine, numbered after them.
 */
export class WorkingFloor {
  readonly #setting: Setting;
  readonly #problem: Problem;
  readonly #luck: Luck;
  /** A replay with no luck, which finds the turns that the schedule holds back. */
  readonly #findsHolds: boolean;
  readonly #progress: Progress;
  readonly #hands: Hands;
  readonly #tools: Toolroom;
  readonly #events = new Heap();
  /** By station: its step, the others of its load, the end of its present turn, and when it next looks up. */
  readonly #current: Int32Array;
  readonly #mates: (readonly number[])[] = [];
  readonly #busyUntil: Int32Array;
  readonly #wakesAt: Int32Array;
  /** By operation: whether the next step has been sent its first pieces. */
  readonly #hasSent: Uint8Array;
  #now = 0;

  constructor(setting: Setting, luck: Luck, findsHolds = false) {
    const { problem, planned, lists } = setting;
    const stations = problem.machines.length + problem.operations.length;
    this.#setting = setting;
    this.#problem = problem;
    this.#luck = luck;
    this.#findsHolds = findsHolds;
    this.#progress = new Progress(problem, planned, lists);
    this.#hands = new Hands(problem);
    this.#tools = new Toolroom(problem, this.#progress.schedule.end);
    this.#current = new Int32Array(stations).fill(NONE);
    this.#busyUntil = new Int32Array(stations);
    this.#wakesAt = new Int32Array(stations).fill(NEVER);
    this.#hasSent = new Uint8Array(problem.operations.length);
  }

  /** Work that the calendars have no room for ends at NEVER. */
  run(isReplanned: boolean): Schedule {
    const { machines, operations, floor, running } = this.#problem;
    const { mornings } = this.#setting;
    const { awaited, ready, schedule } = this.#progress;
    for (let op = 0; op < operations.length; op++) {
      if (running[op]) awaited[op] = ready[op] = 0;
      else if (awaited[op] > 0) continue;
      this.#wake(this.#stationOf(op), ready[op]);
    }
    for (let op = 0; floor && op < operations.length; op++) {
      if (floor.headShare[op] === 0 && !worksInLoads(this.#problem, schedule.machine[op])) this.#send(op, -NEVER);
    }
    for (let morning = 0; this.#events.size > 0;) {
      if (isReplanned && morning < MOST_MORNINGS && this.#events.topKey >= mornings.timeOf(morning)) {
        this.#now = mornings.timeOf(morning);
        mornings.replan(this.#progress, morning++);
        for (let machine = 0; machine < machines.length; machine++) this.#wake(machine, this.#now);
        continue;
      }
      this.#now = this.#events.topKey;
      const station = this.#events.pop() % this.#current.length;
      if (this.#wakesAt[station] !== this.#now) continue;
      this.#wakesAt[station] = NEVER;
      if (this.#current[station] !== NONE) this.#goOn(station);
      else if (station < machines.length) this.#readList(station);
      else this.#takeUp(station - machines.length, station);
    }
    return schedule;
  }

  #stationOf(op: number): number {
    return this.#setting.lists.holds[op] ? this.#progress.schedule.machine[op] : this.#problem.machines.length + op;
  }

  /** Of stations that wake together, the one whose work was listed first has the first pick of people and tools. */
  #wake(station: number, asked: number): void {
    const time = Math.max(asked, this.#now, this.#busyUntil[station]);
    if (time >= this.#wakesAt[station]) return;
    const { queues } = this.#progress;
    const current = this.#current[station];
    if (current === NONE && station < queues.length && queues[station].length === 0) return;
    const op = current !== NONE ? current : station < queues.length ? queues[station][0] : station - queues.length;
    this.#wakesAt[station] = time;
    this.#events.push(time, this.#setting.lists.rank[op] * this.#current.length + station);
  }

  #readList(machine: number): void {
    const now = this.#now;
    const { queues, listed, awaited } = this.#progress;
    const { entries, start } = this.#setting.lists;
    const opens = this.#problem.machines[machine].timetable.nextOpen(now);
    if (opens > now) return this.#wake(machine, opens);
    let isOverdue = false;
    // A step that a morning has put off leaves a gap, which the replan would have filled.
    let gapEnds = NEVER;
    let next = NEVER;
    for (let place = 0, queue = queues[machine]; place < queue.length; place++) {
      const op = queue[place];
      const isPassing = isOverdue || gapEnds < NEVER;
      const there = awaited[op] > 0 ? NEVER : this.#whenThere(op, machine, isPassing);
      if (there <= now) {
        if (!isPassing || isOverdue || now + entries[op].choice.work / 2 <= gapEnds)
          this.#begin(op, machine, isPassing);
        break;
      }
      next = Math.min(next, there);
      if (now >= listed[op] + PATIENCE) isOverdue = true;
      if (isOverdue) continue;
      next = Math.min(next, listed[op] + PATIENCE);
      if (listed[op] === start[op]) break;
      gapEnds = Math.min(gapEnds, listed[op]);
    }
    if (this.#current[machine] === NONE) this.#wake(machine, next);
  }

  #takeUp(op: number, station: number): void {
    if (this.#progress.schedule.start[op] < NEVER) return;
    const there = this.#whenThere(op, station, false);
    if (there > this.#now) this.#wake(station, there);
    else this.#begin(op, station, false);
  }

  /** When a step has its pieces, its tools, the rest of its load and the hours that it needs, as far as is known. */
  #whenThere(op: number, station: number, isPassing: boolean): number {
    const now = this.#now;
    const { fixedStart, uninterrupted, floor } = this.#problem;
    const { awaited, ready, listed, schedule } = this.#progress;
    if (awaited[op] > 0) return NEVER;
    let time = Math.max(ready[op], fixedStart[op]);
    if (time > now || !(floor || uninterrupted[op])) return time;
    const { load, choice } = this.#setting.lists.entries[op];
    const start = this.#setting.lists.start[op];
    // A step that overtook the one that feeds it could hold what that one needs.
    if (isPassing && floor && floor.sender[op] !== NONE && schedule.start[floor.sender[op]] === NEVER) return NEVER;
    for (let index = 0; load.length > 1 && index < load.length; index++) {
      const mate = load[index];
      if (schedule.start[mate] < NEVER) continue;
      time = Math.max(time, Math.min(awaited[mate] > 0 ? NEVER : ready[mate], listed[op] + PATIENCE));
    }
    if (choice.work > 0) time = Math.max(time, this.#tools.freeFor(op, station, now));
    if (time > now || !uninterrupted[op] || now === start) return time;
    // Nobody knows beforehand that it will overrun, so it starts wherever the planned time fits.
    const { timetable } = this.#problem.machines[schedule.machine[op]];
    const fits = ((floor && this.#describe(op, NO_MATES).runners?.cover) ?? timetable).nextFit(now, choice.work);
    return Math.min(fits === NEVER ? now : fits, start > now ? start : NEVER);
  }

  /** With its planned minutes. */
  #describe(op: number, mates: readonly number[]): Parts {
    const { schedule, family } = this.#progress;
    const { entries, holds } = this.#setting.lists;
    const { choice } = entries[op];
    const [parts, machine] = [this.#setting.parts[op], schedule.machine[op]];
    const changeover = holds[op] ? changeoverOn(this.#problem, op, machine, family[machine]) : 0;
    parts.describe(op, machine, changeover, mates, machine === choice.machine ? choice : undefined);
    // A changeover that was not planned may find nobody with the skill.
    if (parts.setters?.teams.length === 0) parts.setters = undefined;
    return parts;
  }

  /** Starts the step with its load, if its people are there. Work that is running or pinned may begin by standing. */
  #begin(op: number, station: number, isPassing: boolean): void {
    const problem = this.#problem;
    if (!problem.floor) return this.#runAlone(op, station, isPassing);
    const { schedule, family, left } = this.#progress;
    const machine = schedule.machine[op];
    const parts = this.#describe(op, NO_MATES);
    left[op] = parts.setup + parts.run;
    const from = problem.fixedStart[op] === NONE ? this.#gather(op, isPassing) : this.#now;
    if (from > this.#now) return this.#wake(station, from);

    const holds = station === machine;
    if (left[op] > 0) this.#tools.take(op);
    const mates = holds && worksInLoads(problem, machine) ? this.#fillLoad(op, machine) : NO_MATES;
    if (mates.length > 0) this.#describe(op, mates);
    this.#vary(op, parts, holds ? changeoverOn(problem, op, machine, family[machine]) : 0);
    left[op] = parts.setup + parts.run;
    this.#start(op, station);
    for (const mate of mates) this.#start(mate, station);
    this.#current[station] = op;
    this.#mates[station] = mates;
    this.#goOn(station, isPassing);
  }

  /** Where machines are all that a step needs, its end is known as it starts. That makes a replay twice as quick. */
  #runAlone(op: number, station: number, isPassing: boolean): void {
    const problem = this.#problem;
    const now = this.#now;
    const { schedule, family } = this.#progress;
    const machine = schedule.machine[op];
    const { timetable, unlimited } = problem.machines[machine];
    const work = workOn(problem, op, machine);
    const { start, heldUntil } = this.#setting.lists;
    if (problem.fixedStart[op] === NONE) {
      const opens = work > 0 ? timetable.nextOpen(now) : now;
      if (opens > now) return this.#wake(station, opens);
      if (this.#findsHolds && start[op] > now) heldUntil[op] = start[op];
      if (heldUntil[op] > now && !isPassing) return this.#wake(station, heldUntil[op]);
    }
    const changeover = station === machine ? changeoverOn(problem, op, machine, family[machine]) : 0;
    const minutes = changeover + this.#luck.varied(op, work);
    const end = timetable.finish(now, Math.min(NEVER / 2, minutes + (unlimited ? 0 : this.#luck.repairsIn(minutes))));
    this.#start(op, station);
    this.#busyUntil[station] = end;
    this.#end(op, end);
    if (station === machine) this.#wake(station, end);
  }

  #start(op: number, station: number): void {
    const progress = this.#progress;
    progress.schedule.start[op] = this.#now;
    progress.reach = Math.max(progress.reach, this.#setting.lists.rank[op] + 1);
    if (station >= progress.queues.length) return;
    const queue = progress.queues[station];
    if (queue[0] === op) queue.shift();
    else queue.splice(queue.indexOf(op), 1);
    progress.family[station] = this.#problem.family[op];
  }

  /** Its listed mates that are there, and others that are there and overdue while there is room. */
  #fillLoad(lead: number, machine: number): number[] {
    const problem = this.#problem;
    const { size } = problem.floor!;
    const { queues, awaited, ready } = this.#progress;
    const { entries, start } = this.#setting.lists;
    const isOnPlan = this.#now === start[lead];
    const mates: number[] = [];
    let filled = size[lead];
    for (const op of queues[machine]) {
      const isListed = entries[lead].load.includes(op);
      if (op === lead || awaited[op] > 0 || Math.max(ready[op], problem.fixedStart[op]) > this.#now) continue;
      if (!(isOnPlan ? isListed : fitsLoad(problem, op, lead, machine, filled))) continue;
      if (!isOnPlan && this.#tools.freeFor(op, machine, this.#now) > this.#now) continue;
      this.#tools.take(op);
      mates.push(op);
      filled += size[op];
    }
    return mates;
  }

  /** Changeovers take their planned time. No part appears or vanishes, since nobody may have the skill for it. */
  #vary(op: number, parts: Parts, changeover: number): void {
    parts.setup = Math.min(NEVER / 2, changeover + this.#luck.varied(op, parts.setup - changeover));
    parts.run = this.#luck.varied(op, parts.run);
    const isOwn = !this.#problem.machines[this.#progress.schedule.machine[op]].unlimited;
    const repairs = isOwn ? this.#luck.repairsIn(parts.setup + parts.run) : 0;
    if (parts.run > 0) parts.run = Math.min(NEVER / 2, parts.run + repairs);
    else parts.setup = Math.min(NEVER / 2, parts.setup + repairs);
  }

  /** The listed turn that is as far into its part as the step is. */
  #turnOf(op: number): Turn {
    const { setup, run } = this.#setting.parts[op];
    const entry = this.#setting.lists.entries[op];
    if (entry.turns.length === 1) return entry.turns[0];
    const worked = setup + run - this.#progress.left[op];
    const planned =
      worked < setup
        ? (worked * entry.setup) / setup
        : entry.setup + (run && ((worked - setup) * (entry.choice.work - entry.choice.setup)) / run);
    let at = 0;
    while (at + 1 < entry.turns.length && entry.turns[at].upTo <= planned) at++;
    return entry.turns[at];
  }

  /** Finds the people for the step's next turn and gives the present time, or gives the time to try again. */
  #gather(op: number, isUrgent: boolean): number {
    const [now, hands, parts] = [this.#now, this.#hands, this.#setting.parts[op]];
    const left = this.#progress.left[op];
    const turn = this.#turnOf(op);
    const isDue = isUrgent || turn.from <= now;
    if (turn.isHeld && !isDue) return turn.from;
    const isSetup = left > parts.run;
    const crew = isSetup ? parts.setters : parts.runners;
    hands.clear();
    let time = now;
    if (crew) {
      const share = isSetup ? parts.setupShare : parts.runShare;
      for (let count = 0; count < (isSetup ? 1 : parts.crew) && time === now; count++)
        time = hands.find(count === 0 ? crew : parts.helpers!, share, now, turn.people, isDue);
    } else if (left > 0) time = this.#problem.machines[this.#progress.schedule.machine[op]].timetable.nextOpen(now);
    if (isDue) return time;
    if (time === now && this.#findsHolds) turn.isHeld = true;
    return turn.isHeld ? turn.from : Math.min(time, turn.from);
  }

  /** Works at the station's step to the end of its part, of its people's shift, or of the pieces that it has been sent. */
  #goOn(station: number, isUrgent = false): void {
    const { floor, machines, wait } = this.#problem;
    const { left, schedule } = this.#progress;
    const [now, op, hands] = [this.#now, this.#current[station], this.#hands];
    const [parts, machine] = [this.#setting.parts[op], schedule.machine[op]];
    const tail = floor ? tailMinutes(floor, op, machine, parts) : NONE;
    const fed = tail === NONE ? 0 : schedule.end[floor!.sender[op]] + wait[floor!.sender[op]];
    if (fed > now && left[op] <= tail) return this.#wake(station, fed);
    if (left[op] === 0) return this.#finish(station, now);
    const from = this.#gather(op, isUrgent);
    if (from > now) return this.#wake(station, from);

    const isSetup = left[op] > parts.run;
    const minutes = Math.min(left[op] - Math.max(isSetup ? parts.run : 0, fed > now ? tail : 0), hands.until - now);
    const { timetable } = machines[machine];
    const until = timetable.finish(now, minutes);
    hands.book(isSetup ? parts.setupShare : parts.runShare, now, until);
    const head = floor && !this.#hasSent[op] ? headMinutes(floor, op, machine, parts) : NONE;
    const toHead = head - (parts.setup + parts.run - left[op]);
    if (head !== NONE && toHead <= minutes) this.#send(op, timetable.finish(now, toHead));
    left[op] -= minutes;
    this.#busyUntil[station] = until;
    if (left[op] === 0 && fed <= now) this.#finish(station, until);
    else this.#wake(station, until);
  }

  /** Lets the next step start on the first pieces, unless it goes into a load. */
  #send(op: number, time: number): void {
    const { after } = this.#problem;
    const next = after.to[after.first[op]];
    if (worksInLoads(this.#problem, this.#progress.schedule.machine[next])) return;
    this.#hasSent[op] = 1;
    this.#handOn(op, next, time);
  }

  #handOn(op: number, next: number, time: number): void {
    const { awaited, ready } = this.#progress;
    if (this.#problem.running[next]) return;
    ready[next] = Math.min(NEVER, Math.max(ready[next], time + this.#problem.wait[op]));
    if (--awaited[next] === 0) this.#wake(this.#stationOf(next), ready[next]);
  }

  #finish(station: number, end: number): void {
    const op = this.#current[station];
    this.#current[station] = NONE;
    this.#end(op, end);
    for (const mate of this.#mates[station]) this.#end(mate, end);
    if (station < this.#problem.machines.length) this.#wake(station, end);
  }

  #end(op: number, end: number): void {
    const { after, floor } = this.#problem;
    this.#progress.schedule.end[op] = end;
    if (floor) this.#tools.giveBack(op, (station) => this.#wake(station, end));
    for (let at = after.first[op]; at < after.first[op + 1]; at++) {
      const next = after.to[at];
      if (floor?.sender[next] === op) this.#wake(this.#stationOf(next), end);
      if (!this.#hasSent[op]) this.#handOn(op, next, end);
    }
  }
}
