import { join } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { parse as parseYaml } from "yaml";
import { brokenFile, errorMessage } from "../core/diagnostics/error.js";
import { slashPath } from "../files/plan.js";
import {
  matchFolders,
  namesPreRelease,
  SIMPLE_RANGE,
  versionField,
  type Ecosystem,
  type LocalDependency,
  type Manifest,
  type OtherLockfile,
  type RangeUpdate,
} from "./manifest.js";
import { pnpmDependency } from "./pnpm-lock.js";
import type { Place, SourceFile, WorkTree } from "./source-file.js";

const DEPENDENCY_KINDS = [
  ["dependencies", "normal"],
  ["optionalDependencies", "normal"],
  ["peerDependencies", "peer"],
  ["devDependencies", "dev"],
] as const;

const NPM_LOCKFILES = ["package-lock.json", "npm-shrinkwrap.json"];
const EDITED_LOCKFILES = [...NPM_LOCKFILES, "pnpm-lock.yaml", "bun.lock"];

/** Stands for `*` beside a pre-release: npm drops the alternatives of `*`, which accepts none. */
const ANY = ">0.0.0";

export const npm: Ecosystem = {
  manifestName: "package.json",

  read(files, dir) {
    const file = files.open(join(dir, "package.json"));
    if (!file) return null;
    return {
      ecosystem: npm,
      file,
      dir,
      name: file.string("name"),
      version: versionField(file, ["version"], "semver"),
      inherited: false,
      private: [true, "true"].some((value) => value === file.at("private")?.value),
    };
  },

  lockedVersions(files, dir, manifests) {
    const [locks, bun] = [lockfiles(files, dir), files.open(join(dir, "bun.lock"))];
    return (locks.length > 0 || bun ? manifests : []).flatMap((manifest) => {
      const folder = slashPath(dir, manifest.dir);
      return [
        ...locks.flatMap((lock) => (folder === "" ? lock.place("version") : [])),
        ...locks.flatMap((lock) => lock.place("packages", folder, "version")),
        ...(bun?.place("workspaces", folder, "version") ?? []),
      ].map((place): [Manifest, Place] => [manifest, place]);
    });
  },

  otherLockfiles: (files, { dir }) =>
    files.above(dir).flatMap((top) => {
      const listed = files.once(`other lockfiles ${top}`, () => otherLockfiles(files, top));
      return listed.flatMap(({ lists, ...lock }) => (lists(dir) ? lock : []));
    }),

  workspaces: {
    members(files, dir) {
      const globs = workspaceGlobs(files, dir);
      return globs.length === 0 ? null : matchFolders(dir, globs, "package.json");
    },

    onlyHoldsOthers: (top) => top.private || !top.version,

    dependencies: (files, owner, siblings) =>
      DEPENDENCY_KINDS.flatMap(([table, kind]) =>
        owner.file.keys(table).flatMap((key) => {
          const [range] = owner.file.place(table, key);
          const alias = /^(?:npm|workspace):(@?[^@]+)@/.exec(range?.text ?? "");
          // An npm: alias is installed from the registry, where the new version is not yet.
          if (!range || alias?.[0].startsWith("npm:")) return [];
          const target = siblings.find(({ name }) => name === (alias?.[1] ?? key));
          if (!target) return [];
          // Publishing fills these in, so they never change.
          if (/^workspace:[*^~]?$/.test(range.text)) return { target, kind, range };
          const above = files.once(`npm locks ${owner.dir}`, () =>
            files
              .above(owner.dir)
              .filter((dir) => EDITED_LOCKFILES.some((name) => files.open(join(dir, name)))),
          );
          const pnpm = above.map((dir) => pnpmDependency(files, dir, owner, table, key));
          if (pnpm.some(({ isFromRegistry }) => isFromRegistry)) return [];
          const locked = [
            ...pnpm.flatMap(({ ranges }) => ranges),
            ...above.flatMap((dir) => lockedRanges(files, dir, owner, table, key)),
          ];
          return { target, kind, range, locked };
        }),
      ),

    updateRange,
  },
};

