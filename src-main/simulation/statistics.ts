import type { Random } from '#shared/random.ts';

export const exponential = (random: Random, mean: number): number => -mean * Math.log(1 - random.next());

const normal = (random: Random): number => Math.sqrt(exponential(random, 2)) * Math.cos(2 * Math.PI * random.next());

/** Marsaglia and Tsang (2000). */
function gamma(random: Random, shape: number): number {
  if (shape < 1) return gamma(random, shape + 1) * random.next() ** (1 / shape);
  const centre = shape - 1 / 3;
  for (;;) {
    const deviate = normal(random);
    const root = 1 + deviate / Math.sqrt(9 * centre);
    if (root <= 0) continue;
    const cube = root * root * root;
    const square = deviate * deviate;
    const chance = 1 - random.next();
    // Their squeeze, which spares nearly all draws the logarithms.
    if (chance < 1 - 0.0331 * square * square) return centre * cube;
    if (Math.log(chance) < square / 2 + centre * (1 - cube + Math.log(cube))) return centre * cube;
  }
}

/** A factor on a planned time: gamma with mean 1, so never negative, and with overruns longer than savings. */
export const timeFactor = (random: Random, spread: number): number =>
  spread < 1e-6 ? 1 : gamma(random, 1 / (spread * spread)) * spread * spread;

const STUDENT_95 = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447];

/** The mean of two or more independent values, with half the width of its 95% confidence interval. */
export function meanWithMargin(values: number[]): { mean: number; margin: number } {
  const freedom = values.length - 1;
  const mean = values.reduce((a, b) => a + b) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / freedom;
  // Beyond the table, the first terms of the quantile's series in 1/freedom are good to three figures.
  const student = STUDENT_95[freedom - 1] ?? 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3;
  return { mean, margin: student * Math.sqrt(variance / values.length) };
}
