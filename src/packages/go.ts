import { join, resolve } from "node:path";
import type { Ecosystem } from "./manifest.js";
import type { SourceFile, WorkTree } from "./source-file.js";

/** The module of a folder, and the major versions that Go accepts in its tags. */
export interface GoModule {
  /** The name of its go.mod, for messages. */
  file: string;
  path: string;
  tagPrefix: string;
  majors: number[];
}

/** go.mod cannot say that a module is not published, but these folders usually mean that. */
const NOT_FOR_USERS = /(?:^|\/)(?:internal|testdata|tools|_?examples?)(?:\/|$)/;

export const go: Ecosystem = {
  manifestName: "go.mod",

  read(files, dir) {
    const file = files.open(join(dir, "go.mod"));
    const [name] = file ? directives(file, "module") : [];
    if (!file || name === undefined) return null;
    // A module in v2/ is the second major version of the folder above, and has that one's tags.
    const folder = `/${files.name(dir)}`.replace(new RegExp(`/v${majorOf(name) ?? "/"}$`), "");
    return {
      ecosystem: go,
      file,
      dir,
      name,
      version: null,
      dynamic: "tag",
      tagPrefix: `${folder}/v`.replace(/^\/+/, ""),
      inherited: false,
      private: NOT_FOR_USERS.test(files.name(dir)),
    };
  },

  workspaces: {
    startsInSubfolders: true,
    members(files, dir) {
      const file = files.open(join(dir, "go.work"));
      const used = file && directives(file, "use").map((path) => resolve(dir, path));
      return used && used.filter((folder) => files.find(join(folder, "go.mod")));
    },
    // A `require` needs the checksum of a published version, so it cannot be raised before the tag.
    dependencies: () => [],
    updateRange: () => null,
  },
};

export function readGoModule(files: WorkTree, dir: string): GoModule | null {
  const { file, name, tagPrefix } = go.read(files, dir) ?? {};
  if (!file || !name || !tagPrefix) return null;
  const own = majorOf(name);
  const majors = own === undefined ? [0, 1] : [own];
  const hasFolder = (major: number) => files.find(join(dir, `v${major}`, "go.mod"));
  for (let major = Math.max(...majors) + 1; hasFolder(major); major++) majors.push(major);
  return { file: file.name, path: name, tagPrefix, majors };
}

/** The path that a module needs for this major version. */
export function modulePathFor(path: string, major: number): string {
  if (path.startsWith("gopkg.in/")) return path.replace(/\.v\d+$/, `.v${major}`);
  return path.replace(/\/v\d+$/, "") + (major < 2 ? "" : `/v${major}`);
}

function majorOf(path: string): number | undefined {
  const [, major] = (path.startsWith("gopkg.in/") ? /\.v(\d+)$/ : /\/v(\d+)$/).exec(path) ?? [];
  return major === undefined ? undefined : Number(major);
}

/** The arguments of `use ./a`, and of each line in `use ( … )`. */
function directives({ text }: SourceFile, name: string): string[] {
  const pattern = new RegExp(String.raw`^[ \t]*${name}(?:\s*\(([^)]*)\)|[ \t]+(.+))`, "gm");
  return [...text.replace(/\/\/.*/g, "").matchAll(pattern)]
    .flatMap(([, block, line]) => (block ?? line ?? "").split("\n"))
    .map((line) => line.trim().replace(/^(["`])(.*)\1$/, "$2"))
    .filter(Boolean);
}
