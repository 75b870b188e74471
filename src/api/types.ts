// The types that the functions of this folder share.
export type { Config } from "../core/config/config.js";
export type { StyleName } from "../core/config/settings.js";
export type { Diagnostic, Lazy } from "../core/diagnostics/diagnostic.js";
export type { Changelog, Release } from "../core/model/changelog.js";
