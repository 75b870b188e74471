const { parse } = require("yaml");
const { starterConfig } = require("../../src/init/starter-config");

const conventions = ["block"];

describe.each(["1.1", "1.2"])("read as YAML %s", (version) => {
  test.each(["false", "null", "~", "123", "1e3", "yes", "no", "a: b", "#a", "[a", "*a", "a, b"])(
    "the section id %j stays a string, and comes last",
    (id) => {
      const text = starterConfig({ conventions, extraSections: [id] });
      const sections = parse(text, { version, mapAsMap: true }).get("sections");
      const [key, section] = [...sections].at(-1);
      expect([key, section.get("title").toLowerCase()]).toEqual([id, id]);
    },
  );

  test("commit ids that look like numbers stay strings", () => {
    const baseline = { skipUpTo: "1234567", skipList: ["12e4567"], accepted: ["0123456"] };
    expect(parse(starterConfig({ conventions }, baseline), { version })).toMatchObject({
      "skip-commits-up-to": "1234567",
      "skip-commits-list": ["12e4567"],
      overrides: { "0123456": {} },
    });
  });
});

test.each([
  [false, null, /"\]\.\nignore:[^]*requests\.\n# links: true\n$/],
  [false, "abcdef0", /\n# links: true\n\n# This commit .*\nskip-commits-up-to: "abcdef0"\n$/],
  [true, null, /\[bot\]\n\n# Link entries .*\nlinks: true\n$/],
])("with links %j and the boundary %j, each comment is above its key", (links, skipUpTo, end) => {
  const text = starterConfig({ conventions, links }, { skipUpTo, skipList: [], accepted: [] });
  expect(text).toMatch(/^# mkchlog's settings.*\n\n# Printed .*\n# bump .*\nsections:\n/);
  expect(text).toMatch(end);
});
