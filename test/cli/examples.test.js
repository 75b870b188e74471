// What mkchlog tells a user to type must pass that project's hook, without a warning.
const { repo } = require("../support/repo");

const CONVENTIONAL = { conventions: ["conventional"] };
const OWN_SECTIONS = { internal: { hidden: true }, news: {}, "bug-fixes": {} };

function expectAccepted(project, command, confirmation) {
  const { status, stderr } = project.sh(`${command} -q --allow-empty`);
  expect([command, status, stderr]).toEqual([command, 0, expect.stringMatching(confirmation)]);
}
const LISTED = /^changelog: (?!.*hidden).+: .+\n$/;

test.each([
  [{}, '"changelog: fixes"'],
  [{ sections: OWN_SECTIONS }, '"changelog: bug-fixes"'],
  [{ sections: { internal: { hidden: true }, news: {} } }, '"changelog: news"'],
  [{ conventions: ["trailer"] }, '"Changelog: fixes"'],
  [{ conventions: ["block", "trailer"] }, '"Changelog: fixes"'],
  [{ conventions: ["trailer"], trailer: { key: "Category" } }, '"Category: fixes"'],
  [{ conventions: ["tagged-lines"] }, '"- fixes: Open'],
  [CONVENTIONAL, '"fix: open'],
  [{ ...CONVENTIONAL, sections: OWN_SECTIONS }, '"bug-fixes: open'],
  [{ ...CONVENTIONAL, scopes: ["cart"], rules: { "missing-scope": "error" } }, '"fix(cart): open'],
])("the examples of install-hooks pass under %j", (config, expected) => {
  const project = repo({ config });
  const [listed, skipped] = project.mkchlog("install-hooks").stderr.match(/git commit .*/g);
  expect(listed).toContain(expected);
  expectAccepted(project, listed, LISTED);
  expectAccepted(project, skipped, /^changelog: skipped\n$/);
});

test("a project that wants descriptions is shown a block", () => {
  const project = repo({ config: { rules: { "one-line-entry": "error" } } });
  const [message] = /^ {2}Open[^]*description.*/m.exec(project.mkchlog("install-hooks").stderr);
  project.write("message", message.replace(/^ {2}/gm, ""));
  expectAccepted(project, "git commit -F message", LISTED);
});

test("no example is shown where none would pass", () => {
  const conventional = { pattern: String.raw`^\[(?<type>\w+)\] (?<title>.+)$` };
  const { stderr } = repo({ config: { ...CONVENTIONAL, conventional } }).mkchlog("install-hooks");
  expect(stderr).toContain("The hooks are installed.");
  expect(stderr).not.toMatch(/open empty/i);
});

test.each([[["trailer"]], [["block", "trailer"]], [["trailer", "block"]]])(
  "with %j, no hint spells the trailer in a way that gets a warning",
  (conventions) => {
    const project = repo({ config: { conventions } });
    project.out("install-hooks");
    const { stderr, seen } = project.editCommit("Fix it\n");
    expect(stderr + seen + project.out("--help")).not.toMatch(/changelog: (?!skip)\w+(?:"|$)/m);
    expectAccepted(project, /git commit -m.*/.exec(project.tryCommit("Fix it").stderr)[0], LISTED);
  },
);
