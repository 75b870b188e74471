// Compares the tables of docs/reference/ with the product, in both directions.
const { Liquid } = require("liquidjs");
const { buildChangelog, render, resolveConfig } = require("mkchlog");
const schema = require("mkchlog/schema/config.schema.json");
const { parse } = require("yaml");
const { surface } = require("./promises/surface");
const { readPage } = require("./support/docs");
const { repo } = require("./support/repo");

const SURFACE = surface();

/** What the first group of `pattern` matches in each line of the public surface. */
const fromSurface = (pattern) => SURFACE.flatMap((line) => pattern.exec(line)?.[1] ?? []);
const page = (name) => readPage(`docs/reference/${name}.md`);
const codeIn = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map(([, code]) => code);
const sorted = (names) => [...new Set(names)].sort();
const missingFrom = (text, names) => names.filter((name) => !codeIn(text).includes(name));

/** The text below a heading, up to the next heading of any level. */
function section(text, title) {
  const found = text.split(/^#{2,} /m).find((part) => part.startsWith(`${title}\n`));
  if (found === undefined) throw new Error(`There is no heading "${title}"`);
  return found;
}

/** The rows of the tables whose first column has this title. `name` is the code in that column. */
function rows(text, firstTitle) {
  const cells = (line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("\\|", "|"));
  return (text.match(/(?:^\|.*\n)+/gm) ?? []).flatMap((table) => {
    const [titles, , ...body] = table.trimEnd().split("\n").map(cells);
    if (titles[0] !== firstTitle) return [];
    return body.map((row) => ({
      ...Object.fromEntries(titles.map((title, index) => [title, row[index]])),
      name: codeIn(row[0])[0],
    }));
  });
}

const namesIn = (text, firstTitle) => sorted(rows(text, firstTitle).map(({ name }) => name));

/** The value of a cell that is all code; undefined for one in words, such as "none". */
const valueOf = (cell) => (/^`[^`]+`$/.test(cell) ? parse(cell.slice(1, -1)) : undefined);

describe("commands.md", () => {
  const text = page("commands");
  const commands = sorted(fromSurface(/^command (\S+)/));

  test("lists every command", () => {
    expect(namesIn(text, "command").map((usage) => usage.split(" ")[0])).toEqual(commands);
  });

  test("has every global flag", () => {
    expect(namesIn(section(text, "Global flags"), "flag")).toEqual(fromSurface(/^flag (-.*)/));
  });

  test.each(commands)("has every flag of %s, with its choices", (command) => {
    const own = section(text, command);
    expect(namesIn(own, "flag")).toEqual(fromSurface(new RegExp(`^flag ${command} ([^"]+)$`)));
    expect(missingFrom(own, fromSurface(new RegExp(`^flag ${command} .*"(.+)"$`)))).toEqual([]);
    if (command !== "help") expect(own).toContain("Exit status: ");
  });
});

