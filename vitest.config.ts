import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // A worker mostly waits for the processes that it starts, so no core is kept free.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // The tests drive the built package, loaded by Node as it is for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
