import { isBesideLast, type Problem } from '#shared/problem/problem.ts';

/** By job: whether it has branches or sublots, so that its own steps may compete. */
export function forksOf(problem: Problem): Uint8Array {
  const forks = new Uint8Array(problem.jobs.length);
  problem.jobOf.forEach((job, op) => (forks[job] |= Number(isBesideLast(problem, op))));
  return forks;
}

/** By machine: one bit for each team that may work at it, folded into 32. */
export function teamBitsOf({ floor }: Problem): Int32Array {
  const numbers = new Map<number, number>();
  const bitOf = (person: number): number => 1 << (numbers.get(person) ?? numbers.set(person, numbers.size).size - 1);
  return Int32Array.from(floor!.machines, ({ setters, runners }) =>
    [...(setters?.teams ?? []), ...(runners?.teams ?? [])].reduce((bits, { people }) => bits | bitOf(people[0]), 0),
  );
}
