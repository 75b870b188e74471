import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of src/ may import only from those before it. */
const LAYERS = [
  "core/text",
  "core/diagnostics",
  "core/model",
  "core/markdown",
  "core/config",
  "core/commit",
  "core/rules",
  "core/entries",
  "core/render",
  "files",
  "git",
  "config-file",
  "forges",
  "history",
  "changelog-file",
  "packages",
  "release",
  "init",
  "hooks/run",
  "hooks/install",
  "fix",
  "api",
  "index",
  "cli",
];

const NO_NODE_MODULE = {
  regex: `^(node:|(${builtinModules.filter((name) => !name.includes("/")).join("|")})(/|$))`,
  message: "core runs in any JavaScript runtime, so it uses no module of Node.",
};

/** What src/core.ts exports, and what only that needs of api/. */
const CORE_API = [
  "build-changelog",
  "check-options",
  "core-types",
  "parse-commit-message",
  "render-without-files",
  "resolve-config",
  "validate",
];

function layerRules(layer, position) {
  const isCore = layer.startsWith("core/");
  // Within core/, an import of another of its folders does not name core/.
  const later = LAYERS.slice(position + 1)
    .map((name) => name.replace("core/", ""))
    .join("|");
  const banned = [];
  if (later) {
    banned.push({
      regex: `^${layer === "index" ? "\\./" : "(\\.\\./)+"}(${later})(/|\\.js$)`,
      message: `${layer} may import only from the layers before it (docs/architecture.md).`,
    });
  }
  if (layer === "cli") {
    const inner = LAYERS.slice(0, -1).filter((name) => name !== "api");
    banned.push({
      regex: `^(\\.\\./)+(${inner.join("|")})(/|\\.js$)`,
      message: "cli may import only from api (docs/architecture.md).",
    });
  }
  if (isCore) banned.push(NO_NODE_MODULE);
  if (layer !== "git") {
    banned.push({
      regex: "^(execa|(node:)?child_process)$",
      message: "Only src/git starts processes.",
    });
  }
  return {
    files: [layer === "index" ? "src/index.ts" : `src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns: banned }],
      // The rule above does not see import().
      "no-restricted-syntax": [
        "error",
        ...banned.map(({ regex, message }) => ({
          selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\u002F")}/]`,
          message,
        })),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "build", "coverage"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { "no-control-regex": "off" } },
  { files: ["test/**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.jest } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  LAYERS.map(layerRules),
  {
    files: ["src/core.ts", "src/core/**/*.ts", ...CORE_API.map((name) => `src/api/${name}.ts`)],
    rules: {
      "no-restricted-globals": [
        "error",
        ...Object.keys(globals.node)
          .filter((name) => !(name in globals["shared-node-browser"]))
          .map((name) => ({ name, message: "core uses no global of Node." })),
      ],
    },
  },
  {
    files: CORE_API.map((name) => `src/api/${name}.ts`),
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: `^(?!\\.\\./core/|\\./(${CORE_API.join("|")})\\.js$)`,
              message: "This is part of mkchlog/core, and may import only from that.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["src/semantic-release.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^(?!\\./(index|library)\\.js$)",
              message: "The plugin has no copy of the library.",
            },
          ],
        },
      ],
    },
  },
);
