// Runs in a process of its own, because Node reads its proxy and its certificates only as it starts.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { messageOf } from '#shared/user-error.ts';

export type DownloadNews = { transferred: number; total: number | null } | { failure: string };

const [folder, stallMs] = process.argv.slice(2);
const fromElectron = createRequire(join(folder, 'package.json'));
const tell = (news: DownloadNews): unknown => process.send!(news);

/** Fetch hides the reason, such as a refused connection, under its own "fetch failed". */
const reasonOf = (error: unknown): string =>
  error instanceof Error && error.cause
    ? reasonOf(error.cause)
    : messageOf(error) || String((error as { code?: string }).code);

// A slow line may take as long as it needs; only silence ends the wait.
const stopper = new AbortController();
const stall = setTimeout(
  () => stopper.abort(new Error(`nothing arrived for ${Number(stallMs) / 1000} s`)),
  Number(stallMs),
);

try {
  // Into Electron's cache, checked against the sums in its package, where its own installer then finds it.
  await fromElectron('@electron/get').downloadArtifact({
    version: fromElectron('./package.json').version,
    artifactName: 'electron',
    arch: process.arch,
    checksums: fromElectron('./checksums.json'),
    cacheRoot: process.env.electron_config_cache,
    downloadOptions: {
      quiet: true,
      signal: stopper.signal,
      getProgressCallback(progress: DownloadNews) {
        stall.refresh();
        tell(progress);
      },
    },
  });
  process.env.npm_config_arch = process.arch;
  fromElectron('./install.js');
} catch (error) {
  tell({ failure: reasonOf(stopper.signal.reason ?? error) });
} finally {
  clearTimeout(stall);
}