function updateRange(
  { kind, range: { text } }: Pick<LocalDependency, "kind" | "range">,
  from: string,
  to: string,
): RangeUpdate | null {
  const protocol = /^(?:workspace:(?:@?[^@]+@)?)?/.exec(text)?.[0] ?? "";
  const written = text.slice(protocol.length);
  // Publishing turns these into a range on the version of that moment.
  if (protocol !== "" && /^(?:[*^~]?$|\.)/.test(written)) {
    const fits =
      !from.includes("-") && satisfies(to, /^[\^~]$/.test(written) ? written + from : from);
    return { fits, kept: text, raised: text };
  }
  // This also leaves out file:, link:, catalog: and tags, which are not ranges.
  if (!satisfies(from, written)) return null;
  const range = from.includes("-")
    ? written.replace(`${ANY} || ${from}`, "*").replace(` || ${from}`, "")
    : written;
  const kept = protocol + range;
  const fits = satisfies(to, range) && !namesPreRelease(range, from);
  const [, operator, numbers = ""] = SIMPLE_RANGE.exec(range) ?? [];
  // A wide range gets a pre-release as an alternative, which the next release takes out again.
  if (
    !fits &&
    to.includes("-") &&
    !range.includes("-") &&
    (kind === "peer" || operator === undefined)
  )
    return { fits, kept, raised: `${validRange(range) === "*" ? protocol + ANY : kept} || ${to}` };
  if (operator !== undefined) {
    // Without an operator, "1" and "1.2" are ranges too.
    const implied = operator === "" ? (["^", "~"][numbers.split(".").length - 1] ?? "") : operator;
    return { fits, kept, raised: protocol + implied + to };
  }
  if (fits) return { fits, kept, raised: kept };
  if (namesPreRelease(range, from)) return { fits, kept, raised: kept.replace(from, to) };
  return { fits, kept, raised: range.includes("||") ? `${kept} || ^${to}` : `${protocol}^${to}` };
}

function lockedRanges(
  files: WorkTree,
  dir: string,
  owner: Manifest,
  table: string,
  key: string,
): Place[] {
  const [locks, bun] = [lockfiles(files, dir), files.open(join(dir, "bun.lock"))];
  if (locks.length === 0 && !bun) return [];
  const folder = slashPath(dir, owner.dir);
  const inNpm = locks.flatMap((lock) => {
    // Lockfile versions 1 and 2 also list a workspace's package under its name.
    const entry = ["dependencies", owner.name ?? ""];
    const isLink = lock.string(...entry, "version") === `file:${folder}`;
    const required = isLink ? lock.place(...entry, "requires", key) : [];
    const same = required.filter(({ text }) => text === owner.file.string(table, key));
    return [...lock.place("packages", folder, table, key), ...same];
  });
  return [...inNpm, ...(bun?.place("workspaces", folder, table, key) ?? [])];
}

/** Those in `top`, each with a test for the folders whose package it lists. */
function otherLockfiles(
  files: WorkTree,
  top: string,
): (OtherLockfile & { lists: (dir: string) => boolean })[] {
  const [yarn, pnpm] = ["yarn.lock", "pnpm-lock.yaml"].map((name) => files.open(join(top, name)));
  const found: ReturnType<typeof otherLockfiles> = [];
  if (yarn) {
    // Yarn 1 does not list the packages of its workspace.
    const folders = [...yarn.text.matchAll(/^ {2}resolution: ".+@workspace:(.+)"/gm)];
    const dirs = new Set(folders.map(([, folder = ""]) => join(top, folder)));
    // A plain install refuses to change the lockfile in CI.
    const command = "yarn install --mode=update-lockfile";
    found.push({ name: yarn.name, command, lists: (dir) => dirs.has(dir) });
  }
  // Before version 9, the lockfile of a single package had another form.
  if (pnpm && !/^importers:/m.test(pnpm.text)) {
    const command = "pnpm install --lockfile-only --no-frozen-lockfile";
    found.push({ name: pnpm.name, command, lists: (dir) => dir === top });
  }
  if (files.open(join(top, "bun.lockb")) && !files.open(join(top, "bun.lock"))) {
    const [name, command] = [files.name(join(top, "bun.lockb")), "bun install --lockfile-only"];
    const dirs = new Set([top, ...(npm.workspaces?.members(files, top) ?? [])]);
    found.push({ name, command, lists: (dir) => dirs.has(dir) });
  }
  return found;
}

function lockfiles(files: WorkTree, dir: string): SourceFile[] {
  return NPM_LOCKFILES.flatMap((name) => files.open(join(dir, name)) ?? []);
}

function workspaceGlobs(files: WorkTree, dir: string): string[] {
  const manifest = files.open(join(dir, "package.json"));
  const lerna = files.open(join(dir, "lerna.json"));
  const candidates = [
    pnpmGlobs(files.open(join(dir, "pnpm-workspace.yaml"))),
    manifest?.strings("workspaces"),
    manifest?.strings("workspaces", "packages"),
    lerna?.strings("packages"),
    lerna && ["packages/*"],
  ];
  return candidates.find((globs) => globs?.length) ?? [];
}

function pnpmGlobs(file: SourceFile | null): string[] {
  if (!file) return [];
  try {
    const settings = parseYaml(file.text) as {
      packages?: unknown;
    } | null;
    return Array.isArray(settings?.packages) ? settings.packages.map(String) : [];
  } catch (error) {
    throw brokenFile(file.name, errorMessage(error));
  }
}
