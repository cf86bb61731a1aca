import { readyCheckout, runTool } from './checkout.js';

readyCheckout();
for (const script of ['lint', 'types', 'test:unit', 'test:e2e']) {
  if (!runTool(`npm run ${script}`)) process.exit(1);
}
