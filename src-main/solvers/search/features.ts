import type { Problem } from '#shared/schedule/problem.ts';
import { type Feature, featuresBeyond, listWords } from '#shared/schedule/features.ts';

/** Why a search that models only these features does not apply, if the shop has others. */
export function needsNothingBeyond(problem: Problem, modelled: Feature[]): string | undefined {
  const unseen = featuresBeyond(problem, modelled);
  return unseen.length ? `cannot take this shop's ${listWords(unseen)} into account` : undefined;
}
