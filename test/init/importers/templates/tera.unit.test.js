const { buildChangelog, parseCommitMessage, render } = require("mkchlog");
const { printLiquid } = require("../../../../src/init/importers/templates/print-liquid");
const { translateTera } = require("../../../../src/init/importers/templates/tera/translate");

const config = { conventions: ["conventional"] };
const messages = ["feat(ui): dark mode", "fix: <b>crash", "feat(api)!: new paths"];
const changelog = buildChangelog(
  messages.map((message) => parseCommitMessage(message, config)),
  config,
  { version: "v1.2.0", date: "2026-03-04" },
);

const translate = (tera) => printLiquid(translateTera(tera, { remote: null }, true));
const print = (tera) =>
  render(changelog, { config, template: `{% assign release = releases[0] %}\n${translate(tera)}` });

test.each([
  [
    '{{ version | trim_start_matches(pat="v") }} {{ timestamp | date(format="%d.%m.") }}',
    "1.2.0 04.03.",
  ],
  ["a \n {%- if version -%} \n b {#- note -#} c{% endif %} d", "abc d"],
  ["a\n  {% if version %}\nb\n{% endif %}\nc", "a\n  \nb\n\nc"],
  ["a{% for x in [1, 2] %}\n- {{ x }}{% endfor %}\nz", "a\n- 1\n- 2\nz"],
  ["a {% for x in [1, 2] %}{{ x }}\n{% endfor %}z", "a 1\n2\nz"],
  ['{% raw %}{{ a }} {% b %}{% endraw %}{{ "%}" | upper }}', "{{ a }} {% b %}%}"],
  ['{% if "" or 0 or [] %}a{% elif not previous.version %}b{% else %}c{% endif %}', "b"],
  ["{% if false and false or true %}a{% endif %}{% if not (true and false) %}b{% endif %}", "ab"],
  ['{% if version is starting_with("v1") and "x" not in version %}a{% endif %}', "a"],
  [String.raw`{{ "📝U0" | replace_regex(from="[\U0001F300-\x{1F9FF}]", to="") }}`, "U0"],
  ['{{ "abcdef" | truncate(length=3) }}{{ "ab" | truncate(length=3) }}', "abc…ab"],
  ['{{ 1 + 2 * 3 }} {{ "a" ~ version | upper }} {{ commits | length - 1 }}', "7 AV1.2.0 2"],
  ["{% set n = 0 %}{% for c in commits %}{% set n = n + 1 %}{{ n }}{% endfor %}{{ n }}", "1110"],
  ["{% set n = 0 %}{% for c in commits %}{% set_global n = n + 1 %}{% endfor %}{{ n }}", "3"],
  [
    "{% for c in commits %}{% if c.breaking %}{% set m = 'x' %}{% endif %}{{ m | default(value='-') }}{% endfor %}",
    "x--",
  ],
  [
    '{% macro m(a, b="!") %}{{ a }}{{ b }}{% endmacro %}{{ self::m(a="x") }}{{ self::m(a="y", b="?") | upper }}',
    "x!Y?",
  ],
  [
    '{% for s, cs in commits | group_by(attribute="scope") %}{{ s }}={{ cs | length }};{% endfor %}',
    "api=1;ui=1;",
  ],
  [
    '{% for g, cs in commits | unique(attribute="group") | group_by(attribute="group") %}{{ cs | length }}{% endfor %}',
    "11",
  ],
  [
    '{{ commits | filter(attribute="breaking", value=true) | map(attribute="message") | join(sep=",") }}',
    "new paths",
  ],
  [
    "{% for c in commits %}{% if c.scope %}{% continue %}{% endif %}{{ c.message }}{% endfor %}",
    "&lt;b>crash",
  ],
])("%j prints %j", (tera, expected) => {
  expect(print(tera)).toBe(expected);
});

test("tags that span lines get lines of their own", () => {
  expect(translate("{% for c in commits %}\n- {{ c.message }}{% endfor %}\n")).toBe(
    "\n{% for entry in release.entriesByDate %}\n- {{ entry.title }}\n{% endfor %}\n",
  );
});

test.each([
  ['\n{{ get_env(name="HOME") }}', "line 2: get_env()"],
  ['{% include "a" %}', 'line 1: "include "a""'],
  ["{% for c in commits %}\n\n{{ c.links }}{% endfor %}", "line 3: the field c.links"],
  ["{{ version | slugify }}", "the filter slugify"],
  ["{{ constructor }}", "the variable constructor"],
  ['{{ timestamp | date(format="%H") }}', "the filter date with %H"],
  ["{% macro m() %}{{ self::m() }}{% endmacro %}{{ self::m() }}", "the recursive macro self::m"],
  ["{% if version %}", "a block without endif"],
  ["{{ version", "a tag that is not closed"],
])("%j is refused", (tera, message) => {
  expect(() => translate(tera)).toThrow(message);
});
