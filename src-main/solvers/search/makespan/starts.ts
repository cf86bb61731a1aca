import type { Random } from '../../../../src-shared/random.ts';
import { orderByKey } from './convert.ts';
import { type Graph, jobPaths, quickestOptions } from './graph.ts';
import { pack } from './packing.ts';
import type { Solution } from './sequencing.ts';

/** Packs by most work remaining, which `random` blurs so that every call gives another solution. */
export function mostWorkRemaining(graph: Graph, random?: Random): Solution {
  const { tail } = jobPaths(graph, quickestOptions(graph));
  const key = new Float64Array(graph.size);
  const blur = new Float64Array(graph.size);
  for (const node of graph.jobOrder) {
    const prev = graph.jobPrev[node];
    blur[node] = prev !== graph.size ? blur[prev] : random ? 0.5 + random.next() : 1;
    key[node] = -tail[node] * blur[node];
  }
  return pack(graph, orderByKey(graph, key));
}
