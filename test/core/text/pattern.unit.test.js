const { withCodePointEscapes, compilePattern } = require("../../../src/core/text/pattern");

test("a class of Rust's patterns without braces matches", () => {
  const pattern = compilePattern(withCodePointEscapes(String.raw`^\pL+\\pL$`));
  expect([pattern.test(String.raw`été\pL`), pattern.test("pL")]).toEqual([true, false]);
});
