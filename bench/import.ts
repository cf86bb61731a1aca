// Times an import as the window does it (read, preview, apply and save), and the refusal of files past the limits.
// Each case runs in a process of its own, so that its peak memory is its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import writeExcelFile from 'write-excel-file/node';
import { readShopFile } from '../src-main/exchange/shop-file.ts';
import { BackEnd } from '../src-main/planner/back-end.ts';
import { spawnChild } from '../src-main/workers/child-process.ts';
import { messageOf } from '../src-shared/user-error.ts';

interface Measure {
  seconds: number;
  megabytes: number;
  outcome: string;
}

const HEADER = 'Job,Part,Customer,Order Qty,Due Date,Sequence,Work_Center,Description,Est_Setup_Hrs,Est_Run_Hrs,Status';

function exportRows(count: number): (string | number)[][] {
  const rows = Array.from({ length: count }, (_, row) => {
    const [job, step] = [Math.floor(row / 5), row % 5];
    const ofJob = [`WO-${job}`, `P-${job % 700}`, `Customer ${job % 90}`, 1 + (job % 200), `6/${1 + (job % 28)}/2027`];
    const machine = `WC ${(job * 7 + step * 13) % (count / 100)}`;
    return [...ofJob, 10 * (step + 1), machine, `Operation ${step}`, (row % 8) / 4, (row % 311) / 100, 'Open'];
  });
  return [HEADER.split(','), ...rows];
}

async function importFile(path: string, folder: string): Promise<string> {
  const host = {
    kind: 'browser',
    dataFolder: folder,
    plansFolder: folder,
    spawn: spawnChild,
    pdf: async () => undefined,
  } as const;
  const backEnd = new BackEnd(host);
  async function call(name: string, input: object): Promise<unknown> {
    const reply = await backEnd.call(name, input);
    if ('error' in reply) throw new Error(reply.error);
    return reply.result;
  }
  const { id } = (await call('holdImport', { name: path, content: readFileSync(path, 'base64') })) as { id: number };
  await call('previewImport', { id, choices: {}, merge: false });
  return String(await call('applyImport', { id, choices: {}, merge: false }));
}

if (process.argv[2] === '--case') {
  const [what, path, folder] = process.argv.slice(3);
  const startedAt = performance.now();
  const outcome = await (what === 'import'
    ? importFile(path, folder)
    : readShopFile(path).then(() => 'NOT REFUSED', messageOf));
  const seconds = (performance.now() - startedAt) / 1000;
  console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024, outcome } satisfies Measure));
  process.exit();
}

const folder = mkdtempSync(join(tmpdir(), 'shopwright-'));

function measure(what: 'import' | 'refuse', name: string, content: string | Buffer): Measure {
  writeFileSync(join(folder, name), content);
  const printed = execFileSync(process.execPath, [import.meta.filename, '--case', what, join(folder, name), folder]);
  const result = JSON.parse(String(printed)) as Measure;
  console.log(`${name.padEnd(16)}${result.seconds.toFixed(2)} s, ${result.megabytes.toFixed(0)} MB: ${result.outcome}`);
  return result;
}

try {
  for (const format of ['csv', 'xlsx']) {
    const results: Measure[] = [];
    for (const count of [5000, 50_000]) {
      const rows = exportRows(count);
      const content = format === 'csv' ? rows.join('\n') : await writeExcelFile(rows).toBuffer();
      results.push(measure('import', `${count}.${format}`, content));
    }
    const [small, large] = results;
    const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes].map((ratio) =>
      ratio.toFixed(1),
    );
    console.log(
      `  50,000 rows in ${large.seconds.toFixed(2)} s (target 5); ${time} × the time and ${memory} × the memory of 5,000 (target 15)`,
    );
  }
  console.log('Past the limits:');
  measure('refuse', 'bytes.csv', Buffer.alloc(101 * 2 ** 20, 'a'));
  measure(
    'refuse',
    'rows.csv',
    `${HEADER}\n${'WO-1,P-1,Customer,5,6/20/2027,10,WC 1,Cut,1,2,Open\n'.repeat(1_000_000)}`,
  );
  measure('refuse', 'steps.json', `{"jobs":[{"id":"A","operations":[${'{"seq":1,"on":"M"},'.repeat(5_000_000)}{}]}]}`);
  measure('refuse', 'steps.txt', `1 1\n${'0 1 '.repeat(24_000_000)}`);
} finally {
  rmSync(folder, { recursive: true });
}
