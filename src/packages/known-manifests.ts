import { basename, dirname, join } from "node:path";
import { globSync } from "glob";
import { parseVersion } from "../core/model/version.js";
import { listFolder } from "../files/plan.js";
import { versionField, type VersionField } from "./manifest.js";
import type { SourceFile, WorkTree } from "./source-file.js";
import { versionsIn } from "./version-files.js";

/** A kind of manifest of which only the version is read. */
interface KnownManifest {
  /** The name of a file in the project's folder. */
  name: RegExp;
  /** Where the version may be, if not in that file alone. */
  globs?: string[];
  /** A pattern's first match, with `V` for the version. */
  version: string | ((file: SourceFile, files: WorkTree) => VersionField[]);
  format?: VersionField["format"];
}

const KNOWN_MANIFESTS: KnownManifest[] = [
  { name: /^pom\.xml$/, version: mavenVersions },
  {
    name: /^gradle\.properties$/,
    version: String.raw`^\s*(?:version|VERSION|VERSION_NAME|projectVersion)\s*[=:]\s*V`,
  },
  { name: /^build\.gradle(?:\.kts)?$/, version: String.raw`^version\s*=?\s*["']V["']` },
  {
    name: /\.(?:slnx?|(?:cs|fs|vb)proj)$|^Directory\.Build\.props$/,
    globs: ["{,src/}Directory.Build.props", "{,src/,*/,src/*/}*.{cs,fs,vb}proj"],
    version: String.raw`(?<!<!--[^>]*)<Version(?:Prefix)?>V<(?![^<]*<\/PackageReference)`,
  },
  { name: /^(?:pubspec|Chart)\.yaml$/, version: String.raw`^version:\s*["']?V` },
  { name: /^mix\.exs$/, version: String.raw`^[^#\n]*(?:@version|\bversion:)\s+"V"` },
  {
    name: /\.gemspec$/,
    globs: ["*.gemspec", "lib/{*,*/*}/version.rb"],
    version: String.raw`^\s*(?:\w+\.version|VERSION)\s*=\s*["']V["']`,
  },
  {
    name: /^CMakeLists\.txt$/,
    version: String.raw`^\s*(?:project|PROJECT)\s*\([^)]*?\bVERSION\s+"?V`,
    format: "numbers",
  },
  { name: /^meson\.build$/, version: String.raw`^project\s*\([^)]*?\bversion\s*:\s*'V'` },
  {
    name: /^(?:composer|deno|jsr)\.jsonc?$/,
    version: (file) => [versionField(file, ["version"], "any") ?? []].flat(),
  },
];

/** The version in a file named VERSION, if that is all it holds. */
export function plainVersionFile(files: WorkTree, dir: string): VersionField[] {
  const file = files.find(join(dir, "VERSION"));
  return (file ? versionsIn(file, /^\s*v?(\S+)\s*$/dg) : []).filter(({ text }) =>
    parseVersion(text),
  );
}

/** The versions in the manifests of `dir`. Build metadata, as in Flutter's `1.2.0+45`, stays out. */
export function knownVersions(files: WorkTree, dir: string): VersionField[] {
  const names = listFolder(dir);
  return KNOWN_MANIFESTS.flatMap(({ name, globs, version, format }) => {
    const own = names.filter((one) => name.test(one));
    const paths = globs && own.length > 0 ? globSync(globs, { cwd: dir }).sort() : own;
    return paths.flatMap((path) => {
      const file = files.find(join(dir, path));
      if (!file) return [];
      const found = typeof version === "string" ? firstMatch(file, version) : version(file, files);
      return found.map((field) => ({ ...field, format: format ?? field.format }));
    });
  });
}

function firstMatch(file: SourceFile, source: string): VersionField[] {
  const pattern = source.replace(/(?<![A-Z_])V(?![A-Za-z])/, String.raw`(?<version>\d[\w.-]*)`);
  return versionsIn(file, new RegExp(pattern, "dgm")).slice(0, 1);
}

/** The project's own version, and its copies in the modules. */
function mavenVersions(file: SourceFile, files: WorkTree): VersionField[] {
  const [own] = xmlValues(file, "project/version");
  const property = /^\$\{([\w.-]+)\}/.exec(own?.text ?? "")?.[1];
  if (property !== undefined) return xmlValues(file, `project/properties/${property}`);
  const poms = new Set(own ? [file] : []);
  for (const pom of poms) {
    for (const { text } of xmlValues(
      pom,
      "project/modules/module",
      "project/profiles/profile/modules/module",
    )) {
      const path = join(dirname(pom.path), text);
      const module = files.find(basename(path).endsWith(".xml") ? path : join(path, "pom.xml"));
      if (module) poms.add(module);
    }
  }
  return [...poms].flatMap((pom) =>
    xmlValues(pom, "project/version", ...(pom === file ? [] : ["project/parent/version"])).filter(
      ({ text }) => text === own?.text,
    ),
  );
}

/** The text of the elements at these paths. */
function xmlValues(file: SourceFile, ...paths: string[]): VersionField[] {
  const open: string[] = [];
  const tags = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<(\/?)([\w.:-]+)[^>]*?(\/?)>\s*([^<\s]*)/dg;
  return [...file.text.matchAll(tags)].flatMap((match): VersionField[] => {
    const [, closes, name, isEmpty, text] = match;
    if (name === undefined || isEmpty) return [];
    if (closes) open.pop();
    else open.push(name);
    const [start = 0, end = 0] = match.indices?.[4] ?? [];
    const isWanted = !closes && text && paths.includes(open.join("/"));
    return isWanted ? [{ file, range: { start, end }, text, format: "any" }] : [];
  });
}
