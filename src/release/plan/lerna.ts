import { join } from "node:path";
import { parentOf } from "../../core/config/projects.js";
import { addTo } from "../../core/model/groups.js";
import { parseVersion } from "../../core/model/version.js";
import type { Package } from "../../packages/read.js";
import { required, type ReleaseFacts, type ReleaseRequest } from "../facts.js";
import { isBreakingStep } from "../lerna.js";
import { nextVersion } from "./version.js";

/**
 * In Lerna's fixed mode, a package keeps its version unless it or one of its dependencies changed.
 * If none changed, or the release is a breaking one, all get the new version.
 */
export function withoutUnchanged(facts: ReleaseFacts, request: ReleaseRequest): ReleaseFacts {
  const { changedFiles, packages, projects, root, config } = facts;
  const [own] = projects;
  if (changedFiles === null || !own?.final) return facts;
  const next = parseVersion(nextVersion(own, config, request)?.version ?? "");
  if (!next || isBreakingStep(own.final.version, next)) return facts;

  const versions = required(own.versions);
  const members = new Set(versions.fields.flatMap(({ file, mayLag }) => (mayLag ? file : [])));
  const folders = new Set([""]);
  for (const name of changedFiles)
    for (let dir = parentOf(name); !folders.has(dir); dir = parentOf(dir)) folders.add(dir);
  const touched = new Set([...folders].map((dir) => join(root, dir)));
  const changed = new Set(
    packages.filter(({ file, dir }) => members.has(file) && touched.has(dir)),
  );
  if (changed.size === 0) return facts;
  const users = new Map<Package, Package[]>();
  for (const { owner, target } of packages.flatMap(({ dependencies }) => dependencies))
    addTo(users, target, owner);
  for (const one of changed) for (const user of users.get(one) ?? []) changed.add(user);

  for (const { file } of changed) members.delete(file);
  const fields = versions.fields.filter(({ file }) => !members.has(file));
  return { ...facts, projects: [{ ...own, versions: { ...versions, fields } }] };
}
