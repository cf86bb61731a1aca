import type { Method } from './method.ts';

export const classicalMethods: Method[] = [];
