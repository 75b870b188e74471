import { basename } from "node:path";
import { Document, isMap, isScalar, isSeq, visit } from "yaml";
import { valueAt } from "../../core/config/json-path.js";
import { parseToml, TomlError } from "../../config-file/parse-toml.js";
import { parseYaml } from "../../config-file/parse-yaml.js";
import { DEFAULT_SECTIONS } from "../../core/config/sections.js";
import { configError } from "../../core/config/source.js";
import type { Repo } from "../../git/repo.js";
import { decodeText } from "../../files/decode.js";
import { printable } from "../../core/text/printable.js";
import { oneLine, upperFirst } from "../../core/text/words.js";
import { unknownSectionsInUse } from "../detect-conventions.js";
import { parseNewConfig } from "../new-config.js";
import { importClogs } from "./clogs.js";
import { importCommitlint, readCommitlintSettings } from "./commitlint.js";
import { SectionMap, type ConvertedConfig, type Importer } from "./importer.js";
import type { ReadBeside } from "./files-beside.js";
import { importGitChangelog } from "./git-changelog.js";
import { importGitChglog } from "./git-chglog.js";
import { addCliffTemplate } from "./git-cliff-template.js";
import { importGitCliff } from "./git-cliff.js";
import { importGitlab } from "./gitlab.js";
import { ToolSettings } from "./tool-settings.js";

/** Each tool, the usual name of its file, and the keys that identify a file with another name. */
const TOOLS: [tool: string, name: RegExp, keys: string[], Importer][] = [
  [
    "git-cliff",
    /cliff\.toml$|^(?:Cargo|pyproject)\.toml$/,
    ["git", "changelog.body"],
    (tool, ...rest) => addCliffTemplate(tool, importGitCliff(tool, ...rest)),
  ],
  ["clogs", /^clogs\.json$/, ["url"], importClogs],
  ["git-changelog", /^\.changelog\.yml$/, ["conventions.categories", "output"], importGitChangelog],
  ["git-chglog", /^$/, ["options", "info"], importGitChglog],
  [
    "GitLab",
    /^changelog_config\.yml$/,
    ["categories", "tag_regex", "date_format", "include_groups"],
    importGitlab,
  ],
];

const CLIFF_TABLES = new Map([
  ["Cargo.toml", ["package.metadata.git-cliff", "workspace.metadata.git-cliff"]],
  ["pyproject.toml", ["tool.git-cliff"]],
]);

export interface ImportResult extends ConvertedConfig {
  tool: string;
  /** The settings that could not be carried over. */
  unconverted: string[];
}

export function importConfig(bytes: Buffer, file: string, readBeside: ReadBeside): ImportResult {
  const commitlint = readCommitlintSettings(bytes, file);
  if (commitlint) return { ...importCommitlint(commitlint), tool: "commitlint" };
  const settings = readSettings(bytes, file);
  const found =
    TOOLS.find(([, name]) => name.test(basename(file))) ??
    TOOLS.find(([, , keys]) => keys.some((key) => settings.peek(key) !== undefined));
  if (!found) {
    throw configError(
      file,
      "this is no configuration that mkchlog can convert",
      "name clogs.json, .gitlab/changelog_config.yml, cliff.toml, .chglog/config.yml, .changelog.yml or .commitlintrc.json",
    );
  }
  const [tool, , , importer] = found;
  return {
    ...importer(settings, readBeside),
    tool,
    unconverted: [...settings.differences, ...settings.unconverted()],
  };
}

function readSettings(bytes: Buffer, file: string): ToolSettings {
  if (!file.endsWith(".toml")) {
    const { value, keysOf } = parseYaml(bytes, file);
    return new ToolSettings(value, keysOf);
  }
  try {
    return new ToolSettings(cliffTableOf(parseToml(decodeText(bytes)), file));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw configError(
      `${file}:${error.line}:${error.column}`,
      `invalid TOML: ${error.reason}`,
      "fix the TOML there",
    );
  }
}

/** git-cliff's part of a package's manifest; any other file as it is. */
function cliffTableOf(toml: unknown, file: string): unknown {
  const tables = CLIFF_TABLES.get(basename(file));
  if (!tables) return toml;
  const found = tables.map((table) => valueAt(toml, ...table.split("."))).find(Boolean);
  if (found) return found;
  throw configError(
    file,
    "it has no settings of git-cliff",
    `name the file that has them; here they would be in [${tables.join("] or [")}]`,
  );
}

/** Adds a section for each name that commits use and the imported settings lack. */
export async function addSectionsInUse(repo: Repo, imported: ImportResult): Promise<void> {
  // Without any section the defaults would apply, and names such as `feat` would count as known.
  const sections = new SectionMap(imported.sections).set("-", {});
  const config = parseNewConfig(repo, printImported({ ...imported, sections }));
  for (const [name] of await unknownSectionsInUse(repo, config, Boolean(imported.addSection)))
    if (imported.addSection) imported.addSection(name);
    else imported.sections.add(name, upperFirst(name));
}

export async function adaptToRepository(repo: Repo, imported: ImportResult): Promise<void> {
  const found = await imported.inspect?.(repo);
  Object.assign(imported.settings, found?.settings);
  imported.unconverted.push(...(found?.unconverted ?? []));
}

/** The text of the new `.mkchlog.yml`. */
export function printImported({ tool, unconverted, sections, settings }: ImportResult): string {
  const document = new Document(
    { sections: sections.size > 0 ? sections : DEFAULT_SECTIONS, ...settings },
    { aliasDuplicateObjects: false },
  );
  if (isMap(document.contents)) {
    document.contents.items = document.contents.items.filter(
      ({ value }) => !isMap(value) || value.items.length > 0,
    );
    for (const { key } of document.contents.items.slice(1))
      if (isScalar(key)) key.spaceBefore = true;
  }
  // One line for each section, matcher and list of words.
  visit(document, (_, node, path) => {
    const small = isSeq(node)
      ? node.items.every((item) => isScalar(item))
      : isMap(node) && path.length > 3;
    if (small) Object.assign(node as object, { flow: true });
  });
  const notes =
    unconverted.length === 0
      ? []
      : ["", "Not carried over:", ...unconverted.map((name) => `- ${printable(oneLine(name))}`)];
  document.commentBefore = [
    `Converted from the settings of ${tool}. Every key is described in mkchlog's docs/reference/configuration.md.`,
    ...notes,
  ]
    .map((line) => ` ${line}`)
    .join("\n");
  return document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false });
}
