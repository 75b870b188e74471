const { buildChangelog, parseCommitMessage, render, resolveConfig, validate } = require("mkchlog");

const message = (section) =>
  `Subject\n\nchangelog:\n  section: ${section}\n  title: In ${section}\n  title-is-enough: true\n`;
const rulesOf = (text, config, options) =>
  validate(text, config, options).diagnostics.map(({ rule }) => rule);
const markdown = (config, ...sections) => {
  const messages = sections.map((section) => parseCommitMessage(message(section), config));
  return render(buildChangelog(messages, config), { config });
};
const config = resolveConfig({ rules: { "subject-length": "error" }, limits: { subject: 10 } });

test("sections given as a map replace the old ones", () => {
  const copy = { ...config, sections: { ux: "UX" } };
  expect(rulesOf(message("ux"), copy)).toEqual([]);
  expect(rulesOf(message("fixes"), copy)).toEqual(["unknown-section"]);
  expect(markdown(copy, "ux")).toMatch(/# UX\n[^]*In ux/);
});

test("a filtered list of sections accepts the removed ones, and does not print them", () => {
  const copy = { ...config, sections: config.sections.filter(({ id }) => id !== "docs") };
  expect(rulesOf(message("docs"), copy)).toEqual([]);
  const text = markdown(copy, "docs", "fixes");
  expect(text).toContain("In fixes");
  expect(text).not.toContain("In docs");
});

test("a section added to the list is known by its id and its aliases", () => {
  const ux = { ...config.sections[0], id: "ux", title: "UX", aliases: ["design"] };
  expect(markdown({ ...config, sections: [...config.sections, ux] }, "design")).toContain("# UX");
});

test.each([
  [{ inherit: "all" }, "S\n\nchangelog:\n  section: fixes", []],
  [{ inherit: "all" }, "A long subject\n\nchangelog: skip", ["subject-length"]],
  [{ rules: { "missing-changelog": "off" } }, "A long subject", []],
  [{ rules: undefined }, "A long subject", ["missing-changelog"]],
  [{ conventions: ["conventional"] }, "fix: x", []],
  [{ conventions: ["trailer"], trailer: { key: "Kind" } }, "S\n\nKind: fixes", []],
  [{ limits: { subject: 50 } }, "A long subject\n\nchangelog: skip", []],
  [{ limits: { ...config.limits, subject: 50 } }, "A long subject\n\nchangelog: skip", []],
  [{ ignore: { authors: [], messages: ["^WIP"] } }, "WIP", []],
  [{ projects: { app: { dirs: ["app"] } } }, `${message("fixes")}  project: app`, []],
  [
    { scopes: ["api"], rules: { "unknown-scope": "error" } },
    `${message("fixes")}  scope: api, ui`,
    ["unknown-scope"],
  ],
])("a copy with %j gives %j the problems %j", (change, text, expected) => {
  expect(rulesOf(text, { ...config, ...change })).toEqual(expected);
});

test("a copy of a copy keeps the changes of both", () => {
  const first = resolveConfig({ ...config, sections: config.sections.slice(0, 1) });
  const second = resolveConfig({ ...first, inherit: "all" });
  expect([second.sections.length, second.inherit]).toEqual([1, "all"]);
});

test("a copy can carry data and a severity for a custom rule", () => {
  const rule = { id: "ticket", check: (_, { ticketPrefix }) => [{ message: ticketPrefix }] };
  const copy = { ...config, rules: { ticket: "warn" }, ticketPrefix: "ACME" };
  expect(validate(message("fixes"), copy, { rules: [rule] }).diagnostics).toMatchObject([
    { severity: "warn", message: "ACME" },
  ]);
});

test.each([
  [{ inherit: "al" }, '"inherit" cannot be "al"'],
  [{ sectoins: { ux: "UX" } }, 'unknown key "sectoins"'],
  [{ sections: ["ux"] }, '"sections" must be a map of keys'],
  [{ rules: { "full-stop": "eror" } }, '"full-stop" cannot be "eror"'],
])("a copy with %j is refused", (change, error) => {
  expect(() => resolveConfig({ ...config, ...change })).toThrow(error);
});
