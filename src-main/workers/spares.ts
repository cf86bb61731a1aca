import type { FromWorker, Spawn, WorkerProcess } from './worker.ts';

const SPARES = 2;
/** Starting one is put off until the window has drawn what it was waiting for. */
const PAUSE_MS = 1000;

/** A process, and the listeners of whoever has it now. */
interface Spare {
  process: WorkerProcess;
  user?: { onMessage: ((message: FromWorker) => void)[]; onExit: (() => void)[] };
  /** It has no task under way, and could take one. */
  isFree: boolean;
  hasRehearsed?: boolean;
}

/** Keeps solver processes started and loaded, so that a schedule does not have to wait for that. */
export class Spares {
  readonly #spawn: Spawn;
  readonly #givesWay: boolean;
  readonly #waiting = new Set<Spare>();
  #timer: NodeJS.Timeout | undefined;
  #isDismissed = false;

  /** A window's processes give way to it, so that it stays quick while they use every core. */
  constructor(spawn: Spawn, { givesWay = true } = {}) {
    this.#givesWay = givesWay;
    this.#spawn = spawn;
  }

  /** A process that is killed after it has ended its task comes back to wait for the next. */
  readonly take: Spawn = () => {
    const [spare = this.#start()] = this.#waiting;
    this.#waiting.delete(spare);
    const user: Spare['user'] = (spare.user = { onMessage: [], onExit: [] });
    return {
      send(message) {
        if (spare.user !== user) return;
        if ('start' in message) spare.isFree = false;
        spare.process.send(message);
      },
      onMessage: (listener) => void user.onMessage.push(listener),
      onExit: (listener) => void user.onExit.push(listener),
      kill: () => {
        if (spare.user !== user) return;
        if (!spare.isFree || this.#isDismissed || this.#waiting.size >= SPARES) return spare.process.kill();
        spare.user = undefined;
        this.#waiting.add(spare);
      },
    };
  };

  fill(count = SPARES): void {
    while (this.#waiting.size < count) this.#waiting.add(this.#start());
  }

  /** A rehearsal takes most of a second, which only a large plan wins back. */
  refill(rehearses: boolean): void {
    this.#isDismissed = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.fill();
      for (const spare of rehearses ? this.#waiting : []) {
        if (!spare.hasRehearsed) spare.process.send({ standByFor: 'solve', rehearses, givesWay: this.#givesWay });
        spare.hasRehearsed = true;
      }
    }, PAUSE_MS).unref();
  }

  dismiss(): void {
    this.#isDismissed = true;
    clearTimeout(this.#timer);
    for (const { process } of this.#waiting) process.kill();
    this.#waiting.clear();
  }

  #start(): Spare {
    const spare: Spare = { process: this.#spawn(), isFree: true };
    spare.process.onMessage((message) => {
      if ('output' in message) spare.isFree = message.canGoOn === true;
      for (const listener of spare.user?.onMessage ?? []) listener(message);
    });
    spare.process.onExit(() => {
      spare.isFree = false;
      this.#waiting.delete(spare);
      for (const listener of spare.user?.onExit ?? []) listener();
    });
    spare.process.send({ standByFor: 'solve', rehearses: false, givesWay: this.#givesWay });
    return spare;
  }
}
