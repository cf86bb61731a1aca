import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

export default defineConfig({
  main: {
    build: {
      rolldownOptions: {
        input: {
          cli: 'src-main/hosts/cli/main.ts',
          'worker-entry': 'src-main/workers/entry.ts',
        },
        // Flat, so that any chunk finds the worker's entry beside itself.
        output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [svelte()],
    build: { minify: true, chunkSizeWarningLimit: 3000, rolldownOptions: { input: 'src-renderer/index.html' } },
  },
});
