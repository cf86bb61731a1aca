import { recompile } from '#shared/schedule/prepare.ts';
import type { Placement, Shop } from '#shared/shop/shop.ts';
import type { SolveRequest } from '#shared/solving.ts';
import { type RuleResult, runEveryRule } from '../every-rule.ts';
import type { Channel } from '../worker.ts';

export default async function rules(
  { shop, request, previous }: { shop: Shop; request: SolveRequest; previous?: Placement[] },
  channel: Channel<RuleResult>,
): Promise<void> {
  for await (const result of runEveryRule(recompile(shop), request, previous)) channel.send(result);
}