describe("configuration.md", () => {
  const text = page("configuration");
  const documented = rows(text, "key");
  const keys = keysOf(schema, "", []);

  /** Every key below `node`. In a path, `*` is a name that the user chooses, and `[]` a list item. */
  function keysOf(node, path, refs) {
    if (typeof node !== "object" || refs.includes(node.$ref)) return [];
    if (node.$ref)
      return keysOf(schema.definitions[node.$ref.split("/").at(-1)], path, [...refs, node.$ref]);
    return [
      ...Object.entries(node.properties ?? {}).flatMap(([key, child]) => {
        const own = path ? `${path}.${key}` : key;
        return [{ path: own, node: child }, ...keysOf(child, own, refs)];
      }),
      ...keysOf(node.additionalProperties, `${path}.*`, refs),
      // A list of overrides has the same keys as a single one.
      ...(path === "overrides.*" ? [] : keysOf(node.items, `${path}[]`, refs)),
      ...[node.then, node.else, ...(node.allOf ?? [])].flatMap((part) => keysOf(part, path, refs)),
    ];
  }

  /** A word in capitals stands for any one name. */
  function describes({ name }, { path }) {
    const pattern = name.replace(/[$.[\]]/g, "\\$&").replace(/[A-Z]+/g, "[^.]+");
    return new RegExp(`^${pattern}$`).test(path);
  }

  /** The settings that have only this key. Each name to choose is "x". */
  function settingsWith(name, value) {
    const nest = (inner, key) =>
      key.endsWith("[]") ? { [key.slice(0, -2)]: [inner ?? {}] } : { [key]: inner };
    const parts = name.replace(/[A-Z]+/g, "x").split(".");
    const last = parts.pop();
    const own = { ...(parts.join() === "projects,x" && { dirs: ["x"] }) };
    if (value !== undefined) own[last] = value;
    return parts.reduceRight(nest, own);
  }

  /** The values of a configuration, without the notes on which of them were written out. */
  function resolved(settings) {
    const replacer = (key, value) =>
      /IsSet$|^origin$/.test(key) ? undefined : value?.[Symbol.toStringTag] ? [...value] : value;
    return JSON.parse(JSON.stringify(resolveConfig(settings), replacer));
  }

  test("has every key, and no other", () => {
    const missing = keys.filter((key) => !documented.some((row) => describes(row, key)));
    const unknown = documented.filter((row) => !keys.some((key) => describes(row, key)));
    expect(missing.map(({ path }) => path)).toEqual([]);
    expect(unknown.map(({ name }) => name)).toEqual([]);
  });

  test.each(documented)("agrees with the schema on $name", (row) => {
    expect([row.type, row.default, row.meaning]).not.toContain("");
    // The keys of an override and the styles have their own tables.
    if (row.name === "overrides.COMMIT.KEY") return;
    for (const { node } of keys.filter((key) => describes(row, key))) {
      if ("default" in node) expect(valueOf(row.default)).toEqual(node.default);
      if (node.enum && row.name !== "style") expect(codeIn(row.type)).toEqual(node.enum);
    }
  });

  const withDefault = documented.filter((row) => valueOf(row.default) !== undefined);
  const isLink = ({ name }) => name.startsWith("links.");

  test.each(withDefault.filter((row) => !isLink(row)))(
    "writing out the default of $name changes nothing",
    ({ name, default: cell }) => {
      expect(resolved(settingsWith(name, valueOf(cell)))).toEqual(resolved(settingsWith(name)));
    },
  );

  // These defaults are applied when the links are made, so they do not show in the configuration.
  test.each(withDefault.filter(isLink))(
    "writing out the default of $name changes no link",
    ({ name, default: cell }) => {
      const app = repo({ config: { links: true } });
      app.git("remote", "add", "fork", "https://github.com/fork/app");
      app.git("remote", "add", "origin", "https://github.com/team/app");
      app.add("Export", { author: "Maintainer <maintainer@users.noreply.github.com>" });
      const before = app.out("gen");
      expect(before).toContain("https://github.com/");
      app.config(settingsWith(name, valueOf(cell)));
      expect(app.out("gen")).toBe(before);
    },
  );

  test("has the default sections", () => {
    expect(
      rows(text, "id").map(({ name, title, bump, aliases }) => [
        name,
        title,
        valueOf(bump),
        codeIn(aliases),
      ]),
    ).toEqual(
      resolveConfig().sections.map(({ id, title, bump, aliases }) => [id, title, bump, aliases]),
    );
  });
});

test("entries.md has every key of a block", () => {
  const { properties } = require("mkchlog/schema/block.schema.json").definitions.entry;
  expect(namesIn(page("entries"), "key")).toEqual(sorted(Object.keys(properties)));
});

test("conventions.md has every convention", () => {
  expect(namesIn(page("conventions"), "convention")).toEqual(
    sorted(schema.properties.conventions.items.enum),
  );
});

describe("rules.md", () => {
  test("has every rule, with its default severity", () => {
    // `npm run schemas` writes each severity but "error" into the rule's description.
    const real = Object.entries(schema.properties.rules.properties).map(
      ([id, { description }]) => `${id} ${/Default: (\w+)\.$/.exec(description)?.[1] ?? "error"}`,
    );
    const shown = rows(page("rules"), "rule").map((row) => `${row.name} ${valueOf(row.default)}`);
    expect(shown.sort()).toEqual(real.sort());
  });

  test("has every letter case", () => {
    expect(namesIn(page("rules"), "case")).toEqual(fromSurface(/^type LetterCase: "(.+)"/));
  });
});

