/** Math.max for times. It compiles without a branch, which a search's data would mispredict all the time. */
export function larger(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
}
