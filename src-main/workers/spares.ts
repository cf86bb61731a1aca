import type { Spawn, WorkerProcess } from './worker.ts';

const SPARES = 2;
/** Starting one is put off until the window has drawn what it was waiting for. */
const PAUSE_MS = 1000;

/** Keeps solver processes started and loaded, so that the first schedule does not have to wait for that. */
export class Spares {
  readonly #spawn: Spawn;
  readonly #waiting = new Set<WorkerProcess>();
  #timer: NodeJS.Timeout | undefined;

  constructor(spawn: Spawn) {
    this.#spawn = spawn;
  }

  readonly take: Spawn = () => {
    const [worker = this.#start()] = this.#waiting;
    this.#waiting.delete(worker);
    return worker;
  };

  refill(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      while (this.#waiting.size < SPARES) this.#waiting.add(this.#start());
    }, PAUSE_MS).unref();
  }

  dismiss(): void {
    clearTimeout(this.#timer);
    for (const worker of this.#waiting) worker.kill();
    this.#waiting.clear();
  }

  #start(): WorkerProcess {
    const worker = this.#spawn();
    worker.onExit(() => this.#waiting.delete(worker));
    worker.send({ standByFor: 'solve' });
    return worker;
  }
}
