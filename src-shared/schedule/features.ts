import { NONE, type Problem } from './problem.ts';

function machinesInUse(problem: Problem): Problem['machines'] {
  const used = new Set([...new Set(problem.eligible)].flatMap((machines) => [...machines]));
  return problem.machines.filter((_, machine) => used.has(machine));
}

/** What a real shop may have and a textbook problem has not, in the words that the planner is told. */
const FEATURES = {
  'calendars or downtime': (problem) => machinesInUse(problem).some(({ timetable }) => !timetable.alwaysOpen),
  changeovers: (problem) => machinesInUse(problem).some(({ changeovers }) => changeovers),
  'unlimited machines': (problem) => machinesInUse(problem).some(({ unlimited }) => unlimited),
  'release dates': ({ release }) => release.some((minute) => minute > 0),
  waits: ({ wait }) => wait.some((minutes) => minutes > 0),
  assemblies: ({ parts }) => parts.some((awaited) => awaited.length > 0),
  'running work': ({ running }) => running.includes(1),
  'pinned starts': ({ fixedStart, running }) => fixedStart.some((start, op) => start !== NONE && !running[op]),
} satisfies Record<string, (problem: Problem) => boolean>;

export type Feature = keyof typeof FEATURES;

export const hasFeature = (problem: Problem, feature: Feature): boolean => FEATURES[feature](problem);

/** The shop's features that are not among those a method takes into account. */
export const featuresBeyond = (problem: Problem, modelled: Feature[]): Feature[] =>
  (Object.keys(FEATURES) as Feature[]).filter((feature) => !modelled.includes(feature) && hasFeature(problem, feature));

export const listWords = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);
