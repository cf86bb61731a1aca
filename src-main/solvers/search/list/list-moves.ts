import type { Random } from '#shared/random.ts';
import { changeoverOn, NONE, type Problem } from '#shared/problem/problem.ts';
import { WHOLE } from '#shared/problem/floor.ts';
import { worksInLoads } from '#shared/timing/loads.ts';
import { setupOn } from '#shared/timing/parts.ts';
import type { ListDraft } from './list-draft.ts';
import type { List } from './list.ts';
import type { Mover } from './sweeps.ts';
import { forksOf, teamBitsOf } from '../rivals.ts';
import { TUNING } from '../tuning.ts';

const { listMoves: tuning } = TUNING;

/** Moves in a list. Each changes the operation at the cursor, or what comes before it, and nothing earlier. */
export class ListMoves implements Mover {
  readonly #draft: ListDraft;
  readonly #list: List;
  readonly #problem: Problem;
  readonly #random: Random;
  readonly #count: number;
  readonly #teams: Int32Array;
  readonly #forks: Uint8Array;

  constructor(draft: ListDraft, random: Random) {
    this.#draft = draft;
    this.#list = draft.list;
    this.#problem = draft.list.problem;
    this.#random = random;
    this.#count = draft.list.order.length;
    this.#forks = forksOf(this.#problem);
    this.#teams = teamBitsOf(this.#problem);
  }

