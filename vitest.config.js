import { existsSync, readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const ROOT = fileURLToPath(new URL(".", import.meta.url));

/** These replace a module, which would leak into the other files of a shared worker. */
const mocking = readdirSync(join(ROOT, "test"), { recursive: true })
  .map((path) => `test/${path}`)
  .filter((path) => path.endsWith(".test.ts"))
  .filter((path) => /\bvi\.(mock|doMock)\(/.test(readFileSync(join(ROOT, path), "utf8")));

/** Gives Node the compiled modules, which load and run faster than source that passes through Vite. */
const compiled = {
  name: "compiled",
  enforce: "pre",
  resolveId(name, importer) {
    if (!importer || !name.startsWith(".")) return null;
    const source = relative(ROOT, resolve(dirname(importer), name));
    const built = join(ROOT, "dist", source);
    return existsSync(built) && existsSync(join(ROOT, source.replace(/\.js$/, ".ts"))) ? built : null;
  },
};

// The extra worker computes while another waits for a peer or a timeout.
const maxWorkers = availableParallelism() + 1;

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ["test/support/seed.ts"],
    projects: [
      {
        extends: true,
        // Only `npm test` makes sure that dist is up to date.
        plugins: process.env.npm_lifecycle_event === "test" ? [compiled] : [],
        test: {
          name: "logic",
          include: ["test/**/*.test.ts"],
          exclude: ["test/live/**", ...mocking],
          maxWorkers,
          // A worker loads each module once for all its files.
          isolate: false,
          server: { deps: { external: [/\/dist\/(src|drivers|simulators|bench)\//] } },
        },
      },
      { extends: true, test: { name: "mocking", include: mocking, exclude: ["test/live/**"], maxWorkers } },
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
