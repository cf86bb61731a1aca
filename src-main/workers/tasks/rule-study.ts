import { recompile } from '../../../src-shared/schedule/prepare.ts';
import type { Shop } from '../../../src-shared/shop/shop.ts';
import type { Study, StudySettings } from '../../../src-shared/what-if/simulation.ts';
import { studyRules } from '../../simulation/rule-study.ts';
import { runSteps, type StepReport } from '../steps.ts';
import type { Channel } from '../worker.ts';

export default function ruleStudy(
  { shop, settings }: { shop: Shop; settings: StudySettings },
  channel: Channel<StepReport<Study | undefined>>,
): Promise<void> {
  return runSteps(studyRules(recompile(shop), settings), channel);
}
