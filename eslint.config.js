import { readdirSync } from "node:fs";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each core, and the other cores that it may import. */
const CORES = {
  rules: [],
  vessel: ["rules"],
  signals: ["rules", "vessel"],
  safety: ["rules", "vessel", "signals"],
  control: ["rules", "vessel", "signals"],
  alarms: ["rules", "vessel", "signals"],
  structure: ["rules", "vessel", "signals"],
};
/** Read from the tree, so that the cores are closed to a folder from the day that it is made. */
const FOLDERS = readdirSync(new URL("src", import.meta.url))
  .filter((name) => !name.includes("."))
  .concat("drivers", "simulators", "bench", "test");
const PURE = "A core has no clock, randomness or I/O: take it as an argument.";

const folders = (names, message, more = {}) => ({ regex: `^(\\.\\./)+(src/)?(${names.join("|")})/`, message, ...more });
const restrict = (files, patterns, rules = {}) => ({
  files,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }], ...rules },
});

function core([name, allowed]) {
  const others = FOLDERS.filter((other) => ![name, ...allowed, "messages"].includes(other));
  const globalNames = [
    "Date",
    "performance",
    "process",
    "setTimeout",
    "setInterval",
    "setImmediate",
    "crypto",
    "fetch",
  ];
  return restrict(
    [`src/${name}/**`],
    [
      folders(others, `${name} may import only: ${allowed.join(", ") || "itself"}.`),
      folders(["messages"], "A core may take only types from messages.", { allowTypeImports: true }),
      { regex: "^(?!\\.|zod$|yaml$)", message: PURE },
    ],
    {
      "no-restricted-globals": ["error", ...globalNames.map((global) => ({ name: global, message: PURE }))],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: PURE }],
      "no-restricted-syntax": ["error", { selector: "ImportExpression", message: PURE }],
      "no-console": "error",
    },
  );
}

export default tseslint.config(
  { ignores: ["dist", "data", "coverage", ".stryker-tmp", "reports"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["{src,drivers,simulators,bench}/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // An import of types alone must not load its module: `safety` has to stay small.
      "@typescript-eslint/no-import-type-side-effects": "error",
    },
  },
  // A later entry for the same files takes the place of this one.
  { ...restrict(["src/**"], [folders(["cli"], "Nothing imports the CLI.")]), ignores: ["src/cli/**"] },
  ...Object.entries(CORES).map(core),
  restrict(["drivers/**"], [folders(["safety", "control", "alarms", "roles", "cli"], "Drivers decide nothing.")]),
  restrict(
    ["simulators/**"],
    [
      folders(["rules", "safety", "control", "alarms", "structure"], "The plant shares no limit or decision code."),
      folders(["cli"], "Nothing imports the CLI."),
      { regex: "/vessel/limits", message: "The plant shares no limit or decision code." },
    ],
  ),
);
