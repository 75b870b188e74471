// The types that the functions of this folder share.
export type { Config } from "../config/config.js";
export type { StyleName } from "../config/settings.js";
export type { Diagnostic, Lazy } from "../diagnostics/diagnostic.js";
export type { Changelog, Release } from "../model/changelog.js";
