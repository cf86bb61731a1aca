import { cpSat } from './cp-sat/method.ts';
import type { Method } from './method.ts';

export const exactMethods: Method[] = [cpSat];
