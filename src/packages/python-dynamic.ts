import { dirname, join } from "node:path";
import { compilePattern } from "../core/text/pattern.js";
import { cargo } from "./cargo.js";
import type { VersionField } from "./manifest.js";
import { moduleAt, variableVersion, type ModuleFinder } from "./python-source.js";
import type { SourceFile, WorkTree } from "./source-file.js";
import { versionsIn } from "./version-files.js";

/** Where a build takes the version from. Null if that cannot be told without running it. */
export type DynamicVersion = VersionField | "tag" | null;

interface PythonProject {
  files: WorkTree;
  dir: string;
  pyproject: SourceFile;
}

const TAG_TOOLS =
  /setuptools[-_]scm|use_scm_version|versioneer|versioningit|setuptools[-_]git[-_]versioning|flit[-_]scm|(?:poetry|uv)[-_]dynamic[-_]versioning/i;
/** Hatch does not run the file. It takes the first line like this, in any letter case. */
const HATCH_VERSION = /^(?:__version__|VERSION) *(?:: *\w+ *)?= *(["'])v?(?<version>.+?)\1/dgim;
/** The settings that name a file which such a tool writes at each build. */
const GENERATED_FILES = [
  ["setuptools_scm", "version_file"],
  ["setuptools_scm", "write_to"],
  ["versioneer", "versionfile_source"],
  ["versioningit", "write", "file"],
];

/** Follows the settings of the build backend to the version. It only reads files. */
export function findDynamicVersion(files: WorkTree, pyproject: SourceFile): DynamicVersion {
  const dir = dirname(pyproject.path);
  const project = { files, dir, pyproject };
  const found =
    fromSetuptools(project) ??
    fromHatch(project) ??
    fromPdm(project) ??
    fromFlit(project) ??
    fromMaturin(project);
  if (found === null) return usesTagTool(project) ? "tag" : null;
  const isGenerated = (keys: string[]) =>
    found !== "tag" && found.file.path === join(dir, pyproject.string("tool", ...keys) ?? "");
  return GENERATED_FILES.some(isGenerated) ? "tag" : found;
}

/** The setup.py or setup.cfg of a package in `dir`, unless it takes the version from the tag. */
export function setupFileWithVersion(files: WorkTree, dir: string): SourceFile | null {
  const pyproject = files.find(join(dir, "pyproject.toml"));
  const setup = setupFiles(files, dir);
  if (pyproject ? usesTagTool({ files, dir, pyproject }) : setup.some(namesTagTool)) return null;
  return setup.find(({ text }) => /(?<![\w-])version\s*=/.test(text)) ?? null;
}

function setupFiles(files: WorkTree, dir: string): SourceFile[] {
  return ["setup.cfg", "setup.py"].flatMap((name) => files.find(join(dir, name)) ?? []);
}

function namesTagTool({ text }: { text: string }): boolean {
  return TAG_TOOLS.test(text);
}

function usesTagTool({ files, dir, pyproject }: PythonProject): boolean {
  const names = [...pyproject.keys("tool"), ...pyproject.strings("build-system", "requires")];
  return [{ text: names.join(" ") }, ...setupFiles(files, dir)].some(namesTagTool);
}

function fromSetuptools(project: PythonProject): DynamicVersion {
  const { files, dir, pyproject } = project;
  const keys = ["tool", "setuptools", "dynamic", "version"];
  const path = pyproject.string(...keys, "file") ?? pyproject.string(...keys, "file", "0");
  if (path !== null) return matchIn(files.find(join(dir, path)), /^\s*v?(\d\S*)\s*$/dg);
  const parts = pyproject.string(...keys, "attr")?.split(".");
  const name = parts?.pop();
  if (!parts || !name) return null;
  return variableIn(project, moduleFinder(project)(parts.join(".") || "__init__"), name);
}

function fromHatch(project: PythonProject): DynamicVersion {
  const { files, dir, pyproject } = project;
  const own = files.find(join(dir, "hatch.toml"));
  const setting = (key: string) =>
    own?.at("version")
      ? own.string("version", key)
      : pyproject.string("tool", "hatch", "version", key);
  const source = setting("source") ?? "regex";
  if (source === "vcs" || TAG_TOOLS.test(source)) return "tag";
  const file = files.find(join(dir, setting("path") ?? ""));
  if (source === "code") return variableIn(project, file, setting("expression") ?? "__version__");
  if (source !== "regex") return null;
  const pattern = setting("pattern");
  if (pattern !== null) return matchIn(file, tryPattern(pattern));
  const found = matchIn(file, HATCH_VERSION);
  return found && /^\d/.test(found.text) ? found : null;
}

function fromPdm(project: PythonProject): DynamicVersion {
  const setting = (key: string) => project.pyproject.string("tool", "pdm", "version", key);
  if (setting("source") === "scm") return "tag";
  if (setting("source") !== "file") return null;
  const file = project.files.find(join(project.dir, setting("path") ?? ""));
  const pattern = setting("pattern");
  return pattern === null
    ? variableIn(project, file, "__version__")
    : matchIn(file, tryPattern(pattern));
}

function fromFlit(project: PythonProject): DynamicVersion {
  const { pyproject } = project;
  if (!/^flit(?:_core)?\./.test(pyproject.string("build-system", "build-backend") ?? ""))
    return null;
  const module =
    pyproject.string("tool", "flit", "module", "name") ??
    pyproject.string("tool", "flit", "metadata", "module") ??
    pyproject.string("project", "name")?.replaceAll("-", "_");
  return module ? variableIn(project, moduleFinder(project)(module), "__version__") : null;
}

function fromMaturin({ files, dir, pyproject }: PythonProject): DynamicVersion {
  if (pyproject.string("build-system", "build-backend") !== "maturin") return null;
  const path = join(dir, pyproject.string("tool", "maturin", "manifest-path") ?? "Cargo.toml");
  return files.find(path) && (cargo.read(files, dirname(path))?.version ?? null);
}

function variableIn(project: PythonProject, file: SourceFile | null, name: string) {
  return variableVersion(project.files, moduleFinder(project), file, name);
}

/** Looks in the folders that setuptools is told about, then in the project's folder and in src. */
function moduleFinder({ files, dir, pyproject }: PythonProject): ModuleFinder {
  const folderOf = (name: string) => pyproject.string("tool", "setuptools", "package-dir", name);
  const roots = [
    ...pyproject.strings("tool", "setuptools", "packages", "find", "where"),
    "",
    "src",
  ];
  return (name) => {
    const parts = name.split(".");
    // The longest package name with a folder of its own counts; "" stands for all packages.
    const mapped = [...parts, ""].flatMap((_, index) => {
      const length = parts.length - index;
      const folder = folderOf(parts.slice(0, length).join("."));
      return folder === null ? [] : join(dir, folder, ...parts.slice(length));
    });
    const paths = [...mapped, ...roots.map((root) => join(dir, root, ...parts))];
    return paths.map((path) => moduleAt(files, path)).find(Boolean) ?? null;
  };
}

/** The backends take the first match. */
function matchIn(file: SourceFile | null, pattern: RegExp | null): VersionField | null {
  const [field] = file && pattern ? versionsIn(file, pattern) : [];
  return field ? { ...field, format: "pep440" } : null;
}

/** Null for a pattern that only Python understands. */
function tryPattern(source: string): RegExp | null {
  try {
    return compilePattern(source, "dgm");
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}