describe("library.md", () => {
  const text = page("library");
  const functions = fromSurface(/^declare function (\w+)/);

  /** The properties of an interface, with those that it inherits. */
  const fieldsOf = (type) => [
    ...fromSurface(new RegExp(`^type ${type}: (\\w+)\\??[:(]`)),
    ...fromSurface(new RegExp(`^type ${type}: extends (\\w+)`)).flatMap(fieldsOf),
  ];

  test("names every export", () => {
    expect(missingFrom(text, fromSurface(/^(?:export|plugin) (\w+)/))).toEqual([]);
  });

  test("names no type that is not exported", () => {
    const types = fromSurface(/^export ([A-Z]\w+)/).filter((name) => name !== "MkchlogError");
    expect(sorted(codeIn(section(text, "Types")))).toEqual(types);
  });

  test.each(functions)("has every option of %s", (name) => {
    const types = fromSurface(new RegExp(`^declare function ${name}\\(.*: (\\w+Options)\\)`));
    expect(missingFrom(section(text, name), types.flatMap(fieldsOf))).toEqual([]);
  });

  test.each([
    ["release", "ReleasePlan"],
    ["parseCommitMessage", "ParsedMessage"],
    ["Rules of your own", "Rule"],
    ["Diagnostics", "Diagnostic"],
  ])("%s has every field of %s", (title, type) => {
    expect(fieldsOf(type)).not.toEqual([]);
    expect(missingFrom(section(text, title), fieldsOf(type))).toEqual([]);
  });

  test("has every error code", () => {
    const listed = section(text, "Errors").match(/^- .*/gm).flatMap(codeIn);
    expect(sorted(listed)).toEqual(fromSurface(/^type ErrorCode: "(.+)"/));
  });
});

describe("templates.md", () => {
  const text = page("templates");
  const print = (expression) =>
    render(buildChangelog([]), { template: `{{ ${expression} }}` }).trim();

  afterEach(() => jest.restoreAllMocks());

  /** The objects of each kind in a changelog, or in the variables that a template gets for it. */
  function partsOf(top) {
    const [release] = top.releases;
    const [entry] = release.sections[0].entries;
    return {
      "": top,
      "release.": release,
      "section.": release.sections[0],
      "entry.": entry,
      "commit.": entry.commit,
      "person.": release.contributors?.[0] ?? entry.authors[0],
      "repository.": top.repository,
    };
  }

  const fieldsOf = (top) =>
    Object.entries(partsOf(top))
      .flatMap(([prefix, part]) => Object.keys(part).map((key) => prefix + key))
      // It is internal, and always nil in a template.
      .filter((field) => field !== "release.history")
      .sort();

  test("has every field, and marks those of the JSON", () => {
    const app = repo();
    app.git("remote", "add", "origin", "https://github.com/team/app");
    app.add("Export");
    app.tag("v1.0.0");
    const changelog = app.changelog("--all");
    // No template can list its own variables, so this watches what Liquid is given.
    const renderSync = jest.spyOn(Liquid.prototype, "renderSync");
    render(changelog, { template: "{{ heading }}" });
    const [[, variables]] = renderSync.mock.calls;

    const shown = rows(text, "field");
    const namesOf = (some) => sorted(some.flatMap(({ field }) => codeIn(field)));
    expect(namesOf(shown)).toEqual(fieldsOf(variables));
    expect(namesOf(shown.filter((row) => row.JSON !== ""))).toEqual(fieldsOf(changelog));
  });

  test("has every style", () => {
    expect(namesIn(text, "style")).toEqual(sorted(schema.properties.style.enum));
  });

  test("has every filter that mkchlog adds or replaces", () => {
    const own = new Liquid().filters;
    const registerFilter = jest.spyOn(Liquid.prototype, "registerFilter");
    print("1");
    const added = registerFilter.mock.calls.filter(([name, filter]) => own[name] !== filter);
    expect(namesIn(text, "filter")).toEqual(sorted(added.map(([name]) => name)));
  });

  test.each(rows(text, "filter").filter(({ result }) => valueOf(result) !== undefined))(
    "shows what $name gives",
    ({ example, result }) => expect(print(codeIn(example)[0])).toBe(codeIn(result)[0]),
  );

  test.each(rows(text, "code"))("shows what $code give in a date", (row) => {
    const printed = codeIn(row.code).map((code) => print(`"2026-03-02" | date: "${code}"`));
    expect(printed).toEqual(codeIn(row["2026-03-02 gives"]));
  });
});
