const { squashLines } = require("../../src/forges/squash-message");

const x = (length) => "x".repeat(length);

test.each([
  ["72 columns stay", `  ${x(68)} y`, [`  ${x(68)} y`]],
  ["a wrapped line loses its indent", `  ${x(69)} y`, [`${x(69)} y`]],
  ["a part has up to 72 columns", `${x(70)} y z`, [`${x(70)} y`, "z"]],
  ["a long word is not broken", `a ${x(80)} b`, ["a", x(80), "b"]],
  ["a CR is no column", `${x(70)} y\r\nz`, [`${x(70)} y`, "z"]],
  ["a code fence stays", `\`\`\`\n${x(72)} y\n\`\`\``, ["```", `${x(72)} y`, "```"]],
])("GitHub: %s", (_, description, body) => {
  const lines = squashLines({ forge: "github", number: 1, title: "Title", description });
  expect(lines.map(({ text }) => text)).toEqual(["Title (#1)", "", ...body]);
});
