import { readyCheckout } from '../../../scripts/checkout.js';
import { chromiumPath } from './chromium.js';

export default async function setup() {
  readyCheckout();
  // Found once, since two workers must not unpack it at the same time.
  process.env.SHOPWRIGHT_CHROMIUM = await chromiumPath();
}
