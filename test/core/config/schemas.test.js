const Ajv = require("ajv");
const { validate } = require("mkchlog");
const { repo } = require("../../support/repo");

const schema = (name) => require(`mkchlog/schema/${name}.schema.json`);

function faults(name, value) {
  const check = new Ajv({ strict: false }).compile(schema(name));
  return check(value) ? [] : check.errors;
}

test("the output of gen and check fits their schemas", () => {
  const project = repo();
  project.git("remote", "add", "origin", "https://github.com/o/r.git");
  project.add("One");
  project.tag("v1.0.0");
  project.add("Two (#3)", { keys: "scope: api\n" });
  project.commit("No block");
  expect(faults("changelog", project.changelog("--all"))).toEqual([]);
  expect(faults("check", JSON.parse(project.mkchlog("check", "--format", "json").stdout))).toEqual(
    [],
  );
  expect(faults("changelog", { schemaVersion: 1 })).not.toEqual([]);
});

test.each([
  ["skip", true],
  [{ section: "fixes", title: "T", "title-is-enough": true }, true],
  [[{ section: "fixes", inherit: "all" }], true],
  [{ section: "fixes", inherit: "all", titel: "T" }, false],
  [{ section: "fixes", inherit: "some" }, false],
])("the block schema and the linter agree on %j", (changelog, valid) => {
  expect(faults("block", changelog).length === 0).toBe(valid);
  expect(validate(`S\n\nchangelog: ${JSON.stringify(changelog)}`).valid).toBe(valid);
});

test.each(["config", "block", "changelog", "check"])(
  "every key of the %s schema has a description",
  (name) => {
    const bare = [];
    JSON.stringify(schema(name), (key, value) => {
      if (key === "properties")
        bare.push(...Object.keys(value).filter((field) => !value[field].description));
      return key === "if" ? null : value;
    });
    expect(bare).toEqual([]);
  },
);
