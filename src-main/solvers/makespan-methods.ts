import type { Method } from './method.ts';

export const makespanMethods: Method[] = [];
