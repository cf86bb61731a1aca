import type { Method } from './method.ts';

export const exactMethods: Method[] = [];
