import { readyCheckout } from './checkout.js';
import { runLanes } from './lanes.js';

readyCheckout();
await runLanes(['npm run test:unit'], ['npm run lint', 'npm run types']);
// Alone, since these wait on real windows and solvers.
await runLanes(['npm run test:e2e']);
