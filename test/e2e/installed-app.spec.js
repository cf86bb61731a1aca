import { smallShop } from '../paper/support.js';
import { expect, IN_ELECTRON, test } from './support/app.js';
import { pdfPages } from './support/pdf.js';

test.skip(!IN_ELECTRON, 'For the desktop hosts. It uses no dialog, so an installed app can run it too.');

test('the desktop app opens a shop, loads each solver from its own files, and makes a PDF', async ({ app }) => {
  const page = await app.start({ shop: smallShop() });
  const call = async (...asked) => {
    const reply = await page.evaluate((words) => window.shopwright.call(...words), asked);
    expect(reply.error).toBeUndefined();
    return reply.result;
  };
  await app.show('Schedule');
  await app.schedule();

  await call('newPlan', { sample: 'job-3x3' });
  for (const method of ['cp-sat', 'manne']) await call('schedule', { request: { method, seconds: 20 } });

  const pdf = await call('pdf', { html: '<p>Dispatch list</p>' });
  expect(await pdfPages(Buffer.from(pdf, 'base64'))).toEqual(['Dispatch list']);
});
