import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { createRequire } from 'node:module';

/** The notices of the libraries that are bundled, which their licences ask us to pass on. */
const license = { fileName: 'third-party-licences.md' };

export default defineConfig({
  main: {
    // fflate's ES build declares a `require` of its own, which clashes with the one that electron-vite adds.
    resolve: { alias: { fflate: createRequire(import.meta.url).resolve('fflate') } },
    build: {
      license,
      rolldownOptions: {
        input: {
          cli: 'src-main/hosts/cli/main.ts',
          electron: 'src-main/hosts/electron/main.ts',
          'download-entry': 'src-main/hosts/launch/download-entry.ts',
          'worker-entry': 'src-main/workers/entry.ts',
        },
        // Flat, so that any chunk finds the worker's entry beside itself.
        output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload must be one CommonJS file.
      rolldownOptions: {
        input: 'src-main/hosts/electron/preload.ts',
        output: { format: 'cjs', entryFileNames: 'preload.cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [svelte()],
    build: {
      license,
      minify: true,
      chunkSizeWarningLimit: 3000,
      // Else all components of bits-ui are compiled, for the two that we use.
      rolldownOptions: { input: 'src-renderer/index.html', experimental: { lazyBarrel: true } },
    },
  },
});
