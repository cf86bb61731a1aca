import { install } from './install.js';
import { report, runLane } from './lanes.js';

install();
// These take what the tests leave of the cores, while they wait on windows and solvers.
const checks = ['npm run lint', 'npm run types'].map((command) => runLane([command], { givesWay: true }));
const first = await Promise.all([runLane(['npm run test:unit'], { isLive: true }), runLane(['npm run build'])]);
const then = first.some(({ failed }) => failed) ? [] : ['npm run test:e2e'];
await report(...first, runLane(then, { isLive: true }), ...checks);
