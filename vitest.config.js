import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These replace a module, which would leak into the other files of a shared worker. */
const mocking = readdirSync(new URL("test", import.meta.url), { recursive: true })
  .map((path) => `test/${path}`)
  .filter((path) => path.endsWith(".test.ts"))
  .filter((path) => /\bvi\.(mock|doMock)\(/.test(readFileSync(new URL(path, import.meta.url), "utf8")));

const logic = (test) => ({
  extends: true,
  // The extra worker computes while another waits for a peer or a timeout.
  test: { maxWorkers: availableParallelism() + 1, ...test },
});

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ["test/support/seed.ts"],
    projects: [
      // A worker loads each module once for all its files.
      logic({ name: "logic", include: ["test/**/*.test.ts"], exclude: ["test/live/**", ...mocking], isolate: false }),
      logic({ name: "mocking", include: mocking, exclude: ["test/live/**"] }),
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
