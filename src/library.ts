// The one bundle behind the package's entries. Only what index.ts exports is public.
export * from "./index.js";
export { findReleaseType } from "./api/release-type.js";
