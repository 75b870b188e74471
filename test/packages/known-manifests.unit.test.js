const { tree } = require("./tree");

const pom = (inner) => `<project>\n<!-- <version>1.2.0</version> -->\n${inner}\n</project>`;
const DEPENDENCY = "<dependencies><dependency><version>1.2.0</version></dependency></dependencies>";

/** `@@` is the project's version. Every other 1.2.0 must stay. */
test.each([
  { "pom.xml": pom(`<parent><version>1.2.0</version></parent>${DEPENDENCY}<version>@@</version>`) },
  {
    "pom.xml": pom(
      "<version>${revision}</version><properties><revision>@@</revision></properties>",
    ),
  },
  {
    "pom.xml": pom("<version>@@</version><modules><module>a</module></modules>"),
    "a/pom.xml": pom(`<parent><relativePath/><version>@@</version></parent>${DEPENDENCY}`),
  },
  { "gradle.properties": "kotlinVersion=1.2.0\nVERSION_NAME=@@\n" },
  { "build.gradle.kts": 'plugins {\n  id("a") version "1.2.0"\n}\nversion = "@@"\n' },
  {
    "App.sln": "",
    "src/App/App.csproj":
      "<PackageReference>\n<Version>1.2.0</Version>\n</PackageReference>\n<PropertyGroup><Version>@@</Version>",
  },
  { "Directory.Build.props": "<Project>\r\n  <VersionPrefix>@@</VersionPrefix>\r\n" },
  { "pubspec.yaml": "dependencies:\n  a:\n    version: 1.2.0\nversion: @@+45\n" },
  { "mix.exs": '  # version: "1.2.0"\n  @version "@@"\n  [version: @version]' },
  {
    "a.gemspec": "s.version = A::VERSION",
    "lib/a/version.rb": "module A\n  VERSION = '@@'.freeze",
  },
  { "a.gemspec": 'Gem::Specification.new do |s|\n  s.version = "@@"' },
  { "Chart.yaml": 'appVersion: 1.2.0\nversion: "@@"' },
  {
    "CMakeLists.txt": "cmake_minimum_required(VERSION 1.2.0)\nproject(a\n  VERSION @@ LANGUAGES C)",
  },
  { "meson.build": "project('a', meson_version: '1.2.0',\n  version : '@@')" },
  { "composer.json": '{"require":{"a":"1.2.0"},"version":"@@"}' },
  { "deno.jsonc": '{ // 1.2.0\n"version": "@@" }', "jsr.json": '{"version":"@@"}' },
])("%j gets the new version", (sample) => {
  const at = (version) =>
    Object.entries(sample).map(([name, text]) => [name, text.replace("@@", version)]);
  const expected = Object.fromEntries(at("1.3.0").filter(([name]) => sample[name].includes("@@")));
  for (const previous of [undefined, "1.2.0"])
    expect(tree(Object.fromEntries(at("1.2.0"))).plan("1.3.0", previous).text).toEqual(expected);
});

test.each(["1.3.0-SNAPSHOT", "1.3.0-dev"])(
  "%s is set, and the next one is left to the user",
  (version) => {
    const { text, notes } = tree({ "gradle.properties": `version=${version}` }).plan(
      "1.3.0",
      "1.2.0",
    );
    expect(text).toEqual({ "gradle.properties": "version=1.3.0" });
    expect(notes).toEqual([expect.stringContaining("set the next development version yourself")]);
  },
);

test("CMake gets only the numbers of a pre-release", () => {
  const { text } = tree({ "CMakeLists.txt": "project(a VERSION 1.2.0)" }).plan(
    "1.3.0-rc.0",
    "1.2.0",
  );
  expect(text).toEqual({ "CMakeLists.txt": "project(a VERSION 1.3.0)" });
});

test("a manifest whose version never followed the tags keeps it", () => {
  const { text, notes } = tree({ "pubspec.yaml": "version: 1.0.0+1" }).plan("4.3.0", "4.2.0");
  expect([text, notes]).toEqual([{}, [expect.stringContaining("differs from the tags")]]);
});

describe("a package.json with only development tools", () => {
  const tools = (version) => ({ "package.json": { version, devDependencies: { a: "1" } } });

  test.each([
    [tools("1.0.0"), "4.2.0"],
    [{ ...tools("1.0.0"), "go.mod": "module a" }, "1.0.0"],
  ])("in %j after %s is left alone", (files, previous) => {
    const { text, notes } = tree(files).plan("4.3.0", previous);
    expect([text, notes]).toEqual([{}, [expect.stringContaining("only holds tools")]]);
  });

  test("is set if it has the last release's version", () => {
    expect(tree(tools("4.2.0")).plan("4.3.0", "4.2.0").json()).toEqual(tools("4.3.0"));
  });
});
