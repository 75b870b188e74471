// mkchlog/core: the functions that run in any JavaScript runtime, and the types that they mention.
export { buildChangelog, type BuildOptions } from "./api/build-changelog.js";
export { parseCommitMessage } from "./api/parse-commit-message.js";
export { render, type RenderOptions } from "./api/render-without-files.js";
export { resolveConfig } from "./api/resolve-config.js";
export { validate, type Rule, type ValidateOptions, type Validation } from "./api/validate.js";
export { MkchlogError, type ErrorCode } from "./core/diagnostics/error.js";

export type * from "./api/core-types.js";
