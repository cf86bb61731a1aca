import { recompile } from '#shared/schedule/prepare.ts';
import type { Shop } from '#shared/shop/shop.ts';
import type { Study, StudySettings } from '#shared/what-if/simulation.ts';
import { studyRules } from '#main/simulation/rule-study.ts';
import { runSteps, type StepReport } from '../steps.ts';
import type { Channel } from '../worker.ts';

export default function ruleStudy(
  { shop, settings }: { shop: Shop; settings: StudySettings },
  channel: Channel<StepReport<Study | undefined>>,
): Promise<void> {
  return runSteps(studyRules(recompile(shop), settings), channel);
}
