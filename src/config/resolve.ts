import { checkSchema, entriesInOrder, keysInOrder } from "./check-schema.js";
import type { Config, JiraConfig, OutputConfig } from "./config.js";
import { resolveConventional } from "./conventional.js";
import { changesInCopy } from "./copy.js";
import { resolveOverrides } from "./overrides.js";
import { resolveProjects } from "./projects.js";
import { SettingReader } from "./reader.js";
import { DEFAULT_SECTIONS, resolveSections, withSections } from "./sections.js";
import { PLAIN_OBJECT, type Source } from "./source.js";
import type { WrittenConfig } from "./settings.js";

let defaults: Config | undefined;

/** Validates settings and fills in the defaults; api/config.ts has the full contract. @internal */
export function resolveConfig(input?: WrittenConfig | Config): Config {
  if (input === undefined) return (defaults ??= resolveChecked({}, PLAIN_OBJECT));
  if (!isConfig(input)) return resolveChecked(checkSchema(input, PLAIN_OBJECT), PLAIN_OBJECT);
  const { config } = input.origin();
  if (config === input) return config;

  const { settings, resolved } = changesInCopy(input);
  const source = { ...PLAIN_OBJECT, file: config.file, dir: config.dir, keysOf: keysInOrder };
  return resolveChecked(checkSchema(settings, source), source, resolved);
}

function isConfig(input: unknown): input is Config {
  return typeof (input as Partial<Config> | null)?.origin === "function";
}

/** Resolves settings that match the schema. The values in `resolved` are used as they are. @internal */
export function resolveChecked(
  written: WrittenConfig,
  source: Source,
  resolved: Partial<Config> = {},
): Config {
  const configured = resolveSections(written.sections ?? DEFAULT_SECTIONS, source);
  const table = resolved.sections ? withSections(configured, resolved.sections) : configured;
  const read = new SettingReader(source, table);
  const projects = resolveProjects(written.projects, read);
  const { limits = {}, scopes = [], ignore = {} } = written;
  const scopeTitles = Array.isArray(scopes)
    ? scopes.map((scope) => [scope, scope] as const)
    : entriesInOrder(scopes);
  const config: Config = {
    file: source.file,
    dir: source.dir,
    ...table,
    conventions: written.conventions ?? ["block"],
    inherit: written.inherit ?? "none",
    rules: written.rules ?? {},
    limits: {
      subject: limits.subject ?? 72,
      title: limits.title ?? 80,
      bodyLine: limits["body-line"] ?? 100,
    },
    scopes: new Map(scopeTitles.map(([scope, title]) => [scope.toLowerCase(), title])),
    ignore: {
      authors: new Set(ignore.authors?.map((author) => author.toLowerCase())),
      messages: (ignore.messages ?? []).map((text, index) =>
        read.requiredPattern(text, ["ignore", "messages", index]),
      ),
    },
    history: {
      gitPath: written["git-path"] ?? null,
      skipUpTo: written["skip-commits-up-to"]?.toString() ?? null,
      overrideOf: resolveOverrides(written, projects, read),
      tagPattern: read.pattern(written["tag-pattern"], ["tag-pattern"]),
      tagOrder: written["tag-order"] ?? "version",
      preReleases: written["pre-releases"] ?? "fold",
    },
    confirm: written.confirm ?? true,
    projects,
    output: resolveOutput(written, read),
    trailerKey: written.trailer?.key ?? "Changelog",
    conventional: resolveConventional(written.conventional, read),
    untaggedSection: read.section(written["tagged-lines"]?.["untagged-section"], [
      "tagged-lines",
      "untagged-section",
    ]),
    jira: resolveJira(written.jira, read),
    creditGroups: written["credit-groups"] ?? [],
    ...resolved,
    origin: () => ({ config, settings: written, resolved }),
  };
  return config;
}

function resolveOutput(written: WrittenConfig, read: SettingReader): OutputConfig {
  return {
    changelog: written.changelog ?? "CHANGELOG.md",
    links: written.links === true ? {} : written.links || null,
    replacements: read.replacements(written.replacements, ["replacements"]),
    sort: written.sort ?? "newest",
    groupByScope: written["group-by-scope"] ?? false,
    dateFormat: written["date-format"] ?? "%Y-%m-%d",
    style: written.style ?? "default",
    template: written.template ?? null,
    header: written.header ?? null,
    footer: written.footer ?? null,
  };
}

function resolveJira(written: WrittenConfig["jira"] = {}, read: SettingReader): JiraConfig {
  return {
    url: written.url ?? null,
    keyPattern: read.pattern(written["key-pattern"], ["jira", "key-pattern"]),
    types: new Map(
      Object.entries(written.types ?? {}).map(([type, name]) => [
        type.toLowerCase(),
        read.requiredSection(name, ["jira", "types", type]),
      ]),
    ),
    descriptionPattern: read.pattern(
      written["description-pattern"],
      ["jira", "description-pattern"],
      "s",
    ),
  };
}
