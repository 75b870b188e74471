const { otherFormat } = require("../../src/changelog-file/format");

test.each([
  ["NEWS.rst", "", "reStructuredText"],
  ["CHANGES.ADOC", "", "AsciiDoc"],
  ["CHANGES", ".. currentmodule:: app\n\n1.0\n---\n", "reStructuredText"],
  ["CHANGES.txt", "=======\nChanges\n=======\n", "reStructuredText"],
  ["CHANGELOG", "= Changes\n\n== 1.0.0\n", "AsciiDoc"],
  ["changelog", "app (1.0-1) unstable; urgency=low\n\n  * First\n", "Debian changelog"],
  ["ChangeLog", "2020-01-02  A Name  <a@example.com>\r\n\r\n\t* a.c: New.\r\n", "GNU ChangeLog"],
  ["NEWS", "#+TITLE: News\n", "Org"],
  ["NEWS", "<!DOCTYPE html>\n", "HTML"],
  ["History.md", "1.0.0 / 2020-01-02\n==================\n\n  * First\n", null],
  ["CHANGES", "## 2.0.0\n\n- New\n\napp (1.0-1) unstable; urgency=low\n", null],
  ["CHANGELOG.md", "", null],
])("%s with %j is %s", (name, text, format) => {
  expect(otherFormat(name, text)).toBe(format);
});
