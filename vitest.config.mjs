import { defineConfig } from 'vitest/config';

const IN_A_BROWSER = ['test/{browser,scene,vscode}/**/*.test.ts'];

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    // Time limits only catch hangs, so they are far above what a loaded machine needs.
    testTimeout: 120_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 60_000 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['test/**/*.test.ts'],
          exclude: IN_A_BROWSER,
          maxWorkers: 2,
        },
      },
      // WebGL in software takes every core, so these go one file at a time.
      {
        extends: true,
        test: {
          name: 'browser',
          include: IN_A_BROWSER,
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
