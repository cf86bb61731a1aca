import type { Shop } from '../shop/shop.ts';

export interface Example {
  id: string;
  name: string;
  /** One short line for the start screen. */
  summary: string;
  /** The method that the window chooses when the example opens. */
  method: string;
  shop: Shop;
}

export const EXAMPLES: Example[] = [];
