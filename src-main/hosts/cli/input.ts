import { type Command, Option } from 'commander';
import type { Plan } from '../../../src-shared/plan/plan.ts';
import { readPlan, requireProblem } from '../../../src-shared/plan/to-shop.ts';
import { problemOf } from '../../../src-shared/schedule/prepare.ts';
import type { Problem } from '../../../src-shared/schedule/problem.ts';
import { describeFault } from '../../../src-shared/shop/fault.ts';
import type { Shop } from '../../../src-shared/shop/shop.ts';
import { BENCHMARK_FORMATS, type BenchmarkFormat } from '../../exchange/benchmark-text.ts';
import { readShopFile } from '../../exchange/shop-file.ts';
import { warn } from './output.ts';

export interface InputFlags {
  format?: BenchmarkFormat;
}

export interface Input {
  /** As entered. */
  shop: Shop;
  problem: Problem;
  /** Present when the file is a plan. */
  plan?: Plan;
}

/** The flags of every command that reads a FILE. */
export const withInputFlags = (command: Command): Command =>
  command.addOption(new Option('--format <format>', 'read FILE as benchmark text').choices(BENCHMARK_FORMATS));

/** Reads and validates FILE, with warnings on standard error. */
export async function readInput(file: string, flags: InputFlags): Promise<Input> {
  if (!/\.shopplan$/i.test(file)) {
    const shop = await readShopFile(file, flags);
    return { shop, problem: problemOf(shop, warn) };
  }
  const { readPlanFile } = await import('../../store/plan-file.ts');
  const plan = readPlanFile(file);
  const reading = readPlan(plan);
  const problem = requireProblem(reading);
  for (const fault of reading.faults) warn(describeFault(fault));
  return { shop: reading.shop, problem, plan };
}
