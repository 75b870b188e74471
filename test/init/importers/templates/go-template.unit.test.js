const { renderTemplate } = require("../../../../src/core/render/template");
const { parseGoTemplate } = require("../../../../src/init/importers/templates/go-parser");
const { translateGoTemplate } = require("../../../../src/init/importers/templates/go-template");
const { printLiquid } = require("../../../../src/init/importers/templates/print-liquid");
const { variable } = require("../../../../src/init/importers/templates/tree");

const DATA = { name: "fix it", none: null, day: "2024-03-05", list: ["a", "b"], nothing: [] };
const value = (type, path) => ({ type, expression: variable(path) });
const list = (path) => ({
  ...value("list", path),
  items: { name: "item", at: (item) => value("text", item) },
});
const fields = {
  Name: () => value("text", "name"),
  None: () => value("text", "none"),
  Day: () => value("date", "day"),
  List: () => list("list"),
  Nothing: () => list("nothing"),
};
const translate = (source) =>
  printLiquid(translateGoTemplate(parseGoTemplate(source), () => ({ type: "object", fields })));

test.each([
  ["a \n {{- .Name -}} \n b{{/* }} */}}", "afix itb"],
  ['{{ "}}" }} {% x %} {{ `a"b` }} {{ -3 }}', '}} {% x %} a"b -3'],
  ["{{ if .None }}a{{ else if .Nothing }}b{{ else }}c{{ end }}", "c"],
  ["{{ with .Name }}{{ . }}{{ end }}{{ with .None }}a{{ else }}!{{ end }}", "fix it!"],
  ["{{ range $i, $x := .List }}{{ if $i }}, {{ end }}{{ $x }}{{ end }}", "a, b"],
  ["{{ range $x := .List }}{{ range $.List }}{{ $x }}{{ . }} {{ end }}{{ end }}", "aa ab ba bb "],
  ["{{ range .Nothing }}a{{ else }}b{{ end }}", "b"],
  ['{{ range .List }}{{ if eq . "a" }}{{ continue }}{{ end }}{{ . }}{{ end }}', "b"],
  ["{{ $n := 0 }}{{ range .List }}{{ $n = add $n 1 }}{{ end }}{{ $n }}", "2"],
  ['{{ $a := "x" }}{{ if .Name }}{{ $a := "y" }}{{ $a }}{{ end }}{{ $a }}', "yx"],
  ['{{ .Name | upperFirst | printf "<%s>" }}', "<Fix it>"],
  ['{{ .None | default "x" }} {{ .Name | trimPrefix "fix " | upper }}', "x IT"],
  [
    '{{ datetime "Mon, 2 January 2006" .Day }} {{ .Day.Format "01/02" }}',
    "Tue, 5 March 2024 03/05",
  ],
  [
    '{{ hasPrefix .Name "fix" }} {{ hasSuffix .Name "fix" }} {{ hasSuffix .Name "it" }}',
    "true false true",
  ],
  ['{{ if not (contains .Name "x i") }}a{{ else }}b{{ end }}', "b"],
  ['{{ if and (or .None .Name) (eq .Name "a" "fix it") (eq .None "") }}a{{ end }}', "a"],
  ['{{ if gt (len .List) 1 }}{{ replace .Name "i" "o" -1 }}{{ end }}', "fox ot"],
])("%j prints %j", (source, expected) => {
  expect(renderTemplate({ source: translate(source), name: "t" }, DATA, 0)).toBe(expected);
});

test.each([
  ["\n{{ .Nope }}", "line 2: the field .Nope"],
  ["{{ .constructor }}", "line 1: the field .constructor"],
  ['{{/*\n*/}}\n{{ template "a" . }}', 'line 3: this "template"'],
  ['{{ datetime "15:04" .Day }}', 'line 1: this "datetime"'],
  ["{{ .List }}", "line 1: printing this list"],
  ["{{ $x }}", "line 1: $x"],
  ["{{ if .Name }}\n", 'line 1: "if" without a matching "end"'],
  ["\n{{ end }}", 'line 2: this "end"'],
  ["{{ .Name", 'line 1: "{{" without "}}"'],
  ["{{ (.Name }}", "line 1: an incomplete action"],
  ["{{ if 1 }}".repeat(500), "line 1: such deep nesting"],
])("what has no translation is named with its line (%#)", (source, message) => {
  expect(() => translate(source)).toThrow(`${message} cannot be translated`);
});