  propose(): void {
    const list = this.#list;
    const random = this.#random;
    const op = list.order[this.#draft.cursor];
    const draw = random.next();
    if (worksInLoads(this.#problem, list.machine[op]) && random.next() < 0.5) return this.#changeLoad(op);
    if (draw < tuning.machineMoves) return this.#changeMachine(op);
    if (draw < tuning.machineMoves + tuning.standMoves) return this.#changeStand(op);
    if (draw < tuning.machineMoves + tuning.standMoves + tuning.personMoves) return this.#changePerson(op);
    const rival = this.#rivalOf(op, random.next() < tuning.sameMachine);
    if (rival === NONE) return;
    const kind = random.next();
    const place = list.place[rival];
    if (kind < tuning.swaps) {
      const machine = list.machine[op];
      if (this.#mayUse(op, list.machine[rival]) && this.#mayUse(rival, machine)) {
        list.set(list.machine, op, list.machine[rival]);
        list.set(list.machine, rival, machine);
      }
      this.#pull(rival, this.#draft.cursor);
      this.#push(op, place);
    } else if (kind < (1 + tuning.swaps) / 2) {
      if (random.next() < tuning.newMachine) this.#anyMachine(rival);
      this.#pull(rival, this.#draft.cursor);
      if (random.next() < tuning.wholeJobs) this.#rushRest(rival, place - list.place[rival]);
    } else {
      if (random.next() < tuning.newMachine) this.#anyMachine(op);
      this.#push(op, place);
      if (random.next() < tuning.wholeJobs) this.#delayRest(op, place - this.#draft.cursor);
    }
  }

  #changeMachine(op: number): void {
    const list = this.#list;
    const own = list.machine[op];
    this.#anyMachine(op);
    const other = list.machine[op];
    if (other === own) return;
    // The two machines may exchange their next few operations as well.
    for (let place = list.place[op] + 1, more = this.#random.next() < 0.6; more && place < this.#count; place++) {
      const next = list.order[place];
      const machine = list.machine[next];
      if (machine !== own && machine !== other) continue;
      if (this.#mayUse(next, own + other - machine)) list.set(list.machine, next, own + other - machine);
      more = this.#random.next() < 0.6;
    }
  }

  #anyMachine(op: number): void {
    const eligible = this.#problem.eligible[op];
    this.#list.set(this.#list.machine, op, eligible[this.#random.below(eligible.length)]);
  }

  /** Lets the setter first set up a rival, so that both can then be tended together. */
  #changeStand(op: number): void {
    const list = this.#list;
    const problem = this.#problem;
    if (list.stand[op] > 0 && this.#random.next() < 0.5) return list.set(list.stand, op, 0);
    const { runners, runShare } = problem.floor!.machines[list.machine[op]];
    const rival = runners ? this.#rivalOf(op, false) : NONE;
    if (rival === NONE || list.machine[rival] === list.machine[op] || (runShare === WHOLE && this.#random.next() < 0.7))
      return;
    const machine = list.machine[rival];
    const minutes =
      setupOn(problem, rival, machine) + changeoverOn(problem, rival, machine, this.#draft.builder.family[machine]);
    list.set(list.stand, op, minutes + (this.#random.next() < 0.2 ? list.stand[op] : 0));
    this.#pull(rival, list.place[op] + 1);
  }

  #changePerson(op: number): void {
    const list = this.#list;
    const random = this.#random;
    const named = this.#problem.choices[op];
    const { setters, runners } = this.#problem.floor!.machines[list.machine[op]];
    const teams = (random.next() < 0.5 ? setters : runners)?.teams;
    const people = teams?.length ? teams[random.below(teams.length)].people : undefined;
    const choice = named?.[random.below(named.length)];
    if (choice && choice.person !== NONE) {
      list.set(list.machine, op, choice.machine);
      list.set(list.favoured, op, choice.person);
    } else if (people) {
      const person = people[random.below(people.length)];
      list.set(list.favoured, op, person === list.favoured[op] ? NONE : person);
    }
  }

  /** Splits the load, or has it wait for a later operation of its family. */
  #changeLoad(op: number): void {
    const list = this.#list;
    const to = this.#count;
    const { family } = this.#problem;
    const machine = list.machine[op];
    let end = list.place[op] + 1;
    while (end < to && list.joins[list.order[end]]) end++;
    if (end > list.place[op] + 1 && this.#random.next() < 0.3) {
      const member = list.order[end - 1];
      list.set(list.joins, member, 0);
      return this.#anyMachine(member);
    }
    for (let place = end; place < to; place++) {
      const other = list.order[place];
      if (family[other] !== family[op] || !this.#mayUse(other, machine) || this.#random.next() < 0.3) continue;
      if (this.#isInLine(op, other)) return;
      list.set(list.machine, other, machine);
      list.set(list.joins, other, 1);
      // What it waits for goes in front of the whole load.
      this.#pullBefore(other, list.place[op]);
      return void this.#pull(other, list.place[op] + 1);
    }
  }

  /** A later operation that wants the same machine or, unless `onMachine`, the same people or tool. */
  #rivalOf(op: number, onMachine: boolean): number {
    const { order, machine } = this.#list;
    const { floor } = this.#problem;
    const teams = onMachine ? 0 : this.#teams[machine[op]];
    const tool = floor!.tools[op].length ? floor!.tools[op][0] : NONE;
    let rival = NONE;
    for (let place = this.#list.place[op] + 1; place < this.#count; place++) {
      const other = order[place];
      const competes =
        machine[other] === machine[op] ||
        (this.#teams[machine[other]] & teams) !== 0 ||
        (!onMachine && (this.#mayUse(other, machine[op]) || (tool !== NONE && floor!.tools[other].includes(tool))));
      if (!competes || this.#isInLine(op, other)) continue;
      rival = other;
      if (this.#random.next() >= (onMachine ? tuning.machineReach : tuning.reach)) break;
    }
    return rival;
  }

  /** Whether both are of one job whose steps can go in one order only. */
  #isInLine(op: number, other: number): boolean {
    const { jobOf } = this.#problem;
    return jobOf[op] === jobOf[other] && !this.#forks[jobOf[op]];
  }

  #mayUse(op: number, machine: number): boolean {
    const eligible = this.#problem.eligible[op];
    for (let index = 0; index < eligible.length; index++) if (eligible[index] === machine) return true;
    return false;
  }

  /** Brings an operation forward to a place, behind whatever it waits for that lies from there on. */
  #pull(op: number, place: number): number {
    place = this.#pullBefore(op, place);
    if (this.#list.place[op] < place) return place;
    this.#list.move(op, place);
    return place + 1;
  }

  #pullBefore(op: number, place: number): number {
    const { first, to } = this.#problem.before;
    for (let at = first[op]; at < first[op + 1]; at++)
      if (this.#list.place[to[at]] >= place) place = this.#pull(to[at], place);
    return place;
  }

  /** Puts an operation back to a place, in front of whatever waits for it that lies up to there. */
  #push(op: number, place: number): number {
    const list = this.#list;
    const { first, to } = this.#problem.after;
    for (let at = first[op]; at < first[op + 1]; at++)
      if (list.place[to[at]] <= place) place = this.#push(to[at], place);
    if (list.place[op] > place) return place;
    list.move(op, place);
    return place - 1;
  }

  /** Brings the job's later steps forward by as many places. */
  #rushRest(op: number, places: number): void {
    const list = this.#list;
    const { firstOperation, jobOf, before } = this.#problem;
    for (let step = op + 1; step < firstOperation[jobOf[op] + 1] && list.place[step] < this.#count; step++) {
      let place = Math.max(this.#draft.cursor, list.place[step] - places);
      for (let at = before.first[step]; at < before.first[step + 1]; at++)
        place = Math.max(place, list.place[before.to[at]] + 1);
      if (place < list.place[step]) list.move(step, place);
    }
  }

  #delayRest(op: number, places: number): void {
    const list = this.#list;
    const [{ cursor }, to] = [this.#draft, this.#count];
    for (let step = this.#problem.firstOperation[this.#problem.jobOf[op] + 1] - 1; step > op; step--) {
      if (list.place[step] >= cursor && list.place[step] < to)
        this.#push(step, Math.min(to - 1, list.place[step] + places));
    }
  }
}
