import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of src/ may import only from those before it. */
const LAYERS = [
  "text",
  "diagnostics",
  "model",
  "files",
  "git",
  "config",
  "manifests",
  "markdown",
  "commit",
  "rules",
  "releases",
  "forges",
  "history",
  "render",
  "changelog",
  "releasing",
  "authoring",
  "setup",
  "api",
  "index",
  "cli",
];

function layerRules(layer, position) {
  const later = LAYERS.slice(position + 1).join("|");
  const banned = [];
  if (later) {
    banned.push({
      regex: `^\\.\\.?/(\\.\\./)*(${later})(/|\\.js$)`.replace(
        "\\.\\.?",
        layer === "index" ? "\\." : "\\.\\.",
      ),
      message: `${layer} may import only from the layers before it (docs/architecture.md).`,
    });
  }
  if (layer === "cli") {
    const inner = LAYERS.filter((name) => name !== "api" && name !== "cli").join("|");
    banned.push({
      regex: `^(\\.\\./)+(${inner})(/|\\.js$)`,
      message: "cli may import only from api (docs/architecture.md).",
    });
  }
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
    files: ["src/semantic-release.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "^(?!\\./index\\.js$)", message: "The plugin may use only the public API." },
          ],
        },
      ],
    },
  },
);
