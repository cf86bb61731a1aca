import { join } from 'node:path';
import { ROOT } from '../../../bin/runtime.js';
import { readyCheckout } from '../../../scripts/checkout.js';
import { chromiumPath } from './chromium.js';

export default async function setup() {
  readyCheckout();
  // Hundreds of processes load the same code.
  process.env.NODE_COMPILE_CACHE = join(ROOT, 'node_modules', '.cache', 'node');
  // The window then goes by the test's locale, and not by the developer's region.
  process.env.SHOPWRIGHT_REGION = 'C';
  // Found once, since two workers must not unpack it at the same time.
  process.env.SHOPWRIGHT_CHROMIUM = await chromiumPath();
}
