import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/app.js';
import { test as cliTest } from './support/cli.js';

/** These methods end by themselves. The long limit is for a loaded machine, where a process is slow to start. */
async function showWorking({ page }) {
  const bar = page.getByRole('banner');
  await bar.getByLabel('Time to search').selectOption('60');
  await bar.getByRole('button', { name: 'Schedule', exact: true }).click();
  await page.getByRole('button', { name: 'Show the working' }).click();
  return page.getByRole('dialog', { name: 'The working' });
}

test('an example opens with its method, whose working shows and prints', async ({ app }) => {
  const page = await app.start();
  await page.getByRole('button', { name: 'Three machines in a row' }).click();
  const working = await showWorking(app);
  await expect(working).toContainText('with makespan 57');
  await expect(working.getByRole('img', { name: 'Search tree' })).toBeVisible();
  await expect(working.getByRole('cell', { name: 'pruned by its bound' }).first()).toBeVisible();
  await app.expectAccessible();

  await working.getByText('Schedule algebra').click();
  await expect(working.getByRole('row', { name: /^r ⊗ S\* 0 4 4 / })).toBeVisible();
  const text = await app.printed(() => working.getByRole('button', { name: 'Print' }).click());
  expect(text).toContain('Sequencing matrix S');
  await working.getByText('Branch and bound').click();
  await working.getByLabel('Language on paper').selectOption('German');
  const german = await app.printed(() => working.getByRole('button', { name: 'Print' }).click());
  expect(german).toMatch(/mit der Gesamtdauer 57.*Suchbaum/);
});

test('the picker offers what fits, says why the rest does not, and passes options on', async ({ app }) => {
  const page = await app.start();
  await page.getByRole('button', { name: 'A small job shop' }).click();
  await page.getByRole('button', { name: 'Options' }).click();
  const options = page.getByRole('dialog', { name: 'How to schedule' });
  await expect(options.getByRole('radio', { name: 'Brooks-White lower bounds' })).toBeChecked();
  await expect(options.getByRole('radio', { name: "Jackson's rule" })).toHaveCount(0);
  await options.getByText(/methods do not fit this shop/).click();
  await expect(options.getByRole('row', { name: "Jackson's rule" })).toContainText(
    'Needs exactly two machines; this shop has three',
  );

  await options.getByRole('radio', { name: "Manne's integer program" }).check();
  await expect(options.getByRole('region', { name: 'Chosen method' })).toContainText('Manne (1960)');
  await options.getByLabel('Add implied constraints').uncheck();
  await app.expectAccessible();
  await options.getByRole('button', { name: 'Done' }).click();

  const working = await showWorking(app);
  await expect(working.getByRole('row', { name: 'Variables 19' })).toBeVisible();
  await expect(working.getByRole('row', { name: 'Constraints 27' })).toBeVisible();
  const saved = await app.saved(() => working.getByRole('button', { name: 'Export LP file' }).click());
  expect(readFileSync(saved, 'utf8')).toMatch(/Minimize\n value: \+ T\nSubject To/);
});

cliTest('solve writes the working and the LP file, or says that there is none', ({ cli, folder }) => {
  writeFileSync(join(folder, 'two.txt'), '2 2\n0 3 1 2\n1 4 0 1\n');
  const solve = (method, ...flags) =>
    cli('solve', 'two.txt', '--format', 'jsp', '--time', '60', '--method', method, ...flags);
  solve('manne', '--working', 'working.html', '--lp', 'model.lp');
  expect(readFileSync(join(folder, 'working.html'), 'utf8')).toMatch(/<h1>Manne.*<h1>Schedule algebra/s);
  expect(readFileSync(join(folder, 'model.lp'), 'utf8')).toContain('+ s_1_2 - s_1_1 >= 3');
  expect(solve('jackson', '--lp', 'none.lp').stderr).toContain('the method jackson has no model');
});
