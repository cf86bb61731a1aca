import { expect } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { readPlanFile, writePlanFile } from '#main/store/plan-file.ts';
import { planOfShop } from '#shared/plan/from-shop.ts';
import { newRow } from '#shared/plan/sheets.ts';
import { requireValid } from '#shared/plan/stored-schedule.ts';
import { Random } from '#shared/random.ts';
import { randomShop } from '../support/shops.js';
import { test } from './support/cli.js';
import { commandsAt, startServer } from './support/hosts.js';

test.describe.configure({ mode: 'parallel' });
test.skip(process.platform === 'win32', 'These use ps and ulimit.');

const ROWS_AN_EDIT = 20;
const PLAN = 'plan.shopplan';

async function savedPlan(folder) {
  const path = join(folder, PLAN);
  await writePlanFile(path, planOfShop(randomShop(7, { jobs: 60, steps: 4, pins: false })));
  return path;
}

/** Adds a batch of rows that are no part of the shop, so that it can still be scheduled. */
const addBatch = (call, part, name = '') =>
  call('edit', {
    label: 'Add',
    edits: Array.from({ length: ROWS_AN_EDIT }, (_, seq) => ({
      sheet: 'partRoutings',
      put: newRow(seq, { part, seq, name }),
    })),
  });

/** Solver processes carry their parent's id as their last argument. */
const solversOf = ({ pid }) =>
  execFileSync('ps', ['-A', '-ww', '-o', 'args'], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.endsWith(`worker-entry.js ${pid}`));

const WORK = {
  async edits(call, id) {
    expect(await addBatch(call, id)).not.toHaveProperty('error');
  },
  async import(call, id) {
    const steps = Array.from({ length: ROWS_AN_EDIT }, (_, step) => `${id},${step + 1},Paint,5`);
    const content = btoa(['Job,Step,Machine,Run time per lot (min)', ...steps].join('\n'));
    const { result } = await call('holdImport', { name: 'orders.csv', content });
    const reply = await call('applyImport', { id: result.id, choices: { gone: 'keep' }, merge: true });
    expect(reply).not.toHaveProperty('error');
  },
  async solve(call, id) {
    const solving = call('schedule', { request: { method: 'rule:edd' } });
    const [solved] = await Promise.all([solving, WORK.edits(call, id)]);
    expect(solved).not.toHaveProperty('error');
  },
};

/** What a kill at this instant would leave of the plan: a copy of its files, taken while the process is frozen. */
async function imageOf(server, folder) {
  server.kill('SIGSTOP');
  const state = () => execFileSync('ps', ['-o', 'stat=', '-p', String(server.pid)], { encoding: 'utf8' });
  await expect.poll(state, { intervals: [5], timeout: 20_000 }).toMatch(/^\s*T/);
  const image = mkdtempSync(join(folder, 'image-'));
  for (const name of readdirSync(folder)) if (name.startsWith(PLAN)) cpSync(join(folder, name), join(image, name));
  server.kill('SIGCONT');
  return join(image, PLAN);
}

function expectWhole(path, kind, confirmed) {
  const plan = readPlanFile(path);
  const rows =
    kind === 'import'
      ? plan.rows('routings').filter(({ cells }) => cells.job.startsWith('K'))
      : plan.rows('partRoutings');
  const batches = Map.groupBy(rows, ({ cells }) => cells.part ?? cells.job);
  expect(confirmed.filter((id) => !batches.has(id))).toEqual([]);
  expect([...batches.values()].filter(({ length }) => length !== ROWS_AN_EDIT)).toEqual([]);
  if (plan.record('schedule')) requireValid(plan.record('schedule'));
}

// A start takes far longer than the work, so each life is cut short many times over by freezing, and then really killed.
const LIVES = 4;
for (const [kind, cuts, longestMs] of [
  ['edits', 10, 20],
  ['import', 8, 60],
  ['solve', 8, 100],
]) {
  test(`cut off ${LIVES * cuts} times during ${kind}, the plan opens whole, with all that was confirmed`, async ({
    folder,
  }) => {
    const path = await savedPlan(folder);
    const random = new Random(cuts + longestMs);
    const confirmed = [];
    for (let life = 0; life < LIVES; life++) {
      const { server, address, exited } = await startServer(folder, [path]);
      const [call, known, images] = [commandsAt(address), confirmed.length, []];
      const working = (async () => {
        for (let step = 0; ; step++) {
          await WORK[kind](call, `K${life}-${step}`);
          confirmed.push(`K${life}-${step}`);
        }
      })().catch((error) => error);
      try {
        for (let cut = 1; cut < cuts; cut++) {
          await setTimeout(random.below(longestMs));
          images.push({ due: [...confirmed], image: await imageOf(server, folder) });
          // All but the first fall among work that is going through, however slow the machine is.
          await expect.poll(() => confirmed.length, { intervals: [10], timeout: 60_000 }).toBeGreaterThan(known);
        }
        await setTimeout(random.below(longestMs));
      } finally {
        server.kill('SIGKILL');
      }
      await exited;
      expect((await working).message).toMatch(/fetch failed|terminated/);
      for (const { image, due } of images) expectWhole(image, kind, due);
      expectWhole(path, kind, confirmed);
    }
  });
}

test('busy solvers do not outlive an app that is killed', async ({ folder }) => {
  const { server, address } = await startServer(folder, [await savedPlan(folder)]);
  const solving = commandsAt(address)('schedule', { request: { method: 'cp-sat', seconds: 600 } }).catch(() => {});
  await setTimeout(1500);
  await expect.poll(() => solversOf(server).length).toBeGreaterThan(0);
  server.kill('SIGKILL');
  await solving;
  await expect.poll(() => solversOf(server)).toEqual([]);
});

test('on a full disk an edit is refused with the reason, and the plan stays whole and usable', async ({ folder }) => {
  const path = await savedPlan(folder);
  // A limit on the size of files fails a write just as a full disk does.
  const { server, address, exited } = await startServer(
    folder,
    [path],
    ['sh', '-c', 'ulimit -f 600 && exec "$0" "$@"'],
  );
  const call = commandsAt(address);
  try {
    await addBatch(call, 'small');
    const before = readPlanFile(path).toData();
    expect((await addBatch(call, 'large', 'x'.repeat(32_000))).error).toMatch(/disk .*full.*was not changed/);
    expect([readPlanFile(path).toData(), (await call('state')).result.plan.data]).toEqual([before, before]);
    await call('undo');
    expect(readPlanFile(path).rows('partRoutings')).toEqual([]);
  } finally {
    server.kill();
    await exited;
  }
});

test('a plan that is open in one app is refused by a second, but can still be read', async ({ cli, folder }) => {
  const path = await savedPlan(folder);
  const { server, exited } = await startServer(folder, [path]);
  try {
    await expect(startServer(folder, [path])).rejects.toThrow(/already open in Shopwright/);
    expect(JSON.parse(cli('convert', path, '-').stdout).jobs).toHaveLength(60);
  } finally {
    server.kill();
    await exited;
  }
});
