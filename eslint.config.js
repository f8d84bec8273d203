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
const OUTSIDE = ["roles", "replay", "cli", "history", "reports", "display", "files", "hub", "drivers", "simulators"];
const PURE = "A core has no clock, randomness or I/O: take it as an argument.";

const folders = (names, message, more = {}) => ({ regex: `^(\\.\\./)+(src/)?(${names.join("|")})/`, message, ...more });
const restrict = (files, patterns, rules = {}) => ({
  files,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }], ...rules },
});

function core([name, allowed]) {
  const others = Object.keys(CORES).filter((other) => other !== name && !allowed.includes(other));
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
      folders([...others, ...OUTSIDE], `${name} may import only: ${allowed.join(", ") || "itself"}.`),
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
  ...Object.entries(CORES).map(core),
  restrict(
    ["src/{roles,replay,history,reports,messages,files,hub}/**"],
    [folders(["cli"], "Nothing imports the CLI.")],
  ),
  restrict(["drivers/**"], [folders(["safety", "control", "alarms", "roles", "cli"], "Drivers decide nothing.")]),
  restrict(
    ["simulators/**"],
    [
      folders(["rules", "safety", "control", "alarms", "structure"], "The plant shares no limit or decision code."),
      { regex: "/vessel/limits", message: "The plant shares no limit or decision code." },
    ],
  ),
);
