// Imports that scripts/bundle.mjs resolves at build time.

/** A file's content, embedded so that the library does no I/O and the binary needs no files. */
declare module "*?text" {
  const text: string;
  export default text;
}

/** A JSON Schema that ajv compiled to code; compiling at run time would double the hook's delay. */
declare module "*?validator" {
  export const validate: import("ajv").ValidateFunction;
}

/** The version in package.json. */
declare const MKCHLOG_VERSION: string;

/** The folder of the bundle that is running, or null in the single executable. */
declare const MKCHLOG_BUNDLE_DIR: string | null;
