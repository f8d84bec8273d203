import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ["test/support/seed.ts"],
    projects: [
      {
        extends: true,
        test: { name: "logic", include: ["test/**/*.test.ts"], exclude: ["test/live/**"], maxWorkers: "100%" },
      },
      // Real processes with real watchdogs get the machine to themselves, one file at a time.
      {
        extends: true,
        test: {
          name: "live",
          include: ["test/live/**/*.test.ts"],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          testTimeout: 120_000,
        },
      },
    ],
  },
});
