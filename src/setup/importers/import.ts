import { basename } from "node:path";
import { parse as parseToml, TomlError } from "smol-toml";
import { Document, isMap, isScalar, isSeq, visit } from "yaml";
import { parseYaml } from "../../config/parse-yaml.js";
import { DEFAULT_SECTIONS } from "../../config/sections.js";
import { configError } from "../../config/source.js";
import { decodeText } from "../../text/decode.js";
import { printable } from "../../text/printable.js";
import { oneLine } from "../../text/words.js";
import { importClogs } from "./clogs.js";
import type { Draft, Importer } from "./draft.js";
import { importGitChangelog } from "./git-changelog.js";
import { importGitChglog } from "./git-chglog.js";
import { importGitCliff } from "./git-cliff.js";
import { importGitlab } from "./gitlab.js";
import { Settings } from "./settings.js";

/** Each tool with its file's usual name, and the keys that give it away under another. */
const TOOLS: [tool: string, name: RegExp, keys: string[], Importer][] = [
  ["git-cliff", /cliff\.toml$/, ["git", "changelog.body"], importGitCliff],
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

export interface Imported extends Draft {
  tool: string;
  /** The settings that could not be carried over. */
  left: string[];
}

export function importConfig(bytes: Buffer, file: string): Imported {
  const from = readSettings(bytes, file);
  const found =
    TOOLS.find(([, name]) => name.test(basename(file))) ??
    TOOLS.find(([, , keys]) => keys.some((key) => from.peek(key) !== undefined));
  if (!found) {
    throw configError(
      file,
      "this is no configuration that mkchlog can convert",
      "name clogs.json, .gitlab/changelog_config.yml, cliff.toml, .chglog/config.yml or .changelog.yml",
    );
  }
  const [tool, , , importer] = found;
  return { ...importer(from), tool, left: from.left() };
}

function readSettings(bytes: Buffer, file: string): Settings {
  if (!file.endsWith(".toml")) {
    const { value, keysOf } = parseYaml(bytes, file);
    return new Settings(value, keysOf);
  }
  try {
    return new Settings(parseToml(decodeText(bytes)));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw configError(
      `${file}:${error.line}:${error.column}`,
      error.message.split("\n", 1)[0] ?? "",
      "fix the TOML there",
    );
  }
}

/** The text of the new `.mkchlog.yml`. */
export function printImported({ tool, left, sections, settings }: Imported): string {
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
    left.length === 0
      ? []
      : ["", "Not carried over:", ...left.map((name) => `- ${printable(oneLine(name))}`)];
  document.commentBefore = [
    `Converted from the settings of ${tool}. Every key is described in mkchlog's docs/configuration.md.`,
    ...notes,
  ]
    .map((line) => ` ${line}`)
    .join("\n");
  return document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false });
}
