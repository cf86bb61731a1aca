import { ashour } from './ashour.ts';
import { branchAndBound } from './flow-shop/branch-and-bound.ts';
import { johnson, mitten } from './flow-shop/johnson.ts';
import { cds, neh, palmer } from './flow-shop/quick-orders.ts';
import { smithDudek } from './flow-shop/smith-dudek.ts';
import { jackson } from './job-shop/jackson.ts';
import { activeSchedules, brooksWhite } from './job-shop/methods.ts';
import type { Method } from '../method.ts';
import { bowman, lpRounding, manne, wagner } from './milp/methods.ts';
import { fisherThompson, hellerLogemann, monteCarlo } from './sampling/methods.ts';
import { heldKarp } from './single-machine/held-karp.ts';
import { singleMachine } from './single-machine/sorting-rules.ts';
import { akersFriedman } from './two-job/akers-friedman.ts';
import { graphical, szwarc } from './two-job/shortest-path.ts';

export const classicalMethods: Method[] = [
  johnson,
  jackson,
  mitten,
  smithDudek,
  branchAndBound,
  activeSchedules,
  brooksWhite,
  akersFriedman,
  graphical,
  szwarc,
  singleMachine,
  heldKarp,
  bowman,
  wagner,
  manne,
  lpRounding,
  palmer,
  cds,
  neh,
  monteCarlo,
  hellerLogemann,
  fisherThompson,
  ashour,
];
