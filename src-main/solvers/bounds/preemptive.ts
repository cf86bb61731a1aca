import { Heap } from '#shared/heap.ts';
import type { Capacity } from './capacity.ts';

export interface Piece {
  ready: number;
  work: number;
}

/** When each piece ends on a pool that always serves the ready one of least rank, and interrupts others for it. */
export function endsOf<Of extends Piece>(
  capacity: Capacity,
  pieces: Of[],
  rank: (piece: Of, left: number) => number,
): number[] {
  const from = pieces.map(({ ready }) => capacity.doneBy(ready));
  const arrivals = [...pieces.keys()].sort((a, b) => from[b] - from[a]);
  const left = pieces.map(({ work }) => work);
  const ends = pieces.map(() => 0);
  const waiting = new Heap();
  let done = 0;
  while (arrivals.length || waiting.size) {
    const next = arrivals.at(-1);
    if (next !== undefined && (waiting.size === 0 || from[next] <= done)) {
      done = Math.max(done, from[next]);
      waiting.push(rank(pieces[next], left[next]), arrivals.pop()!);
      continue;
    }
    const piece = waiting.pop();
    if (next === undefined || done + left[piece] <= from[next]) ends[piece] = capacity.timeFor((done += left[piece]));
    else {
      left[piece] -= from[next] - done;
      done = from[next];
      waiting.push(rank(pieces[piece], left[piece]), piece);
    }
  }
  return ends;
}
