import type { Entry } from './entries.ts';

export interface Claim {
  entry: Entry;
  from: number;
  to: number;
  amount: number;
}

/** A claim that takes more than is there, if there is one. */
export function firstOverbooking(claims: Claim[], most: number): Claim | undefined {
  const changes = claims.flatMap((claim) => [
    { time: claim.from, by: claim.amount, claim },
    { time: claim.to, by: -claim.amount, claim },
  ]);
  let taken = 0;
  return changes.sort((a, b) => a.time - b.time || a.by - b.by).find(({ by }) => (taken += by) > most + 1e-9)?.claim;
}
