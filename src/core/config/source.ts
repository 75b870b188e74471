import { MkchlogError } from "../diagnostics/error.js";

export type Path = readonly (string | number)[];

/** Where settings came from, so that an error can point there. */
export interface Source {
  file: string | null;
  dir: string | null;
  /** An object's keys as written: JavaScript itself moves keys that are numbers to the front. */
  keysOf: (object: object) => string[];
  /** `file:line:column` of the value at that path, or of its key. */
  locate: (path: Path, part: "key" | "value") => string;
  /** The packages in the folders that match a pattern. Left out where no file can be read. */
  findPackages?: ((pattern: string) => FoundPackage[]) | undefined;
  /** Set for the settings of a commit that is not checked out, and so may have other packages. */
  isFromCommit?: boolean;
}

export interface FoundPackage {
  /** From the configuration's folder. */
  dir: string;
  name: string | null;
  version: string | null;
  isPrivate: boolean;
}

export const PLAIN_OBJECT: Source = {
  file: null,
  dir: null,
  keysOf: Object.keys,
  locate: (path) => (path.length === 0 ? "configuration" : `configuration at ${path.join(".")}`),
};

export function configError(place: string, message: string, hint: string): MkchlogError {
  return new MkchlogError("invalid-config", `${place}: ${message}`, hint);
}
