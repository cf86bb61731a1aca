import type { Shop } from '../shop/shop.ts';
import type { Complain, Entry } from './entries.ts';
import { firstOverbooking } from './overbooking.ts';

export function toolsSuffice(shop: Shop, entries: Entry[], complain: Complain): void {
  const claims = entries
    .filter(({ operation, start, end }) => operation.tools && end > start)
    .flatMap((entry) =>
      [...new Set(entry.operation.tools)].map((tool) => ({ tool, entry, from: entry.start, to: entry.end, amount: 1 })),
    );
  const counts = new Map(shop.tools?.map(({ id, count = 1 }) => [id, count]));
  for (const [tool, uses] of Map.groupBy(claims, (claim) => claim.tool)) {
    const short = firstOverbooking(uses, counts.get(tool) ?? 0);
    if (short) complain(short.entry, `needs the tool ${tool} when none is free`);
  }
}
