// The public API: the functions, and every type that their signatures mention.
export { buildChangelog, type BuildOptions } from "./api/build-changelog.js";
export { check, type CheckOptions, type CheckResult } from "./api/check.js";
export { loadConfig, type LoadConfigOptions } from "./api/config.js";
export { generate, type Generated, type GenerateOptions } from "./api/generate.js";
export { insertReleases, type InsertOptions } from "./api/insert-releases.js";
export { installHooks, type InstallHooksOptions } from "./api/install-hooks.js";
export { nextVersion, type NextVersionOptions } from "./api/next-version.js";
export type { RepositoryOptions } from "./api/options.js";
export { parseCommitMessage } from "./api/parse-commit-message.js";
export { release, type ReleaseOptions } from "./api/release.js";
export { render } from "./api/render.js";
export type { RenderOptions } from "./api/render-without-files.js";
export { resolveConfig } from "./api/resolve-config.js";
export { tag, type TagOptions } from "./api/tag.js";
export { uninstallHooks, type UninstallHooksOptions } from "./api/uninstall-hooks.js";
export { validate, type Rule, type ValidateOptions, type Validation } from "./api/validate.js";
export { MkchlogError, type ErrorCode } from "./core/diagnostics/error.js";

export type * from "./api/core-types.js";
export type { ChangeReport, FileAction, FileChange } from "./core/model/file-change.js";
export type { PlannedFile, PlannedTag, PlannedVersion, ReleasePlan } from "./release/result.js";
